// The planners' events in a replay. Each counts from the day on which it was known.
import type { ProductEvent } from '../../contract/events'
import type { Demand, Scenario } from '../../contract/scenario'
import { addPeriods } from '../../domain/calendar'
import { closedDays } from '../../domain/events'
import { todayOf } from '../../domain/exact-dates'
import { EventPlanner } from '../../engine/events/apply'
import type { ErosionConstants } from '../../engine/events/erosion'
import { historyToLearn, placesOfSubjects, type Subject } from '../../engine/events/history'
import { Past } from '../../engine/events/past'
import type { Belief } from '../../engine/replay/world'

export interface ToldProduct {
  name: string
  events?: ProductEvent[]
}

/** What the planners had told by the review in a replayed period. `advanceTo` chooses the period. */
export class ToldSoFar {
  private readonly places: Map<string, number>
  private readonly subjects = new Map<string, Subject>()
  private start = ''

  /** `products` go with `scenarios`. */
  constructor(
    private readonly products: ToldProduct[],
    private readonly scenarios: Scenario[],
  ) {
    this.places = placesOfSubjects(products)
  }

  /** `t` counts the periods from the scenarios' start. */
  advanceTo(t: number): void {
    const { products, scenarios, places } = this
    const { period, start } = scenarios[0].demand
    const today = addPeriods(todayOf(scenarios[0]), period, t)
    this.start = addPeriods(start!, period, t)
    // A predecessor that is not replayed has nothing to hand on.
    const counts = ({ kind, from, knownSince, other }: ProductEvent): boolean =>
      (knownSince ?? from) <= today && (kind !== 'succeeds' || places.has(other!))
    for (const [name, i] of places) {
      const events = products[i].events?.filter(counts) ?? []
      this.subjects.set(name, { name, events, past: Past.of(scenarios[i].demand.history, this.start, period) })
    }
  }

  /** Puts each product's history without its events in the place of its demand before `origin`. */
  takeOutOf(series: Float64Array[], origin: number): void {
    for (const [name, subject] of this.subjects) {
      if (!subject.events.length) continue
      const actuals = historyToLearn(subject, this.subjects, this.scenarios[0].demand.period)
      const own = series[this.places.get(name)!]
      for (let t = 0; t < origin; t++) own[t] = actuals[t - origin + actuals.length] ?? NaN
    }
  }

  /** For each product that has events. `baseOf` gives its demand without them, and whether that is the planners' own. */
  beliefs(
    baseOf: (product: number, start: string) => { demand: Demand; isPlanners: boolean },
    erosion?: ErosionConstants,
  ): Belief['told'][] {
    const bases = new Map<string, Demand>()
    for (const [name, subject] of this.subjects) {
      if (!subject.events.length) continue
      const { demand, isPlanners } = baseOf(this.places.get(name)!, this.start)
      bases.set(name, demand)
      subject.planners = isPlanners ? demand : undefined
    }
    const planner = new EventPlanner(this.subjects, (name) => bases.get(name), erosion)
    return this.products.map(({ name }) =>
      bases.has(name)
        ? { demand: planner.demandOf(name)!.demand, closed: closedDays(this.subjects.get(name)!.events) }
        : undefined,
    )
  }
}
