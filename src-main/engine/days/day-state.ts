import type { DayModel } from '../model/model'
import type { Lot, State } from '../model/state'
import type { Shelf } from './shelf'

/** A shelf on the day of a review, as a policy sees it. `period` numbers the review, and other periods are cycles. */
export class DayState implements State {
  period = 0
  drift = 0
  won?: ArrayLike<number>
  /** Only the projections in whole periods read this, and none of them runs where days count. */
  readonly due = []

  constructor(
    private readonly days: DayModel,
    readonly shelf: Shelf,
  ) {}

  get onHand(): number {
    return this.shelf.onHand
  }

  get position(): number {
    const { shelf } = this
    return shelf.onHand + shelf.dueBefore(this.nextArrival) - shelf.owed
  }

  get latestExpiry(): number {
    const { shelf, nextArrival } = this
    const youngest = [shelf.held.at(-1), shelf.coming.findLast(({ due }) => due < nextArrival)]
    return this.lastCycleOf(Math.max(youngest[0]?.sellBy ?? shelf.day, youngest[1]?.sellBy ?? shelf.day))
  }

  expiringBy(cycle: number): number {
    return this.shelf.held.reduce((units, lot) => units + (this.lastCycleOf(lot.sellBy) <= cycle ? lot.quantity : 0), 0)
  }

  eachLot(until: number, visit: (lot: Lot) => void): void {
    const { shelf, days } = this
    for (const lot of [...shelf.held, ...shelf.coming].sort((a, b) => a.sellBy - b.sellBy || 0)) {
      const due = shelf.held.includes(lot) ? -1 : days.cycles.indexOf(lot.due)
      if (due < until) visit({ quantity: lot.quantity, due, expiry: this.lastCycleOf(lot.sellBy), dated: lot.ownDate })
    }
  }

  private get nextArrival(): number {
    return this.days.timeline.arrivalOf(this.period + this.days.inCycles.orders.every)
  }

  /** The last cycle that a lot lasts through the greater part of. */
  private lastCycleOf(sellBy: number): number {
    const { cycles, timeline } = this.days
    if (sellBy >= timeline.end) return Infinity
    const cycle = cycles.indexOf(sellBy)
    return cycle - Number(2 * sellBy < cycles.edges[cycle] + cycles.edges[cycle + 1] - 2)
  }
}
