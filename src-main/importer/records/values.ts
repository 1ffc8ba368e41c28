import { LIMITS } from '../../contract/limits'
import { textOf, type Cell } from '../cells'
import { at, refuse, type Context } from '../context'
import { addPeriods } from '../../domain/calendar'
import { labelText, parseLabel } from '../values/labels'
import { cellFault, decimalOf, Evidence, isErrorCell, isMissing, isPercent, numberIn } from '../values/numbers'
import { dateOrderOf, type DateLabel, type Written } from '../values/order'
import { exactly, periodHint, wordsOf } from '../values/vocabulary'
import { quoted } from '../wording'
import type { Column } from './columns'

export const cellAt = ({ sheet }: Context, row: number, column: Column | undefined): Cell =>
  column && sheet!.rows[row]![column.index]

/** A column's numbers; null where blank. */
export function numbersIn(context: Context, rows: number[], column: Column): (number | null)[] {
  const evidence = new Evidence()
  for (const row of rows) evidence.add(cellAt(context, row, column), row, column.index)
  const decimal = decimalOf(context, evidence)
  return rows.map((row) => {
    const cell = cellAt(context, row, column)
    if (cell === undefined) return null
    const value = numberIn(cell, decimal)
    if (Math.abs(value) <= LIMITS.magnitude && !isPercent(cell)) return value
    throw refuse(context, cellFault(context, { row, column: column.index }, `under ${quoted(column.header)}`))
  })
}

const NO_DATE = exactly(
  'never none no_expiry no_exp non_expiring unlimited tbd tbc unknown keine?s? ohne unbegrenzt aucune? sin_caducidad nessuna 0+(_0+)*',
)

/** A column's dates; null where there is none. A month, week or quarter alone stands for its first or last day. */
export function datesIn(
  context: Context,
  rows: number[],
  column: Column | undefined,
  edge: 'first' | 'last',
): (string | null)[] {
  const hint = periodHint(column?.header ?? '')
  const known = new Map<string, Written>()
  const written = rows.map((row): Written | undefined => {
    const cell = cellAt(context, row, column)
    const text = labelText(cell).replace(/^(exp|mhd|cad|scad)\.?:? ?/i, '')
    if (known.has(text)) return known.get(text)
    if (!isErrorCell(cell) && (isMissing(cell) || !wordsOf(text) || NO_DATE.test(wordsOf(text)))) return undefined
    const label = parseLabel(
      context.options.dateOrder === 'ymd' ? text.replace(/^(\d\d)(\d\d)(\d\d)$/, '20$1-$2-$3') : text,
      hint,
    )
    if (label?.kind === 'date' || label?.kind === 'span')
      return known.set(text, { text, label, row, column: column!.index }).get(text)
    throw refuse(
      context,
      `${quoted(textOf(cell))} in ${at(context, row, column!.index)} is not a date. Write it like 2027-05-31 or 05/2027.`,
    )
  })
  const order = dateOrderOf(
    context,
    [...known.values()].filter((entry): entry is Written<DateLabel> => entry.label.kind === 'date'),
  )
  return written.map((entry) => {
    const label = entry?.label
    const first = label?.kind === 'date' ? label.readings[order]! : label?.kind === 'span' ? label.date : null
    // Planning systems write "never" as the year 9999.
    if (!first || first >= '2999') return null
    return label?.kind === 'span' && edge === 'last' ? addPeriods(addPeriods(first, label.period, 1), 'day', -1) : first
  })
}
