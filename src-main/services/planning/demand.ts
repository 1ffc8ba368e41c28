// The demand of planning cases: the planners' forecast from a day on, and the uncertainty that histories teach.
import type { Series } from '../../contract/import'
import { note, type Note } from '../../contract/notes'
import { inputError } from '../../contract/problem'
import type { Demand, Period, Scenario } from '../../contract/scenario'
import { addPeriods, dayAfter, dayNumber, periodIndex, periodOfDay } from '../../domain/calendar'
import { dayAfterTime } from '../../domain/durations'
import { firstArrival } from '../../domain/opening'
import type { DemandInput } from '../forecast/in-worker'
import type { PlanningCase } from './case'

/** Fewer past periods than this say too little about the error to plan with. */
const LEAST_HISTORY = 6
const DEFAULT_ERROR = 0.15

function errorOf({ forecast, errorSd, history }: Series, like?: Demand): { error: Demand['error']; notes: Note[] } {
  if (errorSd) {
    const peak = forecast.indexOf(Math.max(...forecast))
    const share = Number((errorSd[peak] / forecast[peak] || 0).toPrecision(12))
    const constant = errorSd.every((sd, t) => Math.abs(sd - share * forecast[t]) <= 1e-9 * sd)
    return { error: constant ? { kind: 'relative', value: share } : { kind: 'absolute', value: errorSd }, notes: [] }
  }
  if (history && history.periods >= LEAST_HISTORY)
    return { error: { kind: 'relative', value: history.error }, notes: [note('errorFromActuals', history)] }
  // An error in units, or one for each period, belongs to the forecast that is being replaced.
  const { kind, value } =
    like && !like.basis?.periods ? like.error : { kind: 'relative' as const, value: DEFAULT_ERROR }
  const error =
    typeof value === 'number' && kind !== 'absolute'
      ? { kind, value }
      : { kind: 'relative' as const, value: DEFAULT_ERROR }
  return { error, notes: [note('errorAssumed', { share: error.value, ofPeak: error.kind !== 'relative' })] }
}

/** It ends at next to nothing, and for longer than it has ever paused. */
function fallsToNothing(forecast: number[]): boolean {
  const least = 0.02 * Math.max(...forecast)
  const pauses = forecast
    .map((mean) => (mean > least ? '|' : '0'))
    .join('')
    .split('|')
  return pauses.length === 1 || pauses.at(-1)!.length > Math.max(0, ...pauses.slice(1, -1).map(({ length }) => length))
}

/**
 * The planners' forecast from the period that holds `from` on, with the file's own error; undefined if it has none
 * there. `like` lends the size and shape of its error, unless they were learned.
 */
export function plannersForecast(
  series?: Series,
  from?: string,
  like?: Demand,
): { demand: Demand; notes: Note[] } | undefined {
  if (!series) return undefined
  if (series.problem) throw inputError(series.problem)
  const { period } = series
  const skipped = from && series.start ? Math.max(0, periodIndex(series.start, period, from)) : 0
  if (skipped >= series.forecast.length) return undefined
  const start = series.start && addPeriods(series.start, period, skipped)
  const forecast = series.forecast.slice(skipped)
  const { error, notes } = errorOf({ ...series, forecast, errorSd: series.errorSd?.slice(skipped) ?? null }, like)
  const lent = like?.basis?.periods ? undefined : like
  const wholeUnits = !!lent?.wholeUnits && forecast.every(Number.isInteger)
  if (lent?.wholeUnits && !wholeUnits) notes.push(note('fractionsKept', {}))
  const afterwards = fallsToNothing(forecast) ? 'ends' : 'continues'
  if (afterwards === 'ends') notes.push(note('forecastEnds', {}))
  const { distribution = 'normal', autocorrelation = 0, tails } = lent ?? {}
  return {
    demand: { forecast, period, start, error, distribution, tails, autocorrelation, wholeUnits, afterwards },
    notes,
  }
}

/** Settings borrowed from `lender` count in other periods than they were set in. One without a forecast has no period. */
export function periodNotes(period: Period, lender?: Demand): Note[] {
  const differs = lender?.forecast.some(Boolean) && lender.period !== period
  return differs ? [note('periodDiffers', { period, lent: lender!.period })] : []
}

/** The periods that the stock and the next order have to last. */
export const spanOf = ({ supply }: Pick<Scenario, 'supply'>): number => firstArrival(supply) + (supply.orderEvery ?? 1)

/** The same in calendar periods, from the first to the one in which the order after the next is due. */
export function periodsToCover({ period, start, today, nextReview, byTheDay, resolved }: PlanningCase): number {
  if (!byTheDay) return spanOf(resolved)
  const { nextOrderIn = 0, orderEvery = 1 } = resolved.supply
  const usual = dayAfter(dayNumber(today!), period, nextOrderIn + orderEvery)
  const second = !nextReview
    ? usual
    : nextOrderIn + orderEvery > 1
      ? Math.max(usual, dayNumber(nextReview))
      : dayNumber(nextReview)
  return periodOfDay(dayNumber(start!), period, dayAfterTime(second, resolved.settings.leadTime!, period) - 1) + 1
}

/** What `learnDemand` needs of a case. */
export function demandInputOf({ period, start, forecast, history, resolved }: PlanningCase): DemandInput {
  return { period, start, own: forecast, history, span: spanOf(resolved) }
}

/** The same for a scenario whose uncertainty is learned anew. A forecast that came from the history is made again. */
export function demandInputOfScenario(scenario: Scenario): DemandInput {
  const { period, start = null, history, basis } = scenario.demand
  return {
    period,
    start,
    own: basis?.forecastFromHistory ? undefined : scenario.demand,
    history,
    span: spanOf(scenario),
  }
}
