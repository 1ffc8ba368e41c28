import type { Reconciliation } from '../../contract/import'
import { buildTable, field, type Table } from '../common/table'

/** Where a file's rows and units went. */
export function reconciliationTable({ file, read, leftOut, unreadColumns }: Reconciliation): Table {
  const rows = [
    { what: 'In the file', ...file },
    ...leftOut.map(({ reason, ...tally }) => ({ what: `Left out: ${reason}`, ...tally })),
    { what: 'Read', ...read },
  ]
  const shown = unreadColumns.slice(0, 60).join(', ') + (unreadColumns.length > 60 ? '…' : '')
  return buildTable({ title: 'Rows and units', note: shown ? `Columns not read: ${shown}` : undefined }, rows, [
    field('Of all products', 'text', ({ what }) => what),
    field('Rows', 'exact', ({ rows }) => rows),
    field('Units', 'exact', ({ units }) => (file.units ? units : undefined), { optional: true }),
  ])
}
