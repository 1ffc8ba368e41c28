import type { Outlook } from '../projection/outlook'
import type { State } from '../model/state'
import { orderingCost, type Model } from '../model/model'
import { Future, type Prices } from './future'
import type { Stage } from './stages'

/** Prices each size of today's order on the sample paths, and finds the cheapest. */
export class Chooser {
  /** The parts of the last `costOf`, in money. */
  readonly parts = { ordering: 0, holding: 0, shortage: 0, expiry: 0, later: 0 }
  private readonly future: Future
  /** The revised forecast as a multiple of the first. Later periods were priced for the first, and scale with it. */
  private level = 1

  constructor(
    private readonly model: Model,
    private readonly outlook: Outlook,
    private readonly stages: Stage[],
    private readonly prices: Prices,
  ) {
    this.future = new Future(model, stages, prices)
  }

  /** The search strides by the uncertainty, not by the batch, so its time does not grow with the volume. */
  choose(state: State): number {
    const { model, outlook } = this
    const arrival = state.period + model.leadTime
    const level = (this.level = model.view.level(state, model.leadTime, model.orders.every + 1))
    const step = level * this.stages[arrival].step
    const spread = level * this.stages[arrival].spread
    outlook.project(state)
    if (model.orders.most === 0) return 0
    let best = model.orders.nearest(Math.round(level * this.future.likelyOrder(arrival, outlook.stock / level)))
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
    // What is surely lost without an order often settles it.
    return this.prices.shortage * outlook.surelyLost <= lowest && this.costOf(state, 0) <= lowest ? 0 : best
  }

  /** Valid after `choose` for the same state. */
  costOf(state: State, batches: number): number {
    const { model, outlook, prices, parts, level } = this
    const arrival = state.period + model.leadTime
    const quantity = batches * model.batchSize
    const shortage = outlook.shortage(quantity)
    const leftover = outlook.leftover(quantity, shortage)
    const last = Math.min(arrival + model.orders.every, model.horizon) - 1
    const life = (batches > 0 ? arrival + model.shelfLife : state.latestExpiry + 1) - last
    parts.ordering = orderingCost(model, batches) + prices.scrap * quantity
    parts.holding = prices.holding * outlook.held(quantity, shortage)
    parts.shortage = prices.shortage * shortage
    parts.expiry = prices.expiry * outlook.expiry(quantity)
    parts.later = level * this.future.costOfCarrying(last, Math.max(0, leftover - outlook.olderExpiry) / level, life)
    return parts.ordering + parts.holding + parts.shortage + parts.expiry + parts.later
  }
}
