import { isNumeric, tableText, type Table } from '../../presentation/common/table'

/** Text from a user's file must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ')
}

const LONG_HEADER = 12

/** A header of several words takes two lines, so that tables fit a terminal. */
function headerLines(label: string, width: number): [string, string] {
  const breaks = [...label.matchAll(/ /g)].map(({ index }) => index)
  if (label.length <= Math.max(width, LONG_HEADER) || !breaks.length) return ['', label]
  const at = breaks.reduce((best, index) =>
    Math.abs(2 * index - label.length) < Math.abs(2 * best - label.length) ? index : best,
  )
  return [label.slice(0, at), label.slice(at + 1)]
}

export function drawTable(table: Table): string {
  const [labels, ...body] = tableText(table, 'en').map((row) => row.map(printable))
  const widest = (rows: string[][], column: number): number =>
    rows.reduce((most, row) => Math.max(most, row[column].length), 0)
  const split = labels.map((label, column) => headerLines(label, widest(body, column)))
  const header = [0, 1].map((line) => split.map((lines) => lines[line])).filter((row) => row.some(Boolean))
  const widths = labels.map((_, column) => widest([...header, ...body], column))
  const pad = (text: string, column: number): string =>
    isNumeric(table.columns[column]) ? text.padStart(widths[column]) : text.padEnd(widths[column])
  const rows = [...header, widths.map((width) => '-'.repeat(width)), ...body].map((row) =>
    row.map(pad).join('  ').trimEnd(),
  )
  return [printable(table.title), ...rows, ...(table.note ? [printable(table.note)] : [])].join('\n')
}

/** Paragraphs and tables with a blank line between them; a list is one paragraph of lines, and an empty one is left out. */
export function page(...parts: (string | string[] | Table)[]): string {
  return parts
    .map((part) =>
      typeof part === 'string' || Array.isArray(part) ? [part].flat().map(printable).join('\n') : drawTable(part),
    )
    .filter(Boolean)
    .join('\n\n')
}

export function warningLines(warnings: string[]): string[] {
  return warnings.map((warning) => `Warning: ${warning}`)
}
