// The dates of a scenario that counts days. Days are numbered as in domain/calendar.ts.
import type { Period, Scenario } from '../../contract/scenario'
import type { Duration } from '../../contract/settings'
import { dayAfter, dayNumber, MEAN_DAYS } from '../../domain/calendar'
import { dayAfterTime } from '../../domain/durations'
import { todayOf } from '../../domain/exact-dates'

/** Units that are on hand or on their way. */
export interface DayLot {
  /** Numbers the lots of `opening.stock`, then those of `opening.orders`, then the orders of each review and each award. */
  id: number
  /** On hand, what is left; on its way, the face value. */
  quantity: number
  due: number
  /** The day on which it really comes, which no policy may see. NaN until it is due. */
  comes: number
  /** The last day on which it can be sold; for one on its way, if it comes when due. */
  sellBy: number
  /** Its `sellBy` is a date of its own, which lateness does not move. */
  ownDate: boolean
}

/** Every lot is made here, so that all have one shape and the engine reads them fast. */
export function dayLot(id: number, quantity: number, due: number, sellBy: number, ownDate: boolean): DayLot {
  return { id, quantity, due, comes: NaN, sellBy, ownDate }
}

/** Lateness that is given in periods is spread over this many equally likely deliveries. */
const DELIVERIES = 200

const periods = (value: number): Duration => ({ value, unit: 'period' })

function daysLate({ days, supply: { lateBy = [1] }, demand }: Scenario): number[] {
  if (days?.late) return days.late.toSorted((a, b) => a - b)
  return lateBy.flatMap((chance, late) =>
    Array<number>(chance === 1 ? 1 : Math.ceil(chance * DELIVERIES - 1e-6)).fill(
      Math.round(late * MEAN_DAYS[demand.period]),
    ),
  )
}

/** The stretches in which nothing can arrive, by rising first day. */
export type ClosedDays = { from: number; to: number }[]

export function closedDaysOf(closed: { from: string; to: string }[]): ClosedDays {
  return closed.map(({ from, to }) => ({ from: dayNumber(from), to: dayNumber(to) })).sort((a, b) => a.from - b.from)
}

export function firstOpenDay(closed: ClosedDays, day: number): number {
  for (const { from, to } of closed) if (day >= from && day <= to) day = to + 1
  return day
}

export class Timeline {
  readonly today: number
  /** The first day of each calendar period, and then `end`. The first period may have begun before today. */
  readonly edges: number[]
  readonly end: number
  /** The days of the reviews whose orders would arrive before the end, and the days on which those are due. */
  readonly reviews: number[] = []
  readonly arrivals: number[] = []
  /** Equally likely days by which a delivery is late, rising. */
  readonly late: number[]
  readonly stock: DayLot[]
  readonly orders: DayLot[]
  /** The `id` of the first review's order. */
  readonly firstOrderId: number

  private readonly period: Period
  private readonly periodOfDay: Uint16Array
  private readonly closed: ClosedDays
  private readonly sellByOfDay = new Map<number, number>()

  constructor(
    private readonly scenario: Scenario,
    horizon: number,
  ) {
    const { demand, opening, days } = scenario
    const start = dayNumber(demand.start!)
    const edge = (index: number): number => dayAfter(start, demand.period, index)
    this.period = demand.period
    this.today = dayNumber(todayOf(scenario))
    this.edges = Array.from({ length: horizon + 1 }, (_, t) => edge(t))
    this.end = this.edges[horizon]
    this.periodOfDay = new Uint16Array(this.end - start + 1).fill(horizon - 1)
    for (let t = 0; t < horizon; t++) this.periodOfDay.fill(t, this.edges[t] - start, this.edges[t + 1] - start)
    this.late = daysLate(scenario)
    this.closed = closedDaysOf(days?.closed ?? [])

    this.stock = opening.stock.map(({ quantity, sellBy, periodsLeft }, id) => {
      const last = sellBy ? dayNumber(sellBy) : periodsLeft ? edge(periodsLeft) - 1 : this.sellBy(this.today)
      return dayLot(id, quantity, -Infinity, last, true)
    })
    this.orders = opening.orders.map(({ quantity, due, arrivesIn, sellBy, periodsLeft }, i) => {
      const wanted = Math.max(this.today, due ? dayNumber(due) : edge(arrivesIn))
      const day = opening.orders[i].isTransfer ? wanted : this.whenOpen(wanted)
      const own = sellBy ? dayNumber(sellBy) : periodsLeft ? edge(arrivesIn + periodsLeft) - 1 : undefined
      return dayLot(opening.stock.length + i, quantity, day, own ?? this.sellBy(day), own !== undefined)
    })
    this.firstOrderId = this.stock.length + this.orders.length

    const reviewDay = this.reviewDays()
    for (let k = 0; ; k++) {
      const day = reviewDay(k)
      const due = this.dueIfOrdered(day)
      if (due >= this.end) break
      this.reviews.push(day)
      this.arrivals.push(due)
    }
  }

  /** The calendar period that holds the day. The end counts as in the last. */
  periodOf(day: number): number {
    return this.periodOfDay[Math.min(day, this.end) - this.edges[0]]
  }

  /** How much of period `t` has passed when `day` begins. */
  shareOf(t: number, day: number): number {
    return (day - this.edges[t]) / (this.edges[t + 1] - this.edges[t])
  }

  /** When the order of a review is due; the end, where that is sooner. */
  arrivalOf(review: number): number {
    return review < this.arrivals.length ? this.arrivals[review] : this.end
  }

  dueIfOrdered(day: number): number {
    const { days, supply } = this.scenario
    return this.whenOpen(dayAfterTime(day, days?.leadTime ?? periods(supply.leadTime), this.period))
  }

  /** Whether the lot comes from another site, and so whole and on its day. */
  isTransfer(id: number): boolean {
    const { orders } = this.scenario.opening
    const at = id - this.stock.length
    return at >= 0 && at < orders.length && orders[at].isTransfer === true
  }

  /** The first day from `day` on which a delivery can arrive. */
  whenOpen(day: number): number {
    return firstOpenDay(this.closed, day)
  }

  /** The last day on which a fresh delivery that comes on `day` can be sold. */
  sellBy(day: number): number {
    const { supply, days } = this.scenario
    if (supply.shelfLife === null) return Infinity
    let last = this.sellByOfDay.get(day)
    if (last === undefined) {
      const expired = dayAfterTime(day, days?.shelfLife ?? periods(supply.shelfLife), this.period)
      const needed = days?.minRemainingLife ?? periods(supply.minRemainingLife ?? 0)
      last = Math.max(day, dayAfterTime(expired, needed, this.period, -1) - 1)
      this.sellByOfDay.set(day, last)
    }
    return last
  }

  /**
   * Review 0 is today. Later ones are a period apart, from the next review on. Order rules count reviews, so where the
   * next order has to wait for some periods, its number goes to the first review that is about so far away.
   */
  private reviewDays(): (review: number) => number {
    const { today, period } = this
    const { days, supply } = this.scenario
    const next = days?.nextReview === undefined ? today : dayNumber(days.nextReview)
    const later = (j: number): number => (next > today ? dayAfter(next, period, j) : dayAfter(today, period, j + 1))
    const wait = supply.nextOrderIn || (supply.orderEvery ?? 1)
    const earliest = wait > 1 || supply.nextOrderIn ? dayAfter(today, period, wait) - MEAN_DAYS[period] / 2 : today
    let skipped = 0
    while (later(skipped) < earliest) skipped++
    return (k) => (k < wait ? today + Math.round(((later(skipped) - today) * k) / wait) : later(skipped + k - wait))
  }
}
