import { usable, type Model } from '../model/model'
import { boxSize, expiryOf, type Lot, type Stage } from './space'

/** Steps `counts` to the next point of a box, the last place fastest. */
export function countUp(counts: Int32Array, most: ArrayLike<number>): void {
  for (let i = counts.length - 1; i >= 0 && ++counts[i] > most[i]; i--) counts[i] = 0
}

/** The usable units of a delivery, and the chance of each. */
export function deliveryOutcomes(model: Model, quantity: number): { units: number; chance: number }[] {
  const [least, most] = [usable(model, quantity, 1 - model.maxYieldLoss), usable(model, quantity, 1)]
  if (least === most) return [{ units: most, chance: 1 }]
  const worst = quantity * (1 - model.maxYieldLoss)
  return Array.from({ length: most - least + 1 }, (_, i) => {
    const units = least + i
    return { units, chance: (Math.min(quantity, units + 0.5) - Math.max(worst, units - 0.5)) / (quantity - worst) }
  })
}

/** Gives the number of a state after period t's arrival, from its number before and the units that arrive. */
export function arrivalIndex(
  model: Model,
  t: number,
  { before, after }: Stage,
): (index: number, units: number) => number {
  const expiry = expiryOf(model, t)
  const sizeIn = (lots: Lot[]): number => boxSize(lots.filter((lot) => lot.expiry === expiry))
  const [sizeBefore, sizeAfter] = [sizeIn(before), sizeIn(after)]
  // Opening stock may outlast the delivery.
  const stride = boxSize(after.filter((lot) => lot.expiry > expiry))
  return (index, units) => {
    const upTo = Math.floor(index / stride)
    // Only states that no sensible order leads to can pass the edge of the box.
    const joined = Math.min(sizeAfter - 1, (upTo % sizeBefore) + units)
    return (Math.floor(upTo / sizeBefore) * sizeAfter + joined) * stride + (index % stride)
  }
}

/** Outcomes rarer than this are merged with their neighbour. */
const RARE = 1e-11

/** Steps 3 and 4 of `transition`, for every demand at once: its expected cost, and the states that can follow. */
export class DemandStep {
  cost = 0
  count = 0
  readonly next: Int32Array
  readonly chances: Float64Array
  private readonly strides: number[]

  constructor(
    private readonly model: Model,
    private readonly t: number,
    private readonly lots: Lot[],
    private readonly counts: boolean,
  ) {
    const outcomes = model.demand[t].masses!.chances.length
    this.next = new Int32Array(outcomes)
    this.chances = new Float64Array(outcomes)
    // What expires now has no place in the next state.
    this.strides = lots.map(({ expiry }, i) =>
      expiry === t ? 0 : lots.slice(i + 1).reduce((size, { most }) => size * (most + 1), 1),
    )
  }

  from(stock: Int32Array): void {
    const { model, t, strides, next, chances } = this
    const demand = model.demand[t]
    const { first, chances: masses } = demand.masses!
    let [total, index] = [0, 0]
    for (let i = 0; i < stock.length; i++) {
      total += stock[i]
      index += stock[i] * strides[i]
    }
    const expiring = this.lots[0]?.expiry === t ? stock[0] : 0
    const left = (units: number): number => units - demand.mean + demand.loss(units)
    const { holding, lostSale, expiry } = model.costs
    this.cost = this.counts ? holding * left(total) + lostSale * demand.loss(total) + expiry * left(expiring) : 0

    let [count, lot, taken, sold, remaining] = [0, 0, 0, 0, 1]
    for (let k = 0; k < masses.length; k++) {
      for (const wanted = Math.min(first + k, total); sold < wanted;) {
        while (taken === stock[lot]) [lot, taken] = [lot + 1, 0]
        const units = Math.min(wanted - sold, stock[lot] - taken)
        index -= units * strides[lot]
        taken += units
        sold += units
      }
      const last = sold === total || remaining - masses[k] < RARE
      const chance = last ? remaining : masses[k]
      remaining -= chance
      if (count > 0 && next[count - 1] === index) chances[count - 1] += chance
      else {
        next[count] = index
        chances[count++] = chance
      }
      if (last) break
    }
    this.count = count
  }
}
