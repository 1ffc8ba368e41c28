import type { Result } from '../contract/experiments'
import type { TrainedPolicy } from '../contract/policy'
import type { RunRequest } from '../contract/run'
import { compare } from './comparison/compare'
import { portfolio } from './portfolio/portfolio'
import { stressTest } from './stress/stress'
import { sweep } from './sweep/sweep'
import type { Pool } from './jobs/pool'
import type { RunControl } from './jobs/progress'

type Finished = { result: Result; trained?: TrainedPolicy }

async function runKind(pool: Pool, request: RunRequest, control: RunControl): Promise<Finished> {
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

/** The one way in for long work, from every host. */
export async function run(pool: Pool, request: RunRequest, control: RunControl = {}): Promise<Finished> {
  const finished = await runKind(pool, request, control)
  if (request.notes?.length) {
    finished.result.notes = request.notes
    finished.result.warnings.unshift(...request.notes)
  }
  return finished
}
