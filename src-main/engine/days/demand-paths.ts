import { rowsOfLength } from '../kernels/memory'
import { isCount } from '../model/distributions'
import { freshShare, type DayModel } from '../model/model'
import type { PathScores } from './path-scores'
import { PATTERNS } from './spread'

/** A period is pushed into the tail if the order has to cover this much of it. */
const PUSHED_SHARE = 0.25
/** Steps through the patterns, from one period to the next. It is odd, so it meets them all. */
const PATTERN_STEP = 397

/** A number for each path. */
type Row = Float64Array

/** Each period's demand less its mean, on every path. All reviews read the same. */
export class Deviations {
  readonly newRow: () => Row
  private readonly rows = new Map<number, Row>()

  constructor(
    private readonly days: DayModel,
    readonly scores: PathScores,
    readonly reach: number,
  ) {
    this.newRow = rowsOfLength(scores.count)
  }

  /** `pushedOver` is the number of periods that are pushed together with this one, or 0. */
  of(period: number, pushedOver: number): Row {
    const key = pushedOver * this.days.calendar.horizon + period
    let row = this.rows.get(key)
    if (!row) {
      const demand = this.days.calendar.demand[period]
      const scores = this.scores.of(period, pushedOver, this.reach)
      row = this.newRow()
      for (let path = 0; path < row.length; path++) row[path] = demand.at(scores[path]) - demand.mean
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
  private readonly demand: Row[] = []
  private readonly before: Row[] = []
  private readonly drift: Row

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
    this.drift = deviations.newRow()
  }

  /** Writes each path's demand from the review to before `day`. */
  write(day: number, into: Float32Array | Row): void {
    const { timeline } = this.days
    const period = timeline.periodOf(day)
    while (this.first + this.demand.length <= period) this.drawPeriod()
    this.addWithin(period, day, this.before[period - this.first], 1, into)
  }

  /** The least demand on any path from day `from` to before `to`. */
  least(from: number, to: number): number {
    const [before, after] = [this.deviations.newRow(), this.deviations.newRow()]
    this.write(from, before)
    this.write(to, after)
    let least = Infinity
    for (let path = 0; path < after.length; path++) least = Math.min(least, after[path] - before[path])
    return least
  }

  /** Writes `base` + `sign` × each path's demand from the start of the period to before the day. */
  private addWithin(period: number, day: number, base: Row, sign: number, into: Float32Array | Row): void {
    const { demand: daily } = this.days
    const share = daily.shareOf(period, day)
    const demand = this.demand[period - this.first]
    const spread = daily.spreads[period]
    const { shuffled } = this.deviations.scores
    const turn = period * PATTERN_STEP
    for (let path = 0; path < base.length; path++)
      into[path] = base[path] + sign * spread.until(demand[path], share, (shuffled[path] + turn) % PATTERNS)
  }

  /** The level moves as in `ForecastView.revise`. Counts come more often at a higher level, but no larger. */
  private drawPeriod(): void {
    const { calendar, timeline } = this.days
    const { drift, pushed } = this
    const { memory, means } = calendar.view
    const period = this.first + this.demand.length
    const isPushed = period >= pushed.from && period < pushed.from + pushed.periods
    const deviations = this.deviations.of(period, isPushed ? pushed.periods : 0)
    const unit = memory ? memory.units[period] : 0
    const decay = memory ? memory.decay : 0
    const gain = unit > 0 ? (decay * memory!.share) / unit : 0
    const fresh = freshShare(calendar, period)
    const counts = isCount(calendar.scenario.demand)
    const mean = means[period]
    const proportional = Boolean(memory?.proportional)
    const demand = this.deviations.newRow()
    for (let path = 0; path < drift.length; path++) {
      const level = Math.max(1e-3, 1 + drift[path])
      const surprise = !proportional
        ? fresh * deviations[path]
        : (counts && level > 1 ? Math.sqrt(level) : level) * deviations[path]
      demand[path] = Math.max(0, mean + unit * drift[path] + surprise)
      drift[path] = decay * drift[path] + gain * surprise
    }
    this.demand.push(demand)
    const before = this.deviations.newRow()
    if (period === this.first) this.addWithin(period, this.day, before, -1, before)
    else this.addWithin(period - 1, timeline.edges[period], this.before.at(-1)!, 1, before)
    this.before.push(before)
  }
}
