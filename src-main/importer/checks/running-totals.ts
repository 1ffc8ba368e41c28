// Figures that add up from period to period are running totals, and demand is their steps.
import type { Series } from '../../contract/import'
import { YEAR } from '../../domain/continuation'
import { sum } from '../../domain/statistics'
import { saidYes, settle, warn, type Context } from '../context'
import { tidy } from '../records/tally'
import { figuresIn } from './sums'

const LEAST_PERIODS = 6

/** Each period's own demand, if the figures rise throughout, but for a fall once a year. `fromNothing`: the first is like a step. */
function stepsOf(
  figures: (number | null)[],
  year: number,
): { steps: (number | null)[]; falls: number; fromNothing: boolean } | undefined {
  const steps = figures.map((units, t) =>
    units === null || (t > 0 && figures[t - 1] === null) ? null : units - (figures[t - 1] ?? 0),
  )
  const falls = steps.flatMap((step, t) => (step! < 0 ? [t] : []))
  if (falls.some((t) => (t - falls[0]) % year !== 0)) return undefined
  for (const t of falls) steps[t] = figures[t]
  const later = steps.slice(1).filter((step) => step !== null)
  const usual = sum(later) / later.length
  if (!(usual > 0)) return undefined
  const restarts = falls.every((t) => steps[t]! <= 3 * usual && 2 * steps[t]! < figures[t - 1]!)
  const fromNothing = steps[0] !== null && steps[0] <= 3 * usual
  if (!fromNothing) steps[0] = null
  return restarts ? { steps: steps.map((step) => step && tidy(step)), falls: falls.length, fromNothing } : undefined
}

/** `stated`: a title or the header says so. Otherwise the figures alone cannot tell a running total from a launch, and it is asked. */
export function withoutRunningTotals(context: Context, all: Series[], stated: boolean): Series[] {
  const key = 'Running totals'
  const long = all.filter((series) => figuresIn(series).filter(Boolean).length >= (stated ? 2 : LEAST_PERIODS))
  const found = new Map<Series, (number | null)[]>()
  let [misses, restarts] = [0, false]
  for (const series of long) {
    const own = stepsOf(figuresIn(series), YEAR[series.period])
    const rises = own && own.steps.filter(Boolean).length >= 0.7 * own.steps.length
    if (own) found.set(series, own.steps)
    restarts ||= !!own?.falls && own.steps.length >= 1.5 * YEAR[series.period] && own.steps.length > 12
    if (
      !(own && (stated || (rises && (own.falls ? own.steps.length > YEAR[series.period] : own.fromNothing)))) &&
      ++misses > 0.2 * long.length
    )
      return all
  }
  if (!found.size || saidYes(context, key) === false) return all
  const text = 'The figures only ever rise, as cumulative or year-to-date figures do. Are they running totals?'
  if (
    !stated &&
    !settle(
      context,
      { key, text, yes: 'take each period less the one before', no: 'read them as they stand' },
      restarts,
    )
  )
    return all
  warn(
    context,
    'The figures are running totals, so each period is read less the one before (--answer "Running totals=no")',
  )
  return all.map((series) => {
    const steps = found.get(series)
    if (!steps) return series
    return series.forecast.length
      ? { ...series, forecast: steps.map((step, t) => step ?? steps[t + 1] ?? 0) }
      : { ...series, actuals: steps }
  })
}
