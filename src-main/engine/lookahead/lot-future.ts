import { orderingCost, type Model } from '../model/model'
import type { State } from '../model/state'
import type { LaterPeriods, Prices } from './later-periods'
import type { LotGrid } from './lot-grids'
import { LotSteps } from './lot-steps'

/** Where `batches` lies on a grid of orders, as a fractional point. Past the last point, it goes on in the last step. */
function placeAmong(orders: number[], batches: number): number {
  if (orders.length === 1) return 0
  let i = 1
  while (i < orders.length - 1 && orders[i] < batches) i++
  return i - 1 + (batches - orders[i - 1]) / (orders[i] - orders[i - 1])
}

/**
 * Later periods by backward induction on the true problem, with every lot on hand or on order on a coarse grid. It sees
 * that older stock will expire before a peak in demand or the next order, which `Future` does not.
 */
export class LotFuture implements LaterPeriods {
  /** By period, then by state, then by order. */
  private readonly later: Float32Array[] = []
  private readonly bestOrders: Uint16Array[] = []
  private orders = [0]
  private readonly row: Float64Array
  private readonly shares: Float64Array
  private readonly strides: Int32Array

  constructor(
    private readonly model: Model,
    private readonly grids: LotGrid[],
    prices: Prices,
  ) {
    const { horizon, leadTime, shelfLife, orders } = model
    this.row = new Float64Array(grids.reduce((most, grid) => Math.max(most, grid.orders.length), 1))
    this.shares = new Float64Array(leadTime + shelfLife)
    this.strides = new Int32Array(leadTime + shelfLife)
    const steps = new LotSteps(model, grids)
    let table: Float32Array = new Float32Array(steps.carriedInto(horizon))
    for (let t = horizon - 1; t >= orders.first; t--) {
      table = steps.beforeDemand(t, table, { holding: 0, shortage: 0, expiry: prices.expiry })
      if (leadTime === 0) table = steps.beforeDelivery(t, table)
      if (orders.isOpen(t)) table = this.decide(t, table, this.servingCosts(steps, t, prices), prices)
      if (leadTime > 0) table = steps.beforeDelivery(t, table)
    }
  }

  /** Reads the costs of all orders in `state`, from the corners of the simplex of the grid that holds it. */
  enter(state: State): number {
    const { model, grids, row, shares, strides } = this
    const { leadTime, shelfLife } = model
    const t = state.period
    const sizes = (this.orders = grids[t + leadTime + shelfLife - 1].orders).length
    let [corner, nearest, stride, axes] = [0, 0, 1, 0]
    for (let k = leadTime + shelfLife - 2; k >= 0; k--) {
      const grid = grids[t + k]
      const points = k < shelfLife ? grid.points : grid.orders.length
      if (points === 1) continue
      const arrival = t + k - shelfLife + 1
      const place = Math.min(
        points - 1,
        k < shelfLife
          ? (state.expiringBy(t + k) - (k > 0 ? state.expiringBy(t + k - 1) : 0)) / grid.step
          : placeAmong(grid.orders, (state.due[arrival] - model.openingDue[arrival]) / model.batchSize),
      )
      const below = Math.max(0, Math.floor(place))
      corner += below * stride
      nearest += Math.max(0, Math.round(place)) * stride
      if (place > below) {
        let i = axes++
        for (; i > 0 && shares[i - 1] < place - below; i--) {
          shares[i] = shares[i - 1]
          strides[i] = strides[i - 1]
        }
        shares[i] = place - below
        strides[i] = stride
      }
      stride *= points
    }
    const table = this.later[t]
    row.fill(0)
    for (let i = 0; i <= axes; corner += strides[i++]) {
      const weight = (i > 0 ? shares[i - 1] : 1) - (i < axes ? shares[i] : 0)
      for (let j = 0; j < sizes; j++) row[j] += weight * table[corner * sizes + j]
    }
    // Only differences matter. With 0 as the least, a bound on an order's cost may leave this part out.
    let lowest = Infinity
    for (let j = 0; j < sizes; j++) lowest = Math.min(lowest, row[j])
    for (let j = 0; j < sizes; j++) row[j] -= lowest
    return this.orders[this.bestOrders[t][nearest]]
  }

  /** Past the grid's end, more is never taken to lower it. */
  costOf(batches: number): number {
    const { row, orders } = this
    const place = placeAmong(orders, batches)
    const last = orders.length - 1
    if (place >= last) return row[last] + (place - last) * Math.max(0, row[last] - (row[last - 1] ?? 0))
    const i = Math.floor(place)
    return row[i] + (place - i) * (row[i + 1] - row[i])
  }

  /** Holding and lost sales from the arrival of period t's order until that of the next, by state and order. */
  private servingCosts(steps: LotSteps, t: number, { holding, shortage }: Prices): Float32Array {
    const { horizon, leadTime, orders } = this.model
    const end = Math.min(horizon, t + leadTime + orders.every)
    let table: Float32Array = new Float32Array(steps.carriedInto(end))
    for (let period = end - 1; period >= t; period--) {
      const served = Number(period >= t + leadTime)
      table = steps.beforeDemand(period, table, { holding: served * holding, shortage: served * shortage, expiry: 0 })
      if (period > t || leadTime === 0) table = steps.beforeDelivery(period, table)
    }
    return table
  }

  /** The least cost in each state, less the least of all: single precision would lose the differences in a long sum. */
  private decide(t: number, later: Float32Array, serving: Float32Array, { scrap }: Prices): Float32Array {
    const { model } = this
    const { orders } = this.grids[t + model.leadTime + model.shelfLife - 1]
    const placing = orders.map((batches) => orderingCost(model, batches) + scrap * batches * model.batchSize)
    const values = new Float32Array(later.length / orders.length)
    const bestOrders = (this.bestOrders[t] = new Uint16Array(values.length))
    this.later[t] = later
    let least = Infinity
    for (let state = 0, at = 0; state < values.length; state++, at += orders.length) {
      let lowest = Infinity
      for (let j = 1; j < orders.length; j++) {
        const cost = placing[j] + serving[at + j] + later[at + j]
        if (cost >= lowest) continue
        lowest = cost
        bestOrders[state] = j
      }
      values[state] = Math.min(lowest, placing[0] + serving[at] + later[at])
      least = Math.min(least, values[state])
    }
    for (let state = 0; state < values.length; state++) values[state] -= least
    return values
  }
}
