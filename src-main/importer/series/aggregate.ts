import type { Series } from '../../contract/import'
import type { Period } from '../../contract/scenario'
import { addPeriods, dayNumber, periodIndex } from '../../domain/calendar'
import { ask, refuse, warn, type Context } from '../context'
import { firstOfMonth, mondayOf, monthNumber } from '../values/dates'
import { periodName } from './axis'

const ORDER: Period[] = ['day', 'week', 'month', 'quarter']

/**
 * Adds a series up to longer periods. A week that straddles two months is shared by its days, errors add as
 * independent variances, and a first or last period that is only partly covered is left out.
 */
export function aggregate(context: Context, series: Series, period: Exclude<Period, 'day'>): Series {
  if (series.period === period) return series
  if (ORDER.indexOf(period) < ORDER.indexOf(series.period)) {
    throw refuse(context, `${series.period}s cannot be added up to ${period}s. Leave --aggregate out.`)
  }
  const { start } = series
  if (!start) throw ask(context, 'Periods need dates to be added up. When does the first start?', 'start')
  const month = monthNumber(start)
  const origin = period === 'week' ? mondayOf(start) : firstOfMonth(period === 'month' ? month : month - (month % 3))
  const edges = Array.from({ length: series.forecast.length + 1 }, (_, t) =>
    dayNumber(addPeriods(start, series.period, t)),
  )
  const count = periodIndex(origin, period, addPeriods(start, series.period, series.forecast.length)) + 1
  const whole: { slot: number; mean: number; variance: number; actual: number | null }[] = []
  for (let slot = 0, t = 0; slot < count; slot++) {
    const [from, to] = [slot, slot + 1].map((edge) => dayNumber(addPeriods(origin, period, edge)))
    const bucket = { slot, mean: 0, variance: 0, actual: 0 as number | null }
    let days = 0
    for (; t < series.forecast.length && edges[t] < to; t++) {
      const overlap = Math.min(to, edges[t + 1]) - Math.max(from, edges[t])
      const share = overlap / (edges[t + 1] - edges[t])
      const actual = series.actuals?.[t] ?? null
      days += overlap
      bucket.mean += share * series.forecast[t]
      bucket.variance += share * (series.errorSd?.[t] ?? 0) ** 2
      bucket.actual = actual === null || bucket.actual === null ? null : bucket.actual + share * actual
      if (edges[t + 1] > to) break
    }
    // A file of working days lacks the weekend at either end.
    if (days >= to - from - (series.period === 'day' && lacksOnlyWeekend(from, to, edges) ? 2 : 0)) whole.push(bucket)
    else if (days)
      warn(
        context,
        `A ${period} that the file covers only in part is left out`,
        periodName({ period, start: origin }, slot),
      )
  }
  if (!whole.length) throw refuse(context, `it covers no whole ${period}. Leave --aggregate out.`)
  return {
    ...series,
    period,
    start: addPeriods(origin, period, whole[0].slot),
    forecast: whole.map(({ mean }) => mean),
    errorSd: series.errorSd && whole.map(({ variance }) => Math.sqrt(variance)),
    actuals: series.actuals && whole.map(({ actual }) => actual),
  }
}

function lacksOnlyWeekend(from: number, to: number, edges: number[]): boolean {
  // Day 0, 1 January 1970, was a Thursday.
  for (let day = from; day < to; day++) if ((day < edges[0] || day >= edges.at(-1)!) && (day + 3) % 7 < 5) return false
  return true
}
