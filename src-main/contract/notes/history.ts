import type { Period } from '../scenario'

/** Some periods in a row of a history. Without dates, `start` is null and `ago` alone places the first of them. */
export interface Stretch {
  start: string | null
  ago: number
  periods: number
  /** Their mean demand, and what was usual before them. */
  units: number
  usual?: number
}

interface OfHistory {
  period: Period
  /** The forecast is made from this history, and not by the planners. */
  forecasts: boolean
}

interface Stretches {
  period: Period
  stretches: Stretch[]
}

/** The notes on how a history was read. */
export interface HistoryNotes {
  demandUnknown: OfHistory
  neverSold: OfHistory
  demandStopped: OfHistory & { zeros: number }
  historyShort: OfHistory & { known: number }
  latestUnknown: OfHistory & { periods: number }
  readAsBeforeLaunch: Stretches
  readAsOneOff: Stretches
  readAsGap: Stretches
  readAsStep: Stretches
  readAsExcluded: Stretches
  latestInDoubt: { period: Period; periods: number; takenAs: 'passing' | 'lasting' }
  /** `change` is a share of demand, for each period. */
  lifeCycle: { period: Period; change: number }
}
