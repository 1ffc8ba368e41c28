import { addPeriods } from '../../domain/calendar'
import type { PolicyLook } from '../../contract/policy'
import type { Period, Scenario } from '../../contract/scenario'
import {
  capitalise,
  decimalsFor,
  formatDate,
  formatExact,
  formatNumber,
  formatPercent,
  NO_FIGURE,
} from '../../domain/format'

/** A `percent` is a fraction of 1, a `date` is ISO text, and an `ordinal` is a number without separators. */
export type ColumnType = 'text' | 'ordinal' | 'exact' | 'units' | 'money' | 'percent' | 'date'
export type Value = string | number | null

export interface Column {
  label: string
  type: ColumnType
  help?: string
  /** Left out, it follows from the column's figures. */
  decimals?: number
  /** What a date stands for. */
  period?: Period
  /** The column holds the labels of `Table.policies`. */
  namesPolicy?: boolean
}

/** Figures as plain data. The window, the command line and every report format draw from it. */
export interface Table {
  title: string
  note?: string
  columns: Column[]
  rows: Value[][]
  totals?: Value[]
  policies?: PolicyLook[]
}

/** A column with the way to fill it. */
export interface Field<Row> extends Column {
  value(row: Row, index: number): Value | undefined
  total?: Value
  /** Left out of a table in which no row has a value. */
  optional?: boolean
}

/** The usual options of a field. */
export const WHOLE = { decimals: 0 }
export const OPTIONAL = { optional: true }

export function field<Row>(
  label: string,
  type: ColumnType,
  value: Field<Row>['value'],
  more: Partial<Field<Row>> = {},
): Field<Row> {
  return { label, type, value, ...more }
}

export function buildTable<Row>(
  heading: Pick<Table, 'title' | 'note' | 'policies'>,
  rows: Row[],
  allFields: Field<Row>[],
): Table {
  const fields = allFields.filter(({ optional, value }) => !optional || rows.some((row, i) => value(row, i) != null))
  const finite = (value: Value = null): Value => (typeof value === 'number' && !Number.isFinite(value) ? null : value)
  return {
    ...heading,
    columns: fields.map(({ label, type, help, decimals, period, namesPolicy }) => {
      return { label, type, help, decimals, period, namesPolicy }
    }),
    rows: rows.map((row, index) => fields.map(({ value }) => finite(value(row, index)))),
    totals: fields.some(({ total }) => total !== undefined) ? fields.map(({ total }) => finite(total)) : undefined,
  }
}

/** The period that `index` gives, from 0: a date where the forecast has a start, or else a number from 1. */
export function periodField<Row>(
  { demand: { start, period } }: Scenario,
  index: (row: Row, position: number) => number | null = (_, position) => position,
  label = capitalise(period),
): Field<Row> {
  const value = (row: Row, position: number): Value => {
    const t = index(row, position)
    if (t === null) return null
    return start ? addPeriods(start, period, t) : t + 1
  }
  return field(label, start ? 'date' : 'ordinal', value, { period })
}

export function policyField<Row>(label: (row: Row) => string | undefined, heading = 'Policy'): Field<Row> {
  return field(heading, 'text', label, { namesPolicy: true })
}

export const withRows = (tables: Table[]): Table[] => tables.filter(({ rows }) => rows.length)

export function isNumeric({ type }: Column): boolean {
  return type !== 'text' && type !== 'date'
}

/** One number of decimals a column, so that digits line up. Money columns share theirs, because they add up. */
export function columnDecimals({ columns, rows }: Table): number[] {
  const magnitudes = (index: number): number[] =>
    rows.map((row) => row[index]).flatMap((value) => (typeof value === 'number' && value ? [Math.abs(value)] : []))
  const suited = (values: number[]): number => {
    if (values.every(Number.isInteger)) return 0
    return decimalsFor(values.sort((a, b) => a - b)[Math.floor(values.length * 0.75)])
  }
  const money = suited(columns.flatMap(({ type }, index) => (type === 'money' ? magnitudes(index) : [])))
  return columns.map(({ type, decimals }, index) => {
    if (decimals !== undefined) return decimals
    if (type === 'percent') return 1
    return type === 'money' ? money : Math.min(4, suited(magnitudes(index)))
  })
}

/** Gives the text of a value in one of the table's columns. */
export function cellFormatter(table: Table, locale: string): (value: Value, column: number) => string {
  const decimals = columnDecimals(table)
  return (value, index) => {
    const { type, period = 'day' } = table.columns[index]
    if (value === null) return type === 'text' ? '' : NO_FIGURE
    if (typeof value === 'string')
      return type === 'date' && /^\d/.test(value) ? formatDate(value, period, locale) : value
    if (type === 'ordinal') return String(value)
    if (type === 'percent') return formatPercent(value, locale, decimals[index])
    if (type === 'exact' || type === 'text') return formatExact(value, locale)
    // A small product among large ones must not seem to need nothing.
    const vanishes = decimals[index] === 0 && Math.abs(value) >= 0.005 && Math.abs(value) < 0.5
    return formatNumber(value, locale, vanishes ? 2 : decimals[index])
  }
}

/** The header, the rows and any totals, as text. */
export function tableText(table: Table, locale: string): string[][] {
  const format = cellFormatter(table, locale)
  const rows = table.rows.map((row) => row.map(format))
  const totals = table.totals ? [table.totals.map((value, i) => (value === null ? '' : format(value, i)))] : []
  return [table.columns.map(({ label }) => label), ...rows, ...totals]
}

/** The policy that a cell names, so that it can be shown with its colour. */
export function policyNamed({ columns, policies }: Table, value: Value, column: number): PolicyLook | undefined {
  return columns[column].namesPolicy ? policies?.find(({ label }) => label === value) : undefined
}
