import { mappingOf } from '../domain/answers'
import { addPeriods, periodIndex } from '../domain/calendar'
import type { GivenPath } from '../contract/comparison'
import type { ImportOptions, Lot, OpenOrder, Series } from '../contract/import'
import { inputError } from '../contract/problem'
import { type Demand, type Period, type Scenario } from '../contract/scenario'
import { parseScenario } from '../domain/formats'
import type { Duration } from '../contract/settings'
import { wholePeriods } from '../domain/settings'
import { placeLots, placeOrders, tally, type Calendar } from './position'
import { counted, percent, quoted, UNNAMED } from './wording'

export interface Applied {
  scenario: Scenario
  warnings: string[]
}

/** Where a series came from. `options` are remembered for next month's file. */
export interface SeriesSource {
  file: string
  options?: ImportOptions
  synthetic?: boolean
}

/** Fewer past periods than this say too little about the error to plan with. */
const LEAST_HISTORY = 6
const DEFAULT_ERROR = 0.15

function errorOf({ forecast, errorSd, history }: Series, like?: Demand): { error: Demand['error']; note?: string } {
  if (errorSd) {
    const peak = forecast.indexOf(Math.max(...forecast))
    const share = Number((errorSd[peak] / forecast[peak] || 0).toPrecision(12))
    const constant = errorSd.every((sd, t) => Math.abs(sd - share * forecast[t]) <= 1e-9 * sd)
    return { error: constant ? { kind: 'relative', value: share } : { kind: 'absolute', value: errorSd } }
  }
  if (history && history.periods >= LEAST_HISTORY) {
    return {
      error: { kind: 'relative', value: history.error },
      note: `The forecast error is set to ${percent(history.error)} of the forecast, from ${history.periods} periods of actuals (bias ${percent(history.bias)}, not corrected).`,
    }
  }
  // An error in units, or one for each period, belongs to the forecast that is being replaced.
  const { kind, value } =
    like && !like.basis?.periods ? like.error : { kind: 'relative' as const, value: DEFAULT_ERROR }
  const error =
    typeof value === 'number' && kind !== 'absolute'
      ? { kind, value }
      : { kind: 'relative' as const, value: DEFAULT_ERROR }
  const of = error.kind === 'relative' ? "each period's forecast" : 'the peak forecast'
  return { error, note: `The file gives no forecast error, so ${percent(error.value)} of ${of} is assumed.` }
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

/** The series as a forecast with its own error. `like` lends the size and shape of its error, unless they were learned. */
export function demandFromSeries(series: Series, like?: Demand): { demand: Demand; notes: string[] } {
  if (series.problem) throw inputError(series.problem)
  const { forecast, period, start } = series
  const { error, note } = errorOf(series, like)
  const notes = note ? [note] : []
  const lent = like?.basis?.periods ? undefined : like
  const wholeUnits = !!lent?.wholeUnits && forecast.every(Number.isInteger)
  if (lent?.wholeUnits && !wholeUnits)
    notes.push('The forecast has fractions, so demand is not rounded to whole units.')
  const afterwards = fallsToNothing(forecast) ? 'ends' : 'continues'
  if (afterwards === 'ends') notes.push('The forecast falls to nothing, so the product is taken to end with it.')
  const { distribution = 'normal', autocorrelation = 0, tails } = lent ?? {}
  return {
    demand: { forecast, period, start, error, distribution, tails, autocorrelation, wholeUnits, afterwards },
    notes,
  }
}

export function periodWarning(period: Period, lent: Period): string[] {
  if (period === lent) return []
  return [
    `The forecast is by ${period}, but lead time, shelf life and holding cost were set by ${lent}. They now count in ${period}s: check them.`,
  ]
}

/** Next month's file starts elsewhere, so a start given by hand is not remembered. The site is, for lots and orders. */
export function sourceOf(
  { name, site }: { name: string; site?: string },
  { file, options }: SeriesSource,
): Scenario['source'] {
  const mapping = Object.entries({ ...options, site: site ?? options?.site }).filter(
    ([key, value]) => value !== undefined && key !== 'start' && key !== 'lenient',
  )
  return { file, series: name, mapping: JSON.parse(JSON.stringify(Object.fromEntries(mapping))) }
}

/** `fresh` with what still holds of the scenario that it replaces: its stock and orders, and how its errors were set to last. */
export function keptFrom(base: Scenario, fresh: Scenario): Applied {
  const warnings: string[] = []
  const [before, now] = [base, fresh].map(({ source }) => source?.series)
  const held = base.opening.stock.length + base.opening.orders.length > 0
  const isOther = before !== undefined && before !== now && before !== UNNAMED && now !== UNNAMED
  if (base.plan) warnings.push('The order plan belonged to the earlier forecast, and was removed.')
  if (held && isOther)
    warnings.push(`The opening stock and open orders were those of ${quoted(before)}, and were removed.`)
  else if (held && (base.demand.start ?? null) !== fresh.demand.start)
    warnings.push('Opening stock and open orders were entered for another start date. Import or check them again.')
  if (fresh.warmup < base.warmup)
    warnings.push(`The warm-up of ${base.warmup} periods would cover the whole forecast, and was removed.`)
  const { lasting, distribution, tails, basis } = base.demand
  const isRefresh =
    before === now &&
    fresh.demand.basis?.from === 'typical' &&
    !basis?.periods &&
    base.demand.period === fresh.demand.period
  const demand = isRefresh ? { ...fresh.demand, lasting, distribution, tails, basis } : fresh.demand
  const source = { ...fresh.source, mapping: { ...mappingOf(fresh), others: mappingOf(base).others } }
  const scenario = { ...fresh, source, demand, opening: isOther ? fresh.opening : base.opening }
  return { scenario: parseScenario(JSON.parse(JSON.stringify(scenario)), fresh.name), warnings }
}

function calendarOf({ demand, supply }: Scenario, life?: Duration): Calendar {
  const minRemaining =
    life ?? (supply.minRemainingLife ? { value: supply.minRemainingLife, unit: 'period' } : undefined)
  const ends = demand.afterwards === 'continues' ? undefined : demand.forecast.length
  return { period: demand.period, start: demand.start ?? null, shelfLife: supply.shelfLife, minRemaining, ends }
}

/** The life needed at sale holds for new deliveries too. */
export function withRemainingLife(base: Scenario, life?: Duration): Applied {
  const { supply, demand } = base
  const periods = life && wholePeriods(life, demand.period, 'up')
  if (periods === undefined || periods === (supply.minRemainingLife ?? 0)) return { scenario: base, warnings: [] }
  if (supply.shelfLife !== null && periods >= supply.shelfLife)
    throw inputError(
      `The life needed at sale is not shorter than the shelf life of ${counted(supply.shelfLife, demand.period)}, so nothing could be sold. Lower --min-remaining-days.`,
    )
  const warnings =
    supply.shelfLife === null
      ? []
      : [`New deliveries too need ${counted(periods, demand.period)} of life left when they are sold.`]
  return { scenario: { ...base, supply: { ...supply, minRemainingLife: periods } }, warnings }
}

/** Replaces the opening stock. `life` is what a unit must still have when it is sold; left out, the scenario's own. */
export function applyLots(base: Scenario, lots: Lot[], life?: Duration): Applied {
  const { stock, warnings } = placeLots(calendarOf(base, life), lots)
  return { scenario: parseScenario({ ...base, opening: { ...base.opening, stock } }, 'The lots'), warnings }
}

/** Replaces the open orders. Those due after the forecast are kept if the product goes on. */
export function applyOrders(base: Scenario, open: OpenOrder[], life?: Duration): Applied {
  const { orders, warnings } = placeOrders(calendarOf(base, life), open)
  return { scenario: parseScenario({ ...base, opening: { ...base.opening, orders } }, 'The orders'), warnings }
}

/** The scenario's period that holds the series' first; without dates, they start together. */
function offsetOf(series: Series, { demand }: Scenario, what: string): number {
  if (!series.start || !demand.start) return 0
  if (series.period !== demand.period) {
    const remedy = `Give a file by ${demand.period}, or add shorter periods up with --aggregate`
    throw inputError(
      `The file gives ${what} by ${series.period}, but the scenario runs by ${demand.period}. ${remedy}.`,
    )
  }
  return periodIndex(demand.start, demand.period, series.start)
}

/** Replaces the plan. Each quantity is ordered in the period that it stands under. */
export function applyPlan(base: Scenario, series: Series): Applied {
  const offset = offsetOf(series, base, 'the plan')
  const plan = base.demand.forecast.map((_, t) => series.forecast[t - offset] ?? 0)
  const outside = series.forecast.filter((quantity, t) => quantity > 0 && plan[t + offset] === undefined)
  const covered = plan.filter((_, t) => series.forecast[t - offset] !== undefined).length
  if (!covered)
    throw inputError(`The plan starts on ${series.start} and shares no period with the forecast. Check its dates.`)
  const warnings: string[] = []
  if (!series.start || !base.demand.start)
    warnings.push("Without dates to go by, the plan starts in the forecast's first period.")
  if (outside.length) {
    const orders = outside.map((quantity) => ({ quantity }))
    warnings.push(`${tally(orders, 'planned order')} outside the forecast's periods: left out.`)
  }
  if (covered < plan.length)
    warnings.push(`The plan covers ${covered} of ${plan.length} periods, and orders nothing in the others.`)
  return { scenario: parseScenario({ ...base, plan }, 'The plan'), warnings }
}

/** Actual demand from the scenario's first period, for as long as both last. */
export function pathFromActuals(series: Series, scenario: Scenario, file: string): GivenPath {
  const offset = offsetOf(series, scenario, 'actuals')
  const demand = offset > 0 ? [] : series.forecast.slice(-offset, scenario.demand.forecast.length - offset)
  if (demand.length) return { demand }
  const last = addPeriods(series.start!, series.period, series.forecast.length - 1)
  throw inputError(
    `${file}: the actuals run from ${series.start} to ${last}, but the scenario starts on ${scenario.demand.start}. Give actuals that include its first period, or change demand.start.`,
  )
}
