import { MEAN_DAYS } from '../../domain/calendar'
import { sum } from '../../domain/statistics'
import type { DayModel } from '../model/model'
import type { State } from '../model/state'
import type { OrderProjection } from '../projection/order-projection'
import { BLOCK } from '../projection/paths'
import { DayPaths, type Issued } from './day-paths'
import { mergedBins, type LatenessBin } from './lateness-bins'
import type { DayLot } from './timeline'

/**
 * Today's order is the one that is really placed, and is priced once, so it gets more paths than were asked for and
 * more days of lateness. The orders of later reviews are priced in every simulated future.
 */
const TODAY = { timesPaths: 4, bins: 12 }
const LATER = { timesPaths: 0.5, leastPaths: 128, bins: 4 }
const MOST_PATHS = 2 ** 15

/** What the order of one review has to serve, whatever the stock. */
interface Window {
  order: Issued
  /** The day on which the next order is due. */
  next: number
  /** `order.due`, `next`, and then each day on which a later order may be the first to come. */
  marks: number[]
  /** The chance of each of those last days. */
  chances: number[]
  /** The day after the order's life, if it comes as late as it may. */
  lifeEnds: number
  /** The least demand on any path from when it has surely come until `day`. That is put later as far as is needed. */
  sure: { day: number; sold: number }
}

const issued = ({ id, quantity, due, sellBy, ownDate }: DayLot, isHeld: boolean): Issued => ({
  id,
  quantity,
  due,
  sellBy,
  ownDate,
  isHeld,
})

/** The projection where days count. An order serves the days from its own arrival until a later order has come. */
export class DayProjection implements OrderProjection {
  stock = 0
  olderExpiry = 0
  readonly surelyLost = 0

  private today?: DayPaths
  private later?: DayPaths
  private paths!: DayPaths
  private readonly windows: Window[] = []
  private window!: Window
  private state!: State
  private lots: Issued[] = []
  private level = 1
  /** The order may expire before its days are over, while other lots last. Its place among them then matters. */
  private isOutlasted = false
  /** The backorders that are left to this order. */
  private owed = 0
  /** Means, without this order: the stock left when the next is due, and the demand that comes after this one's life. */
  private rest = 0
  private outlived = 0
  private wanted = 0
  private knowsLife = false

  constructor(
    private readonly days: DayModel,
    private readonly pathCount: number,
    private readonly seed: number,
    private readonly reach: number,
  ) {}

  project(state: State): void {
    const { leadTime, orders, view } = this.days.inCycles
    this.state = state
    this.enter(state)
    const { paths, window } = this
    const { order, next, marks, chances } = window
    const end = marks[marks.length - 1]
    this.lots = this.lotsBefore(end)
    this.level = view.level(state, 1, leadTime + orders.every)
    this.isOutlasted = order.sellBy + 1 < end && this.lots.some(({ sellBy }) => sellBy > order.sellBy)
    paths.issue(this.lots, order, marks, this.level)
    this.stock = this.rest = this.olderExpiry = this.outlived = this.wanted = 0
    for (let i = 0; i < this.lots.length; i++) {
      const { isHeld, due, sellBy } = this.lots[i]
      if (sellBy < order.due || (!isHeld && due >= next)) continue
      this.stock += paths.restOf(i, 0)
      this.rest += paths.restOf(i, 1)
      if (sellBy < next) this.olderExpiry += paths.restOf(i, 1)
    }
    for (let slot = 0; slot < chances.length; slot++) {
      const until = marks[slot + 2]
      const mayEnd = order.sellBy + 1 < until
      const all = mayEnd ? paths.demandLeft(slot, { due: order.due, sellBy: Infinity }, until, this.owed) : 0
      const wanted = paths.demandLeft(slot, order, until, this.owed)
      if (mayEnd) this.outlived += chances[slot] * (all - wanted)
      this.wanted += chances[slot] * wanted
    }
    this.knowsLife = false
  }

  shortage(quantity: number): number {
    if (this.isOutlasted) return this.shortageAmongLots(quantity)
    const { chances } = this.window
    let lost = this.outlived
    for (let slot = 0; slot < chances.length; slot++) lost += chances[slot] * this.paths.excess(slot, quantity, 1)
    return lost
  }

  /** The mean stock over the order's days, times their number in periods. It is taken to fall evenly. */
  held(quantity: number, shortage: number): number {
    const { order, next } = this.window
    const opening = this.stock + quantity * this.days.calendar.meanYield
    const periods =
      (Math.min(next, order.sellBy + 1) - order.due) / MEAN_DAYS[this.days.calendar.scenario.demand.period]
    return (periods * (opening + this.leftover(quantity, shortage))) / 2
  }

  leftover(quantity: number, shortage: number): number {
    const sold = this.wanted + this.outlived - shortage
    return this.rest + Math.max(0, quantity * this.days.calendar.meanYield - sold)
  }

  expiry(quantity: number): number {
    const { window, paths, state } = this
    const { order, lifeEnds } = window
    const { timeline, inCycles } = this.days
    if (quantity === 0 || order.sellBy >= timeline.end) return 0
    const slot = window.chances.length
    if (!this.knowsLife) {
      const level = inCycles.view.level(state, inCycles.leadTime, inCycles.shelfLife)
      const ahead = this.stock + state.shelf!.onOrder - state.shelf!.dueBefore(window.next)
      if (this.isSurelySold((ahead + quantity) / level)) return 0
      const lots = this.lotsBefore(lifeEnds)
      // A lot that outlasts this order is issued after it, and so takes demand only until the order comes.
      for (const lot of lots)
        if (lot.sellBy > order.sellBy) Object.assign(lot, { sellBy: order.due - 1, ownDate: true })
      paths.issue(lots, order, [order.due, lifeEnds], level)
      paths.demandLeft(slot, order, lifeEnds, this.owed)
      this.knowsLife = true
    }
    return paths.excess(slot, quantity, -1)
  }

  /** Whether every path sells these units within the order's life. Mostly that shows long before its end. */
  private isSurelySold(units: number): boolean {
    const { order, sure, next } = this.window
    const from = order.due + this.days.timeline.late.at(-1)!
    while (sure.sold < units && sure.day <= order.sellBy) {
      sure.day = Math.min(order.sellBy + 1, sure.day + Math.max(1, 3 * (next - order.due), (sure.day - from) >> 1))
      sure.sold = sure.day > from ? this.paths.leastDemand(from, sure.day) : 0
    }
    return units <= sure.sold
  }

  /** Issues all the lots again, with the order in its place by expiry. Otherwise it can simply take what they leave. */
  private shortageAmongLots(quantity: number): number {
    const { paths, owed } = this
    const { order, marks, chances } = this.window
    const lots = [...this.lots, { ...order, quantity: Math.max(0, quantity - owed) }].sort(
      (a, b) => a.sellBy - b.sellBy,
    )
    paths.issue(lots, order, marks, this.level)
    const endless = { due: order.due, sellBy: Infinity }
    const lost = chances.map((chance, slot) => chance * paths.demandLeft(slot, endless, marks[slot + 2], 0))
    return sum(lost) + Math.max(0, owed - quantity)
  }

  private enter({ period: review, shelf, won }: State): void {
    const { days, pathCount, seed, reach } = this
    const { timeline, inCycles } = days
    const pathsOf = (count: number, bins: number): DayPaths =>
      new DayPaths(days, Math.min(MOST_PATHS, BLOCK * Math.ceil(count / BLOCK)), bins, seed, reach)
    this.paths =
      review === 0
        ? (this.today ??= pathsOf(TODAY.timesPaths * pathCount, TODAY.bins))
        : (this.later ??= pathsOf(Math.max(LATER.leastPaths, LATER.timesPaths * pathCount), LATER.bins))
    const next = timeline.arrivalOf(review + inCycles.orders.every)
    this.paths.enter(review, shelf!.day, next, won)
    this.window = this.windows[review] ??= this.windowOf(review, next)
  }

  private windowOf(review: number, next: number): Window {
    const { timeline } = this.days
    const due = timeline.arrivalOf(review)
    const order = { id: -1 - review, quantity: 0, due, sellBy: timeline.sellBy(due), ownDate: false, isHeld: false }
    const latest = this.paths.latenessOf(order.id, due).at(-1)!.days
    const ends = this.firstOfLaterOrders(review)
    return {
      order,
      next,
      marks: [due, next, ...ends.map(({ days }) => next + days)],
      chances: ends.map(({ chance }) => chance),
      lifeEnds: Math.min(timeline.end, order.sellBy + latest + 1),
      sure: { day: due + latest, sold: 0 },
    }
  }

  /** By how many days after the next order is due a later order first comes. Those after the next may overtake it. */
  private firstOfLaterOrders(review: number): LatenessBin[] {
    const { timeline, inCycles } = this.days
    const { every } = inCycles.orders
    const next = timeline.arrivalOf(review + every)
    const comings: LatenessBin[][] = []
    let latest = timeline.end - next
    for (let k = review + every; k < timeline.arrivals.length && timeline.arrivals[k] - next < latest; k += every) {
      const due = timeline.arrivals[k]
      comings.push(this.paths.latenessOf(-1 - k, due).map(({ days, chance }) => ({ days: due + days - next, chance })))
      latest = Math.min(latest, comings.at(-1)!.at(-1)!.days)
    }
    const noneBy = (day: number): number =>
      comings.reduce(
        (none, bins) => none * sum(bins.map(({ days, chance }) => (days > day ? chance : 0))),
        Number(day < latest),
      )
    const possible = [...new Set([...comings.flat().map(({ days }) => Math.min(days, latest)), latest])].sort(
      (a, b) => a - b,
    )
    const bins = possible.map((days, i) => ({ days, chance: (i ? noneBy(possible[i - 1]) : 1) - noneBy(days) }))
    return mergedBins(bins, this.paths.bins)
  }

  /** What is on hand or due before `until`, by rising last day. Backorders take the first units that come. */
  private lotsBefore(until: number): Issued[] {
    const { held, coming, owed } = this.state.shelf!
    const lots: Issued[] = []
    for (let h = 0, c = 0; h < held.length || c < coming.length;) {
      if (c === coming.length || (h < held.length && held[h].sellBy <= coming[c].sellBy))
        lots.push(issued(held[h++], true))
      else if (coming[c++].due < until) lots.push(issued(coming[c - 1], false))
    }
    this.owed = owed
    if (owed === 0) return lots
    for (const lot of lots.filter(({ due }) => due <= this.window.order.due).sort((a, b) => a.due - b.due)) {
      const taken = Math.min(this.owed, lot.quantity)
      lot.quantity -= taken
      this.owed -= taken
    }
    return lots
  }
}
