import type { Model } from './model'
import type { State, Stock } from './state'

/** Batches to order now. It is asked only in periods in which an order may be placed. */
export type Decide = (state: State) => number

/**
 * One period, with its chance as arguments. Gives the batches ordered.
 *
 * 1. What is due now is put off by `late` periods. Of what comes now, `usableShare` is good.
 * 2. The policy orders, within the rules. Without a lead time the order is due at once.
 * 3. `demand` is served from the stock that expires first, and the rest of it is lost. The forecast is revised.
 * 4. Stock at the end of its life expires.
 *
 * The mean paths, the kernels and the exact solver are faster copies of this, and are tested against it.
 */
export function transition(
  model: Model,
  stock: Stock,
  decide: Decide,
  demand: number,
  usableShare: number,
  late: number,
): number {
  stock.receive(usableShare, late)
  const wanted = model.orders.isOpen(stock.period) ? decide(stock) : 0
  const batches = wanted > 0 ? model.orders.nearest(Math.ceil(wanted)) : 0
  if (batches > 0) stock.order(batches * model.batchSize, usableShare, late)
  stock.drift = model.view.revise(stock.period, stock.drift, demand)
  stock.serve(demand)
  return batches
}
