import type { Result, ResultOf } from '../../contract/experiments'
import type { TrainedPolicy } from '../../contract/policy'
import type { RequestOf } from '../../contract/run'
import type { Pool } from './pool'
import type { RunControl } from './progress'

export interface FinishedRun<Of extends Result = Result> {
  result: Of
  trained?: TrainedPolicy
}

/** A kind of long work. Listed in services/run.ts, it runs, is estimated and repeats from every host. */
export interface RunDefinition<Kind extends Result['kind']> {
  run(pool: Pool, request: RequestOf<Kind>, control: RunControl): Promise<FinishedRun<ResultOf<Kind>>>
  /** The request that gives a stored result again. */
  requestOf(result: ResultOf<Kind>): RequestOf<Kind>
  /** A rough time on the pool's threads. */
  seconds(pool: Pool, request: RequestOf<Kind>): Promise<number>
  /** Whether it saves its parts as they finish, and so can resume. */
  resumes: boolean
}
