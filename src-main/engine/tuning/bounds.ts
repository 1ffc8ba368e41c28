import { netCosts, type Model } from '../model/model'
import { normalCdf, normalLoss, normalQuantile } from '../model/normal'

export interface Bounds {
  lower: number
  upper: number
}

/** Scores are kept within that of a chance of one in a million, so that a cost of 0 leaves the bounds finite. */
const WIDEST = 4.75

/** The score at which `under` per unit short and `over` per unit left balance. */
export function criticalScore(under: number, over: number): number {
  if (under + over === 0) return 0
  return Math.min(WIDEST, Math.max(-WIDEST, normalQuantile(under / (under + over))))
}

/**
 * Minimises h·E(s − 𝒟[L+1])⁺ + b/(L+1)·E(𝒟[L+1] − s)⁺ + (w − hL)/(m+L)·E(s − 𝒟[m+L])⁺, with 𝒟[k] ~ N(0, k·σ²).
 * The last weight can be negative, so the lowest point of a grid is found before the slope is solved for 0.
 */
function lowerBound(model: Model, sigma: number): number {
  const { holding, lostSale, expiry } = netCosts(model)
  const { leadTime, shelfLife } = model
  const near = sigma * Math.sqrt(leadTime + 1)
  const perishes = Number.isFinite(shelfLife)
  const far = perishes ? sigma * Math.sqrt(shelfLife + leadTime) : near
  const short = lostSale / (leadTime + 1)
  const waste = perishes ? (expiry - holding * leadTime) / (shelfLife + leadTime) : 0
  const cost = (s: number): number =>
    holding * normalLoss(-s, near) + short * normalLoss(s, near) + waste * normalLoss(-s, far)
  const slope = (s: number): number =>
    holding * normalCdf(s / near) - short * normalCdf(-s / near) + waste * normalCdf(s / far)

  const step = (WIDEST * near) / 100
  const grid = Array.from({ length: 201 }, (_, i) => (i - 100) * step)
  const lowest = grid.reduce((best, s) => (cost(s) < cost(best) ? s : best), 0)
  let [low, high] = [lowest - step, lowest + step]
  for (let i = 0; i < 50; i++) {
    const middle = (low + high) / 2
    if (slope(middle) < 0) low = middle
    else high = middle
  }
  if (!model.wholeUnits) return low
  return cost(Math.floor(low)) <= cost(Math.ceil(low)) ? Math.floor(low) : Math.ceil(low)
}

/** The paper's bounds on the safety stock, for the largest σ. They ignore batches and yield, so they only open the search. */
export function searchBounds(model: Model): { out: Bounds; pil: Bounds } {
  const sigma = Math.max(...model.sd)
  if (sigma === 0) return { out: { lower: 0, upper: 0 }, pil: { lower: 0, upper: 0 } }
  const { holding, lostSale, expiry } = netCosts(model)
  const lower = lowerBound(model, sigma)
  const upTo = (under: number, over: number): Bounds => {
    const quantile = criticalScore(under, over) * sigma * Math.sqrt(model.leadTime + 1)
    const upper = model.wholeUnits ? Math.ceil(quantile - 1e-9) : quantile
    // Adding 0 turns −0 into 0.
    return { lower: Math.min(lower, upper) + 0, upper: upper + 0 }
  }
  return {
    out: upTo(lostSale + holding * model.leadTime, holding),
    pil: upTo(lostSale, holding + expiry / model.shelfLife),
  }
}
