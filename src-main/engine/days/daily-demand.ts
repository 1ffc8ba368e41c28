import { Spread } from './spread'
import type { Timeline } from './timeline'

/** The demand of the calendar's periods. */
export interface PeriodDemand {
  forecast: Float64Array
  sd: Float64Array
  wholeUnits: boolean
  view: { means: Float64Array }
  forecastOver(from: number, count: number): number
  varianceOver(from: number, count: number): number
}

/** Demand between any two days. It is forecast by the period, and each day has an equal share of that. */
export class DailyDemand {
  readonly spreads: Spread[]

  constructor(
    private readonly timeline: Timeline,
    private readonly periods: PeriodDemand,
  ) {
    this.spreads = Array.from(periods.sd, (sd, t) => new Spread(periods.view.means[t], sd, periods.wholeUnits))
  }

  /** From the start of day `from` to the start of day `to`. */
  forecast(from: number, to: number): number {
    return this.forecastBefore(to) - this.forecastBefore(from)
  }

  /** Of the surprises of those days, leaving aside that they last. */
  variance(from: number, to: number): number {
    return this.varianceBefore(to) - this.varianceBefore(from)
  }

  private forecastBefore(day: number): number {
    const t = this.timeline.periodOf(day)
    return this.periods.forecastOver(0, t) + this.periods.forecast[t] * Math.min(1, this.timeline.shareOf(t, day))
  }

  private varianceBefore(day: number): number {
    const t = this.timeline.periodOf(day)
    return this.periods.varianceOver(0, t) + this.periods.sd[t] ** 2 * Math.min(1, this.timeline.shareOf(t, day))
  }
}
