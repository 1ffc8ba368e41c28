import type { Model } from '../model/model'
import { Random, type Stream } from '../model/random'

/** One future: each period's demand, and the usable share of its delivery. */
export interface Episode {
  demand: Float64Array
  yields: Float64Array
  /** The first delivery due in or after this period never arrives. */
  lostDeliveryFrom?: number
}

/** Episodes by number. The episode that it gives is valid until the next call. */
export type EpisodeSource = (index: number) => Episode

export function drawEpisodes(model: Model, seed: number, stream: Stream): EpisodeSource {
  const { horizon, maxYieldLoss } = model
  const rho = model.scenario.demand.autocorrelation
  const fresh = Math.sqrt(1 - rho * rho)
  const episode = { demand: new Float64Array(horizon), yields: new Float64Array(horizon).fill(1) }
  return (index) => {
    const demandDraws = new Random(seed, stream, index, 0)
    let score = demandDraws.normal()
    for (let t = 0; t < horizon; t++) {
      episode.demand[t] = model.demand[t].at(score)
      score = rho * score + fresh * demandDraws.normal()
    }
    if (maxYieldLoss > 0) {
      const yieldDraws = new Random(seed, stream, index, 1)
      for (let t = 0; t < horizon; t++) episode.yields[t] = 1 - yieldDraws.uniform() * maxYieldLoss
    }
    return episode
  }
}

const MOST_KEPT_PERIODS = 2_000_000

/** For a search that meets the same episodes many times. What does not fit in a fixed memory is drawn again. */
export function keepEpisodes(source: EpisodeSource, horizon: number): EpisodeSource {
  const kept: Episode[] = []
  return (index) => {
    if (index * (horizon + 50) > MOST_KEPT_PERIODS) return source(index)
    if (!kept[index]) {
      const { demand, yields } = source(index)
      kept[index] = { demand: demand.slice(), yields: yields.slice() }
    }
    return kept[index]
  }
}
