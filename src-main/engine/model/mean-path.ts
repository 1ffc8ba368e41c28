import { DayMeanPath } from '../days/day-mean-path'
import type { Model } from './model'
import type { Lot, State } from './state'

/** `transition` until the next order could arrive, if demand equals the forecast and deliveries are whole and on time. */
export interface ExpectedPath {
  /** Stock in period t + L, with the orders due before the next order could arrive. */
  readonly stock: number
  /** What expires on the way. */
  readonly expiring: number
  project(state: State): this
  /** The part of `stock` that can be sold for at most `periods` periods. */
  stockWithin(state: State, periods: number): number
}

/** For stock that is two running totals, with an order in every period. */
export class MeanPath implements ExpectedPath {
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
    const { leadTime, shelfLife, view } = this.model
    const { received } = this
    const { due, period, onHand } = state
    let gone = 0
    let demand = 0
    let expiring = 0
    received[0] = onHand
    for (let k = 0; k < leadTime; k++) {
      const forecast = view.at(state, k)
      demand += forecast
      gone = Math.min(gone + forecast, received[k])
      received[k + 1] = received[k] + due[period + k + 1]
      // Today's stock is all sold, and no delivery is old enough to expire.
      if (demand >= onHand && k < shelfLife) continue
      const expired = this.expiredBy(state, k)
      expiring = Math.max(expiring, expired - demand)
      gone = Math.max(gone, expired)
    }
    this.stock = received[leadTime] - gone
    this.gone = gone
    this.expiring = expiring
    return this
  }

  stockWithin(state: State, periods: number): number {
    return Math.max(0, this.expiredBy(state, this.model.leadTime + periods - 1) - this.gone)
  }

  private expiredBy(state: State, ahead: number): number {
    const arrival = ahead - this.model.shelfLife + 1
    return arrival < 0 ? state.expiringBy(state.period + ahead) : this.received[Math.min(arrival, this.model.leadTime)]
  }
}

/** Lot by lot, in order of expiry: each takes the demand that the earlier ones left in its periods. */
class DatedMeanPath implements ExpectedPath {
  stock = 0
  expiring = 0
  private period = 0
  private readonly unserved: Float64Array
  /** Of the lots that make up `stock`. */
  private lots = 0
  private readonly lives: number[] = []
  private readonly quantities: number[] = []

  constructor(private readonly model: Model) {
    this.unserved = new Float64Array(model.leadTime + model.orders.every - 1)
  }

  project(state: State): this {
    const { unserved } = this
    for (let k = 0; k < unserved.length; k++) unserved[k] = this.model.view.at(state, k)
    this.period = state.period
    this.stock = this.expiring = this.lots = 0
    state.eachLot(state.period + unserved.length + 1, this.issue)
    return this
  }

  stockWithin(_: State, periods: number): number {
    return this.quantities.reduce(
      (total, units, i) => total + (i < this.lots && this.lives[i] <= periods ? units : 0),
      0,
    )
  }

  private readonly issue = ({ quantity, due, expiry, dated }: Lot): void => {
    const { unserved, period } = this
    const { leadTime } = this.model
    const first = due < 0 ? 0 : Math.max(1, due - period)
    const last = expiry - period + (due < 0 || dated ? 0 : first + period - due)
    let left = quantity
    let onArrival = quantity
    for (let k = first; k <= last && k < unserved.length && left > 0; k++) {
      const taken = Math.min(left, unserved[k])
      unserved[k] -= taken
      left -= taken
      if (k < leadTime) onArrival = left
    }
    if (last < unserved.length) this.expiring += left
    if (last < leadTime || last < first) return
    this.stock += onArrival
    this.lives[this.lots] = last - leadTime + 1
    this.quantities[this.lots++] = onArrival
  }
}

export function expectedPath(model: Model): ExpectedPath {
  if (model.days) return new DayMeanPath(model.days)
  return model.dated || model.orders.every > 1 ? new DatedMeanPath(model) : new MeanPath(model)
}

/** What expires on the expected path. Mostly nothing can, which is seen without following it. */
export function expectedExpiry(model: Model): (state: State) => number {
  const path = expectedPath(model)
  if (model.days) {
    const { timeline } = model.days
    return (state) => {
      const { held, coming } = state.shelf!
      const firstEnd = Math.min(held[0]?.sellBy ?? Infinity, coming[0]?.sellBy ?? Infinity)
      return firstEnd < timeline.arrivalOf(state.period + model.orders.every) ? path.project(state).expiring : 0
    }
  }
  const periods = model.leadTime + model.orders.every - 1
  const deliveriesLast = model.shelfLife > periods && !model.dated
  return (state) => {
    if (periods === 0 || (deliveriesLast && state.expiringBy(state.period + periods - 1) === 0)) return 0
    return path.project(state).expiring
  }
}
