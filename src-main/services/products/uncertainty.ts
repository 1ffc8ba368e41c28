import type { Demand, History, Period, Scenario } from '../../contract/scenario'
import { learnDemand, type LearnedDemand } from '../forecast/learn'
import type { Pool } from '../jobs/pool'

export interface DemandSource {
  period: Period
  start: string | null
  own?: Demand
  history?: History
  supply: Scenario['supply']
}

export function withUncertainty(pool: Pool, sources: DemandSource[], correctBias?: boolean): Promise<LearnedDemand[]> {
  const inputs = sources.map(({ supply, ...source }) => ({
    ...source,
    span: supply.leadTime + (supply.orderEvery ?? 1),
  }))
  return learnDemand(pool, inputs, { correctBias })
}
