import { sum } from '../../domain/statistics'
import { DayProjection } from '../days/day-projection'
import binary from '../kernels/built/lots'
import { instantiate } from '../kernels/memory'
import { isCount } from '../model/distributions'
import { chanceLater } from '../model/lateness'
import { isPlain, type Model } from '../model/model'
import type { Lot, State } from '../model/state'
import { ArrivalProjection } from './arrival'
import { LotPaths } from './lot-paths'
import type { OrderProjection } from './order-projection'
import { needsRounding } from './paths'
import { tailReach } from './tail-paths'

/** See assembly/lots.ts for the arguments, and for the layout of lots, scratch and cells. */
type Kernels = Record<'cover' | 'shortage' | 'demandLeft' | 'unsold', (...addressesAndSizes: number[]) => number>
const LOT_WORDS = 8
/** Stands for a period that no run reaches. */
const NEVER = 1e6
/** Share of the least demand on any path, over an order's life, that counts as sure to come at another level too. */
const SURE_SHARE = 0.8

/** The projection where errors last, lots have dates of their own, deliveries come late, or orders are periods apart. */
export class DatedProjection implements OrderProjection {
  stock = 0
  olderExpiry = 0
  readonly surelyLost = 0

  private state!: State
  private rows = 0
  /** Revised demand of the periods that the order has to serve. */
  private demand = 0
  private lotCount = 0
  /** Expected units of the position that come after the period of arrival. */
  private behind = 0
  private knowsDemandLeft = false
  private readonly paths: LotPaths<'scratch' | 'lots' | 'cells' | 'means' | 'wanted'>
  private readonly kernels: Kernels
  private readonly words: Int32Array
  private readonly datedOrders: number
  private readonly life: number
  private readonly rounds: number
  private readonly decay: number
  private readonly power: number
  /** By period: the least demand over an order's life on any path, at the first forecast. NaN until it is needed. */
  private readonly leastDemand: Float64Array

  constructor(
    private readonly model: Model,
    paths: number,
    seed: number,
    reach: number,
  ) {
    const { horizon, lateness, orders, view, scenario } = model
    const mostLots =
      horizon + (scenario.supply.shelfLife ?? 0) + scenario.opening.stock.length + scenario.opening.orders.length + 2
    // Without a shelf life, no run goes past the periods that an order serves.
    const life = model.shelfLife <= horizon ? model.shelfLife : 0
    this.paths = new LotPaths(model, paths, seed, reach, (count) => ({
      scratch: count * (1 + 4 * Math.min(horizon, model.leadTime + Math.max(orders.every, life) + lateness.most)),
      lots: LOT_WORDS * mostLots,
      cells: 5 * count * Math.min(horizon, orders.every + lateness.most),
      means: 4,
      wanted: count,
    }))
    const { memory, at } = this.paths.allocation
    this.kernels = instantiate(binary, memory)
    this.words = new Int32Array(memory.buffer, at.lots, LOT_WORDS * mostLots)
    this.datedOrders = sum(scenario.opening.orders.map(({ quantity, periodsLeft }) => (periodsLeft ? quantity : 0)))
    this.life = Math.min(model.shelfLife, NEVER)
    this.rounds = Number(needsRounding(model))
    this.decay = view.memory?.decay ?? 0
    this.power = view.memory?.proportional ? (isCount(scenario.demand) ? 0.5 : 1) : 0
    this.leastDemand = new Float64Array(horizon).fill(NaN)
  }

  project(state: State): void {
    const { model, paths } = this
    const { leadTime, orders } = model
    const { at, arrays } = paths.allocation
    const { period } = state
    const arrival = period + leadTime
    this.state = state
    this.rows = Math.min(orders.every + model.lateness.most, model.horizon - arrival)
    this.demand = model.view.over(state, leadTime, orders.every)
    this.knowsDemandLeft = false
    this.lotCount = this.behind = 0
    paths.prepareOrder(period, this.rows)
    state.eachLot(arrival + this.rows, this.listForCover)
    this.kernels.cover(
      at.scratch,
      paths.count,
      leadTime,
      this.rows,
      paths.address(paths.rows.pushed, period),
      paths.address(paths.rows.plain, period),
      at.terms + 16 * period,
      state.drift,
      this.decay,
      this.power,
      at.lots,
      this.lotCount,
      this.rounds,
      paths.address(paths.rows.weights, period),
      paths.address(paths.rows.late, arrival),
      this.life,
      at.last,
      at.cells,
      at.means,
    )
    this.stock = arrays.means[0] + this.behind
    this.olderExpiry = arrays.means[1]
  }

  shortage(quantity: number): number {
    const { paths } = this
    const { at } = paths.allocation
    const arrival = this.state.period + this.model.leadTime
    const terms = at.terms + 16 * arrival
    const tables = at.tableAt + 4 * arrival
    const yields = paths.address(paths.rows.yields, arrival)
    return this.kernels.shortage(
      at.cells,
      paths.count,
      this.rows,
      terms,
      tables,
      quantity,
      yields,
      this.rounds,
      at.means + 8,
    )
  }

  held(): number {
    return Math.max(0, this.paths.allocation.arrays.means[2])
  }

  leftover(quantity: number, shortage: number): number {
    if (this.model.orders.every + this.model.lateness.most === 1) return this.held()
    return Math.max(0, this.stock + quantity * this.model.meanYield - this.demand + shortage)
  }

  expiry(quantity: number): number {
    const { model, paths, state } = this
    const { at } = paths.allocation
    const arrival = state.period + model.leadTime
    if (quantity === 0 || arrival + model.shelfLife > model.horizon) return 0
    if (!this.knowsDemandLeft) {
      // Only an order with a date of its own can come after this one and be sold before it.
      if (this.stock + this.datedOrders + quantity <= this.surelySold()) return 0
      this.lotCount = 0
      state.eachLot(arrival + this.life, this.listForExpiry)
      this.runDemandLeft(state.drift)
      this.knowsDemandLeft = true
    }
    const yields = paths.address(paths.rows.yields, arrival)
    const weights = paths.address(paths.rows.weights, state.period)
    return this.kernels.unsold(at.wanted, paths.count, quantity, yields, this.rounds, weights)
  }

  private runDemandLeft(drift: number): void {
    const { model, paths } = this
    const { at } = paths.allocation
    const { period } = this.state
    const arrival = period + model.leadTime
    const end = Math.min(model.horizon, arrival + this.life + model.lateness.most)
    paths.draw('plain', arrival, end)
    this.kernels.demandLeft(
      at.scratch,
      paths.count,
      model.leadTime,
      end - period,
      paths.address(paths.rows.pushed, period),
      paths.address(paths.rows.plain, period),
      at.terms + 16 * period,
      drift,
      this.decay,
      this.power,
      at.lots,
      this.lotCount,
      this.rounds,
      paths.address(paths.rows.late, arrival),
      this.life,
      at.wanted,
    )
  }

  private surelySold(): number {
    const { model, state, leastDemand } = this
    if (Number.isNaN(leastDemand[state.period])) {
      this.lotCount = 0
      this.runDemandLeft(0)
      leastDemand[state.period] = this.paths.allocation.arrays.wanted.reduce((least, units) => Math.min(least, units))
    }
    return SURE_SHARE * leastDemand[state.period] * Math.min(1, model.view.level(state, model.leadTime, this.life))
  }

  private readonly listForCover = (lot: Lot): void => {
    const { model } = this
    const { lateness } = model
    const arrival = this.state.period + model.leadTime
    const inPosition = lot.due < arrival + model.orders.every
    if (lot.due >= 0 && inPosition && lot.expiry >= arrival - (lot.dated ? 0 : lateness.most))
      this.behind +=
        lot.quantity * model.meanYield * chanceLater(lateness, arrival - lot.due, this.state.period - lot.due)
    this.list(lot, lot.expiry, inPosition && lot.expiry >= arrival && lot.expiry < arrival + model.orders.every)
  }

  /** A lot that outlasts today's order is issued after it, so it takes no demand from it. */
  private readonly listForExpiry = (lot: Lot): void => {
    const arrival = this.state.period + this.model.leadTime
    if (lot.expiry < arrival + this.life) this.list(lot, lot.expiry, false)
    else if (lot.due < arrival) this.list(lot, arrival - 1, false)
  }

  private list({ quantity, due, dated }: Lot, last: number, flagged: boolean): void {
    const { model, paths, words } = this
    const { period } = this.state
    const { most } = model.lateness
    const at = LOT_WORDS * this.lotCount++
    const waited = period - due
    // What is later than was thought possible is expected in the next period.
    const uncertain = due >= 0 && most > 0 && waited < most
    const slipped = due >= 0 && waited >= most ? waited + 1 : 0
    paths.allocation.arrays.lots[at] = quantity
    words[at + 1] = due < 0 ? 0 : slipped - waited
    words[at + 2] = Math.min(NEVER, last - period + (dated ? 0 : slipped))
    words[at + 3] = uncertain && !dated ? most : 0
    words[at + 4] = !uncertain
      ? 0
      : waited < 0
        ? paths.address(paths.rows.late, due)
        : paths.address(paths.rows.overdue, waited)
    words[at + 5] = due >= 0 && (model.maxYieldLoss > 0 || this.rounds) ? paths.address(paths.rows.yields, due) : 0
    words[at + 6] = Number(flagged)
  }
}

/** The projection that holds for any model. Its paths are pushed up to `reach` deviations into the tail. */
export function generalProjection(model: Model, paths: number, seed: number, reach: number): OrderProjection {
  return model.days ? new DayProjection(model.days, paths, seed, reach) : new DatedProjection(model, paths, seed, reach)
}

/** The fastest projection that holds for the model. */
export function projectionFor(model: Model, paths: number, seed: number): OrderProjection {
  if (isPlain(model)) return new ArrivalProjection(model, paths, seed)
  return generalProjection(model, paths, seed, Math.round(4 * tailReach(model)) / 4)
}
