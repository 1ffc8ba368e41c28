import type { Series } from '../../contract/import'
import { textOf } from '../cells'
import { givenRole, warn, type Context } from '../context'
import { joined, type DataRow, type Table, type ValueColumn } from '../layout/table'
import { parseLabel } from '../values/labels'
import { isNumeric } from '../values/numbers'
import { namesUnit } from '../vocabulary/headers'
import { isBareValue, isBareVariable, isPlainlyMeasure, measureOf } from '../vocabulary/measures'
import * as words from '../vocabulary/words'
import { isUnnamed, wordsOf } from '../vocabulary/words'
import { quoted } from '../wording'
import { isDimension, splitOf, SPLITTING, wantedLines } from './splits'

/** A row of figures, with what its labels say about them. */
export interface Line extends DataRow {
  table: Table
  /** One for each of `headers`, then the section. */
  cells: string[]
  /** The product without its site or market. */
  item?: string
  product: string
  measure: string
  /** What is left of a label that may be a total's, without that word. */
  totalOf?: string
}

export interface Lines {
  lines: Line[]
  /** Whether the rows name products. */
  keyed: boolean
  splitBy?: Series['splitBy']
}

function memoized<Value>(compute: (text: string) => Value): (text: string) => Value {
  const known = new Map<string, Value>()
  return (text) => {
    if (!known.has(text)) known.set(text, compute(text))
    return known.get(text)!
  }
}

function linesOf({ sheet }: Context, table: Table, width: number): Line[] {
  const cellsOf = (row: number): string[] =>
    Array.from({ length: width }, (_, i) => textOf(sheet!.rows[row]?.[table.labels[i]?.index]))
  return table.rows.map(({ index, section, period }) => {
    const cells = cellsOf(index)
    cells.push(section)
    return { index, section, period, table, cells, product: '', measure: '' }
  })
}

/** Outlines and merged cells write a label once, for the rows below it; a heading row may hold it alone. */
function fillDown({ sheet }: Context, lines: Line[], columns: number[]): void {
  let carried: string[] = []
  let previous = -1
  for (const { cells, index, table, totalOf } of lines) {
    for (let row = Math.max(previous + 1, table.headerRows.at(-1)! + 1 || 0, index - 5); row < index; row++) {
      const heading = columns.map((column) => textOf(sheet!.rows[row]?.[table.labels[column]?.index]))
      const from = heading.findIndex(Boolean)
      if (from >= 0) carried = heading.map((text, i) => (i < from ? carried[i] : text))
    }
    previous = index
    if (totalOf !== undefined) continue
    for (let i = 0; i < columns.length && !cells[columns[i]]; i++) cells[columns[i]] = carried[i] ?? ''
    carried = columns.map((column) => cells[column])
  }
}

function keyFigureColumn(context: Context, headers: string[], distinct: string[][]): number {
  const shares = headers.map((header, i) => {
    if (givenRole(context, header) || words.namesCustomer(header) || words.namesNote(header) || !distinct[i].length)
      return 0
    if (words.productRank(header) && !(distinct[i].length > 1 && distinct[i].every(isPlainlyMeasure))) return 0
    if (
      words.namesKeyFigure(header) &&
      (distinct[i].length < 2 || !isBareVariable(wordsOf(header)) || distinct[i].some(isPlainlyMeasure))
    )
      return 2
    if (distinct[i].length > 60) return 0
    const measures = distinct[i].map(measureOf)
    const telling = measures.some(
      ({ label, kind }) =>
        (isPlainlyMeasure(label) && kind !== 'quantity' && label.length > 1) ||
        (kind === 'plan' && context.target === 'plan'),
    )
    return telling ? measures.filter(({ kind }) => kind !== 'unknown').length / measures.length : 0
  })
  const best = Math.max(0, ...shares)
  return best >= 0.4 ? shares.indexOf(best) : -1
}

/** How many rows repeat another's labels in `columns`, and its period and measure. */
function repeatsUnder(lines: Line[], columns: number[], periodsOf: Map<Table, string>): number {
  const seen = new Set<string>()
  for (const line of lines) {
    let key = `${line.period ?? ''}\n${periodsOf.get(line.table)}\n${line.measure}`
    for (const column of columns) key += `\n${line.cells[column]}`
    seen.add(key)
  }
  return lines.length - seen.size
}

/** The fewest columns that tell the rows apart: the product's code, and others only where it repeats. */
function keyColumns(context: Context, lines: Line[], headers: string[], free: number[], isText: boolean[]): number[] {
  const told = free.filter((i) => givenRole(context, headers[i]) === 'product')
  // A column that is said to tell products apart does so beside their code, unless it is a name itself.
  const code = free.find((i) => !givenRole(context, headers[i]) && words.productRank(headers[i]) === 2)
  const needsCode =
    code !== undefined &&
    told.length > 0 &&
    distinctUnder(lines, [code, ...told]) > distinctUnder(lines, told) &&
    distinctUnder(lines, [code, ...told]) > distinctUnder(lines, [code])
  const chosen = needsCode ? [code, ...told] : told
  if (chosen.length) return [...chosen, ...free.filter((i) => SPLITTING.includes(givenRole(context, headers[i])!))]
  const across = lines[0].table.layout === 'across'
  const before = (i: number): boolean => lines[0].table.labels[i]?.index < lines[0].table.values[0].index
  const ranked = free
    .filter((i) => words.productRank(headers[i]))
    .sort((a, b) => words.productRank(headers[b]) - words.productRank(headers[a]))
  const periodsOf = new Map<Table, string>()
  for (const { table } of lines)
    if (!periodsOf.has(table)) periodsOf.set(table, `${table.values[0].period} ${table.values[0].measure}`)
  const keys = ranked.slice(0, 1)
  let repeats = repeatsUnder(lines, keys, periodsOf)
  const dimensions = free.filter((i) => isDimension(context, headers[i]) || words.namesSnapshot(headers[i]))
  const rest = free.filter((i) => isText[i] && (!across || before(i)))
  const codes =
    across && !keys.length
      ? free.filter((i) => !isText[i] && before(i) && measureOf(headers[i]).kind === 'unknown')
      : []
  for (const column of new Set([
    ...(across && !keys.length ? rest : []),
    ...dimensions,
    ...ranked,
    ...rest,
    headers.length,
    ...codes,
  ])) {
    if (keys.includes(column)) continue
    const varies = keys.length > 0 && dimensions.includes(column) && !across && !words.namesSnapshot(headers[column])
    if (!repeats && !varies) continue
    const left = repeatsUnder(lines, [...keys, column], periodsOf)
    // A stray duplicate with another remark beside it is still a duplicate, not a second product.
    const enough = across || dimensions.includes(column) || repeats - left >= lines.length / 3
    const splits = (): boolean => distinctUnder(lines, [...keys, column]) > distinctUnder(lines, keys)
    if (left < repeats ? enough : varies && splits()) {
      keys.push(column)
      repeats = left
    }
  }
  if (!keys.length && across) keys.push(...[...rest, ...codes].slice(0, 1))
  // The section comes first in a name, as it does on the sheet.
  return keys.sort((a, b) => (a % headers.length || (a ? -1 : 0)) - (b % headers.length || (b ? -1 : 0)))
}

function distinctUnder(lines: Line[], columns: number[]): number {
  return new Set(lines.map(({ cells }) => columns.map((column) => cells[column]).join('\n'))).size
}

/** Blocks headed "Forecast", "Actuals" or "Cost" that repeat the same rows are measures of the same products. */
function sectionsAreMeasures(lines: Line[]): boolean {
  const sections = [...new Set(lines.map(({ section }) => section))]
  if (sections.length < 2 || !sections.some((section) => measureOf(section).kind !== 'unknown')) return false
  const sectionOf = new Map<string, string>()
  return lines.some(({ cells, period, section, table }) => {
    const key = [period, table.values[0].measure, cells[0] === section ? '' : cells[0]].join('\n')
    return (sectionOf.get(key) ?? sectionOf.set(key, section).get(key)) !== section
  })
}

/** Moves the years out of the labels, where months run across and each row is a year. */
function takeYears(lines: Line[], headers: string[], distinct: string[][]): number {
  const label = parseLabel(lines[0].table.values[0].period ?? '')
  if (lines[0].table.layout === 'down' || label?.kind !== 'counted' || label.year) return -1
  const column = headers.findIndex(
    (header, i) =>
      words.namesYear(header) ||
      (!words.productRank(header) &&
        distinct[i].length > 0 &&
        distinct[i].every((text) => parseLabel(text)?.kind === 'year')),
  )
  let year = ''
  for (const line of column < 0 ? [] : lines) {
    year = line.cells[column] || year
    line.period = /^\d/.test(year) && words.namesFiscal(headers[column]) ? `FY ${year}` : year
  }
  return column
}

/** Names each row's product and measure, and leaves plain totals out. */
export function describeLines(context: Context, tables: Table[]): Lines {
  const headers = tables[0].labels.map(({ header }) => header)
  let lines = tables.flatMap((table) => linesOf(context, table, headers.length))
  const usable = headers.flatMap((header, i) =>
    ['product', ...SPLITTING].includes(
      givenRole(context, header) ?? (words.namesNote(header) || namesUnit(header) ? 'ignore' : 'product'),
    )
      ? [i]
      : [],
  )
  const distinctIn = (i: number): string[] =>
    [...new Set(lines.map(({ cells }) => cells[i]))].filter((text) => text && !isTotal(text))
  const isTotal = memoized(words.isTotal)
  const distinct = headers.map((_, i) => distinctIn(i))
  const measureAt = keyFigureColumn(context, headers, distinct)
  const details = lines.filter(
    ({ cells }) =>
      !usable.some((i) => i !== measureAt && isTotal(cells[i])) && !(usable.length === 1 && isTotal(cells[usable[0]])),
  )
  if (details.length) lines = details
  const yearAt = takeYears(lines, headers, distinct)
  const free = usable.filter((i) => i !== measureAt && i !== yearAt && (distinct[i].length || !details.length))
  const isText = distinct.map((texts) => texts.slice(0, 50).some((text) => !isNumeric(text) || /^0\d/.test(text)))

  const { labels, values, layout } = tables[0]
  const outline = free.filter(
    (i) =>
      words.productRank(headers[i]) ||
      words.namesDimension(headers[i]) ||
      (isText[i] && labels[i].index < values[0].index),
  )
  const mentionsTotal = memoized(words.mentionsTotal)
  for (const line of lines) {
    const column = outline.find((i) => mentionsTotal(line.cells[i]))
    if (column !== undefined) line.totalOf = words.withoutTotal(line.cells[column])
    else if (layout === 'across' && outline.length && line.cells.every((text, i) => !text || !usable.includes(i)))
      line.totalOf = ''
  }
  fillDown(context, lines, outline)

  const bySection = sectionsAreMeasures(lines)
  const withoutYear = memoized((section) => section.replace(/\b(19|20)\d\d\b/g, '').trim() || section)
  let measure = ''
  for (const line of lines) {
    measure = line.cells[measureAt] || measure
    line.measure = joined(bySection ? withoutYear(line.section) : '', measure)
    if (bySection) line.cells[headers.length] = ''
  }
  lines = wantedLines(context, lines, headers, free)
  const plain = lines.filter(({ totalOf }) => totalOf === undefined)
  const keys = keyColumns(context, plain.length ? plain : lines, headers, free, isText)
  const own = keys.filter((i) => i < headers.length && !isDimension(context, headers[i]))
  for (const line of lines) {
    const whole = line.totalOf === undefined || keys.every((i) => line.cells[i])
    const parts = (whole ? keys : outline).map((i) => line.cells[i]).filter(Boolean)
    if (whole && own.length)
      line.item = own
        .map((i) => line.cells[i])
        .filter(Boolean)
        .join(' / ')
    line.product = parts.join(' / ') || (keys.length ? `Row ${line.index + 1}` : '')
  }
  headers.forEach(
    (header, i) =>
      i !== measureAt && context.fields.set(header, keys.includes(i) ? 'product' : i === yearAt ? 'period' : 'ignore'),
  )
  for (const table of tables) noteEmptyRows(context, table, keys)
  return { lines, keyed: keys.some((i) => i < headers.length), splitBy: splitOf(context, lines, headers, keys) }
}

function noteEmptyRows(context: Context, { layout, headings, labels, rows }: Table, keys: number[]): void {
  if (layout === 'down' || !keys.length) return
  const dataRows = new Set(rows.map(({ index }) => index))
  for (const row of headings) {
    const name = textOf(context.sheet!.rows[row]?.[labels[keys.at(-1)!]?.index])
    if (name && (dataRows.has(row - 1) || dataRows.has(row + 1)))
      warn(context, 'Rows without figures are not read as products', `${quoted(name)} (row ${row + 1})`)
  }
}

/** A figure's measure: its row's, its column's, or both where both say something. */
export function measureAt(line: Line, column: ValueColumn): string {
  const { values, layout } = line.table
  return line.measure &&
    layout === 'down' &&
    values.length === 1 &&
    (isBareValue(wordsOf(column.measure)) || isUnnamed(column.measure))
    ? line.measure
    : joined(line.measure, column.measure)
}

export function measuresIn(lines: Line[]): string[] {
  const measures = new Set<string>()
  const seen = new Map<Table, Set<string>>()
  for (const line of lines) {
    const ofTable = seen.get(line.table) ?? seen.set(line.table, new Set()).get(line.table)!
    if (ofTable.has(line.measure)) continue
    ofTable.add(line.measure)
    for (const column of line.table.values) measures.add(measureAt(line, column))
  }
  return [...measures]
}
