import type { Model } from '../model/model'
import { drawEpisodes, keepEpisodes } from '../simulation/episodes'
import { Simulator, totalCost } from '../simulation/simulator'
import { type Decide } from '../model/transition'
import { ratio } from '../../domain/statistics'

export interface Score {
  cost: number
  fillRate: number
  /** The fill rate less a margin for chance, so that a floor met here is met on other episodes too. */
  safeFillRate: number
}

/** Standard errors in that margin: the tuning and the reported episodes both vary. */
const MARGIN = 2.5

/** About the same number of simulated periods on any horizon, and twice as many to place a floor. */
export function defaultTuningEpisodes(model: Model): number {
  const episodes = Math.min(15_000, Math.max(40, Math.round(150_000 / model.horizon)))
  return model.scenario.minFillRate ? 2 * episodes : episodes
}

/** Scores policies on one set of tuning episodes. */
export function createScorer(model: Model, seed: number, episodes: number): (decide: Decide) => Score {
  const source = keepEpisodes(drawEpisodes(model, seed, 'tuning'), model.horizon)
  const simulator = new Simulator(model)
  return (decide) => {
    let [cost, demanded, lost, lostSquares] = [0, 0, 0, 0]
    for (let i = 0; i < episodes; i++) {
      const totals = simulator.run(decide, source(i))
      cost += totalCost(totals)
      demanded += totals.demanded
      lost += totals.lost
      lostSquares += totals.lost ** 2
    }
    const lostError = Math.sqrt(Math.max(0, lostSquares - lost ** 2 / episodes))
    return {
      cost: cost / episodes,
      fillRate: 1 - ratio(lost, demanded),
      safeFillRate: 1 - ratio(lost + MARGIN * lostError, demanded),
    }
  }
}
