import { sum } from '../../domain/statistics'
import { usable, type Model } from './model'
import type { Lot, Stock } from './state'

/**
 * The stock of one episode, as two running totals: A, all usable arrivals, and C, all that was sold or expired.
 * Oldest-first issue makes a period C ← max(min(C + D, A), A of m − 1 periods ago), whatever the shelf life.
 * It serves where deliveries are on time and expire in the order in which they came; `DatedStock` serves elsewhere.
 */
export class Inventory implements Stock {
  period = 0
  drift = 0
  latestExpiry = 0
  readonly due: Float64Array
  delivered = 0
  arrived = 0
  sold = 0
  expired = 0

  private received = 0
  private gone = 0
  private dueInAll = 0
  private deliveredInAll = 0
  private readonly expiredBy: Float64Array
  /** The position counts what is due up to this many periods ahead. */
  private readonly reach: number
  private readonly lot: Lot = { quantity: 0, due: -1, expiry: 0, dated: false }

  constructor(private readonly model: Model) {
    this.due = new Float64Array(model.horizon)
    this.expiredBy = model.openingExpiredBy.slice()
    this.reach = model.leadTime + model.orders.every - 1
    this.reset()
  }

  reset(): void {
    const { model } = this
    this.due.set(model.openingDue)
    this.expiredBy.set(model.openingExpiredBy)
    this.received = model.openingStock
    this.period = this.drift = this.gone = this.dueInAll = this.deliveredInAll = 0
    const allExpired = model.openingExpiredBy.indexOf(model.openingStock)
    this.latestExpiry = allExpired < 0 ? Infinity : allExpired
    for (let t = 0; t < this.reach; t++) this.expect(t, model.openingDue[t] ?? 0)
  }

  get onHand(): number {
    return this.received - this.gone
  }

  get position(): number {
    return this.onHand + this.dueInAll - this.deliveredInAll
  }

  get fellDue(): number {
    return this.delivered
  }

  get onOrder(): number {
    return sum(this.due.subarray(this.period))
  }

  eachLot(until: number, visit: (lot: Lot) => void): void {
    const { lot, period, onHand, expiredBy } = this
    const { shelfLife, horizon } = this.model
    const last = shelfLife < Infinity ? period + shelfLife - 1 : this.model.lastOpeningExpiry
    let older = 0
    lot.due = -1
    for (let t = period; t <= last && older < onHand; t++) {
      const within = t === last && shelfLife < Infinity ? onHand : Math.max(0, expiredBy[t] - this.gone)
      lot.quantity = within - older
      lot.expiry = t
      if (within > older) visit(lot)
      older = Math.max(older, within)
    }
    lot.quantity = onHand - older
    lot.expiry = Infinity
    if (onHand > older) visit(lot)
    for (let t = period + 1; t < Math.min(until, horizon); t++) {
      lot.quantity = this.due[t]
      lot.due = t
      lot.expiry = t + shelfLife - 1
      if (lot.quantity > 0) visit(lot)
    }
  }

  expiringBy(period: number): number {
    if (period >= this.period + this.model.shelfLife - 1) return this.onHand
    return Math.max(0, this.expiredBy[Math.min(period, this.expiredBy.length - 1)] - this.gone)
  }

  receive(usableShare: number): void {
    const reach = this.period + this.reach
    if (reach < this.model.horizon) this.expect(reach, this.due[reach])
    this.arrived = this.delivered = 0
    this.deliver(this.due[this.period], usableShare)
  }

  /** With lead time 0 the order arrives at once, at this period's yield. */
  order(quantity: number, usableShare: number): void {
    const arrival = this.period + this.model.leadTime
    this.expect(arrival, quantity)
    if (arrival === this.period) this.deliver(quantity, usableShare)
    else this.due[arrival] += quantity
  }

  serve(demand: number): void {
    this.sold = Math.min(demand, this.onHand)
    const afterSales = Math.min(this.gone + demand, this.received)
    this.gone = Math.max(afterSales, this.expiredBy[this.period++])
    this.expired = this.gone - afterSales
  }

  private expect(arrival: number, quantity: number): void {
    if (quantity <= 0) return
    this.dueInAll += quantity
    this.latestExpiry = Math.max(this.latestExpiry, arrival + this.model.shelfLife - 1)
  }

  private deliver(quantity: number, usableShare: number): void {
    const good = usable(this.model, quantity, usableShare)
    this.deliveredInAll += quantity
    this.delivered += quantity
    this.arrived += good
    this.received += good
    const expiry = this.period + this.model.shelfLife - 1
    if (expiry < Infinity) this.expiredBy[expiry] = this.received
  }
}
