// Which lines of an order file are orders that were seen, or decided on, before.
import type { OpenOrder } from '../contract/import'
import { dayNumber } from './calendar'
import { sum } from './statistics'

export type OrderLine = Pick<OpenOrder, 'reference' | 'due' | 'quantity'>

/** From the surest sign that two lines are one order to the weakest: its date may slip, or a part of it arrive. */
const SAME_ORDER: ((old: OrderLine, now: OrderLine, asOf: string) => boolean)[] = [
  (old, now) => old.reference === now.reference && old.due === now.due && old.quantity === now.quantity,
  (old, now) => old.reference !== undefined && old.reference === now.reference && old.due === now.due,
  (old, now) => old.reference !== undefined && old.reference === now.reference && old.quantity === now.quantity,
  (old, now) => old.reference !== undefined && old.reference === now.reference,
  (old, now) => !(old.reference && now.reference) && old.due === now.due,
  (old, now, asOf) => !(old.reference && now.reference) && old.due >= asOf && old.quantity === now.quantity,
]

/** Each of today's lines that was there `before`, with its line of then. */
export function pairOrders<Old extends OrderLine, Now extends OrderLine>(
  before: Old[],
  now: Now[],
  asOf: string,
): Map<Now, Old> {
  const [pairs, left] = [new Map<Now, Old>(), new Set(before)]
  for (const same of SAME_ORDER)
    for (const order of now) {
      const old = pairs.has(order) ? undefined : [...left].find((each) => same(each, order, asOf))
      if (old && left.delete(old)) pairs.set(order, old)
    }
  return pairs
}

export function unpaired<Now extends OrderLine>(before: OrderLine[], now: Now[], asOf: string): Now[] {
  const pairs = pairOrders(before, now, asOf)
  return now.filter((line) => !pairs.has(line))
}

/** The lines that are new since `before`, and what was added to the others. */
export function addedOrders(before: OrderLine[], now: OpenOrder[], asOf: string): OpenOrder[] {
  const pairs = pairOrders(before, now, asOf)
  return now
    .map((line) => ({ ...line, quantity: line.quantity - (pairs.get(line)?.quantity ?? 0) }))
    .filter(({ quantity }) => quantity > 0)
}

/** A buyer rounds an order, and a supplier moves its date. Past these, a line is no longer taken for it. */
const LIKE = { factor: 2, days: 60 }

/**
 * The new lines that are a decided order: one of its very quantity, or else the nearest one, or else several that make
 * it up together. With `exactly`, only the first will do.
 */
export function linesOf(decided: Omit<OrderLine, 'reference'>, added: OpenOrder[], exactly = false): OpenOrder[] {
  const daysOff = ({ due }: OpenOrder): number => Math.abs(dayNumber(due) - dayNumber(decided.due))
  const [same] = added.filter(({ quantity }) => quantity === decided.quantity).sort((a, b) => daysOff(a) - daysOff(b))
  if (same || exactly) return same ? [same] : []
  const near = added.filter((line) => daysOff(line) <= LIKE.days)
  const misfit = (lines: OpenOrder[]): number =>
    Math.abs(Math.log(sum(lines.map(({ quantity }) => quantity)) / decided.quantity))
  const [best] = [...near.map((line) => [line]), near].sort((a, b) => misfit(a) - misfit(b))
  return misfit(best) <= Math.log(LIKE.factor) ? best : []
}

/** A decided order, and the lines that may be it. */
export interface Claim extends Omit<OrderLine, 'reference'> {
  among: OpenOrder[]
}

/** Gives each line to one order at most: very quantities first, and of two that fit, to the one due nearer to it. */
export function shareLines(claims: Claim[]): OpenOrder[][] {
  const [shares, taken] = [claims.map((): OpenOrder[] => []), new Set<OpenOrder>()]
  for (const exactly of [true, false])
    for (;;) {
      const bids = claims.flatMap((claim, i) => {
        const lines = shares[i].length
          ? []
          : linesOf(
              claim,
              claim.among.filter((line) => !taken.has(line)),
              exactly,
            )
        return lines.length ? [{ i, lines, daysOff: Math.abs(dayNumber(lines[0].due) - dayNumber(claim.due)) }] : []
      })
      if (!bids.length) break
      const [{ i, lines }] = bids.sort((a, b) => a.daysOff - b.daysOff)
      shares[i] = lines
      for (const line of lines) taken.add(line)
    }
  return shares
}
