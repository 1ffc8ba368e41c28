import type { Inventory, State } from './inventory'
import type { Model } from './model'

/** Batches to order now. It is asked only in periods in which an order may be placed. */
export type Decide = (state: State) => number

/**
 * One period, with its chance as arguments. Gives the batches ordered.
 *
 * 1. What is due arrives, and `usableShare` of it is good.
 * 2. The policy orders, within the rules. Without a lead time the order arrives at once.
 * 3. `demand` is served from the stock that expires first, and the rest of it is lost.
 * 4. Stock at the end of its life expires.
 *
 * `MeanPath`, the kernels and the exact solver are faster copies of this, and are tested against it.
 */
export function transition(
  model: Model,
  stock: Inventory,
  decide: Decide,
  demand: number,
  usableShare: number,
): number {
  stock.receive(usableShare)
  const wanted = model.orders.isOpen(stock.period) ? decide(stock) : 0
  const batches = wanted > 0 ? model.orders.nearest(Math.ceil(wanted)) : 0
  if (batches > 0) stock.order(batches * model.batchSize, usableShare)
  stock.serve(demand)
  return batches
}
