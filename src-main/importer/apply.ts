import type { GivenPath } from '../contract/comparison'
import type { Series } from '../contract/import'
import { inputError } from '../contract/problem'
import type { Scenario } from '../contract/scenario'
import { mappingOf } from '../domain/answers'
import { addPeriods, periodIndex } from '../domain/calendar'
import { withDatesInStep } from '../domain/exact-dates'
import { parseScenario } from '../domain/formats'
import { sum } from '../domain/statistics'
import { amount, counted, quoted, UNNAMED } from './wording'

export interface Applied {
  scenario: Scenario
  warnings: string[]
}

/** `fresh` with what still holds of the scenario that it replaces: its stock and orders, and how its errors were set to last. */
export function keptFrom(base: Scenario, fresh: Scenario): Applied {
  const warnings: string[] = []
  const [before, now] = [base, fresh].map(({ source }) => source?.series)
  const held = base.opening.stock.length + base.opening.orders.length > 0
  const undated = base.opening.stock.some(({ sellBy }) => !sellBy) || base.opening.orders.some(({ due }) => !due)
  const isOther = before !== undefined && before !== now && before !== UNNAMED && now !== UNNAMED
  if (base.plan) warnings.push('The order plan belonged to the earlier forecast, and was removed.')
  if (held && isOther)
    warnings.push(`The opening stock and open orders were those of ${quoted(before)}, and were removed.`)
  else if (undated && (base.demand.start ?? null) !== fresh.demand.start)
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
  const { opening, days, datedFrom } = withDatesInStep(base)
  const exact = fresh.demand.start && (days ?? fresh.days) ? { ...days, ...fresh.days } : undefined
  const scenario = { ...fresh, source, demand, opening: isOther ? fresh.opening : opening, days: exact, datedFrom }
  return { scenario: parseScenario(JSON.parse(JSON.stringify(scenario)), fresh.name), warnings }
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
  if (outside.length)
    warnings.push(
      `${counted(outside.length, 'planned order')} (${amount(sum(outside))} units) outside the forecast's periods: left out.`,
    )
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
