// What happened since the review before, beside what that review expected.
import type { Lot, OpenOrder } from '../../contract/import'
import type { ReviewProduct } from '../../contract/review'
import type { Change, TrackRecord } from '../../contract/review-change'
import type { SupplyPlan } from '../../contract/review-plan'
import type { ProductRecord } from '../../contract/review-record'
import { addPeriods, dayNumber, periodIndex } from '../../domain/calendar'
import { YEAR } from '../../domain/continuation'
import { withExtras } from '../../domain/events'
import { pairOrders } from '../../domain/order-matching'
import { lastSaleableDay } from '../../domain/position'
import { restOfPeriod, supplyPlanOf, unitsIn } from '../../domain/review'
import type { ResolvedSettings } from '../../domain/settings'
import { ratio, sum } from '../../domain/statistics'
import type { Before } from './follow-up'
import { demandUntil, lotKey, lotsLeft, unitsByLot } from './stock-movement'

function demandSince({ product }: Before, { actuals }: ProductRecord, elapsed: number): Change['demand'] {
  const { forecast: expected, p5, p95 } = withExtras(product!.learned.demand!, product!.events)
  const since = { periods: 0, inBand: 0, forecast: 0, actual: 0 }
  expected.slice(0, elapsed).forEach((forecast, t) => {
    const actual = actuals[actuals.length - elapsed + t] ?? null
    if (actual === null) return
    since.periods++
    since.inBand += Number(actual >= p5[t] && actual <= p95[t])
    since.forecast += forecast
    since.actual += actual
  })
  return since.periods ? since : null
}

/** What was left of the lots whose last day of sale lies between the two counts. */
function expirySince(
  before: Before,
  outlook: SupplyPlan,
  record: ProductRecord,
  { settings }: ResolvedSettings,
  asOf: string,
): Change['expiry'] {
  const endOf = ({ expires }: Pick<Lot, 'expires'>): string | null =>
    expires && addPeriods(lastSaleableDay(expires, record.period, settings.minRemainingLife), 'day', 1)
  const ended = (lot: Pick<Lot, 'expires'>): boolean =>
    lot.expires !== null && endOf(lot)! > before.asOf && endOf(lot)! <= asOf
  const wasLost = new Set(before.record.withheld.filter(({ lost }) => lost).map(lotKey))
  const listed = unitsByLot(
    [...record.lots, ...record.withheld].filter((lot) => ended(lot) && !wasLost.has(lotKey(lot))),
  )
  // A lot that is no longer listed was thrown away with what the demand cannot have taken of it.
  const left = lotsLeft(before.record.lots, asOf, (until) => demandUntil(before, record, until).likely, endOf)
  const gone = sum([...left].filter(([lot]) => ended(lot) && !listed.has(lotKey(lot))).map(([, units]) => units))
  return {
    expected: Number(sum(outlook.lots.filter(ended).map(({ expectedExpired }) => expectedExpired)).toFixed(3)),
    actual: sum([...listed.values()]) + gone,
    estimated: gone > 0 || (listed.size > 0 && record.stockOn !== asOf),
  }
}

/** Units that are lost, or else held, and were not at the last count. Lots that have expired are counted as such. */
function withheldSince(old: ProductRecord, record: ProductRecord, lost: boolean, asOf: string): number {
  const [then, now] = [old, record].map(({ withheld }) =>
    unitsByLot(withheld.filter((lot) => lot.lost === lost && (lot.expires ?? asOf) >= asOf)),
  )
  // A new lot is held as a matter of course, until it is released.
  const wasFree = new Set(old.lots.map(lotKey))
  return sum(
    [...now]
      .filter(([key]) => lost || wasFree.has(key))
      .map(([key, units]) => Math.max(0, units - (then.get(key) ?? 0))),
  )
}

function orderSince({ asOf }: Before, { followed }: ProductRecord): Change['order'] {
  const order = followed.find(({ decidedOn }) => decidedOn === asOf)
  if (!order) return null
  const status = order.answer ?? order.status
  const found = status === 'missing' || status === 'unknown' ? 0 : unitsIn(order.lines) || order.quantity
  return { decided: order.quantity, found, missing: status === 'missing' }
}

export function changeOf(
  before: Before,
  { record, learned }: ReviewProduct,
  resolved: ResolvedSettings,
  asOf: string,
): Change | undefined {
  const { record: old, product } = before
  if (!product?.plan || !learned.demand || old.period !== record.period) return undefined
  const { plan, digest } = product
  const outlook = supplyPlanOf(plan, digest, before.decision)
  const elapsed = periodIndex(old.start, record.period, record.start)
  const then = product.learned.demand!.forecast.slice(elapsed)
  const now = learned.demand.forecast
  const shifts = now.slice(0, Math.min(then.length, YEAR[record.period])).map((units, t) => Math.abs(units - then[t]))
  const periods = Math.min(shifts.length, plan.serves[1] + 1)
  const peak = shifts.indexOf(Math.max(...shifts))
  const pairs = [...pairOrders(old.orders, record.orders, asOf)]
  const isDue = ({ due }: OpenOrder): boolean => due < asOf
  const slipped = pairs.filter(([order, was]) => order.due > was.due)
  // Expected stock is known at the ends of periods only, and what happened only from a count.
  const end = restOfPeriod(record, asOf) > 0.85 && (record.stockOn ?? asOf) === asOf ? elapsed - 1 : -1
  return {
    expectedOrder: elapsed > 0 ? (outlook.ordered[elapsed] ?? null) : null,
    demand: demandSince(before, record, elapsed),
    forecast: periods ? { periods, before: sum(then.slice(0, periods)), now: sum(now.slice(0, periods)) } : null,
    forecastPeak: shifts[peak]
      ? { start: addPeriods(record.start, record.period, peak), before: then[peak], now: now[peak] }
      : undefined,
    receipts:
      record.ordersOn === asOf
        ? {
            due: unitsIn(old.orders.filter(isDue)),
            stillOpen: unitsIn(pairs.filter(([, was]) => isDue(was)).map(([order]) => order)),
          }
        : { due: 0, stillOpen: 0 },
    slipped: slipped.length
      ? {
          units: unitsIn(slipped.map(([order]) => order)),
          days: Math.max(...slipped.map(([order, was]) => dayNumber(order.due) - dayNumber(was.due))),
        }
      : undefined,
    expiry: expirySince(before, outlook, record, resolved, asOf),
    recalled: withheldSince(old, record, true, asOf),
    held: withheldSince(old, record, false, asOf),
    stock: { before: plan.onHand, expected: outlook.closing[end] ?? null, outChance: outlook.chances[end] ?? null },
    order: orderSince(before, record),
  }
}

export function trackRecordOf(products: ReviewProduct[], since: string, until: string): TrackRecord {
  const both = products.flatMap(({ change, plan }) => (change && plan ? [{ ...change, plan }] : []))
  const demands = both.flatMap(({ demand }) => demand ?? [])
  const stocks = both.filter(({ stock }) => stock.expected !== null)
  const valued = stocks.filter(({ plan }) => plan.unitCost !== null)
  const pair = <T>(some: T[], expected: (each: T) => number, actual: (each: T) => number): TrackRecord['expired'] => ({
    expected: sum(some.map(expected)),
    actual: sum(some.map(actual)),
  })
  const demand = pair(
    demands,
    ({ forecast }) => forecast,
    ({ actual }) => actual,
  )
  const errors = sum(demands.map(({ forecast, actual }) => Math.abs(forecast - actual)))
  const bands = pair(
    demands,
    ({ periods }) => periods,
    ({ inBand }) => inBand,
  )
  return {
    since,
    until,
    products: both.length,
    demand: demands.length ? demand : null,
    wape: demand.actual > 0 ? errors / demand.actual : null,
    inBand: demands.length ? ratio(bands.actual, bands.expected) : null,
    stockValue: valued.length
      ? pair(
          valued,
          ({ stock, plan }) => stock.expected! * plan.unitCost!,
          ({ plan }) => plan.onHand * plan.unitCost!,
        )
      : null,
    outOfStock: stocks.length
      ? pair(
          stocks,
          ({ stock }) => stock.outChance!,
          ({ plan }) => Number(plan.onHand === 0 && plan.forecast[0] > 0),
        )
      : null,
    expired: pair(
      both,
      ({ expiry }) => expiry.expected,
      ({ expiry }) => expiry.actual,
    ),
  }
}
