import type { Period } from '../scenario'
import type { Duration } from '../settings'

/** Some lots or orders, and their units together. */
export interface Tally {
  count: number
  units: number
}

/** The notes that come from turning a product into a scenario. */
export interface PlanningNotes {
  lotsTooOld: Tally & { day: string; lifeNeeded?: Duration }
  lotsUndated: Tally & { neverExpire: boolean }
  ordersOverdue: Tally & { day: string }
  ordersStale: Tally & { days: number }
  ordersAfterForecast: Tally
  ordersTooOld: Tally
  tooFewDeliveries: { deliveries: number; needed: number }
  latenessMeasured: { deliveries: number; late: number; least: number; most: number }
  lifeNeededOfDeliveries: { days: number }
  startsAfterActuals: { start: string }
  batchesFitted: Record<string, never>
  periodDiffers: { period: Period; lent: Period }
  errorFromActuals: { error: number; periods: number; bias: number }
  errorAssumed: { share: number; ofPeak: boolean }
  fractionsKept: Record<string, never>
  forecastEnds: Record<string, never>
}
