import type { Masses } from '../model/distributions'
import { largestOrderingCost, type Model } from '../model/model'

/** A level that the demand of `count` periods from `from` passes with a chance of at most `tail`. */
type Ceiling = (from: number, count: number, tail: number) => number

const NEGLIGIBLE = 1e-9

function exactCeiling({ first, chances }: Masses, tail: number): number {
  let i = chances.length - 1
  for (let above = chances[i]; i > 0 && above <= tail; above += chances[i]) i--
  return first + i
}

/** Chernoff's bound, from running sums of each period's cumulant function, so that any window takes constant time. */
function demandCeilings(model: Model): Ceiling {
  const rates = Array.from({ length: 40 }, (_, i) => 16 * 0.7 ** i)
  const cumulants = new Map(
    [...new Set(model.demand)].map((demand) => {
      const { first, chances } = demand.masses!
      const last = chances.findLastIndex((chance) => chance > 0)
      const at = (rate: number): number =>
        rate * (first + last) +
        Math.log(
          chances.subarray(0, last + 1).reduce((sum, chance, i) => sum + chance * Math.exp(rate * (i - last)), 0),
        )
      return [demand, rates.map(at)]
    }),
  )
  const sums = [rates.map(() => 0)]
  for (const demand of model.demand) sums.push(sums.at(-1)!.map((sum, r) => sum + cumulants.get(demand)![r]))
  return (from, count, tail) => {
    const to = Math.min(from + count, model.horizon)
    const chance = Math.max(NEGLIGIBLE, tail)
    if (to - from === 1) return exactCeiling(model.demand[from].masses!, chance)
    return Math.floor(
      Math.min(...rates.map((rate, r) => (sums[to][r] - sums[from][r] - Math.log(chance)) / rate)) + 1e-9,
    )
  }
}

/** Limits in usable units that no optimal order of one period passes. They are what keeps the state space small. */
export interface OrderLimits {
  /** On the order alone. */
  order: number
  /** Entry k is on the order plus the stock and orders that outlast the next k periods; any one entry may allow it. */
  positions: number[]
}

/**
 * A unit is never worth ordering if it is too unlikely to be sold within its life. Where it could as well be ordered
 * a period later, it must moreover be likely enough to sell in its period of arrival, or else be one of the K/h units
 * whose holding costs less than placing that later order (the bound of Veinott and Wagner).
 */
export function orderLimits(model: Model): OrderLimits[] {
  const { horizon, leadTime, shelfLife, warmup, batchSize } = model
  const { holding, lostSale, expiry } = model.costs
  const ceiling = demandCeilings(model)
  const share = (over: number): number => (over > 0 ? over / (over + lostSale) : 0)
  const lastExpiry =
    shelfLife <= horizon
      ? horizon
      : model.openingExpiredBy.indexOf(model.openingExpiredBy[horizon - 1]) -
        Number(!model.openingExpiredBy[horizon - 1])
  const fixed = largestOrderingCost(model)

  function limits(t: number, periods: number, tail: number, extra: number): OrderLimits {
    // The unit sells only if, for some k, demand from k periods ahead passes all that outlasts those k periods.
    const ways = 1 + Math.max(0, Math.min(leadTime + periods - 1, lastExpiry - t + 1))
    const positions = Array.from(
      { length: ways },
      (_, k) => ceiling(t + k, leadTime - k + periods, tail / ways) + extra,
    )
    return { order: ceiling(t + leadTime, periods, tail) + extra, positions }
  }

  function withinLife(t: number): OrderLimits {
    const arrival = t + leadTime
    const free = Math.max(0, warmup - arrival)
    const patience = holding > 0 ? free + Math.ceil((2 * lostSale) / holding) + 1 : Infinity
    const periods = Math.min(shelfLife, horizon - arrival, patience)
    const unsold = holding * Math.max(0, periods - free) + (periods === shelfLife && periods > free ? expiry : 0)
    return limits(t, periods, periods === patience ? 0.5 : share(unsold), 0)
  }

  function onArrival(t: number): OrderLimits {
    // With a fixed cost, a tail a tenth as large leaves each further unit at least 0.9 h dearer.
    return fixed > 0
      ? limits(t, 1, share(holding) / 10, Math.ceil(fixed / (0.9 * holding)))
      : limits(t, 1, share(holding), 0)
  }

  const periods = Array.from({ length: Math.max(0, horizon - leadTime) }, (_, t) => t)
  const postponable = model.maxYieldLoss === 0 && Number.isInteger(batchSize) && (fixed === 0 || holding > 0)
  const early = postponable ? periods.map(onArrival) : []
  // Postponing needs room under the cap in every later period.
  const lastCapped = early.findLastIndex(({ order }) => order > model.orders.most * batchSize)
  return periods.map((t) => {
    const life = withinLife(t)
    if (!postponable || t < lastCapped || t + leadTime < warmup) return life
    return early[t].order <= life.order ? early[t] : life
  })
}
