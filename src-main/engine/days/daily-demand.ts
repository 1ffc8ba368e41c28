import type { Scenario } from '../../contract/scenario'
import { dayNumber } from '../../domain/calendar'
import { ratio, sum } from '../../domain/statistics'
import { extraBetween, extrasOf, unitsBefore, type Extra } from './extra-demand'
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

/** Demand between any two days. It is forecast by the period, and its days share that equally unless it has a shape. */
export class DailyDemand {
  readonly spreads: Spread[]
  readonly extras: Extra[]
  readonly chances: number[]
  /** For each period that has a shape: the share of its demand before each of its days, and then 1. */
  private readonly shapes: (number[] | undefined)[]

  constructor(
    private readonly timeline: Timeline,
    private readonly periods: PeriodDemand,
    scenario: Scenario,
  ) {
    const { edges } = timeline
    this.spreads = Array.from(periods.sd, (sd, t) => new Spread(periods.view.means[t], sd, periods.wholeUnits))
    this.extras = extrasOf(scenario, timeline)
    this.chances = this.extras.map(({ chance }) => chance)
    this.shapes = this.spreads.map(() => undefined)
    for (const { start, weights } of scenario.demand.shapes ?? []) {
      const t = edges.indexOf(dayNumber(start))
      const total = sum(weights)
      if (t < 0 || weights.length !== edges[t + 1] - edges[t] || total === 0) continue
      let passed = 0
      this.shapes[t] = [0, ...weights.map((weight) => Math.min(1, (passed += weight) / total))]
    }
  }

  /** The share of period `t`'s forecast that lies before the day. */
  shareOf(t: number, day: number): number {
    const { timeline } = this
    return day >= timeline.edges[t + 1] ? 1 : (this.shapes[t]?.[day - timeline.edges[t]] ?? timeline.shareOf(t, day))
  }

  /** From the start of day `from` to the start of day `to`, with the mean of the extras. */
  forecast(from: number, to: number): number {
    return this.usual(from, to) + extraBetween(this.extras, this.chances, from, to)
  }

  /** The same without the extras. */
  usual(from: number, to: number): number {
    return this.forecastBefore(to) - this.forecastBefore(from)
  }

  /**
   * Of the surprises of those days, leaving aside that they last. The first days of a ramp hold so little that their
   * scatter would pass for a huge surprise in the level, so a period with a shape is taken to err evenly.
   */
  variance(from: number, to: number): number {
    let variance = this.varianceBefore(to) - this.varianceBefore(from)
    const t = this.timeline.periodOf(from)
    const last = this.timeline.periodOf(Math.max(from, to - 1))
    if (this.shapes[t] || this.shapes[last]) {
      const { sd, forecast } = this.periods
      const error = Math.max(ratio(sd[t], forecast[t]), ratio(sd[last], forecast[last]))
      variance = Math.min(variance, (error * this.usual(from, to)) ** 2)
    }
    for (const extra of this.extras)
      if (!extra.onAward)
        variance += extra.chance * (1 - extra.chance) * (unitsBefore(extra, to) - unitsBefore(extra, from)) ** 2
    return variance
  }

  private forecastBefore(day: number): number {
    const t = this.timeline.periodOf(day)
    return this.periods.forecastOver(0, t) + this.periods.forecast[t] * this.shareOf(t, day)
  }

  private varianceBefore(day: number): number {
    const t = this.timeline.periodOf(day)
    return this.periods.varianceOver(0, t) + this.periods.sd[t] ** 2 * this.shareOf(t, day)
  }
}
