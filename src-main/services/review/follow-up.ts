// Follows each decided order to placed, received or missing, from order lines, new lots and the stock balance.
import type { OpenOrder } from '../../contract/import'
import type { CorrectionOf, FollowedOrder } from '../../contract/review-cycle'
import type { Decision } from '../../contract/review-decision'
import type { ProductRecord } from '../../contract/review-record'
import { addPeriods, periodIndex } from '../../domain/calendar'
import { linesPlaced } from '../../domain/decision'
import { addedOrders, pairOrders, shareLines, unpaired } from '../../domain/order-matching'
import { unitsIn } from '../../domain/review'
import { asFiled } from './corrections'
import type { Known } from './known-products'
import { demandUntil, receiptsSince, type Range } from './stock-movement'

/** A product as the review before left it, with what was decided there. */
export interface Before extends Known {
  decision?: Decision
}

/** A delivery may come this many days before it is due. */
const EARLY_DAYS = 14
/** With more orders than this beside it, some choice of them adds up to anything. */
const MOST_RIVALS = 4
/** An order that no file has shown is given up this long after it was due. */
const GIVEN_UP_DAYS = 90

function isPending({ status, answer, doubt, due }: FollowedOrder, asOf: string): boolean {
  if (status === 'placed' || doubt === 'olderOrderFile') return true
  const open = answer ? answer === 'placed' : doubt === 'noOrderFile'
  return open && addPeriods(due, 'day', GIVEN_UP_DAYS) >= asOf
}

function pendingOrders({ asOf: decidedOn, record, product, decision }: Before, asOf: string): FollowedOrder[] {
  const earlier = record.followed.filter((order) => isPending(order, asOf))
  if (!decision?.quantity || !product) return earlier
  const due = product.plan?.arrives ?? decision.saw.arrives ?? decidedOn
  const lines = linesPlaced(decision, product)
  return [...earlier, { decidedOn, quantity: decision.quantity, due, status: 'unknown', notReceived: true, lines }]
}

/**
 * Whether an order that is not open has come. `others` are the units of other orders that may have come too, and `sure`
 * those of them that are taken to have. Half of an order counts as the order.
 */
function hasCome(units: number, receipts: Range | undefined, others: number, sure: number): boolean | undefined {
  if (!receipts) return undefined
  if (receipts.least - others >= units / 2) return true
  return receipts.most - sure < units / 2 ? false : undefined
}

/**
 * The same, where orders come whole: of all the choices among this order and the `others`, those that add up to the
 * receipts either all hold it or all lack it. Where the demand `isKnown`, the upper bound is the stock balance, and is tried first.
 */
function hasComeWhole(
  units: number,
  receipts: Range | undefined,
  others: number[],
  isKnown: boolean,
): boolean | undefined {
  if (!receipts || others.length > MOST_RIVALS) return undefined
  const without = others.reduce((sums, other) => [...sums, ...sums.map((total) => total + other)], [0])
  for (const least of isKnown ? [receipts.most, receipts.least] : [receipts.least]) {
    const fits = (total: number): boolean => total >= least - 0.5 && total <= receipts.most + 0.5
    const [lacking, holding] = [without.some(fits), without.some((total) => fits(total + units))]
    if (lacking || holding) return lacking === holding ? undefined : holding
  }
  return undefined
}

function trace(before: Before, record: ProductRecord, asOf: string, today?: Decision): FollowedOrder[] {
  const pending = pendingOrders(before, asOf)
  if (!pending.length) return []
  const old = asFiled(before.record)
  const listed = record.ordersOn === asOf
  const soon = addPeriods(asOf, 'day', EARLY_DAYS)
  const receipts = receiptsSince({ ...before, record: old }, record, asOf)
  const demand = demandUntil(before, record, asOf)

  // First, the lines that each has in today's order file.
  const open = new Map(pending.map((order) => [order, [...pairOrders(order.lines, record.orders, asOf).keys()]]))
  const wasListed = pairOrders(old.orders, record.orders, asOf)
  const seen = [...old.orders, ...[...open.values()].flat().filter((line) => !wasListed.has(line))]
  const fresh = listed ? addedOrders(seen, record.orders, asOf) : []
  const sought = pending.filter((each) => !each.lines.length)
  const claims = sought.map(({ quantity, due }) => ({ quantity, due, among: fresh }))
  // In a rerun, a line may be the order that was decided today.
  if (today?.quantity && today.saw.orders)
    claims.push({ quantity: today.quantity, due: today.saw.arrives!, among: unpaired(today.saw.orders, fresh, asOf) })
  const shares = shareLines(claims)
  sought.forEach((order, i) => open.set(order, shares[i]))
  const added = fresh.filter((line) => !shares.flat().includes(line))

  // Then the receipts, which the orders that are no longer open have to share.
  const still = new Map([...wasListed].map(([now, was]) => [was, now.quantity]))
  const closed = old.orders.map((line): OpenOrder => ({
    ...line,
    quantity: Math.max(0, line.quantity - (still.get(line) ?? 0)),
  }))
  const unseen = pending.filter((each) => !each.lines.length && !open.get(each)!.length && each.due <= soon)

  return pending.map((order): FollowedOrder => {
    const { decidedOn, quantity, due, lines } = order
    const base = { decidedOn, quantity, due, lines }
    const found = open.get(order)!
    if (found.length)
      return listed
        ? { ...base, status: 'placed', lines: found }
        : { ...base, status: 'unknown', doubt: 'olderOrderFile' }
    const own = pairOrders(lines, closed, before.asOf)
    const others = closed.filter((line) => !own.has(line))
    const rivals = [...others, ...unseen.filter((each) => each !== order), ...(before.moved?.coming ?? [])].filter(
      (each) => each.quantity > 0,
    )
    // Of two orders that both left the file, either may be the one that came.
    const sure = lines.length || !listed ? 0 : unitsIn(others.filter((line) => line.due < asOf))
    const isDue = lines.length ? lines.some((line) => line.due <= soon) : due <= soon
    const units = lines.length ? unitsIn(lines) : quantity
    const come =
      hasCome(units, receipts, unitsIn(rivals), sure) ??
      hasComeWhole(
        units,
        receipts,
        rivals.map((each) => each.quantity),
        demand.least === demand.most,
      )
    if (come && (isDue || lines.length)) return { ...base, status: 'received' }
    // It may have come before the last review, unless that review saw it open or knew better.
    const wasOut = lines.length ? own.size > 0 : order.notReceived === true
    const notReceived = wasOut && (come === false || (!isDue && !come && !lines.length))
    if (!listed) return { ...base, status: 'unknown', doubt: 'noOrderFile', notReceived }
    if (!notReceived) return { ...base, status: 'unknown', doubt: receipts ? 'unclearReceipts' : 'noStockCount' }
    if (!lines.length && unitsIn(added) >= quantity / 2)
      return { ...base, status: 'unknown', doubt: 'otherOrders', notReceived }
    return { ...base, status: 'missing', notReceived }
  })
}

/** An answer holds in its own review, and later for as long as the files cannot tell. */
function answerTo(
  order: FollowedOrder,
  { corrections }: ProductRecord,
  asOf: string,
): CorrectionOf<'decided'> | undefined {
  return corrections.find(
    (each): each is CorrectionOf<'decided'> =>
      each.kind === 'decided' &&
      each.decidedOn === order.decidedOn &&
      (each.on === asOf
        ? order.status === 'unknown' || order.status === 'missing'
        : order.status === 'unknown' && order.notReceived === true),
  )
}

/** An order starts its interval unless it is missing, or is overdue with nothing to show that it was ever placed. */
function startsInterval({ status, answer, notReceived, due, lines }: FollowedOrder, asOf: string): boolean {
  if ((answer ?? status) !== 'unknown') return (answer ?? status) !== 'missing'
  return lines.length > 0 || !notReceived || due >= asOf
}

/** The record with its followed orders. One that the analyst says is on its way joins the open orders. */
export function withFollowUp(
  record: ProductRecord,
  before: Before | undefined,
  asOf: string,
  today?: Decision,
): ProductRecord {
  if (!before) return record
  const { item, site, start, period } = record
  const traced = trace(before, asFiled(record), asOf, today)
  const answers = traced.map((order) => answerTo(order, record, asOf))
  const followed = traced.map((order, i) => ({ ...order, answer: answers[i]?.now }))
  const told = followed
    .filter(({ answer }) => answer === 'placed')
    .map(({ quantity, due }) => ({ item, site, quantity, due }))
  const periodOf = ({ decidedOn }: FollowedOrder): string =>
    addPeriods(start, period, periodIndex(start, period, decidedOn))
  const { lastOrdered } = before.record
  const ordered = [
    ...(lastOrdered && !followed.some((order) => periodOf(order) === lastOrdered) ? [lastOrdered] : []),
    ...followed.filter((order) => startsInterval(order, asOf)).map(periodOf),
  ]
  return {
    ...record,
    followed,
    orders: [...record.orders, ...told],
    corrections: record.corrections.filter((each) => each.kind !== 'decided' || answers.includes(each)),
    lastOrdered: ordered.sort().at(-1),
  }
}
