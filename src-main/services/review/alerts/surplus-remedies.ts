// What would lessen a surplus, without costing sales that no later order can make up for.
import type { SurplusRemedy } from '../../../contract/alerts/remedies'
import { dateOf, dayAfter } from '../../../domain/calendar'
import { unitsIn } from '../../../domain/review'
import type { DayLot } from '../../../engine/days/timeline'
import type { ProductModel } from '../plan/product-model'
import { nameOrder, runsOutWith, type Evidence } from './evidence'
import { deliveriesWith, expiringWith, movedTo, resized, unmetWith } from './trial'

/** So many open orders are looked at. */
const MOST_ORDERS = 6
/** An order is cut where the first share of it would expire, and cancelled from the second. */
const EXPIRING = { cut: 0.1, cancel: 0.9 }
/** An order is put back only by so many periods or more. */
const LEAST_PUT_BACK = 2
/** A remedy may lose this share of a period's demand, or a tenth of a unit. */
const TOLERATED_LOSS = { share: 0.02, units: 0.1 }

function tolerated({ days: { demand, timeline }, scenario }: ProductModel): number {
  const inPeriod = demand.forecast(timeline.today, dayAfter(timeline.today, scenario.demand.period, 1))
  return Math.max(TOLERATED_LOSS.units, TOLERATED_LOSS.share * inPeriod)
}

/** The places of the orders that a supplier has yet to deliver, by their due days. */
function supplierOrders({ orders, days: { timeline } }: ProductModel): number[] {
  return [...orders.keys()]
    .filter((i) => orders[i].heldLot === undefined)
    .sort((a, b) => timeline.orders[a].due - timeline.orders[b].due)
}

const extraUnmet = (product: ProductModel, before: DayLot[], after: DayLot[], until: number): number => {
  const [was, now] = [before, after].map((coming) => unmetWith(product, coming, product.days.timeline.today, until))
  return Math.max(0, now - was)
}

function effectOf(
  product: ProductModel,
  before: DayLot[],
  after: DayLot[],
  until: number,
): Pick<SurplusRemedy, 'gain' | 'left' | 'unmet'> {
  const left = expiringWith(product, after)
  return { gain: expiringWith(product, before) - left, left, unmet: extraUnmet(product, before, after, until) }
}

/** From the last order back, each is cut by what would expire of it. `unneeded` orders are cancelled whole. */
export function cancelling(
  { product, grounds, outlook }: Evidence,
  unneeded: number[] = [],
): SurplusRemedy | undefined {
  const before = deliveriesWith(product, outlook.quantity)
  const cuts: { i: number; to: number }[] = []
  let coming = before
  const expiringOf = (i: number): number =>
    unneeded.includes(i) ? before[i].quantity : outlook.deliveries![i].expectedExpired
  const wasted = supplierOrders(product).filter((i) => expiringOf(i) >= EXPIRING.cut * before[i].quantity)
  for (const i of wasted.reverse().slice(0, MOST_ORDERS)) {
    const { quantity } = before[i]
    const sold = Math.ceil((quantity - expiringOf(i)) / grounds.multiple) * grounds.multiple
    const sizes = [...(expiringOf(i) >= EXPIRING.cancel * quantity ? [0] : []), Math.max(sold, grounds.minOrder)]
    const cutTo = (units: number): DayLot[] => coming.with(i, resized(before[i], units))
    const to = sizes.find(
      (units) =>
        units < quantity && extraUnmet(product, before, cutTo(units), product.nextArrives) <= tolerated(product),
    )
    if (to === undefined) continue
    coming = cutTo(to)
    cuts.unshift({ i, to })
  }
  if (!cuts.length) return undefined
  const named = cuts.map(({ i, to }) => ({ order: nameOrder(product.orders[i]), to }))
  return { step: 'cancel', cuts: named, ...effectOf(product, before, coming, product.nextArrives) }
}

/** The first open order that is needed well after it is due, and the later ones by as long. `safety` stays in stock. */
export function puttingBack(evidence: Evidence, safety: number): SurplusRemedy | undefined {
  const { product, outlook } = evidence
  const { period } = product.scenario.demand
  const before = deliveriesWith(product, outlook.quantity)
  const places = supplierOrders(product)
  for (const [at, i] of places.slice(0, MOST_ORDERS).entries()) {
    const moved = places.slice(at)
    const needed = runsOutWith(
      product,
      product.orders.filter((_, other) => !moved.includes(other)),
      safety,
    )
    if (needed === null) return cancelling(evidence, moved)
    // Where the day at the forecast would lose sales in the futures, earlier ones are tried.
    for (let to = needed; to >= dayAfter(before[i].due, period, LEAST_PUT_BACK); to = dayAfter(to, period, -1)) {
      const days = to - before[i].due
      const after = before.map((lot, other) => (moved.includes(other) ? movedTo(product, lot, lot.due + days) : lot))
      const until = dayAfter(to, period, 1)
      if (extraUnmet(product, before, after, until) > tolerated(product)) continue
      const effect = effectOf(product, before, after, until)
      // An order with an expiry date of its own grows no fresher by waiting.
      if (effect.gain < -tolerated(product)) continue
      const units = unitsIn(moved.map((other) => before[other]))
      return {
        step: 'putBack',
        order: nameOrder(product.orders[i]),
        to: dateOf(to),
        days,
        later: moved.length - 1,
        units,
        ...effect,
      }
    }
  }
  return undefined
}

/** For a decided quantity that is more than the proposal. */
export function orderingLess({ product, outlook, proposed }: Evidence): SurplusRemedy | undefined {
  if (outlook.quantity <= proposed) return undefined
  const [before, after] = [outlook.quantity, proposed].map((quantity) => deliveriesWith(product, quantity))
  return { step: 'orderLess', quantity: proposed, ...effectOf(product, before, after, product.nextArrives) }
}
