import type { State } from '../model/state'
import { orderingCost, type Model } from '../model/model'
import { batchesWithin, boxSize, expiryOf, pipelineSize, type Lot, type Stage } from './space'
import { arrivalIndex, countUp, deliveryOutcomes, DemandStep } from './transitions'

export interface Solution {
  expectedCost: number
  decide(state: State): number
}

interface Solved {
  /** Expected cost from the start of the period, by stock before arrival and batches due from then on. */
  values: Float64Array
  decisions: Uint16Array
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

/** By k: the limit on the position, less the stock that outlasts k periods. */
function writeRoom(room: Float64Array, { after, limits }: Stage, t: number, stock: Int32Array): Float64Array {
  for (let k = 0; k < room.length; k++) {
    room[k] = limits!.positions[k]
    for (let i = 0; i < stock.length; i++) if (after[i].expiry >= t + k) room[k] -= stock[i]
  }
  return room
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
function solveWithLeadTime(model: Model, stages: Stage[], t: number, next: Float64Array): Solved {
  const stage = stages[t]
  const { after, limits } = stage
  const pipelines = pipelineSize(stages, t + 1, t + model.leadTime - 1)
  const orders = (stages[t + model.leadTime]?.mostArriving ?? 0) + 1
  const placing = placingCosts(model, orders - 1)
  const ways = limits?.positions.length ?? 0
  const outlasting = pipelineOutlasting(model, stages, t, ways)
  const room = new Float64Array(ways)
  const demand = new DemandStep(model, t, after)
  const { next: following, chances } = demand
  const arrived = new Float64Array(boxSize(after) * pipelines)
  const decisions = new Uint16Array(arrived.length)
  let state = 0
  for (const stock of stocksOf(after)) {
    demand.from(stock)
    const { count, cost } = demand
    for (let k = 0; k < count; k++) following[k] *= pipelines * orders
    writeRoom(room, stages[t], t, stock)
    for (let pipeline = 0; pipeline < pipelines; pipeline++, state++) {
      let wanted = 0
      for (let k = 0; k < ways; k++) wanted = Math.max(wanted, room[k] - outlasting[pipeline * ways + k])
      const most = Math.min(orders - 1, batchesWithin(model, wanted))
      let lowest = Infinity
      for (let n = 0, at = pipeline * orders; n <= most; n++, at++) {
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
function solveAtOnce(model: Model, stages: Stage[], t: number, next: Float64Array): Solved {
  const stage = stages[t]
  const { after, mostArriving, limits } = stage
  const demand = new DemandStep(model, t, after)
  const stocked = new Float64Array(boxSize(after))
  const wanted = new Float64Array(stocked.length)
  const room = new Float64Array(limits!.positions.length)
  let state = 0
  for (const stock of stocksOf(after)) {
    demand.from(stock)
    let value = demand.cost
    for (let k = 0; k < demand.count; k++) value += demand.chances[k] * next[demand.next[k]]
    wanted[state] = Math.max(...writeRoom(room, stage, t, stock))
    stocked[state++] = value
  }

  const placing = placingCosts(model, mostArriving)
  const deliveries = Array.from(placing, (_, n) => deliveryOutcomes(model, n * model.batchSize))
  const indexAfter = arrivalIndex(model, t, stage)
  const indexWithOrder = arrivalIndex(model, t, { ...stage, before: after })
  const decisions = new Uint16Array(stocked.length)
  const values = new Float64Array(boxSize(stage.before))
  for (const due of deliveryOutcomes(model, model.openingDue[t])) {
    for (let stock = 0; stock < values.length; stock++) {
      const seen = indexAfter(stock, due.units)
      const most = Math.min(mostArriving, batchesWithin(model, wanted[seen]))
      let lowest = Infinity
      for (let n = 0; n <= most; n++) {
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

export function solve(model: Model, stages: Stage[], progress: (fraction: number) => void): Solution {
  const { horizon } = model
  const salvage = (stock: Int32Array): number => -model.costs.unit * stock.reduce((sum, units) => sum + units, 0)
  let values: Float64Array = Float64Array.from(Array.from(stocksOf(stages[horizon].before), salvage))
  const decisions: Uint16Array[] = []
  for (let t = horizon - 1; t >= 0; t--) {
    const solved = (model.leadTime === 0 ? solveAtOnce : solveWithLeadTime)(model, stages, t, values)
    values = solved.values
    decisions[t] = solved.decisions
    progress(1 - t / horizon)
  }
  // The opening stock is the far corner of the first box, and nothing of ours is due yet.
  return {
    expectedCost: values[values.length - 1],
    decide: (state) => decisions[state.period][stateNumber(model, stages, state)],
  }
}
