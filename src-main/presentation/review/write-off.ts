// The write-off by month and by lot: what is lost already, what will be this year, and what later.
import type { Loss, ReviewView } from '../../contract/review-view'
import { formatDate } from '../../domain/format'
import { groupBy } from '../../domain/group-by'
import { sum } from '../../domain/statistics'
import { buildTable, field, WHOLE, type Field, type Table } from '../common/table'
import { moneyLabel } from './tables'

const LOST = 'Already lost'
/** Losses of less than a tenth of a unit, or of a unit of money, share one line. */
const LEAST = { units: 0.1, value: 1 }

interface Line extends Loss {
  product: string
  /** At cost. */
  value: number | null
  when: string
}

function linesOf({ products, asOf }: ReviewView): Line[] {
  const year = asOf.slice(0, 4)
  const whenOf = ({ of, on }: Loss): string =>
    of === 'unsaleable' ? LOST : on?.startsWith(year) ? `In ${year}` : 'Later'
  return products.flatMap(({ name, losses, usualCost }) =>
    losses.map((loss) => ({
      ...loss,
      product: name,
      value: usualCost === null ? null : usualCost * loss.units,
      when: whenOf(loss),
    })),
  )
}

const valueOf = (lines: Line[]): number | null =>
  lines.some(({ value }) => value !== null) ? sum(lines.map(({ value }) => value ?? 0)) : null

const valueField = <Row>(view: ReviewView, of: (row: Row) => number | null, all: Line[]): Field<Row> =>
  field(moneyLabel('At cost', view), 'money', of, { ...WHOLE, total: valueOf(all) })

export function writeOffSummary(view: ReviewView): Table {
  const lines = linesOf(view)
  const note =
    "Already lost is stock that is listed and is expired, too short-dated, recalled or rejected. The rest is what today's lots, open orders and today's orders are expected to lose."
  const parts = [LOST, `In ${view.asOf.slice(0, 4)}`, 'Later'].map((label) => ({
    label,
    own: lines.filter(({ when }) => when === label),
  }))
  return buildTable({ title: 'Write-off', note }, lines.length ? parts : [], [
    field('When', 'text', ({ label }) => label, { total: 'Total' }),
    field(
      'Products',
      'units',
      ({ own }) => new Set(own.filter(({ units }) => units >= LEAST.units).map(({ product }) => product)).size,
    ),
    valueField(view, ({ own }) => (own.length ? valueOf(own) : 0), lines),
  ])
}

export function writeOffByMonth(view: ReviewView, locale: string): Table {
  const lines = linesOf(view).filter(({ value }) => value !== null)
  const months = groupBy(lines, ({ when, on }) => (when === LOST ? '' : (on?.slice(0, 7) ?? 'undated')))
  const label = (month: string): string =>
    month === 'undated' ? 'No date' : month ? formatDate(`${month}-01`, 'month', locale) : LOST
  return buildTable(
    { title: 'Write-off by month', note: 'In the month of the last day of sale.' },
    [...months].filter(([, own]) => valueOf(own)! >= LEAST.value / 2).sort(([a], [b]) => a.localeCompare(b)),
    [
      field('Month', 'text', ([month]) => label(month), { total: 'Total' }),
      valueField(view, ([, own]) => valueOf(own), lines),
    ],
  )
}

function subjectOf({ of, name }: Loss): string {
  if (of === 'today') return "Today's order"
  return of === 'order' ? (name ? `Order ${name}` : 'An open order') : name ? `Lot ${name}` : 'Stock'
}

export function writeOffByLot(view: ReviewView): Table {
  const lines = linesOf(view)
  const isSmall = ({ units, value }: Line): boolean => units < LEAST.units || (value ?? LEAST.value) < LEAST.value
  const small = valueOf(lines.filter(isSmall)) ?? 0
  const listed: Partial<Line>[] = lines
    .filter((line) => !isSmall(line))
    .sort((a, b) => (b.value ?? 0) - (a.value ?? 0) || b.units - a.units)
  return buildTable(
    { title: 'Write-off by lot', note: 'The largest first.' },
    small >= LEAST.value / 2 ? [...listed, { value: small }] : listed,
    [
      field('Product', 'text', ({ product }) => product ?? 'Smaller amounts', { total: 'Total' }),
      field('Lot or order', 'text', (line) => line.of && subjectOf(line as Line)),
      field('When', 'text', ({ when }) => when),
      field('Status', 'text', ({ status }) => status, { optional: true }),
      field('Last day', 'date', ({ on }) => on),
      field('Units', 'units', ({ units }) => units && Number(units.toFixed(units < 10 ? 1 : 0))),
      valueField(view, ({ value }) => value ?? null, lines),
    ],
  )
}
