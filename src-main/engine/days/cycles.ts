// Policies think in whole periods. Where days count, theirs are cycles: each runs from the day on which one review's
// order is due to that of the next, so an order serves whole cycles. The lead time is cut into cycles too, back from
// the first arrival, which leaves a short one at the start.
import type { Demand, Period, Scenario } from '../../contract/scenario'
import { dayAfter, MEAN_DAYS } from '../../domain/calendar'
import { latenessInPeriods } from '../../domain/exact-dates'
import { ForecastView, type Moment } from '../model/forecast-view'
import type { DailyDemand } from './daily-demand'
import type { Timeline } from './timeline'

export class Cycles {
  /** The first day of each cycle, and then the timeline's end. */
  readonly edges: number[]
  /** The cycles before the first review's order is due. */
  readonly leadTime: number

  constructor(
    private readonly timeline: Timeline,
    private readonly period: Period,
  ) {
    const { today, arrivals, end } = timeline
    const arrival = timeline.arrivalOf(0)
    const before: number[] = []
    for (let day = arrival; day > today; before.unshift(Math.max(today, day)))
      day = dayAfter(arrival, period, -before.length - 1)
    this.leadTime = before.length
    this.edges = [...before, ...arrivals, end]
  }

  /** The cycle that holds the day. */
  indexOf(day: number): number {
    return Math.max(
      0,
      this.edges.findLastIndex((edge) => edge <= day),
    )
  }

  /** The scenario in cycles. It only guides a policy, which prices today's order on the real days. */
  scenario({ supply, ...scenario }: Scenario, demand: DailyDemand): Scenario {
    const { edges, timeline, period, leadTime } = this
    const overEach = (of: (from: number, to: number) => number): number[] =>
      edges.slice(1).map((end, cycle) => Math.max(0, of(edges[cycle], end)))
    const sd = overEach((from, to) => demand.variance(from, to)).map(Math.sqrt)
    const inCycles: Demand = {
      ...scenario.demand,
      forecast: overEach((from, to) => demand.forecast(from, to)),
      error: { kind: 'absolute', value: sd },
      afterwards: 'ends',
      beyond: undefined,
      shapes: undefined,
      extra: undefined,
    }
    const arrival = timeline.arrivalOf(0)
    const life = Math.max(1, Math.round((timeline.sellBy(arrival) + 1 - arrival) / MEAN_DAYS[period]))
    return {
      ...scenario,
      demand: inCycles,
      supply: {
        ...supply,
        leadTime,
        shelfLife: supply.shelfLife === null ? null : life,
        minRemainingLife: undefined,
        lateBy: latenessInPeriods(timeline.late, period),
      },
      opening: {
        stock: timeline.stock.map(({ quantity }) => ({ quantity, periodsLeft: null })),
        orders: timeline.orders.map(({ quantity, due }) => ({ quantity, arrivesIn: this.indexOf(due) })),
      },
    }
  }
}

/** A review falls inside a cycle. The forecast from now on leaves out the part of that cycle that has passed. */
export class CycleView extends ForecastView {
  constructor(
    private readonly passed: number[],
    ...view: ConstructorParameters<typeof ForecastView>
  ) {
    super(...view)
  }

  override at(now: Moment, ahead: number): number {
    return this.over(now, ahead, 1)
  }

  override over(now: Moment, ahead: number, count: number): number {
    const whole = super.over(now, ahead, count)
    return ahead > 0 || count === 0 ? whole : Math.max(0, whole - this.spread(now) * (this.passed[now.period] ?? 0))
  }
}
