import type { Result } from '../contract/experiments'
import type { TrainedPolicy } from '../contract/policy'
import type { RunRequest } from '../contract/run'
import { compare } from './comparison/compare'
import { portfolio } from './experiments/portfolio'
import { stressTest } from './experiments/stress'
import { sweep } from './experiments/sweep'
import type { Pool } from './jobs/pool'
import type { RunControl } from './jobs/progress'

/** The one way in for long work, from every host. */
export async function run(
  pool: Pool,
  request: RunRequest,
  control: RunControl = {},
): Promise<{ result: Result; trained?: TrainedPolicy }> {
  switch (request.kind) {
    case 'comparison':
      return compare(pool, request, control)
    case 'sweep':
      return { result: await sweep(pool, request, control) }
    case 'stress':
      return { result: await stressTest(pool, request, control) }
    case 'portfolio':
      return { result: await portfolio(pool, request, control) }
  }
}
