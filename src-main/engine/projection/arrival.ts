import type { Distribution } from '../model/distributions'
import type { State } from '../model/state'
import { uncertaintyOver, type Model } from '../model/model'
import { Random } from '../model/random'
import { TABLE_LENGTH, writeLossTable } from './loss-table'
import type { OrderProjection } from './order-projection'
import { BLOCK, pathIndex, stratifiedScores, writePaths } from './paths'
import { Projection } from './projection'
import { pushIntoTail, tailReach } from './tail-paths'

/**
 * With autocorrelation, a path's last score moves the next period's demand. The paths after the lead time are not
 * pushed, so what lingers of the push through the shelf life is added to their last period.
 */
function writeShifts(
  model: Model,
  plain: Float32Array,
  pushed: Float32Array,
  into: Record<'shifts' | 'laterShifts', Float32Array>,
): void {
  const { horizon, shelfLife, sd } = model
  const rho = model.scenario.demand.autocorrelation
  const count = plain.length / horizon
  for (let t = 1; t < horizon; t++) {
    let lingering = 0
    for (let k = 1; k <= shelfLife && shelfLife <= t; k++) lingering += rho ** k * sd[t - shelfLife + k]
    for (let i = t * count; i < (t + 1) * count; i++) {
      into.shifts[i] = rho * sd[t] * pushed[i - count]
      into.laterShifts[i] = rho * sd[t] * plain[i - count] + lingering * (pushed[i] - plain[i])
    }
  }
}

/** The projection in the paper's model, where an order serves period t + L alone, and stock is two running totals. */
export class ArrivalProjection implements OrderProjection {
  /** Stock in t + L without this order. */
  stock = 0
  /** The part of it that expires unsold at the end of t + L. */
  olderExpiry = 0

  private state!: State
  private arrival = 0
  private weights = 0
  private arrivalPaths = 0
  /** Demand left to this order over its shelf life; NaN until it is needed. */
  private lostAtExpiry = NaN
  private readonly projection: Projection<
    'laterPaths' | 'weights' | 'tables' | 'stock' | 'older' | 'atExpiry' | 'shifts' | 'laterShifts'
  >
  private readonly tableAt: Uint32Array
  private readonly meanYields: Float64Array
  /** By period of arrival: stock up to this is all but sure to be sold within the shelf life. */
  private readonly surelySold: Float64Array

  constructor(
    private readonly model: Model,
    paths: number,
    seed: number,
  ) {
    const { horizon, leadTime, shelfLife } = model
    const distinct = [...new Set(model.demand)]
    const perishes = leadTime + shelfLife <= horizon
    this.projection = new Projection(model, paths, (count) => ({
      laterPaths: perishes ? 2 * horizon * count : 0,
      weights: horizon * count,
      shifts: horizon * count,
      laterShifts: horizon * count,
      tables: distinct.length * TABLE_LENGTH,
      stock: count,
      older: count,
      atExpiry: count,
    }))
    const { arrays, count } = this.projection
    const random = new Random(seed, 'projection')
    const scores = stratifiedScores(model, count, random)
    const plain = scores.slice()
    if (perishes) writePaths(model, plain, random, arrays.laterPaths)
    const weights = pushIntoTail(model, scores, tailReach(model), model.scenario.demand.autocorrelation)
    writePaths(model, scores, random, arrays.paths)
    // Without a lead time a path has no past to carry over.
    const rho = leadTime > 0 ? model.scenario.demand.autocorrelation : 0
    if (rho !== 0) writeShifts(model, plain, scores, arrays)

    const addresses = new Map<Distribution, number>()
    distinct.forEach((demand, i) => {
      const table = arrays.tables.subarray(i * TABLE_LENGTH)
      writeLossTable(table, demand, Math.sqrt(1 - rho * rho))
      addresses.set(demand, table.byteOffset)
    })
    this.tableAt = Uint32Array.from(model.demand, (demand) => addresses.get(demand)!)
    this.meanYields = Float64Array.from(weights, (row, t) => {
      const arrival = t + leadTime
      arrays.weights.set(row, t * count)
      return row.reduce(
        (sum, weight, path) => sum + weight * arrays.paths[pathIndex(horizon, path, arrival) + BLOCK],
        0,
      )
    })
    this.surelySold = model.forecast.map((_, arrival) =>
      arrival + shelfLife > horizon
        ? Infinity
        : model.forecastOver(arrival, shelfLife) - 4 * uncertaintyOver(model, arrival - leadTime, leadTime + shelfLife),
    )
  }

  project(state: State): void {
    const { leadTime, shelfLife, demand } = this.model
    const { kernels, at, blocks, count } = this.projection
    this.state = state
    this.arrival = state.period + leadTime
    this.weights = at.weights + 4 * state.period * count
    this.arrivalPaths = this.projection.address(at.paths, this.arrival)
    this.lostAtExpiry = NaN
    this.projection.run(state)
    const history = at.history
    this.stock = kernels.stockUpTo(history, blocks, leadTime, leadTime, 0, this.weights, at.stock)
    const row = Math.max(-1, leadTime - shelfLife + 1)
    const level = row < 0 ? state.expiringBy(this.arrival) : 0
    const older =
      row < 0 && level === 0 ? 0 : kernels.stockUpTo(history, blocks, leadTime, row, level, this.weights, at.older)
    this.olderExpiry = older > 0 ? Math.max(0, older - demand[this.arrival].mean + this.lostWith(at.older, 0)) : 0
  }

  shortage(quantity: number): number {
    return this.lostWith(this.projection.at.stock, quantity)
  }

  /** At least the mean shortfall is lost (Jensen's inequality). */
  get surelyLost(): number {
    return this.model.demand[this.arrival].mean - this.stock
  }

  held(quantity: number, shortage: number): number {
    return this.leftover(quantity, shortage)
  }

  leftover(quantity: number, shortage: number): number {
    return Math.max(
      0,
      this.stock + quantity * this.meanYields[this.state.period] - this.model.demand[this.arrival].mean + shortage,
    )
  }

  /** Units of this order that will expire. Later orders are sold after it, so they cannot change this. */
  expiry(quantity: number): number {
    if (quantity === 0 || this.stock + quantity <= this.surelySold[this.arrival]) return 0
    const { leadTime, demand, scenario } = this.model
    const { kernels, at, blocks, pathStride, life } = this.projection
    const last = this.arrival + life - 1
    if (Number.isNaN(this.lostAtExpiry)) {
      this.projection.writeExpiring(this.state, leadTime, life)
      const later = this.projection.address(at.laterPaths, this.arrival)
      const mean = kernels.stockAtExpiry(
        later,
        pathStride,
        blocks,
        leadTime,
        life,
        at.expiring,
        at.history,
        this.weights,
        at.atExpiry,
      )
      // Unless something else expires with this order, no path has stock then, and all of the mean demand is lost.
      const shared =
        life === 1 || this.state.due[this.arrival] > 0 || leadTime === 0 || scenario.demand.autocorrelation !== 0
      this.lostAtExpiry = shared ? this.lostWith(at.atExpiry, 0, last) : demand[last].mean - mean
    }
    // What the order does not sell is what it delivers, less the lost sales that it prevents.
    const sold = this.lostAtExpiry - this.lostWith(at.atExpiry, quantity, last)
    return Math.max(0, quantity * this.meanYields[this.state.period] - sold)
  }

  private lostWith(stock: number, quantity: number, period = this.arrival): number {
    const { kernels, at, blocks, pathStride, rounds, count } = this.projection
    const shifts = (period === this.arrival ? at.shifts : at.laterShifts) + 4 * count * period
    return kernels.shortage(
      stock,
      this.arrivalPaths,
      pathStride,
      blocks,
      quantity,
      rounds,
      this.weights,
      shifts,
      this.tableAt[period],
    )
  }
}
