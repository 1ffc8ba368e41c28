import Papa from 'papaparse'
import type { ReportOptions } from '../../contract/report'
import { plainValue } from '../../presentation/common/delimited'
import type { Value } from '../../presentation/common/table'
import type { Report } from './model'

/** Without it, Excel reads the file in the system's old code page and breaks accents. */
const BYTE_ORDER_MARK = '\uFEFF'

/** One header and one kind of row. Where the result came from is in columns, so that it survives a filter. */
export function toCsv(report: Report, options: ReportOptions): string {
  const { tidy, header, provenance, rowWarnings } = report
  const origin: Record<string, Value> = {
    ...Object.fromEntries(provenance),
    Seed: header.options.seed,
    ...(provenance.some(([label]) => label === 'Simulated futures') && {
      'Simulated futures': header.options.episodes,
    }),
    'Run on': header.createdAt.slice(0, 10),
    'Forecast is synthetic': header.scenario.synthetic ? 'Yes' : 'No',
  }
  const labels = [...tidy.columns.map(({ label }) => label), ...Object.keys(origin), 'Warnings']
  const rows = tidy.rows.map((row, index) => {
    const warnings = new Set([...header.warnings, ...(rowWarnings?.[index] ?? [])])
    return [...row, ...Object.values(origin), [...warnings].join(' ')]
  })
  return csvText([labels, ...rows], options)
}

export function csvText(rows: Value[][], { decimal, separator = decimal === ',' ? ';' : ',' }: ReportOptions): string {
  const lines = rows.map((line) => line.map((value) => plainValue(value, decimal)))
  // A reader that splits on another separator than the chosen one must not find a formula inside a name.
  const quotes = (text: string): boolean => /[,;\t]/.test(text) && !/^-?[\d,]+(e[+-]\d+)?$/.test(text)
  return `${BYTE_ORDER_MARK}${Papa.unparse(lines, { delimiter: separator, newline: '\r\n', quotes })}\r\n`
}
