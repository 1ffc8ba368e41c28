import type { State } from '../model/state'

/** What each unit costs the policy, with the unit cost moved as in Lemma 1 of the paper. */
export interface Prices {
  holding: number
  shortage: number
  expiry: number
  /** For each unit ordered: the purchase of what yield then destroys. */
  scrap: number
}

/** What an order costs besides placing it and the periods that it has to serve: its expiry, and all later periods. */
export interface LaterPeriods {
  /**
   * Turns to a state that the projection has just projected, where the revised forecast is `level` times the first. Gives
   * about the best order above zero, from which the search over the true costs starts.
   */
  enter(state: State, level: number): number
  /** For an order that leaves `shortage` units lost. Only differences matter, and it is never below 0. */
  costOf(batches: number, shortage: number): number
}
