import type { Pool, TaskControl } from '../jobs/pool'
import type { DemandInput, LearnedDemand } from './in-worker'

export type { DemandInput, LearnedDemand }

/** Each product's demand with its uncertainty, learned over all of them, and a forecast where it has none. */
export function learnDemand(
  pool: Pool,
  inputs: DemandInput[],
  { correctBias, signal }: { correctBias?: boolean } & Pick<TaskControl, 'signal'> = {},
): Promise<LearnedDemand[]> {
  return pool.run('learn', { inputs, correctBias }, { signal })
}
