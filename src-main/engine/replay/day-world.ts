import type { Scenario } from '../../contract/scenario'
import { dateOf } from '../../domain/calendar'
import { YEAR } from '../../domain/continuation'
import { ratio } from '../../domain/statistics'
import { DayRun } from '../days/day-run'
import { DayState } from '../days/day-state'
import type { DayLot, Timeline } from '../days/timeline'
import { uncertaintyFor } from '../forecast/demand'
import { compileModel, onCalendar, type Model } from '../model/model'
import type { State } from '../model/state'
import { reachOfOneOrder, World, type Belief, type Warehouse } from './world'

const sellByOf = ({ sellBy }: DayLot): { sellBy?: string } => (sellBy < Infinity ? { sellBy: dateOf(sellBy) } : {})

/** What is overdue at a review is due on the next day. */
const openOrderOf = (lot: DayLot, today: number): Scenario['opening']['orders'][number] => ({
  quantity: lot.quantity,
  arrivesIn: 0,
  due: dateOf(Math.max(lot.due, today + 1)),
  ...(lot.ownDate && sellByOf(lot)),
})

class DayWarehouse implements Warehouse {
  readonly batches: number[] = []
  private readonly run: DayRun
  /** `first` is the replay's period with which the model starts, and `known` the first that has not revised it. */
  private followers: { model: Model; state: DayState; first: number; known: number }[] = []

  constructor(private readonly world: World) {
    this.run = new DayRun(world.model.days!)
    this.run.start(world.episode)
  }

  step(decide: () => number): void {
    const { run, world } = this
    run.playToReview()
    for (const follower of this.followers) {
      const { model, state, first } = follower
      for (; follower.known < run.period; follower.known++)
        state.drift = onCalendar(model).view.revise(
          follower.known - first,
          state.drift,
          world.episode.demand[follower.known],
        )
    }
    this.batches.push(run.review(decide))
    this.followers = this.followers.filter(({ model, state }) => ++state.period < model.periods)
  }

  follow(model: Model): State {
    const { run } = this
    run.playToReview()
    const state = new DayState(model.days!, run.shelf)
    this.followers.push({ model, state, first: run.period, known: run.period })
    return state
  }

  opening(): Scenario['opening'] {
    this.run.playToReview()
    const { held, coming, day } = this.run.shelf
    return {
      stock: held.map((lot) => ({ quantity: lot.quantity, periodsLeft: null, ...sellByOf(lot) })),
      orders: coming.map((lot) => openOrderOf(lot, day)),
    }
  }
}

/**
 * A replay on real days. The history gives each period's demand, and its days are drawn, as unevenly as the errors that
 * were believed at the start imply.
 */
export class DayWorld extends World {
  private readonly timeline: Timeline
  private readonly reach: number

  constructor(scenario: Scenario, demand: Float64Array, beliefs: Belief[], seed: number, draw: number) {
    const forecast = beliefs.map((belief) => belief.forecast[0])
    super(scenario, demand, beliefs, seed, draw, {
      forecast,
      ...uncertaintyFor(forecast, beliefs[0].errors, beliefs[0].whole),
    })
    this.timeline = this.model.days!.timeline
    this.reach = reachOfOneOrder(scenario)
  }

  get reviews(): number {
    const { reviews, edges } = this.timeline
    return reviews.filter((day) => day < edges[this.model.periods]).length
  }

  newWarehouse(): Warehouse {
    return new DayWarehouse(this)
  }

  modelForOrder(review: number): Model {
    const { orders, reviews, arrivals } = this.timeline
    const beyond = orders.filter(({ due }) => due >= arrivals[review]).map((lot) => openOrderOf(lot, reviews[review]))
    const scenario = this.scenarioOn(review, this.reach, { stock: [], orders: beyond })
    return compileModel(scenario, scenario.days!.closed ? undefined : this.reach)
  }

  modelForYear(review: number, opening: Scenario['opening']): Model {
    const { period } = this.scenario.demand
    const { leadTime } = this.scenario.supply
    return compileModel({ ...this.scenarioOn(review, YEAR[period] + leadTime, opening), warmup: leadTime })
  }

  scoredShare(review: number): number {
    const { timeline } = this
    const [from, to] = [timeline.arrivalOf(review), timeline.arrivalOf(review + this.model.orders.every)]
    let scored = 0
    for (let day = from; day < to; day++) scored += Number(this.isScored(timeline.periodOf(day)))
    return ratio(scored, to - from)
  }

  private scenarioOn(review: number, periods: number, opening: Scenario['opening']): Scenario {
    const { timeline, model } = this
    const today = timeline.reviews[review]
    const t = timeline.periodOf(today)
    const scenario = this.scenarioAt(t, periods, opening)
    const next = timeline.reviews[review + model.orders.every]
    return {
      ...scenario,
      demand: { ...scenario.demand, start: dateOf(timeline.edges[t]) },
      days: {
        ...scenario.days,
        today: dateOf(today),
        nextReview: next === undefined ? next : dateOf(next),
        owed: undefined,
      },
    }
  }
}
