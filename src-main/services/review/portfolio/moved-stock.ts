// Transfers as each site sees them: less stock at the giver, and an open order at the taker.
import type { Lot, OpenOrder } from '../../../contract/import'
import type { Review } from '../../../contract/review'
import type { MovedStock, Transfer } from '../../../contract/review-portfolio'
import type { ReviewCase } from '../case'
import { isUnlisted } from './follow-transfers'

/** By the product's id. `underWay` have left their givers' stock already. */
export function movedStockOf(transfers: Transfer[], underWay: Transfer[]): Map<string, MovedStock> {
  const moved = new Map<string, MovedStock>()
  const of = (id: string): MovedStock => moved.get(id) ?? moved.set(id, { leaving: [], coming: [] }).get(id)!
  const leaving = transfers.filter(({ quantity, status }) => quantity > 0 && status !== 'shipped')
  for (const { giver, lot, expires, quantity, to } of leaving) of(giver).leaving.push({ lot, expires, quantity, to })
  for (const { taker, lot, expires, quantity, from, arrives } of [...underWay, ...leaving])
    of(taker).coming.push({ lot, expires, quantity, from, arrives })
  return moved
}

/** The same for a finished review, without the transfers that were only proposed. */
export function decidedMoves({ transfers, followedTransfers, products, asOf }: Review): Map<string, MovedStock> {
  const decided = transfers.filter(({ status }) => status !== 'proposed')
  const records = new Map(products.map(({ record }) => [record.id, record]))
  const shipped = [...followedTransfers, ...decided.filter(({ status }) => status === 'shipped')]
  return movedStockOf(
    decided,
    shipped.filter((transfer) => isUnlisted(transfer, records, asOf)),
  )
}

export function withMovedStock<Position extends Pick<ReviewCase, 'name' | 'site' | 'lots' | 'orders'>>(
  planned: Position,
  moved?: MovedStock,
): Position {
  if (!moved) return planned
  const lots = planned.lots.map((lot): Lot => ({ ...lot }))
  for (const { lot, expires, quantity } of moved.leaving) {
    let left = quantity
    for (const row of lots.filter((each) => each.lot === lot && each.expires === expires && each.quantity > 0)) {
      const taken = Math.min(left, row.quantity)
      row.quantity -= taken
      left -= taken
    }
  }
  const coming = moved.coming.map(({ quantity, arrives, expires, from }): OpenOrder => ({
    item: planned.name,
    site: planned.site,
    quantity,
    due: arrives,
    expires: expires ?? undefined,
    reference: `transfer from ${from}`,
    isTransfer: true,
  }))
  return { ...planned, lots, orders: [...planned.orders, ...coming] }
}
