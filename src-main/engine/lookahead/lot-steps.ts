import { FAR, type Distribution } from '../model/distributions'
import { usable, type Model } from '../model/model'
import { blurOf, type LotGrid } from './lot-grids'

/** What a period charges for each unit left, lost and expired. */
export interface Charges {
  holding: number
  shortage: number
  expiry: number
}

const KNOTS = 256
/** Demand rarer than this is merged with its neighbour. */
const RARE = 1e-7
/** The least share of its variance that demand keeps. */
const NARROWEST = 0.1
const YIELD_SLICES = 12

/** E(D − stock)⁺ from a table, since some distributions take microseconds for each value. */
function quickLoss(demand: Distribution): (stock: number) => number {
  const first = demand.at(-FAR)
  const step = (demand.at(FAR) - first) / KNOTS
  if (demand.masses || step === 0) return demand.loss
  const table = Float64Array.from({ length: KNOTS + 1 }, (_, i) => demand.loss(first + i * step))
  return (stock) => {
    if (stock <= first) return table[0] + first - stock
    const place = (stock - first) / step
    const i = Math.floor(place)
    return i >= KNOTS ? table[KNOTS] : table[i] + (place - i) * (table[i + 1] - table[i])
  }
}

/** The lot in which `demand` ends, or the nearest that has stock and outlasts the period. */
function lotReachedBy(demand: number, lots: LotGrid[], counts: Int32Array): number {
  let lot = 0
  for (let i = 1, units = counts[0] * lots[0].step; i < lots.length && (lot === 0 || units < demand); i++) {
    if (counts[i] > 0) lot = i
    units += counts[i] * lots[i].step
  }
  return lot
}

function addScaled(to: Float32Array, at: number, from: Float32Array, start: number, length: number, by: number): void {
  for (let i = 0; i < length; i++) to[at + i] += by * from[start + i]
}

/**
 * The two halves of `transition`, taken backward on tables of expected cost. A table has an axis for each lot, oldest
 * first: on its grid of units once it has come, and on its grid of orders until then.
 */
export class LotSteps {
  private readonly losses = new Map<Distribution, (stock: number) => number>()

  constructor(
    private readonly model: Model,
    private readonly grids: LotGrid[],
  ) {
    for (const demand of new Set(model.demand)) this.losses.set(demand, quickLoss(demand))
  }

  /** States of the stock that is carried into period t. */
  carriedInto(t: number): number {
    return this.grids.slice(t, t + this.model.shelfLife - 1).reduce((size, { points }) => size * points, 1)
  }

  /**
   * From a table for the start of period t + 1, the one for just before the demand of t. Demand empties the lots in
   * turn, so it leads along the grid's lines, and the chance of each point on the way follows from the loss function.
   */
  beforeDemand(t: number, next: Float32Array, { holding, shortage, expiry }: Charges): Float32Array {
    const lots = this.grids.slice(t, t + this.model.shelfLife)
    const { mean } = this.model.demand[t]
    const loss = this.losses.get(this.model.demand[t])!
    const carried = this.carriedInto(t + 1)
    const width = next.length / carried
    const table = new Float32Array(lots[0].points * next.length)
    const counts = new Int32Array(lots.length)
    const strides = lots.map((_, i) => lots.slice(i + 1).reduce((size, { points }) => size * points, width))
    // Demand is narrowed by as much as the grid of the lot in which it ends will blur it.
    const variance = this.model.sd[t] ** 2
    const spreads = lots.map((lot) =>
      Math.sqrt(variance > 0 ? Math.max(NARROWEST, 1 - blurOf(this.model, lot) / variance) : 1),
    )
    for (let at = 0; at < table.length; at += width) {
      let total = 0
      for (let i = 0; i < lots.length; i++) total += counts[i] * lots[i].step
      let sold = counts[0] * lots[0].step
      const short = loss(total)
      table.fill(
        holding * (total - mean + short) + shortage * short + expiry * (sold - mean + loss(sold)),
        at,
        at + width,
      )
      const spread = spreads[lotReachedBy(mean, lots, counts)]
      let lost = spread * loss(mean + (sold - mean) / spread)
      let from = at % next.length
      let unplaced = 1
      for (let i = 1; i < lots.length && unplaced > RARE; i++) {
        const { step } = lots[i]
        for (let left = counts[i]; left > 0 && unplaced > RARE; left--, from -= strides[i]) {
          sold += step
          const further = spread * loss(mean + (sold - mean) / spread)
          const beyond = (lost - further) / step
          lost = further
          if (unplaced - beyond <= RARE) continue
          addScaled(table, at, next, from, width, unplaced - beyond)
          unplaced = beyond
        }
      }
      addScaled(table, at, next, from, width, unplaced)
      for (let i = lots.length - 1; i >= 0 && ++counts[i] === lots[i].points; i--) counts[i] = 0
    }
    return table
  }

  /** From a table for just after the delivery of period t, the one for just before it. */
  beforeDelivery(t: number, after: Float32Array): Float32Array {
    const grid = this.grids[t + this.model.shelfLife - 1]
    const { points, orders } = grid
    const carried = this.carriedInto(t)
    const width = after.length / (carried * points)
    const table = new Float32Array(carried * orders.length * width)
    orders.forEach((batches, j) =>
      this.deliveryChances(grid, batches).forEach((chance, point) => {
        for (let stock = 0; chance > 0 && stock < carried; stock++)
          addScaled(table, (stock * orders.length + j) * width, after, (stock * points + point) * width, width, chance)
      }),
    )
    return table
  }

  /** By point of the grid. A delivery between two points is shared between them, which keeps its mean. */
  private deliveryChances({ step, points, given }: LotGrid, batches: number): Float64Array {
    const { model } = this
    const chances = new Float64Array(points)
    for (let slice = 0.5; slice < YIELD_SLICES; slice++) {
      const units = given + usable(model, batches * model.batchSize, 1 - (model.maxYieldLoss * slice) / YIELD_SLICES)
      const place = Math.min(points - 1, units / step)
      const below = Math.floor(place + 1e-9)
      chances[below] += (below + 1 - place) / YIELD_SLICES
      if (place > below + 1e-9) chances[below + 1] += (place - below) / YIELD_SLICES
    }
    return chances
  }
}
