import { orderingCost, type Model } from '../model/model'
import { GRID, NEWS_CHANCES, type Stage } from './stages'

/** What each unit costs the policy, with the unit cost moved as in Lemma 1 of the paper. */
export interface Prices {
  holding: number
  shortage: number
  expiry: number
  /** For each unit ordered: the purchase of what yield then destroys. */
  scrap: number
}

/** Remaining lives are told apart up to here; longer ones rarely limit how far an order can reach. */
const MOST_LIVES = 36
const MOST_LAYERS = 40_000
const POINTS = GRID + 1

/** Reads a table at a fractional grid point. Past its end, more stock is never taken to help. */
function read(table: Float64Array, offset: number, place: number): number {
  if (place >= GRID)
    return table[offset + GRID] + (place - GRID) * Math.max(0, table[offset + GRID] - table[offset + GRID - 1])
  const i = place | 0
  return table[offset + i] + (place - i) * (table[offset + i + 1] - table[offset + i])
}

/**
 * The cost of all later periods, by the stock carried into them. It comes from backward induction on a simplified
 * problem with two state variables, the projected stock and the life of its youngest lot, and so sees fixed order
 * costs, a cap that will bind and demand that will fall, which one period's costs do not.
 */
export class Future {
  private readonly lives: number
  private readonly carrying: Float64Array[] = []
  private readonly bestOrders: Float64Array[] = []

  constructor(
    private readonly model: Model,
    private readonly stages: Stage[],
    private readonly prices: Prices,
  ) {
    const { horizon, leadTime, shelfLife } = model
    this.lives = shelfLife <= MOST_LIVES && shelfLife * horizon <= MOST_LAYERS ? shelfLife : 1
    let next: Float64Array | undefined
    for (let arrival = horizon - 1; arrival >= leadTime; arrival--) {
      this.carrying[arrival] = next ? this.carryInto(arrival, next) : new Float64Array(this.lives * POINTS)
      next = this.decide(arrival)
    }
  }

  /** For `leftover` units after period `arrival`, of which the youngest had `life` periods left in it. */
  costOfCarrying(arrival: number, leftover: number, life: number): number {
    const layer = Math.max(1, Math.min(life, this.lives)) - 1
    return read(this.carrying[arrival], layer * POINTS, leftover / this.stages[arrival].step)
  }

  /** About the best order above zero: where the search over the true costs starts. */
  likelyOrder(arrival: number, stock: number): number {
    const { step } = this.stages[arrival]
    const i = Math.min(GRID, Math.round(stock / step))
    return Math.round(this.bestOrders[arrival][i] + (i * step - stock) / this.model.batchSize)
  }

  private carryInto(arrival: number, next: Float64Array): Float64Array {
    const { centres, news } = this.stages[arrival]
    const perUnit = 1 / this.stages[arrival + 1].step
    const ages = this.lives === this.model.shelfLife
    const table = new Float64Array(this.lives * POINTS)
    for (let layer = 0; layer < this.lives; layer++) {
      if (ages && layer === 0) {
        table.fill(next[0], 0, POINTS)
        continue
      }
      const offset = (ages ? layer - 1 : layer) * POINTS
      for (let i = 0; i < POINTS; i++) {
        let cost = 0
        for (let k = 0; k < news.length; k++)
          cost += NEWS_CHANCES[k] * read(next, offset, Math.max(0, centres[i] + news[k]) * perUnit)
        table[layer * POINTS + i] = cost
      }
    }
    // Only differences matter, and small numbers keep them exact.
    const level = table[0]
    return table.map((cost) => cost - level)
  }

  /** The least cost from `arrival` on, by life and by the stock before anything arrives. */
  private decide(arrival: number): Float64Array {
    const { model, prices, lives } = this
    const { step, lost, left, unsold, orders } = this.stages[arrival]
    const stocked = new Float64Array(lives * POINTS)
    for (let layer = 0; layer < lives; layer++) {
      for (let i = 0; i < POINTS; i++) {
        stocked[layer * POINTS + i] =
          prices.holding * left[i] + prices.shortage * lost[i] + this.costOfCarrying(arrival, left[i], layer + 1)
      }
    }
    const fresh = stocked.subarray((lives - 1) * POINTS).map((cost, i) => cost + prices.expiry * unsold[i])
    const due = (model.openingDue[arrival] * model.meanYield) / step
    const perBatch = (model.batchSize * model.meanYield) / step
    const placing = orders.map((n) => orderingCost(model, n) + prices.scrap * n * model.batchSize)
    const values = new Float64Array(lives * POINTS)
    const bestOrders = (this.bestOrders[arrival] = new Float64Array(POINTS))
    for (let i = 0; i < POINTS; i++) {
      let ordering = Infinity
      for (let j = 0; j < orders.length; j++) {
        const place = i + due + orders[j] * perBatch
        const cost = placing[j] + read(fresh, 0, place)
        if (cost < ordering) {
          ordering = cost
          bestOrders[i] = orders[j]
        }
        if (place > GRID) break
      }
      ordering -= prices.expiry * read(unsold, 0, i + due)
      for (let layer = 0; layer < lives; layer++) {
        const waiting = orderingCost(model, 0) + read(stocked, (due > 0 ? lives - 1 : layer) * POINTS, i + due)
        values[layer * POINTS + i] = Math.min(waiting, ordering)
      }
    }
    return values
  }
}
