import type { Cell } from '../../contract/experiments'
import { compileModel } from '../../engine/model/model'
import { cautiousPlan } from '../../engine/policies/plan'
import { conclude } from '../comparison/conclude'
import { lineupFor, summarisePolicy, type PolicyRun, type Setup } from '../comparison/in-worker'
import type { TaskContext } from '../jobs/task-context'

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

export function fixedPlan({ scenario }: Pick<Setup, 'scenario'>): number[] {
  return cautiousPlan(compileModel(scenario))
}
