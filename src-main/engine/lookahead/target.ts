import { chanceOfUnlikely } from '../days/extra-paths'
import type { Model } from '../model/model'
import type { State } from '../model/state'
import type { OrderProjection } from '../projection/order-projection'

/**
 * A target is not chased with units whose chance of being needed is under this share of the loss that it allows. Only
 * a product that hardly ever sells gets that far, and it would otherwise be stocked for years.
 */
export const LEAST_CHANCE = 0.2
/** The search ends within this share of the order. */
const PRECISION = 2e-3
/** More units than any demand. */
const UNLIMITED = 1e30

/**
 * Raises the cheapest order until at most `mostLost` of the demand that it has to serve is lost, whatever that costs.
 * Demand that no order could serve is left aside. `projection` is on `state`.
 */
export function orderForTarget(
  model: Model,
  projection: OrderProjection,
  state: State,
  cheapest: number,
  mostLost: number,
): number {
  const { orders, batchSize, leadTime, view } = model
  const lostWith = (batches: number): number => projection.shortage(batches * batchSize)
  const demand = view.over(state, leadTime, orders.every)
  if (cheapest >= orders.most || lostWith(cheapest) <= mostLost * demand) return cheapest
  const allowed = mostLost * demand + projection.shortage(UNLIMITED)
  const step = Math.max(mostLost * demand, model.wholeUnits ? 1 : 1e-9)
  const leastChance = LEAST_CHANCE * mostLost + (model.days ? chanceOfUnlikely(model.days, state) : 0)
  const isEnough = (batches: number): boolean => {
    const lost = lostWith(batches)
    if (lost <= allowed) return true
    return lost - projection.shortage(batches * batchSize + step) < leastChance * step * model.meanYield
  }
  if (isEnough(cheapest)) return cheapest

  let low = cheapest
  let stride = Math.max(1, Math.ceil((lostWith(low) - allowed) / batchSize))
  for (; low + stride < orders.most && !isEnough(low + stride); stride *= 2) low += stride
  let high = low + stride
  while (high - low > Math.max(1, PRECISION * high)) {
    const middle = Math.floor((low + high) / 2)
    if (isEnough(middle)) high = middle
    else low = middle
  }
  const batches = orders.nearest(high)
  if (cheapest > 0 || batches === high) return batches
  // At the end of a product's life, a minimum order is not placed for a few units that the target can spare.
  const remaining = view.over(state, leadTime, model.horizon)
  return remaining <= mostLost * model.forecastOver(0, model.horizon) ? 0 : batches
}
