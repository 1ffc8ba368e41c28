import { sum } from '../../domain/statistics'
import type { State } from '../model/state'
import { orderingCost, type Model } from '../model/model'
import { batchLimit, boxSize, expiryOf, pipelineSize, type Lot, type Stage } from './space'
import { arrivalIndex, countUp, deliveryOutcomes, DemandStep } from './transitions'

export interface Solution {
  /** Of the cost that a simulation reports. */
  expectedCost: number
  decide(state: State): number
}

interface Solved {
  /** Expected cost from the start of the period, by stock before arrival and batches due from then on. */
  values: Float64Array
  decisions: Uint16Array
}

/** One period of a backward pass. */
interface Pass {
  t: number
  next: Float64Array
  /** Whether its holding, lost sales and expiry count. */
  counts: boolean
  /** Decisions to price, in place of finding the best. */
  given?: Uint16Array
}

/** A larger order must be cheaper by more than rounding error. */
const TIE = 1e-12

function* boxOf(most: number[]): Generator<Int32Array> {
  const counts = new Int32Array(most.length)
  for (let left = most.reduce((size, top) => size * (top + 1), 1); left > 0; left--, countUp(counts, most)) yield counts
}

function stocksOf(lots: Lot[]): Generator<Int32Array> {
  return boxOf(lots.map(({ most }) => most))
}

function placingCosts(model: Model, most: number): Float64Array {
  return Float64Array.from(
    { length: most + 1 },
    (_, n) => orderingCost(model, n) + model.costs.unit * n * model.batchSize,
  )
}

/**
 * Gives, by k, the limit on the position less the stock that outlasts k periods and is sold before the order. There
 * are no limits to heed where nothing is chosen.
 */
function roomFor(
  model: Model,
  { after, limits }: Stage,
  { t, given }: Pass,
): { ways: number; at(stock: Int32Array): Float64Array } {
  const ways = limits && !given ? limits.ways : 0
  const room = new Float64Array(ways)
  const positions = room.map((_, k) => limits!.position(k))
  const last = expiryOf(model, t + model.leadTime)
  const at = (stock: Int32Array): Float64Array => {
    for (let k = 0; k < ways; k++) {
      room[k] = positions[k]
      for (let i = 0; i < stock.length; i++)
        if (after[i].expiry >= t + k && after[i].expiry <= last) room[k] -= stock[i]
    }
    return room
  }
  return { ways, at }
}

/** By batches due in t + 1..t + L − 1, then by k: what of them, and of the opening orders, surely outlasts k periods. */
function pipelineOutlasting(model: Model, stages: Stage[], t: number, ways: number): Float64Array {
  const later = stages.slice(t + 1, t + model.leadTime).map(({ mostArriving }) => mostArriving)
  const table = new Float64Array(pipelineSize(stages, t + 1, t + model.leadTime - 1) * ways)
  let row = 0
  for (const batches of boxOf(later)) {
    for (let i = 0; i < model.leadTime && t + 1 + i < model.horizon; i++) {
      const units = Math.floor(
        (model.openingDue[t + 1 + i] + (batches[i] ?? 0) * model.batchSize) * (1 - model.maxYieldLoss),
      )
      for (let k = 0; k < ways; k++) if (expiryOf(model, t + 1 + i) >= t + k) table[row + k] += units
    }
    row += ways
  }
  return table
}

/** Equation 4 of the paper for L ≥ 1: the order is chosen after the arrival, and joins the end of the pipeline. */
function solveWithLeadTime(model: Model, stages: Stage[], pass: Pass): Solved {
  const { t, next, counts, given } = pass
  const stage = stages[t]
  const { after } = stage
  const [{ least }, batchesWithin] = [model.orders, batchLimit(model)]
  const pipelines = pipelineSize(stages, t + 1, t + model.leadTime - 1)
  const orders = (stages[t + model.leadTime]?.mostArriving ?? 0) + 1
  const placing = placingCosts(model, orders - 1)
  const { ways, at: roomAt } = roomFor(model, stage, pass)
  const outlasting = pipelineOutlasting(model, stages, t, ways)
  const demand = new DemandStep(model, t, after, counts)
  const { next: following, chances } = demand
  const arrived = new Float64Array(boxSize(after) * pipelines)
  const decisions = given ?? new Uint16Array(arrived.length)
  let state = 0
  for (const stock of stocksOf(after)) {
    demand.from(stock)
    const { count, cost } = demand
    for (let k = 0; k < count; k++) following[k] *= pipelines * orders
    const room = roomAt(stock)
    for (let pipeline = 0; pipeline < pipelines; pipeline++, state++) {
      let wanted = 0
      for (let k = 0; k < ways; k++) wanted = Math.max(wanted, room[k] - outlasting[pipeline * ways + k])
      const most = given ? given[state] : Math.min(orders - 1, batchesWithin(wanted))
      let lowest = Infinity
      for (let n = given ? most : 0; n <= most; n = n ? n + 1 : least) {
        const at = pipeline * orders + n
        let value = placing[n]
        for (let k = 0; k < count; k++) value += chances[k] * next[following[k] + at]
        if (value < lowest - TIE * Math.abs(value)) {
          lowest = value
          decisions[state] = n
        }
      }
      arrived[state] = cost + lowest
    }
  }

  const indexAfter = arrivalIndex(model, t, stage)
  const sizes = stage.mostArriving + 1
  const values = new Float64Array(boxSize(stage.before) * sizes * pipelines)
  for (let n = 0; n < sizes; n++) {
    for (const { units, chance } of deliveryOutcomes(model, model.openingDue[t] + n * model.batchSize)) {
      for (let stock = boxSize(stage.before) - 1; stock >= 0; stock--) {
        const from = indexAfter(stock, units) * pipelines
        const to = (stock * sizes + n) * pipelines
        for (let pipeline = 0; pipeline < pipelines; pipeline++)
          values[to + pipeline] += chance * arrived[from + pipeline]
      }
    }
  }
  return { values, decisions }
}

/** For L = 0: the order arrives before demand. Its decision is kept by the stock after any opening order arrived. */
function solveAtOnce(model: Model, stages: Stage[], pass: Pass): Solved {
  const { t, next, counts, given } = pass
  const stage = stages[t]
  const { after, mostArriving } = stage
  const [{ least }, batchesWithin] = [model.orders, batchLimit(model)]
  const demand = new DemandStep(model, t, after, counts)
  const stocked = new Float64Array(boxSize(after))
  const wanted = new Float64Array(stocked.length)
  const room = roomFor(model, stage, pass)
  let state = 0
  for (const stock of stocksOf(after)) {
    demand.from(stock)
    let value = demand.cost
    for (let k = 0; k < demand.count; k++) value += demand.chances[k] * next[demand.next[k]]
    wanted[state] = Math.max(0, ...room.at(stock))
    stocked[state++] = value
  }

  const placing = placingCosts(model, mostArriving)
  const deliveries = Array.from(placing, (_, n) => deliveryOutcomes(model, n * model.batchSize))
  const indexAfter = arrivalIndex(model, t, stage)
  const indexWithOrder = arrivalIndex(model, t, { ...stage, before: after })
  const decisions = given ?? new Uint16Array(stocked.length)
  const values = new Float64Array(boxSize(stage.before))
  for (const due of deliveryOutcomes(model, model.openingDue[t])) {
    for (let stock = 0; stock < values.length; stock++) {
      const seen = indexAfter(stock, due.units)
      const most = given ? given[seen] : Math.min(mostArriving, batchesWithin(wanted[seen]))
      let lowest = Infinity
      for (let n = given ? most : 0; n <= most; n = n ? n + 1 : least) {
        let value = placing[n]
        for (const { units, chance } of deliveries[n]) value += chance * stocked[indexWithOrder(seen, units)]
        if (value < lowest - TIE * Math.abs(value)) {
          lowest = value
          decisions[seen] = n
        }
      }
      values[stock] += due.chance * lowest
    }
  }
  return { values, decisions }
}

/** A state outside the box, which only a stress or a typed order can reach, is taken as the nearest one inside. */
function stateNumber(model: Model, stages: Stage[], state: State): number {
  const place = (index: number, count: number, most: number): number =>
    index * (most + 1) + Math.max(0, Math.min(most, Math.round(count)))
  let [index, older] = [0, 0]
  for (const { expiry, most } of stages[state.period].after) {
    const within = expiry === Infinity ? state.onHand : state.expiringBy(expiry)
    index = place(index, within - older, most)
    older = within
  }
  for (let t = state.period + 1; t < state.period + model.leadTime; t++) {
    index = place(index, (state.due[t] - model.openingDue[t]) / model.batchSize, stages[t].mostArriving)
  }
  return index
}

/** What is earned back if the count ends as period t starts: the stock, and all that is still on order. */
function salvage(model: Model, stages: Stage[], t: number): Float64Array {
  const due = stages.slice(t, t + model.leadTime).map(({ mostArriving }) => mostArriving)
  const onOrder = Array.from(boxOf(due), (batches) => batches.reduce((all, n) => all + n, 0) * model.batchSize)
  const opening = sum(model.openingDue.subarray(t))
  const values = new Float64Array(boxSize(stages[t].before) * onOrder.length)
  let state = 0
  for (const stock of stocksOf(stages[t].before)) {
    const held = stock.reduce((all, units) => all + units, opening)
    for (const units of onOrder) values[state++] = -model.costs.unit * (held + units)
  }
  return values
}

/** Whether orders have effects that the reported cost leaves out: in a long warm-up, or after the forecast. */
export function reportsPartOfPlan({ warmup, orders, leadTime, periods, horizon }: Model): boolean {
  return warmup > orders.first + leadTime || periods < horizon
}

/**
 * Plans with every period that an order can affect, since a plan that left out the warm-up would let sales be lost in
 * it. Where less than that is reported, a second and quicker pass prices the plan as the simulator does.
 */
export function solve(model: Model, stages: Stage[], progress: (fraction: number) => void): Solution {
  const { horizon, periods, warmup } = model
  const step = model.leadTime === 0 ? solveAtOnce : solveWithLeadTime
  const countFrom = Math.min(warmup, model.orders.first + model.leadTime)
  const decisions: Uint16Array[] = []
  let next = salvage(model, stages, horizon)
  for (let t = horizon - 1; t >= 0; t--) {
    const solved = step(model, stages, { t, next, counts: t >= countFrom })
    next = solved.values
    decisions[t] = solved.decisions
    progress(1 - t / horizon)
  }
  if (reportsPartOfPlan(model)) {
    next = salvage(model, stages, periods)
    for (let t = periods - 1; t >= 0; t--)
      next = step(model, stages, { t, next, counts: t >= warmup, given: decisions[t] }).values
  }
  // The opening stock is the far corner of the first box, and nothing of ours is due yet.
  return {
    expectedCost: next[next.length - 1] + model.costs.unit * (model.openingStock + sum(model.openingDue)),
    decide: (state) => decisions[state.period][stateNumber(model, stages, state)],
  }
}
