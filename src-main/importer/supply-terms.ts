// The two small tables behind decisions across products: suppliers' minimum order values, and lanes between sites.
import { MOST_TRANSIT_DAYS, type Lane, type SupplierMinimum } from '../contract/review-portfolio'
import { nameKey } from '../domain/portfolio/suppliers'
import { at, refuse, warn, warningsOf } from './context'
import { readNamedColumns, type NamedTable } from './named-columns'
import type { ReadRequest } from './read'
import { numbersIn } from './records/values'
import { timeUnitIn } from './vocabulary/settings'
import { inHours, LANE_HEADERS, SUPPLIER_HEADERS } from './vocabulary/supply-terms'
import { wordsOf } from './vocabulary/words'
import { listed, quoted } from './wording'

export interface SupplyTerms<Row> {
  rows: Row[]
  warnings: string[]
}

function warningsAbout({ context, unknown }: NamedTable<string>): string[] {
  const unread = unknown.length ? [`these columns are not used: ${listed(unknown.map(quoted))}.`] : []
  return [...warningsOf(context), ...unread].map((warning) => `${context.file}: ${warning}`)
}

/** Null where the cell is blank, or there is no such column. */
function amountsIn<Name extends string>({ context, rows, columns }: NamedTable<Name>, name: Name): (number | null)[] {
  const column = columns[name]
  if (!column) return rows.map(() => null)
  const amounts = numbersIn(context, rows, column, true)
  const negative = amounts.findIndex((amount) => amount !== null && amount < 0)
  if (negative >= 0) throw refuse(context, `${at(context, rows[negative], column.index)} is negative. Write 0 or more.`)
  return amounts
}

/** A row that is repeated counts once. Rows that disagree are refused. */
function withoutRepeats<Row>(
  { context }: NamedTable<string>,
  rows: Row[],
  nameOf: (row: Row) => string,
  termsOf: (row: Row) => string,
): Row[] {
  const seen = new Map<string, Row>()
  for (const row of rows) {
    const first = seen.get(nameKey(nameOf(row))) ?? row
    if (termsOf(first) !== termsOf(row))
      throw refuse(
        context,
        `${nameOf(row)} is listed twice, with ${termsOf(first)} and with ${termsOf(row)}. Keep one row.`,
      )
    seen.set(nameKey(nameOf(row)), first)
  }
  return [...seen.values()]
}

export async function readSuppliers(request: ReadRequest): Promise<SupplyTerms<SupplierMinimum>> {
  const example = 'Supplier and Minimum order value'
  const table = await readNamedColumns<keyof typeof SUPPLIER_HEADERS>(request, SUPPLIER_HEADERS, ['minimum'], example)
  const { context, columns } = table
  const named = columns.supplier ? 'supplier' : 'code'
  if (!columns[named]) throw refuse(context, `no column names the supplier. It needs the columns ${example}.`)
  const minimums = amountsIn(table, 'minimum')
  const rows = table.rows.flatMap((row, i) => {
    const [supplier, minimum] = [table.text(row, named), minimums[i]]
    if (!minimum) return []
    if (!supplier) throw refuse(context, `${at(context, row, columns[named]!.index)} is empty. Name the supplier.`)
    return [{ supplier: supplier.slice(0, 500), minimum, unread: table.unread(row) }]
  })
  return {
    rows: withoutRepeats(
      table,
      rows,
      ({ supplier }) => quoted(supplier),
      ({ minimum }) => String(minimum),
    ),
    warnings: warningsAbout(table),
  }
}

export async function readLanes(request: ReadRequest): Promise<SupplyTerms<Lane>> {
  const table = await readNamedColumns<keyof typeof LANE_HEADERS>(
    request,
    LANE_HEADERS,
    ['from', 'to', 'days'],
    'From site, To site, Days and Cost per unit',
  )
  const { context, columns } = table
  const [times, costs] = [amountsIn(table, 'days'), amountsIn(table, 'cost')]
  const header = wordsOf(columns.days!.header)
  const daysInUnit = timeUnitIn(header) === 'week' ? 7 : inHours(header) ? 1 / 24 : 1
  const rows = table.rows.flatMap((row, i) => {
    const [from, to, time] = [table.text(row, 'from'), table.text(row, 'to'), times[i]]
    if (from && nameKey(from) === nameKey(to)) return []
    if (!from || !to || time === null) {
      const { index } = columns[!from ? 'from' : !to ? 'to' : 'days']!
      throw refuse(context, `${at(context, row, index)} is empty. A lane needs both of its sites, and its days.`)
    }
    const days = Math.ceil(time * daysInUnit - 1e-9) || 0
    if (days > MOST_TRANSIT_DAYS)
      throw refuse(
        context,
        `${at(context, row, columns.days!.index)} is over ${MOST_TRANSIT_DAYS} days. Give the days in transit.`,
      )
    if (columns.cost && costs[i] === null)
      warn(context, 'Lanes without a cost are taken to cost nothing', `row ${row + 1}`)
    return [
      { from: from.slice(0, 500), to: to.slice(0, 500), days, costPerUnit: costs[i] ?? 0, unread: table.unread(row) },
    ]
  })
  return {
    rows: withoutRepeats(
      table,
      rows,
      ({ from, to }) => `the lane from ${quoted(from)} to ${quoted(to)}`,
      ({ days, costPerUnit }) => `${days} days at ${costPerUnit}`,
    ),
    warnings: [
      ...warningsAbout(table),
      ...(columns.cost ? [] : [`${context.file} has no cost per unit, so transfers are taken to cost nothing.`]),
    ],
  }
}
