import type { Stress } from '../../contract/experiments'
import { compileModel } from '../../engine/model/model'
import { evaluate, type Evaluation } from '../../engine/simulation/evaluate'
import { stressedEpisodes } from '../../engine/simulation/stress'
import { preparePolicy, progressBetween, type PolicyJob } from '../comparison/in-worker'
import type { TaskContext } from '../jobs/task-context'

export interface StressRun {
  outcomes: Pick<Evaluation, 'cost' | 'fillRate' | 'risk'>[]
  warnings: string[]
}

/** Tunes a policy for the plain scenario, and then meets each stress with it unchanged. */
export async function stressPolicy(job: PolicyJob & { stresses: Stress[] }, context: TaskContext): Promise<StressRun> {
  const model = compileModel(job.scenario)
  const { seed, episodes } = job.options
  const { decide, warnings = [] } = await preparePolicy(model, job, { ...context, emit: () => undefined })
  const progress = progressBetween(context, 0, 1)
  const outcomes = job.stresses.map((stress, i) => {
    progress((i + 1) / (job.stresses.length + 1))
    const { cost, fillRate, risk } = evaluate(model, decide, {
      source: stressedEpisodes(model, stress, seed),
      episodes,
    })
    return { cost, fillRate, risk }
  })
  return { outcomes, warnings }
}
