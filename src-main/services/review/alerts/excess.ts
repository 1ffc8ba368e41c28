import type { Alert } from '../../../contract/alerts'
import { dayAfter, MEAN_DAYS } from '../../../domain/calendar'
import { YEAR } from '../../../domain/continuation'
import { coverOf, unitsIn } from '../../../domain/review'
import { sum } from '../../../domain/statistics'
import { uncertaintyOver } from '../../../engine/model/model'
import { alertOf } from '../../../presentation/review/alerts'
import { worth } from '../plan/product-model'
import type { Evidence } from './evidence'
import { cancelling, orderingLess, puttingBack } from './surplus-remedies'

/** Stock is in excess past this share of a year beyond what the lead time, safety stock and a minimum order call for. */
const SPARE_YEARS = 0.5
const SAFETY_DEVIATIONS = 2
/** A few units of a product that sells rarely may last for years, and are no cause for alarm. */
const LARGE_ORDER = { years: 2, units: 5 }

export function excessStock(evidence: Evidence): Alert[] {
  const { product, grounds, outlook } = evidence
  const { days, scenario, nextArrives } = product
  const { timeline, demand } = days
  const { period } = scenario.demand
  const { leadTime, orders } = days.inCycles
  const until = dayAfter(nextArrives, period, Math.ceil(SPARE_YEARS * YEAR[period]))
  const safety = SAFETY_DEVIATIONS * uncertaintyOver(days.inCycles, 0, orders.first + leadTime + orders.every)
  const beyond = Math.max(0, until - timeline.end) * demand.forecast(timeline.end - 1, timeline.end)
  const needed = demand.forecast(timeline.today, until) + beyond + safety + (scenario.days?.owed ?? 0)
  // Orders due later than that are a schedule, not stock.
  const units = grounds.onHand + unitsIn(timeline.orders.filter(({ due }) => due < nextArrives))
  const expiring = sum(outlook.expired.slice(0, grounds.serves[1] + 1))
  if (outlook.quantity > 0 || units - expiring <= needed + grounds.minOrder) return []
  const values = {
    units,
    withOrders: units > grounds.onHand,
    cover: coverOf(units, grounds.forecast, 0, 1 - timeline.shareOf(0, timeline.today)),
    surplus: units - needed,
    periods: Math.round((until - timeline.today) / MEAN_DAYS[period]),
    period,
    remedy: cancelling(evidence) ?? puttingBack(evidence, safety),
  }
  return [alertOf('excessStock', values, { atStake: worth(product, values.surplus) })]
}

/** A minimum order, or a target on demand that is rare, can call for more than anyone would expect. */
export function largeOrder(evidence: Evidence): Alert[] {
  const { product, grounds, proposed } = evidence
  const { quantity } = evidence.outlook
  const [first, last] = grounds.serves
  const cover = coverOf(quantity, grounds.forecast, first) ?? Infinity
  const usual = last - first + 1 + LARGE_ORDER.years * YEAR[product.scenario.demand.period]
  if (quantity <= LARGE_ORDER.units || cover <= usual) return []
  const values = {
    quantity,
    years: LARGE_ORDER.years,
    isSmallest: quantity === grounds.minOrder,
    isProposed: quantity === proposed,
    remedy: orderingLess(evidence),
  }
  return [alertOf('largeOrder', values, { atStake: worth(product, quantity) })]
}
