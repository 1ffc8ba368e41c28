import { addPeriods, periodIndex } from '../domain/calendar'
import type { GivenPath } from '../contract/comparison'
import type { ImportOptions, Lot, OpenOrder, Series } from '../contract/import'
import { inputError } from '../contract/problem'
import { type Demand, type Scenario } from '../contract/scenario'
import { parseScenario } from '../domain/formats'
import { amount, counted, percent, UNNAMED } from './wording'
import { sum } from '../domain/statistics'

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

function errorOf({ forecast, errorSd, history }: Series, base: Demand): { error: Demand['error']; note?: string } {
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
  const { kind, value } = base.error
  const error =
    typeof value === 'number' && kind !== 'absolute'
      ? { kind, value }
      : { kind: 'relative' as const, value: DEFAULT_ERROR }
  const of = error.kind === 'relative' ? "each period's forecast" : 'the peak forecast'
  return { error, note: `The file gives no forecast error, so ${percent(error.value)} of ${of} is assumed.` }
}

const stemOf = (path: string): string => path.replace(/^.*[\\/]/, '').replace(/(?<=.)\.[^.]*$/, '')

/** `base` with its demand replaced by the series. */
export function scenarioFromSeries(series: Series, base: Scenario, source: SeriesSource): Applied {
  if (series.problem) throw inputError(series.problem)
  const { forecast, period, start } = series
  const { error, note } = errorOf(series, base.demand)
  const warnings = note ? [note] : []
  if (period !== base.demand.period) {
    warnings.push(
      `The forecast is by ${period}, but lead time, shelf life and holding cost were set by ${base.demand.period}. They now count in ${period}s: check them.`,
    )
  }
  if (base.plan) warnings.push('The order plan belonged to the earlier forecast, and was removed.')
  if (base.opening.stock.length + base.opening.orders.length > 0 && (base.demand.start ?? null) !== start) {
    warnings.push('Opening stock and open orders were entered for another start date. Import or check them again.')
  }
  const wholeUnits = base.demand.wholeUnits && forecast.every(Number.isInteger)
  if (wholeUnits !== base.demand.wholeUnits)
    warnings.push('The forecast has fractions, so demand is not rounded to whole units.')
  const warmup = base.warmup < forecast.length ? base.warmup : 0
  if (warmup !== base.warmup)
    warnings.push(`The warm-up of ${base.warmup} periods would cover the whole forecast, and was removed.`)

  // Next month's file starts elsewhere, so a start given by hand is not remembered.
  const mapping = Object.entries(source.options ?? {}).filter(
    ([key, value]) => value !== undefined && key !== 'start' && key !== 'lenient',
  )
  const scenario = {
    ...base,
    name: (series.name === UNNAMED ? stemOf(source.file) : series.name).slice(0, 500),
    synthetic: source.synthetic || undefined,
    source: { file: source.file, series: series.name, mapping: Object.fromEntries(mapping) },
    demand: { ...base.demand, forecast, period, start, error, wholeUnits },
    warmup,
    plan: undefined,
  }
  return { scenario: parseScenario(JSON.parse(JSON.stringify(scenario)), source.file), warnings }
}

function startOf({ demand }: Scenario, what: string): string {
  if (demand.start) return demand.start
  throw inputError(`The scenario has no start date, so ${what} cannot be placed. Set demand.start.`, 'demand.start')
}

/** Replaces the opening stock. A lot counts for the periods that it lasts through, and at least for the first. */
export function applyLots(base: Scenario, lots: Lot[], minRemainingDays: number = 0): Applied {
  const { period } = base.demand
  const { shelfLife } = base.supply
  const stock: Scenario['opening']['stock'] = []
  const expired: Lot[] = []
  const brief: Lot[] = []
  const outliving: Lot[] = []
  const undated: Lot[] = []
  for (const lot of lots.filter(({ quantity }) => quantity > 0)) {
    let periodsLeft: number | null = null
    if (lot.expires) {
      const start = startOf(base, 'expiry dates')
      const firstUnsaleable = addPeriods(lot.expires, 'day', 1 - minRemainingDays)
      if (firstUnsaleable <= start) {
        expired.push(lot)
        continue
      }
      const whole = periodIndex(start, period, firstUnsaleable)
      if (whole === 0) brief.push(lot)
      if (shelfLife !== null && whole > shelfLife) outliving.push(lot)
      periodsLeft = Math.max(1, whole)
    } else undated.push(lot)
    stock.push({ quantity: lot.quantity, periodsLeft, ...(lot.lot ? { lot: lot.lot.slice(0, 500) } : {}) })
  }
  const tooOld = minRemainingDays ? `with under ${minRemainingDays} days of life left` : 'already expired'
  const groups: [Lot[], string][] = [
    [expired, `${tooOld} on ${base.demand.start}: left out`],
    [brief, `ending within the first ${period}: counted as usable until its end`],
    [outliving, `outliving the shelf life: counted as expiring after ${shelfLife} ${period}s, like a new delivery`],
    [undated, `without an expiry date: counted as ${shelfLife === null ? 'never expiring' : 'newly delivered'}`],
  ]
  const warnings = groups.filter(([group]) => group.length).map(([group, fate]) => `${tally(group, 'lot')} ${fate}.`)
  if (minRemainingDays && shelfLife !== null) {
    warnings.push(
      `The ${minRemainingDays} days apply to these lots. Enter the shelf life of new deliveries net of them.`,
    )
  }
  return { scenario: parseScenario({ ...base, opening: { ...base.opening, stock } }, 'The lots'), warnings }
}

function tally(entries: { quantity: number }[], noun: string): string {
  return `${counted(entries.length, noun)} (${amount(sum(entries.map(({ quantity }) => quantity)))} units)`
}

/** Replaces the open orders. Each arrives in the period that holds its due date. */
export function applyOrders(base: Scenario, open: OpenOrder[]): Applied {
  const start = startOf(base, 'due dates')
  const placed = open.map(({ quantity, due }) => ({ quantity, arrivesIn: periodIndex(start, base.demand.period, due) }))
  const overdue = placed.filter(({ arrivesIn }) => arrivesIn < 0)
  const late = placed.filter(({ arrivesIn }) => arrivesIn >= base.demand.forecast.length)
  const orders = placed
    .filter(({ arrivesIn }) => arrivesIn < base.demand.forecast.length)
    .map(({ quantity, arrivesIn }) => ({ quantity, arrivesIn: Math.max(0, arrivesIn) }))
  const warnings: string[] = []
  if (overdue.length)
    warnings.push(`${tally(overdue, 'order')} overdue on ${start}: counted as arriving in the first period.`)
  if (late.length) warnings.push(`${tally(late, 'order')} due after the forecast ends: left out.`)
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
