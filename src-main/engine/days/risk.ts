import type { DayModel } from '../model/model'
import type { Decide } from '../model/transition'
import type { EpisodeSource } from '../simulation/episodes'
import { DayRun } from './day-run'

/** Over some days: the chance of any shortage, and the units of demand that are expected to be lost. */
export interface Shortage {
  chance: number
  lost: number
}

export interface Risk {
  /** Until the next order is due, and from then until the order after it is. */
  before: Shortage
  after: Shortage
  /** The chance of a shortage in the worst calendar period, counting the days of both. */
  worst: number
  /** The first day of a shortage in each future that has one, rising. */
  firstDays: number[]
  /** The mean units that are sold from when the next order is due. */
  soldAfter: number
  /** The mean stock when the order after the next is due. */
  leftOver: number
}

/**
 * The risk of running out while the next order is the last that can help, with that order chosen by `decide`. No later
 * order arrives in those days, so this is quick enough to try many quantities.
 */
export function riskOf(days: DayModel, source: EpisodeSource, episodes: number, decide: Decide): Risk {
  const { timeline } = days
  const { first, every } = days.inCycles.orders
  const [arrival, next] = [timeline.arrivalOf(first), timeline.arrivalOf(first + every)]
  const run = new DayRun(days)
  const [before, after] = [0, 1].map((): Shortage => ({ chance: 0, lost: 0 }))
  const shortPeriods = Array<number>(timeline.periodOf(next) + 1).fill(0)
  const firstDays: number[] = []
  let lastShort = -Infinity
  let soldAfter = 0
  let leftOver = 0
  run.onShortage = (day, units) => {
    const part = day < arrival ? before : after
    if (lastShort === -Infinity) firstDays.push(day)
    if (lastShort < (day < arrival ? timeline.today : arrival)) part.chance++
    if (lastShort < timeline.edges[run.period]) shortPeriods[run.period]++
    part.lost += units
    lastShort = day
  }
  for (let i = 0; i < episodes; i++) {
    lastShort = -Infinity
    run.start(source(i))
    while (run.state.period <= first && run.state.period < timeline.reviews.length) {
      run.playToReview()
      run.review(decide)
    }
    run.playTo(arrival)
    run.shelf.clearFlows()
    run.playTo(next)
    soldAfter += run.shelf.sold
    leftOver += run.shelf.onHand
  }
  const mean = ({ chance, lost }: Shortage): Shortage => ({ chance: chance / episodes, lost: lost / episodes })
  return {
    before: mean(before),
    after: mean(after),
    worst: Math.max(...shortPeriods) / episodes,
    firstDays: firstDays.sort((a, b) => a - b),
    soldAfter: soldAfter / episodes,
    leftOver: leftOver / episodes,
  }
}
