// Periods that are not the calendar's: two or four weeks, 4-4-5 and two months. Their figures are shared out by days.
import type { Series } from '../../contract/import'
import type { Period } from '../../contract/scenario'
import { addPeriods, dateOf, dayNumber, periodIndex } from '../../domain/calendar'
import { sum } from '../../domain/statistics'
import { firstOfMonth, lastOfMonth, monthNumber } from '../values/dates'

export interface Uneven {
  /** The first day of each period, and the day after the last. */
  edges: string[]
  name: string
}

const stepsOf = (values: number[]): number[] => values.slice(1).map((value, i) => value - values[i])

/** `dates` are sorted, and are the first days of their periods, or the last if they are `ends`. */
export function unevenPeriods(dates: string[], ends: boolean): Uneven | undefined {
  if (dates.length < 4) return undefined
  const months = dates.map(monthNumber)
  const atMonthEnds = dates.every((date) => date === lastOfMonth(date))
  if (stepsOf(months).every((step) => step === 2) && (atMonthEnds || dates.every((date) => date.endsWith('-01')))) {
    const first = months[0] - Number(atMonthEnds || ends)
    return {
      name: 'two months',
      edges: Array.from({ length: dates.length + 1 }, (_, i) => firstOfMonth(first + 2 * i)),
    }
  }
  const days = dates.map(dayNumber)
  const weeks = stepsOf(days).map((step) => step / 7)
  const isEven = weeks.every((step) => step === weeks[0]) && [2, 4].includes(weeks[0])
  // Each quarter has 13 weeks, and one in a long year 14.
  const quarters = weeks.slice(2).map((step, i) => step + weeks[i] + weeks[i + 1])
  const isFiscal =
    weeks.every((step) => [4, 5, 6].includes(step)) && quarters.every((total) => total === 13 || total === 14)
  if (!isEven && !isFiscal) return undefined
  const edges = ends
    ? [days[0] - 7 * weeks[2], ...days].map((day) => day + 1)
    : [...days, days.at(-1)! + 7 * weeks.at(-3)!]
  return { name: isEven ? `${weeks[0]} weeks` : 'four or five weeks (4-4-5)', edges: edges.map(dateOf) }
}

/**
 * The series by days, to be added up to `period`. Where it covers half of a first or last period, the rest goes on
 * at the same rate. A forecast's first period is always kept.
 */
export function byDay(series: Series, edges: string[], period: Period): Series {
  const days = edges.map(dayNumber)
  // A Monday that starts a quarter.
  const origin = '2001-01-01'
  const around = (date: string): number[] =>
    [0, 1].map((next) => dayNumber(addPeriods(origin, period, periodIndex(origin, period, date) + next)))
  const [[from, firstEnd], [lastStart, to]] = [around(edges[0]), around(dateOf(days.at(-1)! - 1))]
  const start = series.forecast.some(Boolean) || days[0] - from <= firstEnd - days[0] ? from : days[0]
  const end = days.at(-1)! - lastStart >= to - days.at(-1)! ? to : days.at(-1)!
  const reach = [start, ...days.slice(1, -1), end]
  const spread = <Value extends number | null>(values: Value[], power: number = 1): Value[] =>
    values.flatMap((value, t) =>
      Array<Value>(reach[t + 1] - reach[t]).fill((value && value / (days[t + 1] - days[t]) ** power) as Value),
    )
  return {
    ...series,
    period: 'day',
    start: dateOf(start),
    forecast: spread(series.forecast),
    errorSd: series.errorSd && spread(series.errorSd, 0.5),
    actuals: series.actuals && spread(series.actuals),
  }
}

/**
 * Sharing a period out between two months hides a part of its ups and downs. This is how many days' variance is hidden
 * at a month's edge, on average: a period of P days that is cut at the share f loses f (1 − f) P on either side.
 */
export function daysHiddenAtEdge(edges: string[]): number {
  const days = edges.map(dayNumber)
  const [first, last] = [edges[0], edges.at(-1)!].map(monthNumber)
  const hidden = Array.from({ length: last - first }, (_, i) => {
    const cut = dayNumber(firstOfMonth(first + i + 1))
    const [from, to] = [days.findLast((day) => day < cut)!, days.find((day) => day >= cut)!]
    return ((cut - from) * (to - cut)) / (to - from)
  })
  return Number((sum(hidden) / (hidden.length || 1)).toFixed(2))
}
