import type { State } from '../model/state'

/** What an order placed now meets in the periods that it has to serve, and what becomes of it, in expected units. */
export interface OrderProjection {
  /** Stock for those periods without this order, with what is due in them or comes late. */
  readonly stock: number
  /** The part of it that expires unsold in them. */
  readonly olderExpiry: number
  /** Looks ahead from `state`; the other methods then answer for an order placed in it. */
  project(state: State): void
  /** Sales lost in them. */
  shortage(quantity: number): number
  /** A quick bound that `shortage(0)` never falls below. */
  readonly surelyLost: number
  /** Stock after the demand of each, added up, and that after the last, both before expiry. They follow `shortage`. */
  held(quantity: number, shortage: number): number
  leftover(quantity: number, shortage: number): number
  /** Units of this order that will expire. */
  expiry(quantity: number): number
}
