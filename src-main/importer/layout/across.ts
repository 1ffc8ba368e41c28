import { dayNumber } from '../../domain/calendar'
import { columnName } from '../cells'
import { isBareNumber, labelText, parseLabel, splitLabel, type Label } from '../values/labels'
import { isErrorCell, isFigure, isNumeric } from '../values/numbers'
import { isPlainlyMeasure, measureOf } from '../vocabulary/measures'
import { isTotal, mentionsTotal, namesYear, periodHint } from '../vocabulary/words'
import { hasRepeats, joined, type Band, type Table, type ValueColumn } from './table'

interface Heading {
  column: number
  period: string
  rest: string
  label: Label
}

function position(label: Label): number {
  if (label.kind === 'counted') return (label.year ?? 0) * 12 + label.number
  return label.kind === 'span'
    ? dayNumber(label.date)
    : label.kind === 'date'
      ? dayNumber(label.readings.ymd ?? '')
      : NaN
}

/** Numbers are periods only when they run evenly, as 202701, 202702 or 1, 2, 3 do. */
function runEvenly(headings: Heading[]): boolean {
  const positions = [...new Set(headings.map(({ label }) => position(label)))]
  const steps = positions.slice(1).map((value, i) => Math.abs(value - positions[i]))
  const { label } = headings[0]
  if (label.kind === 'counted' && !label.year) {
    return (
      steps.length > 1 &&
      steps.every((step, i) => positions[i + 1] - positions[i] === 1 || step > 10) &&
      steps.includes(1)
    )
  }
  const usual = steps.filter(
    (step) => step === 1 || step === 7 || (step >= 28 && step <= 31) || (step >= 90 && step <= 92),
  )
  return usual.length > steps.length / 2
}

/** The periods that a header row names; none if it is another kind of row. */
export function periodsIn(band: Band, row: number, least: number): Heading[] {
  if (
    band.some(
      row,
      (cell) => isNumeric(cell) && !parseLabel(labelText(cell)) && !parseLabel(labelText(cell), { period: 'week' }),
    )
  )
    return []
  const all = band.columns(row).flatMap((column): Heading[] => {
    const text = labelText(band.cell(row, column))
    const hint = parseLabel(text) ? {} : { period: 'week' as const }
    const split = isTotal(text) || mentionsTotal(text) ? undefined : splitLabel(text, /\p{L}/u.test(text) ? {} : hint)
    return split ? [{ column, ...split, label: parseLabel(split.period) ?? parseLabel(split.period, hint)! }] : []
  })
  const periods = all.filter(({ label }) => label.kind !== 'year')
  const bare = periods.filter(({ period }) => isBareNumber(period))
  if (bare.length) return bare.length === periods.length && runEvenly(bare) ? bare : []
  const distinct = new Set(periods.map(({ period }) => period)).size
  const coded = periods.every(({ label }) => label.kind === 'counted' && !label.named && !label.year)
  // P10, P50 and P90 are quantiles.
  if (
    distinct < least ||
    !distinct ||
    (coded && !periods.some(({ label }, i) => i && position(label) === position(periods[i - 1].label) + 1))
  )
    return []
  // Among dated periods, "Q1" or "M3" is a subtotal or a code.
  const dated = periods.filter(({ label }) => label.kind !== 'counted' || label.named)
  return dated.length > periods.length / 2 ? dated : periods
}

const yearIn = (text: string): string | undefined =>
  parseLabel(text)?.kind === 'year' || /^(FY|GJ) ?\d+/i.test(text)
    ? /^\D*\d+/.exec(text)![0]
    : /\b(19|20)\d\d\b/.exec(text)?.[0]

function isYearRow(band: Band, row: number, from: number): boolean {
  const texts = band
    .columns(row)
    .filter((column) => column >= from)
    .map((column) => band.text(row, column))
  const years = texts.filter((text) => parseLabel(text)?.kind === 'year')
  return years.length > 0 && texts.every((text) => years.includes(text) || !isNumeric(text))
}

/** Year and month under a period's header row, and a row of measures, all belong to the header. */
function headerBelow(band: Band, anchor: number, first: Heading[]): number[] {
  const rows = [anchor]
  const lacksYear = first.every(({ label }) => label.kind === 'counted' && !label.year)
  for (let row = anchor + 1; row <= anchor + 3; row++) {
    const under = band.columns(row).filter((column) => column >= first[0].column)
    const hasLabel = band.some(
      row,
      (cell, column) => column < first[0].column && !periodHint(String(cell)) && !namesYear(String(cell)),
    )
    // In a row of units, a dash is no zero.
    const numeric = under.some(
      (column) => (hasLabel ? isFigure : isNumeric)(band.cell(row, column)) || isErrorCell(band.cell(row, column)),
    )
    const months = first.every(({ label }) => label.kind === 'span' && label.period === 'quarter') || lacksYear
    const isHeader = numeric
      ? !hasLabel &&
        ((lacksYear &&
          isYearRow(band, row, first[0].column) &&
          new Set(under.map((column) => band.text(row, column))).size <= under.length / 2) ||
          (months && periodsIn(band, row, 2).length > first.length))
      : under.some((column) => column <= first.at(-1)!.column)
    if (!isHeader) break
    rows.push(row)
  }
  return rows
}

/** A header such as "Month" over a column of periods means that they run down, whatever the row above says. */
function runsDown(band: Band, headerRows: number[], periods: Heading[]): boolean {
  const data = band.neighbour(headerRows.at(-1)!, 1)
  const rows = periods[0].label.kind === 'counted' || periods.length < 3 ? headerRows : headerRows.slice(1)
  return rows.some((row) =>
    band.some(row, (cell, column) => {
      const hint = periodHint(String(cell))
      const label = hint && parseLabel(labelText(band.cell(data, column)), hint)
      return (
        !!label &&
        label.kind !== 'year' &&
        !isBareNumber(band.text(data, column)) &&
        String(cell).split(' ').length === 1
      )
    }),
  )
}

function valueColumns(band: Band, periods: Heading[], periodRow: number, others: number[]): ValueColumn[] {
  const from = periods[0].column
  const textRows = others.filter((row) => !periodsIn(band, row, 1).length && !isYearRow(band, row, from))
  const below = textRows.find((row) => row > periodRow)
  const byColumn = new Map(periods.map((heading) => [heading.column, heading]))
  const columns: (ValueColumn & { period: string })[] = []
  for (
    let index = from, current = byColumn.get(from);
    index <= periods.at(-1)!.column || (below && band.cell(below, index));
    index++
  ) {
    if (band.cell(periodRow, index) !== undefined) current = byColumn.get(index)
    if (!current || (current.column !== index && !(below && band.cell(below, index)))) continue
    // A period spans each measure once, and no more columns than the one before it: what follows is an unlabelled total.
    if (current.column !== index && current === periods.at(-1) && periods.length > 1) {
      if (index - current.column >= current.column - periods.at(-2)!.column) break
    }
    const { label, period, rest } = current
    const lacksYear = label.kind === 'dayOfYear' || (label.kind === 'counted' && !label.year)
    const years = lacksYear
      ? others.map((row) => (textRows.includes(row) ? undefined : yearIn(band.spanning(row, index, from))))
      : []
    columns.push({ index, period: joined(years.find(Boolean), period), measure: rest })
  }
  for (const row of textRows) {
    const texts = columns.map(({ index }) => band.spanning(row, index, from))
    const repeats = hasRepeats(columns.map(({ period, measure }) => `${period} ${measure}`))
    const tells = texts.every(Boolean) && (new Set(texts).size > 1 || row > periodRow)
    if (tells && (repeats || texts.some((text) => ['forecast', 'actual'].includes(measureOf(text).kind)))) {
      columns.forEach((column, i) => (column.measure = joined(column.measure, texts[i])))
    }
  }
  return columns
}

/** A number under a header that looks meant as a period must not vanish. */
function noteStrays(band: Band, table: Table): void {
  const { values, periodRow, rows } = table
  for (const { index: column } of table.labels) {
    if (column < values[0].index - 1 || column > values.at(-1)!.index + 1) continue
    if (!rows.slice(0, 50).some(({ index }) => isNumeric(band.cell(index, column)))) continue
    const text = band.text(periodRow!, column)
    const between = column > values[0].index && column < values.at(-1)!.index
    if (
      mentionsTotal(text) ||
      isTotal(text) ||
      parseLabel(text) ||
      /^(h|q|fy|cy)\d?\b/i.test(text) ||
      measureOf(text).kind !== 'unknown'
    )
      continue
    const broken = isErrorCell(text) || (between && /\d/.test(text))
    if (broken || between || /\d\d/.test(text)) table.strays.push({ row: periodRow!, column, text, broken })
  }
}

function readBody(band: Band, table: Table): void {
  const valueAt = new Set(table.values.map(({ index }) => index))
  let section = table.title
  let afterBlank = false
  for (let row = table.end; row < band.sheet.rows.length; row++) {
    if (band.isBlank(row)) {
      afterBlank = table.rows.length > 0
      continue
    }
    const holdsFigures = band.some(row, (cell, column) => valueAt.has(column) && isFigure(cell))
    const next = table.values[0].index
    const repeatsHeader = band.text(row, next) === band.text(table.periodRow!, next)
    if (
      (!holdsFigures || repeatsHeader || afterBlank) &&
      periodsIn(band, row, 2).some(({ label }) => !holdsFigures || label.kind !== 'counted' || repeatsHeader)
    )
      break
    const holdsText = !holdsFigures && band.some(row, (_, column) => valueAt.has(column))
    if (afterBlank && (holdsText || (isYearRow(band, row, next) && periodsIn(band, row + 1, 2).length))) break
    if (holdsFigures || holdsText) {
      const columns = afterBlank ? band.columns(row) : []
      const setting = columns.length === 2 && valueAt.size > 2 && measureOf(band.text(row, columns[0])).kind === 'other'
      if (setting) continue
      table.rows.push({ index: row, section })
      table.end = row + 1
    } else {
      const columns = band.columns(row)
      if (columns.length === 1) section = band.text(row, columns[0])
      table.headings.push(row)
    }
    afterBlank = false
  }
}

/** The table whose periods run across `anchor`, if they do. Rows before `floor` belong to another. */
export function tableAcross(band: Band, anchor: number, floor: number, least: number): Table | undefined {
  const first = periodsIn(band, anchor, least)
  if (!first.length) return undefined
  const lower = headerBelow(band, anchor, first)
  if (runsDown(band, lower, first)) return undefined
  const candidates = lower.map((row) => ({ row, periods: periodsIn(band, row, least) }))
  const isDated = (periods: Heading[]): number =>
    Number(periods.some(({ label }) => label.kind === 'date' || label.kind === 'span'))
  const { row: periodRow, periods } = candidates.sort(
    (a, b) => b.periods.length - a.periods.length || isDated(b.periods) - isDated(a.periods),
  )[0]
  const from = periods[0].column
  const upper: number[] = []
  for (let row = anchor - 1; row >= Math.max(floor, anchor - 2); row--) {
    if (!band.some(row, (_, column) => column >= from)) break
    const isTitle = band.columns(row).length === 1 && !isYearRow(band, row, from) && !periodsIn(band, row, 1).length
    if (!isTitle) upper.unshift(row)
  }
  const headerRows = [...upper, ...lower]
  const values = valueColumns(
    band,
    periods,
    periodRow,
    headerRows.filter((row) => row !== periodRow),
  )
  const table: Table = {
    layout: 'across',
    title: band.titleAbove(headerRows[0], floor),
    headerRows,
    periodRow,
    periodColumns: [],
    hint: (from > band.left && periodHint(band.text(periodRow, from - 1))) || {},
    rows: [],
    values,
    labels: [],
    headings: [],
    strays: [],
    end: lower.at(-1)! + 1,
  }
  readBody(band, table)
  if (!table.rows.some(({ index }) => values.some((column) => isFigure(band.cell(index, column.index)))))
    return undefined

  const others = new Set(
    [...lower, ...table.rows.slice(0, 200).map(({ index }) => index), ...table.headings.slice(0, 200)].flatMap((row) =>
      band.columns(row),
    ),
  )
  for (const { index } of values) others.delete(index)
  table.labels = [...others]
    .sort((a, b) => a - b)
    .map((index) => ({
      index,
      header: headerRows.map((row) => band.text(row, index)).findLast(Boolean) ?? `Column ${columnName(index)}`,
    }))
  // A block's corner cell may name its measure, as "Actuals" does over a list of products.
  const corner = table.labels[0]?.header ?? ''
  if (isPlainlyMeasure(corner)) for (const row of table.rows) if (row.section === table.title) row.section = corner
  noteStrays(band, table)
  return table
}
