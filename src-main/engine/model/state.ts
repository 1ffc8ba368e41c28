import { Shelf } from '../days/shelf'
import type { Moment } from './forecast-view'

/** Units that are on hand or on their way. Periods count from the start of the horizon. */
export interface Lot {
  /** On hand, what is left; on its way, the face value. */
  quantity: number
  /** When it is due, which for an overdue lot has passed. -1 once it is on hand. */
  due: number
  /** The last period in which it can be sold, if it comes on time. */
  expiry: number
  /** The expiry is a date of its own, which lateness does not move. */
  dated: boolean
}

/** All that a policy may see: the present, and no draw that is still to come. */
export interface State extends Moment {
  /** Where days count: the lots with their real days. */
  readonly shelf?: Shelf
  /** Which of the extras come in this future. Read it through `outcomesOn`, which keeps back what is not yet known. */
  readonly won?: ArrayLike<number>
  readonly onHand: number
  /** Stock on hand plus what is due before the next order could arrive, at face value. */
  readonly position: number
  /** Face value of what is due in each later period. What is overdue counts as due in the next. */
  readonly due: ArrayLike<number>
  /** Last period in which the youngest stock of the position can be sold. */
  readonly latestExpiry: number
  /** Stock on hand that expires by the end of `period`. */
  expiringBy(period: number): number
  /** Visits what is on hand, and what is due before period `until`, by rising expiry. */
  eachLot(until: number, visit: (lot: Lot) => void): void
}

/** The stock of one episode. `transition` gives the order of its events. */
export interface Stock extends State {
  drift: number
  /** The present period's flows: face values that fell due and were delivered, and usable units. */
  readonly fellDue: number
  readonly delivered: number
  readonly arrived: number
  readonly sold: number
  readonly expired: number
  /** Face value of all that is still to come. */
  readonly onOrder: number
  reset(): void
  receive(usableShare: number, late: number): void
  order(quantity: number, usableShare: number, late: number): void
  serve(demand: number): void
}
