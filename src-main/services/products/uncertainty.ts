import type { Scenario } from '../../contract/scenario'
import { learnDemand, type DemandInput, type LearnedDemand } from '../forecast/learn'
import type { Pool } from '../jobs/pool'

export type DemandSource = Omit<DemandInput, 'span'> & { supply: Scenario['supply'] }

/** Each product's demand: with errors learned from the histories, or without one, with typical errors. */
export function withUncertainty(pool: Pool, sources: DemandSource[], correctBias?: boolean): Promise<LearnedDemand[]> {
  const inputs = sources.map(({ supply, ...source }) => ({
    ...source,
    span: supply.leadTime + (supply.orderEvery ?? 1),
  }))
  return learnDemand(pool, inputs, { correctBias })
}
