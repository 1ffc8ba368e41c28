import { percentile, sum } from '../../domain/statistics'
import { Random } from '../model/random'
import { unitStudent } from '../model/student'

const TAILS = [2.5, 3, 4, 6, 12, 40]
/** Orders are set by the upper tail, so that is where the model has to be right. Further out, outcomes are too few. */
const QUANTILES = [0.6, 0.8, 0.9, 0.95, 0.98]
const [LOWEST, STEP, BINS] = [-2, 0.05, 640]
const DRAWS = 12_000
const MOST_PERIODS = 14
/** What holds before anything is known, and the independent outcomes that it counts as. */
const PRIOR: Fit = { factor: 1.4, tails: 4 }
const PRIOR_OUTCOMES = 15

/** `factor` turns the expected size of an error into the model's deviation. */
interface Fit {
  factor: number
  tails: number
}

/** Σ (1 + share · later periods)²: the variance of a sum of `span` periods, in variances of one (Graves 1999). */
export function sumVariance(share: number, span: number): number {
  return span * (1 + share * (span - 1) + (share * share * (span - 1) * (2 * span - 1)) / 6)
}

/** The share of a surprise that lasts, if a sum's variance is `ratio` times one period's: the root of `sumVariance`. */
export function shareFor(ratio: number, span: number): number {
  const [a, b, c] = [((span - 1) * (2 * span - 1)) / 6, span - 1, 1 - ratio / span]
  return c < 0 ? (Math.sqrt(b * b - 4 * a * c) - b) / (2 * a) : 0
}

/** The lasting share and the error of one period that are usual among the products. */
export interface Shape {
  share: number
  error: number
}

const draws = new Map<number, Float32Array>()
const quantilesOf = new Map<string, number[]>()

/** Of the model's own error over a span, in its deviations. No formula gives them, so they are simulated, once. */
function modelQuantiles(tails: number, shape: Shape, span: number): number[] {
  const [share, error] = [
    Math.round(10 * shape.share) / 10,
    Math.max(1, Math.round(20 * Math.min(0.5, shape.error))) / 20,
  ]
  const periods = Math.min(span, MOST_PERIODS)
  const key = [tails, share, error, periods].join()
  if (!quantilesOf.has(key)) {
    if (!draws.has(tails)) {
      const [random, student] = [new Random(1, 'projection'), unitStudent(tails)]
      draws.set(
        tails,
        new Float32Array(DRAWS * MOST_PERIODS).map(() => student.at(random.normal())),
      )
    }
    const surprises = draws.get(tails)!
    const errors = new Float32Array(DRAWS)
    for (let i = 0; i < DRAWS; i++) {
      for (let t = 0, level = 1; t < periods; t++) {
        const demand = level * Math.max(0, 1 + error * surprises[i * MOST_PERIODS + t])
        errors[i] += demand - 1
        level += share * (demand - level)
      }
    }
    errors.sort()
    quantilesOf.set(
      key,
      QUANTILES.map((quantile) => percentile(errors, quantile) / (error * Math.sqrt(sumVariance(share, periods)))),
    )
  }
  return quantilesOf.get(key)!
}

/**
 * How errors over the lead time really turned out, each as a multiple of the size that was expected of it beforehand.
 * The spread and the tails are then those whose quantiles would have done best (conformal calibration).
 */
export class Calibration {
  private readonly weights = new Float64Array(BINS)
  private outcomes = 0

  constructor(private readonly span: number) {}

  fade(factor: number): void {
    this.weights.forEach((weight, bin) => (this.weights[bin] = factor * weight))
    this.outcomes *= factor
  }

  add(multiple: number, weight: number): void {
    this.weights[Math.max(0, Math.min(BINS - 1, Math.round((multiple - LOWEST) / STEP)))] += weight
    // Spans that overlap are one outcome.
    this.outcomes += 1 / this.span
  }

  fit(shape: Shape, prior: Fit = PRIOR): Fit {
    const { weights, span, outcomes } = this
    if (!outcomes) return prior
    // The weight above each bin, and what lies beyond it: the pinball loss follows from these.
    const beyond = new Float64Array(BINS)
    for (let bin = BINS - 2, above = 0; bin >= 0; bin--) beyond[bin] = beyond[bin + 1] + (above += weights[bin + 1])
    const total = sum(weights)
    const loss = (level: number, quantile: number): number => {
      const place = Math.min(BINS - 2, (level - LOWEST) / STEP)
      const bin = Math.floor(place)
      const short = beyond[bin] + (place - bin) * (beyond[bin + 1] - beyond[bin])
      return (STEP * short + (1 - quantile) * total * level) / Math.sqrt(1 - quantile)
    }
    let best = { ...PRIOR, loss: Infinity }
    for (const tails of TAILS) {
      const levels = modelQuantiles(tails, shape, span)
      for (let factor = 0.4; factor < 5; factor *= 1.02) {
        let each = 0
        for (let i = 0; i < levels.length; i++) each += loss(factor * levels[i], QUANTILES[i])
        if (each < best.loss) best = { factor, tails, loss: each }
      }
    }
    const trust = outcomes / (outcomes + PRIOR_OUTCOMES)
    const tails = 1 / (trust / best.tails + (1 - trust) / prior.tails)
    return { factor: trust * best.factor + (1 - trust) * prior.factor, tails: Math.round(2 * tails) / 2 }
  }
}
