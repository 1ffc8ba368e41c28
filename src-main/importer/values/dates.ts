import { dateOf, dayNumber } from '../../domain/calendar'

const DAY = 86_400_000
const SERIAL_OF_1970 = 25_569

/** An Excel day number of the 1900 system as ISO text, with the time of day unless it is midnight. */
export function fromSerial(serial: number): string {
  const stamp = new Date(Math.round((serial - SERIAL_OF_1970) * 86_400) * 1000).toISOString()
  return stamp.slice(0, 19).replace('T00:00:00', '')
}

/** Undefined where the calendar has no such day. */
export function isoDate(year: number, month: number, day: number): string | undefined {
  const date = new Date(Date.UTC(year, month - 1, day))
  const exists = year >= 1900 && year <= 9999 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day
  return exists ? date.toISOString().slice(0, 10) : undefined
}

export const monthNumber = (date: string): number => Number(date.slice(0, 4)) * 12 + Number(date.slice(5, 7)) - 1
export const firstOfMonth = (month: number): string => isoDate(Math.floor(month / 12), (month % 12) + 1, 1)!
export const lastOfMonth = (date: string): string =>
  dateOf(Date.UTC(Number(date.slice(0, 4)), Number(date.slice(5, 7)), 0) / DAY)

export function mondayOf(date: string): string {
  return dateOf(dayNumber(date) - ((new Date(date).getUTCDay() + 6) % 7))
}

/** The Monday of an ISO 8601 week: week 1 holds 4 January, and a week belongs to the year of its Thursday. */
export function isoWeek(year: number, week: number): string | undefined {
  const fourth = isoDate(year, 1, 4)
  if (!fourth || week > 53) return undefined
  const monday = dayNumber(mondayOf(fourth)) + (week - 1) * 7
  return dateOf(monday + 3).startsWith(String(year)) ? dateOf(monday) : undefined
}
