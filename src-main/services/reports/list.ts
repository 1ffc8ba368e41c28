import type { ReportOptions } from '../../contract/report'
import type { Table } from '../../presentation/common/table'

export interface ListExport {
  /** Of the workbook's sheet. */
  name: string
  table: Table
  format: string
  options: ReportOptions
}

/** One table and nothing else, so that other programs can read it: a workbook, or else CSV. */
export async function renderList({ name, table, format, options }: ListExport): Promise<Uint8Array> {
  if (format === 'xlsx') return (await import('./excel')).toWorkbook([{ name, table }], options.locale)
  const lines = [table.columns.map(({ label }) => label), ...table.rows]
  return new TextEncoder().encode((await import('./csv')).csvText(lines, options))
}
