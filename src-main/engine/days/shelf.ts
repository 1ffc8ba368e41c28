import { dayLot, type DayLot, type Timeline } from './timeline'

/** The chance in deliveries. */
export interface Deliveries {
  /** The day on which a lot that has fallen due by `day` comes. */
  comesOn(lot: DayLot, day: number): number
  /** The units of it that are good, as it comes. */
  usable(lot: DayLot, day: number): number
}

/** A shortfall or a rest below this share is rounding error. */
const ROUNDING = 1e-9

const copyOf = ({ id, quantity, due, sellBy, ownDate }: DayLot): DayLot => dayLot(id, quantity, due, sellBy, ownDate)

/** Keeps `lots` by rising last day; of equals, the one that was there first stays first. */
function insert(lots: DayLot[], lot: DayLot): void {
  let place = lots.length
  for (; place > 0 && lots[place - 1].sellBy > lot.sellBy; place--) lots[place] = lots[place - 1]
  lots[place] = lot
}

/**
 * Stock that lives by the day. On each day deliveries come first, then any order is placed, then demand is served from
 * the lot that expires first, and last the lots end whose last day it is. Days on which only demand comes are served
 * together.
 */
export class Shelf {
  day = 0
  onHand = 0
  /** Backorders. They are served before all other demand, as soon as there is stock. */
  owed = 0
  /** Both by rising last day. */
  held: DayLot[] = []
  coming: DayLot[] = []
  /** Flows since `clearFlows`. */
  arrived = 0

  sold = 0
  lost = 0
  expired = 0
  /** The stock of each day, added up. */
  unitDays = 0
  /** Hears of each lot that ends with units left. */
  onExpiry?: (lot: DayLot) => void

  constructor(readonly timeline: Timeline) {}

  get onOrder(): number {
    return this.dueBefore(Infinity)
  }

  /** Starts afresh with copies of these lots. */
  fill(day: number, held: DayLot[], coming: DayLot[], owed: number): void {
    this.day = day
    this.owed = owed
    this.held = []
    this.coming = []
    this.onHand = 0
    this.clearFlows()
    for (const lot of held) this.shelve(copyOf(lot))
    for (const lot of coming) this.expect(copyOf(lot))
  }

  clearFlows(): void {
    this.arrived = this.sold = this.lost = this.expired = this.unitDays = 0
  }

  expect(lot: DayLot): void {
    if (lot.quantity > 0) insert(this.coming, lot)
  }

  dueBefore(day: number): number {
    let units = 0
    for (const lot of this.coming) if (lot.due < day) units += lot.quantity
    return units
  }

  endingBefore(day: number): number {
    return this.held.reduce((units, lot) => units + (lot.sellBy < day ? lot.quantity : 0), 0)
  }

  /** Takes in what comes today. */
  receive(deliveries: Deliveries): void {
    const { day, coming, timeline } = this
    let kept = 0
    for (const lot of coming) {
      if (lot.due <= day && Number.isNaN(lot.comes)) lot.comes = deliveries.comesOn(lot, day)
      if (!(lot.comes <= day)) {
        coming[kept++] = lot
        continue
      }
      lot.quantity = deliveries.usable(lot, day)
      if (!lot.ownDate && day > lot.due) lot.sellBy = timeline.sellBy(day)
      this.arrived += lot.quantity

      this.shelve(lot)
    }
    while (coming.length > kept) coming.pop()
    if (this.owed > 0) this.owed = this.issue(this.owed)
  }

  /** The next day on which a lot falls due, comes, or is no longer there. */
  nextChange(): number {
    let next = this.held.length ? this.held[0].sellBy + 1 : Infinity
    for (const { due, comes } of this.coming) next = Math.min(next, Number.isNaN(comes) ? due : comes)
    return next
  }

  /** Serves the demand of the days before `until`, which is no later than `nextChange`. Gives what is lost of it. */
  serve(until: number, demand: number): number {
    const { onHand, held } = this
    const lost = this.issue(demand)
    // Stock falls evenly, until the last day or until none is left.
    this.unitDays += (until - this.day) * (lost > 0 ? (onHand * onHand) / (2 * demand) : onHand - demand / 2)
    this.lost += lost
    this.day = until
    while (held.length && held[0].sellBy < until) {
      this.onHand -= held[0].quantity
      this.expire(held.shift()!)
    }
    if (!held.length) this.onHand = 0
    return lost
  }

  private shelve(lot: DayLot): void {
    if (lot.quantity <= 0) return
    if (lot.sellBy < this.day) return this.expire(lot)
    this.onHand += lot.quantity
    insert(this.held, lot)
  }

  private expire(lot: DayLot): void {
    this.expired += lot.quantity
    this.onExpiry?.(lot)
  }

  /** Gives what finds no stock. */
  private issue(demand: number): number {
    const { held } = this
    let unserved = demand
    while (held.length && held[0].quantity - unserved <= ROUNDING * demand) unserved -= held.shift()!.quantity
    this.onHand = 0
    if (held.length && unserved > 0) {
      held[0].quantity -= unserved
      unserved = 0
    }
    for (const lot of held) this.onHand += lot.quantity
    this.sold += demand - unserved
    return unserved > ROUNDING * demand ? unserved : 0
  }
}
