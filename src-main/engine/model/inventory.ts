import { usable, type Model } from './model'

/** All that a policy may see: the present, and no draw that is still to come. */
export interface State {
  readonly period: number
  readonly onHand: number
  /** Stock on hand plus orders due within the lead time, at face value. */
  readonly position: number
  /** Face value of what is due in each later period. */
  readonly due: ArrayLike<number>
  /** Last period in which the youngest stock, on hand or due within the lead time, can be sold. */
  readonly latestExpiry: number
  /** Stock on hand that expires by the end of `period`. */
  expiringBy(period: number): number
}

/**
 * The stock of one episode, as two running totals: A, all usable arrivals, and C, all that was sold or expired.
 * Oldest-first issue makes a period C ← max(min(C + D, A), A of m − 1 periods ago), whatever the shelf life.
 * `transition` gives the order of events.
 */
export class Inventory implements State {
  period = 0
  latestExpiry = 0
  readonly due: Float64Array
  /** The present period's flows. */
  arrived = 0
  sold = 0
  expired = 0

  private received = 0
  private gone = 0
  private dueInAll = 0
  private deliveredInAll = 0
  private readonly expiredBy: Float64Array

  constructor(private readonly model: Model) {
    this.due = new Float64Array(model.horizon)
    this.expiredBy = model.openingExpiredBy.slice()
    this.reset()
  }

  reset(): void {
    const { model } = this
    this.due.set(model.openingDue)
    this.expiredBy.set(model.openingExpiredBy)
    this.received = model.openingStock
    this.period = this.gone = this.dueInAll = this.deliveredInAll = 0
    const allExpired = model.openingExpiredBy.indexOf(model.openingStock)
    this.latestExpiry = allExpired < 0 ? Infinity : allExpired
    for (let t = 0; t < model.leadTime; t++) this.expect(t, model.openingDue[t] ?? 0)
  }

  get onHand(): number {
    return this.received - this.gone
  }

  get position(): number {
    return this.onHand + this.dueInAll - this.deliveredInAll
  }

  expiringBy(period: number): number {
    if (period >= this.period + this.model.shelfLife - 1) return this.onHand
    return Math.max(0, this.expiredBy[Math.min(period, this.expiredBy.length - 1)] - this.gone)
  }

  receive(usableShare: number): void {
    const reach = this.period + this.model.leadTime
    if (reach < this.model.horizon) this.expect(reach, this.due[reach])
    this.arrived = 0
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
    this.latestExpiry = arrival + this.model.shelfLife - 1
  }

  private deliver(quantity: number, usableShare: number): void {
    const good = usable(this.model, quantity, usableShare)
    this.deliveredInAll += quantity
    this.arrived += good
    this.received += good
    const expiry = this.period + this.model.shelfLife - 1
    if (expiry < Infinity) this.expiredBy[expiry] = this.received
  }
}
