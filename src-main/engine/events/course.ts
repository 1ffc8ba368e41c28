import { demandSd, type Demand, type Period } from '../../contract/scenario'
import { dateOf, dayAfter, MEAN_DAYS } from '../../domain/calendar'
import { continued, YEAR } from '../../domain/continuation'
import { ratio, sum } from '../../domain/statistics'

/** Events are worked out for this many years past the plan. After that, demand stays as it is then. */
const YEARS_BEYOND = 5

const rounded = (value: number): number => Number(value.toPrecision(6))

/** A forecast by the day, with the relative σ of each period, for events to work on. */
export class Course {
  /** The first day of each period, and then the end. */
  readonly edges: number[]
  /** By day from the first. */
  readonly daily: Float64Array
  readonly errors: number[]
  /** The distribution and the memory of the errors. */
  uncertainty: Demand
  /** Whether an event has set the size of any error. */
  private hasOwnErrors = false

  constructor(
    private readonly base: Demand,
    start: number,
  ) {
    const { period } = base
    const whole = continued(base, base.forecast.length + YEARS_BEYOND * YEAR[period])
    const sd = demandSd(whole)
    this.edges = Array.from({ length: whole.forecast.length + 1 }, (_, t) => dayAfter(start, period, t))
    this.daily = new Float64Array(this.edges.at(-1)! - start)
    whole.forecast.forEach((units, t) => this.daysOf(t).fill(units / this.daysOf(t).length))
    this.errors = whole.forecast.map((units, t) => ratio(sd[t], units))
    this.uncertainty = base
  }

  get period(): Period {
    return this.base.period
  }

  on(day: number): number {
    return this.daily[Math.min(day - this.edges[0], this.daily.length - 1)] ?? 0
  }

  /** The mean a day between two days; undefined where none of them is in the plan. */
  rate(from: number, to: number): number | undefined {
    const days = this.daily.subarray(Math.max(0, from - this.edges[0]), Math.max(0, to - this.edges[0]))
    return days.length ? sum(days) / days.length : undefined
  }

  copy(): Course {
    const copy = Object.assign(Object.create(Course.prototype) as Course, this)
    return Object.assign(copy, { daily: this.daily.slice(), errors: [...this.errors] })
  }

  totals(): number[] {
    return this.errors.map((_, t) => sum(this.daysOf(t)))
  }

  /** `to` gets each day's units, the day, and the number of days in its period. */
  change(to: (units: number, day: number, days: number) => number): void {
    const { daily, edges } = this
    for (let t = 0; t + 1 < edges.length; t++)
      for (let day = edges[t]; day < edges[t + 1]; day++)
        daily[day - edges[0]] = to(daily[day - edges[0]], day, edges[t + 1] - edges[t])
  }

  /** Sets the errors of the periods that end after `from`. `of` gets a period's first day, and gives a month's σ. */
  setErrors(from: number, of: (day: number, usual: number) => number, lasting: number): void {
    // A shorter period is noisier, and less of its surprise lasts, so that the level wanders as far in a month.
    const months = MEAN_DAYS[this.period] / MEAN_DAYS.month
    const scale = Math.sqrt(Math.min(1, months))
    this.errors.forEach((usual, t) => {
      if (this.edges[t + 1] > from) this.errors[t] = of(Math.max(from, this.edges[t]), usual * scale) / scale
    })
    const { lasting: before } = this.uncertainty
    const share = lasting * Math.min(1, months)
    // The errors before the event should add up to what they did, so they shrink as the lasting share grows.
    const shrink = (1 + 2 * (before?.share ?? 0)) / (1 + 2 * share)
    this.errors.forEach((usual, t) => (this.errors[t] = this.edges[t + 1] > from ? usual : usual * shrink))
    this.uncertainty = {
      ...this.uncertainty,
      distribution: 'gamma',
      tails: undefined,
      autocorrelation: 0,
      lasting: { share },
    }
    this.hasOwnErrors = true
  }

  /** Takes the errors of another product, for one that has no demand of its own. */
  borrowErrors(other: Course): void {
    this.errors.forEach((_, t) => (this.errors[t] = other.errors[Math.min(t, other.errors.length - 1)]))
    this.uncertainty = other.uncertainty
    this.hasOwnErrors = true
  }

  /** The scenario's demand, as long as the one that it started from. */
  toDemand(): Demand {
    const { base, edges } = this
    const { distribution, tails, lasting, autocorrelation, wholeUnits, basis } = this.uncertainty
    const { length } = base.forecast
    const totals = this.totals().map(rounded)
    const forecast = totals.slice(0, length)
    const shapes = forecast.flatMap((_, t) => {
      const days = this.daysOf(t)
      return days.every((units) => units === days[0])
        ? []
        : [{ start: dateOf(edges[t]), weights: Array.from(days, rounded) }]
    })
    return {
      ...base,
      distribution,
      tails,
      lasting,
      autocorrelation,
      wholeUnits,
      basis,
      forecast,
      error: this.errorFor(forecast),
      beyond: totals.slice(length, Math.max(length, totals.findLastIndex((units) => units !== totals.at(-1)) + 2)),
      shapes: shapes.length ? shapes : undefined,
    }
  }

  private errorFor(forecast: number[]): Demand['error'] {
    const { error, distribution } = this.uncertainty
    if (distribution === 'negativeBinomial') {
      // Counts keep their variance in proportion to their mean.
      const dispersion = ratio(sum(demandSd(this.uncertainty).map((sd) => sd * sd)), sum(this.uncertainty.forecast))
      return {
        kind: 'absolute',
        value: forecast.map((units) => rounded(Math.sqrt(Math.max(1.05, dispersion) * units))),
      }
    }
    if (!this.hasOwnErrors && error.kind === 'relative') return error
    return { kind: 'relative', value: this.errors.slice(0, forecast.length).map(rounded) }
  }

  private daysOf(t: number): Float64Array {
    return this.daily.subarray(this.edges[t] - this.edges[0], this.edges[t + 1] - this.edges[0])
  }
}
