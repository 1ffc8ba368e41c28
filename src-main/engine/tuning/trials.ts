import { estimate } from '../../domain/statistics'
import { onCalendar, type Model } from '../model/model'
import type { Decide } from '../model/transition'
import { drawEpisodes, keepEpisodes } from '../simulation/episodes'
import { firstSureArrival, Service } from '../simulation/service'
import { Simulator, totalCost } from '../simulation/simulator'

export interface Score {
  cost: number
  fillRate: number
  /** The fill rate less a margin for chance, so that a floor met here is met on other episodes too. */
  safeFillRate: number
}

/** Standard errors in that margin, of the difference between the tuning and the reported episodes. */
const MARGIN = 2.5
/** A quick look at few episodes is no reason to hold more stock. */
const FEWEST_REPORTED = 1000
/** Where the loss before the first arrival takes this much of what the target allows, no stock can make up for it. */
const SPENT_ALLOWANCE = 0.8

/** A trial is set against the best after each such share of its episodes, or after the fewest if that is more. */
const LOOKS = { share: 0.2, fewest: 100 }
/** It ends if it costs more so far, and a gain of this share of the cost lies so many standard errors away. */
const HOPELESS = { gain: 0.001, errors: 3 }

/** A trial by episode: each one's cost, and all that was lost through it. */
interface Course {
  costs: Float64Array
  lost: Float64Array
}

/** The score of a trial that will not beat the best: that of the best, moved as they differ in `count` episodes. */
function scoreIfBeaten(own: Course, best: Course & { score: Score }, count: number): Score | undefined {
  const { mean, sd } = estimate(own.costs.subarray(0, count).map((cost, i) => cost - best.costs[i]))
  const size = Math.abs(best.score.cost)
  if (mean <= Math.max(1e-9 * size, (HOPELESS.errors * sd) / Math.sqrt(count) - HOPELESS.gain * size)) return undefined
  const lostMore = own.lost[count - 1] / best.lost[count - 1]
  // Where either has lost nothing yet, these episodes cannot tell how their losses compare.
  if (!(lostMore > 0 && lostMore < Infinity)) return undefined
  const fillRate = Math.max(0, 1 - (1 - best.score.fillRate) * lostMore)
  return { cost: best.score.cost + mean, fillRate, safeFillRate: fillRate }
}

/** About the same number of simulated periods on any horizon, and twice as many to place a floor. */
export function defaultTuningEpisodes(model: Model): number {
  const episodes = Math.min(15_000, Math.max(40, Math.round(150_000 / model.horizon)))
  return model.scenario.minFillRate ? 2 * episodes : episodes
}

/** Whether the loss that no order can prevent puts the fill-rate target out of reach. */
export function isOutOfReach(floor: number, lostBefore: number, demand: number): boolean {
  return lostBefore > SPENT_ALLOWANCE * (1 - floor) * demand
}

/**
 * Scores policies on one set of tuning episodes. The cost counts every period that an order can affect, so that none
 * gains by neglecting a long warm-up or the time after the forecast. The fill rate is that which will be reported;
 * where the first periods spoil it whatever is ordered, it is that of the periods that orders reach. A
 * trial ends early if it will not beat an earlier one that meets the target.
 */
export function createScorer(
  given: Model,
  seed: number,
  episodes: number,
  reported: number,
): (decide: Decide) => Score {
  const model = onCalendar(given)
  const { warmup, periods, horizon, scenario } = model
  const source = keepEpisodes(drawEpisodes(model, seed, 'tuning'), horizon)
  const firstArrival = Math.min(horizon, model.orders.first + model.leadTime)
  const simulator = new Simulator(model, Math.min(warmup, firstArrival))
  const from = Math.max(warmup, firstArrival)
  const to = from < periods ? periods : horizon
  const sure = Math.max(from, Math.min(horizon, firstSureArrival(model)))
  const looked = Math.max(LOOKS.fewest, Math.ceil(LOOKS.share * episodes))
  let best: (Course & { score: Score }) | undefined
  return (decide) => {
    const course = { costs: new Float64Array(episodes), lost: new Float64Array(episodes) }
    const [whole, reached] = [new Service(), new Service()]
    let [cost, lostEarly] = [0, 0]
    for (let i = 0; i < episodes; i++) {
      const beaten = i > 0 && i % looked === 0 && best && scoreIfBeaten(course, best, i)
      if (beaten) return beaten
      const totals = simulator.run(decide, source(i))
      cost += totalCost(totals)
      const all = warmup <= firstArrival && to === horizon ? totals : simulator.totals(warmup, to)
      const early = simulator.totals(warmup, from)
      const unsure = sure > from ? simulator.totals(warmup, sure) : early
      lostEarly += early.lost
      whole.add(all.demanded, all.lost)
      reached.add(all.demanded - unsure.demanded, all.lost - unsure.lost)
      course.costs[i] = totalCost(totals)
      course.lost[i] = (from >= periods ? reached : whole).lost
    }
    const floor = scenario.minFillRate
    const spoilt = from >= periods || (floor && isOutOfReach(floor, lostEarly, whole.demanded))
    const service = spoilt ? reached : whole
    const error = Math.hypot(
      service.standardError(episodes),
      service.standardError(Math.max(FEWEST_REPORTED, reported)),
    )
    const score = { cost: cost / episodes, fillRate: service.fillRate, safeFillRate: service.fillRate - MARGIN * error }
    if (score.safeFillRate >= (floor ?? -Infinity) && (!best || score.cost < best.score.cost))
      best = { ...course, score }
    return score
  }
}
