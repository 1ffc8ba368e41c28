// Puts events on top of the demand that was learned without them.
import type { EventEffect, ProductEvent } from '../../contract/events'
import type { Demand } from '../../contract/scenario'
import { dayAfter, dayNumber, MEAN_DAYS, periodOfDay } from '../../domain/calendar'
import { chanceOf, daysOf } from '../../domain/events'
import { ratio, sum } from '../../domain/statistics'
import { Course } from './course'
import { factorOf, rampOf, successionRate, type Curve } from './curves'
import { EROSION_MONTHS, erosionOf, MONTHS_BEFORE, type ErosionConstants } from './erosion'
import { inheritsHistory, salesOf, type Subject, type Subjects } from './history'
import { isSettled, LAUNCH_ERRORS, launchLevel, launchShape } from './launch'
import { Past } from './past'

export interface WithEvents {
  demand: Demand
  effects: EventEffect[]
}

/** A forecast is compared with its level over so many days before an event, and as many after. */
const COMPARED_DAYS = 91
/** It seems to hold an event if it moves by this share of what the event would add or take. */
const HELD_SHARE = 0.5
/** Events that give demand come first, and those that scale it last. */
const TURNS: ProductEvent['kind'][] = ['launch', 'succeeds', 'generic entry', 'change', 'replaced', 'stop']

/** The products with events, on the day of one plan. Each is worked out once, its predecessors first. */
export class EventPlanner {
  private readonly done = new Map<string, WithEvents>()
  /** The course of each product that is replaced, as it would be without that. */
  private readonly unreplaced = new Map<string, Course>()

  /** `baseOf` gives a product's demand without its events, from the plan's first period. */
  constructor(
    private readonly subjects: Subjects,
    private readonly baseOf: (name: string) => Demand | undefined,
    private readonly erosion?: ErosionConstants,
  ) {}

  demandOf(name: string): WithEvents | undefined {
    const [subject, base] = [this.subjects.get(name)!, this.baseOf(name)]
    if (!base || this.done.has(name)) return this.done.get(name)
    const { events, past } = subject
    const effects = events
      .filter(({ kind }) => !TURNS.includes(kind))
      .map((event) => this.effectBeside(event, subject, base))
    const shaping = events.filter(({ kind }) => TURNS.includes(kind))
    let demand = base
    if (shaping.length) {
      const course = new Course(base, past.end)
      for (const event of shaping.sort((a, b) => TURNS.indexOf(a.kind) - TURNS.indexOf(b.kind))) {
        if (event.kind === 'replaced') this.unreplaced.set(name, course.copy())
        effects.push(this.apply(event, subject, course, base.forecast.length))
      }
      demand = course.toDemand()
    }
    const extra = events
      .filter((event) => event.kind === 'extra' && chanceOf(event) > 0 && daysOf(event)[1] > past.end)
      .map((event) => {
        const { from, to = from, quantity, award } = event
        return { from, to, quantity: quantity!, chance: chanceOf(event), award }
      })
    // JSON leaves out what is undefined, as a stored scenario does.
    const whole = {
      demand: { ...demand, extra: extra.length ? extra : undefined },
      effects: effects.sort((a, b) => a.event.index - b.event.index),
    }
    this.done.set(name, JSON.parse(JSON.stringify(whole)))
    return this.done.get(name)
  }

  /** For an event that leaves the forecast itself as it is. */
  private effectBeside(event: ProductEvent, subject: Subject, base: Demand): EventEffect {
    if (event.kind !== 'extra') return { event, units: [] }
    const course = new Course(base, subject.past.end)
    const [from, until] = daysOf(event)
    const { edges } = course
    const overlap = (t: number): number => Math.max(0, Math.min(until, edges[t + 1]) - Math.max(from, edges[t]))
    const units = base.forecast.map((_, t) => (chanceOf(event) * event.quantity! * overlap(t)) / (until - from))
    // A forecast holds it over whole periods.
    const [first, end] = [edges.findLast((edge) => edge <= from), edges.find((edge) => edge >= until)]
    const [usual, then] = first && end ? [this.usualRate(subject, course, first), course.rate(first, end)!] : []
    const rise = then !== undefined && usual !== undefined ? (then - usual) * (end! - first!) : 0
    const isHeld =
      subject.planners &&
      chanceOf(event) > 0 &&
      rise >= Math.max(HELD_SHARE * event.quantity!, 0.15 * usual! * (end! - first!))
    return { event, units, seemsHeld: isHeld ? 'applied' : undefined }
  }

  private apply(event: ProductEvent, subject: Subject, course: Course, length: number): EventEffect {
    const before = course.totals()
    const changed = course.copy()
    this.shape(event, subject, changed)
    const isHeld = subject.planners !== undefined && this.seemsHeld(event, subject, course, changed)
    const hasBegun = dayNumber(event.from) < subject.past.end
    if (isHeld && hasBegun && event.kind !== 'stop' && event.kind !== 'replaced')
      return { event, units: [], seemsHeld: 'leftOut' }
    Object.assign(course, changed)
    const units = course
      .totals()
      .slice(0, length)
      .map((total, t) => Number((total - before[t]).toPrecision(6)))
    return { event, units, seemsHeld: isHeld ? 'applied' : undefined }
  }

  /** Demand a day just before a day: by the forecast where that reaches back so far, and else by the history. */
  private usualRate({ past }: Subject, course: Course, day: number): number | undefined {
    return course.rate(day - COMPARED_DAYS, day) ?? past.rate(day - COMPARED_DAYS, day)
  }

  /** Whether the planners' forecast already moves, from its level before the event, much as the event would move it. */
  private seemsHeld(event: ProductEvent, subject: Subject, course: Course, changed: Course): boolean {
    // Taking demand to nothing twice does no harm, and a launch takes the place of the forecast.
    if (event.kind === 'stop' || (event.kind === 'launch' && !subject.past.soldBefore(dayNumber(event.from))))
      return false
    const [from, until] = daysOf(event, Infinity)
    const isGradual = event.kind !== 'change' && event.kind !== 'replaced'
    const begins = Math.max(course.edges[0], isGradual && until < Infinity ? until : from)
    const ends =
      event.kind === 'change' || event.kind === 'replaced'
        ? Math.min(until, begins + COMPARED_DAYS)
        : begins + 2 * COMPARED_DAYS
    const [then, applied] = [course.rate(begins, ends), changed.rate(begins, ends)]
    const usual = this.usualRate(subject, course, from) ?? (event.kind === 'succeeds' ? 0 : undefined)
    if (!then || usual === undefined || applied === then) return false
    const expected = factorOf(event) || event.kind === 'generic entry' ? usual * (applied! / then - 1) : applied! - then
    return (then - usual) / expected >= HELD_SHARE
  }

  private shape(event: ProductEvent, subject: Subject, course: Course): void {
    const factor = factorOf(event)
    if (factor) course.change((units, day) => units * factor(day))
    else if (event.kind === 'launch') this.launch(event, subject, course)
    else if (event.kind === 'succeeds') this.succeed(event, subject, course)
    else this.erode(event, subject, course)
  }

  private launch(event: ProductEvent, subject: Subject, course: Course): void {
    const { past } = subject
    if (isSettled(event, past.end)) return
    const from = dayNumber(event.from)
    const shape = launchShape(event, event.other ? this.subjects.get(event.other)?.past : undefined)
    // A product that sold before is launched somewhere new, on top of that.
    const usual = past.soldBefore(from) ? (past.rate(from - COMPARED_DAYS, from) ?? 0) : 0
    const sales = salesOf(subject, course.period)
    const beyondUsual = sales.actuals.map(
      (units, t) => units && Math.max(0, units - usual * (sales.edges[t + 1] - sales.edges[t])),
    )
    const level = launchLevel(event, shape, new Past(beyondUsual, past.end, course.period), course.period)

    course.change((units, day, days) => (usual ? units : 0) + (level * MEAN_DAYS[course.period] * shape(day)) / days)
    const { byMonth, lasting } = LAUNCH_ERRORS
    const share = level / (level + usual) || 0
    const errorOn = (day: number): number =>
      byMonth[Math.min(byMonth.length - 1, Math.round((day - from) / MEAN_DAYS.month))]
    course.setErrors(from, (day, own) => Math.hypot(share * errorOn(day), (1 - share) * own), share * lasting)
  }

  private succeed(event: ProductEvent, subject: Subject, course: Course): void {
    const name = event.other!
    if (inheritsHistory(event, subject, this.subjects.get(name)!) || !this.demandOf(name)) return
    const source = this.unreplaced.get(name)!
    const [rate, moved] = [successionRate(event), rampOf(event)]
    if (sum(course.daily) < rate * sum(source.daily)) course.borrowErrors(source)
    course.change((units, day) => units + rate * moved(day) * source.on(day))
  }

  private erode(event: ProductEvent, subject: Subject, course: Course): void {
    const entry = dayNumber(event.from)
    const passed = periodOfDay(entry, 'month', subject.past.end)
    if (passed >= EROSION_MONTHS) return
    const sales = salesOf(subject, course.period)
    const monthly = (month: number): number | undefined =>
      sales.rate(dayAfter(entry, 'month', month), dayAfter(entry, 'month', month + 1))
    const known = (from: number, to: number): number[] =>
      Array.from({ length: Math.max(0, to - from) }, (_, i) => monthly(from + i) ?? []).flat()
    const before = known(Math.min(0, passed) - 14, Math.min(0, passed))
    const level = ratio(sum(before.slice(-MONTHS_BEFORE)), before.slice(-MONTHS_BEFORE).length)
    const since = before.length >= 3 && level > 0 ? known(0, passed) : []
    const loss = event.percent === undefined ? undefined : Math.abs(event.percent) / 100
    const erosion = erosionOf([...before, ...since], since.length, loss, this.erosion)
    const months = Array.from({ length: EROSION_MONTHS + 1 }, (_, month) => dayAfter(entry, 'month', month))
    // A forecast that rests on months since the entry alone holds the erosion so far.
    const soFar = passed > 0 && !subject.past.soldBefore(entry) ? erosion.share(passed - 1) : 1
    const shares = months.map((_, month) => erosion.share(month) / soFar)
    const monthOf: Curve = (day) => months.findLastIndex((first) => first <= day)
    const shareOn: Curve = (day) => (day < entry ? 1 : shares[monthOf(day)])
    // The brand's own months say more than a forecast from the history before them.
    const isOwnLevel = since.length > 0 && !subject.planners
    const perPeriod = level * MEAN_DAYS[course.period]
    course.change((units, day, days) => (isOwnLevel ? perPeriod / days : units) * shareOn(day))
    course.setErrors(entry, (day) => erosion.surprise(monthOf(day)), erosion.lasting)
  }
}
