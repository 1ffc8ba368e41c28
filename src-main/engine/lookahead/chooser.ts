import { orderingCost, type Model } from '../model/model'
import type { State } from '../model/state'
import type { OrderProjection } from '../projection/order-projection'
import type { LaterPeriods, Prices } from './later-periods'
import type { Stage } from './stages'

/** Prices each size of today's order on the sample paths, and finds the cheapest. */
export class Chooser {
  /** The parts of the last `costOf`, in money. `later` includes the expiry of the order's units. */
  readonly parts = { ordering: 0, holding: 0, shortage: 0, later: 0 }

  constructor(
    private readonly model: Model,
    private readonly projection: OrderProjection,
    private readonly stages: Stage[],
    readonly prices: Prices,
    private readonly later: LaterPeriods,
  ) {}

  /** The search strides by the uncertainty, not by the batch, so its time does not grow with the volume. */
  choose(state: State): number {
    const { model, projection } = this
    const arrival = state.period + model.leadTime
    const level = model.view.level(state, model.leadTime, model.orders.every + 1)
    const step = level * this.stages[arrival].step
    const spread = level * this.stages[arrival].spread
    projection.project(state)
    const start = this.later.enter(state, level)
    if (model.orders.most === 0) return 0
    let best = model.orders.nearest(start)
    let lowest = this.costOf(best)
    const finest = Math.max(
      1,
      Math.max(spread / (model.days && state.period === 0 ? 128 : 16), step * 1e-5) / model.batchSize,
    )
    let stride = Math.max(1, Math.floor((spread > 0 ? spread / 4 : step) / model.batchSize + 0.5))
    for (let direction = -1; ; stride = Math.ceil(stride / 2)) {
      // Walk downhill; turn round only if the very first step goes up.
      for (let turns = 1, moves = 0; ;) {
        const batches = model.orders.nearest(best + direction * stride)
        const cost = batches === best ? Infinity : this.costOf(batches, lowest)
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
    return this.prices.shortage * projection.surelyLost <= lowest && this.costOf(0, lowest) <= lowest ? 0 : best
  }

  /** In the state of the last `choose`. Once the cost is seen to pass `limit`, the rest is left out. */
  costOf(batches: number, limit = Infinity): number {
    const { model, projection, prices, parts } = this
    const quantity = batches * model.batchSize
    const shortage = projection.shortage(quantity)
    parts.ordering = orderingCost(model, batches) + prices.scrap * quantity
    parts.holding = prices.holding * projection.held(quantity, shortage)
    parts.shortage = prices.shortage * shortage
    const serving = parts.ordering + parts.holding + parts.shortage
    parts.later = serving > limit ? 0 : this.later.costOf(batches, shortage)
    return serving + parts.later
  }
}
