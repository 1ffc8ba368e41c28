import { ratio, sum } from '../../domain/statistics'
import { TYPICAL } from '../../domain/typical-errors'
import { Calibration, shareFor, sumVariance, type Shape } from './calibration'

/** What the portfolio says about a product counts as this many of its own periods. */
const POOLED_PERIODS = 5
const POOLED_COUNTS = 12
/** The most that a product's own errors over the span count, against what its errors of one period suggest. */
const MOST_OWN_SPAN = 0.4
/** A line through fewer products than this is no better than their mean. */
const FEWEST_FOR_LINE = 12
const OUTLYING = 2.5
/** The shares of volume at which classes A and B end, as in ABC analysis. */
const CLASSES = [0.8, 0.95]
const SHARES = { least: 0.02, most: 0.9 }
/** A mean absolute error is 0.735 σ with 5 degrees of freedom, and about 0.78 σ in a sum: this is their ratio squared. */
const TAIL_ALLOWANCE = 0.89
/** Mean absolute value of a standard normal. */
const MEAN_ABSOLUTE = Math.sqrt(2 / Math.PI)

/** Discounted sums over past forecasts of one length, and their errors. */
export class Tally {
  count = 0
  forecast = 0
  absolute = 0
  squares = 0

  add(forecast: number, demand: number, discount: number): void {
    // One surprise says little about the size of the next: how often they come is learned from the portfolio.
    const most =
      this.count > 3 && this.absolute > 0
        ? (OUTLYING * this.absolute * Math.max(1, (forecast * this.count) / this.forecast)) / this.count
        : Infinity
    this.count = discount * this.count + 1
    // A forecast near zero must not make a small error look boundless.
    this.forecast = discount * this.forecast + Math.max(forecast, demand / 4)
    this.absolute = discount * this.absolute + Math.min(most, Math.abs(demand - forecast))
    this.squares = discount * this.squares + (demand - forecast) ** 2
  }

  get relative(): number {
    return ratio(this.absolute, this.forecast)
  }

  get dispersion(): number {
    return ratio(this.squares, this.forecast)
  }
}

/** A product's record: errors of one period, and of the sum over the span. */
export interface ErrorRecord {
  one: Tally
  span: Tally
  level: number
  /** Its demand is in small whole numbers, or often none. */
  sparse: boolean
  whole: boolean
}

/** The model's parameters for one product. */
export interface Errors {
  sparse: boolean
  /** σ ÷ forecast; for sparse demand, σ² ÷ forecast. */
  size: number
  /** 0 for the products with most of the volume, and 2 for the many small ones. */
  volumeClass: number
  share: number
  tails: number
  /** The size of error that the record suggests over the span, before calibration, in the measure of `size`. */
  expected: number
}

const clampShare = (share: number): number => Math.max(SHARES.least, Math.min(SHARES.most, share))

/** The usual value of `measure` at each volume: a line in logarithms, which a small portfolio shares with `typical`. */
function usualByVolume(
  records: ErrorRecord[],
  measure: (tally: Tally) => number,
  typical: (record: ErrorRecord) => number,
): (record: ErrorRecord) => number {
  const known = records.filter(({ one, level }) => one.count >= 2 && measure(one) > 0 && level > 0)
  const xs = known.map(({ level }) => Math.log(level))
  const ys = known.map((record) => Math.log(measure(record.one) / typical(record)))
  const [meanX, meanY] = [ratio(sum(xs), xs.length), sum(ys) / (ys.length + 1)]
  const spread = sum(xs.map((x) => (x - meanX) ** 2))
  const slope = known.length < FEWEST_FOR_LINE ? 0 : sum(xs.map((x, i) => (x - meanX) * ys[i])) / (spread + 1)
  const [least, most] = xs.reduce(([low, high], x) => [Math.min(low, x), Math.max(high, x)], [meanX, meanX])
  return (record) =>
    typical(record) * Math.exp(meanY + slope * (Math.max(least, Math.min(most, Math.log(record.level))) - meanX))
}

/** The portfolio's error over the span as a multiple of that of one period, starting from `typical`. */
function pooledGrowth(
  records: ErrorRecord[],
  measure: (tally: Tally) => number,
  span: number,
  typical: number,
): number {
  let [long, short] = [4, 4 / typical]
  for (const record of records) {
    const [one, all] = [measure(record.one), measure(record.span)]
    const weight = one + all > 0 ? record.span.count / span / ((one * typical + all) / 2) : 0
    long += weight * all
    short += weight * one
  }
  return long / short
}

/** The least level in class A, and in class B. */
function classEnds(records: ErrorRecord[]): number[] {
  const levels = records.map(({ level }) => level).sort((a, b) => b - a)
  const total = sum(levels)
  return CLASSES.map((share: number) => {
    let left = share * total
    return levels.find((level) => (left -= level) <= 0) ?? 0
  })
}

/** Learns each product's errors from its own record and the portfolio's. Sparse demand has a pool of its own. */
export class ErrorPool {
  /** Of all regular products, and of each class by volume: large products meet fewer surprises. */
  private readonly calibration: Calibration
  private readonly classes: Calibration[]
  /** Squared errors of sparse demand over the span, as multiples of what was expected, and their number. */
  private readonly sparse = { squares: 0, count: 0 }

  constructor(
    private readonly span: number,
    private readonly typicalShare: number,
  ) {
    this.calibration = new Calibration(span)
    this.classes = [0, 1, 2].map(() => new Calibration(span))
  }

  fade(factor: number): void {
    for (const each of [this.calibration, ...this.classes]) each.fade(factor)
    this.sparse.squares *= factor
    this.sparse.count *= factor
  }

  /** How a forecast over the span turned out, against the errors that were expected when it was made. */
  add({ sparse, expected, volumeClass }: Errors, forecast: number, demand: number, level: number): void {
    if (!(forecast > 0 && expected > 0)) return
    if (!sparse) {
      // An outcome counts as it would in stock: a large error in a low season is few units.
      const weight = Math.min(expected, 0.5) * Math.min(3, forecast / (level * this.span))
      for (const each of [this.calibration, this.classes[volumeClass]])
        each.add((demand - forecast) / (expected * forecast), weight)
      return
    }
    this.sparse.squares += Math.min(30, (demand - forecast) ** 2 / (expected * forecast))
    this.sparse.count++
  }

  learn(records: ErrorRecord[]): Errors[] {
    const regular = this.ofRegular(records.filter(({ sparse }) => !sparse))
    const sparse = this.ofSparse(records.filter(({ sparse }) => sparse))
    return records.map((record) => (record.sparse ? sparse : regular)(record))
  }

  private ofRegular(records: ErrorRecord[]): (record: ErrorRecord) => Errors {
    const { span } = this
    const measure = (tally: Tally): number => tally.relative
    // Whole units add the chance of a Poisson count to the error.
    const typical = ({ level, whole }: ErrorRecord): number =>
      MEAN_ABSOLUTE * Math.sqrt(TYPICAL.error ** 2 + (whole ? 1 / Math.max(1, level) : 0))
    const usual = usualByVolume(records, measure, typical)
    const growth = pooledGrowth(records, measure, span, Math.sqrt(sumVariance(this.typicalShare, span)) / span)
    const usualShare = clampShare(shareFor((growth * span) ** 2 * TAIL_ALLOWANCE, span))
    const ends = classEnds(records)
    const classOf = (record: ErrorRecord): number => ends.filter((level) => record.level < level).length
    const shapeOf = (members: ErrorRecord[]): Shape => {
      return { share: usualShare, error: ratio(sum(members.map(usual)), members.length) / MEAN_ABSOLUTE }
    }
    const overall = this.calibration.fit(shapeOf(records))
    const fits = this.classes.map((each, c) =>
      each.fit(shapeOf(records.filter((record) => classOf(record) === c)), overall),
    )
    return (record) => {
      const volumeClass = classOf(record)
      const { factor, tails } = fits[volumeClass]
      const one =
        (record.one.count * measure(record.one) + POOLED_PERIODS * usual(record)) / (record.one.count + POOLED_PERIODS)
      const own = (MOST_OWN_SPAN * record.span.count) / (record.span.count + span)
      const expected = own * measure(record.span) + (1 - own) * growth * one
      const share = clampShare(shareFor(((expected * span) / one) ** 2 * TAIL_ALLOWANCE, span))
      return {
        sparse: false,
        volumeClass,
        size: (factor * expected * span) / Math.sqrt(sumVariance(share, span)),
        share,
        tails,
        expected,
      }
    }
  }

  private ofSparse(records: ErrorRecord[]): (record: ErrorRecord) => Errors {
    const { span } = this
    const measure = (tally: Tally): number => tally.dispersion
    const usual = usualByVolume(records, measure, ({ level }) => 1.5 + level / 2)
    const growth = pooledGrowth(records, measure, span, sumVariance(this.typicalShare / 2, span) / span)
    const share = clampShare(shareFor(growth * span, span))
    const prior = 25 * span
    const factor = (this.sparse.squares + prior) / (this.sparse.count + prior)
    return (record) => {
      const one =
        (record.one.count * measure(record.one) + POOLED_COUNTS * usual(record)) / (record.one.count + POOLED_COUNTS)
      const expected = (one * sumVariance(share, span)) / span
      return { sparse: true, volumeClass: 2, size: factor * one, share, tails: TYPICAL.tails, expected }
    }
  }
}
