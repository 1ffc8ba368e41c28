// An event that has passed is taken out of the history, so that it is learned neither as a season nor as a surprise.
import type { ProductEvent } from '../../contract/events'
import type { Demand, Period } from '../../contract/scenario'
import { dayAfter, dayNumber, MEAN_DAYS } from '../../domain/calendar'
import { chanceOf, daysOf } from '../../domain/events'
import { extraOf, factorOf, rampOf, successionRate } from './curves'
import { EROSION_MONTHS } from './erosion'
import { isSettled } from './launch'
import { Past } from './past'

/** One product on the day of a plan. `events` are those known by then. */
export interface Subject {
  name: string
  events: ProductEvent[]
  /** Its demand as it really was. */
  past: Past
  /** The planners' forecast, where the plan rests on one. */
  planners?: Demand
}

export type Subjects = ReadonlyMap<string, Subject>

/** The products that events are about, or that they name as the other product: each name with its place in the list. */
export function placesOfSubjects(products: { name: string; events?: ProductEvent[] }[]): Map<string, number> {
  const others = new Set(products.flatMap(({ events = [] }) => events.flatMap(({ other }) => other ?? [])))
  return new Map(products.flatMap(({ name, events }, i) => (events?.length || others.has(name) ? [[name, i]] : [])))
}

/** A period of which an event left less than this share says too little about the demand without it. */
const LEAST_SHARE = 0.2

export const isOver = (event: ProductEvent, day: number): boolean => daysOf(event, 0)[1] <= day

/** Once the succession is over, the successor takes the history. Until then it takes a share of the forecast. */
export const inheritsHistory = (event: ProductEvent, { past }: Subject, predecessor: Subject): boolean =>
  isOver(event, past.end) && predecessor.past.actuals.some(Boolean)

/** The unit of `other` in the period of `past` with this index. Both end on the same day. */
const alongside = (other: Past['actuals'], length: number, t: number): number | null =>
  other[t + other.length - length] ?? null

function withoutOwnEvents({ events, past }: Subject, ignored?: ProductEvent['kind']): Past['actuals'] {
  return past.actuals.map((actual, t) => {
    const [from, until] = [past.edges[t], past.edges[t + 1]]
    let [units, factor] = [actual, 1]
    for (const event of events) {
      if (units === null || event.kind === ignored || dayNumber(event.from) >= until) continue
      const overlaps = daysOf(event)[1] > from
      if (event.kind === 'one-off' && overlaps) return null
      if (event.kind === 'extra' && overlaps && chanceOf(event) > 0) {
        const extra = past.meanOf(extraOf(event), t) * (until - from)
        // Whether a tender came is not known until the planner says so, and one that is larger than the demand did not.
        if (chanceOf(event) < 1 || extra > units) return null
        units -= extra
      }
      const curve = factorOf(event)
      if (curve) factor *= past.meanOf(curve, t)
    }
    return units === null || factor < LEAST_SHARE ? null : units / factor
  })
}

/** With the history of the products that it has replaced. */
function withInherited(subject: Subject, subjects: Subjects, ignored?: ProductEvent['kind']): Past['actuals'] {
  let actuals = withoutOwnEvents(subject, ignored)
  for (const event of subject.events.filter(({ kind }) => kind === 'succeeds')) {
    const predecessor = subjects.get(event.other!)!
    const [own, rate, moved] = [actuals, successionRate(event), rampOf(event)]
    if (inheritsHistory(event, subject, predecessor)) {
      const older = withInherited(predecessor, subjects, 'replaced')
      const length = Math.max(own.length, older.length)
      const firstMoved = length - predecessor.past.edges.filter((edge) => edge > dayNumber(event.from)).length
      actuals = Array.from({ length }, (_, t) => {
        const [mine, theirs] = [alongside(own, length, t), alongside(older, length, t)]
        return (t < firstMoved ? theirs : mine) === null ? null : (mine ?? 0) + rate * (theirs ?? 0)
      })
    } else {
      // What has moved so far is taken out again, as the forecast will add it.
      const from = dayNumber(event.from)
      const usual = predecessor.past.rate(from - 3 * MEAN_DAYS.month, from) ?? 0
      const { past } = subject
      const hadOwn = past.soldBefore(from)
      const movedIn = (t: number): number => rate * usual * past.meanOf(moved, t) * (past.edges[t + 1] - past.edges[t])
      actuals = own.map((units, t) => units && (hadOwn ? Math.max(0, units - movedIn(t)) : 0))
    }
  }
  return actuals
}

/** The demand that a product would have had without its events, in the periods that end where its past does. */
export function historyToLearn(subject: Subject, subjects: Subjects, period: Period): Past['actuals'] {
  const { events, past } = subject
  const replaced = events.find(({ kind }) => kind === 'replaced')
  const successor = replaced && subjects.get(replaced.other!)!
  let actuals = withInherited(subject, subjects)
  // A successor that sold nothing before sells only what has moved, so the two together show the demand.
  if (successor && !successor.past.soldBefore(dayNumber(replaced.from)) && successionRate(replaced) > 0) {
    const [own, theirs] = [withInherited(subject, subjects, 'replaced'), withoutOwnEvents(successor)]
    actuals = actuals.map((units, t, { length }) => {
      const [mine, moved] = [own[t], alongside(theirs, length, t)]
      return moved && mine !== null ? mine + moved / successionRate(replaced) : units
    })
  }
  const { edges } = new Past(actuals, past.end, period)
  for (const event of events) {
    // While they last, these forecast the product themselves, and the history before them gives only the level.
    const isRunning =
      (event.kind === 'launch' && !isSettled(event, past.end)) ||
      (event.kind === 'generic entry' &&
        past.soldBefore(dayNumber(event.from)) &&
        past.end < dayAfter(dayNumber(event.from), 'month', EROSION_MONTHS))
    if (isRunning) actuals = actuals.map((units, t) => (edges[t + 1] > dayNumber(event.from) ? null : units))
  }
  // Counts stay counts.
  return past.actuals.every((units) => !units || Number.isInteger(units))
    ? actuals.map((units) => units && Math.round(units))
    : actuals
}

/** The demand with all other events taken out, from which a launch or an erosion learns how it is going. */
export const salesOf = (subject: Subject, period: Period): Past =>
  new Past(withoutOwnEvents(subject), subject.past.end, period)
