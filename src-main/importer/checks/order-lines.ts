// Rows of an order file that are no orders of their own: further receipts, reversals, and customers' orders.
import { groupBy } from '../../domain/group-by'
import { quoted } from '../../domain/quoting'
import { sum } from '../../domain/statistics'
import { textOf } from '../cells'
import { settle, warn, type Context } from '../context'
import { unclaimed, type List } from '../records/columns'
import { Entries } from '../records/entries'
import type { Entry } from '../records/entry'
import { cellAt, type Column } from '../records/values'
import { namesBuyer, namesOrderLine, namesReceiptDetail } from '../vocabulary/orders'
import { wordsOf, type Test } from '../vocabulary/words'

/** A negative row takes back a part of its own order. Where it has none, it may be a return to the supplier. */
export function netReversals(context: Context, entries: Entries, quantity: Column, identity?: Column): void {
  const keyOf = (entry: Entry): string => entries.keyOf(entry, [identity])
  const open = entries.all.filter((entry) => entry.quantity! > 0)
  const [keys, items] = [new Set(open.map(keyOf)), new Set(open.map(({ item }) => item))]
  const check = {
    key: 'Negative lines reverse orders',
    text: 'A line with a negative quantity belongs to no open order. Does it take back a part of the others?',
    yes: "take it off the product's orders",
    no: 'leave it out',
  }
  const strays = entries.all.filter((entry) => entry.quantity! < 0 && !keys.has(keyOf(entry)) && items.has(entry.item))
  const pooled = new Set(strays.filter((entry) => settle(context, check, false, entry)).map(({ item }) => item))
  entries.netNegatives((entry) => (pooled.has(entry.item) ? entries.keyOf(entry, []) : keyOf(entry)), quantity, 'order')
}

/** A list that names customers and no supplier may hold what is to go out, and not what is to come. */
export function leaveOutSalesOrders(context: Context, list: List, entries: Entries): void {
  const customer = unclaimed(context, list).find(({ header }) => namesBuyer(wordsOf(header)))
  if (!customer) return
  const check = {
    key: `Orders with ${customer.header} are sales`,
    text: `The orders name a ${quoted(customer.header)}, and no supplier. Are they customers' orders?`,
    yes: 'leave them out',
    no: 'count them as coming in',
  }
  entries.sift((entry) =>
    cellAt(context, entry.row, customer) !== undefined && settle(context, check, false, entry)
      ? "A customer's order"
      : undefined,
  )
}

interface LineColumns {
  reference: Column
  due?: Column
  /** The quantity is what is still open. */
  isNet: boolean
  /** A column says how much has come. */
  hasReceipts: boolean
}

/** Makes one row of an order line that is repeated for each receipt, and adds the receipts up in `arrived`. */
export function mergeReceipts(
  context: Context,
  list: List,
  entries: Entries,
  { reference, due, isNet, hasReceipts }: LineColumns,
  arrived: Map<number, number | null>,
): void {
  const named = (test: Test): Column[] =>
    list.columns.filter(({ header }) => test(wordsOf(header)) && context.fields.get(header) !== 'product')
  const [line] = named(namesOrderLine)
  const receipts = [
    ...named(namesReceiptDetail),
    ...list.columns.filter(({ header }) => context.fields.get(header) === 'receivedOn'),
  ].filter((column) => column !== due)
  if (!hasReceipts && !receipts.length) return
  const repeats = new Set<Entry>()
  const lineOf = (entry: Entry): string =>
    `${entries.keyOf(entry, [reference, line, due])}\n${isNet ? '' : entry.quantity}`
  for (const rows of groupBy(
    entries.all.filter(({ row }) => cellAt(context, row, reference) !== undefined),
    lineOf,
  ).values()) {
    if (rows.length < 2) continue
    const parts = rows.map(({ row }) => arrived.get(row) ?? 0)
    const haveReceipts = receipts.some(
      (column) =>
        rows.every(({ row }) => cellAt(context, row, column) !== undefined) &&
        new Set(rows.map(({ row }) => textOf(cellAt(context, row, column)))).size === rows.length,
    )
    if (!haveReceipts && !parts.every(Boolean)) continue
    const [first] = rows
    const check = {
      key: 'Lines repeat for each receipt',
      text: 'An order line stands in several rows, each with a receipt. Is it one line, repeated for each receipt?',
      yes: 'count it once',
      no: 'count every row',
    }
    if (!((haveReceipts && (line || !isNet)) || settle(context, check, true, first))) continue
    // Receipts that add up to more than the order are running totals.
    arrived.set(first.row, sum(parts) > 1.1 * first.quantity! ? Math.max(...parts) : sum(parts))
    if (isNet) first.quantity = Math.min(...rows.map(({ quantity }) => quantity!))
    for (const entry of rows.slice(1)) repeats.add(entry)
  }
  entries.sift((entry) => {
    if (!repeats.has(entry)) return undefined
    warn(context, 'An order line that is repeated for each receipt is counted once', `row ${entry.row + 1}`)
    return 'A further receipt of its line'
  })
}
