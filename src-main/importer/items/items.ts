import type { Item, Readings } from '../../contract/import'
import { SETTING_NAMES, SETTINGS } from '../../contract/settings'
import { groupBy } from '../../domain/group-by'
import { filled, textOf, type Sheet } from '../cells'
import { auditColumns } from '../checks/columns'
import { about, givenRole, notesOf, refuse, warn, type Context } from '../context'
import { candidatesFor, claim, findList, unclaimed } from '../records/columns'
import { namesOf, productColumn } from '../records/products'
import { Tally } from '../records/tally'
import { cellAt } from '../records/values'
import { detailOf, ITEM_SHEET, ITEM_VOCABULARY, namesLeast, namesMost } from '../vocabulary/settings'
import { statusColumnOf } from '../vocabulary/status'
import { isTotal, wordsOf } from '../vocabulary/words'
import { DetailColumns } from './details'
import { offersOf, type ItemRow } from './offers'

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
  const identityOf = (row: number): Pick<Item, 'item' | 'site'> => ({
    item: textOf(cellAt(context, row, product)),
    site: textOf(cellAt(context, row, site)) || undefined,
  })
  const byProduct = groupBy(rows, (row) => JSON.stringify(identityOf(row)))
  // In a list with one row for each product, "Min qty" may as well be the least stock.
  const hasBreaks = (header: string): boolean =>
    byProduct.size < rows.length ||
    (namesLeast(wordsOf(header)) &&
      list.columns.some((other) => detailOf(other.header) === 'supplier') &&
      !list.columns.some((other) => namesMost(wordsOf(other.header))))
  const columns = new DetailColumns(
    context,
    list.columns.filter((column) => column !== product && column !== site),
    rows,
    context.usualPeriod,
    (detail, column) => detail !== 'breakFrom' || hasBreaks(column!.header),
  )
  for (const [header, role] of columns.roles) context.fields.set(header, role)
  const rates: Record<string, number> = {}
  const items = [...byProduct.values()].flatMap((own) => {
    const identity = identityOf(own[0])
    const read = about(context, identity.item, () =>
      own.map((row): ItemRow => {
        const { exchangeRate, breakFrom, ...details } = columns.read(row, !context.options.lenient)
        if (exchangeRate && details.currency) rates[details.currency] ??= exchangeRate
        return { row, breakFrom, item: { ...identity, ...details } }
      }),
    )
    const offers = offersOf(context, read)
    tally.read(0, offers.length)
    if (offers.length < own.length) tally.leave('Repeats a product', 0, own.length - offers.length)
    return offers
  })
  const headed = list.columns.map(
    ({ header }) => givenRole(context, header) ?? detailOf(header) ?? (statusColumnOf(wordsOf(header)) && 'status'),
  )
  const cleared = SETTING_NAMES.filter(
    (name) => SETTINGS[name].blankIsNone && headed.includes(name === 'priceBreaks' ? 'unitCost' : name),
  )
  const names = namesOf(context, list, product, rows)
  auditColumns(context, unclaimed(context, list), rows, identityOf)
  if (
    rows.length &&
    !columns.roles.length &&
    !names.descriptions &&
    !(context.options.provisional && context.doubts.size)
  )
    throw refuse(
      context,
      'no column is named like a setting, such as Lead time (days), Shelf life (months), MOQ or Unit cost. Name one with --role "HEADER=leadTime".',
    )
  return {
    items,
    ...(cleared.length && { cleared }),
    ...(Object.keys(rates).length && { rates }),
    ...notesOf(context),
    ...names,
    reconciliation: tally.reconciliation(),
  }
}
