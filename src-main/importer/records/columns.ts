import type { Role } from '../../contract/import'
import { columnName, filled, isBlank, textOf, type Cell, type Sheet } from '../cells'
import { unitsBehind, type Pair } from '../checks/money'
import { requestsBehind } from '../checks/requested'
import { ask, givenRole, refuse, sameName, type Context } from '../context'
import { checkWidth } from '../formats/text'
import { chooseSheet } from '../layout/find'
import { isFigure, isNumeric, roughNumber } from '../values/numbers'
import { mayBeFlag, type Vocabulary } from '../vocabulary/headers'
import { wordsOf } from '../vocabulary/words'
import { quoted } from '../wording'
import { areNoughtsAndOnes, cellAt, distinctIn, holdsDates, type Column } from './values'

export type { Column }

/** A list with one header row and a record on each row below it. */
export interface List {
  headerRow: number
  columns: Column[]
  rows: number[]
}

function rolesIn(context: Context, vocabulary: Vocabulary, cells: Cell[]): Set<string> {
  const headers = cells.filter((cell) => typeof cell === 'string').slice(0, 200)
  const roles = Object.entries(vocabulary).flatMap(([role, tests]) =>
    headers.some((header) => tests.some((test) => test(wordsOf(header)))) ? [role] : [],
  )
  const named = headers.some((header) => sameName(header, context.options.column ?? '')) ? ['quantity'] : []
  return new Set([...roles, ...named, ...headers.flatMap((header) => givenRole(context, header) ?? [])])
}

function listIn(context: Context, sheet: Sheet, vocabulary: Vocabulary): (List & { roles: Set<string> }) | undefined {
  let best: { row: number; roles: Set<string> } | undefined
  for (let row = 0; row < Math.min(sheet.rows.length, 200); row++) {
    const cells = sheet.rows[row]?.filter((cell) => cell !== undefined) ?? []
    // Past forecasts may have periods or lags for headers.
    if (cells.length < 2 || (context.options.kind === 'forecasts' ? cells.slice(0, 1) : cells).some(isFigure)) continue
    const roles = rolesIn(context, vocabulary, cells)
    // In a language that no word list knows, the header is the first row of text that fills the width of the figures below.
    const below = sheet.rows[row + 1]?.filter((cell) => cell !== undefined) ?? []
    if (
      !best &&
      below.some(isFigure) &&
      cells.length >= below.length &&
      cells.every((cell) => !/^\d/.test(textOf(cell)))
    )
      best = { row, roles }
    if (roles.size > (best?.roles.size ?? 0)) best = { row, roles }
    if (best && row > best.row + 30) break
  }
  if (!best) return undefined
  const header = sheet.rows[best.row]!
  const columns = filled(header).map((index) => ({ index, header: textOf(header[index]) }))
  const rows: number[] = []
  sheet.rows.forEach((cells, row) => {
    if (row <= best.row || isBlank(cells) || columns.every(({ index, header }) => cells![index] === header)) return
    rows.push(row)
  })
  const unnamed = new Set(
    rows.slice(0, 5000).flatMap((row) => filled(sheet.rows[row]).filter((index) => header[index] === undefined)),
  )
  for (const index of [...unnamed].slice(0, 50)) columns.push({ index, header: `Column ${columnName(index)}` })
  const seen = new Map<string, number>()
  for (const column of columns) {
    const copy = seen.set(column.header, (seen.get(column.header) ?? 0) + 1).get(column.header)!
    if (copy > 1) column.header += ` (${copy})`
  }
  return { headerRow: best.row, columns, rows, roles: best.roles }
}

/** Finds the list on the sheet whose headers, and then whose name, fit best. */
export function findList(
  context: Context,
  sheets: Sheet[],
  vocabulary: Vocabulary,
  needed: Role,
  sheetName: RegExp,
  example: string,
): List {
  const merit = (sheet: Sheet, { roles }: { roles: Set<string> }): number =>
    4 * Number(roles.has('quantity')) +
    2 * Number(roles.has(needed)) +
    1.5 * Number(sheetName.test(wordsOf(sheet.name))) +
    0.25 * Number(roles.size > 0)
  const list = chooseSheet(context, sheets, (sheet) => listIn(context, sheet, vocabulary), merit)
  if (!list) throw refuse(context, `no header row was found. It needs columns such as ${example}.`)
  context.top = list.headerRow
  checkWidth(context, [list.headerRow], list.rows)
  for (const { header } of list.columns) context.fields.set(header, 'ignore')
  const rows = new Set(list.rows.slice(0, 100))
  context.markOf = (row, column) => {
    const header = list.columns.find(({ index }) => index === column)?.header
    return header === undefined
      ? undefined
      : row === list.headerRow
        ? 'header'
        : rows.has(row)
          ? context.fields.get(header)
          : undefined
  }
  return list
}

/** The columns that are not yet read as anything, and that the user has not spoken for. */
export function unclaimed(context: Context, { columns }: Pick<List, 'columns'>): Column[] {
  return columns.filter(({ header }) => !givenRole(context, header) && context.fields.get(header) === 'ignore')
}

/** The list with only the columns that hold dates, and those that the user has given a role. */
export function withDatesOnly(context: Context, list: List): List {
  const columns = list.columns.filter(
    (column) => givenRole(context, column.header) || holdsDates(context, list.rows, column),
  )
  return { ...list, columns }
}

/** The unclaimed columns that fit a role best. One that is empty throughout counts only if no other fits. */
export function candidatesFor(context: Context, list: List, vocabulary: Vocabulary, role: Role): Column[] {
  const { column } = context.options
  if (role === 'quantity' && column !== undefined) {
    const named = list.columns.filter(({ header }) => sameName(header, column))
    if (named.length) return named.slice(0, 1)
    throw ask(
      context,
      `There is no column ${quoted(column)}. Which holds the quantity?`,
      'column',
      list.columns.map(({ header }) => header),
    )
  }
  const given = list.columns.filter(({ header }) => givenRole(context, header) === role)
  const free = unclaimed(context, list)
  const counts = role === 'quantity' || role === 'received'
  const inUse = ({ index }: Column): boolean =>
    list.rows.some((row) =>
      counts ? isFigure(context.sheet!.rows[row]![index]) : context.sheet!.rows[row]![index] !== undefined,
    )
  const tiers = (vocabulary[role] ?? []).map((test) => free.filter(({ header }) => test(wordsOf(header))))
  return (
    [given, ...tiers.map((tier) => tier.filter(inUse)), ...tiers.map((tier) => tier.slice(0, 1))].find(
      (tier) => tier.length,
    ) ?? []
  )
}

export function claim(context: Context, column: Column | undefined, role: Role): Column | undefined {
  if (column) context.fields.set(column.header, role)
  return column
}

/** The column itself, unless the figures show it to be the value of another, or only the part of it that was served. */
function inUnits(context: Context, list: List, vocabulary: Vocabulary, column: Column): Column {
  const [product] = candidatesFor(context, list, vocabulary, 'product')
  const rows = list.rows.slice(0, 500)
  const others = unclaimed(context, list).filter((other) => other !== column && other !== product)
  const pairsWith = (other: Column): Pair[] =>
    rows.map((row) => ({
      product: textOf(cellAt(context, row, product)),
      read: roughNumber(cellAt(context, row, column)),
      other: roughNumber(cellAt(context, row, other)),
    }))
  const named = others.map((other): [string, Column] => [other.header, other])
  return (
    unitsBehind(context, column.header, named, pairsWith) ??
    requestsBehind(context, column.header, named, pairsWith) ??
    column
  )
}

/** `packs` knows where one column is another times the pack size: the two then agree. */
export function quantityColumn(
  context: Context,
  list: List,
  vocabulary: Vocabulary,
  packs?: { multiplies(packs: Column, units: Column): boolean },
): Column {
  const isCount = (column: Column): boolean => {
    const values = distinctIn(context, list.rows, column, 20)
    return (
      !values.length ||
      values.some(isFigure) ||
      !!givenRole(context, column.header) ||
      sameName(column.header, context.options.column ?? '')
    )
  }
  // "Available" over noughts and ones is a flag, where another column has the quantity.
  const isFlag = (column: Column): boolean =>
    !givenRole(context, column.header) &&
    mayBeFlag(wordsOf(column.header)) &&
    areNoughtsAndOnes(distinctIn(context, list.rows, column, 3))
  const counts = list.columns.filter(isCount)
  const found = [counts.filter((column) => context.options.column || !isFlag(column)), counts, list.columns].map(
    (columns) => () => candidatesFor(context, { ...list, columns }, vocabulary, 'quantity'),
  )
  const all = found.reduce<Column[]>((earlier, find) => (earlier.length ? earlier : find()), [])
  // Of a column of packs and one of their units, the packs are read, unless some rows have only units.
  const hasGaps = (column: Column): boolean =>
    list.rows.some(
      (row) =>
        cellAt(context, row, column) === undefined && all.some((other) => isNumeric(cellAt(context, row, other))),
    )
  const givesWay = (column: Column, other: Column): boolean =>
    other !== column &&
    Boolean(
      (packs?.multiplies(other, column) && !hasGaps(other)) || (packs?.multiplies(column, other) && hasGaps(column)),
    )
  const candidates = all.filter((column) => !all.some((other) => givesWay(column, other)))
  const agree = candidates
    .slice(1)
    .every(({ index }) =>
      list.rows.every(
        (row) => textOf(context.sheet!.rows[row]![index]) === textOf(context.sheet!.rows[row]![candidates[0].index]),
      ),
    )
  if (candidates.length && agree) return claim(context, inUnits(context, list, vocabulary, candidates[0]), 'quantity')!
  const text = candidates.length
    ? 'Several columns could be the quantity. Which is it?'
    : 'No column is named like a quantity. Which holds it?'
  throw ask(
    context,
    text,
    'column',
    (candidates.length ? candidates : list.columns).map(({ header }) => header),
  )
}
