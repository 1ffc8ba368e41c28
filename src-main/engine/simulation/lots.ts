import type { LotFate } from '../../contract/comparison'
import { fatesByDay } from '../days/fates'
import { DatedStock } from '../model/dated-stock'
import type { Model } from '../model/model'
import { transition, type Decide } from '../model/transition'
import { drawEpisodes } from './episodes'

/**
 * What becomes of each opening lot, even after the forecast where the product goes on. A policy changes that only for
 * a lot that outlasts its deliveries, which are then sold first.
 */
export function lotFates(model: Model, decide: Decide, seed: number, episodes: number): LotFate[] {
  const { stock: opening } = model.scenario.opening
  if (model.days) {
    const fates = fatesByDay(model.days, drawEpisodes(model, seed, 'evaluation', model.horizon), episodes, 0)
    return opening.map((lot, id) => ({ ...lot, ...fates[id] }))
  }
  const lives = opening.map(({ periodsLeft }) => periodsLeft ?? model.shelfLife)
  const longest = lives.reduce((most, life) => Math.max(most, life), 0)
  const periods = Math.min(model.horizon, longest)
  const source = drawEpisodes(model, seed, 'evaluation', periods)
  const stock = new DatedStock(model)
  const ordering: Decide = longest > model.shelfLife ? decide : () => 0
  const ends = model.horizon === model.periods
  const sums = opening.map(() => ({ expired: 0, expiring: 0, left: 0 }))
  for (let i = 0; i < episodes && periods > 0; i++) {
    const { demand, yields, late } = source(i)
    stock.reset()
    for (let t = 0; t < periods && stock.holdsOpeningStock; t++)
      transition(model, stock, ordering, demand[t], yields[t], late?.[t] ?? 0)
    sums.forEach((sum, lot) => {
      sum.expired += stock.openingExpired[lot]
      sum.left += stock.leftOf(lot)
      if (stock.openingExpired[lot] > 1e-9 * opening[lot].quantity) sum.expiring++
    })
  }
  return opening.map((lot, i) => ({
    ...lot,
    expectedExpired: sums[i].expired / episodes,
    expiryChance: sums[i].expiring / episodes,
    ...(ends && sums[i].left > 0 ? { expectedLeftOver: sums[i].left / episodes } : {}),
  }))
}
