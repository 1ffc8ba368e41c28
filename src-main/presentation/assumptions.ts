import { sum } from '../domain/statistics'
import type { Result } from '../contract/experiments'
import type { Scenario } from '../contract/scenario'
import { fieldLabel, valueLabel } from './fields'
import { countOf, formatDate, formatExact, formatNumber, formatPeriod, formatShare, unitsOf } from '../domain/format'
import { viewOf } from './run-kinds'
import { buildTable, field, type Table } from './table'

export type Fact = [label: string, value: string]

const SYNTHETIC_NOTICE = 'The forecast is synthetic: made up for illustration, and not real demand.'

/** A result's warnings, led by the notice of a synthetic forecast. */
export function noticesOf({ scenario, warnings }: Result): string[] {
  return scenario.synthetic && !warnings.some((warning) => /\bforecast is synthetic/.test(warning))
    ? [SYNTHETIC_NOTICE, ...warnings]
    : warnings
}

/** Where a result came from: enough to run it again. */
export function provenance(result: Result, locale: string): Fact[] {
  const { scenario, options, appVersion, createdAt } = result
  const source = [scenario.source?.file, scenario.source?.series]
  return [
    ['Scenario', scenario.name],
    ['Source file', source.filter(Boolean).join(', ') || 'None recorded'],
    ['Seed', String(options.seed)],
    ['Episodes', formatNumber(options.episodes, locale)],
    ['App version', `Shelfwise ${appVersion}`],
    ['Run on', formatDate(createdAt.slice(0, 10), 'day', locale)],
  ]
}

function errorText({ demand: { error, distribution } }: Scenario, units: string, locale: string): string {
  if (distribution === 'poisson') return 'Follows from the Poisson distribution'
  const show = (value: number): string => (error.kind === 'absolute' ? formatExact : formatShare)(value, locale)
  const values = [error.value].flat()
  const [least, most] = [Math.min(...values), Math.max(...values)]
  const basis = { relative: 'of the forecast', relativeToPeak: 'of the peak forecast', absolute: units }[error.kind]
  return `Standard deviation ${show(least)}${most > least ? ` to ${show(most)}` : ''} ${basis}`
}

/** Every setting of a scenario, in words. Two scenarios give the same labels in the same order. */
export function assumptions(scenario: Scenario, locale: string): Fact[] {
  const { demand, supply, costs, opening, plan } = scenario
  const { period, forecast } = demand
  const units = unitsOf(scenario)
  const quantity = (value: number): string => `${formatNumber(value, locale)} ${units}`
  const money = (value: number): string => [formatExact(value, locale), scenario.currency].filter(Boolean).join(' ')
  const held = (list: { quantity: number }[], noun: string): string =>
    list.length
      ? `${quantity(sum(list.map((entry) => entry.quantity)))} in ${countOf(list.length, noun, locale)}`
      : 'None'
  const fact = (path: string, value: unknown, text = valueLabel(path, value, locale)): Fact => [
    fieldLabel(path),
    value == null ? valueLabel(path, null, locale) : text,
  ]
  const span = (path: string, count: number | null): Fact => fact(path, count, countOf(count ?? 0, period, locale))
  const start = demand.start ? ` from ${formatPeriod(scenario, 0, locale)}` : ''
  const orderCosts = costs.byBatches.map((cost, n) => `${money(cost)} for ${n}`).slice(0, 8)
  const lastCost = costs.byBatches.length > 8 ? ', …' : ' or more'
  return [
    ['Horizon', `${countOf(forecast.length, period, locale)}${start}`],
    [
      'Forecast',
      `${quantity(sum(forecast))} in all, at most ${formatNumber(Math.max(...forecast), locale)} a ${period}`,
    ],
    fact('demand.error.value', true, errorText(scenario, units, locale)),
    fact('demand.distribution', demand.distribution),
    fact('demand.wholeUnits', demand.wholeUnits),
    fact('demand.autocorrelation', demand.autocorrelation),
    span('supply.leadTime', supply.leadTime),
    span('supply.shelfLife', supply.shelfLife),
    fact('supply.batchSize', true, `${formatExact(supply.batchSize, locale)} ${unitsOf(scenario, supply.batchSize)}`),
    fact('supply.maxBatches', supply.maxBatches),
    fact('supply.maxYieldLoss', supply.maxYieldLoss),
    fact('costs.holding', true, `${money(costs.holding)} a unit a ${period}`),
    fact('costs.lostSale', true, `${money(costs.lostSale)} a unit`),
    fact('costs.expiry', true, `${money(costs.expiry)} a unit`),
    fact('costs.unit', true, `${money(costs.unit)} a unit`),
    fact('costs.byBatches', costs.byBatches.some(Boolean) || null, `${orderCosts.join('; ')}${lastCost}`),
    ['Opening stock', held(opening.stock, 'lot')],
    ['Open orders', held(opening.orders, 'order')],
    span('warmup', scenario.warmup || null),
    ['Own order plan', plan ? `${quantity(sum(plan))} in all` : 'None'],
    fact('minFillRate', scenario.minFillRate),
  ]
}

export function factTable(title: string, facts: Fact[], note?: string): Table {
  return buildTable({ title, note }, facts, [
    field('Setting', 'text', ([label]) => label),
    field('Value', 'text', ([, value]) => value),
  ])
}

/** The policies' settings that the user fixed instead of leaving them to tuning or to their defaults. */
export function fixedSettings(result: Result, locale: string): Fact {
  const policies = viewOf(result).policies(result)
  const fixed = Object.entries(result.options.settings).flatMap(([policy, settings]) =>
    Object.entries(settings).map(
      ([key, value]) => `${fieldLabel(`${policy}.${key}`, policies)} ${valueLabel(key, value, locale)}`,
    ),
  )
  return ['Fixed policy settings', fixed.join('; ') || 'None']
}

/** A portfolio's base scenario has these too, but no product takes them from it. */
const OF_ONE_PRODUCT = ['Horizon', 'Forecast', 'Opening stock', 'Open orders', 'Own order plan']

export function assumptionsTable(result: Result, locale: string): Table {
  const settings = assumptions(result.scenario, locale).filter(
    ([label]) => !viewOf(result).productCount || !OF_ONE_PRODUCT.includes(label),
  )
  const facts = [...settings, fixedSettings(result, locale)]
  return factTable('Scenario settings', facts, viewOf(result).caveat)
}
