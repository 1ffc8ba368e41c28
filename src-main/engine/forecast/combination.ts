import { METHODS } from './methods'

const SIZE = METHODS.length
const PRIOR_WEIGHTS = METHODS.map(({ priorWeight }) => priorWeight)
/** The prior weights count as this many outcomes, and as this share of however many there are. */
const PRIOR_OUTCOMES = 300
const PRIOR_SHARE = 0.1
/** The further share for a method that moves all products at once: many products in one period are little evidence. */
const COMMON_SHARE = 1
/** Huber's constant: an outcome further out than this many typical errors counts no more than one that far. */
const OUTLYING = 1.5

/** A common error counts from two standard errors, and no product adds more than this many typical errors to it. */
const CHANCE = 4
const MOST_RECENT = 8

export function dot(terms: ArrayLike<number>, weights: ArrayLike<number>): number {
  let total = 0
  for (let i = 0; i < SIZE; i++) total += terms[i] * weights[i]
  return total
}

/**
 * How to weigh the methods for a group of like products. Past demand is regressed on the methods' past terms, with a
 * penalty for leaving the prior weights (ridge regression; Hoerl and Kennard 1970).
 */
export class Combination {
  /** The normal equations, each row with its right side. */
  private readonly rows = PRIOR_WEIGHTS.map(() => new Float64Array(SIZE + 1))

  /** Recent errors of one period, and the forecasts behind them, both in each product's typical errors. */
  private readonly recent = { errors: 0, squares: 0, forecasts: 0 }

  /** The share by which the group has lately run above its smoothed levels, as far as that stands out from chance. */
  get common(): number {
    const { errors, squares, forecasts } = this.recent
    return errors * errors > CHANCE * squares ? (errors / forecasts) * (1 - (CHANCE * squares) / (errors * errors)) : 0
  }

  fadeRecent(factor: number): void {
    this.recent.errors *= factor
    this.recent.squares *= factor * factor
    this.recent.forecasts *= factor
  }

  addRecent(forecast: number, demand: number, scale: number): void {
    const error = Math.max(-MOST_RECENT, Math.min(MOST_RECENT, (demand - forecast) / scale))
    this.recent.errors += error
    this.recent.squares += error * error
    this.recent.forecasts += forecast / scale
  }

  fade(factor: number): void {
    for (const row of this.rows) row.forEach((value, i) => (row[i] = factor * value))
  }

  /** `terms` and `demand` are sums over the same periods, and `scale` a typical error of such a sum. */
  add(terms: number[], demand: number, scale: number, robust: boolean): void {
    const error = demand - dot(terms, PRIOR_WEIGHTS)
    const weight = Math.min(1, ((robust ? 1 : 4) * OUTLYING * scale) / Math.abs(error)) / (scale * scale)
    this.rows.forEach((row, i) => {
      for (let j = 0; j < SIZE; j++) row[j] += weight * terms[i] * terms[j]
      row[SIZE] += weight * terms[i] * error
    })
  }

  weights(): number[] {
    const rows = this.rows.map((row, i) =>
      row.map((value, j) =>
        i === j ? PRIOR_OUTCOMES + value * (1 + PRIOR_SHARE + (METHODS[i].movesAllProducts ? COMMON_SHARE : 0)) : value,
      ),
    )
    // The matrix is positive definite, so elimination needs no pivoting.
    rows.forEach((pivot, i) => {
      for (const row of rows) {
        const factor = row === pivot ? 0 : row[i] / pivot[i]
        for (let j = i; j <= SIZE; j++) row[j] -= factor * pivot[j]
      }
    })
    return rows.map((row, i) => PRIOR_WEIGHTS[i] + row[SIZE] / row[i])
  }
}
