import type { Result } from '../../contract/experiments'
import type { Scenario } from '../../contract/scenario'
import { keepsSeasons } from '../../domain/continuation'
import { countOf, formatDate, formatExact, formatNumber, formatPeriod, formatShare, unitsOf } from '../../domain/format'
import { setsUncertainty } from '../../domain/overrides'
import { sum } from '../../domain/statistics'
import { uncertaintySentence } from '../../domain/uncertainty'
import { buildTable, field, type Table } from '../common/table'
import { viewOf } from '../run-kinds'
import { exactFacts } from './exact-facts'
import { fieldLabel, valueAt, valueLabel } from './fields'
import { latenessText } from './lateness'

export type Fact = [label: string, value: string]

const SYNTHETIC_NOTICE = 'The forecast is synthetic: made up for illustration, and not real demand.'

/** A result's warnings, led by the notice of a synthetic forecast. */
export function noticesOf({ scenario, warnings }: Result): string[] {
  return scenario.synthetic ? [SYNTHETIC_NOTICE, ...warnings] : warnings
}

const UNCERTAINTIES = {
  learned: { label: 'Learned from history', sentence: "The uncertainty is learned from the products' histories." },
  assumed: { label: 'Assumed', sentence: 'The uncertainty is assumed, and not learned from a history.' },
  mixed: {
    label: 'Partly learned',
    sentence: 'The uncertainty is learned from history for some products, and assumed for the others.',
  },
}

/** The path by which a sweep replaced its scenario's uncertainty, if it did. */
function variedUncertainty(result: Result): string | undefined {
  return result.kind === 'sweep' ? result.axes.map(({ path }) => path).find(setsUncertainty) : undefined
}

/** Whether the uncertainty behind a result was learned or assumed. Every host shows it beside the finding. */
export function uncertaintyNote(result: Result, locale: string): string {
  const varied = variedUncertainty(result)
  if (varied) return `The uncertainty is assumed: "${fieldLabel(varied)}" takes the values that were tried.`
  if (!viewOf(result).productCount) return uncertaintySentence(result.scenario.demand, locale)
  return UNCERTAINTIES[result.uncertainty ?? 'assumed'].sentence
}

/** Where a result came from: enough to run it again. */
export function provenance(result: Result, locale: string): Fact[] {
  const { scenario, options, appVersion, createdAt } = result
  const replayed = viewOf(result).replayed?.(result, locale)
  const source = [scenario.source?.file, scenario.source?.series]
  return [
    ['Scenario', scenario.name],
    ['Source file', source.filter(Boolean).join(', ') || 'None recorded'],
    ['Seed', String(options.seed)],
    replayed ? ['Replayed', replayed] : ['Simulated futures', formatNumber(options.episodes, locale)],
    ['Uncertainty', UNCERTAINTIES[variedUncertainty(result) ? 'assumed' : (result.uncertainty ?? 'assumed')].label],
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

function lastingText({ demand: { lasting, autocorrelation, period } }: Scenario, locale: string): string {
  if (!lasting?.share) return 'None'
  if (autocorrelation) return 'Replaced by the persistence of error'
  const { share, decay = 1 } = lasting
  const fading = decay < 1 ? `, of which ${formatShare(decay, locale)} is kept each ${period}` : ', for good'
  return formatShare(share, locale) + fading
}

function afterwardsText({ demand }: Scenario, locale: string): string {
  const text = valueLabel('demand.afterwards', demand.afterwards ?? 'ends', locale)
  if (demand.afterwards !== 'continues') return text
  return `${text}, at its closing level${keepsSeasons(demand) ? ' and with its seasons' : ''}`
}

export function historyText({ demand: { history, period } }: Scenario, locale: string): string {
  if (!history) return 'None'
  const { actuals, start, forecasts = [] } = history
  const unknown = actuals.filter((value) => value === null).length
  return [
    countOf(actuals.length, period, locale) + (start ? ` from ${formatDate(start, period, locale)}` : ''),
    unknown && `${formatNumber(unknown, locale)} of them unknown`,
    forecasts.length && `with ${countOf(forecasts.length, 'past forecast', locale)}`,
  ]
    .filter(Boolean)
    .join(', ')
}

/** Every setting of a scenario, in words. Two scenarios give the same labels in the same order. */
export function assumptions(scenario: Scenario, locale: string): Fact[] {
  const { demand, supply, costs, opening, plan } = scenario
  const { period, forecast } = demand
  const units = unitsOf(scenario)
  const quantity = (value: number): string => `${formatNumber(value, locale)} ${units}`
  const money = (value: number): string => [formatExact(value, locale), scenario.currency].filter(Boolean).join(' ')
  const held = (list: { quantity: number; periodsLeft?: number | null }[], noun: string): string => {
    if (!list.length) return 'None'
    const lives = list.flatMap(({ periodsLeft }) => periodsLeft ?? []).sort((a, b) => a - b)
    const shortest = lives[0] < lives.at(-1)! ? `${formatNumber(lives[0], locale)} to ` : ''
    const which = lives.length < list.length ? `${formatNumber(lives.length, locale)} ` : ''
    const life = lives.length ? `, ${which}with a life of ${shortest}${countOf(lives.at(-1)!, period, locale)}` : ''
    return `${quantity(sum(list.map((entry) => entry.quantity)))} in ${countOf(list.length, noun, locale)}${life}`
  }
  const fact = (path: string, value: unknown, text = valueLabel(path, value, locale)): Fact => [
    fieldLabel(path),
    value == null ? valueLabel(path, null, locale) : text,
  ]
  const span = (path: string, count: number | null): Fact => fact(path, count, countOf(count ?? 0, period, locale))
  const start = demand.start ? ` from ${formatPeriod(scenario, 0, locale)}` : ''
  const freedom = formatExact(valueAt(scenario, 'demand.tails') as number, locale)
  const tails = demand.distribution === 'student' ? `, with ${freedom} degrees of freedom` : ''
  const orderCosts = costs.byBatches.map((cost, n) => `${money(cost)} for ${n}`).slice(0, 8)
  const lastCost = costs.byBatches.length > 8 ? ', …' : ' or more'
  return [
    ['Horizon', `${countOf(forecast.length, period, locale)}${start}`],
    [
      'Forecast',
      `${quantity(sum(forecast))} in all, at most ${formatNumber(Math.max(...forecast), locale)} a ${period}`,
    ],
    fact('demand.afterwards', true, afterwardsText(scenario, locale)),
    ['History', historyText(scenario, locale)],
    fact('demand.error.value', true, errorText(scenario, units, locale)),
    fact('demand.distribution', true, valueLabel('demand.distribution', demand.distribution, locale) + tails),
    fact('demand.lasting.share', true, lastingText(scenario, locale)),
    fact('demand.wholeUnits', demand.wholeUnits),
    fact('demand.autocorrelation', demand.autocorrelation),
    span('supply.leadTime', supply.leadTime),
    span('supply.shelfLife', supply.shelfLife),
    span('supply.minRemainingLife', supply.minRemainingLife || null),
    fact('supply.batchSize', true, `${formatExact(supply.batchSize, locale)} ${unitsOf(scenario, supply.batchSize)}`),
    fact('supply.minBatches', supply.minBatches ?? 1),
    fact('supply.maxBatches', supply.maxBatches),
    span('supply.orderEvery', supply.orderEvery ?? 1),
    span('supply.nextOrderIn', supply.nextOrderIn ?? 0),
    fact('supply.lateBy', true, latenessText(supply.lateBy, locale, period)),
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
const OF_ONE_PRODUCT = [
  'Horizon',
  'Forecast',
  'After the forecast',
  'History',
  'Opening stock',
  'Open orders',
  'Own order plan',
]

/** Nor these, where each product's uncertainty comes from its history. */
const OF_UNCERTAINTY = ['error.value', 'distribution', 'lasting.share', 'autocorrelation'].map((path) =>
  fieldLabel(`demand.${path}`),
)

/** The scenarios behind the figures: the products' own, where a result has products. */
export function scenariosRun(result: Result): Scenario[] {
  const own = 'products' in result ? result.products.flatMap(({ scenario }) => scenario ?? []) : []
  return own.length ? own : [result.scenario]
}

const VALUES_SHOWN = 3

/** Each setting once. Where the products differ, its commonest values, with the number of products that have each. */
function settingsUsed(scenarios: Scenario[], locale: string): Fact[] {
  const counts = new Map<string, Map<string, number>>()
  for (const scenario of scenarios) {
    const exact = exactFacts(scenario, locale).map(({ label, text }): Fact => [label, text])
    for (const [label, text] of [...assumptions(scenario, locale), ...exact]) {
      const ofSetting = counts.get(label) ?? new Map<string, number>()
      counts.set(label, ofSetting.set(text, (ofSetting.get(text) ?? 0) + 1))
    }
  }
  return [...counts].map(([label, ofSetting]) => {
    const values = [...ofSetting].sort((a, b) => b[1] - a[1])
    if (values[0][1] === scenarios.length) return [label, values[0][0]]
    const shown = values.slice(0, VALUES_SHOWN).map(([text, count]) => `${text} (${countOf(count, 'product', locale)})`)
    const more =
      values.length > VALUES_SHOWN ? `; and ${countOf(values.length - VALUES_SHOWN, 'other value', locale)}` : ''
    return [label, shown.join('; ') + more]
  })
}

export function assumptionsTable(result: Result, locale: string): Table {
  const { productCount, replayed } = viewOf(result)
  const learns = replayed || result.uncertainty === 'learned'
  const unused = productCount
    ? [...OF_ONE_PRODUCT, ...(learns ? OF_UNCERTAINTY : []), ...(replayed ? ['Warm-up'] : [])]
    : []
  const settings = settingsUsed(scenariosRun(result), locale).filter(([label]) => !unused.includes(label))
  const facts = [...settings, fixedSettings(result, locale)]
  return factTable('Scenario settings', facts, viewOf(result).caveat)
}
