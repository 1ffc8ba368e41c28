import type { Scenario } from '../contract/scenario'

/** Periods for which a new delivery can be sold; infinite where nothing expires. */
export function saleableLife({ shelfLife, minRemainingLife = 0 }: Scenario['supply']): number {
  return (shelfLife ?? Infinity) - minRemainingLife
}

/** The first period in which an order can arrive. */
export function firstArrival({ nextOrderIn = 0, leadTime }: Scenario['supply']): number {
  return nextOrderIn + leadTime
}

/** Forecast demand, after the warm-up, that comes before the first order can and that opening stock and orders miss. */
export function unreachableDemand({ demand, supply, opening, warmup }: Scenario): number {
  const life = saleableLife(supply)
  const lots = [
    ...opening.stock.map((lot) => ({ left: lot.quantity, from: 0, until: lot.periodsLeft ?? life })),
    ...opening.orders.map(({ quantity, arrivesIn, periodsLeft }) => {
      return { left: quantity, from: arrivesIn, until: arrivesIn + (periodsLeft ?? life) }
    }),
  ].sort((a, b) => a.until - b.until || 0)
  let lost = 0
  demand.forecast.slice(0, firstArrival(supply)).forEach((mean, t) => {
    let unserved = mean
    for (const lot of lots) {
      const sold = lot.from <= t && t < lot.until ? Math.min(unserved, lot.left) : 0
      lot.left -= sold
      unserved -= sold
    }
    if (t >= warmup && unserved > 1e-9 * mean) lost += unserved
  })
  return lost
}
