import { ratio } from '../../domain/statistics'

/** An error counts as no more than this many of the product's usual ones. */
const OUTLYING = 2.5

/** Discounted sums over past forecasts of one length, and their errors. */
export class Tally {
  count = 0
  private forecast = 0
  private absolute = 0

  add(forecast: number, demand: number, discount: number): void {
    // One surprise says little about the size of the next. Surprises that keep coming raise this limit as they do.
    const most =
      this.count > 3 && this.absolute > 0
        ? (OUTLYING * this.absolute * Math.max(1, (forecast * this.count) / this.forecast)) / this.count
        : 3 * forecast + demand / 2
    const error = Math.min(most, Math.abs(demand - forecast))
    this.count = discount * this.count + 1
    // A forecast near zero must not make a small error look boundless.
    this.forecast = discount * this.forecast + Math.max(forecast, error / 4)
    this.absolute = discount * this.absolute + error
  }

  /** Absolute errors ÷ forecasts. */
  get relative(): number {
    return ratio(this.absolute, this.forecast)
  }
}

/** How our past forecasts of a product turned out: those of one period, and those of the sum over `periods`. */
export interface ErrorRecord {
  one: Tally
  span: Tally
  /** The same for the forecasts that were used: the planners', where they had one, and else ours. */
  used: { one: Tally; span: Tally }
  periods: number
  /** All its demand so far was in whole units. */
  whole: boolean
}
