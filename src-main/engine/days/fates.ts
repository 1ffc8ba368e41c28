import type { LotFate } from '../../contract/comparison'
import type { DayModel } from '../model/model'
import type { EpisodeSource } from '../simulation/episodes'
import { DayRun } from './day-run'

export type Fate = Pick<LotFate, 'expectedExpired' | 'expiryChance' | 'expectedLeftOver'>

/**
 * What becomes of each lot, each open order and today's order of `batches`, by their `id`, however late they expire.
 * Later orders are left out: they are fresher, and so are sold after these. The episodes cover the whole horizon.
 */
export function fatesByDay(days: DayModel, source: EpisodeSource, episodes: number, batches: number): Fate[] {
  const { timeline, calendar } = days
  const run = new DayRun(days)
  const { shelf } = run
  const sums = Array.from({ length: timeline.firstOrderId + 1 }, () => ({ expired: 0, futures: 0, left: 0 }))
  shelf.onExpiry = ({ id, quantity }) => {
    if (id >= sums.length) return
    sums[id].expired += quantity
    sums[id].futures++
  }
  for (let i = 0; i < episodes; i++) {
    run.start(source(i))
    shelf.receive(run)
    if (timeline.reviews.length) run.review(() => batches)
    while (run.period < calendar.horizon && shelf.held.length + shelf.coming.length > 0)
      run.playTo(timeline.edges[run.period + 1])
    for (const { id, quantity } of shelf.held) if (id < sums.length) sums[id].left += quantity
  }
  const ends = calendar.horizon === calendar.periods
  return sums.map(({ expired, futures, left }) => ({
    expectedExpired: expired / episodes,
    expiryChance: futures / episodes,
    ...(ends && left > 0 ? { expectedLeftOver: left / episodes } : {}),
  }))
}
