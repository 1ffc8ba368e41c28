// Dates are ISO text, such as 2027-01-31, and know no time zone.
import { UTCDateMini } from '@date-fns/utc'
import { addDays, addMonths } from 'date-fns'
import { millisecondsInDay } from 'date-fns/constants'
import type { Period } from '../contract/scenario'

export const MEAN_DAYS: Record<Period, number> = { day: 1, week: 7, month: 365.25 / 12, quarter: 365.25 / 4 }

/** Days since 1 January 1970. The engine counts in these. */
export const dayNumber = (date: string): number => Date.parse(date) / millisecondsInDay

export const dateOf = (day: number): string => new Date(day * millisecondsInDay).toISOString().slice(0, 10)

/** The day `count` periods after `day`. A day that the month lacks becomes its last. */
export function dayAfter(day: number, period: Period, count: number): number {
  const date = new UTCDateMini(day * millisecondsInDay)
  const later =
    period === 'day' || period === 'week'
      ? addDays(date, count * MEAN_DAYS[period])
      : addMonths(date, count * (period === 'quarter' ? 3 : 1))
  return later.getTime() / millisecondsInDay
}

export const addPeriods = (start: string, period: Period, count: number): string =>
  dateOf(dayAfter(dayNumber(start), period, count))

/** The period, counted from 0 at the day `first`, that holds `day`; negative before it. */
export function periodOfDay(first: number, period: Period, day: number): number {
  let index = Math.floor((day - first) / MEAN_DAYS[period])
  while (dayAfter(first, period, index) > day) index--
  while (dayAfter(first, period, index + 1) <= day) index++
  return index
}

export const periodIndex = (start: string, period: Period, date: string): number =>
  periodOfDay(dayNumber(start), period, dayNumber(date))
