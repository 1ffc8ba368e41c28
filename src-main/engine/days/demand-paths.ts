import { isCount } from '../model/distributions'
import { freshShare, type DayModel } from '../model/model'
import type { PathScores } from './path-scores'
import { PATTERNS } from './spread'

/** A period is pushed into the tail if the order has to cover this much of it. */
const PUSHED_SHARE = 0.25
/** Steps through the patterns, from one period to the next. It is odd, so it meets them all. */
const PATTERN_STEP = 397

/** Each period's demand less its mean, on every path. All reviews read the same. */
export class Deviations {
  private readonly rows = new Map<number, Float32Array>()

  constructor(
    private readonly days: DayModel,
    readonly scores: PathScores,
    readonly reach: number,
  ) {}

  /** `pushedOver` is the number of periods that are pushed together with this one, or 0. */
  of(period: number, pushedOver: number): Float32Array {
    const key = pushedOver * this.days.calendar.horizon + period
    let row = this.rows.get(key)
    if (!row) {
      const demand = this.days.calendar.demand[period]
      row = pushedOver ? this.scores.pushed(period, pushedOver, this.reach) : this.scores.plain(period).slice()
      for (let path = 0; path < row.length; path++) row[path] = demand.at(row[path]) - demand.mean
      this.rows.set(key, row)
    }
    return row
  }
}

/**
 * Sample paths of the demand from one review on, at the level of the first forecast. They start with the period that
 * holds the review, since nothing is known of a period until it has ended.
 */
export class DemandPaths {
  readonly weights: Float32Array
  private readonly first: number
  private readonly pushed: { from: number; periods: number }
  /** By period from the first: its demand, and the demand from the review until it starts. */
  private readonly demand: Float64Array[] = []
  private readonly before: Float64Array[] = []
  private readonly drift: Float64Array

  /** The order of the review on `day` has to cover the days before `until`. */
  constructor(
    private readonly days: DayModel,
    private readonly deviations: Deviations,
    private readonly day: number,
    until: number,
  ) {
    const { timeline } = days
    const { scores, reach } = deviations
    const [first, last] = [timeline.periodOf(day), timeline.periodOf(Math.max(day, until - 1))]
    const from = first < last && timeline.shareOf(first, day) > 1 - PUSHED_SHARE ? first + 1 : first
    const to = from < last && timeline.shareOf(last, until) < PUSHED_SHARE ? last : last + 1
    this.first = first
    this.pushed = { from, periods: to - from }
    this.weights = scores.weights(from, to - from, reach)
    this.drift = new Float64Array(scores.count)
  }

  /** Writes each path's demand from the review to before `day`. */
  write(day: number, into: Float32Array): void {
    const period = this.days.timeline.periodOf(day)
    while (this.first + this.demand.length <= period) this.drawPeriod()
    const before = this.before[period - this.first]
    const within = this.within(period, day)
    for (let path = 0; path < into.length; path++) into[path] = before[path] + within(path)
  }

  /** Gives a path's demand from the start of the period to before the day. */
  private within(period: number, day: number): (path: number) => number {
    const { timeline, demand: daily } = this.days
    const share = Math.min(1, timeline.shareOf(period, day))
    const [demand, spread] = [this.demand[period - this.first], daily.spreads[period]]
    const { shuffled } = this.deviations.scores
    return (path) => spread.until(demand[path], share, (shuffled[path] + period * PATTERN_STEP) % PATTERNS)
  }

  /** The level moves as in `ForecastView.revise`. Counts come more often at a higher level, but no larger. */
  private drawPeriod(): void {
    const { calendar, timeline } = this.days
    const { drift, pushed } = this
    const { memory, means } = calendar.view
    const period = this.first + this.demand.length
    const isPushed = period >= pushed.from && period < pushed.from + pushed.periods
    const deviations = this.deviations.of(period, isPushed ? pushed.periods : 0)
    const [unit, decay] = [memory?.units[period] ?? 0, memory?.decay ?? 0]
    const gain = unit > 0 ? (decay * memory!.share) / unit : 0
    const [fresh, counts] = [freshShare(calendar, period), isCount(calendar.scenario.demand)]
    const demand = new Float64Array(drift.length)
    for (let path = 0; path < drift.length; path++) {
      const level = Math.max(1e-3, 1 + drift[path])
      const scale = !memory?.proportional ? fresh : counts && level > 1 ? Math.sqrt(level) : level
      const surprise = scale * deviations[path]
      demand[path] = Math.max(0, means[period] + unit * drift[path] + surprise)
      drift[path] = decay * drift[path] + gain * surprise
    }
    this.demand.push(demand)
    const before = new Float64Array(drift.length)
    if (period === this.first) {
      const passed = this.within(period, this.day)
      for (let path = 0; path < before.length; path++) before[path] = -passed(path)
    } else {
      const [earlier, whole] = [this.before.at(-1)!, this.within(period - 1, timeline.edges[period])]
      for (let path = 0; path < before.length; path++) before[path] = earlier[path] + whole(path)
    }
    this.before.push(before)
  }
}
