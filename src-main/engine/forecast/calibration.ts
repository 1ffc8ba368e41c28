// Each forecast comes with a promise: with stock for this quantile, so much demand will be lost. Once the lead time has
// passed, the promise is held against what came, as it was made and as it would have been with other errors. The
// errors that would have kept the group's promises best correct those of its next forecasts.
import { TYPICAL } from '../../domain/typical-errors'
import { CHANCES, SpanDemand, sumError, type Noise } from './span-demand'

/** The multiples of the prior's error that are tried. None outside them is ever used. */
const FACTORS = [0.5, 0.63, 0.8, 1, 1.25, 1.6, 2]
/** Degrees of freedom that are tried for Student's t. */
const TAILS = [2.5, 4, 12]
/** Orders are set by the upper tail, so that is where the model has to be right. These are places in `CHANCES`. */
const TESTED = CHANCES.flatMap((chance, place) => (chance >= 0.8 ? [place] : []))
/**
 * The prior counts as this many independent outcomes, for the size of errors and for their tails. And as products meet
 * the same rough times, which pass, no number of outcomes earns more trust than `MOST_TRUST`.
 */
const PRIOR_OUTCOMES = { factor: 120, tails: 30 }
const MOST_TRUST = 0.85
/** No outcome counts as further above its forecast than this many σ, so that one product cannot speak for all. */
const MOST_DEVIATIONS = 12

export interface Promised {
  forecast: number
  error: number
  share: number
}

/** What would have come of the promises with one kind of noise, for each of `FACTORS`. */
class Trial {
  /** The cost of having stocked the quantiles (pinball loss). */
  readonly costs = new Float64Array(FACTORS.length)
  readonly lost = new Float64Array(FACTORS.length)
  readonly promised = new Float64Array(FACTORS.length)
  private readonly model: SpanDemand

  constructor(
    readonly noise: Noise,
    span: number,
  ) {
    this.model = SpanDemand.of(noise, span)
  }

  /** `outcome` is demand ÷ forecast. */
  add({ error, share }: Promised, outcome: number, weight: number): void {
    for (let f = 0; f < FACTORS.length; f++) {
      const { quantiles, shortfalls } = this.model.set(FACTORS[f] * error, share)
      for (const place of TESTED) {
        const risk = 1 - CHANCES[place]
        const [lost, scaled] = [Math.max(0, outcome - quantiles[place]), weight / Math.sqrt(risk)]
        this.costs[f] += scaled * (lost + risk * quantiles[place])
        this.lost[f] += (scaled / Math.sqrt(risk)) * lost
        this.promised[f] += (scaled / Math.sqrt(risk)) * shortfalls[place]
      }
    }
  }

  /** The logarithm of the factor with the least cost, on a parabola through the best and its neighbours. */
  get cheapest(): number {
    const f = Math.max(1, Math.min(FACTORS.length - 2, this.costs.indexOf(Math.min(...this.costs))))
    const [before, at, after] = this.costs.subarray(f - 1, f + 2)
    const bend = before - 2 * at + after
    const shift = bend > 0 ? Math.max(-1, Math.min(1, (before - after) / (2 * bend))) : Math.sign(before - after)
    return Math.log(FACTORS[f]) + (shift * Math.log(FACTORS[f + 1] / FACTORS[f - 1])) / 2
  }

  /** The logarithm of the factor at which as much was lost as was promised. */
  get honest(): number {
    const excess = FACTORS.map((_, f) => this.lost[f] - this.promised[f])
    const f = excess.findIndex((units) => units <= 0)
    if (f <= 0) return Math.log(FACTORS.at(f)!)
    return (
      Math.log(FACTORS[f - 1]) + (excess[f - 1] / (excess[f - 1] - excess[f])) * Math.log(FACTORS[f] / FACTORS[f - 1])
    )
  }
}

export interface Calibrated {
  /** On the prior's error. */
  factor: number
  tails: number
}

export const UNCALIBRATED: Calibrated = { factor: 1, tails: TYPICAL.tails }

/** The promises of one group of products, over one number of periods. */
export class Calibration {
  private readonly trials: Trial[]
  private outcomes = 0

  constructor(
    skewed: boolean,
    private readonly span: number,
  ) {
    this.trials = (skewed ? ['gamma' as const] : TAILS).map((noise) => new Trial(noise, span))
  }

  fade(factor: number): void {
    for (const { costs, lost, promised } of this.trials)
      for (const sums of [costs, lost, promised]) sums.forEach((total, f) => (sums[f] = factor * total))
    this.outcomes *= factor
  }

  add(promise: Promised, demand: number, weight: number): void {
    const outcome = Math.min(
      demand / promise.forecast,
      1 + MOST_DEVIATIONS * sumError(promise.error, promise.share, this.span),
    )
    for (const trial of this.trials) trial.add(promise, outcome, weight)
    // Spans that overlap are one outcome.
    this.outcomes += 1 / this.span
  }

  /** The cheapest factor, with the tails at which that factor also keeps its promise best, both drawn to the prior. */
  fit(): Calibrated {
    const { outcomes } = this
    if (!outcomes) return UNCALIBRATED
    const dishonesty = (trial: Trial): number => Math.abs(trial.honest - trial.cheapest)
    const { noise, cheapest } = this.trials.reduce((a, b) => (dishonesty(b) < dishonesty(a) ? b : a))
    const trust = (prior: number): number => outcomes / (outcomes + prior)
    const ofTails = trust(PRIOR_OUTCOMES.tails)
    return {
      factor: Math.exp(MOST_TRUST * trust(PRIOR_OUTCOMES.factor) * cheapest),
      tails: noise === 'gamma' ? TYPICAL.tails : 1 / (ofTails / noise + (1 - ofTails) / TYPICAL.tails),
    }
  }
}
