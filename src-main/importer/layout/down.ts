import { columnName } from '../cells'
import { labelText, parseLabel } from '../values/labels'
import { isErrorCell, isFigure, isNumeric, numberIn } from '../values/numbers'
import { countsThings, isRowNumber } from '../vocabulary/headers'
import { isPlainlyMeasure, measureOf, namesStockDays } from '../vocabulary/measures'
import * as words from '../vocabulary/words'
import { namesEnd, wordsOf } from '../vocabulary/words'
import { periodsIn } from './across'
import { hintOf, periodAt, periodColumnsOf } from './period-columns'
import { hasRepeats, joined, type Band, type LabelColumn, type Table, type ValueColumn } from './table'

const SAMPLE = 400

/** The header's rows, top first, and where the data starts: a total or a mistyped period may precede the anchor. */
function headerAbove(band: Band, anchor: number, column: number, floor: number): { rows: number[]; first: number } {
  let first = anchor
  let row = band.neighbour(anchor, -1, floor)
  const width = band.columns(anchor).length
  for (let skipped = 0; row >= 0 && skipped < 4 && !hintOf(band, band.text(row, column)); skipped++) {
    const above = band.neighbour(row, -1, floor)
    const isData = band.some(row, isFigure) && band.text(row, column) !== ''
    const isHeading = band.columns(row).length === 1 && width > 1 && band.text(row, column) !== ''
    if (above < 0 || !(isData || isHeading) || (band.columns(above).length < 2 && isData)) break
    ;[first, row] = [row, above]
  }
  if (row < 0 || (band.columns(row).length < 2 && band.text(row, band.left) && !hintOf(band, band.text(row, column))))
    return { rows: [], first: anchor }
  const upper = row > floor ? band.columns(row - 1) : []
  const lower = band.columns(row).map((index) => band.text(row, index))
  const spans = upper.some((index) => index > column) && !upper.some((index) => /:$/.test(band.text(row - 1, index)))
  const belongs =
    (hintOf(band, band.text(row - 1, column)) && !hintOf(band, band.text(row, column))) ||
    (hasRepeats(lower) && (upper.length > 1 || upper[0] > column)) ||
    (upper[0] > column && (upper.length > 1 || band.text(row - 1, upper[0]).includes('%')))
  return { rows: spans && belongs ? [row - 1, row] : [row], first }
}

/** The rows from `first` until another header, or something unrelated after a blank row. */
function bodyOf(band: Band, first: number, column: number, isPeriod: (row: number) => boolean): number[] {
  const rows: number[] = []
  for (let row = first; row >= 0; row = band.neighbour(row, 1)) {
    if (rows.length && !isPeriod(row) && !band.some(row, isFigure) && band.columns(row).length > 1) {
      const isHeader = band.some(row, (cell) => !!hintOf(band, String(cell))) || periodsIn(band, row, 2).length > 0
      if (isHeader || band.isBlank(row - 1)) break
    }
    if (
      rows.length &&
      band.isBlank(row - 1) &&
      band.cell(row, column) === undefined &&
      band.some(row, (cell) => !!hintOf(band, String(cell)))
    )
      break
    rows.push(row)
  }
  return rows
}

function valueColumns(band: Band, columns: LabelColumn[], headerRows: number[], from: number): ValueColumn[] {
  if (headerRows.length < 2) return columns.map(({ index, header }) => ({ index, measure: header }))
  const upper = columns.map(({ index }) => band.spanning(headerRows[0], index, from))
  const lower = columns.map(({ index }) => band.text(headerRows[1], index))
  const areProducts = (names: string[], measures: string[]): boolean =>
    names.every((name) => name && !isPlainlyMeasure(name)) && measures.some(isPlainlyMeasure) && hasRepeats(measures)
  const [products, measures] = areProducts(upper, lower)
    ? [upper, lower]
    : areProducts(lower, upper)
      ? [lower, upper]
      : []
  return columns.map(({ index }, i) =>
    products && measures
      ? { index, product: products[i], measure: measures[i] }
      : { index, measure: joined(upper[i], lower[i]) },
  )
}

function splitColumns(band: Band, table: Table, columns: LabelColumn[], sample: number[]): void {
  const numeric: LabelColumn[] = []
  for (const column of columns) {
    const { index, header } = column
    const cells = sample.map((row) => band.cell(row, index)).filter((cell) => cell !== undefined)
    const role = band.roleOf(header)
    const unnamed = table.headerRows.length > 0 && table.headerRows.every((row) => band.cell(row, index) === undefined)
    const figures = cells.filter(isFigure).length
    // Numbers under "Item" are codes; under "Items" they are counts.
    const counts = figures > 0 && countsThings(wordsOf(header))
    const isKey = role
      ? ['product', 'customer'].includes(role)
      : !counts &&
        (words.productRank(header) ||
          words.namesDimension(header) ||
          (words.namesSnapshot(header) && measureOf(header).kind !== 'actual'))
    const holdsFigures =
      figures > cells.length / 2 ||
      (role ? role === 'daysOut' || role === 'daysIn' : namesStockDays(header)) ||
      (isPlainlyMeasure(header) && (figures > 0 || !cells.length || measureOf(header).label.split(' ').length === 1))

    if (!isKey && !unnamed && !isRowNumber(header) && (holdsFigures || (!cells.length && sample.length === SAMPLE)))
      numeric.push(column)
    else if (isKey || !holdsFigures) table.labels.push(column)
  }
  table.values = valueColumns(band, numeric, table.headerRows, table.periodColumns.at(-1)!.index + 1)
  // Months down and years across: each figure's period is its row and its column together.
  const years = table.values.filter(({ measure }) => parseLabel(measure)?.kind === 'year')
  const label = parseLabel(labelText(band.cell(sample[0], table.periodColumns[0].index)), table.hint)
  if (years.length && label?.kind === 'counted' && !label.year) {
    table.values = years.map(({ index, measure }) => ({ index, measure: '', period: measure }))
  }
}

function isTotalRow(band: Band, row: number): boolean {
  return band.some(row, (cell) => typeof cell === 'string' && (words.isTotal(cell) || words.mentionsTotal(cell)))
}

/** A row without a period whose figure is the sum of the rows of several periods above it is their total. */
function addsUpAbove(band: Band, { rows, values }: Table, row: number): boolean {
  return values.some(({ index }) => {
    const figure = (at: number): number => numberIn(band.cell(at, index), 'point') || 0
    let total = 0
    for (let i = rows.length - 1; i >= 0 && i >= rows.length - 400 && total < figure(row); i--) {
      total += figure(rows[i].index)
      if (Math.abs(total - figure(row)) < 1e-6 && rows[i].period !== rows.at(-1)!.period) return startsRun(i)
    }
    return false
  })
  function startsRun(i: number): boolean {
    return i === 0 || rows[i].index - rows[i - 1].index > 1 || rows[i].period === rows[0].period
  }
}

function readRows(band: Band, table: Table, body: number[], isPeriod: (row: number) => boolean): void {
  const { periodColumns, values } = table
  const main = periodColumns[periodColumns.length > 1 ? 1 : 0]
  const prefixes = periodColumns.map(({ header }, i) =>
    periodColumns.length === 1
      ? ''
      : i === 0
        ? words.namesFiscal(header)
          ? 'FY '
          : ''
        : i === 1 && hintOf(band, header) && !table.hint.period
          ? 'P '
          : '',
  )
  const carried = periodColumns.map(() => '')
  const last = body.findLast(isPeriod) ?? -1
  // Pivot tables write a period once, for all the rows under it.
  const lacksPeriod = (row: number): boolean =>
    band.cell(row, main.index) === undefined && table.labels.some(({ index }) => band.cell(row, index) !== undefined)
  const isOutline = body.some(
    (row) => row < last && lacksPeriod(row) && band.some(row, isFigure) && !isTotalRow(band, row),
  )
  const yearless = periodColumns.length === 1 && parseLabel(band.text(last, main.index), table.hint)?.kind === 'counted'
  let section = table.title
  let year = ''
  for (const row of body) {
    const text = band.text(row, main.index)
    const holdsFigures = (): boolean => values.some(({ index }) => isFigure(band.cell(row, index)))
    const inherits =
      isOutline && lacksPeriod(row) && carried.at(-1) && holdsFigures() && (row < last || !band.isBlank(row - 1))
    if (yearless && !values[0]?.period && parseLabel(text)?.kind === 'year') year = text
    else if (inherits && addsUpAbove(band, table, row)) table.headings.push(row)
    else if (isPeriod(row) || inherits) {
      periodColumns.forEach(({ index }, i) => (carried[i] = labelText(band.cell(row, index)) || carried[i]))
      table.rows.push({
        index: row,
        section,
        period: joined(
          year,
          ...carried.map((part, i) => (prefixes[i] && /^\d/.test(part) ? prefixes[i] + part : part)),
        ),
      })
      table.end = row + 1
    } else if (!holdsFigures()) {
      const columns = band.columns(row)
      if (columns.length === 1) section = band.text(row, columns[0])
      if (columns[0] === periodColumns[0].index && parseLabel(section)?.kind === 'year') carried[0] = section
      table.headings.push(row)
    } else if (!isTotalRow(band, row) && parseLabel(text)?.kind !== 'year') {
      const adjoins = row < last || (row === table.end && !band.isBlank(row - 1))
      table.strays.push({
        row,
        column: main.index,
        text,
        broken: adjoins && (isErrorCell(text) || /\d/.test(text) || (row < last && text !== '')),
      })
    }
  }
}

/** The table whose periods run down from `anchor`, if they do. Rows before `floor` belong to another. */
export function tableDown(band: Band, anchor: number, floor: number): Table | undefined {
  const above = band.neighbour(anchor, -1, floor)
  const next = [band.neighbour(anchor, 1)].flatMap((row) => [row, row < 0 ? row : band.neighbour(row, 1)])
  const column = band
    .columns(anchor)
    .slice(0, 40)
    .find((index) => {
      const header =
        [above, above - 1].map((row) => band.text(row, index)).find((text) => hintOf(band, text)) ??
        band.text(above, index)
      if (!periodAt(band, anchor, index, header)) return false
      return (
        hintOf(band, header) ||
        (band.some(anchor, (cell, at) => at !== index && isFigure(cell)) &&
          next.some((row) => periodAt(band, row, index, header)))
      )
    })
  if (column === undefined) return undefined

  const { rows: headerRows, first } = headerAbove(band, anchor, column, floor)
  const headerOf = (index: number): string => {
    const texts = headerRows.map((row) => band.text(row, index))
    return (
      texts.find((text) => hintOf(band, text) || words.productRank(text)) ??
      texts.findLast(Boolean) ??
      `Column ${columnName(index)}`
    )
  }
  const periodTest = (index: number): ((row: number) => boolean) => {
    const known = new Map<string, boolean>()
    return (row) => {
      const text = band.text(row, index)
      if (!known.has(text)) known.set(text, !!periodAt(band, row, index, headerOf(index)))
      return known.get(text)!
    }
  }
  const atAnchor = periodTest(column)
  const body = bodyOf(band, first, column, atAnchor)
  const continues = (row: number): boolean =>
    !band.cell(row, column) &&
    band.columns(row).length > 1 &&
    band.some(row, isFigure) &&
    !isTotalRow(band, row) &&
    !band.isBlank(row - 1)
  const sample = body
    .slice(0, 2 * SAMPLE)
    .filter((row) => atAnchor(row) || continues(row))
    .slice(0, SAMPLE)
  const indexes = [...new Set([...headerRows, ...sample].flatMap((row) => band.columns(row)))].sort((a, b) => a - b)
  const columns = indexes.map((index) => ({ index, header: headerOf(index) }))
  const { parts, spare } = periodColumnsOf(band, columns, sample)
  if (!parts.length) return undefined
  const main = parts[parts.length > 1 ? 1 : 0]
  const table: Table = {
    layout: 'down',
    title: band.titleAbove(headerRows[0] ?? first, floor),
    headerRows,
    periodColumns: parts,
    hint:
      parts.length > 2
        ? {}
        : { ...hintOf(band, main.header), ends: namesEnd(wordsOf(main.header)), bounded: spare.length > 1 },
    rows: [],
    values: [],
    labels: [],
    headings: [],
    strays: [],
    end: anchor + 1,
  }
  const taken = new Set([...parts, ...spare].map(({ index }) => index))
  splitColumns(
    band,
    table,
    columns.filter(({ index }) => !taken.has(index)),
    sample,
  )
  readRows(band, table, body, main.index === column ? atAnchor : periodTest(main.index))
  const holdsNumbers = table.rows.some(({ index }) =>
    table.values.some(
      (value) => isNumeric(band.cell(index, value.index)) || isErrorCell(band.cell(index, value.index)),
    ),
  )
  return holdsNumbers || table.values.some(({ measure }) => isPlainlyMeasure(measure)) ? table : undefined
}
