import { netCosts, type Model } from '../model/model'
import { normalCdf } from '../model/normal'
import { criticalScore } from '../tuning/bounds'

/** How far each quarter of the paths is pushed, as a share of the reach. */
const PUSHES = [0, 0, 0.5, 1]
/** Paths with neighbouring scores whose weights are set right together. */
const GROUP = 4

export const pushOf = (path: number, count: number): number => PUSHES[Math.floor((path * PUSHES.length) / count)]

/** Likelihood ratios, scaled so that each group of neighbours has exactly the chance of its stretch of scores. */
export function weightsFor(scores: Float64Array, reach: number): Float64Array {
  const weights = scores.map(
    (score) => 1 / PUSHES.reduce((sum, push) => sum + Math.exp(push * reach * (score - (push * reach) / 2)), 0),
  )
  const order = Array.from(scores.keys()).sort((a, b) => scores[a] - scores[b])
  const above = (rank: number): number =>
    rank === 0 ? 1 : rank === order.length ? 0 : normalCdf(-(scores[order[rank - 1]] + scores[order[rank]]) / 2)
  for (let rank = 0; rank < order.length; rank += GROUP) {
    const group = order.slice(rank, rank + GROUP)
    const factor = (above(rank) - above(rank + GROUP)) / group.reduce((sum, path) => sum + weights[path], 0)
    for (const path of group) weights[path] *= factor
  }
  return weights
}

/** The score of the demand at which an order's costs balance: where paths are most needed. */
export function tailReach(model: Model): number {
  const { holding, lostSale, expiry } = netCosts(model)
  return Math.max(criticalScore(lostSale, holding + expiry / model.shelfLife), model.scenario.minFillRate ? 3 : 1)
}

/**
 * Plain paths never show the one-in-ten-thousand run of high demand that a large lost-sale cost is about. So half of
 * them are pushed upward, by up to `reach` standard deviations of the lead time's demand (importance sampling). This
 * changes `scores`, and gives the weights that undo the push for an order placed in each period.
 */
export function pushIntoTail(
  model: Pick<Model, 'horizon' | 'leadTime' | 'varianceOver'>,
  scores: Float32Array,
  reach: number,
  rho: number,
): Float64Array[] {
  const { horizon, leadTime } = model
  const count = scores.length / horizon
  const even = new Float64Array(count).fill(1 / count)
  if (leadTime === 0 || reach === 0) return new Array(horizon).fill(even)
  // For an AR(1) window with covariance Σ, all trace of the push is in 1ᵀΣ⁻¹ε ÷ √(1ᵀΣ⁻¹1), a standard normal.
  const norm = Math.sqrt(((1 - rho) * leadTime + 2 * rho) / (1 + rho))
  for (let i = 0; i < scores.length; i++) scores[i] += (pushOf(i % count, count) * reach) / norm

  const sums = new Float64Array(count)
  const add = (t: number, sign: number): void =>
    sums.forEach((sum, path) => (sums[path] = sum + sign * scores[t * count + path]))
  for (let t = 0; t < Math.min(leadTime - 1, horizon); t++) add(t, 1)
  return Array.from({ length: Math.max(0, horizon - leadTime) }, (_, t) => {
    const last = t + leadTime - 1
    add(last, 1)
    const window = sums.map(
      (sum, path) =>
        ((1 - rho) * sum + rho * (scores[t * count + path] + scores[last * count + path])) / (1 + rho) / norm,
    )
    add(t, -1)
    return model.varianceOver(t, leadTime) === 0 ? even : weightsFor(window, reach)
  })
}
