import type { Item, Readings } from '../../contract/import'
import { filled, textOf, type Sheet } from '../cells'
import { about, ask, notesOf, refuse, warn, type Context } from '../context'
import { candidatesFor, claim, findList } from '../records/columns'
import { aliasesOf, productColumn } from '../records/products'
import { Tally } from '../records/tally'
import { cellAt } from '../records/values'
import { detailOf, ITEM_SHEET, ITEM_VOCABULARY } from '../vocabulary/settings'
import { isTotal } from '../vocabulary/words'
import { listed, quoted } from '../wording'
import { DetailColumns } from './details'

/** Reads an item list: a row for each product, or product and site, with its settings. */
export function readItems(context: Context, sheets: Sheet[]): Readings['items'] {
  const list = findList(
    context,
    sheets,
    ITEM_VOCABULARY,
    'leadTime',
    ITEM_SHEET,
    'Item, Lead time (days) and Unit cost',
  )
  const site = claim(context, candidatesFor(context, list, ITEM_VOCABULARY, 'site')[0], 'site')
  const product = productColumn(
    context,
    list,
    ITEM_VOCABULARY,
    list.columns.filter(({ header }) => !detailOf(header)),
  )
  const tally = new Tally(context)
  const rows = list.rows.filter((row) => {
    const name = textOf(cellAt(context, row, product))
    const isItem =
      (!product || (name !== '' && !isTotal(name))) &&
      (filled(context.sheet!.rows[row]).length > 1 || row < list.rows.at(-1)!)
    if (product && !name && filled(context.sheet!.rows[row]).length > 1)
      warn(context, 'Rows without a product are left out', `row ${row + 1}`)
    if (!isItem) tally.leave('Totals and notes', 0)
    return isItem
  })
  const columns = new DetailColumns(
    context,
    list.columns.filter((column) => column !== product && column !== site),
    rows,
    context.usualPeriod,
  )
  if (!columns.roles.length && rows.length)
    throw refuse(
      context,
      'no column is named like a setting, such as Lead time (days), Shelf life (months), MOQ or Unit cost. Name one with --role "HEADER=leadTime".',
    )
  for (const [header, role] of columns.roles) context.fields.set(header, role)
  const items = new Map<string, { row: number; item: Item }>()
  for (const row of rows) {
    const identity = {
      item: textOf(cellAt(context, row, product)),
      site: textOf(cellAt(context, row, site)) || undefined,
    }
    const item = { ...identity, ...about(context, identity.item, () => columns.read(row, !context.options.lenient)) }
    const key = JSON.stringify(identity)
    const earlier = items.get(key)
    const rule = context.options.duplicates
    if (!earlier || rule === 'last') items.set(key, { row, item })
    if (!earlier) tally.read(0)
    else tally.leave('Repeats a product', 0)
    if (!earlier || rule === 'first' || rule === 'last' || JSON.stringify(earlier.item) === JSON.stringify(item))
      continue
    const text = `${quoted(item.item)} has different settings in rows ${earlier.row + 1} and ${row + 1}. Remove one, or say which to keep.`
    const question = ask(context, text, 'duplicates', { first: 'keep the first', last: 'keep the last' })
    if (!context.options.lenient) throw question
    context.question ??= question.question
    earlier.item.problem = question.message
  }
  const aliases = aliasesOf(context, list, product, rows)
  const reconciliation = tally.reconciliation()
  const { unreadColumns } = reconciliation
  if (unreadColumns.length)
    warn(context, `These columns are not read as settings (--role): ${listed(unreadColumns.map(quoted))}`)
  return { items: [...items.values()].map(({ item }) => item), ...notesOf(context), aliases, reconciliation }
}
