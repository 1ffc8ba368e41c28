import { sum } from '../../domain/statistics'
import type { Timeline } from './timeline'

/** A number of days by which a delivery comes after its due day, and the chance of that. */
export interface LatenessBin {
  days: number
  chance: number
}

/** The longest delays matter most, so bins narrow towards them, by this power. */
const NARROWING = 1.7

/**
 * Each different day cuts a projection into more steps, so past `most` of them, neighbours are merged into their mean.
 * The bins come by rising days.
 */
export function mergedBins(bins: LatenessBin[], most: number): LatenessBin[] {
  if (bins.length <= most) return bins
  const groups = Array.from({ length: most }, (): LatenessBin[] => [])
  let passed = 0
  for (const bin of bins) {
    const beyond = Math.max(0, 1 - passed - bin.chance / 2)
    groups[Math.min(most - 1, Math.floor(most * (1 - beyond ** (1 / NARROWING))))].push(bin)
    passed += bin.chance
  }
  return groups
    .filter(({ length }) => length)
    .map((group) => {
      const chance = sum(group.map((bin) => bin.chance))
      return { days: Math.round(sum(group.map((bin) => bin.days * bin.chance)) / chance), chance }
    })
}

/** How late a delivery that is due on `due`, and has not come by the end of day `waited`, may be. */
export function latenessBins(timeline: Timeline, due: number, waited: number, most: number): LatenessBin[] {
  const possible = timeline.late
    .map((late) => timeline.whenOpen(due + late) - due)
    .filter((late) => due + late > waited)
  // What is later than was thought possible is expected on the next day.
  if (!possible.length) return [{ days: timeline.whenOpen(waited + 1) - due, chance: 1 }]
  const counts = new Map<number, number>()
  for (const days of possible) counts.set(days, (counts.get(days) ?? 0) + 1)
  return mergedBins(
    [...counts].map(([days, count]) => ({ days, chance: count / possible.length })),
    most,
  )
}
