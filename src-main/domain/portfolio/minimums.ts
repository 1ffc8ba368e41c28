// Meets each supplier's minimum order value: by topping up, or by waiting where that is cheaper and safe.
import type { MinimumOutcome, OrderCurve, SupplierMinimum } from '../../contract/review-portfolio'
import { sum } from '../statistics'
import { joined, spellOut, type Frontier } from './frontier'
import { addedValue, MONEY_ROUNDING, pointAt, spreadOver, valueOf, type StandingOrder } from './order-curve'
import { withTheirEntries } from './suppliers'

const SIZES_TRIED = 64

/** The holding and the write-off of the units beyond the product's own order. */
function costOfRaising(curve: OrderCurve, batches: number): number {
  const { held, expired } = pointAt(curve, batches)
  return held + curve.expiryCost * Math.max(0, expired - pointAt(curve, curve.own).expired)
}

function raisesOf({ curve }: StandingOrder, product: number, gap: number): Frontier {
  const { own, least, points } = curve
  const first = Math.max(own + 1, least)
  const cheapest = Math.min(curve.unitCost!, ...(curve.priceBreaks ?? []).map(({ unitCost }) => unitCost))
  const closesGap = Math.max(first, Math.ceil((valueOf(curve, own) + gap) / (cheapest * curve.batchSize)))
  const sizes = [own, ...spreadOver(first, Math.min(closesGap, points.at(-1)!.batches), SIZES_TRIED)]
  const choices = sizes.map((batches) => ({
    product,
    batches,
    value: addedValue(curve, own, batches),
    cost: costOfRaising(curve, batches),
  }))
  const dearer = choices.filter(({ batches, value }) => batches === own || value > 0)
  return { products: 1, choices: dearer.sort((a, b) => a.value - b.value) }
}

/** The cheapest orders that add `gap` to the value; undefined if the products cannot take so much. */
function cheapestTopUp(open: StandingOrder[], gap: number): { batches: number[]; cost: number } | undefined {
  const parts = open.map((order, i) => raisesOf(order, i, gap))
  const choice = joined(parts, open.length, { enough: gap }).choices.at(-1)!
  if (choice.value < gap) return undefined
  const batches: number[] = []
  spellOut(choice, batches)
  // Large orders are tried in steps of many batches, so some may be spare.
  let spare = choice.value - gap
  open.forEach(({ curve }, i) => {
    const above = batches[i] - Math.max(curve.own, curve.least)
    const fewer = Math.max(0, Math.min(above, Math.floor(spare / valueOf(curve, 1))))
    const less = addedValue(curve, batches[i] - fewer, batches[i])
    if (less > spare) return
    batches[i] -= fewer
    spare -= less
  })
  return { batches, cost: sum(open.map(({ curve }, i) => costOfRaising(curve, batches[i]))) }
}

function costOfWaiting({ curve }: StandingOrder): number {
  const [without, withOwn] = [pointAt(curve, 0), pointAt(curve, curve.own)]
  return curve.shortageCost * (without.short - withOwn.short) - curve.expiryCost * withOwn.expired - curve.heldByOwn
}

/** Without today's order, it still keeps to its fill-rate target. */
const canWait = ({ curve }: StandingOrder): boolean =>
  curve.own === 0 || pointAt(curve, 0).short <= curve.tolerated * curve.demand

/** Changes the batches of `orders`, which are those of one supplier. */
function meetMinimum(terms: SupplierMinimum, orders: StandingOrder[]): MinimumOutcome {
  const value = sum(orders.map(({ curve, batches }) => valueOf(curve, batches)))
  const gap = terms.minimum * (1 - MONEY_ROUNDING) - value
  const outcome = { ...terms, value, topUpCost: null, waitCost: null, waitIsSafe: false }
  if (!orders.some(({ batches }) => batches)) return { ...outcome, choice: 'noOrder' }
  if (gap <= 0) return { ...outcome, choice: 'met' }
  // An order without a unit cost may well fill the gap, so nothing is changed on a guess.
  if (orders.some(({ curve, batches }) => batches && curve.unitCost === null)) return { ...outcome, choice: 'short' }

  const open = orders.filter(({ decided, curve }) => !decided && curve.unitCost !== null)
  const topUp = cheapestTopUp(open, gap)
  const isCommitted = orders.some(({ decided, batches }) => decided && batches)
  const waitCost = isCommitted ? null : sum(open.map(costOfWaiting))
  const waitIsSafe = !isCommitted && open.every(canWait)
  const choice = waitIsSafe && waitCost! <= (topUp?.cost ?? Infinity) ? 'wait' : topUp ? 'topUp' : 'short'
  if (choice !== 'short') open.forEach((order, i) => (order.batches = choice === 'wait' ? 0 : topUp!.batches[i]))
  return { ...outcome, choice, topUpCost: topUp?.cost ?? null, waitCost, waitIsSafe }
}

/** Gives the orders in the same sequence. */
export function meetMinimums(
  given: StandingOrder[],
  minimums: SupplierMinimum[],
): { orders: StandingOrder[]; outcomes: MinimumOutcome[] } {
  const orders = given.map((order) => ({ ...order }))
  const suppliers = withTheirEntries(minimums, orders, ({ curve }) => curve.supplier)
  return { orders, outcomes: suppliers.map(([terms, own]) => meetMinimum(terms, own)) }
}
