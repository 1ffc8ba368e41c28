import type { Delivery, OpenOrder, OrdersReading } from '../../contract/import'
import { textOf, type Sheet } from '../cells'
import { leaveOutSalesOrders, mergeReceipts, netReversals } from '../checks/order-lines'
import { answerFor, ask, at, givenRole, insist, refuse, warn, type Context } from '../context'
import { isNumeric, numberIn } from '../values/numbers'
import { countsUnits, isBareReference } from '../vocabulary/headers'
import { ORDERS } from '../vocabulary/meanings'
import {
  isOpenQuantity,
  isPartial,
  isShipped,
  namesCancelled,
  namesRevision,
  ORDER_SHEET,
  ORDER_VOCABULARY,
} from '../vocabulary/orders'
import { countsSingles } from '../vocabulary/units'
import { namesPercent, wordsOf } from '../vocabulary/words'
import { quoted } from '../wording'
import { candidatesFor, claim, findList, quantityColumn, unclaimed, type Column, type List } from './columns'
import { keepLatestCount } from './counts'
import { Entries } from './entries'
import type { Entry } from './entry'
import { dateColumns } from './order-columns'
import { Packs } from './packs'
import { productColumn, recordsOf } from './products'
import { Screen } from './screen'
import { tidy } from './tally'
import { areNoughtsAndOnes, cellAt, datesIn, distinctIn, numbersIn, sideDates } from './values'

/** An order that came in part, where no column says how much, is a question. */
function checkPartial(context: Context, list: List, row: number): void {
  for (const column of list.columns.filter(({ header }) => context.fields.get(header) === 'status')) {
    const value = textOf(cellAt(context, row, column))
    const key = `${column.header}: ${value}`
    if (!isPartial(wordsOf(value)) || isShipped(wordsOf(value)) || answerFor(context.options.values, key, value))
      continue
    const text = `The order in row ${row + 1} is ${quoted(value)}, and no column, such as "Open quantity", says how much is left. Is its whole quantity still to come?`
    insist(
      context,
      ask(context, text, 'values', { count: 'yes, count it', skip: 'no, leave it out' }, key),
      'All of it is counted.',
    )
  }
}

/** An order that stands in several revisions is what its last one says. */
function keepLastRevision(context: Context, list: List, entries: Entries, reference: Column): void {
  const column = unclaimed(context, list).find(({ header }) => namesRevision(wordsOf(header)))
  if (!column) return
  const keyOf = (entry: Entry): string => entries.keyOf(entry, [reference])
  const revisionOf = ({ row }: Entry): string => textOf(cellAt(context, row, column)).padStart(12, '0')
  const last = new Map(
    entries.all
      .toSorted((a, b) => revisionOf(a).localeCompare(revisionOf(b)))
      .map((entry) => [keyOf(entry), revisionOf(entry)]),
  )
  entries.sift((entry) => {
    if (revisionOf(entry) === last.get(keyOf(entry))) return undefined
    claim(context, column, 'status')
    warn(context, 'Earlier revisions of an order are left out', `row ${entry.row + 1}`)
    return 'An earlier revision'
  })
}

export function readOrders(context: Context, sheets: Sheet[]): OrdersReading {
  const list = findList(context, sheets, ORDER_VOCABULARY, 'due', ORDER_SHEET, 'Item, Quantity and Due date')
  const packs = new Packs(context, list)
  const [expires, site, supplier, reference] = (['expires', 'site', 'supplier', 'reference'] as const).map((role) =>
    claim(context, candidatesFor(context, list, ORDER_VOCABULARY, role)[0], role),
  )
  const { due, receivedOn, ordered } = dateColumns(context, list)
  const quantity = quantityColumn(context, list, ORDER_VOCABULARY, packs)
  const product = productColumn(context, list, ORDER_VOCABULARY)
  const named =
    reference ??
    claim(
      context,
      unclaimed(context, list).find(({ header }) => isBareReference(wordsOf(header))),
      'reference',
    )
  // "Received" over yes and no, or over noughts and ones beside larger orders, is a flag.
  const counts = (column: Column): boolean => {
    const values = distinctIn(context, list.rows, column, 20)
    return (
      values.some(isNumeric) &&
      (!areNoughtsAndOnes(values) || !values.includes('1') || countsUnits(wordsOf(column.header)))
    )
  }
  const [delivered] = candidatesFor(context, list, ORDER_VOCABULARY, 'received').filter(
    (column) => givenRole(context, column.header) || counts(column),
  )
  const isNet = isOpenQuantity(wordsOf(quantity.header)) && !(delivered && givenRole(context, delivered.header))
  const received = isNet ? undefined : claim(context, delivered, 'received')
  packs.measure(quantity)

  const records = recordsOf(context, list, product, quantity, due.length ? due : [ordered])
  const rows = records.map(({ row }) => row)
  const byRow = <Value>(values: Value[]): Map<number, Value> => new Map(values.map((value, i) => [rows[i], value]))
  const itemAt = byRow(records.map(({ item }) => item))
  const entries = new Entries(context, list, records, quantity, site, { product, details: [named, due[0] ?? ordered] })
  keepLatestCount(context, list, entries, [named, due[0]], true)
  if (named) keepLastRevision(context, list, entries, named)
  const everyEntry = entries.all
  entries.takeOff(quantity, isNet ? (): boolean => false : namesCancelled, () => false)
  entries.screen(new Screen(context, list, rows, ORDERS, (row) => itemAt.get(row)!), ORDERS, packs)
  if (!supplier) leaveOutSalesOrders(context, list, entries)
  if (!isNet && !received) entries.askUnknownParts(quantity)
  entries.settle()

  const faults = new Map<number, Error>()
  const isShare = !!received && namesPercent(wordsOf(received.header))
  const shares = (): number[] =>
    rows.map((row) => numberIn(textOf(cellAt(context, row, received)).replace(',', '.'), 'point') / 100 || 0)
  const arrived = byRow(isShare ? shares() : received ? numbersIn(context, rows, received, true, faults) : [])
  const dates = (column: Column | undefined, edge: 'first' | 'last'): Map<number, string | null> =>
    byRow(datesIn(context, rows, column, edge, faults))
  const [dueAt, expiresAt] = [dates(due[0], 'first'), dates(expires, 'last')]
  const cameAt = new Map(receivedOn.flatMap((column) => [...dates(column, 'first')].filter(([, date]) => date)))
  for (const column of due.slice(1)) {
    const undated = entries.all.filter(({ row }) => !dueAt.get(row))
    if (!undated.length) break
    const others = dates(column, 'first')
    for (const { row } of undated) dueAt.set(row, others.get(row)!)
    warn(
      context,
      `Where ${quoted(due[0].header)} is blank, ${quoted(claim(context, column, 'due')!.header)} is read as the due date`,
    )
  }
  const undatedRows = entries.all.filter(({ row }) => !dueAt.get(row)).map(({ row }) => row)
  const orderedAt = new Map(sideDates(context, undatedRows, ordered, 'first').map((date, i) => [undatedRows[i], date]))
  netReversals(context, entries, quantity, named ?? due[0])
  if (named)
    mergeReceipts(context, list, entries, { reference: named, due: due[0], isNet, hasReceipts: !!received }, arrived)
  const orders: OpenOrder[] = []
  const undated: NonNullable<OrdersReading['undated']> = []
  entries.sift((entry) => {
    const { row, item, site, quantity: count, factor, unit } = entry
    if (count === null) return undefined
    // What has come is counted in the unit of the order, unless its header says otherwise.
    const inSingles = received && packs.size && countsSingles(wordsOf(received.header))
    const taken =
      (arrived.get(row) ?? 0) *
      (isShare
        ? count * factor
        : packs.isConverted
          ? (inSingles ? 1 : packs.orderUnitOf(row)) * factor
          : inSingles
            ? factor / packs.sizeOf(row)
            : factor)
    const open = tidy(count * factor - taken)
    if (open <= 0) return count ? 'Received in full' : 'Nothing open'
    if (cameAt.get(row) && !isNet && !taken) {
      warn(context, 'Orders with a date of receipt are left out', `row ${row + 1}`)
      return 'Has a date of receipt'
    }
    if (faults.has(row)) throw faults.get(row)
    const date = dueAt.get(row)
    const placed = orderedAt.get(row)
    if (!date && !placed)
      throw refuse(
        context,
        `the open order in ${at(context, row, (due[0] ?? ordered).index)} has no due date. Give it one, or remove the row.`,
      )
    if (!isNet && !received) checkPartial(context, list, row)
    if (entries.isDroppedRepeat(row)) return 'Repeats an earlier row'
    const texts = {
      site,
      unit,
      expires: expiresAt.get(row),
      reference: textOf(cellAt(context, row, named)),
      supplier: textOf(cellAt(context, row, supplier)),
    }
    const order = { item, quantity: open, ...Object.fromEntries(Object.entries(texts).filter(([, text]) => text)) }
    if (date) orders.push({ ...order, due: date })
    else undated.push({ ...order, ordered: placed! })
    entries.tally.read(open)
    if (taken) entries.tally.leave('Already received', taken, 0)
    return undefined
  })
  const deliveries = everyEntry.flatMap(({ row, item, site }): Delivery[] =>
    cameAt.get(row) && dueAt.get(row)
      ? [{ item, ...(site && { site }), due: dueAt.get(row)!, received: cameAt.get(row)! }]
      : [],
  )
  if (!orders.length && !undated.length) warn(context, 'The list has no open orders')
  return {
    orders,
    ...(undated.length && { undated }),
    ...(deliveries.length && { deliveries }),
    ...entries.reading(product),
  }
}
