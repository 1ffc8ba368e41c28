// A scenario can hold a time or a date twice: exactly, and rounded to its periods. This file keeps the two in step.
import type { Period, Scenario } from '../contract/scenario'
import type { Duration, ItemSettings } from '../contract/settings'
import { dayAfter, dayNumber, MEAN_DAYS, periodIndex, periodOfDay } from './calendar'
import { inPeriods } from './durations'
import { wholePeriods } from './settings'

export const EXACT_TIMES = ['leadTime', 'shelfLife', 'minRemainingLife'] as const
type ExactTime = (typeof EXACT_TIMES)[number]

/** Whether the time leads from the start of any period to the start of another. */
function isWholePeriods(time: Duration, period: Period): boolean {
  const inDays = (unit: Duration['unit']): boolean => unit === 'day' || unit === 'week'
  const alike = time.unit === 'period' || inDays(time.unit) === inDays(period)
  return time.value === 0 || (alike && Number.isInteger(inPeriods(time, period)))
}

/** The chances of being 0, 1, 2… periods late. Ten days are a third of a chance of a month, which keeps the mean. */
export function latenessInPeriods(daysLate: number[], period: Period): number[] {
  const shares: number[] = []
  for (const days of daysLate) {
    const periods = days / MEAN_DAYS[period]
    const below = Math.floor(periods)
    shares[below] = (shares[below] ?? 0) + below + 1 - periods
    if (periods > below) shares[below + 1] = (shares[below + 1] ?? 0) + periods - below
  }
  return Array.from(shares, (share = 0) => Number((share / daysLate.length).toFixed(9)))
}

function roundedTime(name: ExactTime, time: Duration, { demand, supply }: Scenario): number {
  if (name === 'shelfLife') return Math.max(1, wholePeriods(time, demand.period, 'down'))
  const periods = wholePeriods(time, demand.period, 'up')
  return name === 'leadTime' ? periods : Math.min(periods, (supply.shelfLife ?? Infinity) - 1)
}

/** Rounds the times of `days` into `supply`. Where they were in step before and now differ, `supply` was edited. */
function alignTimes(scenario: Scenario, wasInStep: boolean): void {
  const { days, supply, demand } = scenario
  if (!days) return
  for (const name of EXACT_TIMES) {
    const periods = days[name] && roundedTime(name, days[name], scenario)
    if (periods === undefined || periods === (supply[name] === undefined ? 0 : supply[name])) continue
    if (wasInStep) delete days[name]
    else supply[name] = periods
  }
  const lateBy = days.late && latenessInPeriods(days.late, demand.period)
  if (!lateBy || String(lateBy) === String(supply.lateBy)) return
  if (wasInStep) delete days.late
  else supply.lateBy = lateBy
}

/** Likewise for the dates of lots and orders. A lot counts for the periods that it lasts through, and at least one. */
function alignPosition({ demand, opening }: Scenario, wasInStep: boolean): void {
  const indexOf = (date: string, later = 0): number =>
    periodOfDay(dayNumber(demand.start!), demand.period, dayNumber(date) + later)
  for (const order of opening.orders) {
    const arrivesIn = order.due === undefined ? order.arrivesIn : Math.max(0, indexOf(order.due))
    if (arrivesIn === order.arrivesIn) continue
    if (!wasInStep) order.arrivesIn = arrivesIn
    else delete order.due
  }
  for (const lot of [...opening.stock, ...opening.orders]) {
    if (lot.sellBy === undefined) continue
    const periodsLeft = Math.max(1, indexOf(lot.sellBy, 1) - ('arrivesIn' in lot ? lot.arrivesIn : 0))
    if (periodsLeft === lot.periodsLeft) continue
    if (!wasInStep) lot.periodsLeft = periodsLeft
    else delete lot.sellBy
  }
}

const datesOf = ({ opening: { stock, orders } }: Scenario): { starts: string[]; ends: string[] } => ({
  starts: orders.flatMap(({ due }) => due ?? []),
  ends: [...stock, ...orders].flatMap(({ sellBy }) => sellBy ?? []),
})

/**
 * The scenario with its periods worked out from its dates, so that lots and orders keep theirs when the start moves.
 * `datedFrom` records the start for which that was last done. While the start stays, a field in periods that differs
 * from its date has been edited since, and replaces the date.
 */
export function withDatesInStep(given: Scenario): Scenario {
  const { start } = given.demand
  const { starts, ends } = datesOf(given)
  if (!start || !(given.days || starts.length || ends.length)) return given
  const { supply, opening, days, datedFrom } = given
  const scenario = { ...given, ...structuredClone(days ? { supply, opening, days } : { opening }), datedFrom: start }
  alignTimes(scenario, datedFrom !== undefined)
  alignPosition(scenario, datedFrom === start)
  if (scenario.days && !Object.values(scenario.days).some((value) => value !== undefined)) delete scenario.days
  return scenario
}

/** The scenario with these times, each also kept exactly where whole periods cannot say it and there are dates. */
export function withExactTimes(base: Scenario, times: Pick<ItemSettings, ExactTime>): Scenario {
  const scenario = { ...withDatesInStep(base), supply: { ...base.supply } }
  const days = { ...scenario.days }
  for (const name of EXACT_TIMES) {
    const time = times[name]
    if (time !== undefined) delete days[name]
    if (!time) continue
    scenario.supply[name] = roundedTime(name, time, scenario)
    if (base.demand.start && !isWholePeriods(time, base.demand.period)) days[name] = time
  }
  return Object.keys(days).length || scenario.days ? withDatesInStep({ ...scenario, days }) : scenario
}

/** The scenario without its exact dates and times, which leaves them rounded to its periods. */
export function inWholePeriodsOnly(given: Scenario): Scenario {
  const scenario = structuredClone(withDatesInStep(given))
  delete scenario.days
  delete scenario.demand.shapes
  for (const lot of [...scenario.opening.stock, ...scenario.opening.orders]) delete lot.sellBy
  for (const order of scenario.opening.orders) delete order.due
  return scenario
}

/** Whether anything happens inside a period, so that the scenario is simulated by the day. */
export function countsDays(scenario: Scenario): boolean {
  const { start, period } = scenario.demand
  if (!start) return false
  if (scenario.days || scenario.demand.extra?.length || scenario.demand.shapes?.length) return true
  const { starts, ends } = datesOf(scenario)
  const first = dayNumber(start)
  const isEdge = (day: number): boolean => dayAfter(first, period, periodOfDay(first, period, day)) === day
  return (
    starts.map(dayNumber).some((day) => day > first && !isEdge(day)) ||
    ends.map(dayNumber).some((day) => day < first || !isEdge(day + 1))
  )
}

/** The day of the count. One outside the first period is left over from an earlier start. */
export function todayOf({ demand, days }: Scenario): string {
  return days?.today && periodIndex(demand.start!, demand.period, days.today) === 0 ? days.today : demand.start!
}
