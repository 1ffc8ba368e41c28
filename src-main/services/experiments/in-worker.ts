import type { Cell, Stress } from '../../contract/experiments'
import { compileModel } from '../../engine/model/model'
import { cautiousPlan } from '../../engine/policies/plan'
import { evaluate, type Evaluation } from '../../engine/simulation/evaluate'
import { stressedEpisodes } from '../../engine/simulation/stress'
import { conclude } from '../comparison/conclude'
import {
  lineupFor,
  preparePolicy,
  progressBetween,
  summarisePolicy,
  type PolicyJob,
  type PolicyRun,
  type Setup,
} from '../comparison/in-worker'
import type { TaskContext } from '../jobs/tasks'

/** A whole comparison on one thread. A policy that cannot run here is left out, with the reason. */
export async function runCell(setup: Setup, context: TaskContext): Promise<Cell> {
  const model = compileModel(setup.scenario)
  const { policies, refusals } = lineupFor(model, setup.options)
  if (!policies.length) return { policies: [], warnings: [], problem: refusals[0] }
  const runs: PolicyRun[] = []
  for (const { policy } of policies) {
    const run = await summarisePolicy(model, { ...setup, policy }, { ...context, emit: () => undefined })
    // Hundreds of learning curves would be most of the file.
    if (run.result.training) run.result.training.curve = []
    runs.push(run)
    context.emit({ type: 'progress', fraction: runs.length / policies.length })
  }
  const { policies: results, verdict, warnings } = conclude(setup.scenario, runs)
  return { policies: results, verdict, warnings: [...refusals, ...warnings] }
}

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

export function fixedPlan({ scenario }: Pick<Setup, 'scenario'>): number[] {
  return cautiousPlan(compileModel(scenario))
}
