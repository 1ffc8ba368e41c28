// Corrects each product's own errors by how the promises of like products in its portfolio turned out.
import { sum } from '../../domain/statistics'
import { Calibration, UNCALIBRATED } from './calibration'
import { DEVIATION_OF_ABSOLUTE, type ErrorShape } from './own-errors'
import { shareOfErrors, sumError } from './span-demand'

/** Above this error, the cut at zero would raise the mean of a symmetric distribution by over 1%. */
export const SKEWED_FROM = 0.5
/** The shares of volume at which classes A and B end, as in ABC analysis. */
const CLASSES = [0.8, 0.95]
/** A product's own lasting share counts as this many outcomes of its group. */
const PRIOR_OUTCOMES = 15
/** In the growth of errors, none counts as more than this many σ. */
const MOST_DEVIATIONS = 6
/** Sparse demand with fewer sales than this is all surprises. It keeps the prior's errors, and teaches no other. */
const FEWEST_SALES = 8

/**
 * What a sum of sparse demand shows as lasting is partly doubt about its rate, which one lump says little about. Plans
 * revise the level by the lasting share of every surprise, so they are given only this part of it.
 */
const SPARSE_LASTING = 0.65

/** However short or wild a history, what is planned for stays within reach of it: see `largestError`. */
const REACH = { deviations: 3, ofHighest: 2.2, leastAbove: 0.75 }

/** The model's parameters for one product. */
export interface Errors {
  sparse: boolean
  /** σ ÷ forecast; for sparse demand, σ² ÷ forecast. */
  size: number
  share: number
  tails: number
}

export interface OwnErrors extends ErrorShape {
  /** Its demand is in small whole numbers, or often none. */
  sparse: boolean
  level: number
  /** Periods with a sale. */
  sales: number
  /** The demand of its highest past period ÷ its highest forecast within the span. */
  headroom: number
}

/** A figure of the first period, and its sum over the span. */
interface OneAndSpan {
  one: number
  span: number
}

/** Products whose promises are judged together. */
class Group {
  readonly calibration: Calibration
  /** Errors, each in the σ that was expected of it. They are absolute, or where the noise is skewed, squared. */
  private readonly sizes = { one: 0, span: 0, outcomes: 0 }

  constructor(
    private readonly skewed: boolean,
    private readonly span: number,
  ) {
    this.calibration = new Calibration(skewed, span)
  }

  fade(factor: number): void {
    this.calibration.fade(factor)
    for (const key of ['one', 'span', 'outcomes'] as const) this.sizes[key] *= factor
  }

  addSizes({ error, share }: ErrorShape, forecast: OneAndSpan, demand: OneAndSpan): void {
    if (!(forecast.one > 0 && demand.one >= 0)) return
    const size = (key: keyof OneAndSpan, expected: number): number => {
      const deviations = Math.min(MOST_DEVIATIONS, Math.abs(demand[key] / forecast[key] - 1) / expected)
      return this.skewed ? deviations ** 2 : DEVIATION_OF_ABSOLUTE[key] * deviations
    }
    this.sizes.one += size('one', error)
    this.sizes.span += size('span', sumError(error, share, this.span))
    this.sizes.outcomes += 1 / this.span
  }

  /**
   * With as much more of the error lasting as the group's errors have shown. The error over the span stays as it
   * is, for the calibration to judge, except that steady products whose errors grew faster take half of that growth.
   */
  withGrowth({ error, share }: ErrorShape): ErrorShape {
    const { one, span, outcomes } = this.sizes
    const trust = outcomes / (outcomes + PRIOR_OUTCOMES)
    const growth = one > 0 && span > 0 ? (span / one) ** (this.skewed ? trust / 2 : trust) : 1
    const overSpan = sumError(error, share, this.span)
    const lasting = shareOfErrors(error / growth, overSpan, this.span)
    const widened = this.skewed ? overSpan : overSpan * Math.sqrt(Math.max(1, growth))
    return { error: widened / sumError(1, lasting, this.span), share: lasting }
  }
}

/** What was promised of one product at one origin. */
export interface PromisedErrors {
  own: OwnErrors
  group?: Group
  /** Before the calibration, which is judged against these. */
  shape: ErrorShape
  errors: Errors
}

/** The least level in class A, and in class B. */
function classEnds(products: OwnErrors[]): number[] {
  const levels = products.map(({ level }) => level).sort((a, b) => b - a)
  const total = sum(levels)
  return CLASSES.map((share: number) => {
    let left = share * total
    return levels.find((level) => (left -= level) <= 0) ?? 0
  })
}

/** The error at which a period of the span, `REACH.deviations` σ above its forecast, is `REACH.ofHighest` × the highest. */
function largestError({ headroom }: OwnErrors, share: number, span: number): number {
  if (!(headroom > 0)) return Infinity
  const above = Math.max(REACH.leastAbove, REACH.ofHighest * headroom - 1)
  return above / REACH.deviations / Math.sqrt(1 + share * share * span)
}

const isSteady = ({ sparse, error }: OwnErrors): boolean => !sparse && error <= SKEWED_FROM

/** Steady products never share a group with erratic or sparse ones, whose surprises say nothing about theirs. */
export class ErrorPool {
  /** By class of volume, as large products meet fewer surprises. */
  private readonly steady: Group[]
  private readonly erratic: Group
  private readonly sparse: Group
  private readonly groups: Group[]

  constructor(private readonly span: number) {
    this.steady = [0, 1, 2].map(() => new Group(false, span))
    this.erratic = new Group(true, span)
    this.sparse = new Group(true, span)
    this.groups = [...this.steady, this.erratic, this.sparse]
  }

  fade(factor: number): void {
    for (const group of this.groups) group.fade(factor)
  }

  /** How a promise turned out. */
  add({ own, group, shape }: PromisedErrors, forecast: OneAndSpan, demand: OneAndSpan): void {
    if (!group || !(forecast.span > 0 && own.level > 0)) return
    // A large error in a low season is few units. A product with four times the error counts twice, not four times.
    const season = Math.min(3, forecast.span / (own.level * this.span))
    const weight = season / Math.sqrt(sumError(shape.error, shape.share, this.span))
    group.calibration.add({ forecast: forecast.span, ...shape }, demand.span, weight)
    group.addSizes(own, forecast, demand)
  }

  promise(products: OwnErrors[]): PromisedErrors[] {
    const ends = classEnds(products.filter(isSteady))
    const fits = new Map(this.groups.map((group) => [group, group.calibration.fit()]))
    return products.map((own) => {
      const { sparse, level } = own
      const group = this.groupOf(own, ends)
      const shape = group?.withGrowth(own) ?? own
      const { factor, tails } = group ? fits.get(group)! : UNCALIBRATED
      const error = Math.min(factor * shape.error, largestError(own, shape.share, this.span))
      const size = sparse ? error ** 2 * level : error
      const share = sparse ? SPARSE_LASTING * shape.share : shape.share
      return { own, group, shape, errors: { sparse, size, share, tails: Math.round(2 * tails) / 2 } }
    })
  }

  private groupOf(own: OwnErrors, ends: number[]): Group | undefined {
    if (own.sparse) return own.sales < FEWEST_SALES ? undefined : this.sparse
    return isSteady(own) ? this.steady[ends.filter((level) => own.level < level).length] : this.erratic
  }
}
