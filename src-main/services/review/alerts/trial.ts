// A product's futures, played again with other deliveries. Remedies are tried here before they are advised.
import { dayNumber } from '../../../domain/calendar'
import { lastSaleableDay } from '../../../domain/position'
import { DayRun } from '../../../engine/days/day-run'
import { dayLot, type DayLot } from '../../../engine/days/timeline'
import type { ProductModel } from '../plan/product-model'

/** The open orders in the order of `product.orders`, and then today's order of `quantity`. */
export function deliveriesWith({ days: { timeline }, arrives }: ProductModel, quantity: number): DayLot[] {
  return [...timeline.orders, dayLot(timeline.firstOrderId, quantity, arrives, timeline.sellBy(arrives), false)]
}

/** The same delivery on another day. Without an expiry date of its own, it is as fresh then. */
export function movedTo({ days: { timeline } }: ProductModel, lot: DayLot, wanted: number): DayLot {
  const day = timeline.whenOpen(wanted)
  return dayLot(lot.id, lot.quantity, day, lot.ownDate ? lot.sellBy : timeline.sellBy(day), lot.ownDate)
}

export const resized = ({ id, due, sellBy, ownDate }: DayLot, quantity: number): DayLot =>
  dayLot(id, quantity, due, sellBy, ownDate)

/** One that no order stands for. It takes the number, and so the luck, of a later order, since no trial places any. */
export function extraDelivery(
  { days: { timeline } }: ProductModel,
  quantity: number,
  day: number,
  sellBy?: number,
): DayLot {
  const id = timeline.firstOrderId + Math.min(1, timeline.reviews.length - 1)
  return dayLot(id, quantity, day, sellBy ?? timeline.sellBy(day), sellBy !== undefined)
}

/** The held lots that do not count, as they would if they were released on that day. */
export function releasedOn(product: ProductModel, day: number): DayLot[] {
  const { held, scenario, resolved } = product
  return held.map(({ quantity, expires }) => {
    const sellBy = expires && lastSaleableDay(expires, scenario.demand.period, resolved.settings.minRemainingLife)
    return extraDelivery(product, quantity, day, sellBy ? dayNumber(sellBy) : undefined)
  })
}

function meanOver({ days, futures, options }: ProductModel, coming: DayLot[], play: (run: DayRun) => number): number {
  const run = new DayRun(days)
  let total = 0
  for (let i = 0; i < options.episodes; i++) {
    run.start(futures(i))
    run.shelf.coming = []
    for (const lot of coming) run.shelf.expect(resized(lot, lot.quantity))
    total += play(run)
  }
  return total / options.episodes
}

/** The demand that is expected to go unmet from day `from` to before `until`, if these deliveries come and no others. */
export function unmetWith(product: ProductModel, coming: DayLot[], from: number, until: number): number {
  return meanOver(product, coming, (run) => {
    run.playTo(from)
    run.shelf.clearFlows()
    run.playTo(Math.min(until, product.days.timeline.end))
    return run.shelf.lost
  })
}

/** The units of the stock and of these deliveries that are expected to expire, however late. */
export function expiringWith(product: ProductModel, coming: DayLot[]): number {
  const { edges, end } = product.days.timeline
  return meanOver(product, coming, (run) => {
    const { shelf } = run
    while (shelf.day < end && shelf.held.length + shelf.coming.length > 0) run.playTo(edges[run.period + 1])
    return shelf.expired
  })
}
