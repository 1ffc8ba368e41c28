import type { Period } from '../contract/scenario'

const DAY = 86_400_000

/** The ISO date `count` periods after `start`. A day that the month lacks becomes its last. */
export function addPeriods(start: string, period: Period, count: number): string {
  const date = new Date(`${start}T00:00:00Z`)
  if (period === 'day' || period === 'week') {
    return new Date(date.getTime() + count * (period === 'week' ? 7 : 1) * DAY).toISOString().slice(0, 10)
  }
  const month = date.getUTCMonth() + count * (period === 'quarter' ? 3 : 1)
  const lastDay = new Date(Date.UTC(date.getUTCFullYear(), month + 1, 0)).getUTCDate()
  return new Date(Date.UTC(date.getUTCFullYear(), month, Math.min(date.getUTCDate(), lastDay)))
    .toISOString()
    .slice(0, 10)
}

/** The period, counted from 0 at `start`, that holds `date`; negative before the start. */
export function periodIndex(start: string, period: Period, date: string): number {
  const days = (Date.parse(date) - Date.parse(start)) / DAY
  let index = Math.floor(days / { day: 1, week: 7, month: 30.436875, quarter: 91.310625 }[period])
  while (addPeriods(start, period, index) > date) index--
  while (addPeriods(start, period, index + 1) <= date) index++
  return index
}
