import { MEAN_DAYS } from '../../domain/calendar'
import type { DayModel } from '../model/model'
import type { State } from '../model/state'
import { extraBetween } from './extra-demand'
import { outcomesOn } from './extra-paths'
import { Shelf, type Deliveries } from './shelf'
import { Timeline } from './timeline'

/** What is overdue on the day of the review is expected on the next. */
const asPromised = (timeline: Timeline, review: () => number): Deliveries => ({
  comesOn: (_, day) => timeline.whenOpen(Math.max(day, review() + 1)),
  usable: ({ quantity }) => quantity,
})

/** The stock by the day until the next order could arrive, with demand as forecast and deliveries whole and on time. */
export class DayMeanPath {
  /** On the day on which today's order is due, with what falls due before the next one. */
  stock = 0
  /** What expires on the way. */
  expiring = 0
  /** From that day on: the most that is on hand, and what is left at the end less what was short. */
  peak = 0
  closing = 0
  private review = 0
  private won: number[] = []
  private arrival = 0
  private lots: { quantity: number; sellBy: number }[] = []
  private readonly shelf: Shelf
  private readonly deliveries: Deliveries

  constructor(private readonly days: DayModel) {
    this.shelf = new Shelf(days.timeline)
    this.deliveries = asPromised(days.timeline, () => this.review)
  }

  project(state: State): this {
    const { shelf } = this
    const { timeline, inCycles } = this.days
    const { day, held, coming, owed } = state.shelf!
    const next = timeline.arrivalOf(state.period + inCycles.orders.every)
    const level = inCycles.view.level(state, 1, inCycles.leadTime + inCycles.orders.every)
    this.review = day
    this.arrival = timeline.arrivalOf(state.period)
    const { extras, chances } = this.days.demand
    if (extras.length) this.won = outcomesOn(day, extras, state.won).map((outcome, i) => outcome ?? chances[i])
    shelf.fill(day, held, coming, owed)
    this.playTo(this.arrival, level)
    shelf.receive(this.deliveries)
    this.lots = [...shelf.held, ...shelf.coming.filter(({ due }) => due < next)].map(({ quantity, sellBy }) => ({
      quantity,
      sellBy,
    }))
    this.stock = shelf.onHand + shelf.dueBefore(next) - shelf.owed
    this.peak = shelf.onHand - shelf.owed
    shelf.lost = 0
    this.playTo(next, level)
    this.expiring = shelf.expired
    this.closing = shelf.onHand - shelf.lost - shelf.owed
    return this
  }

  stockWithin(_: State, periods: number): number {
    const until = this.arrival + periods * MEAN_DAYS[this.days.calendar.scenario.demand.period]
    return this.lots.reduce((units, { quantity, sellBy }) => units + (sellBy < until ? quantity : 0), 0)
  }

  private playTo(day: number, level: number): void {
    const { shelf } = this
    const { demand } = this.days
    while (shelf.day < day) {
      shelf.receive(this.deliveries)
      this.peak = Math.max(this.peak, shelf.onHand - shelf.lost - shelf.owed)
      const until = Math.min(day, shelf.nextChange())
      shelf.serve(
        until,
        level * demand.usual(shelf.day, until) + extraBetween(demand.extras, this.won, shelf.day, until),
      )
    }
  }
}
