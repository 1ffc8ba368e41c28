import { largestOrderingCost, type Model } from '../model/model'
import { normalQuantile } from '../model/normal'
import { demandCeilings } from './ceilings'

/** Limits in usable units that no optimal order of one period passes. They are what keeps the state space small. */
export interface OrderLimits {
  /** On the order alone. */
  order: number
  /**
   * On the order plus the stock and orders that outlast the next k periods, for each k below `ways`. Any one of them
   * may allow the order, and the first is the largest.
   */
  position(k: number): number
  ways: number
}

/** Batches up to which an order may be filled with useless units: to reach the minimum, or a lower cost of placing it. */
export function paddedSize({ orders, costs: { byBatches } }: Model): number {
  return Math.max(
    orders.least,
    byBatches.findLastIndex((cost, n) => cost < byBatches[n - 1]),
  )
}

/** Units that the limit on period t's order surely allows. This needs no list of demand's chances. */
export function leastLimit({ demand, leadTime, costs }: Model, t: number): number {
  const { mean, at } = demand[t + leadTime]
  const over = costs.holding + costs.expiry
  const tail = Math.max(0.5, over > 0 ? over / (over + costs.lostSale) : 0)
  // A limit over several periods is above their mean, and one over a single period is its quantile.
  return tail < 1 ? Math.floor(Math.min(mean, at(-normalQuantile(tail) - 0.01))) : 0
}

/**
 * By period, where an order can be placed. A unit is never worth ordering if it is too unlikely to be sold within its
 * life. Where it could as well be ordered next time, it must moreover be likely enough to sell before that order would
 * arrive, or else be one of the K/h units whose holding costs less than placing it (the bound of Veinott and Wagner).
 */
export function orderLimits(model: Model): (OrderLimits | undefined)[] {
  const { horizon, leadTime, shelfLife, batchSize, orders } = model
  const { holding, lostSale, expiry } = model.costs
  const ceiling = demandCeilings(model)
  const share = (over: number): number => (over > 0 ? over / (over + lostSale) : 0)
  const lastExpiry =
    shelfLife <= horizon
      ? horizon
      : model.openingExpiredBy.indexOf(model.openingExpiredBy[horizon - 1]) -
        Number(!model.openingExpiredBy[horizon - 1])
  const fixed = largestOrderingCost(model)
  // To split an order, both the part that stays and the part that is put off must be of a size that is allowed.
  const unsplittable = 2 * (paddedSize(model) - 1) * batchSize

  function limits(t: number, periods: number, tail: number, extra: number): OrderLimits {
    // The unit sells only if, for some k, demand from k periods ahead passes all that outlasts those k periods.
    const ways = 1 + Math.max(0, Math.min(leadTime + periods - 1, lastExpiry - t + 1))
    const position = (k: number): number => ceiling(t + k, leadTime - k + periods, tail / ways) + extra
    return { order: ceiling(t + leadTime, periods, tail) + extra, position, ways }
  }

  function withinLife(t: number): OrderLimits {
    const patience = holding > 0 ? Math.ceil((2 * lostSale) / holding) + 1 : Infinity
    const periods = Math.min(shelfLife, horizon - t - leadTime, patience)
    const unsold = holding * periods + (periods === shelfLife ? expiry : 0)
    return limits(t, periods, periods === patience ? 0.5 : share(unsold), 0)
  }

  function untilNext(t: number): OrderLimits {
    const periods = Math.min(orders.every, shelfLife, horizon - t - leadTime)
    const held = holding * periods
    // With a fixed cost, a tail a tenth as large leaves each further unit at least 0.9 of its holding dearer.
    return fixed > 0
      ? limits(t, periods, share(held) / 10, Math.ceil(fixed / (0.9 * held)) + unsplittable)
      : limits(t, periods, share(held), unsplittable)
  }

  const open = Array.from({ length: horizon }, (_, t) => orders.isOpen(t))
  const postponable = model.maxYieldLoss === 0 && Number.isInteger(batchSize) && (fixed === 0 || holding > 0)
  const early = open.map((isOpen, t) => (isOpen && postponable ? untilNext(t) : undefined))
  // Postponing needs room under the largest order in every later period.
  const lastFull = early.findLastIndex((limit) => limit && limit.order > orders.most * batchSize)
  return open.map((isOpen, t) => {
    if (!isOpen) return undefined
    const [life, soon] = [withinLife(t), early[t]]
    return soon && t >= lastFull && soon.order <= life.order ? soon : life
  })
}
