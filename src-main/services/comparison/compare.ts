import type { Comparison } from '../../contract/comparison'
import type { TrainedPolicy } from '../../contract/policy'
import type { RequestOf } from '../../contract/run'
import type { Pool } from '../jobs/pool'
import type { RunControl } from '../jobs/progress'
import type { RunDefinition } from '../jobs/run-kind'
import { secondsForOne } from '../experiments/estimate'
import { conclude, resultHeader } from './conclude'
import { forEachPolicy } from './each-policy'
import { jobOf } from './inspect'

export async function compare(
  pool: Pool,
  { scenario, options, trained }: RequestOf<'comparison'>,
  control: RunControl = {},
): Promise<{ result: Comparison; trained?: TrainedPolicy }> {
  const setup = { scenario, options }
  const runs = await forEachPolicy(pool, setup, control, async (policy, task) => {
    const run = await pool.run('policy', { ...setup, policy, trained }, task)
    control.onEvent?.({ type: 'policy', result: run.result })
    return run
  })
  const { warnings, ...conclusion } = conclude(scenario, runs)
  const learned = runs.find((run) => run.trained)?.trained
  const job = jobOf({ ...setup, ...conclusion }, conclusion.verdict.policy, learned)
  const { lots, warnings: aboutEnd } = await pool.run('ending', job, { signal: control.signal, partOfRun: true })
  return {
    result: { kind: 'comparison', ...conclusion, lots, ...resultHeader(setup, [...warnings, ...aboutEnd]) },
    trained: learned,
  }
}

export const comparisonRun: RunDefinition<'comparison'> = {
  run: compare,
  requestOf: ({ kind, scenario, options }) => ({ kind, scenario, options }),
  seconds: secondsForOne,
  resumes: false,
}
