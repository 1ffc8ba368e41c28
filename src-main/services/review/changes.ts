// What happened since the review before, beside what that review expected.
import type { OpenOrder } from '../../contract/import'
import type { Change, Decision, ProductRecord, ReviewProduct, TrackRecord } from '../../contract/review'
import { periodIndex } from '../../domain/calendar'
import { YEAR } from '../../domain/continuation'
import { demandFan } from '../../domain/demand-fan'
import { restOfPeriod, supplyPlanOf, unitsIn } from '../../domain/review'
import { ratio, sum } from '../../domain/statistics'

export interface Before {
  asOf: string
  product: ReviewProduct
  decision?: Decision
}

/** From the surest sign that two lines are one order to the weakest: its date may slip, or a part of it arrive. */
const SAME_ORDER: ((old: OpenOrder, now: OpenOrder, asOf: string) => boolean)[] = [
  (old, now) => old.reference === now.reference && old.due === now.due && old.quantity === now.quantity,
  (old, now) => old.reference !== undefined && old.reference === now.reference,
  (old, now) => !(old.reference && now.reference) && old.due === now.due,
  (old, now, asOf) => !(old.reference && now.reference) && old.due >= asOf && old.quantity === now.quantity,
]

/** Each of today's open orders that was already open then, with its line of then. */
function pairOrders(before: OpenOrder[], now: OpenOrder[], asOf: string): Map<OpenOrder, OpenOrder> {
  const [pairs, left] = [new Map<OpenOrder, OpenOrder>(), new Set(before)]
  for (const same of SAME_ORDER)
    for (const order of now) {
      const old = pairs.has(order) ? undefined : [...left].find((each) => same(each, order, asOf))
      if (old && left.delete(old)) pairs.set(order, old)
    }
  return pairs
}

/** An order is missing if it cannot have arrived yet, and less than half of it was added to the open orders. */
export function orderSince({ product, decision }: Before, record: ProductRecord, asOf: string): Change['order'] {
  if (!decision?.quantity || !product.plan) return null
  const pairs = pairOrders(product.record.orders, record.orders, asOf)
  const found = sum(record.orders.map((order) => Math.max(0, order.quantity - (pairs.get(order)?.quantity ?? 0))))
  return { decided: decision.quantity, found, missing: product.plan.arrives > asOf && found < decision.quantity / 2 }
}

function demandSince({ product }: Before, { actuals }: ProductRecord, elapsed: number): Change['demand'] {
  const demand = product.learned.demand!
  const { p5, p95 } = demandFan(demand)
  const since = { periods: 0, inBand: 0, forecast: 0, actual: 0 }
  demand.forecast.slice(0, elapsed).forEach((forecast, t) => {
    const actual = actuals[actuals.length - elapsed + t] ?? null
    if (actual === null) return
    since.periods++
    since.inBand += Number(actual >= p5[t] && actual <= p95[t])
    since.forecast += forecast
    since.actual += actual
  })
  return since.periods ? since : null
}

export function changeOf(before: Before, { record, learned }: ReviewProduct, asOf: string): Change | undefined {
  const { record: old, plan, digest } = before.product
  if (!plan || !learned.demand || old.period !== record.period) return undefined
  const outlook = supplyPlanOf(plan, digest, before.decision)
  const elapsed = periodIndex(old.start, record.period, record.start)
  const demand = demandSince(before, record, elapsed)
  const then = before.product.learned.demand!.forecast.slice(elapsed)
  const periods = Math.min(then.length, learned.demand.forecast.length, plan.serves[1] + 1, YEAR[record.period])
  const pairs = pairOrders(old.orders, record.orders, asOf)
  const isDue = ({ due }: OpenOrder): boolean => due < asOf
  const ended = ({ expires }: { expires: string | null }): boolean =>
    expires !== null && expires >= before.asOf && expires < asOf
  // The stock file may no longer list an expired lot. What demand cannot have taken of it has expired all the same.
  const unsold = Math.max(0, unitsIn(old.lots.filter(ended)) - (demand?.actual ?? sum(plan.forecast.slice(0, elapsed))))
  // Expected stock is known at the ends of periods only.
  const end = restOfPeriod(record, asOf) > 0.85 ? elapsed - 1 : -1
  return {
    expectedOrder: elapsed > 0 ? (outlook.ordered[elapsed] ?? null) : null,
    demand,
    forecast: periods
      ? { periods, before: sum(then.slice(0, periods)), now: sum(learned.demand.forecast.slice(0, periods)) }
      : null,
    receipts: {
      due: unitsIn(old.orders.filter(isDue)),
      stillOpen: unitsIn([...pairs].filter(([, was]) => isDue(was)).map(([order]) => order)),
    },
    expiry: { expected: sum(outlook.expired.slice(0, elapsed)), actual: unitsIn(record.lots.filter(ended)) || unsold },
    stock: { before: plan.onHand, expected: outlook.closing[end] ?? null, outChance: outlook.chances[end] ?? null },
    order: orderSince(before, record, asOf),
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
