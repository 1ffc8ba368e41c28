import { buildAhead, extraCover } from '../model/cover'
import type { Model } from '../model/model'
import { criticalScore } from '../tuning/bounds'
import type { Prices } from './later-periods'

/** Longer lives have too many lots for a useful grid, and their older lots matter less. */
const LONGEST_LIFE = 4
/** Cells of all periods. Each takes 4 bytes, and about 30 ns. */
const MOST_CELLS = 8e6
/** What each step back over a period takes besides its cells, in cells. */
const STEP_CELLS = 100
const INTERVALS = { least: 4, most: 32 }
/** An order's grid reaches as far as the periods whose holding costs twice as much as placing it. */
const WIDEST_CYCLE = 2

/** The grid of the stock that expires at the end of one period. */
export interface LotGrid {
  /** On hand, it is 0, `step`, 2 · `step`… units, at so many points. */
  step: number
  points: number
  /** On order, it is one of these numbers of batches, rising from 0. */
  orders: number[]
  /** The part of it that is opening stock or an opening order, in usable units. */
  given: number
}

/** About the level that the demand of `count` periods stays under at score z. Each period keeps its own skew. */
function highDemand({ demand }: Model, from: number, count: number, z: number): number {
  let [mean, squares] = [0, 0]
  for (const period of demand.slice(Math.max(0, from), from + count)) {
    mean += period.mean
    squares += Math.max(0, period.at(z) - period.mean) ** 2
  }
  return mean + Math.sqrt(squares)
}

/** The largest order that a lot's grid must hold, and its opening units as far as they could be sold. */
interface Reach {
  batches: number
  given: number
}

function reaches(model: Model, { holding, shortage, expiry }: Prices): Reach[] {
  const { horizon, leadTime, shelfLife, orders, batchSize, meanYield, openingExpiredBy } = model
  const score = Math.max(1.5, criticalScore(shortage, holding + expiry / shelfLife))
  const cover = extraCover(model, WIDEST_CYCLE)
  const ahead = buildAhead(model, 1)
  return Array.from({ length: horizon + shelfLife }, (_, last) => {
    const arrival = last - shelfLife + 1
    const opening = arrival > 0 ? 0 : openingExpiredBy[last] - (openingExpiredBy[last - 1] ?? 0)
    const saleable = highDemand(model, arrival, shelfLife, score + 1)
    const given = Math.min(saleable, opening + (model.openingDue[arrival] ?? 0) * meanYield)
    if (!orders.isOpen(arrival - leadTime)) return { batches: 0, given }
    const span = Math.min(shelfLife, orders.every * Math.ceil((cover[arrival] + 1) / orders.every))
    const wanted = Math.min(saleable, highDemand(model, arrival, span, score) + ahead[arrival])
    return { batches: orders.nearest(Math.ceil(wanted / (batchSize * meanYield) - 1e-9)), given }
  })
}

function gridOf(model: Model, { batches, given }: Reach, intervals: number): LotGrid {
  const { batchSize, wholeUnits, orders, costs } = model
  const top = given + batches * batchSize
  if (top === 0) return { step: 1, points: 1, orders: [0], given }
  const wanted = wholeUnits ? Math.ceil(top / intervals) : top / intervals
  const stride = Math.ceil(wanted / batchSize - 1e-9)
  // Steps divide the orders' stride, so that a whole delivery falls on a point.
  const step = batches === 0 ? wanted : (stride * batchSize) / Math.floor((stride * batchSize) / wanted + 1e-9)
  const even = Array.from({ length: Math.ceil(batches / stride) }, (_, i) => orders.nearest((i + 1) * stride))
  const tierEnds = costs.byBatches.flatMap((cost, n) => (n > 0 && costs.byBatches[n + 1] > cost ? [n] : []))
  const sizes = [orders.least > 1 ? orders.least : 0, ...tierEnds].filter((n) => n >= orders.least && n <= batches)
  const all = [...new Set([0, ...sizes, ...even])].sort((a, b) => a - b)
  return { step, points: Math.ceil((given + all[all.length - 1] * batchSize) / step - 1e-9) + 1, orders: all, given }
}

/** Whether the tables fit. A period's has a cell for each state of the lots on hand and on order, and each order. */
function fits({ horizon, leadTime, shelfLife }: Model, grids: LotGrid[]): boolean {
  let all = STEP_CELLS * horizon * leadTime
  for (let t = 0; t < horizon && all <= MOST_CELLS; t++) {
    all += grids
      .slice(t, t + shelfLife + leadTime)
      .reduce((cells, { points, orders }, k) => cells * (k < shelfLife ? points : orders.length), 1)
  }
  return all <= MOST_CELLS
}

/** Whether lots are few, come and go in order, and are all that the state holds. */
export function hasFewLots({ shelfLife, dated, view, orders }: Model): boolean {
  return shelfLife > 1 && shelfLife <= LONGEST_LIFE && !dated && !view.memory && orders.most > 0 && orders.openings > 0
}

/** The finest grids that fit, by the period in which a lot expires. */
export function lotGrids(model: Model, prices: Prices): LotGrid[] | undefined {
  const all = reaches(model, prices)
  let finest: LotGrid[] | undefined
  for (let [low, high] = [INTERVALS.least, INTERVALS.most]; low <= high;) {
    const intervals = (low + high) >> 1
    const grids = all.map((reach) => gridOf(model, reach, intervals))
    if (fits(model, grids)) [finest, low] = [grids, intervals + 1]
    else high = intervals - 1
  }
  return finest
}

/** The variance that is added to stock by sharing it between the two nearest points. Whole units often lie on one. */
export function blurOf({ wholeUnits }: Model, { step, points }: LotGrid): number {
  return points > 1 ? Math.max(0, step * step - Number(wholeUnits)) / 6 : 0
}
