import type { Demand, History, Period, Scenario } from '../../contract/scenario'
import { withTypicalErrors } from '../../domain/typical-errors'
import type { Pool } from '../jobs/pool'

export interface DemandSource {
  period: Period
  start: string | null
  own?: Demand
  history?: History
  supply: Scenario['supply']
}

export async function withUncertainty(
  _pool: Pool,
  sources: DemandSource[],
  _correctBias?: boolean,
): Promise<{ demand?: Demand; notes: string[]; problem?: string }[]> {
  return sources.map(({ own, history }) =>
    own ? { demand: { ...withTypicalErrors(own), history }, notes: [] } : { notes: [], problem: 'It has no forecast.' },
  )
}
