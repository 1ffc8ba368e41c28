import type { State } from './inventory'
import type { Model } from './model'

/** `transition` over the lead time ahead, if demand equals the forecast and every delivery is whole. */
export class MeanPath {
  /** Stock in period t + L, with the orders already due then. */
  stock = 0
  /** What expires on the way: the largest excess of expiring stock over the forecast until then. */
  expiring = 0
  private gone = 0
  private readonly received: Float64Array

  constructor(private readonly model: Model) {
    this.received = new Float64Array(model.leadTime + 1)
  }

  project(state: State): this {
    const { leadTime, view } = this.model
    const { received } = this
    let gone = 0
    let demand = 0
    let expiring = 0
    received[0] = state.onHand
    for (let k = 0; k < leadTime; k++) {
      const expired = this.expiredBy(state, k)
      demand += view.at(state, k)
      expiring = Math.max(expiring, expired - demand)
      gone = Math.max(Math.min(gone + view.at(state, k), received[k]), expired)
      received[k + 1] = received[k] + state.due[state.period + k + 1]
    }
    this.stock = received[leadTime] - gone
    this.gone = gone
    this.expiring = expiring
    return this
  }

  /** The part of `stock` that can be sold for at most `periods` periods. */
  stockWithin(state: State, periods: number): number {
    return Math.max(0, this.expiredBy(state, this.model.leadTime + periods - 1) - this.gone)
  }

  private expiredBy(state: State, ahead: number): number {
    const arrival = ahead - this.model.shelfLife + 1
    return arrival < 0 ? state.expiringBy(state.period + ahead) : this.received[Math.min(arrival, this.model.leadTime)]
  }
}
