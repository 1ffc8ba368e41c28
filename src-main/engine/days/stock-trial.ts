// The shortage and expiry of a product's stock when some lots are made smaller or larger. It is a faster copy of
// `DayRun` without a policy, for trying thousands of such changes on the same futures.
import { usable, type DayModel } from '../model/model'
import type { Episode, EpisodeSource } from '../simulation/episodes'
import { DayRun } from './day-run'

/** A lot that may come from elsewhere. It comes whole and on its day. */
export interface ExtraLot {
  due: number
  sellBy: number
}

/** One lot in every future: the day on which it comes, the day after its last, and its usable share. */
interface Slot {
  comes: Int32Array
  ends: Int32Array
  shares?: Float64Array
  quantity: number
  /** A later order, whose expiry today's stock is not charged with. */
  isNew: boolean
  /** Its last day if it comes when due. Lots are issued in this order. */
  sellBy: number
}

export class StockTrial {
  /** Shortages count before this day. From then on, a new order makes up for any stock that was given away. */
  readonly until: number

  private readonly slots: Slot[]
  private readonly firstExtra: number
  /** By days from today, and then by future: the demand before that day. */
  private readonly demands: Float64Array[] = []

  constructor(
    private readonly days: DayModel,
    source: EpisodeSource,
    private readonly episodes: number,
    extras: ExtraLot[],
  ) {
    const { timeline, calendar, inCycles } = days
    const { orders, batchSize } = inCycles
    const run = new DayRun(days)
    // Under a largest order, later orders may not make up for it, so the whole plan counts, with each at its largest.
    const isCapped = orders.most < Infinity
    this.until = isCapped ? timeline.edges[calendar.periods] : timeline.arrivalOf(orders.first)
    const largest = timeline.arrivals.flatMap((due, review) =>
      isCapped && orders.most > 0 && orders.isOpen(review) && due < this.until
        ? { ...this.fixedSlot({ due, sellBy: timeline.sellBy(due) }, orders.most * batchSize), isNew: true }
        : [],
    )
    this.slots = [
      ...timeline.stock.map(({ sellBy, quantity }) => this.fixedSlot({ due: timeline.today, sellBy }, quantity)),
      ...timeline.orders.map((order): Slot => {
        const { sellBy, ownDate, quantity } = order
        const comes = Int32Array.from({ length: episodes }, (_, i) => (run.start(source(i)), run.comesOn(order)))
        const ends = comes.map((day) => this.endOf(ownDate ? sellBy : timeline.sellBy(day)))
        const shares = Float64Array.from(
          comes,
          (day, i) => usable(calendar, quantity, source(i).yields[timeline.periodOf(day)]) / quantity || 0,
        )
        return { comes, ends, shares, quantity, sellBy, isNew: false }
      }),
      ...largest,
    ]
    this.firstExtra = this.slots.length
    this.slots.push(...extras.map((lot) => this.fixedSlot(lot, 0)))
    for (let i = 0; i < episodes; i++) this.noteDemand(run, source(i), i)
  }

  /** Mean units, with `taken[i]` fewer in the lot `i` of the stock, and `added[j]` in the extra lot `j`. */
  run(taken: number[], added: number[]): { short: number; expired: number } {
    const { today, end } = this.days.timeline
    const { until, firstExtra, episodes } = this
    const lots = this.slots
      .map((slot, i) => ({ slot, units: i < firstExtra ? slot.quantity - (taken[i] ?? 0) : added[i - firstExtra] }))
      .filter(({ units }) => units > 0)
      .sort((a, b) => a.slot.sellBy - b.slot.sellBy || 0)
    const [comes, ends, left] = [0, 1, 2].map(() => new Float64Array(lots.length))
    let [short, expired] = [0, 0]
    for (let future = 0; future < episodes; future++) {
      for (let l = 0; l < lots.length; l++) {
        const { slot, units } = lots[l]
        comes[l] = slot.comes[future]
        ends[l] = slot.ends[future]
        left[l] = slot.shares ? units * slot.shares[future] : units
      }
      let owed = this.days.calendar.scenario.days?.owed ?? 0
      for (let day = today, before = 0; day < end;) {
        let next = day < until ? until : Infinity
        for (let l = 0; l < lots.length; l++)
          if (left[l] > 0) next = Math.min(next, comes[l] > day ? comes[l] : Math.max(day, ends[l]))
        if (next > end) break
        const total = this.demands[next - today][future]
        let wanted = owed + total - before
        for (let l = 0; l < lots.length; l++) {
          if (comes[l] > day || left[l] === 0) continue
          const sold = ends[l] > day ? Math.min(wanted, left[l]) : 0
          wanted -= sold
          left[l] -= sold
          if (ends[l] > next) continue
          if (!lots[l].slot.isNew) expired += left[l]
          left[l] = 0
        }
        // Backorders are served first, and wait for as long as it takes.
        owed = Math.max(0, wanted - (total - before))
        if (day < until) short += wanted - owed
        before = total
        day = next
      }
    }
    return { short: short / episodes, expired: expired / episodes }
  }

  private endOf(sellBy: number): number {
    return Math.max(this.days.timeline.today, Math.min(sellBy, this.days.timeline.end) + 1)
  }

  private fixedSlot({ due, sellBy }: ExtraLot, quantity: number): Slot {
    const always = (day: number): Int32Array => new Int32Array(this.episodes).fill(day)
    return { comes: always(due), ends: always(this.endOf(sellBy)), quantity, sellBy, isNew: false }
  }

  /** With an empty shelf, all demand is lost. It is noted on each day on which a lot comes or ends. */
  private noteDemand(run: DayRun, episode: Episode, future: number): void {
    const { today, end } = this.days.timeline
    const marks = new Set([this.until])
    for (const { comes, ends } of this.slots) marks.add(comes[future]).add(ends[future])
    run.start(episode)
    run.shelf.fill(today, [], [], 0)
    run.shelf.clearFlows()
    for (const day of Int32Array.from(marks).sort()) {
      if (day < today || day > end) continue
      run.playTo(day)
      this.demands[day - today] ??= new Float64Array(this.episodes)
      this.demands[day - today][future] = run.shelf.lost
    }
  }
}
