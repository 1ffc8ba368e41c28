import type { Model } from '../model/model'
import { normalCdf } from '../model/normal'

/**
 * Plain paths never show the one-in-ten-thousand run of high demand that a large lost-sale cost is about. So the
 * paths are pushed upward by different amounts, up to `reach` standard deviations of the lead time's demand, and each
 * period weighs them back: a path gets the chance that the true lead-time score lies nearer to its own than to any
 * other's. Given that score the push leaves no trace, so the weighted paths have the right distribution.
 */
export function pushIntoTail(model: Model, scores: Float32Array, reach: number): Float64Array[] {
  const { horizon, leadTime } = model
  const count = scores.length / horizon
  const rho = model.scenario.demand.autocorrelation
  const even = new Float64Array(count).fill(1 / count)
  if (leadTime === 0) return new Array(horizon).fill(even)
  // For an AR(1) window with covariance Σ the score is 1ᵀΣ⁻¹ε ÷ √(1ᵀΣ⁻¹1), a standard normal.
  const norm = Math.sqrt(((1 - rho) * leadTime + 2 * rho) / (1 + rho))
  for (let i = 0; i < scores.length; i++) scores[i] += ((i % count) / (count - 1)) * (reach / norm)

  const sums = new Float64Array(count)
  const add = (t: number, sign: number): void =>
    sums.forEach((sum, path) => (sums[path] = sum + sign * scores[t * count + path]))
  const order = Array.from(sums.keys())
  for (let t = 0; t < Math.min(leadTime - 1, horizon); t++) add(t, 1)
  return Array.from({ length: Math.max(0, horizon - leadTime) }, (_, t) => {
    const last = t + leadTime - 1
    add(last, 1)
    const score = sums.map(
      (sum, path) =>
        ((1 - rho) * sum + rho * (scores[t * count + path] + scores[last * count + path])) / (1 + rho) / norm,
    )
    add(t, -1)
    if (model.varianceOver(t, leadTime) === 0) return even
    order.sort((a, b) => score[a] - score[b])
    const above = (rank: number): number =>
      rank === 0 ? 1 : rank === count ? 0 : normalCdf(-(score[order[rank - 1]] + score[order[rank]]) / 2)
    const weights = new Float64Array(count)
    order.forEach((path, rank) => (weights[path] = above(rank) - above(rank + 1)))
    return weights
  })
}
