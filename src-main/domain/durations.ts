// Times as a planner states them: a figure and its unit.
import type { Period } from '../contract/scenario'
import type { Duration } from '../contract/settings'
import { dateOf, dayAfter, dayNumber, MEAN_DAYS } from './calendar'

export const DAYS = { ...MEAN_DAYS, year: 365.25 }

/** A time in the forecast's periods, not rounded. */
export function inPeriods({ value, unit }: Duration, period: Period): number {
  return unit === 'period' ? value : (value * DAYS[unit]) / DAYS[period]
}

/** Two times as one: in their unit if they share it, and else in days. */
export function addTimes(a: Duration, b: Duration, period: Period): Duration {
  if (a.unit === b.unit) return { value: a.value + b.value, unit: a.unit }
  return { value: Math.round((inPeriods(a, period) + inPeriods(b, period)) * DAYS[period]), unit: 'day' }
}

/** The day that lies `time` after `day`, or with a `sign` of −1 before it. Whole months are the calendar's. */
export function dayAfterTime(day: number, time: Duration, period: Period, sign = 1): number {
  const unit = time.unit === 'period' ? period : time.unit
  const months = time.value * { day: NaN, week: NaN, month: 1, quarter: 3, year: 12 }[unit]
  if (Number.isInteger(months)) return dayAfter(day, 'month', sign * months)
  return day + sign * Math.round(inPeriods({ value: time.value, unit }, 'day'))
}

export const dateAfter = (date: string, time: Duration, period: Period): string =>
  dateOf(dayAfterTime(dayNumber(date), time, period))
