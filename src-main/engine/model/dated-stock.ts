import { usable, type Model } from './model'
import type { Lot, Stock } from './state'

interface Held extends Lot {
  /** Its place in `opening.stock`, or -1. */
  opening: number
  /** When it will come, once it is overdue. No policy may see this. */
  comes: number
}

/** Every lot is made here, so that all have one shape and the engine reads them fast. */
function lotOf(quantity: number, due: number, expiry: number, dated: boolean, opening: number): Held {
  return { quantity, due, expiry, dated, opening, comes: -1 }
}

const copyOf = ({ quantity, due, expiry, dated, opening }: Held): Held => lotOf(quantity, due, expiry, dated, opening)

/** Keeps `lots` by rising expiry; of equals, the one that was there first stays first. */
function insert(lots: Held[], lot: Held): void {
  let place = lots.length
  for (; place > 0 && lots[place - 1].expiry > lot.expiry; place--) lots[place] = lots[place - 1]
  lots[place] = lot
}

/** The stock of one episode as a list of lots, each with its own dates: for late deliveries and own expiries. */
export class DatedStock implements Stock {
  period = 0
  drift = 0
  onHand = 0
  fellDue = 0
  delivered = 0
  arrived = 0
  sold = 0
  expired = 0
  readonly due: Float64Array
  /** Units of each lot of `opening.stock` that have expired. */
  readonly openingExpired: Float64Array

  private held: Held[] = []
  private coming: Held[] = []
  private readonly opening: { held: Held[]; coming: Held[] } = { held: [], coming: [] }
  private readonly seen: Lot = { quantity: 0, due: -1, expiry: 0, dated: false }

  constructor(private readonly model: Model) {
    const { stock, orders } = model.scenario.opening
    this.due = new Float64Array(model.horizon + 1)
    this.openingExpired = new Float64Array(stock.length)
    stock.forEach(({ quantity, periodsLeft }, opening) => {
      const expiry = (periodsLeft ?? model.shelfLife) - 1
      if (quantity > 0) insert(this.opening.held, lotOf(quantity, -1, expiry, true, opening))
    })
    for (const { quantity, arrivesIn, periodsLeft } of orders)
      if (quantity > 0 && arrivesIn < model.horizon) this.expect(this.opening.coming, quantity, arrivesIn, periodsLeft)
    this.reset()
  }

  reset(): void {
    this.held = this.opening.held.map(copyOf)
    this.coming = this.opening.coming.map(copyOf)
    this.due.fill(0).set(this.model.openingDue)
    this.openingExpired.fill(0)
    this.period = this.drift = 0
    this.onHand = this.model.openingStock
  }

  get position(): number {
    return this.onHand + this.dueBefore(this.period + this.model.leadTime + this.model.orders.every)
  }

  get onOrder(): number {
    return this.dueBefore(Infinity)
  }

  get latestExpiry(): number {
    const until = this.period + this.model.leadTime + this.model.orders.every
    return Math.max(this.held.at(-1)?.expiry ?? 0, this.coming.findLast(({ due }) => due < until)?.expiry ?? 0)
  }

  get holdsOpeningStock(): boolean {
    return this.held.some(({ opening }) => opening >= 0)
  }

  /** Units of a lot of `opening.stock` that are still there. */
  leftOf(opening: number): number {
    return this.held.find((lot) => lot.opening === opening)?.quantity ?? 0
  }

  expiringBy(period: number): number {
    let units = 0
    for (const lot of this.held) if (lot.expiry <= period) units += lot.quantity
    return units
  }

  eachLot(until: number, visit: (lot: Lot) => void): void {
    const { held, coming, seen } = this
    for (let h = 0, c = 0; h < held.length || c < coming.length;) {
      const lot =
        c === coming.length || (h < held.length && held[h].expiry <= coming[c].expiry) ? held[h++] : coming[c++]
      if (lot.due >= until) continue
      seen.quantity = lot.quantity
      seen.due = lot.due
      seen.expiry = lot.expiry
      seen.dated = lot.dated
      visit(seen)
    }
  }

  receive(usableShare: number, late: number): void {
    this.fellDue = this.delivered = this.arrived = this.expired = 0
    this.takeIn(usableShare, late)
  }

  order(quantity: number, usableShare: number, late: number): void {
    const due = this.period + this.model.leadTime
    this.expect(this.coming, quantity, due)
    this.due[due] += quantity
    if (due === this.period) this.takeIn(usableShare, late)
  }

  serve(demand: number): void {
    let unserved = demand
    let kept = 0
    this.onHand = 0
    for (const lot of this.held) {
      const taken = Math.min(unserved, lot.quantity)
      unserved -= taken
      lot.quantity -= taken
      if (lot.expiry <= this.period) {
        this.expired += lot.quantity
        if (lot.opening >= 0) this.openingExpired[lot.opening] = lot.quantity
      } else if (lot.quantity > 0) {
        this.onHand += lot.quantity
        this.held[kept++] = lot
      }
    }
    while (this.held.length > kept) this.held.pop()
    this.sold = demand - unserved
    this.period++
  }

  private dueBefore(until: number): number {
    let units = 0
    for (const lot of this.coming) if (lot.due < until) units += lot.quantity
    return units
  }

  /** What is due together and expires together is one delivery, so its yield is rounded once. */
  private expect(coming: Held[], quantity: number, due: number, ownLife?: number | null): void {
    const expiry = due + (ownLife ?? this.model.shelfLife) - 1
    const dated = Boolean(ownLife)
    const twin = coming.find((lot) => lot.due === due && lot.expiry === expiry && lot.dated === dated)
    if (twin) twin.quantity += quantity
    else insert(coming, lotOf(quantity, due, expiry, dated, -1))
  }

  private takeIn(usableShare: number, late: number): void {
    const { period, model, coming } = this
    let kept = 0
    let next = 0
    for (const lot of coming) {
      if (lot.due === period && lot.comes < 0) {
        lot.comes = period + late
        this.fellDue += lot.quantity
      }
      if (lot.comes !== period) {
        coming[kept++] = lot
        if (lot.due <= period + 1) next += lot.quantity
        continue
      }
      this.delivered += lot.quantity
      lot.quantity = usable(model, lot.quantity, usableShare)
      lot.due = -1
      if (!lot.dated) lot.expiry = period + model.shelfLife - 1
      this.arrived += lot.quantity
      if (lot.expiry < period) this.expired += lot.quantity
      else {
        this.onHand += lot.quantity
        insert(this.held, lot)
      }
    }
    while (coming.length > kept) coming.pop()
    this.due[period + 1] = next
  }
}
