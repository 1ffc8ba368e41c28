// A product of a review as an ordinary scenario.
import type { Lot, OpenOrder } from '../../contract/import'
import { EDIT_SCOPES, type ProductRecord, type ReviewParameters } from '../../contract/review'
import { demandSd, type Demand, type History, type Period, type Scenario } from '../../contract/scenario'
import type { ItemSettings } from '../../contract/settings'
import { addPeriods, periodIndex } from '../../domain/calendar'
import { continued, YEAR } from '../../domain/continuation'
import { firstArrival } from '../../domain/opening'
import { applyOverrides } from '../../domain/overrides'
import { restOfPeriod } from '../../domain/review'
import { inPeriods, mergeSettings, type ResolvedSettings } from '../../domain/settings'
import { openingOf, resolveProduct, scenarioOf } from '../products/scenario'

const SHORTEST_PLAN: Record<Period, number> = { day: 56, week: 26, month: 12, quarter: 4 }

/** With less of a period left than this, its middle has passed: in any month, the 16th has more. */
const LATE_IN_PERIOD = 0.45

/** What was typed for the product's group, site, supplier and itself. */
export function editsOf(facts: ProductRecord, { edits }: ReviewParameters['settings']): ItemSettings {
  return EDIT_SCOPES.flatMap((scope) =>
    edits.filter((edit) => edit.scope === scope && edit.name === facts[scope === 'product' ? 'name' : scope]),
  ).reduce<ItemSettings>((merged, { settings }) => mergeSettings(merged, settings), {})
}

/** The product's settings on the review's date. */
export function settingsOf(facts: ProductRecord, { asOf, like, settings }: ReviewParameters): ResolvedSettings {
  const resolved = resolveProduct(facts, { like, defaults: settings.defaults }, editsOf(facts, settings), asOf)
  const { supply } = resolved
  const since = facts.lastOrdered && periodIndex(facts.lastOrdered, facts.period, facts.start)
  const nextOrderIn = since ? Math.max(0, (supply.orderEvery ?? 1) - since) || undefined : supply.nextOrderIn
  // The model counts a delivery from the start of its period. For one that comes late in it, the next start is nearer.
  const spare = supply.leadTime - inPeriods(resolved.settings.leadTime!, facts.period)
  const leadTime = supply.leadTime + Number(supply.leadTime > 0 && restOfPeriod(facts, asOf) + spare < LATE_IN_PERIOD)
  return { ...resolved, supply: { ...supply, leadTime, nextOrderIn } }
}

/** The periods that stock and today's order have to last. */
export const spanOf = ({ supply }: Pick<Scenario, 'supply'>): number => firstArrival(supply) + (supply.orderEvery ?? 1)

export const planLength = (period: Period, span: number): number => Math.max(SHORTEST_PLAN[period], span + 2)

/** Cut short, or continued. */
export function withLength(demand: Demand, length: number): Demand {
  const { forecast, error } = continued(demand, length)
  const value = Array.isArray(error.value) ? error.value.slice(0, length) : error.value
  return { ...demand, forecast: forecast.slice(0, length), error: { ...error, value } }
}

export function historyOf({ actuals, issued, start, period }: ProductRecord): History | undefined {
  if (!actuals.length) return undefined
  const first = addPeriods(start, period, -actuals.length)
  const forecasts = issued.map(({ start, values }) => ({ madeIn: periodIndex(first, period, start), values }))
  return { start: first, actuals, ...(forecasts.length ? { forecasts } : {}) }
}

/** With only `rest` of the first period. Its variance shrinks as its mean does. */
function fromRest(whole: Demand, rest: number): Demand {
  // `continued` reads seasons off the last year, and growth off the quarter before; a part period must lead neither.
  const year = YEAR[whole.period]
  let { length } = whole.forecast
  while (length === year || length === year + Math.ceil(year / 4)) length++
  const demand = withLength(whole, length)
  const first = (values: number[], factor: number): number[] => values.with(0, values[0] * factor)
  const error = { kind: 'absolute' as const, value: first(demandSd(demand), Math.sqrt(rest)) }
  return { ...demand, forecast: first(demand.forecast, rest), error }
}

export interface Situation {
  scenario: Scenario
  resolved: ResolvedSettings
  /** Those of `scenario.opening`, in its order. */
  lots: Lot[]
  orders: OpenOrder[]
  unsaleable: Lot[]
  uncounted: OpenOrder[]
  /** Null where nothing gives one. */
  unitCost: number | null
  notes: string[]
}

export function situationOf(facts: ProductRecord, learned: Demand, parameters: ReviewParameters): Situation {
  const { asOf, options, overrides, synthetic, settings } = parameters
  const resolved = settingsOf(facts, parameters)
  const saleable = (lot: Lot): boolean =>
    openingOf({ ...facts, lots: [lot], orders: [] }, resolved, asOf).opening.stock.length > 0
  const counted = (order: OpenOrder): boolean =>
    openingOf({ ...facts, lots: [], orders: [order] }, resolved, facts.start).opening.orders.length > 0
  const [lots, orders] = [facts.lots.filter(saleable), facts.orders.filter(counted)]
  const length = Math.max(learned.forecast.length, planLength(facts.period, spanOf(resolved)))
  const demand: Demand = { ...withLength(learned, length), start: facts.start, afterwards: 'continues' }
  const built = scenarioOf({ ...facts, lots, orders }, resolved, demand, { file: `Review of ${asOf}`, synthetic })
  const whole = Object.keys(overrides).length ? applyOverrides(built.scenario, options, overrides, '--set') : built
  const rest = restOfPeriod(facts, asOf)
  const { unit } = resolved.costs
  const assumed = resolved.defaulted.includes('unitCost') && settings.defaults.unitCost === undefined
  return {
    scenario: {
      ...whole.scenario,
      currency: settings.currency || undefined,
      demand: rest < 1 ? fromRest(whole.scenario.demand, rest) : whole.scenario.demand,
    },
    resolved,
    lots,
    orders,
    notes: built.warnings,
    unsaleable: facts.lots.filter((lot) => lot.quantity > 0 && !lots.includes(lot)),
    uncounted: facts.orders.filter((order) => !orders.includes(order)),
    unitCost: assumed || unit === 0 ? null : unit,
  }
}
