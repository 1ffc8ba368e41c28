import type { Period } from '../scenario'
import type { Duration } from '../settings'

/** The causes of alerts that lie in a product's files and record, and not in its plan. */
export interface DataCauses {
  forecastStartsLate: { start: string; wanted: string; period: Period; launches: boolean }
  forecastFromHistory: { start: string; period: Period }
  forecastTooShort: { periods: number; needed: number; period: Period }
  forecastBiased: { bias: number; periods: number; period: Period; corrected: boolean }
  historyEndsEarly: { periods: number; period: Period }
  demandStopped: { zeros: number; period: Period }
  settingsMissing: { unitCost: boolean; assumedLeadTime?: Duration }
}
