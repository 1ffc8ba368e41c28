import writeExcelFile, { type Cell, type Row, type Sheet } from 'write-excel-file/node'
import type { Period } from '../../contract/scenario'
import { shorten } from '../../domain/format'
import { PALETTES } from '../../presentation/common/palette'
import {
  columnDecimals,
  isNumeric,
  tableText,
  type Column,
  type Table,
  type Value,
} from '../../presentation/common/table'
import type { Report } from './model'

/** In characters. Longer text wraps. */
const WIDEST_COLUMN = 60
/** Excel's limits: the characters of a cell, and the height of a row in points. */
const LIMITS = { text: 32_767, height: 409 }
const LINE_HEIGHT = 15
const DATE_FORMATS: Record<Period, string> = {
  day: 'yyyy-mm-dd',
  week: 'yyyy-mm-dd',
  month: 'mmm yyyy',
  quarter: 'mmm yyyy',
}
const { accent, mutedText } = PALETTES.light

type Style = Omit<Extract<Cell, { value?: unknown }>, 'value' | 'type'>

/** The text as the library must be given it, for a reader to get it back unchanged. */
function storedText(text: string): string {
  // The library looks its strings up in a plain object, which already has "constructor". It drops a NUL as it writes.
  if (text in {}) return `${text}\0`
  // In a workbook, _x1000_ stands for the character U+1000, unless its underscore is escaped (ECMA-376, ST_Xstring).
  return text.replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_')
}

/** Typed as a string, so that nothing in it is ever a formula. */
function textCell(text: string, style: Style = {}): Cell {
  return { type: String, value: storedText(shorten(text, LIMITS.text / 2)), alignVertical: 'top', ...style }
}

function numberFormat({ type }: Column, decimals: number): string | undefined {
  const fraction = decimals ? `.${'0'.repeat(decimals)}` : ''
  if (type === 'percent') return `0${fraction}%`
  return type === 'money' || type === 'units' ? `#,##0${fraction}` : undefined
}

/** Spreadsheets do not reliably grow a row for wrapped text, so its height is given. */
function heightFor(text: string, width: number, lineHeight = LINE_HEIGHT): number {
  return Math.min(LIMITS.height, lineHeight * Math.max(1, Math.ceil((text.length * 1.15) / width)))
}

function tableRows(table: Table, widths: number[]): Row[] {
  const decimals = columnDecimals(table)
  const placed = (text: string, index: number): Style => {
    const column = table.columns[index]
    const height = heightFor(text, widths[index])
    return {
      ...(isNumeric(column) ? { align: 'right' } : { align: 'left', indent: column.type === 'text' && index ? 1 : 0 }),
      ...(height > LINE_HEIGHT && { wrap: true, height }),
    }
  }
  const cell = (value: Value, index: number, style: Style): Cell => {
    const column = table.columns[index]
    if (value === null) return null
    if (typeof value === 'number') {
      return { type: Number, value, format: numberFormat(column, decimals[index]), alignVertical: 'top', ...style }
    }
    if (column.type === 'date' && /^\d/.test(value)) {
      const format = DATE_FORMATS[column.period ?? 'day']
      return { type: Date, value: new Date(`${value}T00:00:00Z`), format, align: 'left', alignVertical: 'top' }
    }
    return textCell(value, { ...placed(value, index), ...style })
  }
  const header = table.columns.map(({ label }, index) =>
    textCell(label, {
      ...placed(label, index),
      fontWeight: 'bold',
      textColor: '#ffffff',
      backgroundColor: accent,
      alignVertical: 'bottom',
    }),
  )
  const totals = table.totals?.map((value, index) => cell(value, index, { fontWeight: 'bold', topBorderStyle: 'thin' }))
  return [
    header,
    ...table.rows.map((row) => row.map((value, index) => cell(value, index, {}))),
    ...(totals ? [totals] : []),
  ]
}

/** Wide enough for every figure; a long header takes two lines. */
function columnWidths(tables: Table[], locale: string): number[] {
  const widths: number[] = []
  for (const table of tables) {
    const [labels, ...rows] = tableText(table, locale)
    labels.forEach((label, index) => {
      const header = Math.max(Math.min(label.length, 14), label.length / 2 + 4)
      const widest = rows.reduce((most, row) => Math.max(most, row[index].length), header)
      widths[index] = Math.max(widths[index] ?? 0, Math.min(WIDEST_COLUMN, Math.ceil(widest * 1.15) + 2))
    })
  }
  return widths
}

function summarySheet(report: Report): Sheet<Buffer> {
  const { title, header, finding, notices, summary, sheets, locale } = report
  const widths = columnWidths(summary, locale)
  widths[0] = Math.max(widths[0] ?? 0, 20)
  while (widths.reduce((a, b) => a + b) < 100) widths.push(14)
  /** Text across the sheet, from column `from`. */
  const across = (text: string, style: Style = {}, from = 0): Row => {
    const size = (style.fontSize ?? 11) / 11
    const width = widths.slice(from).reduce((a, b) => a + b) / size / (style.fontWeight ? 1.1 : 1)
    const height = heightFor(text, width, LINE_HEIGHT * size)
    const columnSpan = widths.length - from
    return [textCell(text, { ...style, columnSpan, height, wrap: true }), ...Array(columnSpan - 1).fill(null)]
  }
  const heading = (text: string): Row[] => [[], across(text, { fontWeight: 'bold', fontSize: 12, textColor: accent })]
  const fact = (label: string, text: string): Row => [textCell(label, { textColor: mutedText }), ...across(text, {}, 1)]
  const data = [
    across(`${title}: ${shorten(header.scenario.name, 50)}`, { fontWeight: 'bold', fontSize: 14, textColor: accent }),
    across(finding.sentence, { fontWeight: 'bold', fontSize: 12 }),
    ...finding.details.map((detail) => across(detail)),
    ...notices.map((notice) => across(notice, { backgroundColor: '#fdf4e1' })),
    ...summary.flatMap((table) => [
      ...heading(table.title),
      ...(table.note ? [across(table.note, { textColor: mutedText })] : []),
      ...tableRows(table, widths),
    ]),
    ...heading('About this report'),
    ...report.provenance.map(([label, value]) => fact(label, value)),
    ...heading('The other sheets'),
    ...sheets.map(({ name, table }) => fact(name, `${table.title}. ${table.note ?? ''}`.trim())),
  ]
  const columns = widths.map((width) => ({ width }))
  return { sheet: 'Summary', data, columns, showGridLines: false, stickyRowsCount: 1, orientation: 'landscape' }
}

/** After the summary, each sheet is one table, ready to filter or pivot. */
export function toExcel(report: Report): Promise<Uint8Array> {
  return toWorkbook(report.sheets, report.locale, [summarySheet(report)])
}

export async function toWorkbook(
  tables: Report['sheets'],
  locale: string,
  first: Sheet<Buffer>[] = [],
): Promise<Uint8Array> {
  const sheets = tables.map(({ name, notice, table }): Sheet<Buffer> => {
    const widths = columnWidths([table], locale)
    const columns = widths.map((width) => ({ width }))
    return {
      sheet: name,
      data: [...(notice ? [[textCell(notice)]] : []), ...tableRows(table, widths)],
      columns,
      stickyRowsCount: notice ? 2 : 1,
      stickyColumnsCount: 1,
      orientation: 'landscape',
    }
  })
  return writeExcelFile([...first, ...sheets], { fontFamily: 'Calibri', fontSize: 11 }).toBuffer()
}
