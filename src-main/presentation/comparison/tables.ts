import type { Comparison, PolicyResult, PolicySummary } from '../../contract/comparison'
import type { Scenario } from '../../contract/scenario'
import { settingsText } from '../scenario/fields'
import { capitalise, costBasis, formatPeriod, unitsOf } from '../../domain/format'
import { ratio } from '../../domain/statistics'
import { buildTable, field, periodField, policyField, type Field, type Table } from '../common/table'
import { rankedPolicies, recommendedPolicy } from '../../domain/verdict'

type Figures = Pick<PolicySummary, 'cost' | 'fillRate' | 'risk'>

export const CAUSES = [
  { key: 'ordering', label: 'Ordering' },
  { key: 'purchase', label: 'Purchase' },
  { key: 'holding', label: 'Holding' },
  { key: 'lostSales', label: 'Lost sales' },
  { key: 'expiry', label: 'Expiry' },
] as const

export function costField<Row extends Partial<Figures>>(): Field<Row> {
  return field('Mean cost', 'money', ({ cost }) => cost?.mean)
}

export function marginField<Row extends Partial<Figures>>(): Field<Row> {
  return field('± 95%', 'money', ({ cost }) => cost && (cost.ci95[1] - cost.ci95[0]) / 2, {
    help: 'Half the width of the 95% confidence interval of the mean cost',
  })
}

export function fillRateField<Row extends Partial<Figures>>(): Field<Row> {
  return field('Fill rate', 'percent', ({ fillRate }) => fillRate, { decimals: 2, help: 'Units sold ÷ units demanded' })
}

export function expiredField<Row extends Partial<Figures>>(): Field<Row> {
  return field('Expired', 'percent', ({ risk }) => risk?.expiredShare, { help: 'Share of all units that expire' })
}

export function gapField<Row extends Partial<PolicySummary>>(): Field<Row> {
  const help = 'Extra cost over the exact optimum, on the same futures'
  return field('Gap to optimum', 'percent', ({ gapToOptimal }) => gapToOptimal, { optional: true, help })
}

export function targetField<Row extends Partial<PolicySummary>>(): Field<Row> {
  const value = ({ meetsFloor, borderline, split }: Row): string | null => {
    if (meetsFloor === undefined) return null
    return meetsFloor ? 'Met' : borderline ? 'Borderline' : split?.meetsFloorAfter ? 'Met once orders arrive' : 'Missed'
  }
  const help = "Borderline: missed by less than the simulation's own error"
  return field('Fill-rate target', 'text', value, { optional: true, help })
}

const policyName = policyField<PolicySummary>(({ label }) => label)

/** The ranked table. `policies` is best first, unless there are no grounds to rank them. */
export function rankingTable(scenario: Scenario, policies: PolicySummary[], locale = 'en', ranked = true): Table {
  const best = policies[0]?.cost.mean
  const note = `Costs are totals ${costBasis(scenario)}, averaged over the simulated futures, which are the same for every policy.`
  return buildTable({ title: ranked ? 'Policies, best first' : 'Policies, not ranked', note, policies }, policies, [
    policyName,
    costField(),
    marginField(),
    field('Above best', 'percent', ({ cost }, rank) => (rank && ranked ? cost.mean / best - 1 : null), {
      optional: !ranked,
    }),
    gapField(),
    fillRateField(),
    targetField(),
    expiredField(),
    field('Settings', 'text', (policy) => settingsText(policy, locale) || null, { optional: true }),
  ])
}

export function comparisonTable(result: Comparison, locale = 'en'): Table {
  return rankingTable(result.scenario, rankedPolicies(result), locale, !result.verdict.noGrounds)
}

/** The figures that orders can affect, apart from those that they cannot. None where no demand is lost that early. */
export function splitTables(result: Comparison, locale = 'en'): Table[] {
  const { scenario, verdict } = result
  const policies = rankedPolicies(result).filter(({ split }) => split)
  if (!policies.length || verdict.noGrounds) return []
  const { firstArrival, before } = policies[0].split!
  const first = formatPeriod(scenario, firstArrival, locale)
  const rows = [
    { when: `Before ${first}`, label: 'Any policy', ...before },
    ...policies.map(({ label, split }) => ({ when: `From ${first}`, label, ...split!.after })),
  ]
  const note = `No order can arrive before ${first}: until then only stock and open orders count. Quantities are in ${unitsOf(scenario)}.`
  return [
    buildTable({ title: 'What orders can and cannot affect', note, policies }, rows, [
      field('When', 'text', ({ when }) => when),
      policyField(({ label }) => label),
      field('Cost', 'money', ({ cost }) => cost),
      field('Demand', 'units', ({ demand }) => demand),
      field('Lost', 'units', ({ lost }) => lost),
      field('Fill rate', 'percent', ({ demand, lost }) => 1 - ratio(lost, demand), { decimals: 2 }),
    ]),
  ]
}

export function savingsTable(result: Comparison): Table {
  const { policies, verdict } = result
  const title = `What ${recommendedPolicy(result).label} saves`
  const note = 'From paired differences: every policy meets the same futures.'
  return buildTable({ title, note, policies }, verdict.savings, [
    policyField(({ over }) => policies.find(({ policy }) => policy === over)?.label, 'Over'),
    field('Saving', 'money', ({ mean }) => mean),
    field('95% from', 'money', ({ ci95 }) => ci95[0]),
    field('95% to', 'money', ({ ci95 }) => ci95[1]),
    field('Share of its cost', 'percent', ({ share }) => share),
    field('Verdict', 'text', ({ tooCloseToCall, mean }) =>
      tooCloseToCall ? 'Too close to call' : mean > 0 ? 'Clear saving' : 'Costs more',
    ),
  ])
}

export function causeTable(result: Comparison): Table {
  const policies = rankedPolicies(result)
  // Results of version 1, which do not say where their uncertainty came from, did not charge the opening position.
  const opening = result.uncertainty ? 'includes the opening stock and orders, and ' : ''
  const note = `The causes add up to the mean cost. Purchase ${opening}is net of the stock left at the end.`
  return buildTable({ title: 'Cost by cause', note, policies }, policies, [
    policyName,
    ...CAUSES.map(({ key, label }) => field<PolicySummary>(label, 'money', ({ cost }) => cost[key])),
    costField(),
  ])
}

export function costRiskTable(result: Comparison): Table {
  const policies = rankedPolicies(result)
  const note = 'The 95th percentile is the cost that only one future in twenty exceeds.'
  return buildTable({ title: 'Cost risk', note, policies }, policies, [
    policyName,
    ...([5, 25, 50, 75, 95, 99] as const).map((rank) =>
      field<PolicySummary>(rank === 50 ? 'Median' : `${rank}th percentile`, 'money', ({ risk }) => {
        return risk.costPercentiles[`p${rank}`]
      }),
    ),
    field('Mean of worst 5%', 'money', ({ risk }) => risk.worstCaseMean),
  ])
}

export function serviceRiskTable(result: Comparison): Table {
  const policies = rankedPolicies(result)
  const periods = `${capitalise(result.scenario.demand.period)}s`
  const note = `Stock is in ${unitsOf(result.scenario)}. "Any stock-out" is the chance of at least one over the whole horizon.`
  return buildTable({ title: 'Service and stock', note, policies }, policies, [
    policyName,
    fillRateField(),
    field(`${periods} with a stock-out`, 'percent', ({ risk }) => risk.stockOutPeriodShare),
    field('Any stock-out', 'percent', ({ risk }) => risk.anyStockOutChance),
    expiredField(),
    field('Average stock', 'units', ({ risk }) => risk.averageStock),
    field(`${periods} of cover`, 'units', ({ risk }) => risk.periodsOfCover, { decimals: 1 }),
  ])
}

export function explanationTable(
  policies: Pick<PolicySummary, 'policy' | 'label' | 'explanation' | 'colour'>[],
): Table {
  return buildTable({ title: 'How each policy decides', policies }, policies, [
    policyField(({ label }) => label),
    field('Rule', 'text', ({ explanation }) => explanation),
  ])
}

export const MEASURES = [
  { key: 'stock', label: 'Closing stock' },
  { key: 'ordered', label: 'Orders' },
  { key: 'lost', label: 'Lost sales' },
  { key: 'expired', label: 'Expiry' },
] as const
export type Measure = (typeof MEASURES)[number]

/** One row for each policy and period. */
export function byPeriodTable(scenario: Scenario, policies: PolicyResult[]): Table {
  type Row = PolicyResult & { t: number }
  const rows = policies.flatMap((policy) => policy.timeline.stockOutChance.map((_, t) => ({ ...policy, t })))
  const note = `In ${unitsOf(scenario)}: the mean over the simulated futures, and their 5th and 95th percentiles.`
  return buildTable<Row>({ title: 'Figures by period', note, policies }, rows, [
    policyName,
    periodField(scenario, ({ t }) => t),
    field('Forecast', 'units', ({ t }) => scenario.demand.forecast[t]),
    ...MEASURES.flatMap(({ key, label }) => [
      field<Row>(label, 'units', ({ timeline, t }) => timeline[key].mean[t]),
      field<Row>(`${label}, 5th`, 'units', ({ timeline, t }) => timeline[key].p5[t]),
      field<Row>(`${label}, 95th`, 'units', ({ timeline, t }) => timeline[key].p95[t]),
    ]),
    field('Chance of a stock-out', 'percent', ({ timeline, t }) => timeline.stockOutChance[t]),
  ])
}
