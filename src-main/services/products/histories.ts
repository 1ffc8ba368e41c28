import type { PastForecasts, Series } from '../../contract/import'
import type { History } from '../../contract/scenario'
import { addPeriods, dayNumber, periodIndex } from '../../domain/calendar'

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
