import { largestOrderingCost, orderingCost, type Model } from '../model/model'
import type { State } from '../model/state'
import type { OrderProjection } from '../projection/order-projection'
import type { LaterPeriods, Prices } from './later-periods'
import { GRID, NEWS_CHANCES, read, type Stage } from './stages'

/** Remaining lives are told apart up to here; longer ones rarely limit how far an order can reach. */
const MOST_LIVES = 36
/** Without an order cost, only a life this short ends before the stock that is carried would be sold anyway. */
const SHORT_LIFE = 4
const MOST_LAYERS = 40_000
/** In steps of the grid. */
const LEAST_REST = 0.1
const POINTS = GRID + 1

/**
 * The order for which `placing` it and the cost of the place on the grid that it `reaches` from `start` are least; −1 if
 * there is none. This is the innermost loop of the induction, and is compiled far better as a function of its own.
 */
function cheapestOrder(costs: Float64Array, start: number, reaches: Float64Array, placing: Float64Array): number {
  let best = -1
  let lowest = Infinity
  for (let j = 0; j < reaches.length; j++) {
    const place = start + reaches[j]
    const cost = placing[j] + read(costs, 0, place)
    if (cost < lowest) {
      lowest = cost
      best = j
    }
    if (place > GRID) break
  }
  return best
}

/**
 * The cost of all later periods, by the stock carried into them. It comes from backward induction on a simplified
 * problem with two state variables, the projected stock and the life of its youngest lot, and so sees fixed order
 * costs, a largest order that will bind and demand that will fall, which one period's costs do not.
 */
export class Future implements LaterPeriods {
  private readonly lives: number
  private readonly carrying: Float64Array[] = []
  private readonly bestOrders: Float64Array[] = []
  private state!: State
  /** The revised forecast as a multiple of the first. Later periods were priced for the first, and scale with it. */
  private level = 1

  constructor(
    private readonly model: Model,
    private readonly projection: OrderProjection,
    private readonly stages: Stage[],
    private readonly prices: Prices,
  ) {
    const { horizon, leadTime, shelfLife } = model
    // Under lasting errors a review solves this for thousands of products, so it is spared layers that change no order.
    const cycles = largestOrderingCost(model) > 0 || shelfLife <= SHORT_LIFE || !model.view.memory?.proportional
    this.lives = cycles && shelfLife <= MOST_LIVES && shelfLife * horizon <= MOST_LAYERS ? shelfLife : 1
    let next: Float64Array | undefined
    for (let arrival = horizon - 1; arrival >= leadTime; arrival--) {
      this.carrying[arrival] = next ? this.carryInto(arrival, next) : new Float64Array(this.lives * POINTS)
      next = this.decide(arrival)
    }
  }

  enter(state: State, level: number): number {
    this.state = state
    this.level = level
    return Math.round(level * this.likelyOrder(state.period + this.model.leadTime, this.projection.stock / level))
  }

  costOf(batches: number, shortage: number): number {
    const { model, projection, state, level } = this
    const arrival = state.period + model.leadTime
    const quantity = batches * model.batchSize
    const carried = Math.max(0, projection.leftover(quantity, shortage) - projection.olderExpiry)
    const last = Math.min(arrival + model.orders.every, model.horizon) - 1
    const life = (batches > 0 ? arrival + model.shelfLife : state.latestExpiry + 1) - last
    return this.prices.expiry * projection.expiry(quantity) + level * this.costOfCarrying(last, carried / level, life)
  }

  /** For `leftover` units after period `arrival`, of which the youngest had `life` periods left in it. */
  private costOfCarrying(arrival: number, leftover: number, life: number): number {
    const layer = Math.max(1, Math.min(life, this.lives)) - 1
    return read(this.carrying[arrival], layer * POINTS, leftover / this.stages[arrival].step)
  }

  private likelyOrder(arrival: number, stock: number): number {
    const { step } = this.stages[arrival]
    const i = Math.min(GRID, Math.floor(stock / step + 0.5))
    return Math.floor(this.bestOrders[arrival][i] + (i * step - stock) / this.model.batchSize + 0.5)
  }

  private carryInto(arrival: number, next: Float64Array): Float64Array {
    const { centres, news } = this.stages[arrival]
    const perUnit = 1 / this.stages[arrival + 1].step
    const ages = this.lives === this.model.shelfLife
    const table = new Float64Array(this.lives * POINTS)
    // A period on, each layer's stock has the life of the layer below; that of the lowest is gone.
    const older = ages ? POINTS : 0
    table.fill(next[0], 0, older)
    for (let i = 0; i < POINTS; i++) {
      for (let k = 0; k < news.length; k++) {
        // This is `read`, with the place worked out once for all layers.
        const place = Math.max(0, centres[i] + news[k]) * perUnit
        const below = Math.min(GRID - 1, Math.floor(place))
        const share = place - below
        const chance = NEWS_CHANCES[k]
        for (let to = older + i, from = below; to < table.length; to += POINTS, from += POINTS) {
          const rise = next[from + 1] - next[from]
          table[to] += chance * (next[from] + (share > 1 && rise < 0 ? rise : share * rise))
        }
      }
    }
    // Only differences matter. With 0 as the least, a bound on an order's cost may leave this part out.
    let lowest = Infinity
    for (let i = 0; i < table.length; i++) lowest = Math.min(lowest, table[i])
    for (let i = 0; i < table.length; i++) table[i] -= lowest
    return table
  }

  /** The least cost from `arrival` on, by life and by the stock before anything arrives. */
  private decide(arrival: number): Float64Array {
    const { model, prices, lives } = this
    const { step, lost, left, unsold, orders } = this.stages[arrival]
    const stocked = new Float64Array(lives * POINTS)
    for (let layer = 0; layer < lives; layer++) {
      const short = lost[lives === model.shelfLife ? Math.min(layer, lost.length - 1) : lost.length - 1]
      for (let i = 0; i < POINTS; i++) {
        stocked[layer * POINTS + i] =
          prices.holding * left[i] + prices.shortage * short[i] + this.costOfCarrying(arrival, left[i], layer + 1)
      }
    }
    const fresh = stocked.subarray((lives - 1) * POINTS).map((cost, i) => cost + prices.expiry * unsold[i])
    const due = (model.openingDue[arrival] * model.meanYield) / step
    const perBatch = (model.batchSize * model.meanYield) / step
    const reaches = new Float64Array(orders.length)
    const placing = new Float64Array(orders.length)
    orders.forEach((batches, j) => {
      reaches[j] = batches * perBatch
      placing[j] = orderingCost(model, batches) + prices.scrap * batches * model.batchSize
    })
    const values = new Float64Array(lives * POINTS)
    const bestOrders = (this.bestOrders[arrival] = new Float64Array(POINTS))
    const replaces = lives > 1 && due === 0
    // The best order beside stock that lasts, which then counts as fresh, and beside stock that expires in this period.
    const [joining, replacing] = [new Float64Array(POINTS).fill(Infinity), new Float64Array(POINTS).fill(Infinity)]
    for (let i = 0; i < POINTS; i++) {
      const best = cheapestOrder(fresh, i + due, reaches, placing)
      if (best >= 0) {
        joining[i] = placing[best] + read(fresh, 0, i + due + reaches[best])
        bestOrders[i] = orders[best]
      }
      for (let j = 0, place = 0; replaces && j < orders.length && place <= GRID; j++) {
        place = i + reaches[j]
        replacing[i] = Math.min(replacing[i], placing[j] + this.costBesideExpiring(arrival, place, left[i]))
      }
      joining[i] -= prices.expiry * read(unsold, 0, i + due)
    }
    for (let i = 0; i < POINTS; i++) {
      // What is left of the stock at the end of its life is held until then, and serves nothing.
      for (let layer = 0, doomed = replaces ? left[i] : 0; layer < lives; layer++) {
        if (layer > 0 && doomed > 0) doomed = layer < lives - 1 ? this.leftAfter(arrival + layer, doomed) : 0
        const waiting = orderingCost(model, 0) + read(stocked, (due > 0 ? lives - 1 : layer) * POINTS, i + due)
        let ordering = replaces && layer === 0 ? replacing[i] : joining[i]
        if (layer > 0 && doomed > 0 && ordering < Infinity)
          ordering = read(joining, 0, Math.max(0, i - doomed / step)) + prices.holding * doomed * (layer + 1)
        values[layer * POINTS + i] = Math.min(waiting, ordering)
      }
    }
    return values
  }

  /** The expected rest of `stock` after the demand of `period`; none if that is too little to matter. */
  private leftAfter(period: number, stock: number): number {
    const stage = this.stages[period]
    const rest = stage ? read(stage.left, 0, stock / stage.step) : 0
    return stage && rest > LEAST_REST * stage.step ? rest : 0
  }

  /** The cost of the stock at grid point `place`, when `expiring` units of it are expected to expire in this period. */
  private costBesideExpiring(arrival: number, place: number, expiring: number): number {
    const { step, lost, left, unsold } = this.stages[arrival]
    const { holding, shortage, expiry } = this.prices
    const leftover = read(left, 0, place)
    const lasting = Math.max(0, place - expiring / step)
    const servedLater = lost.length > 1 ? read(lost[0], 0, lasting) - read(lost[lost.length - 1], 0, lasting) : 0
    const later = this.costOfCarrying(arrival, Math.max(0, leftover - expiring), this.lives)
    return (
      holding * leftover +
      shortage * (read(lost[0], 0, place) - servedLater) +
      expiry * read(unsold, 0, lasting) +
      later
    )
  }
}
