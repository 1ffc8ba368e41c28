import type { Reading } from '../../contract/import'
import { filled, textOf } from '../cells'
import { ask, givenRole, warn, type Context } from '../context'
import { isFigure, isNumeric } from '../values/numbers'
import { isBareItem, mayBeOwnCode, type Vocabulary } from '../vocabulary/headers'
import { isHarmless, LOTS, ORDERS, yesOrNo } from '../vocabulary/meanings'
import { DESCRIPTION_TESTS, isAlias, mayNameProduct, namesVariant, saysNoProduct } from '../vocabulary/products'
import { isTotal, mentionsTotal, namesDimension, namesNote, wordsOf } from '../vocabulary/words'
import { quoted } from '../wording'
import { variesWithinProducts } from './bearing'
import { candidatesFor, claim, unclaimed, type List } from './columns'
import { namedInTitle } from './titles'
import { cellAt, distinctIn, holdsDates, type Column } from './values'

/** The column that names the product. Where no header does, a column of varied text may, so several are never pooled unasked. */
export function productColumn(
  context: Context,
  list: List,
  vocabulary: Vocabulary,
  columns: Column[] = list.columns,
): Column | undefined {
  const [best, ...others] = (vocabulary.product ?? []).flatMap((test) =>
    candidatesFor(context, { ...list, columns }, { product: [test] }, 'product'),
  )
  // SAP's "Item" beside a description numbers the lines of an order: 10, 20, 30.
  const isLine =
    best &&
    !givenRole(context, best.header) &&
    isBareItem(wordsOf(best.header)) &&
    context.options.kind === 'orders' &&
    distinctIn(context, list.rows, best, 20).every((value) => /^0*\d{1,2}0$/.test(value))
  const inUse = [best, ...others].find(
    (column) =>
      column && !(isLine && others.length && column === best) && distinctIn(context, list.rows, column, 1).length,
  )
  if (best) return claim(context, inUse ?? best, 'product')
  const column = unclaimed(context, { columns }).find((each) => {
    const words = wordsOf(each.header)
    if (
      saysNoProduct(words) ||
      namesNote(each.header) ||
      namesDimension(each.header) ||
      (isHarmless(words) && !mayNameProduct(words))
    )
      return false
    const values = distinctIn(context, list.rows, each, 20)
    const isState = (value: string): boolean =>
      yesOrNo(value) !== undefined || !!LOTS.meaningOf(value) || !!ORDERS.meaningOf(value)
    const isCode = each === list.columns[0] && values.every((value) => /^\d{4,}$/.test(value))
    return (
      values.length > 1 &&
      (isCode || !values.every(isNumeric)) &&
      !values.every(isState) &&
      !holdsDates(context, list.rows, each)
    )
  })
  if (!column) return undefined
  const choices = { product: 'yes, it names the product', ignore: 'no' }
  throw ask(
    context,
    `No column is named like a product. Is it ${quoted(column.header)}?`,
    'roles',
    choices,
    column.header,
  )
}

/** The column that describes the products in words. */
export function descriptionColumn(context: Context, columns: Column[], rows: number[]): Column | undefined {
  const free = columns.filter(({ header }) => !givenRole(context, header))
  const isWorded = (column: Column): boolean =>
    distinctIn(context, rows.slice(0, 500), column, 5).some((value) => /\p{L}{3}|[^ -~]/u.test(value))
  return (
    columns.find(({ header }) => givenRole(context, header) === 'description') ??
    DESCRIPTION_TESTS.map((test) => free.find((column) => test(wordsOf(column.header)) && isWorded(column))).find(
      Boolean,
    )
  )
}

/** Each product's description, and its other codes and names, by which another file may know it. */
export function namesOf(
  context: Context,
  list: List,
  product: Column | undefined,
  rows: number[],
): Pick<Reading, 'aliases' | 'descriptions'> {
  const free = list.columns.filter(({ header }) => context.fields.get(header) === 'ignore')
  // A bare "Item" or "Code" beside a barcode is the product's own code, unless it only numbers the rows.
  const isOwnCode = (column: Column): boolean =>
    mayBeOwnCode(wordsOf(column.header)) &&
    distinctIn(context, rows.slice(0, 500), column, 20).some((value) => !/^0*\d{1,3}$/.test(value))
  const others = free.filter((column) => isAlias(column.header) || isOwnCode(column))
  const described = descriptionColumn(context, free, rows)
  if (!product || !(others.length || described)) return {}
  claim(context, described, 'description')
  const firstRows = new Map<string, number>()
  for (const row of rows) {
    const item = textOf(cellAt(context, row, product))
    if (item && !firstRows.has(item)) firstRows.set(item, row)
  }
  const textsOf = (row: number, columns: Column[]): string[] =>
    columns.map((column) => textOf(cellAt(context, row, column))).filter(Boolean)
  return {
    aliases: others.length ? [...firstRows].map(([item, row]) => [item, textsOf(row, others)]) : undefined,
    descriptions:
      described &&
      [...firstRows].flatMap(([item, row]) => textsOf(row, [described]).map((text): [string, string] => [item, text])),
  }
}

/** Reads a row's product. A medicine's name that stands for several strengths or forms is completed by them. */
export function namerOf(context: Context, list: List, product: Column | undefined): (row: number) => string {
  const nameOf = (row: number): string => textOf(cellAt(context, row, product))
  const isName =
    product &&
    distinctIn(context, list.rows.slice(0, 5000), product, 20).every(
      (name) => !/\d/.test(name) && /\p{L}{3}/u.test(name),
    )
  const named = isName ? list.rows.filter((row) => nameOf(row) && filled(context.sheet!.rows[row]).length > 2) : []
  const variants = list.columns.filter((column) =>
    givenRole(context, column.header)
      ? column !== product && givenRole(context, column.header) === 'product'
      : namesVariant(wordsOf(column.header)) && variesWithinProducts(context, named, column, nameOf),
  )
  for (const column of variants) claim(context, column, 'product')
  if (!variants.length) return nameOf
  return (row) =>
    nameOf(row) &&
    [product, ...variants]
      .map((column) => textOf(cellAt(context, row, column)))
      .filter(Boolean)
      .join(' / ')
}

/** Without a column for it, several lines of one word each may name the products of the rows under them. */
function headingsOf(context: Context, list: List): Map<number, string> {
  const isLone = (row?: number): boolean => filled(context.sheet!.rows[row!]).length === 1
  const headings = list.rows.flatMap((row, i): [number, string][] => {
    const cell = context.sheet!.rows[row]!.find((each) => each !== undefined)
    const isName = typeof cell === 'string' && !isFigure(cell) && !LOTS.meaningOf(cell) && !ORDERS.meaningOf(cell)
    return isName && isLone(row) && i + 1 < list.rows.length && !isLone(list.rows[i + 1])
      ? [[row, cell.replace(/^[\p{L} ]+: */u, '')]]
      : []
  })
  if (headings.length < 2) return new Map()
  warn(context, `No column names the product, so headings such as ${quoted(headings[0][1])} are taken to`)
  return new Map(headings)
}

/** The rows that are records, each with its product. A blank product repeats the one above, as merged cells do. */
export function recordsOf(
  context: Context,
  list: List,
  product: Column | undefined,
  quantity: Column,
  details: (Column | undefined)[],
): { row: number; item: string }[] {
  let item = (!product && namedInTitle(context, list, 'product')) || ''
  const nameOf = namerOf(context, list, product)
  const headings = product ? undefined : headingsOf(context, list)
  return list.rows.flatMap((row) => {
    const cells = context.sheet!.rows[row]!
    const detailed = details.some((column) => column && /\d/.test(textOf(cells[column.index])))
    const own = headings?.get(row) ?? nameOf(row)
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
