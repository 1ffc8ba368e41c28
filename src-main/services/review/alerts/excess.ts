import type { Alert } from '../../../contract/alerts'
import type { SupplyCauses } from '../../../contract/alerts/supply'
import { dateOf, dayAfter, dayNumber, MEAN_DAYS } from '../../../domain/calendar'
import { YEAR } from '../../../domain/continuation'
import { coverOf, unitsIn } from '../../../domain/review'
import { sum } from '../../../domain/statistics'
import { uncertaintyOver } from '../../../engine/model/model'
import { alertOf } from '../../../presentation/review/alerts'
import { worth, type ProductModel } from '../plan/product-model'
import { byDueDate, nameOrder, runsOutWith, type Evidence } from './evidence'

/** Stock is in excess past this share of a year beyond what the lead time, safety stock and a minimum order call for. */
const SPARE_YEARS = 0.5
const SAFETY_DEVIATIONS = 2
/** A few units of a product that sells rarely may last for years, and are no cause for alarm. */
const LARGE_ORDER = { years: 2, units: 5 }
/** So many open orders are looked at. One is put back only by so many periods or more. */
const PUT_BACK = { orders: 6, periods: 2 }

/** The first open order that is needed well after it is due, and when. */
function putBack(product: ProductModel, safety: number): SupplyCauses['excessStock']['putBack'] {
  const orders = byDueDate(product.orders)
  for (const [at, order] of orders.slice(0, PUT_BACK.orders).entries()) {
    const needed = runsOutWith(product, orders.slice(0, at), safety)
    const due = Math.max(product.days.timeline.today, dayNumber(order.due))
    if (needed === null || needed >= dayAfter(due, product.scenario.demand.period, PUT_BACK.periods))
      return {
        order: nameOrder(order),
        neededOn: needed === null ? null : dateOf(needed),
        andLater: at + 1 < orders.length,
      }
  }
  return undefined
}

export function excessStock({ product, grounds, outlook }: Evidence): Alert[] {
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
    putBack: putBack(product, safety),
  }
  return [alertOf('excessStock', values, { atStake: worth(product, values.surplus) })]
}

/** A minimum order, or a target on demand that is rare, can call for more than anyone would expect. */
export function largeOrder({ product, grounds, outlook: { quantity }, proposed }: Evidence): Alert[] {
  const [first, last] = grounds.serves
  const cover = coverOf(quantity, grounds.forecast, first) ?? Infinity
  const usual = last - first + 1 + LARGE_ORDER.years * YEAR[product.scenario.demand.period]
  if (quantity <= LARGE_ORDER.units || cover <= usual) return []
  const values = {
    quantity,
    years: LARGE_ORDER.years,
    isSmallest: quantity === grounds.minOrder,
    isProposed: quantity === proposed,
  }
  return [alertOf('largeOrder', values, { atStake: worth(product, quantity) })]
}
