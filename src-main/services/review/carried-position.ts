// A product's stock and open orders where no file of the review gives them. They are never carried silently: the
// record keeps their date, and data-alerts.ts asks about any that is not the review's own.
import type { Alert } from '../../contract/alerts'
import type { Lot, OpenOrder } from '../../contract/import'
import type { ProductRecord } from '../../contract/review-record'
import { addPeriods } from '../../domain/calendar'
import { pairOrders } from '../../domain/order-matching'
import { unitsIn } from '../../domain/review'
import { alertOf } from '../../presentation/review/alerts'
import { asFiled, dueAsCorrected } from './corrections'
import type { Known, ProjectProduct } from './known-products'
import { withMovedStock } from './portfolio/moved-stock'
import { demandUntil, lotsLeft, receiptsSince, type Dated } from './stock-movement'

export type Position = Pick<ProductRecord, 'lots' | 'withheld' | 'orders' | 'stockOn' | 'ordersOn'>

/** The last count, plus what was due since, less the demand since and what was sent to other sites. */
function estimatedStock(
  known: Known,
  dated: Dated,
  arrived: OpenOrder[],
  asOf: string,
): Pick<Position, 'lots' | 'withheld'> {
  const { lots, withheld, orders } = withMovedStock(
    { ...asFiled(known.record), orders: [] as OpenOrder[] },
    known.moved,
  )
  const received = [...arrived, ...orders.filter(({ due }) => due < asOf)]
  const released = withheld.filter(({ releasedOn }) => releasedOn !== undefined && releasedOn < asOf)
  const all: Lot[] = [
    ...lots,
    ...released.map(({ item, site, lot, quantity, expires }) => ({ item, site, lot, quantity, expires })),
    ...received.map(({ item, site, quantity, expires = null }) => ({ item, site, lot: '', quantity, expires })),
  ]
  const left = lotsLeft(
    all,
    asOf,
    (until) => demandUntil(known, dated, until).likely,
    ({ expires }) => expires && addPeriods(expires, 'day', 1),
  )
  return {
    lots: all.map((lot) => ({ ...lot, quantity: Math.round(left.get(lot)!) })).filter(({ quantity }) => quantity > 0),
    withheld: withheld.filter((lot) => !released.includes(lot)),
  }
}

/** `given` says whether the review's files speak of this product's stock, and of its orders. */
export function positionOf(
  product: ProjectProduct,
  dated: Dated,
  given: { stock: boolean; orders: boolean },
  asOf: string,
): Position {
  const { known, lots, withheld = [], orders } = product
  const position: Position = {
    lots,
    withheld,
    orders,
    stockOn: given.stock ? asOf : undefined,
    ordersOn: given.orders ? asOf : undefined,
  }
  if (!known || known.record.period !== dated.period) return position
  const old = asFiled(known.record)
  const later = known.asOf < asOf
  const due = later ? old.orders.filter((order) => dueAsCorrected(known.record, order) < asOf) : []
  if (!given.orders) {
    // What was due is taken to have come, unless the stock shows that it has not.
    const receipts = receiptsSince(known, { ...dated, ...position }, asOf)
    const arrived = receipts && receipts.most < unitsIn(due) / 2 ? [] : due
    position.orders = old.orders.filter((order) => !arrived.includes(order))
    position.ordersOn = old.ordersOn
  }
  if (given.stock || old.stockOn === undefined) return position
  const open = new Set(pairOrders(old.orders, position.orders, asOf).values())
  const stock = later
    ? estimatedStock(
        known,
        dated,
        due.filter((order) => !open.has(order)),
        asOf,
      )
    : old
  return { ...position, lots: stock.lots, withheld: stock.withheld, stockOn: old.stockOn }
}

/** A product that appears in a review without a stock file, where the others have an earlier count to go by. */
export const uncountedStock = ({ stockOn }: ProductRecord, hasCounts: boolean): Alert[] =>
  hasCounts && stockOn === undefined ? [alertOf('stockNeverCounted', {})] : []
