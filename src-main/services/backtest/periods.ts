import type { Series } from '../../contract/import'
import { inputError } from '../../contract/problem'
import type { Demand } from '../../contract/scenario'
import { addPeriods, periodIndex } from '../../domain/calendar'
import { YEAR } from '../../domain/continuation'

/** The periods from the one that holds `from` through the one that holds `to`, or else the history's last. */
export function replayedPeriods(
  demands: Pick<Demand, 'period' | 'history'>[],
  from: string,
  to?: string,
): { start: string; periods: number } {
  const { period } = demands[0]
  const spans = demands.map(({ period: own, history }) => {
    if (!history?.start || own !== period)
      throw inputError(
        'A replay needs histories with dates, all in the same periods. Give the date of the first with --start.',
      )
    return { first: history.start, last: addPeriods(history.start, period, history.actuals.length - 1) }
  })
  const first = spans.reduce((least, span) => (span.first < least ? span.first : least), spans[0].first)
  const last = spans.reduce((most, span) => (span.last > most ? span.last : most), first)
  const indexOf = (date: string): number => periodIndex(first, period, date)
  if (indexOf(from) < 1 || indexOf(from) > indexOf(last)) {
    throw inputError(
      `The replay cannot start on ${from}: the history's ${period}s start from ${first} to ${last}. Choose a --from within it, best with two years before.`,
    )
  }
  if (to !== undefined && indexOf(to) < indexOf(from))
    throw inputError(`The replay would end on ${to}, before it starts on ${from}. Choose a later --to.`)
  return {
    start: addPeriods(first, period, indexOf(from)),
    periods: Math.min(indexOf(last), indexOf(to ?? last)) - indexOf(from) + 1,
  }
}

/** Where to start when the user has not said: the last third of the longest history, and two years at most. */
export function usualStart(series: Series[]): string {
  const [longest] = series
    .filter(({ start, actuals }) => start && actuals)
    .sort((a, b) => b.actuals!.length - a.actuals!.length)
  if (!longest) throw inputError(series[0]?.problem ?? 'A replay needs a history with dates. Give one.')
  const { start, period, actuals } = longest
  return addPeriods(start!, period, actuals!.length - Math.min(Math.ceil(actuals!.length / 3), 2 * YEAR[period]))
}
