// What the simulation's model of demand implies for the sum over several periods. No formula gives its quantiles, so
// they are simulated once on a grid of errors and lasting shares, and read between the grid's points.
import { demandDistributions } from '../model/distributions'
import { normalQuantile } from '../model/normal'
import { Random } from '../model/random'

/** The chances at which the sum is read. Orders are set by the upper ones. */
export const CHANCES = [0.1, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 0.98]
/** The grid: errors double from the least, and shares rise evenly in their square root. */
const ERRORS = { least: 1 / 16, count: 8 }
const SHARE_STEPS = 6
const SHARES = { least: 0.01, most: 0.9 }
const DRAWS = 4096
const MOST_PERIODS = 14

/** One period's noise: gamma, or Student's t with so many degrees of freedom. */
export type Noise = 'gamma' | number

/** Σ (1 + share · later periods)²: the variance of a sum of `span` periods, in variances of one (Graves 1999). */
function sumVariance(share: number, span: number): number {
  return span * (1 + share * (span - 1) + (share * share * (span - 1) * (2 * span - 1)) / 6)
}

/** σ of the sum ÷ its forecast, where `error` is σ of one period ÷ its forecast. */
export function sumError(error: number, share: number, span: number): number {
  return (error * Math.sqrt(sumVariance(share, span))) / span
}

/** The lasting share at which an `error` of one period grows to `overSpan`: `sumError`, solved for the share. */
export function shareOfErrors(error: number, overSpan: number, span: number): number {
  const [a, b, c] = [((span - 1) * (2 * span - 1)) / 6, span - 1, 1 - span * (overSpan / error) ** 2]
  const share = c < 0 ? (Math.sqrt(b * b - 4 * a * c) - b) / (2 * a) : 0
  return Math.max(SHARES.least, Math.min(SHARES.most, share))
}

let shuffles: Float64Array[] | undefined

/** Evenly spaced quantiles, in another order for each period (a Latin hypercube), as places among them. */
function placesIn(period: number): Float64Array {
  shuffles ??= Array.from({ length: MOST_PERIODS }, (_, t) => {
    const places = Float64Array.from({ length: DRAWS }, (_, i) => i)
    new Random(1, 'projection', t).shuffle(places)
    return places
  })
  return shuffles[period]
}

const sortedDraws = new Map<string, Float64Array>()

/** One period's demand ÷ its forecast, at evenly spaced quantiles. */
function drawsOf(noise: Noise, error: number): Float64Array {
  const key = `${noise} ${error}`
  if (!sortedDraws.has(key)) {
    const [{ at }] = demandDistributions({
      forecast: [1],
      period: 'month',
      error: { kind: 'relative', value: error },
      wholeUnits: false,
      autocorrelation: 0,
      ...(noise === 'gamma' ? { distribution: 'gamma' } : { distribution: 'student', tails: noise }),
    })
    sortedDraws.set(
      key,
      Float64Array.from({ length: DRAWS }, (_, i) => at(normalQuantile((i + 0.5) / DRAWS))),
    )
  }
  return sortedDraws.get(key)!
}

/** For each chance its quantile less the forecast, and then for each the expected excess over it, all in σ of the sum. */
function simulate(noise: Noise, error: number, share: number, span: number): Float64Array {
  const draws = drawsOf(noise, error)
  const [sums, levels] = [new Float64Array(DRAWS), new Float64Array(DRAWS).fill(1)]
  for (let t = 0; t < span; t++) {
    const places = placesIn(t)
    for (let i = 0; i < DRAWS; i++) {
      const demand = levels[i] * draws[places[i]]
      sums[i] += demand
      levels[i] += share * (demand - levels[i])
    }
  }
  sums.sort()
  const deviation = span * sumError(error, share, span)
  const point = new Float64Array(2 * CHANCES.length)
  CHANCES.forEach((chance, c) => {
    const rank = Math.floor(chance * DRAWS)
    let excess = 0
    for (let i = rank; i < DRAWS; i++) excess += sums[i] - sums[rank]
    point[c] = (sums[rank] - span) / deviation
    point[CHANCES.length + c] = excess / DRAWS / deviation
  })
  return point
}

/** The sum of demand over `span` periods, with one kind of noise. */
export class SpanDemand {
  private static readonly made = new Map<string, SpanDemand>()
  /** For each of `CHANCES`, after `set`: the quantile, and the demand expected beyond it, both ÷ the forecast. */
  readonly quantiles = new Float64Array(CHANCES.length)
  readonly shortfalls = new Float64Array(CHANCES.length)
  private readonly points: Float64Array[] = []

  private constructor(
    private readonly noise: Noise,
    private readonly span: number,
  ) {}

  static of(noise: Noise, span: number): SpanDemand {
    const key = `${noise} ${span}`
    if (!SpanDemand.made.has(key)) SpanDemand.made.set(key, new SpanDemand(noise, span))
    return SpanDemand.made.get(key)!
  }

  set(error: number, share: number): this {
    const row = Math.max(0, Math.min(ERRORS.count - 1.001, Math.log2(error / ERRORS.least)))
    const column = Math.min(SHARE_STEPS - 0.001, Math.sqrt(share) * SHARE_STEPS)
    const [i, j] = [Math.floor(row), Math.floor(column)]
    const [down, across] = [row - i, column - j]
    const [a, b, c, d] = [this.point(i, j), this.point(i, j + 1), this.point(i + 1, j), this.point(i + 1, j + 1)]
    const deviation = sumError(error, share, this.span)
    for (let k = 0; k < a.length; k++) {
      const value = (1 - down) * (a[k] + across * (b[k] - a[k])) + down * (c[k] + across * (d[k] - c[k]))
      if (k < CHANCES.length) this.quantiles[k] = Math.max(0, 1 + deviation * value)
      else this.shortfalls[k - CHANCES.length] = deviation * value
    }
    return this
  }

  private point(row: number, column: number): Float64Array {
    return (this.points[row * (SHARE_STEPS + 1) + column] ??= simulate(
      this.noise,
      ERRORS.least * 2 ** row,
      (column / SHARE_STEPS) ** 2,
      Math.min(this.span, MOST_PERIODS),
    ))
  }
}
