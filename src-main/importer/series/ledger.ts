import type { Period } from '../../contract/scenario'
import { textOf, type Sheet } from '../cells'
import { givenRole, unlessRefused, warn, type Context } from '../context'
import { findTables } from '../layout/find'
import { candidatesFor, claim, findList, quantityColumn, unclaimed, type Column, type List } from '../records/columns'
import { Packs } from '../records/packs'
import { namerOf, productColumn } from '../records/products'
import { Screen } from '../records/screen'
import { namedInTitle } from '../records/titles'
import { areNoughtsAndOnes, cellAt, datesIn, distinctIn, holdsDates } from '../records/values'
import { parseLabel } from '../values/labels'
import { isNumeric } from '../values/numbers'
import { hasStatusWord, saysFlag } from '../vocabulary/headers'
import { convertsPacks, LEDGER_VOCABULARY, namesDocument } from '../vocabulary/ledgers'
import { marksReturn, SALES, yesOrNo } from '../vocabulary/meanings'
import { isBareActual, measureOf, namesStockDays } from '../vocabulary/measures'
import { namesMovement } from '../vocabulary/rows'
import { periodHint, wordsOf } from '../vocabulary/words'
import { quoted } from '../wording'
import { grainOf } from './axis'

/** A list of transactions, with its columns. */
export interface Ledger {
  list: List
  product?: Column
  nameOf: (row: number) => string
  site?: Column
  date: Column
  quantity: Column
  returns?: Column
  packs: Packs
  screen: Screen
  /** Where its dates are months or weeks already. */
  period?: Period
}

/** Of several sheets, only the one that would be read as a table of periods: another may well list orders. */
function tryList(context: Context, sheets: Sheet[]): List | undefined {
  return unlessRefused(() => {
    let own = sheets
    if (sheets.length > 1) {
      const heads = sheets.map((sheet) => ({ ...sheet, rows: sheet.rows.slice(0, 300) }))
      findTables(context, heads)
      own = [sheets[heads.indexOf(context.sheet!)]]
    }
    const list = findList(context, own, LEDGER_VOCABULARY, 'period', /$^/, '')
    context.sheets = sheets.map(({ name }) => name).filter(Boolean)
    return list
  })
}

/** Whether a product has several rows on one date, or rows on few of the days. */
function isIrregular(context: Context, rows: number[], date: Column, keys: (Column | undefined)[]): boolean {
  const sample = rows.slice(0, 20_000)
  const keyOf = (row: number): string => keys.map((column) => textOf(cellAt(context, row, column))).join('\n')
  const spans = new Map<string, string[]>()
  datesIn(context, sample, date, 'first', new Map()).forEach(
    (day, i) =>
      day && (spans.get(keyOf(sample[i])) ?? spans.set(keyOf(sample[i]), []).get(keyOf(sample[i]))!).push(day),
  )
  let [entries, days] = [0, 0]
  for (const own of spans.values()) {
    if (new Set(own).size < own.length) return true
    own.sort()
    entries += own.length
    days += 1 + (Date.parse(own.at(-1)!) - Date.parse(own[0])) / 86_400_000
  }
  return entries < 0.6 * days
}

/** Finds a list whose rows have to be screened and added up. A plain table of periods is none. */
export function findLedger(outer: Context, sheets: Sheet[]): Ledger | undefined {
  const { kind, table } = outer.options
  if (kind === 'plan' || table !== undefined) return undefined
  // Until it is known to be one, nothing is said or kept.
  const trial: Context = { ...outer, doubts: new Map(), notes: new Map(), filed: new Map(), fields: new Map() }
  const list = tryList(trial, sheets)
  if (
    !list ||
    list.columns.filter(({ header }) => ['date', 'span'].includes(parseLabel(header)?.kind ?? '')).length > 1
  )
    return undefined
  const { rows, columns } = list
  const dated = { ...list, columns: columns.filter((column) => holdsDates(trial, rows, column)) }
  const headed = candidatesFor(trial, dated, LEDGER_VOCABULARY, 'period')
  // The one column of dates in a history is its date, whatever its header.
  const [date, ...otherDates] = (
    headed.length || kind !== 'history' || dated.columns.length > 1 ? headed : unclaimed(trial, dated)
  ).sort(
    (a, b) =>
      distinctIn(trial, rows.slice(0, 2000), b, 99).length - distinctIn(trial, rows.slice(0, 2000), a, 99).length,
  )
  if (!date || columns.some(({ header }) => namesStockDays(header) || measureOf(header).kind === 'forecast'))
    return undefined
  const head = rows.slice(0, 5000)
  const saysMore = (column: Column): boolean => {
    const role = givenRole(trial, column.header)
    if (role) return ['movement', 'status', 'leaveOut', 'keep'].includes(role)
    const words = wordsOf(column.header)
    const values = distinctIn(
      trial,
      namesMovement(words) || hasStatusWord(words) || SALES.leaves(words) ? rows : head,
      column,
      40,
    )
    if (values.some((value) => measureOf(value).kind === 'forecast' || isBareActual(wordsOf(value)))) return false
    if (values.length && values.every((value) => yesOrNo(value) !== undefined))
      return SALES.leaves(words) || (marksReturn(words) && !values.every(isNumeric))
    const meanings = values.map(SALES.meaningOf)
    if (namesMovement(words) || hasStatusWord(words))
      return (
        // A forecast may be a draft, and is still the forecast.
        (meanings.some((meaning) => meaning === 'skip' || meaning === 'subtract') &&
          (kind === 'history' || namesMovement(words))) ||
        (kind === 'history' && values.length > 1 && words !== 'state')
      )
    return (
      !values.some(isNumeric) &&
      values.length < 40 &&
      meanings.includes('count') &&
      meanings.some((meaning) => meaning === 'skip' || meaning === 'subtract')
    )
  }
  const typed = columns.some((column) => column !== date && saysMore(column))
  if (!typed && kind !== 'history') return undefined
  const labels = distinctIn(trial, head, date, 20).map((text) => parseLabel(text, periodHint(date.header)))
  const span = labels.find((label) => label?.kind === 'span')
  const days = span
    ? []
    : [
        ...new Set(
          datesIn(trial, rows.length > 50_000 ? rows.filter((_, i) => i % 23 === 0) : rows, date, 'first', new Map()),
        ),
      ].filter((day) => day !== null)
  const grain = span?.kind === 'span' ? span.period : days.length > 1 ? grainOf(days) : 'day'
  const hasDocuments = columns.some(({ header }) => namesDocument(wordsOf(header)))
  const period =
    grain === 'day' || (!span && grain === 'week' && (typed || hasDocuments) && days.length < 8) ? undefined : grain
  const named = (['product', 'site'] as const).map((role) => candidatesFor(trial, list, LEDGER_VOCABULARY, role)[0])
  const hasPacks = columns.some(({ header }) => convertsPacks(wordsOf(header)))
  if (!typed && !hasDocuments && !hasPacks && (period || !isIrregular(trial, rows, date, named))) return undefined

  const context = Object.assign(outer, {
    sheet: trial.sheet,
    sheets: trial.sheets,
    top: trial.top,
    fields: trial.fields,
    markOf: trial.markOf,
  })
  for (const sentence of trial.notes.keys()) if (sentence.endsWith('(--sheet)')) warn(context, sentence)
  claim(context, date, 'period')
  for (const { header } of otherDates)
    warn(context, `${quoted(date.header)} is read as the date (--role), and not`, quoted(header))
  const packs = new Packs(context, list)
  const site = claim(context, named[1], 'site')
  const told = columns.find(({ header }) => ['actual', 'forecast'].includes(givenRole(context, header) ?? ''))
  const quantity = claim(
    context,
    told ?? quantityColumn(context, list, LEDGER_VOCABULARY, packs),
    kind === 'history' ? 'actual' : 'forecast',
  )!
  const product = productColumn(context, list, LEDGER_VOCABULARY)
  const returns = claim(
    context,
    columns.find(({ header }) => givenRole(context, header) === 'less') ??
      unclaimed(context, list).find(
        (column) =>
          measureOf(column.header).kind === 'returns' &&
          distinctIn(context, head, column, 9).some(
            (value) => isNumeric(value) && !(areNoughtsAndOnes([value]) && saysFlag(column.header)),
          ),
      ),
    'less',
  )
  if (returns) warn(context, 'Returns are taken off the demand', quoted(returns.header))
  packs.measure(quantity)
  const titled = product ? undefined : namedInTitle(context, list, 'product')
  const nameOf = titled ? (): string => titled : namerOf(context, list, product)
  const screen = new Screen(context, list, rows, SALES, nameOf)
  return { list, product, nameOf, site, date, quantity, returns, packs, screen, period }
}
