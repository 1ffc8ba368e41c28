import type { State } from '../model/state'
import type { Model } from '../model/model'
import { normalQuantile } from '../model/normal'
import type { Random } from '../model/random'
import { latticeStrata } from './lattice'

/** Paths in a block of the projection kernel. */
export const BLOCK = 16

/** Where the demand of `path` in `period` lies among the kernel's paths; its usable share lies BLOCK further on. */
export function pathIndex(horizon: number, path: number, period: number): number {
  return (Math.floor(path / BLOCK) * horizon + period) * 2 * BLOCK + (path % BLOCK)
}

/** Standard normal scores by period, then path. Each period has one draw from each of `count` equal strata. */
export function stratifiedScores(
  model: Model,
  count: number,
  random: Random,
  rho: number = model.scenario.demand.autocorrelation,
): Float32Array {
  const fresh = Math.sqrt(1 - rho * rho)
  const strata = Float64Array.from({ length: count }, (_, i) => normalQuantile((i + 0.5) / count))
  const nextStrata = latticeStrata(count, random)
  const scores = new Float32Array(model.horizon * count)
  for (let t = 0, i = 0; t < model.horizon; t++) {
    const order = nextStrata()
    for (let path = 0; path < count; path++, i++)
      scores[i] = t ? rho * scores[i - count] + fresh * strata[order[path]] : strata[order[path]]
  }
  return scores
}

/** `count` usable shares of a delivery, one from each of as many equal strata. */
export function stratifiedShares(model: Model, count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, i) => 1 - ((i + 0.5) / count) * model.maxYieldLoss)
}

/** Whether a kernel has to round deliveries to whole units. */
export function needsRounding(model: Model): boolean {
  const quantities = [model.batchSize, ...model.scenario.opening.orders.map(({ quantity }) => quantity)]
  return model.wholeUnits && (model.maxYieldLoss > 0 || !quantities.every(Number.isInteger))
}

/** Writes what a kernel starts from: the stock on hand, and then what is due in each period of the lead time. */
export function writeDue(state: State, leadTime: number, due: Float32Array): void {
  due[0] = state.onHand
  for (let k = 1; k <= leadTime; k++) due[k] = state.due[state.period + k]
}

/** Writes the demands of `scores`, with stratified yields, in the kernel's layout. */
export function writePaths(model: Model, scores: Float32Array, random: Random, paths: Float32Array): void {
  const count = scores.length / model.horizon
  const shares = stratifiedShares(model, count)
  for (let t = 0; t < model.horizon; t++) {
    random.shuffle(shares)
    for (let path = 0; path < count; path++) {
      const at = pathIndex(model.horizon, path, t)
      paths[at] = model.demand[t].at(scores[t * count + path])
      paths[at + BLOCK] = shares[path]
    }
  }
}
