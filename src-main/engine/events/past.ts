import type { History, Period } from '../../contract/scenario'
import { dayAfter, dayNumber, periodIndex } from '../../domain/calendar'

/** A product's demand before a plan starts, with its days. Null is unknown. */
export class Past {
  /** The first day of each period, and then that of the plan's first. */
  readonly edges: number[]

  constructor(
    readonly actuals: (number | null)[],
    start: number,
    period: Period,
  ) {
    this.edges = Array.from({ length: actuals.length + 1 }, (_, t) => dayAfter(start, period, t - actuals.length))
  }

  /** Only what came before `start` is taken. */
  static of(history: History | undefined, start: string, period: Period): Past {
    const { actuals = [], start: first } = history ?? {}
    const length = first ? Math.max(0, periodIndex(first, period, start)) : actuals.length
    return new Past(
      Array.from({ length }, (_, t) => actuals[t] ?? null),
      dayNumber(start),
      period,
    )
  }

  get end(): number {
    return this.edges[this.actuals.length]
  }

  /** The mean demand a day over the known periods between two days; undefined where none is known. */
  rate(from: number, to: number): number | undefined {
    let [units, days] = [0, 0]
    this.actuals.forEach((actual, t) => {
      const overlap = Math.min(to, this.edges[t + 1]) - Math.max(from, this.edges[t])
      if (actual === null || overlap <= 0) return
      units += (actual * overlap) / (this.edges[t + 1] - this.edges[t])
      days += overlap
    })
    return days ? units / days : undefined
  }

  /** Whether any period that ended by the day had a sale. */
  soldBefore(day: number): boolean {
    return this.actuals.some((units, t) => units && this.edges[t + 1] <= day)
  }

  /** The mean of `curve` over the days of a period. */
  meanOf(curve: (day: number) => number, t: number): number {
    let total = 0
    for (let day = this.edges[t]; day < this.edges[t + 1]; day++) total += curve(day)
    return total / (this.edges[t + 1] - this.edges[t])
  }
}
