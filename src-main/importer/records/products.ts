import type { Reading } from '../../contract/import'
import { filled, textOf } from '../cells'
import { ask, givenRole, warn, type Context } from '../context'
import { isFigure, isNumeric } from '../values/numbers'
import type { Vocabulary } from '../vocabulary/headers'
import { isHarmless, LOTS, ORDERS, yesOrNo } from '../vocabulary/meanings'
import { isAlias, mayNameProduct, namesVariant, saysNoProduct } from '../vocabulary/products'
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
    /^item$/i.test(best.header) &&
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

/** Each product's other codes and names, by which another file may know it. */
export function aliasesOf(
  context: Context,
  list: List,
  product: Column | undefined,
  rows: number[],
): Reading['aliases'] {
  const others = unclaimed(context, list).filter(({ header }) => isAlias(header))
  if (!product || !others.length) return undefined
  const aliases = new Map<string, string[]>()
  for (const row of rows) {
    const item = textOf(cellAt(context, row, product))
    if (item && !aliases.has(item))
      aliases.set(item, others.map((column) => textOf(cellAt(context, row, column))).filter(Boolean))
  }
  return [...aliases]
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
