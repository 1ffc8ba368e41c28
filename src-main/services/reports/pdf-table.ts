import { sum } from '../../domain/statistics'
import type { ContentTable, TableCell } from 'pdfmake/interfaces'
import { shorten } from '../../domain/format'
import { PALETTES, policyStyle } from '../../presentation/common/palette'
import { isNumeric, policyNamed, tableText, type Table } from '../../presentation/common/table'

const FONT_SIZE = 8.5
/** On each side of a cell, in points. */
const PADDING = 3
/** The width of a digit of DejaVu Sans Condensed, regular and bold, in ems. Letters average a little less. */
const CHARACTER = { regular: 0.58, bold: 0.64 }
/** A row that does not fit on one page would be dropped. */
const LONGEST_CELL = 700
/** Text may wrap once a column is this many characters wide. */
const WRAP_AT = 20

/** Added before text that follows a figure, which would otherwise run into it. */
const INDENT = 8

/** In digits. A Chinese, Japanese or Korean letter is a whole em wide. */
const lengthOf = (text: string): number =>
  text.length + 0.75 * (text.match(/[\u2e80-\ud7af\uff00-\uff60]/g)?.length ?? 0)

function leftPadding({ columns }: Table, index: number): number {
  return PADDING + (index > 0 && isNumeric(columns[index - 1]) && !isNumeric(columns[index]) ? INDENT : 0)
}

/** Figures never wrap: text does, and where that is not enough the type gets smaller. */
function fitColumns(
  table: Table,
  [labels, ...rows]: string[][],
  pageWidth: number,
): { widths: number[]; fontSize: number } {
  const needs = table.columns.map((column, index) => {
    const width = (row: string[], at: number): number =>
      (lengthOf(row[index]) + (column.namesPolicy ? 2 : 0)) * CHARACTER[at < table.rows.length ? 'regular' : 'bold']
    const widest = rows.reduce((most, row, at) => Math.max(most, width(row, at)), 0)
    const word = Math.max(...labels[index].split(' ').map(({ length }) => Math.min(length, WRAP_AT))) * CHARACTER.bold
    const least = Math.max(word, column.type === 'text' ? Math.min(widest, WRAP_AT * CHARACTER.regular) : widest)
    const wanted = column.type === 'text' ? Math.min(widest, 50) : Math.min(labels[index].length * CHARACTER.bold, 9)
    return { least, extra: Math.max(0.1, wanted - least) }
  })
  const room = pageWidth - sum(needs.map((_, index) => leftPadding(table, index) + PADDING))
  const least = sum(needs.map((need) => need.least))
  const fontSize = Math.min(FONT_SIZE, room / least)
  const extras = sum(needs.map(({ extra }) => extra))
  const spare = room - least * fontSize
  const given = Math.min(spare, extras * fontSize)
  const widths = needs.map(
    ({ least, extra }) => least * fontSize + (given * extra) / extras + (spare - given) / needs.length,
  )
  return { widths, fontSize }
}

/** Breaks between rows only, and repeats its header on each page. */
export function pdfTable(table: Table, locale: string, pageWidth: number): ContentTable {
  const lines = tableText(table, locale).map((line) => line.map((text) => shorten(text, LONGEST_CELL)))
  const { widths, fontSize } = fitColumns(table, lines, pageWidth)
  const body = lines.map((line, row) =>
    line.map((text, column): TableCell => {
      const policy = policyNamed(table, text, column)
      return {
        text: policy ? [{ text: '■\u00a0', color: policyStyle(policy, 'light').colour }, text] : text,
        bold: row === 0 || row > table.rows.length,
        alignment: isNumeric(table.columns[column]) ? 'right' : 'left',
      }
    }),
  )
  const { axis, gridLine } = PALETTES.light
  return {
    fontSize,
    lineHeight: 1,
    table: { widths, body, headerRows: 1, dontBreakRows: true, keepWithHeaderRows: 1 },
    layout: {
      hLineWidth: (line) => (line === 0 ? 0 : 0.5),
      hLineColor: (line) => (line === 1 || line > table.rows.length ? axis : gridLine),
      vLineWidth: () => 0,
      paddingLeft: (column) => leftPadding(table, column),
      paddingRight: () => PADDING,
      paddingTop: () => 3,
      paddingBottom: () => 3,
    },
  }
}
