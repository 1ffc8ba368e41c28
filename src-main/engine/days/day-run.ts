import { dayAfter } from '../../domain/calendar'
import { usable, type DayModel } from '../model/model'
import type { Decide } from '../model/transition'
import type { Episode } from '../simulation/episodes'
import { DayState } from './day-state'
import { Shelf, type Deliveries } from './shelf'
import { dayLot, type DayLot } from './timeline'

/** One future, played on its real days. It stops at every review, arrival, expiry and end of a calendar period. */
export class DayRun implements Deliveries {
  readonly shelf: Shelf
  readonly state: DayState
  /** The calendar period that is being played. */
  period = 0
  /** Hears of each shortage, with its first day. One never spans the end of a period or an order's due day. */
  onShortage?: (day: number, units: number) => void
  /** Hears of each delivery, with its usable units. */
  onDelivery?: (id: number, day: number, units: number) => void
  /** Hears of each order. */
  onOrder?: (review: number, batches: number) => void

  private episode!: Episode
  /** The first review whose order is not yet due. */
  private undue = 0
  /** The part of the period's demand that came before the shelf's day. */
  private demandSoFar = 0
  private lostFrom = Infinity
  private delayFrom = Infinity

  constructor(private readonly days: DayModel) {
    this.shelf = new Shelf(days.timeline)
    this.state = new DayState(days, this.shelf)
  }

  start(episode: Episode): void {
    const { timeline, calendar } = this.days
    this.episode = episode
    this.period = this.undue = this.state.period = this.state.drift = 0
    this.lostFrom = episode.lostDeliveryFrom ?? Infinity
    this.delayFrom = episode.delay?.from ?? Infinity
    this.shelf.fill(timeline.today, timeline.stock, timeline.orders, calendar.scenario.days?.owed ?? 0)
    this.demandSoFar = this.demandBefore(timeline.today)
  }

  /** Plays the rest of the calendar period, with its reviews. */
  playPeriod(decide: Decide): void {
    const { reviews, edges } = this.days.timeline
    const end = edges[this.period + 1]
    while (this.state.period < reviews.length && reviews[this.state.period] < end) {
      this.playToReview()
      this.review(decide)
    }
    this.playTo(end)
  }

  /** Plays to the morning of the next review, when that day's deliveries have come. */
  playToReview(): void {
    this.playTo(this.days.timeline.reviews[this.state.period])
    this.shelf.receive(this)
  }

  /** Places that review's order, within the rules, and gives its batches. */
  review(decide: Decide): number {
    const { state, shelf } = this
    const { timeline, inCycles } = this.days
    const review = state.period
    const wanted = inCycles.orders.isOpen(review) ? decide(state) : 0
    const batches = wanted > 0 ? inCycles.orders.nearest(Math.ceil(wanted)) : 0
    const due = timeline.arrivals[review]
    if (batches > 0)
      shelf.expect(
        dayLot(timeline.firstOrderId + review, batches * inCycles.batchSize, due, timeline.sellBy(due), false),
      )
    this.onOrder?.(review, batches)
    state.period++
    return batches
  }

  /** Plays the days before `day`. The forecast is revised as each period ends, and never on a part of one. */
  playTo(day: number): void {
    const { shelf, state } = this
    const { timeline, calendar } = this.days
    while (shelf.day < day) {
      shelf.receive(this)
      while (timeline.arrivalOf(this.undue) <= shelf.day) this.undue++
      const { day: from, onHand } = shelf
      const end = timeline.edges[this.period + 1]
      const until = Math.min(day, end, timeline.arrivalOf(this.undue), shelf.nextChange())
      const demand = this.demandBefore(until)
      const lost = shelf.serve(until, demand - this.demandSoFar)
      if (lost > 0) this.onShortage?.(this.firstDayOver(this.demandSoFar + onHand, from, until), lost)
      this.demandSoFar = demand
      if (until < end) continue
      state.drift = calendar.view.revise(this.period, state.drift, this.episode.demand[this.period])
      this.period++
      this.demandSoFar = 0
    }
  }

  comesOn({ id, due }: DayLot): number {
    const { timeline, calendar } = this.days
    const { late, daysLate, delay } = this.episode
    const delayed = this.period >= this.delayFrom
    if (delayed) this.delayFrom = Infinity
    const periods = (late?.[this.period] ?? 0) + (delayed ? delay!.periods : 0)
    const day = due + (daysLate?.[id] ?? 0)
    return timeline.whenOpen(periods ? dayAfter(day, calendar.scenario.demand.period, periods) : day)
  }

  usable({ id, quantity }: DayLot, day: number): number {
    const isLost = this.period >= this.lostFrom
    if (isLost) this.lostFrom = Infinity
    const units = isLost ? 0 : usable(this.days.calendar, quantity, this.episode.yields[this.period])
    this.onDelivery?.(id, day, units)
    return units
  }

  /** Of the period that is being played, from its first day. */
  private demandBefore(day: number): number {
    const { period, episode, days } = this
    const share = days.timeline.shareOf(period, day)
    const demand = episode.demand[period]
    if (share === 1 || !episode.patterns) return demand * share
    return Math.min(demand, days.demand.spreads[period].until(demand, share, episode.patterns[period]))
  }

  /** The day, from `from` to before `until`, on which the period's demand passes `units`. */
  private firstDayOver(units: number, from: number, until: number): number {
    let [low, high] = [from, until - 1]
    while (low < high) {
      const middle = Math.floor((low + high) / 2)
      if (this.demandBefore(middle + 1) > units * (1 + 1e-9)) high = middle
      else low = middle + 1
    }
    return low
  }
}
