import type { Period } from '../scenario'

/** The causes of questions about a product's latest demand, and about an order that nothing explains. */
export interface HistoryCauses {
  latestInDoubt: {
    period: Period
    /** The periods in doubt, their mean demand, and what was usual before them. */
    periods: number
    units: number
    usual: number
    takenAs: 'passing' | 'lasting'
    /** Today's order under each reading. */
    orders: { passing: number; lasting: number }
  }
  /** `past` is the highest period of the history, or the lowest recent one. */
  forecastFarAbove: { period: Period; forecast: number; past: number }
  forecastFarBelow: { period: Period; forecast: number; past: number }
  orderFarAbove: { period: Period; quantity: number; busyPeriod: number }
}
