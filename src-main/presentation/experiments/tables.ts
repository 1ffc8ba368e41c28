import type { PolicySummary } from '../../contract/comparison'
import type { Portfolio, Product, StressTest, Sweep } from '../../contract/experiments'
import { costField, expiredField, fillRateField, gapField, marginField, targetField } from '../comparison/tables'
import { fieldLabel, valueLabel } from '../scenario/fields'
import { costBasis, unitsOf } from '../../domain/format'
import { gapIn, policiesOf, summaryIn, winnerOf, type SweepCell } from '../sweep/views'
import { buildTable, field, policyField, type Field, type Table } from '../common/table'
import { labelOf } from '../../domain/verdict'

const NO_VERDICT = 'No verdict'

function settingFields<Row extends Pick<SweepCell, 'settings'>>(sweep: Sweep, locale: string): Field<Row>[] {
  const policies = policiesOf(sweep)
  return sweep.axes.map(({ path, values }) =>
    field(fieldLabel(path, policies), values.some((value) => typeof value === 'number') ? 'exact' : 'text', (row) => {
      const value = row.settings[path]
      return typeof value === 'number' ? value : valueLabel(path, value, locale)
    }),
  )
}

/** One row a combination, with each policy's mean cost. */
export function sweepTable(sweep: Sweep, locale = 'en'): Table {
  const policies = policiesOf(sweep)
  const note = `Mean cost ${costBasis(sweep.scenario)}.`
  return buildTable({ title: 'Cost in each combination', note, policies }, sweep.cells, [
    ...settingFields(sweep, locale),
    ...policies.map(({ policy, label }) =>
      field<SweepCell>(label, 'money', (cell) => summaryIn(cell, policy)?.cost.mean),
    ),
    policyField(
      ({ verdict }) => verdict && (verdict.noGrounds ? NO_VERDICT : labelOf(policies, verdict.policy)),
      'Best',
    ),
    field('Could not run', 'text', ({ problem }) => problem, { optional: true }),
  ])
}

/** One row for each combination and policy. */
export function sweepDetailTable(sweep: Sweep, locale = 'en'): Table {
  type Row = SweepCell & Partial<PolicySummary>
  const rows = sweep.cells.flatMap((cell): Row[] =>
    cell.policies.length ? cell.policies.map((summary) => ({ ...cell, ...summary })) : [cell],
  )
  return buildTable({ title: 'Every policy in every combination', policies: policiesOf(sweep) }, rows, [
    ...settingFields(sweep, locale),
    policyField(({ label }) => label),
    costField(),
    marginField(),
    gapField(),
    fillRateField(),
    targetField(),
    expiredField(),
    field('Best', 'text', ({ policy, verdict }) => verdict && (winnerOf({ verdict }) === policy ? 'Yes' : 'No')),
    field('Could not run', 'text', ({ problem }) => problem, { optional: true }),
  ])
}

export function gapTable(sweep: Sweep, reference: string, locale = 'en'): Table {
  const policies = policiesOf(sweep)
  const name = labelOf(policies, reference)
  const note = `Extra cost as a share of the cost of ${name}; below zero is cheaper.`
  return buildTable({ title: `Gaps against ${name}`, note }, sweep.cells, [
    ...settingFields(sweep, locale),
    field(`Cost of ${name}`, 'money', (cell) => summaryIn(cell, reference)?.cost.mean),
    ...policies
      .filter(({ policy }) => policy !== reference)
      .map(({ policy, label }) => field<SweepCell>(label, 'percent', (cell) => gapIn(cell, policy, reference))),
  ])
}

/** The policies whose search opens from a lower and an upper bound. */
export function boundedPolicies(sweep: Sweep): PolicySummary[] {
  return policiesOf(sweep).filter(({ tuning }) => tuning?.lower !== undefined)
}

export function boundsTable(sweep: Sweep, { policy, label }: PolicySummary, locale = 'en'): Table {
  type Row = Pick<SweepCell, 'settings'> & Partial<PolicySummary>
  const rows = sweep.cells.map((cell): Row => ({ settings: cell.settings, ...summaryIn(cell, policy) }))
  const points = [
    { key: 'lower', name: 'Lower bound', at: 'lower' },
    { key: 'chosen', name: 'Best value', at: 'best' },
    { key: 'upper', name: 'Upper bound', at: 'upper' },
  ] as const
  const note =
    'The three costs come from the futures kept for tuning; the gap, at the best value, from the reported ones.'
  return buildTable({ title: `Safety stock of ${label}: bounds and best value`, note }, rows, [
    ...settingFields(sweep, locale),
    ...points.map(({ key, name }) => field<Row>(name, 'units', ({ tuning }) => tuning?.[key])),
    ...points.map(({ key, at }) =>
      field<Row>(
        `Cost at ${at}`,
        'money',
        ({ tuning }) => tuning?.curve.find(({ value }) => value === tuning[key])?.cost,
      ),
    ),
    gapField(),
  ])
}

function regretNote(policies: StressTest['policies']): string {
  const among = policies.some(({ meetsFloor }) => meetsFloor)
    ? ', of those that meet the fill-rate target as forecast'
    : ''
  return `Regret is the cost above the cheapest policy under the same stress${among}.`
}

/** One row for each stress and policy. */
export function stressTable({ cases, policies, scenario }: StressTest): Table {
  const rows = cases.flatMap(({ stress, policies }) => policies.map((outcome) => ({ ...outcome, name: stress.name })))
  const note = `Costs are totals ${costBasis(scenario)}. ${regretNote(policies)}`
  return buildTable({ title: 'Cost and service under each stress', note, policies }, rows, [
    field('Stress', 'text', ({ name }) => name),
    policyField(({ policy }) => labelOf(policies, policy)),
    costField(),
    marginField(),
    field('Regret', 'money', ({ regret }) => regret),
    fillRateField(),
    expiredField(),
  ])
}

export function regretTable({ cases, policies }: StressTest): Table {
  const outcomes = (id: string): { name: string; regret: number; fillRate: number }[] =>
    cases.flatMap(({ stress, policies }) =>
      policies.filter(({ policy }) => policy === id).map((outcome) => ({ ...outcome, name: stress.name })),
    )
  const misses = ({ meetsFloor }: StressTest['policies'][number]): number => Number(meetsFloor === false)
  const rows = policies.toSorted((a, b) => misses(a) - misses(b) || a.worstRegret - b.worstRegret)
  const note = regretNote(policies)
  return buildTable({ title: 'Policies, least regret first', note, policies }, rows, [
    policyField(({ label }) => label),
    field('Worst regret', 'money', ({ worstRegret }) => worstRegret),
    field('Mean regret', 'money', ({ meanRegret }) => meanRegret),
    { ...targetField(), label: 'Target as forecast', help: undefined },
    field('Lowest fill rate', 'percent', ({ policy }) => Math.min(...outcomes(policy).map((o) => o.fillRate)), {
      decimals: 2,
    }),
    field('Worst regret comes with', 'text', ({ policy, worstRegret }) =>
      worstRegret ? outcomes(policy).sort((a, b) => b.regret - a.regret)[0].name : null,
    ),
  ])
}

/** One row a product, in the order of `products`. */
export function portfolioTable({ products, policies, baseline, totals, scenario }: Portfolio): Table {
  const saving = baseline === null ? '' : `Savings are over ${labelOf(policies, baseline)}. `
  const money = scenario.currency ? `Costs are in ${scenario.currency}, orders` : 'Orders are'
  const note = `${saving}${money} in ${unitsOf(scenario)}. Total rates are weighted by forecast volume.`
  return buildTable({ title: 'Products', note, policies }, products, [
    field('Product', 'text', ({ name }) => name, { total: 'Total' }),
    policyField(({ best }) => best && (best.noGrounds ? NO_VERDICT : labelOf(policies, best.policy)), 'Best policy'),
    field('Mean cost', 'money', ({ best }) => best?.cost, { total: totals.cost }),
    field('Saving', 'money', ({ best }) => best?.saving, { total: totals.saving, optional: true }),
    field('Saving share', 'percent', ({ best }) => best?.savingShare, { total: totals.savingShare, optional: true }),
    field('Fill rate', 'percent', ({ best }) => best?.fillRate, { total: totals.fillRate, decimals: 2 }),
    field('Expiry risk', 'percent', ({ best }) => best?.expiredShare, {
      total: totals.expiredShare,
      help: 'Share of all units that expire',
    }),
    field('Order now', 'units', ({ best }) => best?.orderNow, { total: totals.orderNow }),
    field('Could not run', 'text', ({ problem }) => problem, { optional: true }),
  ])
}

/** On a page, a column of reasons would squeeze the figures, so the products that failed are listed apart. */
export function withoutFailures(portfolio: Portfolio): Portfolio {
  return { ...portfolio, products: portfolio.products.filter(({ best }) => best) }
}

export function failuresTable(products: Product[]): Table {
  const failed = products.filter(({ problem }) => problem)
  return buildTable({ title: 'Products that could not run' }, failed, [
    field('Product', 'text', ({ name }) => name),
    field('Reason', 'text', ({ problem }) => problem),
  ])
}

/** What each product will run with, to check before a long run. */
export function productSettingsTable(products: Product[], from: 'forecast' | 'history' = 'forecast'): Table {
  const rows = products.toSorted((a, b) => Number(!a.problem) - Number(!b.problem))
  return buildTable({ title: 'The products as read' }, rows, [
    field('Product', 'text', ({ name }) => name),
    from === 'forecast'
      ? field('Total forecast', 'units', ({ scenario }) => scenario?.demand.forecast.reduce((sum, mean) => sum + mean))
      : field(
          'Periods known',
          'units',
          ({ scenario }) => scenario?.demand.history?.actuals.filter((units) => units !== null).length,
        ),
    field('Lead time', 'exact', ({ scenario }) => scenario?.supply.leadTime),
    field('Shelf life', 'exact', ({ scenario }) => scenario?.supply.shelfLife),
    field('Batch size', 'exact', ({ scenario }) => scenario?.supply.batchSize),
    field(
      'Minimum order',
      'exact',
      ({ scenario }) => scenario?.supply.minBatches && scenario.supply.minBatches * scenario.supply.batchSize,
      { optional: true },
    ),
    field('Late deliveries', 'percent', ({ scenario }) => scenario?.supply.lateBy && 1 - scenario.supply.lateBy[0], {
      optional: true,
    }),
    field('Lost-sale cost', 'exact', ({ scenario }) => scenario?.costs.lostSale),
    field('Cannot run', 'text', ({ problem }) => problem, { optional: true }),
  ])
}

const NAMES_SHOWN = 5

/** Each warning of a product or a combination once, with where it arose; not those of the whole result. */
export function partWarningsTable(
  result: Sweep | { warnings: string[]; products: { name: string; warnings: string[] }[] },
  locale = 'en',
): Table {
  const part = 'products' in result ? 'product' : 'combination'
  const parts =
    'products' in result
      ? result.products
      : result.cells.map(({ settings, warnings }) => {
          const values = result.axes.map(({ path }) => valueLabel(path, settings[path], locale))
          return { name: values.join(' · '), warnings }
        })
  const places = new Map<string, string[]>()
  for (const { name, warnings } of parts) {
    for (const warning of warnings) {
      if (result.warnings.includes(warning)) continue
      if (!places.has(warning)) places.set(warning, [])
      places.get(warning)?.push(name)
    }
  }
  const where = (names: string[]): string => {
    if (names.length === parts.length && names.length > 1) return 'All'
    const more = names.length > NAMES_SHOWN ? `; and ${names.length - NAMES_SHOWN} more` : ''
    return names.slice(0, NAMES_SHOWN).join('; ') + more
  }
  return buildTable(
    { title: `Warnings by ${part}` },
    [...places],
    [field('Warning', 'text', ([warning]) => warning), field('Applies to', 'text', ([, names]) => where(names))],
  )
}

/** A sweep's costs, its gaps to the strongest policy that ran, and for a study of the paper its bounds. */
export function sweepTables(sweep: Sweep): Table[] {
  const ran = (id: string): boolean =>
    sweep.cells.some(({ policies }) => policies.length > 1 && policies.some(({ policy }) => policy === id))
  const reference = ['optimal', 'ppo'].find(ran)
  const bounds = sweep.preset ? boundedPolicies(sweep).map((policy) => boundsTable(sweep, policy)) : []
  return [sweepTable(sweep), ...(reference ? [gapTable(sweep, reference)] : []), ...bounds]
}
