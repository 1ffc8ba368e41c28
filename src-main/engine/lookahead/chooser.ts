import type { ArrivalOutlook } from '../projection/arrival'
import type { State } from '../model/inventory'
import { orderingCost, type Model } from '../model/model'
import { Future, type Prices } from './future'
import type { Stage } from './stages'

/** Prices each size of today's order on the sample paths, and finds the cheapest. */
export class Chooser {
  /** The parts of the last `costOf`, in money. */
  readonly parts = { ordering: 0, holding: 0, shortage: 0, expiry: 0, later: 0 }
  private readonly future: Future

  constructor(
    private readonly model: Model,
    private readonly outlook: ArrivalOutlook,
    private readonly stages: Stage[],
    private readonly prices: Prices,
  ) {
    this.future = new Future(model, stages, prices)
  }

  /** The search strides by the uncertainty, not by the batch, so its time does not grow with the volume. */
  choose(state: State): number {
    const { model, outlook } = this
    const arrival = state.period + model.leadTime
    const { step, spread } = this.stages[arrival]
    outlook.project(state)
    if (model.orders.most === 0) return 0
    let best = model.orders.nearest(this.future.likelyOrder(arrival, outlook.stock))
    let lowest = this.costOf(state, best)
    const finest = Math.max(1, Math.max(spread / 16, step * 1e-5) / model.batchSize)
    let stride = Math.max(1, Math.floor((spread > 0 ? spread / 4 : step) / model.batchSize + 0.5))
    for (let direction = -1; ; stride = Math.ceil(stride / 2)) {
      // Walk downhill; turn round only if the very first step goes up.
      for (let turns = 1, moves = 0; ;) {
        const batches = model.orders.nearest(best + direction * stride)
        const cost = batches === best ? Infinity : this.costOf(state, batches)
        if (cost < lowest) {
          best = batches
          lowest = cost
          turns = 0
          if (++moves > 3) stride *= 2
        } else if (turns-- > 0) direction = -direction
        else break
      }
      if (stride <= finest) break
    }
    // Without an order, at least the mean shortfall is lost (Jensen's inequality); that often settles it.
    const surelyLost = model.demand[arrival].mean - outlook.stock
    return this.prices.shortage * surelyLost <= lowest && this.costOf(state, 0) <= lowest ? 0 : best
  }

  /** Valid after `choose` for the same state. */
  costOf(state: State, batches: number): number {
    const { model, outlook, prices, parts } = this
    const arrival = state.period + model.leadTime
    const quantity = batches * model.batchSize
    const shortage = outlook.shortage(quantity)
    const leftover = outlook.leftover(quantity, shortage)
    const life = batches > 0 ? model.shelfLife : state.latestExpiry - arrival + 1
    parts.ordering = orderingCost(model, batches) + prices.scrap * quantity
    parts.holding = prices.holding * leftover
    parts.shortage = prices.shortage * shortage
    parts.expiry = prices.expiry * outlook.expiry(quantity)
    parts.later = this.future.costOfCarrying(arrival, Math.max(0, leftover - outlook.olderExpiry), life)
    return parts.ordering + parts.holding + parts.shortage + parts.expiry + parts.later
  }
}
