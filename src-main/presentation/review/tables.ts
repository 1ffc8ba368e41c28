import type { Unmatched } from '../../contract/import'
import type { TrackRecord } from '../../contract/review-change'
import type { ReviewView, Row } from '../../contract/review-view'
import { capitalise, formatDate } from '../../domain/format'
import { groupBy } from '../../domain/group-by'
import { hasQuestion, isDecided } from '../../domain/review'
import { sum } from '../../domain/statistics'
import { buildTable, field, OPTIONAL, WHOLE, type Field, type Table } from '../common/table'
import { AT_STAKE } from './at-stake'
import { packsText } from './terms'
import { ALERT_LABELS, decisionLabel, PROBLEM_LABEL } from './words'

export const moneyLabel = (label: string, { settings: { currency } }: Pick<ReviewView, 'settings'>): string =>
  currency ? `${label} (${currency})` : label

const alertLabels = ({ alerts, problem }: Row): string[] => [
  ...(problem ? [PROBLEM_LABEL] : []),
  ...new Set(alerts.map(({ kind }) => ALERT_LABELS[kind])),
]

export function worklistTable(view: ReviewView): Table {
  const { period, totals } = view
  const note =
    'The most urgent come first. The stock-out chance is that of the worst period until the order after this one can arrive.'
  return buildTable({ title: 'Worklist', note }, view.products, [
    field('Product', 'text', ({ name }) => name),
    field('Description', 'text', ({ description }) => description, OPTIONAL),
    field('Supplier', 'text', ({ supplier }) => supplier, OPTIONAL),
    field('Order now', 'exact', ({ order }) => order?.quantity),
    field(
      'In packs',
      'text',
      ({ order }) => (order?.quantity && order.packs ? packsText(order.packs, 'en') : null),
      OPTIONAL,
    ),
    field('Arrives', 'date', ({ order }) => (order?.quantity ? order.arrives : null)),
    field(moneyLabel('Value', view), 'money', ({ order }) => order?.value, {
      ...OPTIONAL,
      ...WHOLE,
      total: totals.orderValue,
    }),
    field('On hand', 'units', ({ onHand }) => onHand),
    field('Held', 'units', ({ held }) => held || null, OPTIONAL),
    field('On order', 'units', ({ onOrder }) => onOrder),
    field(`${capitalise(period)}s of cover`, 'units', ({ cover }) => cover, { decimals: 1 }),
    field('Runs out on', 'date', ({ runsOut }) => runsOut),
    field('Next order by', 'date', ({ orderBy }) => orderBy),
    field('Stock-out chance', 'percent', ({ stockOutChance }) => stockOutChance, WHOLE),
    field('Likely to expire', 'units', ({ expiring }) => expiring, WHOLE),
    field('Decision', 'text', (row) => (row.decision ? decisionLabel(row) : null), OPTIONAL),
    field('Alerts', 'text', (row) => alertLabels(row).join(', ')),
  ])
}

/** Every alert, and every product that could not be planned, in the worklist's order. */
export function alertsTable(view: ReviewView): Table {
  const lines = view.products.flatMap(({ name, alerts, problem }) => [
    ...(problem ? [{ name, label: PROBLEM_LABEL, message: problem, action: null, atStake: undefined }] : []),
    ...alerts.map(({ kind, message, action, atStake }) => ({
      name,
      label: ALERT_LABELS[kind],
      message,
      action,
      atStake,
    })),
  ])
  return buildTable({ title: 'Alerts', note: AT_STAKE }, lines, [
    field('Product', 'text', ({ name }) => name),
    field('Alert', 'text', ({ label }) => label),
    field('What is wrong', 'text', ({ message }) => message),
    field('What can be done', 'text', ({ action }) => action),
    field(moneyLabel('At stake', view), 'money', ({ atStake }) => atStake, { ...OPTIONAL, ...WHOLE }),
  ])
}

export interface OrderFilter {
  /** The empty name is that of the orders without a supplier. */
  supplier?: string
  decidedOnly?: boolean
}

export function ordersToSend({ products }: ReviewView, { supplier, decidedOnly }: OrderFilter = {}): Row[] {
  const { compare } = new Intl.Collator('en', { numeric: true })
  return products
    .filter((row) => row.order?.quantity && (isDecided(row) || !decidedOnly))
    .filter((row) => supplier === undefined || (row.supplier ?? '') === supplier)
    .sort((a, b) => compare(a.supplier ?? '', b.supplier ?? '') || compare(a.name, b.name))
}

/** The analyst's own note stays out of a list that goes to a supplier. */
function noteOf(row: Row): string | null {
  const { decision } = row
  if (!decision) return hasQuestion(row) ? 'Check before ordering: a question is open.' : null
  return [decision.outdated && 'Check again before ordering.', decision.supplierNote].filter(Boolean).join(' ') || null
}

/** Its headers are words that the importer knows, and it has no status, so that every row reads back as an open order. */
export function orderListTable(view: ReviewView, filter?: OrderFilter): Table {
  return buildTable(
    { title: 'Order list', note: 'By supplier. It imports as open orders.' },
    ordersToSend(view, filter),
    [
      field('Supplier', 'text', ({ supplier }) => supplier, OPTIONAL),
      field('Product', 'text', ({ name, item, site }) => (site === undefined ? name : item)),
      field('Description', 'text', ({ description }) => description, OPTIONAL),
      field('Site', 'text', ({ site }) => site, OPTIONAL),
      field('Order quantity', 'exact', ({ order }) => order!.quantity),
      field('Unit', 'text', ({ unit }) => unit, OPTIONAL),
      field('Packs', 'exact', ({ order }) => order!.packs?.count, OPTIONAL),
      field('Pack name', 'text', ({ order }) => order!.packs?.unit, OPTIONAL),
      field('Units per pack', 'exact', ({ order }) => order!.packs?.size, OPTIONAL),
      field('Due date', 'date', ({ order }) => order!.arrives),
      field(moneyLabel('Unit cost', view), 'exact', ({ unitCost }) => unitCost, OPTIONAL),
      field(moneyLabel('Value', view), 'money', ({ order }) => order!.value, { ...OPTIONAL, decimals: 2 }),
      field('Note', 'text', noteOf, OPTIONAL),
    ],
  )
}

/** Every decision, also that to order nothing, with both of its notes. */
export function decisionsTable({ products }: ReviewView): Table {
  return buildTable(
    { title: 'Decisions' },
    products.filter(({ decision }) => decision),
    [
      field('Product', 'text', ({ name }) => name),
      field('Proposed', 'exact', ({ order }) => order?.proposed),
      field('Decided', 'exact', ({ decision }) => decision!.quantity),
      field('Decision', 'text', decisionLabel),
      field('Made on', 'date', ({ decision }) => decision!.at.slice(0, 10)),
      field('Note', 'text', ({ decision }) => decision!.note || null, OPTIONAL),
      field('Note to the supplier', 'text', ({ decision }) => decision!.supplierNote, OPTIONAL),
      field('What has changed', 'text', ({ decision }) => decision!.outdated, OPTIONAL),
    ],
  )
}

export function supplierTable(view: ReviewView): Table {
  const suppliers = groupBy(ordersToSend(view), ({ supplier }) => supplier ?? 'No supplier given')
  const { orders, decided, orderValue } = view.totals
  const value = (rows: Row[]): number | null =>
    rows.some(({ unitCost }) => unitCost !== null) ? sum(rows.map(({ order }) => order!.value ?? 0)) : null
  return buildTable(
    { title: 'Orders by supplier' },
    [...suppliers].sort((a, b) => (value(b[1]) ?? 0) - (value(a[1]) ?? 0)),
    [
      field('Supplier', 'text', ([name]) => name, { total: 'Total' }),
      field('Orders', 'units', ([, rows]) => rows.length, { total: orders }),
      field('Decided', 'units', ([, rows]) => rows.filter(isDecided).length, { total: decided }),
      field(moneyLabel('Value', view), 'money', ([, rows]) => value(rows), {
        ...OPTIONAL,
        ...WHOLE,
        total: orderValue,
      }),
    ],
  )
}

export function spendTable(view: ReviewView): Table {
  const { months } = view.totals
  type Month = (typeof months)[number]
  const money = (label: string, of: (month: Month) => number): Field<Month> =>
    field(label, 'money', of, { ...WHOLE, total: sum(months.map(of)) })
  const note =
    'At cost, in the month of delivery. Later orders are expected ones, and will follow the demand seen by then.'
  return buildTable({ title: moneyLabel('Spend by month', view), note }, months, [
    field('Month', 'date', ({ month }) => month, { period: 'month', total: 'Total' }),
    money('Open orders delivered', ({ firm }) => firm),
    money('New orders delivered', ({ proposed }) => proposed),
    money('All deliveries', ({ firm, proposed }) => firm + proposed),
    field('Closing stock', 'money', ({ stock }) => stock, WHOLE),
  ])
}

export function promisesTable(view: ReviewView, locale: string): Table {
  const record = view.track.at(-1)
  const lines: [string, TrackRecord['demand'] | undefined][] = [
    ['Demand, in units', record?.demand],
    [moneyLabel('Stock value', view), record?.stockValue],
    ['Products out of stock', record?.outOfStock],
    ['Units expired', record?.expired],
  ]
  const note = `What the review of ${formatDate(view.previous ?? '', 'day', locale)} expected by now, for the products in both reviews.`
  return buildTable(
    { title: 'Promised, and what happened', note },
    lines.filter(([, pair]) => pair),
    [
      field('Figure', 'text', ([label]) => label),
      field('Promised', 'units', ([, pair]) => pair!.expected, WHOLE),
      field('Happened', 'units', ([, pair]) => pair!.actual, WHOLE),
    ],
  )
}

export function accuracyTable({ track }: ReviewView): Table {
  const note =
    'The error is WAPE: absolute errors ÷ demand. A positive bias is a forecast that ran high. Nine actuals in ten should lie in the band.'
  return buildTable({ title: 'Forecast accuracy', note }, track.filter(({ demand }) => demand).reverse(), [
    field('Review', 'date', ({ since }) => since),
    field('Error', 'percent', ({ wape }) => wape),
    field('Bias', 'percent', ({ demand }) => demand!.expected / demand!.actual - 1),
    field('In the 90% band', 'percent', ({ inBand }) => inBand, WHOLE),
  ])
}

export function unmatchedTable(unmatched: Unmatched[]): Table {
  const note = 'These rows are not counted. Correct the names, or add the products to the forecast or the history.'
  return buildTable({ title: 'Matched no product', note }, unmatched, [
    field('Name', 'text', ({ name }) => name),
    field('File', 'text', ({ file }) => file),
    field('Rows', 'units', ({ rows }) => rows),
  ])
}
