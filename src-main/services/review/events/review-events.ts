// The planners' events in one review: whom they are about, what they take out of the histories, and add to the demand.
import type { Alert } from '../../../contract/alerts'
import type { EventEffect, PlannerEvent, ProductEvent } from '../../../contract/events'
import type { ReviewProduct } from '../../../contract/review'
import type { ProductRecord } from '../../../contract/review-record'
import type { Demand, History } from '../../../contract/scenario'
import { addPeriods, dayNumber } from '../../../domain/calendar'
import { YEAR } from '../../../domain/continuation'
import { assignEvents, givesDemand, type AssignedEvents } from '../../../domain/events'
import { sum } from '../../../domain/statistics'
import { withTypicalErrors } from '../../../domain/typical-errors'
import { EventPlanner } from '../../../engine/events/apply'
import { historyToLearn, placesOfSubjects, type Subject } from '../../../engine/events/history'
import { Past } from '../../../engine/events/past'
import { faultMessage } from '../../../presentation/events/words'
import { alertOf } from '../../../presentation/review/alerts'
import { unknownAtEnd } from '../../forecast/history-notes'
import type { DemandInput } from '../../forecast/in-worker'
import type { PlanningCase } from '../../planning/case'
import { demandInputOf, periodsToCover } from '../../planning/demand'
import { planLength } from '../case'

type Learned = ReviewProduct['learned']

/** The product's usual demand in a period. */
export function sizeOf({ own, actuals, period }: ProductRecord): number {
  const recent = own?.forecast.slice(0, YEAR[period]) ?? actuals.slice(-YEAR[period]).filter((units) => units !== null)
  return sum(recent) / (recent.length || 1)
}

/** For a product that has no demand but that of its events. */
function noDemand(planned: PlanningCase): Demand {
  const { period, start } = planned
  const forecast = Array<number>(planLength(period, periodsToCover(planned))).fill(0)
  const plain = { distribution: 'normal', wholeUnits: false, autocorrelation: 0, afterwards: 'continues' } as const
  return withTypicalErrors({ forecast, period, start, error: { kind: 'relative', value: 0.15 }, ...plain })
}

export class ReviewEvents {
  /** The records that were given, each with its events. */
  readonly records: ProductRecord[]
  private readonly faults: AssignedEvents['faults']
  private readonly subjects = new Map<string, Subject>()

  /**
   * `implied` follow from the products' settings, and have questions of their own. `former` have left the worklist.
   * Their events are over, but a successor still takes their history.
   */
  constructor(
    private readonly events: PlannerEvent[],
    implied: PlannerEvent[],
    present: ProductRecord[],
    former: ProductRecord[],
    private readonly asOf: string,
  ) {
    const all = [...present, ...former.filter(({ left }) => left!.why !== 'regrouped')]
    const addressees =
      events.length || implied.length
        ? all.map((record) => ({ ...record, size: record.left ? 0 : sizeOf(record) }))
        : []
    const { byProduct, faults } = assignEvents([...events, ...implied], addressees)
    this.faults = faults.filter(({ index }) => index < events.length)
    this.records = present.map((record, i) => {
      const own = byProduct[i]?.length ? byProduct[i] : undefined
      const problem = record.noDemand && own?.some(givesDemand) ? undefined : (record.problem ?? record.noDemand)
      return own || record.events ? { ...record, events: own, problem } : record
    })
    for (const [name, i] of placesOfSubjects(all.map(({ name }, i) => ({ name, events: byProduct[i] })))) {
      const { actuals, start, period, own } = all[i]
      const history = { start: addPeriods(start, period, -actuals.length), actuals }
      const past =
        i < present.length ? new Past(actuals, dayNumber(start), period) : Past.of(history, present[0].start, period)
      this.subjects.set(name, { name, events: byProduct[i], past, planners: own })
    }
  }

  /** Why each event that is not used is not. */
  get unused(): { index: number; message: string }[] {
    return this.faults.map(({ index, fault }) => ({ index, message: faultMessage(this.events[index], fault) }))
  }

  /** What the case's demand is learned from: the history that it would have had without its events. */
  toLearnFrom(planned: PlanningCase): DemandInput {
    const { name, period, start, history } = planned
    const subject = this.subjects.get(name)
    if (!subject?.events.length) return demandInputOf(planned)
    const actuals = historyToLearn(subject, this.subjects, period)
    const added = actuals.length - (history?.actuals.length ?? 0)
    const moved: History = {
      start: addPeriods(start!, period, -actuals.length),
      actuals,
      forecasts: history?.forecasts?.map(({ madeIn, values }) => ({ madeIn: madeIn + added, values })),
      excluded: history?.excluded?.map((t) => t + added),
      kept: history?.kept?.map((t) => t + added),
    }
    return {
      ...demandInputOf(planned),
      history: actuals.length ? JSON.parse(JSON.stringify(moved)) : undefined,
      unreported: unknownAtEnd(subject.past.actuals),
    }
  }

  /** `learned` go with `cases`, and hold no event. */
  applyTo(learned: Learned[], cases: PlanningCase[]): { learned: Learned; effects?: EventEffect[] }[] {
    const places = new Map(cases.map(({ name }, i) => [name, i]))
    const planner = (reading: 'demand' | 'otherwise'): EventPlanner =>
      new EventPlanner(this.subjects, (name) => {
        const i = places.get(name)
        if (i === undefined || cases[i].problem) return undefined
        const own = learned[i][reading] ?? learned[i].demand
        return own
          ? { ...own, start: cases[i].start }
          : this.subjects.get(name)!.events.some(givesDemand)
            ? noDemand(cases[i])
            : undefined
      })
    const [usual, other] = [planner('demand'), planner('otherwise')]
    return learned.map((own, i) => {
      const { name } = cases[i]
      const told = this.records[i].events && usual.demandOf(name)
      if (!told) return { learned: own }
      const { demand, otherwise, problem } = own
      return {
        effects: told.effects,
        learned: {
          ...own,
          demand: told.demand,
          otherwise: otherwise && other.demandOf(name)!.demand,
          problem: undefined,
          withoutEvents: { demand, otherwise, problem },
        },
      }
    })
  }

  /** The questions about the events of the product at this place among `records`. */
  questionsOn(product: number, effects: EventEffect[] = []): Alert[] {
    const isUndecided = ({ kind, chance = 100, award, from }: ProductEvent): boolean =>
      kind === 'extra' && chance > 0 && chance < 100 && (award === undefined ? from <= this.asOf : award < this.asOf)
    return [
      ...this.faults
        .filter(({ products, fault }) => products.includes(product) && fault.kind !== 'repeated')
        .map(({ index, fault }) => alertOf('eventNotUsed', { event: this.events[index], fault })),
      ...effects
        .filter(({ seemsHeld, event }) => seemsHeld === 'applied' && event.index < this.events.length)
        .map(({ event }) => alertOf('eventSeemsHeld', { event })),
      ...effects.filter(({ event }) => isUndecided(event)).map(({ event }) => alertOf('awardPassed', { event })),
    ]
  }
}

/** What was learned before any event was put on top. */
export function withoutEvents({ withoutEvents: plain, ...learned }: Learned): Learned {
  return plain ? { ...learned, demand: plain.demand, otherwise: plain.otherwise, problem: plain.problem } : learned
}
