import { dayAfter } from '../../domain/calendar'
import { usable, type DayModel } from '../model/model'
import type { Decide } from '../model/transition'
import type { Episode } from '../simulation/episodes'
import { DayState } from './day-state'
import { extraBetween } from './extra-demand'
import { Shelf, type Deliveries } from './shelf'
import { dayLot, firstOpenDay, type DayLot } from './timeline'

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
  /** Hears of each order. Those on the day of an award are numbered after the reviews. */
  onOrder?: (review: number, batches: number) => void

  private episode!: Episode
  /** The first review whose order is not yet due. */
  private undue = 0
  /** The part of the period's demand that came before the shelf's day. */
  private demandSoFar = 0
  private won: ArrayLike<number> = []
  /** The extras whose orders are still to be placed on the day of their award, the latest first. */
  private awaited: number[] = []
  private lostFrom = Infinity
  private delayFrom = Infinity

  constructor(private readonly days: DayModel) {
    this.shelf = new Shelf(days.timeline)
    this.state = new DayState(days, this.shelf)
  }

  start(episode: Episode): void {
    const { timeline, calendar, demand } = this.days
    const { extras, chances } = demand
    this.episode = episode
    if (extras.length) {
      this.won = this.state.won = episode.won ?? chances
      this.awaited = [...extras.keys()]
        .filter((i) => extras[i].onAward && this.won[i] > 0)
        .sort((a, b) => extras[b].knownOn - extras[a].knownOn)
    }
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
      while (this.nextAward() <= shelf.day) this.orderOnAward(this.awaited.pop()!)
      shelf.receive(this)
      while (timeline.arrivalOf(this.undue) <= shelf.day) this.undue++
      const { day: from, onHand } = shelf
      const end = timeline.edges[this.period + 1]
      const until = Math.min(day, end, timeline.arrivalOf(this.undue), shelf.nextChange(), this.nextAward())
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
    if (timeline.isTransfer(id)) return due
    const { late, daysLate, delay, closed } = this.episode
    const delayed = this.period >= this.delayFrom
    if (delayed) this.delayFrom = Infinity
    const periods = (late?.[this.period] ?? 0) + (delayed ? delay!.periods : 0)
    const day = due + (daysLate?.[id] ?? 0)
    const comes = timeline.whenOpen(periods ? dayAfter(day, calendar.scenario.demand.period, periods) : day)
    return closed ? firstOpenDay(closed, comes) : comes
  }

  usable({ id, quantity }: DayLot, day: number): number {
    const isLost = this.period >= this.lostFrom
    if (isLost) this.lostFrom = Infinity
    const share = this.days.timeline.isTransfer(id) ? 1 : this.episode.yields[this.period]
    const units = isLost ? 0 : usable(this.days.calendar, quantity, share)
    this.onDelivery?.(id, day, units)
    return units
  }

  private nextAward(): number {
    const { awaited } = this
    return awaited.length ? this.days.demand.extras[awaited[awaited.length - 1]].knownOn : Infinity
  }

  private orderOnAward(i: number): void {
    const { timeline, inCycles, demand } = this.days
    const { due, quantity } = demand.extras[i].onAward!
    const batches = inCycles.orders.batchesFor((this.won[i] * quantity) / inCycles.meanYield)
    const number = timeline.reviews.length + i
    this.shelf.expect(
      dayLot(timeline.firstOrderId + number, batches * inCycles.batchSize, due, timeline.sellBy(due), false),
    )
    this.onOrder?.(number, batches)
  }

  /** Of the period that is being played, from its first day. */
  private demandBefore(day: number): number {
    const { period, episode } = this
    const { demand: daily, timeline } = this.days
    const share = daily.shareOf(period, day)
    const demand = episode.demand[period]
    const usual =
      share === 1 || !episode.patterns
        ? demand * share
        : Math.min(demand, daily.spreads[period].until(demand, share, episode.patterns[period]))
    return daily.extras.length ? usual + extraBetween(daily.extras, this.won, timeline.edges[period], day) : usual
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
