import type { Role } from '../../contract/import'
import { filled, isBlank, textOf, type Cell, type Sheet } from '../cells'
import { ask, givenRole, refuse, sameName, type Context } from '../context'
import { checkWidth } from '../formats/text'
import { chooseSheet } from '../layout/find'
import { isFigure } from '../values/numbers'
import { anyOf, isTotal, mentionsTotal, productRank, wordsOf } from '../values/vocabulary'
import { quoted } from '../wording'

/** For each role, tests of a header's words from the surest to the loosest. */
export type Vocabulary = Partial<Record<Role, ((words: string) => boolean)[]>>

export interface Column {
  index: number
  header: string
}

/** A list with one header row and a record on each row below it. */
export interface List {
  headerRow: number
  columns: Column[]
  rows: number[]
}

export function matching(words: string, unless: string = '$^'): (header: string) => boolean {
  const [wanted, unwanted] = [anyOf(words), anyOf(unless)]
  return (header) => wanted.test(header) && !unwanted.test(header)
}

export const PRODUCT_TESTS = [
  // Beside "Material", SAP's "Item" is the line of the order.
  (words: string): boolean => productRank(words) === 2 && !/^(id|code|reference|item)$/.test(words),
  (words: string): boolean => words === 'item',
  (words: string): boolean => productRank(words) === 1,
  matching(
    'id code reference description name bezeichnung designation descripcion descrizione',
    'lot batch po order supplier vendor location',
  ),
]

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
    if (cells.length < 2 || cells.some(isFigure)) continue
    const roles = rolesIn(context, vocabulary, cells)
    if (roles.size > (best?.roles.size ?? 0)) best = { row, roles }
  }
  if (!best) return undefined
  const header = sheet.rows[best.row]!
  const columns = filled(header).map((index) => ({ index, header: textOf(header[index]) }))
  const rows: number[] = []
  sheet.rows.forEach((cells, row) => {
    if (row <= best.row || isBlank(cells) || columns.every(({ index, header }) => cells![index] === header)) return
    rows.push(row)
  })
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
    1.5 * Number(sheetName.test(wordsOf(sheet.name)))
  const list = chooseSheet(context, sheets, (sheet) => listIn(context, sheet, vocabulary), merit)
  if (!list) throw refuse(context, `no header row was found. It needs columns such as ${example}.`)
  context.top = list.headerRow
  checkWidth(context, [list.headerRow], list.rows)
  for (const { header } of list.columns) context.fields.set(header, 'ignore')
  const rows = new Set(list.rows)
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
  const free = list.columns.filter(
    ({ header }) => !givenRole(context, header) && context.fields.get(header) === 'ignore',
  )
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

export function quantityColumn(context: Context, list: List, vocabulary: Vocabulary): Column {
  const candidates = candidatesFor(context, list, vocabulary, 'quantity')
  const agree = candidates.every(({ index }) =>
    list.rows.every(
      (row) => textOf(context.sheet!.rows[row]![index]) === textOf(context.sheet!.rows[row]![candidates[0].index]),
    ),
  )
  if (candidates.length && agree) return claim(context, candidates[0], 'quantity')!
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

/** The rows that are records, each with its product. A blank product repeats the one above, as merged cells do. */
export function recordsOf(
  context: Context,
  list: List,
  product: Column | undefined,
  quantity: Column,
  details: (Column | undefined)[],
): { row: number; item: string }[] {
  let item = ''
  return list.rows.flatMap((row) => {
    const cells = context.sheet!.rows[row]!
    const detailed = details.some((column) => column && /\d/.test(textOf(cells[column.index])))
    const own = product ? textOf(cells[product.index]) : ''
    const texts = cells.filter((cell) => typeof cell === 'string')
    if (!detailed && texts.some((text) => isTotal(text) || (mentionsTotal(text) && filled(cells).length <= 2)))
      return []
    item = own || item
    const isNote = !detailed && !isFigure(cells[quantity.index]) && (filled(cells).length === 1 || !own)
    const isBareTotal =
      list.columns.length > 1 &&
      cells.every((cell) => cell === undefined || isFigure(cell)) &&
      !own &&
      !detailed &&
      !!product
    return isNote || isBareTotal ? [] : [{ row, item }]
  })
}
