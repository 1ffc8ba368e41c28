import { ITEM_ROLES, type Item } from '../../contract/import'
import { ProblemError } from '../../contract/problem'
import type { Period } from '../../contract/scenario'
import {
  isSetting,
  SETTINGS,
  type Duration,
  type SettingDeclaration,
  type SettingName,
  type TimeUnit,
} from '../../contract/settings'
import { inPeriods, SETTING_LABELS } from '../../domain/settings'
import { textOf, type Cell } from '../cells'
import { Ambiguity, answerFor, ask, at, givenRole, refuse, warn, type Context } from '../context'
import type { Column } from '../records/columns'
import { cellAt } from '../records/values'
import { decimalOf, Evidence, isMissing, numberIn } from '../values/numbers'
import { detailOf, IN_DAYS, NONE, RHYTHMS, timeUnitIn, WORKING_DAYS, type Detail } from '../vocabulary/settings'
import { isPack } from '../vocabulary/units'
import { wordsOf } from '../vocabulary/words'
import { listed, quoted } from '../wording'

export type Details = Omit<Item, 'item' | 'site'>

const LABELS: Record<Detail, string> = {
  ...SETTING_LABELS,
  supplier: 'supplier',
  group: 'group',
  unit: 'unit',
  packSize: 'pack size',
  onHand: 'stock on hand',
}
const TEXTS: Detail[] = ['supplier', 'group', 'unit']

/** "90 days" without its words. */
const figureIn = (cell: Cell): Cell =>
  typeof cell === 'string' ? cell.replace(/(?<=[\d%]) ?\p{L}[\p{L} .]*$/u, '') : cell
const isBlank = (cell: Cell): boolean =>
  cell === undefined || (isMissing(cell) && !NONE.test(wordsOf(textOf(cell)))) || cell === '-'

/** Reads the settings that columns give, for an item list and beside a forecast alike. */
export class DetailColumns {
  private readonly claims = new Map<Detail, Column[]>()
  private readonly known = new Map<Column, { read: (cell: Cell) => number; largest: number }>()

  constructor(
    private readonly context: Context,
    private readonly columns: Column[],
    private readonly rows: number[],
    private readonly period: Period = 'month',
  ) {
    const inUse = columns.filter((column) => rows.some((row) => !isBlank(cellAt(context, row, column))))
    for (const column of inUse) {
      const role = givenRole(context, column.header)
      const detail = role
        ? role in LABELS && ITEM_ROLES.some((each) => each === role)
          ? (role as Detail)
          : undefined
        : detailOf(column.header)
      if (!detail) continue
      const rivals = this.claims.get(detail) ?? []
      if (role) this.claims.set(detail, [column])
      else if (!rivals.some(({ header }) => givenRole(context, header))) this.claims.set(detail, [...rivals, column])
    }
  }

  /** Each header that is read, with what it is read as. */
  get roles(): [string, Detail][] {
    return [...this.claims].map(([detail, [{ header }]]) => [header, detail])
  }

  /** A fault is the product's `problem`, unless `strict`. */
  read(row: number, strict: boolean = false): Details {
    const details: Record<string, unknown> = {}
    const settings: Record<string, unknown> = {}
    for (const [detail, columns] of this.claims) {
      try {
        const [name, value] = this.agreed(detail, columns, row) ?? []
        if (name) (isSetting(name) ? settings : details)[name] = value
      } catch (error) {
        if (strict || !(error instanceof ProblemError)) throw error
        if (error instanceof Ambiguity && this.context.options.kind === 'items')
          this.context.question ??= error.question
        details.problem ??= error.message
      }
    }
    return { ...details, settings }
  }

  private agreed(detail: Detail, columns: Column[], row: number): [Detail, unknown] | undefined {
    const stated = columns.filter((column) => !isBlank(cellAt(this.context, row, column)))
    if (!stated.length) return undefined
    if (TEXTS.includes(detail)) return [detail, textOf(cellAt(this.context, row, stated[0]))]
    const values = stated.map((column) => this.valueOf(detail, column, row))
    if (new Set(values.map((value) => JSON.stringify(value))).size === 1) return values[0]
    const headers = listed(stated.map(({ header }) => quoted(header)))
    const text = `${headers} each claim to be the ${LABELS[detail]}. Is it ${quoted(stated[0].header)}?`
    throw ask(this.context, text, 'roles', { [detail]: 'yes, use it', ignore: 'no, leave it out' }, stated[0].header)
  }

  private numbersOf(column: Column): { read: (cell: Cell) => number; largest: number } {
    if (!this.known.has(column)) {
      const cells = this.rows.map((row) => figureIn(cellAt(this.context, row, column)))
      const evidence = new Evidence()
      cells.forEach((cell, i) => evidence.add(cell, this.rows[i], column.index))
      const decimal = decimalOf(this.context, evidence)
      const read = (cell: Cell): number => numberIn(figureIn(cell), decimal)
      this.known.set(column, {
        read,
        largest: cells.reduce<number>((most, cell) => Math.max(most, read(cell) || 0), 0),
      })
    }
    return this.known.get(column)!
  }

  private valueOf(detail: Detail, column: Column, row: number): [Detail, unknown] | undefined {
    const { context } = this
    const { header } = column
    const cell = cellAt(context, row, column)
    const text = textOf(cell)
    const declared: Partial<SettingDeclaration> = isSetting(detail) ? SETTINGS[detail] : {}
    if (NONE.test(wordsOf(text))) return declared.none ? [detail, null] : undefined
    if (detail === 'orderInterval' && Object.hasOwn(RHYTHMS, wordsOf(text))) return [detail, RHYTHMS[wordsOf(text)]]
    const { read, largest } = this.numbersOf(column)
    const number = read(cell)
    const fault = (): Error =>
      refuse(
        context,
        `the column ${quoted(header)} holds ${quoted(text)} in ${at(context, row, column.index)}, which is no ${LABELS[detail]}. Give a number, leave it empty for the base value, or leave the column out with --role ${JSON.stringify(`${header}=ignore`)}.`,
      )
    if (!(number >= 0)) throw fault()
    if (number === 0 && declared.zero === 'refused')
      throw refuse(
        context,
        `the ${LABELS[detail]} (supply.${detail}) in ${at(context, row, column.index)} is 0. Give it, write "never", or leave it empty for the base value.`,
      )
    if (number === 0 && (detail === 'packSize' || declared.zero === 'not given')) {
      warn(context, `A ${LABELS[detail]} of 0 is read as not given`)
      return undefined
    }
    const marked = text.includes('%')
    let value: unknown = number
    if (declared.measure === 'time') value = this.duration(detail as SettingName, column, row, number)
    else if (declared.measure === 'share')
      value = Number(
        (marked || number > 1 || (detail === 'yieldLoss' && largest >= 1 && header.includes('%'))
          ? number / 100
          : number
        ).toPrecision(12),
      )
    else if (
      detail === 'holdingRate' ||
      (detail === 'holdingCost' &&
        !givenRole(context, header) &&
        (marked || /%|rate|percent|pct|satz|taux/i.test(header)))
    ) {
      const yearly =
        (1 / inPeriods({ value: 1, unit: timeUnitIn(header) ?? 'year' }, this.period)) *
        inPeriods({ value: 1, unit: 'year' }, this.period)
      return ['holdingRate', Number(((marked || largest >= 1 ? number / 100 : number) * yearly).toPrecision(12))]
    } else if (detail === 'holdingCost')
      value = number / inPeriods({ value: 1, unit: timeUnitIn(header) ?? 'period' }, this.period)
    else if (marked) throw fault()
    else if (declared.measure === 'units' && isPack(header)) {
      const size = Number(this.agreed('packSize', this.claims.get('packSize') ?? [], row)?.[1] ?? NaN)
      warn(
        context,
        size ? 'These are multiplied by the pack size' : 'With no pack size, these are read in the unit of the demand',
        quoted(header),
      )
      value = number * (size || 1)
    }
    if (declared.schema?.safeParse(value).success === false) throw fault()
    return [detail, value]
  }

  private duration(detail: SettingName, column: Column, row: number, value: number): Duration {
    const { context, period } = this
    const { header } = column
    const text = textOf(cellAt(context, row, column))
    const beside = this.columns.find(
      (other) => other !== column && /^(.*) (unit|uom)$/.exec(wordsOf(other.header))?.[1] === wordsOf(header),
    )
    const own = text.replace(/^[\d.,\s]+/, '') || textOf(cellAt(context, row, beside))
    if (own && !timeUnitIn(own))
      throw refuse(
        context,
        `${quoted(own)} in row ${row + 1} is no unit of time. Write the ${LABELS[detail]} in days, weeks, months or years.`,
      )
    const unit: TimeUnit | undefined =
      timeUnitIn(own) ??
      answerFor(context.options.timeUnits, header) ??
      timeUnitIn(header) ??
      (IN_DAYS.test(wordsOf(header)) ? 'day' : undefined)
    if (unit === 'day' && WORKING_DAYS.test(wordsOf(`${header} ${own}`))) return { value: value / 5, unit: 'week' }
    if (unit) return { value, unit }
    const { largest } = this.numbersOf(column)
    if (largest > inPeriods({ value: SETTINGS[detail].plausibleYears ?? 1, unit: 'year' }, period) + 0.5) {
      const choices = { day: 'days', week: 'weeks', month: 'months' }
      throw ask(
        context,
        `${quoted(header)} does not say its unit, and holds ${largest}. What is it in?`,
        'timeUnits',
        choices,
        header,
      )
    }
    warn(context, "Times without a unit are read in the forecast's periods (--time-unit)", quoted(header))
    return { value, unit: 'period' }
  }
}
