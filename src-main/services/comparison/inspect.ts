import type { Comparison, Ledger, WhatIf } from '../../contract/comparison'
import type { TrainedPolicy } from '../../contract/policy'
import { inputError } from '../../contract/problem'
import { recommendedPolicy } from '../../domain/verdict'
import type { Pool } from '../jobs/pool'
import type { PolicyJob } from './in-worker'
import type { LedgerJob } from './inspect-in-worker'

/** One episode, period by period. */
export function ledger(pool: Pool, job: LedgerJob): Promise<Ledger> {
  return pool.run('ledger', job)
}

/** What changes if `quantity` is ordered today, and the policy takes over afterwards. */
export function whatIf(pool: Pool, job: PolicyJob & { quantity: number }): Promise<WhatIf> {
  return pool.run('whatIf', job)
}

/** The job that rebuilds one policy of a result, without tuning it again. */
export function jobOf(
  { scenario, options, policies }: Pick<Comparison, 'scenario' | 'options' | 'policies'>,
  policy: string,
  trained?: TrainedPolicy,
): PolicyJob {
  const found = policies.find((each) => each.policy === policy)
  if (!found) throw inputError(`The result has no policy "${policy}".`)
  return { scenario, options: { ...options, settings: { [policy]: found.parameters } }, policy, trained }
}

/** The typical episode of the recommended policy, as a workbook shows it. */
export function typicalLedger(pool: Pool, result: Comparison, trained?: TrainedPolicy): Promise<Ledger> {
  const { policy, episodes } = recommendedPolicy(result)
  return ledger(pool, { ...jobOf(result, policy, trained), source: { episode: episodes.typical } })
}
