import type { Ledger, WhatIf } from '../../contract/comparison'
import type { Pool } from '../jobs/pool'
import type { PolicyJob } from './in-worker'
import type { LedgerJob } from './inspect-in-worker'

/** One episode, period by period. With a result's `parameters` as the policy's settings, nothing is tuned again. */
export function ledger(pool: Pool, job: LedgerJob): Promise<Ledger> {
  return pool.run('ledger', job)
}

/** What changes if `quantity` is ordered today, and the policy takes over afterwards. */
export function whatIf(pool: Pool, job: PolicyJob & { quantity: number }): Promise<WhatIf> {
  return pool.run('whatIf', job)
}
