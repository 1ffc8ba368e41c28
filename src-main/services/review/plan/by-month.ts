import type { SupplyPlan } from '../../../contract/review-plan'
import { dateOf, dayAfter, dayNumber } from '../../../domain/calendar'
import { YEAR } from '../../../domain/continuation'
import { sum } from '../../../domain/statistics'
import type { Timeline } from '../../../engine/days/timeline'
import { compact } from '../../../engine/simulation/timeline'

/** The mean units that arrive on each day from today, of the open orders and of new ones. */
export interface DailyArrivals {
  firm: Float64Array
  proposed: Float64Array
}

/**
 * A plan in weeks or quarters by calendar month, for a year at most: deliveries in the month of their day, and the stock
 * at the month's end. Within a period, sales and expiry are taken to be even.
 */
export function byMonth(
  timeline: Timeline,
  arrivals: DailyArrivals,
  onHand: number,
  closing: number[],
): SupplyPlan['months'] {
  const { today, edges } = timeline
  const between = (units: Float64Array, from: number, to: number): number =>
    sum(units.subarray(from - today, to - today))
  const arriving = (from: number, to: number): number =>
    between(arrivals.firm, from, to) + between(arrivals.proposed, from, to)
  function stockBefore(day: number): number {
    const t = timeline.periodOf(day - 1)
    const [from, to, opening] = [Math.max(today, edges[t]), edges[t + 1], t ? closing[t - 1] : onHand]
    const leaving = opening + arriving(from, to) - closing[t]
    return Math.max(0, opening + arriving(from, day) - (leaving * (day - from)) / (to - from))
  }
  const first = dayNumber(`${dateOf(today).slice(0, 7)}-01`)
  const end = edges[closing.length]
  return Array.from({ length: YEAR.month }, (_, m) => dayAfter(first, 'month', m))
    .filter((start) => start < end)
    .map((start) => {
      const [from, to] = [Math.max(today, start), Math.min(end, dayAfter(start, 'month', 1))]
      return {
        month: dateOf(start),
        firm: compact(between(arrivals.firm, from, to)),
        proposed: compact(between(arrivals.proposed, from, to)),
        stock: compact(stockBefore(to)),
      }
    })
}
