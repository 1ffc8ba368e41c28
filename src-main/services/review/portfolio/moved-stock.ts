// Transfers as each site sees them: less stock at the giver, and an open order at the taker.
import type { Lot, OpenOrder } from '../../../contract/import'
import type { MovedStock, Transfer } from '../../../contract/review-portfolio'
import type { ReviewCase } from '../case'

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

export function withMovedStock(planned: ReviewCase, moved?: MovedStock): ReviewCase {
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
