// The numbers, times and dates in the columns of an item list.
import { ProblemError } from '../../contract/problem'
import type { Period } from '../../contract/scenario'
import { SETTINGS, type Duration, type SettingName, type TimeUnit } from '../../contract/settings'
import { inPeriods } from '../../domain/durations'
import { quoted } from '../../domain/quoting'
import { textOf, type Cell } from '../cells'
import { Ambiguity, answerFor, ask, at, doubt, insist, refuse, settle, warn, type Context } from '../context'
import { cellAt, datesIn, type Column } from '../records/values'
import { decimalOf, Evidence, isNumeric, numberIn, type Decimal } from '../values/numbers'
import { splitCurrency } from '../vocabulary/currencies'
import { IN_DAYS, TIME_LETTERS, timeUnitIn, WORKING_DAYS } from '../vocabulary/settings'
import { wordsOf } from '../vocabulary/words'

/** Thrown for a cell that is not what its column holds. */
export function cellRefusal(context: Context, column: Column, row: number, label: string): ProblemError {
  const { header, index } = column
  const text = textOf(cellAt(context, row, column))
  return refuse(
    context,
    `the column ${quoted(header)} holds ${quoted(text)} in ${at(context, row, index)}, which is no ${label}. Give a number, leave it empty for the base value, or leave the column out with --role ${JSON.stringify(`${header}=ignore`)}.`,
  )
}

/** "90 days", "SAR 4.00" and "12.50 / 100" without what they are measured in. */
export function figureIn(cell: Cell): Cell {
  if (typeof cell !== 'string' || isNumeric(cell)) return cell
  return splitCurrency(cell).rest.replace(
    /(?<=[\d%]) *(\p{L}[\p{L} .]*|(\/|per |pro |je ) ?(10+|1[,.]000|\p{L}+)[\p{L} ]*)$/u,
    '',
  )
}

/** What follows the figure: the "days" of "90 days", or the "100" of "12.50 / 100". */
export const afterFigure = (text: string): string =>
  splitCurrency(text).rest.replace(/^[\d.,\s]+(\/|per |pro |je )? */, '')

/** Systems write 999 into a time that was never set. */
export function isPlaceholderTime(context: Context, column: Column, row: number): boolean {
  const text = textOf(cellAt(context, row, column))
  const check = {
    key: `${column.header} of ${text} is not set`,
    text: `${quoted(column.header)} holds ${text}. Does that mean that it was never set?`,
    yes: 'leave it out',
    no: 'plan with it',
  }
  return /^9{3,}$/.test(text) && settle(context, check, false)
}

const RANGE = /^(\d+) ?(?:[-–]|to|bis) ?(\d+) ?(\p{L}[\p{L} ]*)$/u

/** Each column is read as a whole, since its decimal mark, its order of day and month, and its unit show only so. */
export class Figures {
  private readonly numbers = new Map<Column, { decimal: Decimal; largest: number }>()
  private readonly dates = new Map<Column, { byRow: Map<number, string | null>; faults: Map<number, Error> }>()

  constructor(
    private readonly context: Context,
    private readonly rows: number[],
    private readonly period: Period,
  ) {}

  private scan(column: Column): { decimal: Decimal; largest: number } {
    if (!this.numbers.has(column)) {
      const cells = this.rows.map((row) => figureIn(cellAt(this.context, row, column)))
      const evidence = new Evidence()
      cells.forEach((cell, i) => evidence.add(cell, this.rows[i], column.index))
      const decimal = decimalOf(this.context, evidence)
      const largest = cells.reduce<number>((most, cell) => Math.max(most, numberIn(cell, decimal) || 0), 0)
      this.numbers.set(column, { decimal, largest })
    }
    return this.numbers.get(column)!
  }

  number = (column: Column, row: number): number =>
    numberIn(figureIn(cellAt(this.context, row, column)), this.scan(column).decimal)
  largest = (column: Column): number => this.scan(column).largest

  /** The ends of "6-8 weeks". Without its unit, it could be a date that a spreadsheet has mangled. */
  range(column: Column, row: number): number[] | undefined {
    const ends = RANGE.exec(textOf(cellAt(this.context, row, column)))
    return ends && timeUnitIn(ends[3]) ? [Number(ends[1]), Number(ends[2])].sort((a, b) => a - b) : undefined
  }

  date(column: Column, row: number, edge: 'first' | 'last'): string | undefined {
    if (!this.dates.has(column)) {
      const faults = new Map<number, Error>()
      const dates = datesIn(this.context, this.rows, column, edge, faults)
      this.dates.set(column, { byRow: new Map(dates.map((date, i) => [this.rows[i], date])), faults })
    }
    const { byRow, faults } = this.dates.get(column)!
    if (faults.has(row)) throw faults.get(row)
    return byRow.get(row) ?? undefined
  }

  /** The unit is that of the cell, of the column `beside` it, of the user's answer, of the header, or else the `usual` one. */
  duration(name: SettingName, value: number, column: Column, row: number, beside?: Column, usual?: TimeUnit): Duration {
    const { context, period } = this
    const { header } = column
    const { label, plausibleYears = 1 } = SETTINGS[name]

    const own =
      afterFigure(textOf(cellAt(context, row, column)).replace(RANGE, '$3')) || textOf(cellAt(context, row, beside))
    const written = timeUnitIn(own) ?? TIME_LETTERS.get(own.toLowerCase())
    if (own && !written)
      throw refuse(
        context,
        `${quoted(own)} in row ${row + 1} is no unit of time. Write the ${label} in days, weeks, months or years.`,
      )
    const unit =
      written ??
      answerFor(context.options.timeUnits, header) ??
      timeUnitIn(header) ??
      (IN_DAYS.test(wordsOf(header)) ? 'day' : usual)
    if (unit === 'day' && WORKING_DAYS.test(wordsOf(`${header} ${own}`))) return { value: value / 5, unit: 'week' }
    if (unit) return { value, unit }
    const largest = this.largest(column)
    const choices = {
      day: 'days',
      week: 'weeks',
      month: 'months',
      ...(name === 'shelfLife' && largest <= 5 && { year: 'years' }),
    }
    const question = (): Ambiguity =>
      ask(
        context,
        `${quoted(header)} does not say its unit, and holds ${largest}. What is it in?`,
        'timeUnits',
        choices,
        header,
      )
    if (largest > inPeriods({ value: plausibleYears, unit: 'year' }, period) + 0.5) {
      insist(context, question(), 'It is read as days.')
      return { value, unit: 'day' }
    }
    // A lead time of 7 is as likely days as months, and a shelf life of 3 is most likely years.
    const isOdd = name === 'shelfLife' ? largest <= 5 : name !== 'minRemainingLife' && largest > 3 * plausibleYears
    if (isOdd && context.options.provisional) doubt(context, question().question, `It is read as ${period}s.`)
    else warn(context, "Times without a unit are read in the forecast's periods (--time-unit)", quoted(header))
    return { value, unit: 'period' }
  }
}
