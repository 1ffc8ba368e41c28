import type { SupplyPlan } from '../../contract/review-plan'
import type { ReviewView, Row } from '../../contract/review-view'
import { isDecided } from '../../domain/review'
import { buildTable, field, OPTIONAL, type Table } from '../common/table'
import { moneyLabel, type OrderFilter } from './tables'

/** Today's orders and the later ones, by the day on which to place them. `laterOf` gives those of a row's plan. */
export function comingOrdersTable(
  view: ReviewView,
  laterOf: (row: Row) => SupplyPlan['coming'],
  { supplier }: OrderFilter = {},
): Table {
  const { compare } = new Intl.Collator('en', { numeric: true })
  const lines = view.products
    .filter((row) => supplier === undefined || (row.supplier ?? '') === supplier)
    .flatMap((row) => [
      ...(row.order?.quantity
        ? [{ row, orderBy: view.asOf, ...row.order, state: isDecided(row) ? 'Decided' : 'Proposed' }]
        : []),
      ...(laterOf(row) ?? []).map((order) => ({
        row,
        ...order,
        value: row.usualCost && row.usualCost * order.quantity,
        state: 'Expected',
      })),
    ])
    .sort(
      (a, b) =>
        a.orderBy.localeCompare(b.orderBy) ||
        compare(a.row.supplier ?? '', b.row.supplier ?? '') ||
        compare(a.row.name, b.row.name),
    )
  const note =
    'Expected orders are those that later reviews would propose if demand came as forecast. They are no commitment.'
  return buildTable({ title: 'Coming orders', note }, lines, [
    field('Place on', 'date', ({ orderBy }) => orderBy),
    field('Supplier', 'text', ({ row }) => row.supplier, OPTIONAL),
    field('Product', 'text', ({ row }) => (row.site === undefined ? row.name : row.item)),
    field('Site', 'text', ({ row }) => row.site, OPTIONAL),
    field('Quantity', 'exact', ({ quantity }) => quantity),
    field('Unit', 'text', ({ row }) => row.unit, OPTIONAL),
    field('Arrives', 'date', ({ arrives }) => arrives),
    field(moneyLabel('Value', view), 'money', ({ value }) => value, {
      ...OPTIONAL,
      decimals: 2,
    }),
    field('Status', 'text', ({ state }) => state),
  ])
}
