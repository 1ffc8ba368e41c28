import binary from '../kernels/built/days'
import { allocate, instantiate, type Allocation } from '../kernels/memory'
import type { DayModel } from '../model/model'
import { Random } from '../model/random'
import { needsRounding, stratifiedShares } from '../projection/paths'
import { DemandPaths, Deviations } from './demand-paths'
import { ExtraPaths, outcomesOn } from './extra-paths'
import { latenessBins, type LatenessBin } from './lateness-bins'
import { PathScores } from './path-scores'
import type { DayLot } from './timeline'

/** See assembly/days.ts for the arguments, and for the layout of cuts and lots. */
type Kernels = Record<'issue' | 'demandLeft' | 'excess', (...addressesAndSizes: number[]) => number>
const LOT_WORDS = 8
/** Stands for a day that no run reaches. */
const NEVER = 1e7

/** What all the states of one review share. Rows are given by their address. */
interface Review {
  day: number
  demand: DemandPaths
  /** The same with the extras, by what is known of them. */
  withExtras: Map<string, ExtraPaths>

  /** By `id` of the lot, or −1 − review for an order that is not yet placed. */
  lateness: Map<number, LatenessBin[]>
  rows: { weights?: number; demand: Map<number, number>; late: Map<number, number> }
}

/** A lot as the kernel gets it: it may be cut short, and backorders may have taken some of it. */
export interface Issued extends Pick<DayLot, 'id' | 'quantity' | 'due' | 'sellBy' | 'ownDate'> {
  isHeld: boolean
}

/** A set of sample paths in the kernel's memory, and the kernel's calls on it. Days are the timeline's. */
export class DayPaths {
  private readonly deviations: Deviations
  private readonly reviews: Review[] = []
  private readonly rounds: number
  private review!: Review
  private extras?: ExtraPaths
  private weights = 0
  private allocation!: Allocation<'scratch' | 'cuts' | 'lots' | 'rows' | 'wanted' | 'ones' | 'zeros'>
  private kernels!: Kernels
  private cutWords!: Uint32Array
  private lotWords!: Uint32Array
  private readonly room = { cuts: 0, lots: 0, rows: 0 }
  private usedRows = 0
  private yieldRows = new Map<number, number>()
  private readonly cuts: number[] = []
  /** The rows of the review's own order. */
  private orderLate = 0
  private orderYields = 0

  /** `bins` is the most days of lateness that are told apart. Paths are pushed up to `reach` deviations into the tail. */
  constructor(
    private readonly days: DayModel,
    private readonly count: number,
    readonly bins: number,
    private readonly seed: number,
    reach: number,
  ) {
    this.deviations = new Deviations(days, PathScores.shared(count, seed), reach)
    this.rounds = Number(needsRounding(days.inCycles))
  }

  /** Turns to a review, whose order has to cover the days before `until`. */
  enter(index: number, day: number, until: number, won?: ArrayLike<number>): void {
    this.review = this.reviews[index] ??= {
      day,
      demand: new DemandPaths(this.days, this.deviations, day, until),
      withExtras: new Map(),
      lateness: new Map(),
      rows: { demand: new Map(), late: new Map() },
    }
    const { extras } = this.days.demand
    if (!extras.length) return
    const { withExtras, demand } = this.review
    const outcomes = outcomesOn(day, extras, won).map((outcome, i) => (extras[i].until > day ? outcome : 0))
    const key = outcomes.join()
    if (!withExtras.has(key)) withExtras.set(key, new ExtraPaths(demand, day, extras, outcomes, this.seed))
    this.extras = withExtras.get(key)
  }

  latenessOf(id: number, due: number): LatenessBin[] {
    const { lateness, day } = this.review
    if (this.days.timeline.isTransfer(id)) return [{ days: 0, chance: 1 }]
    let bins = lateness.get(id)
    // An order without a lead time is placed after the day's deliveries, and can still come that day.
    if (!bins) lateness.set(id, (bins = latenessBins(this.days.timeline, due, id < 0 ? day - 1 : day, this.bins)))
    return bins
  }

  /** The least demand on any path between two days. */
  leastDemand(from: number, to: number): number {
    return this.review.demand.least(from, to)
  }

  /**
   * Issues the lots, which come by rising last day, on the days before the last of `marks`. `order` is the review's own,
   * which is issued after them by `demandLeft`. The first mark is its due day, and the second that of the next order.
   */
  issue(lots: Issued[], order: Issued, marks: number[], level: number): void {
    const { cuts, review } = this
    this.cutAt(lots, order, marks)
    this.makeRoom(cuts.length, lots.length)
    const { arrays, at } = this.allocation
    const extras = this.extras?.addsBefore(cuts[cuts.length - 1]) ? this.extras : undefined
    for (let i = 0; i < cuts.length; i++) {
      arrays.cuts[2 * i] = cuts[i] - review.day
      this.cutWords[2 * i + 1] = extras
        ? this.newRow((row) => extras.write(cuts[i], level, row))
        : (review.rows.demand.get(cuts[i]) ?? this.demandRow(cuts[i]))
    }
    for (let i = 0; i < lots.length; i++) {
      const lot = lots[i]
      const late = lot.isHeld ? 0 : this.lateRow(lot)
      arrays.lots[LOT_WORDS * i] = lot.quantity
      arrays.lots[LOT_WORDS * i + 1] = lot.isHeld ? 0 : lot.due - review.day
      arrays.lots[LOT_WORDS * i + 2] = Math.min(NEVER, lot.sellBy - review.day)
      arrays.lots[LOT_WORDS * i + 3] = late && !lot.ownDate ? 1 : 0
      this.lotWords[LOT_WORDS * i + 4] = late
      this.lotWords[LOT_WORDS * i + 5] = lot.isHeld ? 0 : this.yieldRow(lot)
    }
    this.orderLate = this.lateRow(order) || at.zeros
    this.orderYields = this.yieldRow(order) || at.ones
    this.weights = extras
      ? this.newRow((row) => row.set(extras.weights))
      : (review.rows.weights ??= this.newRow((row) => row.set(review.demand.weights)))
    const [arrival, next] = [marks[0] - review.day, marks[1] - review.day]
    const steps = cuts.length - 1
    this.kernels.issue(
      at.scratch,
      this.count,
      at.cuts,
      steps,
      extras ? 1 : level,
      at.lots,
      lots.length,
      this.rounds,
      this.weights,
      arrival,
      next,
    )
  }

  /** After `issue`: the mean rest of a lot at the first or the second mark. */
  restOf(lot: number, mark: 0 | 1): number {
    return this.allocation.arrays.lots[LOT_WORDS * lot + 6 + mark]
  }

  /** After `issue`: keeps in `slot` the demand before a mark that is left to the order, and gives its mean. */
  demandLeft(slot: number, { due, sellBy }: Pick<Issued, 'due' | 'sellBy'>, until: number, owed: number): number {
    const { at } = this.allocation
    const { day } = this.review
    const last = Math.min(NEVER, sellBy - day)
    const out = at.wanted + 4 * this.count * slot
    return this.kernels.demandLeft(
      at.scratch,
      this.count,
      at.cuts,
      until - day,
      due - day,
      last,
      this.orderLate,
      owed,
      this.weights,
      out,
    )
  }

  /** The mean of what `quantity` leaves short of a slot's demand, or with a `sign` of −1 leaves unsold. */
  excess(slot: number, quantity: number, sign: 1 | -1): number {
    const wanted = this.allocation.at.wanted + 4 * this.count * slot
    return this.kernels.excess(wanted, this.count, quantity, sign, this.orderYields, this.rounds, this.weights)
  }

  private cutAt(lots: Issued[], order: Issued, marks: number[]): void {
    const { cuts } = this
    const { day } = this.review
    const end = marks[marks.length - 1]
    const add = (cut: number): void => {
      if (cut <= day || cut > end) return
      let place = cuts.length
      while (cuts[place - 1] > cut) place--
      if (cuts[place - 1] === cut) return
      for (let i = cuts.length; i > place; i--) cuts[i] = cuts[i - 1]
      cuts[place] = cut
    }
    // Setting the length instead would give up the array's room, at every review of every future.
    while (cuts.length > 1) cuts.pop()
    cuts[0] = day
    for (let i = 0; i <= lots.length; i++) {
      const lot = i < lots.length ? lots[i] : order
      if (lot.isHeld || lot.ownDate) add(lot.sellBy + 1)
      if (lot.isHeld) continue
      for (const { days } of this.latenessOf(lot.id, lot.due)) {
        add(lot.due + days)
        if (!lot.ownDate) add(lot.sellBy + days + 1)
      }
    }
    for (const mark of marks) add(mark)
  }

  /** Rows are kept from one state to the next while they fit. Slots keep their demand, whatever happens. */
  private makeRoom(cuts: number, lots: number): void {
    const { room, count } = this
    const rows = cuts + 2 * lots + 3
    const grows = cuts > room.cuts || lots > room.lots
    if (!grows && this.usedRows + rows <= room.rows) return
    for (const review of this.reviews) if (review) review.rows = { demand: new Map(), late: new Map() }
    this.yieldRows = new Map()
    this.usedRows = 0
    if (!grows) return
    room.cuts = Math.max(room.cuts, 2 * cuts, 32)
    room.lots = Math.max(room.lots, 2 * lots, 16)
    room.rows = (room.cuts + 2 * room.lots + 3) * Math.max(1, Math.floor(1024 / count))
    const wanted = this.allocation?.arrays.wanted
    this.allocation = allocate({
      scratch: count * room.cuts,
      cuts: 2 * room.cuts,
      lots: LOT_WORDS * room.lots,
      rows: count * room.rows,
      wanted: count * (this.bins + 1),
      ones: count,
      zeros: count,
    })
    const { arrays, memory, at } = this.allocation
    arrays.ones.fill(1)
    if (wanted) arrays.wanted.set(wanted)
    this.kernels = instantiate(binary, memory)
    this.cutWords = new Uint32Array(memory.buffer, at.cuts, 2 * room.cuts)
    this.lotWords = new Uint32Array(memory.buffer, at.lots, LOT_WORDS * room.lots)
  }

  private newRow(write: (row: Float32Array) => void): number {
    const from = this.count * this.usedRows++
    write(this.allocation.arrays.rows.subarray(from, from + this.count))
    return this.allocation.at.rows + 4 * from
  }

  private demandRow(day: number): number {
    const address = this.newRow((row) => this.review.demand.write(day, row))
    this.review.rows.demand.set(day, address)
    return address
  }

  /** Each bin on its share of the paths. 0 where the lot surely comes when due. */
  private lateRow({ id, due }: Issued): number {
    const bins = this.latenessOf(id, due)
    if (bins.length === 1 && bins[0].days === 0) return 0
    const { late } = this.review.rows
    const write = (row: Float32Array): void => {
      let reached = 0
      for (const { days, chance } of bins) {
        row.fill(days, Math.round(reached * row.length))
        reached += chance
      }
      new Random(this.seed, 'projection', 2, id).shuffle(row)
    }
    return late.get(id) ?? late.set(id, this.newRow(write)).get(id)!
  }

  /** What is due in one period has one yield. 0 where deliveries come whole. */
  private yieldRow({ due }: Issued): number {
    const { calendar, timeline } = this.days
    if (calendar.maxYieldLoss === 0 && !this.rounds) return 0
    const period = timeline.periodOf(Math.max(due, this.review.day))
    const write = (row: Float32Array): void => {
      row.set(stratifiedShares(calendar, this.count))
      new Random(this.seed, 'projection', 1, period).shuffle(row)
    }
    return this.yieldRows.get(period) ?? this.yieldRows.set(period, this.newRow(write)).get(period)!
  }
}
