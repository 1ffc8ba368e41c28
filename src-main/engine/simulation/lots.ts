import type { LotOutlook } from '../../contract/comparison'
import { lotLife, type Model } from '../model/model'
import type { EpisodeSource } from './episodes'

/** What becomes of each opening lot. They are sold before any delivery, so no policy changes it. */
export function lotOutlook(model: Model, source: EpisodeSource, episodes: number): LotOutlook[] {
  const lots = model.scenario.opening.stock.map((lot) => ({ ...lot, expectedExpired: 0, expiryChance: 0 }))
  const dated = lots
    .map((lot) => ({ lot, life: lotLife(model.scenario, lot.periodsLeft) }))
    .filter(({ life }) => life <= model.horizon)
    .sort((a, b) => a.life - b.life)
  if (!dated.length) return lots
  for (let i = 0; i < episodes; i++) {
    const { demand } = source(i)
    let [period, unserved] = [0, 0]
    for (const { lot, life } of dated) {
      while (period < life) unserved += demand[period++]
      const sold = Math.min(unserved, lot.quantity)
      unserved -= sold
      lot.expectedExpired += lot.quantity - sold
      if (sold < lot.quantity * (1 - 1e-9)) lot.expiryChance++
    }
  }
  return lots.map((lot) => ({
    ...lot,
    expectedExpired: lot.expectedExpired / episodes,
    expiryChance: lot.expiryChance / episodes,
  }))
}
