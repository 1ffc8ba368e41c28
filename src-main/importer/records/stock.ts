import { STOCK_TERMS, type Item, type Lot, type Role, type StockReading } from '../../contract/import'
import type { ItemSettings } from '../../contract/settings'
import { groupBy } from '../../domain/group-by'
import { sum } from '../../domain/statistics'
import { textOf, type Sheet } from '../cells'
import { owedByNegativeStock, shareRepeatedTotals } from '../checks/stock-rows'
import { about, ask, givenRole, insist, warn, type Context } from '../context'
import { DetailColumns, type Details } from '../items/details'
import { isNumeric } from '../values/numbers'
import { LOTS } from '../vocabulary/meanings'
import { detailOf } from '../vocabulary/settings'
import { isActive, namesProductStatus, stopIn } from '../vocabulary/status'
import { isFree, isOtherDate, namesLoose, namesUnfreePart, STOCK_SHEET, STOCK_VOCABULARY } from '../vocabulary/stock'
import { wordsOf } from '../vocabulary/words'
import { quoted } from '../wording'
import { candidatesFor, claim, findList, quantityColumn, unclaimed, withDatesOnly, type List } from './columns'
import { keepLatestCount } from './counts'
import { Entries } from './entries'
import { Packs } from './packs'
import { productColumn, recordsOf } from './products'
import { Screen } from './screen'
import { tidy } from './tally'
import { cellAt, datesIn, distinctIn, holdsDates, numbersIn, sideDates, type Column } from './values'
import { withheldLots } from './withheld'

/** Where no header names the expiry, another column of dates may hold it. */
function checkUnnamedDates(context: Context, list: List, hasManufacture: boolean): void {
  const column = unclaimed(context, list).find(
    (each) => !isOtherDate(wordsOf(each.header)) && holdsDates(context, list.rows, each),
  )
  if (column) {
    const choices = { expires: 'the expiry dates', counted: 'when the stock was counted', ignore: 'something else' }
    const question = ask(
      context,
      `No column is named like an expiry date. What are the dates under ${quoted(column.header)}?`,
      'roles',
      choices,
      column.header,
    )
    insist(context, question, 'The lots are taken to have none.')
  }
  if (!hasManufacture)
    warn(context, 'No column is named like an expiry date, so the lots have none. Name it with --role "HEADER=expires"')
}

/** Claims the columns beside the lots that speak of the product: what is on order or owed, its limits, and its life cycle. */
function termColumns(context: Context, list: List, rows: number[], isDatedByMaking: boolean): DetailColumns {
  // Beside an expiry date, a shelf life may be what is left of it.
  const isTerm = (role?: Role): boolean =>
    STOCK_TERMS.some((term) => term === role) || (isDatedByMaking && role === 'shelfLife')
  const isLifeCycle = (column: Column): boolean =>
    namesProductStatus(wordsOf(column.header)) &&
    distinctIn(context, rows, column, 30).every(
      (value) => isActive(wordsOf(value)) || stopIn(wordsOf(value)) === 'discontinued',
    )
  const own = list.columns.filter((column) => {
    const role = givenRole(context, column.header)
    return (
      context.fields.get(column.header) === 'ignore' &&
      (role ? isTerm(role) : isTerm(detailOf(column.header)) || isLifeCycle(column))
    )
  })
  const columns = new DetailColumns(context, own, rows, context.usualPeriod)
  for (const [header, role] of columns.roles) context.fields.set(header, role)
  return columns
}

/** A figure that stands on every row of a product is the product's, and is taken once. */
function termsOf(context: Context, columns: DetailColumns, entries: Entries): Item[] {
  if (!columns.roles.length) return []
  return [...groupBy(entries.all, (entry) => entries.keyOf(entry, [])).values()].map((own) => {
    const [{ item, site, unit }] = own
    const rows = about(context, item, () => own.map(({ row, factor }) => ({ ...columns.read(row), factor })))
    function total(figureOf: (details: Details) => number | undefined): number | undefined {
      const figures = rows.flatMap((each) => (figureOf(each) === undefined ? [] : [figureOf(each)! * each.factor]))
      return new Set(figures).size > 1 ? sum(figures) : figures[0]
    }
    const settings: ItemSettings = Object.assign({}, ...rows.map((each) => each.settings))
    for (const name of ['backorders', 'safetyStock', 'maxStock'] as const)
      if (name in settings) settings[name] = total((each) => each.settings[name])
    return { item, site, unit, settings, onOrder: total(({ onOrder }) => onOrder) }
  })
}

export function readStock(context: Context, sheets: Sheet[]): StockReading {
  const list = findList(context, sheets, STOCK_VOCABULARY, 'expires', STOCK_SHEET, 'Item, Lot, Expiry and Quantity')
  const packs = new Packs(context, list)
  const dated = withDatesOnly(context, list)
  const removals = candidatesFor(context, dated, STOCK_VOCABULARY, 'removal').map((column) =>
    claim(context, column, 'removal')!,
  )
  const [expires, lot, site, releasedOn] = (['expires', 'lot', 'site', 'releasedOn'] as const).map((role) =>
    claim(context, candidatesFor(context, list, STOCK_VOCABULARY, role)[0], role),
  )
  const quantity = quantityColumn(context, list, STOCK_VOCABULARY, packs)
  const product = productColumn(context, list, STOCK_VOCABULARY)
  packs.measure(quantity)
  const unread = context.options.column ? [] : candidatesFor(context, list, STOCK_VOCABULARY, 'quantity')
  for (const column of unread.filter((other) => list.rows.some((row) => isNumeric(cellAt(context, row, other))))) {
    warn(context, `${quoted(quantity.header)} is read as the quantity (--column), and not`, quoted(column.header))
  }
  // What is left of opened packs stands in a column of its own.
  const loose =
    packs.size &&
    claim(
      context,
      unclaimed(context, list).find(({ header }) => namesLoose(wordsOf(header))),
      'quantity',
    )
  const records = recordsOf(context, list, product, quantity, [lot, expires])
  const entries = new Entries(context, list, records, quantity, site, { product, details: [lot, expires] })
  const counted = keepLatestCount(context, list, entries, [lot, expires])
  const manufactured = claim(
    context,
    candidatesFor(context, dated, STOCK_VOCABULARY, 'manufactured')[0],
    'manufactured',
  )
  if (!expires && !removals.length) checkUnnamedDates(context, list, !!manufactured)
  const isNet = isFree(wordsOf(quantity.header))
  entries.takeOff(quantity, () => false, isNet ? (): boolean => false : namesUnfreePart)
  const itemAt = new Map(records.map(({ row, item }) => [row, item]))
  const ofProduct = termColumns(context, list, [...itemAt.keys()], !!manufactured && !expires)
  entries.screen(
    new Screen(context, list, [...itemAt.keys()], LOTS, (row) => itemAt.get(row)!, { site, lot }),
    LOTS,
    packs,
  )
  const terms = termsOf(context, ofProduct, entries)
  if (!isNet) entries.askUnknownParts(quantity)
  entries.settle()
  if (loose) {
    const singles = numbersIn(
      context,
      entries.all.map(({ row }) => row),
      loose,
      true,
    )
    entries.all.forEach(
      (entry, i) => singles[i] && (entry.quantity = (entry.quantity ?? 0) + singles[i] / entry.factor),
    )
  }
  if (lot) shareRepeatedTotals(context, entries)
  terms.push(...owedByNegativeStock(context, entries))
  entries.netNegatives((entry) => entries.keyOf(entry, [lot, expires]), quantity, 'lot')

  const faults = new Map<number, Error>()
  const rows = [...itemAt.keys()]
  const dateAt = new Map(datesIn(context, rows, expires, 'last', faults).map((date, i) => [rows[i], date]))
  for (const column of removals)
    sideDates(context, rows, column, 'last').forEach((date, i) => {
      if (!date || (dateAt.get(rows[i]) ?? '9') <= date) return
      dateAt.set(rows[i], date)
      warn(context, 'Lots are usable only until these dates, where they come before the expiry', quoted(column.header))
    })
  const undated = rows.filter((row) => !dateAt.get(row))
  const madeAt = new Map(sideDates(context, undated, manufactured, 'first').map((date, i) => [undated[i], date]))
  const lots: Lot[] = []
  entries.sift(({ row, item, site, quantity: count, factor, unit }) => {
    if (faults.has(row)) throw faults.get(row)
    if (entries.isDroppedRepeat(row)) return 'Repeats an earlier row'
    const units = tidy(count! * factor)
    lots.push({
      item,
      ...(site && { site }),
      lot: textOf(cellAt(context, row, lot)),
      quantity: units,
      expires: dateAt.get(row)!,
      ...(madeAt.get(row) && { manufactured: madeAt.get(row)! }),
      ...(unit && { unit }),
    })
    entries.tally.read(units)
    return undefined
  })
  const dates = new Set(lots.flatMap((each) => each.expires ?? []))
  if (dates.size > 2 && [...dates].every((date) => date.endsWith('-01')))
    warn(
      context,
      'Every expiry is on the first of a month, and is read so. If the packs give the month alone, they last to the end of it: write the dates like 05/2027',
    )
  if (!records.length) warn(context, 'The list has a header but no lots')
  const withheld = withheldLots(context, entries, { lot, releasedOn }, dateAt)
  return {
    lots,
    ...(withheld.length && { withheld }),
    ...(terms.length && { terms }),
    ...(counted.length && { counted }),
    ...entries.reading(product),
  }
}
