import type { Backtest, ProductOutcome, ReplayFigures, ReplayTotal } from '../../contract/backtest'
import { addPeriods } from '../../domain/calendar'
import { capitalise, formatDate, unitsOf } from '../../domain/format'
import { ratio } from '../../domain/statistics'
import { labelOf } from '../../domain/verdict'
import { contestOf, purchasesNote, replayedSpan, savingShown, scoredProducts } from './finding'
import { failuresTable } from '../experiments/tables'
import { buildTable, field, policyField, type ColumnType, type Field, type Table } from '../common/table'

export const cheapestFirst = ({ totals }: Backtest): ReplayTotal[] => totals.toSorted((a, b) => a.cost - b.cost)

const nameField = ({ policies }: Backtest, heading?: string): Field<{ policy: string }> =>
  policyField(({ policy }) => labelOf(policies, policy), heading)

/** A figure, and half the width of its interval where there is one. */
function withMargin(
  label: string,
  type: ColumnType,
  figure: (total: ReplayTotal) => [value?: number, interval?: [number, number]],
  more: Partial<Field<ReplayTotal>> = {},
): Field<ReplayTotal>[] {
  const margin = (total: ReplayTotal): number | undefined => {
    const [, interval] = figure(total)
    return interval && (interval[1] - interval[0]) / 2
  }
  const help = `Half the width of the 95% interval of: ${label.toLowerCase()}`
  return [
    field(label, type, (total) => figure(total)[0], more),
    field('±\u00a095%', type, margin, { ...more, optional: true, help }),
  ]
}

export function replayTable(result: Backtest, locale = 'en'): Table {
  const { policies, scenario } = result
  const currency = scenario.currency ? `, in ${scenario.currency}` : ''
  const note = `Totals from ${replayedSpan(result, locale)}${currency}, without the first lead time. Waste is the units that expired, as a share of demand.`
  return buildTable({ title: 'Policies, cheapest first', note, policies }, cheapestFirst(result), [
    nameField(result),
    ...withMargin('Cost', 'money', ({ cost, costCi95 }) => [cost, costCi95]),
    ...withMargin('Fill rate', 'percent', ({ fillRate, fillRateCi95 }) => [fillRate, fillRateCi95], { decimals: 2 }),
    field(
      'Target',
      'text',
      ({ target, fillRate }) => target && (fillRate >= target.fillRate ? 'Met' : target.met ? 'Borderline' : 'Missed'),
      { optional: true },
    ),
    ...withMargin(
      'Waste',
      'percent',
      ({ expired, demand, expiredShareCi95 }) => [ratio(expired, demand), expiredShareCi95],
      { decimals: 2 },
    ),
    ...withMargin(
      `${capitalise(scenario.demand.period)}s of stock`,
      'units',
      (total) => [total.periodsOfCover, total.periodsOfCoverCi95],
      { decimals: 2 },
    ),
  ])
}

export function replaySavingsTable(result: Backtest): Table {
  const { policies, subject } = result
  const rows = cheapestFirst(result).flatMap(({ policy, saving }) =>
    saving && policy !== subject ? [{ policy, ...savingShown(saving) }] : [],
  )
  const note = `Intervals come from resampling the products. "Products alike" gives a small product the weight of a large one.${purchasesNote(result)}`
  return buildTable({ title: `What ${labelOf(policies, subject)} saves`, note, policies }, rows, [
    nameField(result, 'Over'),
    field('Saving', 'money', ({ cost }) => cost),
    field('Share of its cost', 'percent', ({ share }) => share),
    field('95% from', 'percent', ({ shareCi95 }) => shareCi95?.[0], { optional: true }),
    field('95% to', 'percent', ({ shareCi95 }) => shareCi95?.[1], { optional: true }),
    field('Products alike', 'percent', ({ scoreShare }) => scoreShare),
    field('Products worse', 'units', ({ worse }) => worse),
    field('Verdict', 'text', ({ shareCi95, tooCloseToCall, cost }) =>
      !shareCi95 ? 'Too few products' : tooCloseToCall ? 'Too close to call' : cost > 0 ? 'Clear saving' : 'Costs more',
    ),
  ])
}

export function promiseTable(result: Backtest): Table {
  const times = (real: number, promised: number): number | null => (promised > 0 ? real / promised : null)
  const note =
    'What Shelfwise expected as each order was placed, beside what came of it. At 1, the promise held exactly.'
  return buildTable({ title: 'Promised and real', note, policies: result.policies }, cheapestFirst(result), [
    nameField(result),
    field('Promised cost', 'money', ({ promised }) => promised.cost),
    field('Real cost', 'money', ({ cost }) => cost),
    field('Cost, real ÷ promised', 'units', ({ cost, promised }) => times(cost, promised.cost), { decimals: 2 }),
    field('Promised loss', 'percent', ({ promised, demand }) => ratio(promised.lost, demand), { decimals: 2 }),
    field('Real loss', 'percent', ({ lost, demand }) => ratio(lost, demand), { decimals: 2 }),
    field('Loss, real ÷ promised', 'units', ({ lost, promised }) => times(lost, promised.lost), { decimals: 2 }),
  ])
}

export function tradeOffTable(result: Backtest): Table {
  const { tradeOff, policies, scenario } = result
  const rows = tradeOff.curves.flatMap(({ policy, points }) => points.map((point) => ({ policy, ...point })))
  const note = `For ${tradeOff.products} of the products. At a safety of 1, the policy is as it ran.`
  return buildTable({ title: 'Service against stock', note, policies }, rows, [
    nameField(result),
    field('Safety', 'exact', ({ factor }) => factor),
    field('Cost', 'money', ({ cost }) => cost),
    field('Fill rate', 'percent', ({ fillRate }) => fillRate, { decimals: 2 }),
    field(`${capitalise(scenario.demand.period)}s of stock`, 'units', ({ periodsOfCover }) => periodsOfCover, {
      decimals: 2,
    }),
  ])
}

/** One product under the policy on trial and under its rival. */
export interface Pairing {
  product: ProductOutcome
  own: ReplayFigures
  rival?: ReplayFigures
  /** Below 0 where the policy on trial cost more. */
  saving?: number
}

/** The scored products, those that did worst against `rival` first. */
export function pairings(result: Backtest, rival = contestOf(result).rival?.policy): Pairing[] {
  return scoredProducts(result)
    .map((product) => {
      const [own, other] = [result.subject, rival].map((id) => product.policies.find(({ policy }) => policy === id))
      return { product, own: own!, rival: other, saving: other && other.cost - own!.cost }
    })
    .sort((a, b) => (a.saving ?? 0) - (b.saving ?? 0))
}

/** Beyond the rounding of sums. */
export const didWorse = ({ saving = 0, own }: Pairing): boolean => saving < -1e-9 * Math.abs(own.cost)

function mainCause({ product, own, rival }: Pairing): string | undefined {
  const costs = product.scenario?.costs
  if (!costs || !rival) return undefined
  const causes: [string, number][] = [
    ['More lost sales', (own.lost - rival.lost) * (costs.lostSale - costs.unit)],
    ['More waste', (own.expired - rival.expired) * (costs.expiry + costs.unit)],
    ['More stock', (own.averageStock - rival.averageStock) * product.periods * costs.holding],
  ]
  const rest = causes.reduce((left, [, cost]) => left - cost, own.cost - rival.cost)
  return [...causes, ['Other costs', rest] as const].sort((a, b) => b[1] - a[1])[0][0]
}

/** One row for each of `rows`, in their order. */
export function pairingsTable(
  result: Backtest,
  rows: Pairing[],
  title: string,
  rival = contestOf(result).rival?.policy,
): Table {
  const { policies, subject, scenario } = result
  const against = rival ? `, beside those of the other policy, ${labelOf(policies, rival)}` : ''
  const note = `The figures of ${labelOf(policies, subject)}${against}. Demand is in ${unitsOf(scenario)}.`
  const optional = true
  return buildTable({ title, note }, rows, [
    field('Product', 'text', ({ product }) => product.name),
    field('Demand', 'units', ({ product }) => product.demand),
    field('Cost', 'money', ({ own }) => own.cost),
    field("Other's cost", 'money', ({ rival }) => rival?.cost, { optional }),
    field('Saving', 'money', ({ saving }) => saving, { optional }),
    field('Fill rate', 'percent', ({ own }) => own.fillRate),
    field("Other's fill rate", 'percent', ({ rival }) => rival?.fillRate, { optional }),
    field('Main cause', 'text', (row) => (didWorse(row) ? mainCause(row) : null), { optional }),
  ])
}

export const worseTitle = ({ policies, subject }: Backtest): string => `Where ${labelOf(policies, subject)} did worse`

export type DetailRow = { product: ProductOutcome } & Partial<ProductOutcome['policies'][number]>

/** A product that could not run has one row, with the reason. */
export const detailRows = (products: ProductOutcome[]): DetailRow[] =>
  products.flatMap((product) =>
    product.policies.length ? product.policies.map((run) => ({ product, ...run })) : [{ product }],
  )

export function replayDetailTable({ policies }: Backtest, products: ProductOutcome[]): Table {
  const alone = products.length === 1 ? products[0] : undefined
  const title = alone ? `Every policy for ${alone.name}` : 'Every policy for every product'
  return buildTable({ title, policies }, detailRows(products), [
    field('Product', 'text', ({ product }) => product.name),
    policyField(({ policy }) => policy && labelOf(policies, policy)),
    field('Demand', 'units', ({ product, policy }) => policy && product.demand),
    field('Cost', 'money', ({ cost }) => cost),
    field('Promised cost', 'money', ({ promised }) => promised?.cost),
    field('Lost', 'units', ({ lost }) => lost),
    field('Promised lost', 'units', ({ promised }) => promised?.lost),
    field('Fill rate', 'percent', ({ fillRate }) => fillRate, { decimals: 2 }),
    field('Expired', 'units', ({ expired }) => expired),
    field('Average stock', 'units', ({ averageStock }) => averageStock),
    field('Could not run', 'text', ({ product }) => product.problem, { optional: true }),
  ])
}

/** The products for which no figure could be given, with the reason. */
export function unscoredProducts({ products }: Backtest): { name: string; problem: string }[] {
  return products
    .filter(({ policies, periods }) => !policies.length || !periods)
    .map(({ name, problem }) => ({
      name,
      problem: problem ?? 'No demand is known after the first order could arrive.',
    }))
}

/** What the policy on trial ordered: a row a product, a column a period. */
export function replayOrdersTable(result: Backtest, locale: string): Table {
  const { start, periods, scenario, policies, subject } = result
  const { period } = scenario.demand
  const rows = result.products.flatMap(({ name, policies }) =>
    policies.filter(({ policy }) => policy === subject).map(({ orders }) => ({ name, orders })),
  )
  return buildTable({ title: `What ${labelOf(policies, subject)} would have ordered` }, rows, [
    field('Product', 'text', ({ name }) => name),
    ...Array.from({ length: periods }, (_, t) =>
      field<(typeof rows)[number]>(
        formatDate(addPeriods(start, period, t), period, locale),
        'units',
        ({ orders }) => orders[t],
      ),
    ),
  ])
}

const WORSE_PRINTED = 10

/** What the command line prints. */
export function backtestTables(result: Backtest): Table[] {
  const worse = pairings(result).filter(didWorse)
  const title =
    worseTitle(result) + (worse.length > WORSE_PRINTED ? `: the worst ${WORSE_PRINTED} of ${worse.length}` : '')
  const figures = [
    replayTable(result),
    replaySavingsTable(result),
    promiseTable(result),
    pairingsTable(result, worse.slice(0, WORSE_PRINTED), title),
  ]
  return [...(scoredProducts(result).length ? figures : []), failuresTable(unscoredProducts(result))].filter(
    ({ rows }) => rows.length,
  )
}
