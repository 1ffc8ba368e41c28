import type { Stress } from '../../contract/experiments'
import { compileModel } from '../../engine/model/model'
import { evaluate, type Evaluation } from '../../engine/simulation/evaluate'
import { stressedEpisodes } from '../../engine/simulation/stress'
import { againstTarget, preparePolicy, progressBetween, type PolicyJob } from '../comparison/in-worker'
import type { TaskContext } from '../jobs/task-context'

export interface StressRun {
  outcomes: Pick<Evaluation, 'cost' | 'fillRate' | 'risk'>[]
  /** In the first case, which is the world as forecast. */
  target: ReturnType<typeof againstTarget>
  warnings: string[]
}

/** Tunes a policy for the plain scenario, and then meets each stress with it unchanged. */
export async function stressPolicy(job: PolicyJob & { stresses: Stress[] }, context: TaskContext): Promise<StressRun> {
  const model = compileModel(job.scenario)
  const { seed, episodes } = job.options
  const { decide, warnings = [] } = await preparePolicy(model, job, { ...context, emit: () => undefined })
  const progress = progressBetween(context, 0, 1)
  const evaluations = job.stresses.map((stress, i) => {
    progress((i + 1) / (job.stresses.length + 1))
    return evaluate(model, decide, { source: stressedEpisodes(model, stress, seed), episodes })
  })
  const outcomes = evaluations.map(({ cost, fillRate, risk }) => ({ cost, fillRate, risk }))
  return { outcomes, target: againstTarget(job.scenario.minFillRate, evaluations[0]), warnings }
}
