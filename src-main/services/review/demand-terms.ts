// What a product's terms do to the demand that was learned for it.
import { note } from '../../contract/notes'
import type { ReviewProduct } from '../../contract/review'
import type { Demand } from '../../contract/scenario'
import { addPeriods, MEAN_DAYS, periodIndex } from '../../domain/calendar'
import { continued, YEAR } from '../../domain/continuation'
import { restOfPeriod } from '../../domain/review'
import type { PlanningCase } from '../planning/case'
import { spanOf } from '../planning/demand'
import { withTypedForecast } from './corrections'

type Learned = ReviewProduct['learned']

/** An order that is booked further ahead than this changes no order of today. */
const MOST_YEARS_BOOKED = 3

/** The demand of each period that the typed booked orders ask for. The first period's are all still to come. */
export function bookedDemand({ start, period, today, resolved }: PlanningCase): [period: number, units: number][] {
  const units = new Map<number, number>()
  for (const { due, quantity } of resolved.settings.bookedOrders ?? []) {
    if (due < today! || due >= addPeriods(start!, period, MOST_YEARS_BOOKED * YEAR[period])) continue
    const t = periodIndex(start!, period, due)
    units.set(t, (units.get(t) ?? 0) + quantity / (t ? 1 : restOfPeriod({ start: start!, period }, today!)))
  }
  return [...units]
}

/** Booked orders are a part of the forecast, and take its place where they are larger. */
export function withBookedOrders(demand: Demand, booked: [number, number][], horizon: number): Demand {
  if (!booked.length) return demand
  const { forecast } = continued(demand, Math.max(horizon, ...booked.map(([t]) => t + 1)))
  return withTypedForecast(
    demand,
    booked.filter(([t, units]) => units > forecast[t]),
    horizon,
  )
}

/** Gives back the variance that sharing a history out has hidden at both ends of the time that an order has to cover. */
export function withHiddenVariance(
  learned: Learned,
  { period, resolved }: PlanningCase,
  daysHidden: number = 0,
): Learned {
  if (!daysHidden || !learned.demand?.basis || learned.demand.basis.from === 'typical') return learned
  const days = spanOf(resolved) * MEAN_DAYS[period]
  const factor = Math.sqrt(days / Math.max(days / 2, days - 2 * daysHidden))
  const wider = (sd: number): number => Number((factor * sd).toPrecision(3))
  const widened = (demand?: Demand): Demand | undefined => {
    if (!demand) return undefined
    const { value } = demand.error
    return { ...demand, error: { ...demand.error, value: Array.isArray(value) ? value.map(wider) : wider(value) } }
  }
  const notes = [...learned.notes, note('errorWidened', { share: factor - 1 })]
  return { ...learned, demand: widened(learned.demand), otherwise: widened(learned.otherwise), notes }
}
