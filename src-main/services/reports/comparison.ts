import type { Comparison, Ledger, PolicyResult } from '../../contract/comparison'
import type { Look } from '../../presentation/common/chart'
import {
  byPeriodTable,
  causeTable,
  comparisonTable,
  costRiskTable,
  MEASURES,
  savingsTable,
  serviceRiskTable,
  splitTables,
} from '../../presentation/comparison/tables'
import { causeChart, frontierChart, spreadChart, tuningChart } from '../../presentation/comparison/cost-charts'
import { forecastChart } from '../../presentation/scenario/forecast-chart'
import { learningChart } from '../../presentation/comparison/learning-charts'
import {
  comingPeriods,
  expectedOrdersTable,
  ledgerTable,
  lotsTable,
  orderTable,
  outlookTable,
  stepsTable,
} from '../../presentation/comparison/order-tables'
import { winnerOf } from '../../presentation/sweep/views'
import { buildTable, field, periodField, policyField, type Table } from '../../presentation/common/table'
import { outlookCharts, stockByAgeChart, timelineChart } from '../../presentation/comparison/time-charts'
import { comparisonFinding, keyFigures, orderFinding } from '../../presentation/comparison/verdict'
import { rankedPolicies, recommendedPolicy } from '../../domain/verdict'
import { forecastSheet, orderPlanSheet } from './importable'
import type { Content, Sheet } from './model'

const METHOD =
  'A saving is the mean difference in cost between two policies, future by future. Where its 95% interval ' +
  'includes zero, the two are too close to call.'

function sheetsOf(result: Comparison, locale: string, ledger?: Ledger): Sheet[] {
  const { scenario } = result
  const best = recommendedPolicy(result)
  const episode = `the typical future of ${best.label}`
  return [
    { name: 'By period', table: byPeriodTable(scenario, rankedPolicies(result)) },
    { name: 'Expected orders', table: expectedOrdersTable(result) },
    ...(ledger ? [{ name: 'Ledger', table: ledgerTable(scenario, ledger, locale, episode) }] : []),
    ...(result.lots.length ? [{ name: 'Lots at risk', table: lotsTable(result) }] : []),
    orderPlanSheet(scenario, best),
    forecastSheet(scenario),
  ]
}

/** Tables with the same rows, side by side, each column once. */
function joined(first: Table, ...others: Table[]): Table {
  return others.reduce((table, { columns, rows }) => {
    const fresh = columns.map(({ label }) => !table.columns.some((column) => column.label === label))
    return {
      ...table,
      columns: [...table.columns, ...columns.filter((_, index) => fresh[index])],
      rows: table.rows.map((row, at) => [...row, ...rows[at].filter((_, index) => fresh[index])]),
    }
  }, first)
}

function tidyComparison(result: Comparison, locale: string): Table {
  const savings = rankedPolicies(result).map(({ policy }) => result.verdict.savings.find(({ over }) => over === policy))
  const savingColumns = buildTable({ title: 'Savings' }, savings, [
    field('Saving of the best policy', 'money', (saving) => saving?.mean),
    field('Saving, 95% from', 'money', (saving) => saving?.ci95[0]),
    field('Saving, 95% to', 'money', (saving) => saving?.ci95[1]),
  ])
  const others = [causeTable, costRiskTable, serviceRiskTable, orderTable].map((table) => table(result))
  return joined(comparisonTable(result, locale), savingColumns, ...others)
}

export function comparisonContent(result: Comparison, look: Look, ledger?: Ledger): Content {
  const { scenario } = result
  const { locale } = look
  const policies = rankedPolicies(result)
  const best = recommendedPolicy(result)
  const ranking = comparisonTable(result, locale)
  const savings = result.verdict.savings.length ? [savingsTable(result)] : []
  const risks = [serviceRiskTable(result), costRiskTable(result)]
  const searches = policies.flatMap((policy) => {
    if (policy.tuning?.curve.length) return [tuningChart(scenario, policy, policy.tuning, look)]
    return policy.training?.curve.length ? [learningChart(scenario, policy.training.curve, look)] : []
  })
  return {
    title: 'Policy comparison',
    finding: comparisonFinding(result, locale),
    figures: keyFigures(result, locale),
    policies,
    opening: [ranking, ...splitTables(result, locale)],
    sections: [
      {
        heading: 'Cost',
        blocks: [causeChart(scenario, policies, look), ...savings, spreadChart(scenario, policies, look)],
      },
      { heading: 'Service and risk', blocks: [...risks, frontierChart(scenario, policies, look)] },
      {
        heading: 'What to order now',
        blocks: [orderTable(result), ...(result.lots.length ? [lotsTable(result)] : [])],
      },
      {
        heading: `Over time, with ${best.label}`,
        blocks: [
          forecastChart(scenario, look),
          ...MEASURES.map((measure) => timelineChart(scenario, [best], measure, look)),
          stockByAgeChart(scenario, best, look),
        ],
      },
      { heading: 'Tuning and training', blocks: searches },
    ],
    method: METHOD,
    summary: [ranking, ...splitTables(result, locale), ...savings, orderTable(result), causeTable(result), ...risks],
    sheets: sheetsOf(result, locale, ledger),
    tidy: tidyComparison(result, locale),
  }
}

function tidyRecommendation(result: Comparison): Table {
  const { scenario } = result
  const periods = Array.from({ length: comingPeriods(scenario) }, (_, t) => t)
  const rows = rankedPolicies(result).flatMap((policy) => periods.map((t) => ({ ...policy, t })))
  return buildTable<PolicyResult & { t: number }>({ title: 'Orders' }, rows, [
    policyField(({ label }) => label),
    field('Recommended', 'text', ({ policy }) => (policy === winnerOf(result) ? 'Yes' : 'No')),
    field('Order now', 'exact', ({ orderNow }) => orderNow.quantity),
    periodField(scenario, ({ t }) => t),
    field('Forecast', 'units', ({ t }) => scenario.demand.forecast[t]),
    field('Expected order', 'units', ({ timeline, t }) => timeline.ordered.mean[t]),
    field('Chance of a stock-out', 'percent', ({ timeline, t }) => timeline.stockOutChance[t]),
  ])
}

export function recommendationContent(result: Comparison, look: Look, ledger?: Ledger): Content {
  const { scenario } = result
  const { locale } = look
  const policies = rankedPolicies(result)
  const best = recommendedPolicy(result)
  const order = orderFinding(result, best, locale)
  const verdict = comparisonFinding(result, locale)
  const steps = policies.filter(({ orderNow }) => orderNow.steps.length).map((policy) => stepsTable(scenario, policy))
  const outlook = outlookTable(scenario, best)
  return {
    title: 'What to order now',
    finding: { ...order, details: [...order.details, verdict.sentence, ...verdict.details] },
    figures: keyFigures(result, locale),
    policies,
    opening: [orderTable(result)],
    sections: [
      { heading: 'What to expect', blocks: [...outlookCharts(scenario, best, look), outlook] },
      { heading: "Today's stock", blocks: result.lots.length ? [lotsTable(result)] : [] },
      { heading: 'Behind each order', blocks: steps },
      { heading: 'Over the whole horizon', blocks: [comparisonTable(result, locale), ...splitTables(result, locale)] },
    ],
    method: METHOD,
    summary: [orderTable(result), outlook, comparisonTable(result, locale), ...steps],
    sheets: sheetsOf(result, locale, ledger),
    tidy: tidyRecommendation(result),
  }
}
