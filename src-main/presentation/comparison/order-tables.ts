import { sum } from '../../domain/statistics'
import type { Comparison, Ledger, LotFate, PolicyResult, Step, WhatIf } from '../../contract/comparison'
import type { Scenario } from '../../contract/scenario'
import { CAUSES } from './tables'
import { capitalise, countOf, decimalsFor, formatMoney, unitsOf } from '../../domain/format'
import { buildTable, field, periodField, policyField, type Field, type Table } from '../common/table'
import { firstArrival } from '../../domain/opening'
import { rankedPolicies } from '../../domain/verdict'

/** How far ahead a recommendation looks: a year's worth of months past the first arrival. */
export function comingPeriods({ demand, supply }: Scenario): number {
  return Math.min(demand.forecast.length, firstArrival(supply) + 12)
}

export function orderTable(result: Comparison): Table {
  const { scenario } = result
  const { leadTime } = scenario.supply
  const policies = rankedPolicies(result)
  const note = `Quantities are in ${unitsOf(scenario)}.${result.verdict.noGrounds ? '' : ' The best policy comes first.'}`
  return buildTable({ title: 'What each policy orders now', note, policies }, policies, [
    policyField(({ label }) => label),
    field('Order now', 'exact', ({ orderNow }) => orderNow.quantity),
    field('Batches', 'exact', ({ orderNow }) => orderNow.batches),
    field('Stock-out chance on arrival', 'percent', ({ timeline }) => timeline.stockOutChance[leadTime], {
      help: `In the ${scenario.demand.period} in which an order placed now arrives`,
    }),
  ])
}

export function stepsTable(scenario: Scenario, { label, orderNow }: PolicyResult): Table {
  // The lines must add up by hand, also where large terms nearly cancel.
  const sizes = orderNow.steps.flatMap(({ value, unit }) => (unit === 'units' && value ? [Math.abs(value)] : []))
  const usual = decimalsFor(Math.max(0, ...sizes) / 100)
  const decimals = Math.min(usual + 3, Math.max(usual, decimalsFor(Math.min(...sizes)) - 2))
  const amount = ({ value, unit }: Step): number =>
    Number(
      unit === 'share'
        ? (100 * value).toFixed(2)
        : value.toFixed(unit === 'money' ? decimalsFor(value / 10) : decimals),
    )
  const unitName = ({ value, unit }: Step): string =>
    ({
      units: unitsOf(scenario, value),
      money: scenario.currency ?? 'cost',
      batches: value === 1 ? 'batch' : 'batches',
      share: '%',
    })[unit]
  return buildTable({ title: `The arithmetic of ${label}` }, orderNow.steps, [
    field('Step', 'text', (step) => step.label),
    field('Amount', 'exact', amount),
    field('Unit', 'text', unitName),
  ])
}

/** Expected orders and the risk of running out, for the coming periods. */
export function outlookTable(scenario: Scenario, { label, timeline }: PolicyResult, whatIf?: WhatIf): Table {
  const forecast = scenario.demand.forecast.slice(0, comingPeriods(scenario))
  const note = `Means over the simulated futures, in ${unitsOf(scenario)}. Later orders will depend on the demand seen by then.`
  return buildTable({ title: `The coming ${scenario.demand.period}s with ${label}`, note }, forecast, [
    periodField(scenario),
    field('Forecast', 'units', (mean) => mean),
    field('Expected order', 'units', (_, t) => timeline.ordered.mean[t]),
    field('Closing stock', 'units', (_, t) => timeline.stock.mean[t]),
    field('Chance of a stock-out', 'percent', (_, t) => timeline.stockOutChance[t]),
    field('Order, with yours', 'units', (_, t) => whatIf?.expectedOrders[t], { optional: true }),
    field('Chance, with yours', 'percent', (_, t) => whatIf?.stockOutChance[t], { optional: true }),
  ])
}

export function expectedOrdersTable(result: Comparison): Table {
  const { scenario } = result
  const note = `Mean order over the simulated futures, in ${unitsOf(scenario)}.`
  return buildTable({ title: 'Expected orders', note }, scenario.demand.forecast, [
    periodField(scenario),
    ...rankedPolicies(result).map(({ label, timeline }) => field(label, 'units', (_, t) => timeline.ordered.mean[t])),
  ])
}

const unsold = ({ expectedExpired, expectedLeftOver = 0 }: LotFate): number => expectedExpired + expectedLeftOver

/** Today's lots, those with most to lose first. */
export function lotsTable({ scenario, lots }: Comparison): Table {
  const rows = lots
    .map((lot, index) => ({ ...lot, name: lot.lot || `Lot ${index + 1}` }))
    .sort((a, b) => unsold(b) - unsold(a))
  const leftOver = lots.some(({ expectedLeftOver }) => expectedLeftOver)
  const note = `The stock that expires first is sold first.${leftOver ? ' What is left over when the product ends has no demand left to meet.' : ''}`
  const lastPeriod = `Last usable ${scenario.demand.period}`
  return buildTable(
    { title: leftOver ? 'Lots likely to expire or be left over' : 'Lots likely to expire', note },
    rows,
    [
      field('Lot', 'text', ({ name }) => name),
      field('Quantity', 'units', ({ quantity }) => quantity),
      periodField(scenario, ({ periodsLeft }) => (periodsLeft === null ? null : periodsLeft - 1), lastPeriod),
      field('Expected to expire', 'units', ({ expectedExpired }) => expectedExpired),
      field('Chance that some expires', 'percent', ({ expiryChance }) => expiryChance),
      field('Left over at the end', 'units', (lot) => (leftOver ? (lot.expectedLeftOver ?? 0) : null), {
        optional: true,
      }),
    ],
  )
}

const FLOWS = [
  { key: 'opening', label: 'Opening' },
  { key: 'arrived', label: 'Arrived' },
  { key: 'ordered', label: 'Ordered' },
  { key: 'demand', label: 'Demand' },
  { key: 'sold', label: 'Sold' },
  { key: 'lost', label: 'Lost' },
  { key: 'expired', label: 'Expired' },
  { key: 'closing', label: 'Closing' },
] as const

/** `subject` says whose future it is. Causes that cost nothing throughout are left out. */
export function ledgerTable(scenario: Scenario, ledger: Ledger, locale = 'en', subject = ''): Table {
  type Row = Ledger['periods'][number]
  const { periods } = ledger
  const totalOf = (key: keyof Row): number => sum(periods.map((row) => row[key]))
  // Columns that are added to one another by hand share their decimals.
  const columns = (list: readonly { key: keyof Row; label: string }[], type: 'units' | 'money'): Field<Row>[] => {
    const values = list.flatMap(({ key }) => periods.map((row) => Math.abs(row[key])))
    const largest = values.reduce((a, b) => Math.max(a, b), 0)
    const decimals = values.every(Number.isInteger) ? 0 : decimalsFor(largest / 100)
    return list.map(({ key, label }) => {
      const total = key === 'opening' || key === 'closing' ? null : totalOf(key)
      return field<Row>(label, type, (row) => row[key], { total, decimals })
    })
  }
  const money = (value: number): string => formatMoney(value, locale, scenario.currency)
  const causes = CAUSES.filter(({ key }) => totalOf(key) !== 0).map(({ key, label }) => ({
    key,
    label: `${label} cost`,
  }))
  const outside = [
    ledger.openingCost && `plus ${money(ledger.openingCost)} for the opening stock and orders`,
    ledger.salvage && `less ${money(ledger.salvage)} for the stock left at the end`,
  ].filter(Boolean)
  const note = [
    `Closing = opening + arrived − sold − expired, in ${unitsOf(scenario)}. Units that expire also pay holding.`,
    scenario.warmup
      ? `Holding, lost sales and expiry cost nothing in the warm-up of ${countOf(scenario.warmup, scenario.demand.period)}.`
      : '',
    outside.length ? `${capitalise(outside.join(', and '))}, the total is ${money(ledger.total)}.` : '',
  ]
  return buildTable(
    { title: subject ? `Ledger: ${subject}` : 'Ledger', note: note.filter(Boolean).join(' ') },
    periods,
    [
      { ...periodField<Row>(scenario), total: 'Total' },
      ...columns(FLOWS, 'units'),
      ...columns([...causes, { key: 'cost', label: 'Cost' }], 'money'),
    ],
  )
}
