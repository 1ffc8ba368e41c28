import type { PastForecasts, Series } from '../../contract/import'
import type { History, Period } from '../../contract/scenario'
import { addPeriods, periodIndex } from '../../domain/calendar'
import { inPeriods } from '../../domain/settings'
import { dayNumber } from '../../importer/values/dates'

/** Past demand on another calendar of periods that are as long or longer. Partly known periods are scaled up, or unknown. */
export function onCalendar(
  { actuals, period: own, start }: Series,
  period: Period,
  origin: string | null,
): History | undefined {
  if (own === period) return { start, actuals: actuals! }
  if (!start || !origin || inPeriods({ value: 1, unit: own }, period) > 1) return undefined
  const first = periodIndex(origin, period, start)
  const sums: { units: number; days: number }[] = []
  actuals!.forEach((units, t) => {
    const [from, to] = [t, t + 1].map((edge) => addPeriods(start, own, edge))
    for (let day = from; units !== null && day < to; day = addPeriods(day, 'day', 1)) {
      const sum = (sums[periodIndex(origin, period, day) - first] ??= { units: 0, days: 0 })
      sum.units += units / (dayNumber(to) - dayNumber(from))
      sum.days++
    }
  })
  const scaled = Array.from(sums, (sum, t) => {
    const days = dayNumber(addPeriods(origin, period, first + t + 1)) - dayNumber(addPeriods(origin, period, first + t))
    return sum && sum.days >= 0.7 * days ? Number(((sum.units * days) / sum.days).toFixed(4)) : null
  })
  return { start: addPeriods(origin, period, first), actuals: scaled }
}

/** Histories of several sites as one. A period that is unknown at any is unknown. */
export function added(all: Series[]): Series {
  if (all.length === 1) return all[0]
  const { period } = all[0]
  const start = all.map((each) => each.start).sort()[0]
  const actuals: (number | null)[] = []
  for (const each of all) {
    const offset = start && each.start ? periodIndex(start, period, each.start) : 0
    each.actuals!.forEach((units, t) => {
      const sum = actuals[offset + t]
      actuals[offset + t] = units === null || sum === null ? null : (sum ?? 0) + units
    })
  }
  return { ...all[0], start, actuals: Array.from(actuals, (units) => units ?? null) }
}

/** Past forecasts on a history's calendar. One dated in the second half of a period was not there at its start, and counts from the next. */
export function forecastsOn(start: string, { period, made }: PastForecasts): History['forecasts'] {
  const byPeriod = new Map<number, (number | null)[]>()
  for (const each of made) {
    const within = periodIndex(start, period, each.made)
    const [from, to] = [within, within + 1].map((edge) => dayNumber(addPeriods(start, period, edge)))
    const madeIn = dayNumber(each.made) - from > (to - from) / 2 ? within + 1 : within
    const gap = periodIndex(start, period, each.start) - madeIn
    const values = gap < 0 ? each.values.slice(-gap) : [...Array<null>(gap).fill(null), ...each.values]
    if (values.some((value) => value !== null)) byPeriod.set(madeIn, values)
  }
  return [...byPeriod].map(([madeIn, values]) => ({ madeIn, values }))
}

/** Actuals that stand beside a forecast, with that forecast as the planners' record of one period ahead. */
export function historyBeside({ past }: Series): History | undefined {
  if (!past?.actuals.some((units) => units !== null)) return undefined
  const forecasts = past.forecast.flatMap((value, madeIn) => (value === null ? [] : [{ madeIn, values: [value] }]))
  return { start: past.start, actuals: past.actuals, forecasts }
}
