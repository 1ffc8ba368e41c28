import type { Lot, StockReading } from '../../contract/import'
import { textOf, type Sheet } from '../cells'
import { ask, at, warn, type Context } from '../context'
import { isNumeric } from '../values/numbers'
import { LOTS } from '../vocabulary/meanings'
import { isFree, isOtherDate, namesLoose, namesUnfreePart, STOCK_SHEET, STOCK_VOCABULARY } from '../vocabulary/stock'
import { wordsOf } from '../vocabulary/words'
import { amount, quoted } from '../wording'
import { candidatesFor, claim, findList, quantityColumn, unclaimed, type Column, type List } from './columns'
import { keepLatestCount } from './counts'
import { Entries, type Entry } from './entries'
import { Packs } from './packs'
import { productColumn, recordsOf } from './products'
import { Screen } from './screen'
import { tidy } from './tally'
import { cellAt, datesIn, holdsDates, numbersIn } from './values'
import { withheldLots } from './withheld'

/** Where no header names the expiry, another column of dates may hold it. */
function checkUnnamedDates(context: Context, list: List): void {
  const column = unclaimed(context, list).find(
    (each) => !isOtherDate(wordsOf(each.header)) && holdsDates(context, list.rows, each),
  )
  if (column) {
    const choices = { expires: 'the expiry dates', counted: 'when the stock was counted', ignore: 'something else' }
    throw ask(
      context,
      `No column is named like an expiry date. What are the dates under ${quoted(column.header)}?`,
      'roles',
      choices,
      column.header,
    )
  }
  warn(context, 'No column is named like an expiry date, so the lots have none. Name it with --role "HEADER=expires"')
}

/** A negative row is a correction of its own lot, where the list has that lot. */
function netNegatives(context: Context, entries: Entries, identity: (Column | undefined)[], quantity: Column): void {
  const keyOf = ({ row, item, site }: Entry): string =>
    [item, site, ...identity.map((column) => textOf(cellAt(context, row, column)))].join('\n')
  const positive = new Map<string, Entry[]>()
  if (entries.all.some((entry) => entry.quantity! < 0))
    for (const entry of entries.all)
      if (entry.quantity! > 0)
        (positive.get(keyOf(entry)) ?? positive.set(keyOf(entry), []).get(keyOf(entry))!).push(entry)
  entries.sift((entry) => {
    const place = (): string => at(context, entry.row, quantity.index)
    if (entry.quantity === null) {
      warn(context, 'Lots with a blank quantity are left out', place)
      return 'A blank quantity'
    }
    if (entry.quantity >= 0) return undefined
    const own = positive.get(keyOf(entry)) ?? []
    warn(
      context,
      own.length ? 'Negative quantities are taken off their lot' : 'Lots with a negative quantity are left out',
      `${amount(entry.quantity)} in ${place()}`,
    )
    for (const other of own) {
      const units = Math.min(other.quantity! * other.factor, -entry.quantity * entry.factor)
      other.quantity! -= units / other.factor
      entry.quantity += units / entry.factor
    }
    return own.length ? 'Taken off its lot' : 'A negative quantity'
  })
}

export function readStock(context: Context, sheets: Sheet[]): StockReading {
  const list = findList(context, sheets, STOCK_VOCABULARY, 'expires', STOCK_SHEET, 'Item, Lot, Expiry and Quantity')
  const packs = new Packs(context, list)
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
  const entries = new Entries(context, list, records, quantity, site)
  keepLatestCount(context, list, entries, [lot, expires])
  if (!expires) checkUnnamedDates(context, list)
  const isNet = isFree(wordsOf(quantity.header))
  entries.takeOff(quantity, () => false, isNet ? (): boolean => false : namesUnfreePart)
  const itemAt = new Map(records.map(({ row, item }) => [row, item]))
  entries.screen(
    new Screen(context, list, [...itemAt.keys()], LOTS, (row) => itemAt.get(row)!, { site, lot }),
    LOTS,
    packs,
  )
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
  netNegatives(context, entries, [lot, expires], quantity)

  const faults = new Map<number, Error>()
  const rows = [...itemAt.keys()]
  const dateAt = new Map(datesIn(context, rows, expires, 'last', faults).map((date, i) => [rows[i], date]))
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
  return { lots, ...(withheld.length && { withheld }), ...entries.reading(product) }
}
