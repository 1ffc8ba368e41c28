// Fits today's orders to a budget, so that each unit of money avoids the most harm.
import type { BudgetFit, Cut, OrderCurve, SupplierMinimum } from '../../contract/review-portfolio'
import { sum } from '../statistics'
import { cheapestWithin, joined, spellOut, type Choice, type Frontier } from './frontier'
import { addedValue, MONEY_ROUNDING, pointAt, unitsOf, valueOf, type StandingOrder } from './order-curve'
import { withTheirEntries } from './suppliers'

/** The harm to a critical product counts so many times, which puts it before that to all others. */
const CRITICAL_WEIGHT = 1e9
/** Leaving decided orders under their supplier's minimum is worse than any cut. */
const STRANDED = 1e30
/** Of two quantities that do equal harm, the one with less shortage wins, and then the larger. */
const TIE = { shortage: 1e-4, value: 1e-9 }
/** "A little more" is this share of what the orders need. */
const LITTLE_MORE = 0.05
const MOST_REFILLS = 50

/**
 * The lost sales and the write-off, for any quantity. A lost sale counts in full: the purchase that it saves is no
 * gain here, as the whole budget is spent either way. Units that only a target or a minimum asks for may add more
 * write-off than they save; they count as harmless, and so are the last that money is spent on.
 */
function harmOf(curve: OrderCurve): (batches: number) => number {
  const { lostSaleCost, expiryCost, critical, points } = curve
  let least = Infinity
  const harms = points.map((point) => {
    least = Math.min(least, lostSaleCost * point.short + expiryCost * point.expired)
    return { ...point, short: least + TIE.shortage * lostSaleCost * point.short }
  })
  const ofHarm = { ...curve, points: harms }
  return (batches) =>
    (critical ? CRITICAL_WEIGHT : 1) * (pointAt(ofHarm, batches).short - TIE.value * valueOf(curve, batches))
}

/** An order that may be cut, to any of `sizes`. */
interface Cuttable extends StandingOrder {
  index: number
  sizes: number[]
  harm(batches: number): number
}

/** Products that are ordered together for at least `minimum`, or not at all. `fixed` is the value that is not cut. */
interface Basket {
  minimum: number
  fixed: number
  open: Cuttable[]
}

function cuttable(order: StandingOrder, index: number): Cuttable {
  const { curve } = order
  // An order that loses its price break may cost more for being smaller.
  const smaller = curve.points
    .map(({ batches }) => batches)
    .filter((batches) => batches < order.batches && addedValue(curve, batches, order.batches) > 0)
    .sort((a, b) => addedValue(curve, b, a))
  return { ...order, index, sizes: [...smaller, order.batches], harm: harmOf(order.curve) }
}

const worth = (orders: StandingOrder[]): number => sum(orders.map(({ curve, batches }) => valueOf(curve, batches)))

/** The products without a minimum come last, as one basket. So do those whose minimum is out of reach anyway. */
function basketsOf(
  orders: StandingOrder[],
  minimums: SupplierMinimum[],
  stays: (order: StandingOrder) => boolean,
): Basket[] {
  const all = orders.map(cuttable).filter(({ batches, curve }) => valueOf(curve, batches) > 0)
  const bound = withTheirEntries(minimums, all, ({ curve }) => curve.supplier)
    .map(([{ minimum }, own]) => ({ minimum: minimum * (1 - 2 * MONEY_ROUNDING), own }))
    .filter(({ minimum, own }) => worth(own) >= minimum)
  const taken = new Set(bound.flatMap(({ own }) => own))
  return [...bound, { minimum: 0, own: all.filter((order) => !taken.has(order)) }].map(({ minimum, own }) => ({
    minimum,
    fixed: worth(own.filter(stays)),
    open: own.filter((order) => !stays(order)),
  }))
}

function frontiersOf({ minimum, fixed, open }: Basket, total: number): Frontier[] {
  const parts = open.map(({ curve, index, sizes, harm, batches: uncut }): Frontier => {
    const choices = sizes.map((batches): Choice => {
      return { product: index, batches, value: valueOf(curve, batches), cost: harm(batches) - harm(uncut) }
    })
    return { products: 1, choices }
  })
  if (fixed >= minimum || !parts.length) return parts
  const penalty = (value: number): number =>
    fixed + value >= minimum ? 0 : value > 0 ? Infinity : fixed > 0 ? STRANDED : 0
  return [joined(parts, total, { penalty })]
}

/** Spends what the search left over, as it tries large orders in steps of many batches. */
function refill(baskets: Basket[], batches: number[], money: number): void {
  for (let round = 0, left = money; round < MOST_REFILLS; round++) {
    let best: { order: Cuttable; to: number; gain: number } | undefined
    for (const { minimum, fixed, open } of baskets) {
      const ordered = fixed + sum(open.map(({ curve, index }) => valueOf(curve, batches[index])))
      for (const order of open) {
        const { curve, index, harm } = order
        const now = batches[index]
        const to = Math.min(order.batches, now + Math.floor(left / valueOf(curve, 1)))
        const added = addedValue(curve, now, to)
        if (to <= now || to < curve.least || added > left || ordered + added < minimum) continue
        const gain = (harm(now) - harm(to)) / Math.max(added, Number.EPSILON)
        if (!best || gain > best.gain) best = { order, to, gain }
      }
    }
    if (!best) return
    left -= addedValue(best.order.curve, batches[best.order.index], best.to)
    batches[best.order.index] = best.to
  }
}

/** Gives every order's batches within a budget, and whether that `strands` orders that stay under their minimum. */
function allocator(
  orders: StandingOrder[],
  minimums: SupplierMinimum[],
  stays: (order: StandingOrder) => boolean,
): (budget: number) => { batches: number[]; strands: boolean } {
  const baskets = basketsOf(orders, minimums, stays)
  const total = sum(baskets.map(({ open }) => open.length))
  const fixed = sum(baskets.map((basket) => basket.fixed))
  const cheapest = cheapestWithin(
    baskets.flatMap((basket) => frontiersOf(basket, total)),
    total,
  )
  return (budget) => {
    const money = Math.max(0, budget - fixed)
    const choice = cheapest(money * (1 + MONEY_ROUNDING))
    const batches = orders.map((order) => order.batches)
    spellOut(choice, batches)
    refill(baskets, batches, money - choice.value)
    return { batches, strands: choice.cost >= STRANDED }
  }
}

function cutOf({ curve, batches: from }: StandingOrder, to: number): Cut {
  const { id, name, critical, demand, lostSaleCost } = curve
  const addedShort = Math.max(0, pointAt(curve, to).short - pointAt(curve, from).short)
  return {
    id,
    name,
    critical,
    from: unitsOf(curve, from),
    to: unitsOf(curve, to),
    saved: addedValue(curve, to, from),
    demand,
    addedShort,
    addedCost: lostSaleCost * addedShort,
  }
}

/** Prepares once, so that each budget that is then tried takes milliseconds. `orders` meet their minimums already. */
export function budgetFitter(orders: StandingOrder[], minimums: SupplierMinimum[]): (budget: number) => BudgetFit {
  const isDecided = ({ decided }: StandingOrder): boolean => decided
  const isKept = ({ decided, curve }: StandingOrder): boolean => decided || curve.critical
  const [needed, decided, kept] = [orders, orders.filter(isDecided), orders.filter(isKept)].map(worth)
  const unvalued = orders.filter(({ curve, batches }) => batches && curve.unitCost === null).length
  let sparing: ReturnType<typeof allocator> | undefined
  let cuttingAll: typeof sparing

  function cutsFor(budget: number): Cut[] {
    if (needed <= budget * (1 + MONEY_ROUNDING)) return []
    const spared = kept <= budget ? (sparing ??= allocator(orders, minimums, isKept))(budget) : undefined
    const { batches } =
      spared && !spared.strands ? spared : (cuttingAll ??= allocator(orders, minimums, isDecided))(budget)
    return orders.flatMap((order, i) => (batches[i] < order.batches ? cutOf(order, batches[i]) : []))
  }

  function more(budget: number, cuts: Cut[]): BudgetFit['more'] {
    const amount = Math.min(needed - budget, Number((LITTLE_MORE * needed).toPrecision(1)))
    const still = new Map(cutsFor(budget + amount).map(({ id, addedCost }) => [id, addedCost]))
    const gains = cuts.map(({ id, name, addedCost }) => ({ name, gain: addedCost - (still.get(id) ?? 0) }))
    const helped = gains.filter(({ gain }) => gain > 0).sort((a, b) => b.gain - a.gain)
    const avoidedCost = sum(cuts.map(({ addedCost }) => addedCost)) - sum([...still.values()])
    return { amount, avoidedCost: Math.max(0, avoidedCost), products: helped.map(({ name }) => name) }
  }

  return (budget) => {
    const cuts = cutsFor(budget).sort((a, b) => b.addedCost - a.addedCost || b.saved - a.saved)
    const spent = Math.max(decided, needed - sum(cuts.map(({ saved }) => saved)))
    return { budget, needed, decided, spent, unvalued, cuts, more: cuts.length ? more(budget, cuts) : undefined }
  }
}
