import { LIMITS } from '../../contract/limits'
import { ProblemError } from '../../contract/problem'
import { addPeriods } from '../../domain/calendar'
import { textOf, type Cell } from '../cells'
import { Ambiguity, ask, at, doubt, refuse, warn, type Context } from '../context'
import { labelText, parseLabel, type Label } from '../values/labels'
import {
  cellFault,
  decimalOf,
  Evidence,
  isErrorCell,
  isMissing,
  isNumeric,
  isPercent,
  numberIn,
} from '../values/numbers'
import { dateOrderOf, type DateLabel, type Written } from '../values/order'
import { EXPIRY_PREFIX, saysYearFirst } from '../vocabulary/stock'
import { DATE_WORDS, NO_DATE, periodHint, wordsOf } from '../vocabulary/words'
import { quoted } from '../wording'

export interface Column {
  index: number
  header: string
}

export const cellAt = ({ sheet }: Context, row: number, column: Column | undefined): Cell =>
  column && sheet!.rows[row]![column.index]

/** A column's first `most` distinct texts. */
export function distinctIn(context: Context, rows: number[], column: Column, most: number): string[] {
  const found = new Set<string>()
  const cells = context.sheet!.rows
  for (let i = 0, last: Cell; i < rows.length && found.size < most; i++) {
    const cell = cells[rows[i]]![column.index]
    if (cell !== undefined && cell !== last) found.add(textOf((last = cell)))
  }
  return [...found]
}

/** Such a column is a yes/no flag, unless its header says that it counts. */
export const areNoughtsAndOnes = (values: string[]): boolean => values.every((value) => value === '0' || value === '1')

/** With `faults`, a bad cell is kept there by its row: it matters only if that row counts. */
type Faults = Map<number, Error>

function fault(error: Error, row: number, faults?: Faults): undefined {
  if (!faults) throw error
  if (!faults.has(row)) faults.set(row, error)
  return undefined
}

/** A column's numbers; null where blank, and if `sparse` where it says "n/a". */
export function numbersIn(
  context: Context,
  rows: number[],
  column: Column,
  sparse: boolean = false,
  faults?: Faults,
): (number | null)[] {
  const evidence = new Evidence()
  for (const row of rows) evidence.add(cellAt(context, row, column), row, column.index)
  const decimal = decimalOf(context, evidence)
  return rows.map((row) => {
    const cell = cellAt(context, row, column)
    if (cell === undefined) return null
    const value = numberIn(cell, decimal)
    if (Math.abs(value) <= LIMITS.magnitude && !isPercent(cell)) return value
    if (sparse && isMissing(cell)) return null
    return (
      fault(
        refuse(context, cellFault(context, { row, column: column.index }, `under ${quoted(column.header)}`)),
        row,
        faults,
      ) ?? null
    )
  })
}

/** Whether a column holds dates. Bare numbers do only under a header that says so. */
export function holdsDates(context: Context, rows: number[], column: Column): boolean {
  const values = distinctIn(context, rows.length > 5000 ? rows.slice(0, 5000) : rows, column, 12).filter(
    (text) => !NO_DATE.test(wordsOf(text)) && wordsOf(text),
  )
  const hint = periodHint(column.header)
  const vouched = !!hint || DATE_WORDS.test(wordsOf(column.header))
  const dates = values.filter((text) => {
    const kind =
      (vouched || (!isNumeric(text) && !/^\p{L}{1,2}[-\d]+$/u.test(text))) && parseLabel(labelText(text), hint)?.kind
    return kind === 'date' || kind === 'span'
  })
  return dates.length > values.length / 2
}

/** Six digits as GS1 barcodes hold them, where the header, the user or a day 00 says so, or nothing else fits. */
function isGs1(context: Context, column: Column, texts: string[]): boolean {
  const six = texts.filter((text) => /^\d{6}$/.test(text))
  if (context.options.dateOrder === 'ymd' || saysYearFirst(wordsOf(column.header))) return true
  if (context.options.dateOrder || !six.every((text) => /^\d\d(0[1-9]|1[0-2])([0-2]\d|3[01])$/.test(text))) return false
  return six.some((text) => text.endsWith('00'))
}

/** Excel turns the dates that fit its own order into date cells, swapping day and month, and leaves the others as text. */
function checkHalfConverted(context: Context, rows: number[], column: Column): void {
  const cells = rows.map((row) => cellAt(context, row, column))
  const texts = cells.filter(
    (cell) => typeof cell === 'string' && /^\d\d?[/.-]\d\d?[/.-]\d{2,4}$/.test(cell),
  ) as string[]
  const converted = cells.flatMap((cell) => (typeof cell === 'object' && /^\d{4}-/.test(cell.text) ? [cell.text] : []))
  const beyond = (text: string): boolean => text.split(/\D/, 2).some((part) => Number(part) > 12)
  if (
    texts.length &&
    texts.every(beyond) &&
    converted.some((date) => date.slice(5, 7) !== date.slice(8, 10)) &&
    converted.every((date) => Number(date.slice(8, 10)) <= 12)
  )
    warn(
      context,
      `Under ${quoted(column.header)}, dates such as ${quoted(texts[0])} are text and the others are date cells, so Excel has probably swapped day and month in the date cells. They are read as they stand: check ${converted[0]} against the source`,
    )
}

/** A column's dates; null where there is none. A month, week or quarter alone stands for its first or last day. */
export function datesIn(
  context: Context,
  rows: number[],
  column: Column | undefined,
  edge: 'first' | 'last',
  faults?: Faults,
): (string | null)[] {
  if (!column) return rows.map(() => null)
  const hint = periodHint(column.header)
  const firstRows = new Map<string, number>()
  let last: string | undefined
  const texts = rows.map((row) => {
    const cell = cellAt(context, row, column)
    const stamp = typeof cell === 'string' ? cell : labelText(cell)
    // Without the time of day, a million stamps are a few hundred dates.
    const text = stamp.includes(':') ? stamp.replace(/(?<=\d)(T|,? )\d\d?:\d\d.*$/, '') : stamp
    if (text !== last && !firstRows.has(text)) firstRows.set(text, row)
    return (last = text)
  })
  const gs1 = isGs1(context, column, [...firstRows.keys()])
  function labelOf(text: string): Label | undefined {
    const bare = labelText(text).replace(EXPIRY_PREFIX, '')
    if (!/^\d{6}$/.test(bare)) return parseLabel(bare, hint)
    return gs1
      ? parseLabel(bare.replace(/^(\d\d)(\d\d)(\d\d)$/, '20$1-$2-$3'))
      : (parseLabel(bare, hint) ?? parseLabel(bare.replace(/^(\d\d)(\d\d)(\d\d)$/, '$1/$2/$3')))
  }
  const written: Written[] = []
  const bad = new Set<string>()
  for (const [text, row] of firstRows) {
    if (!isErrorCell(text) && (isMissing(text) || !wordsOf(text) || NO_DATE.test(wordsOf(text)))) continue
    const label = labelOf(text)
    if (label?.kind === 'date' || label?.kind === 'span') written.push({ text, label, row, column: column.index })
    else bad.add(text)
  }
  if (bad.size) {
    texts.forEach((text, i) => {
      if (bad.has(text))
        fault(
          refuse(
            context,
            `${quoted(text)} in ${at(context, rows[i], column.index)} is not a date. Write it like 2027-05-31 or 05/2027.`,
          ),
          rows[i],
          faults,
        )
    })
  }
  const open = context.options.dateOrder
    ? undefined
    : written.find(
        ({ text, label }) =>
          /^\d{6}$/.test(text) &&
          label.kind === 'date' &&
          label.readings.ymd &&
          label.readings.dmy &&
          label.readings.ymd !== label.readings.dmy,
      )
  if (open && written.every(({ label }) => label.kind !== 'date' || label.readings.ymd)) {
    const { ymd, dmy } = (open.label as DateLabel).readings
    throw ask(
      context,
      `Does the year or the day come first in ${quoted(open.text)} in ${at(context, open.row, open.column)}?`,
      'dateOrder',
      { ymd: `year first: ${ymd}`, dmy: `day first: ${dmy}` },
    )
  }
  if (!context.sheet!.separator) checkHalfConverted(context, rows, column)
  const order = dateOrderOf(
    context,
    written.filter((entry): entry is Written<DateLabel> => entry.label.kind === 'date'),
  )
  const dates = new Map(
    written.map(({ text, label }) => {
      const first = label.kind === 'date' ? label.readings[order]! : label.kind === 'span' ? label.date : ''
      // Planning systems write "never" as the year 9999.
      if (first >= '2999') return [text, null]
      return [
        text,
        label.kind === 'span' && edge === 'last' ? addPeriods(addPeriods(first, label.period, 1), 'day', -1) : first,
      ]
    }),
  )
  return texts.map((text) => dates.get(text) ?? null)
}

/** The dates of a column that the list can do without. Where day and month could be swapped, that is a doubt. */
export function sideDates(
  context: Context,
  rows: number[],
  column: Column | undefined,
  edge: 'first' | 'last',
): (string | null)[] {
  try {
    return datesIn(context, rows, column, edge, new Map())
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error
    if (error instanceof Ambiguity) doubt(context, error.question, `${quoted(column!.header)} is left out.`)
    else warn(context, 'These dates cannot be read, and are not used', quoted(column!.header))
    return []
  }
}
