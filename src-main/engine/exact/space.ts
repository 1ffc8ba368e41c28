import { usable, type Model } from '../model/model'
import { orderLimits, paddedSize, type OrderLimits } from './order-limits'

/** Stock that expires at the end of one period. All that outlasts the horizon is one lot, with an infinite expiry. */
export interface Lot {
  expiry: number
  most: number
}

/** The states of one period, as a box: the lots, oldest first, and then the batches due in each later period. */
export interface Stage {
  /** Before the period's arrival, and after it. */
  before: Lot[]
  after: Lot[]
  /** The most batches of ours that arrive in this period. */
  mostArriving: number
  limits?: OrderLimits
}

export function boxSize(lots: Lot[]): number {
  return lots.reduce((size, { most }) => size * (most + 1), 1)
}

export function expiryOf(model: Model, arrival: number): number {
  const expiry = arrival + model.shelfLife - 1
  return expiry < model.horizon ? expiry : Infinity
}

/** Gives the most batches worth trying where `units` more could be of use, at the worst yield. */
export function batchLimit(model: Model, most: number = model.orders.most): (units: number) => number {
  const worst = model.batchSize * Math.max(0.25, 1 - model.maxYieldLoss)
  const padded = paddedSize(model)
  const { byBatches } = model.costs
  const useless = Math.min(...byBatches) < byBatches[0] ? padded : 0
  return (units) => Math.min(most, units > 0 ? Math.max(padded, Math.ceil(units / worst)) : useless)
}

function openingLots(model: Model): Lot[] {
  const expiredBy = model.openingExpiredBy.subarray(0, model.horizon)
  const dated = Array.from(expiredBy, (total, expiry) => ({ expiry, most: total - (expiredBy[expiry - 1] ?? 0) }))
  return [...dated, { expiry: Infinity, most: model.openingStock - expiredBy[model.horizon - 1] }].filter(
    ({ most }) => most > 0,
  )
}

/** The stages of all periods and one past the last, or undefined as soon as one has more than `mostStates`. */
export function buildSpace(model: Model, mostStates: number): Stage[] | undefined {
  const { horizon, leadTime, batchSize } = model
  const limits = orderLimits(model)
  const [batchesWithin, unlimited, padded] = [batchLimit(model), batchLimit(model, Infinity), paddedSize(model)]
  const stages: Stage[] = []
  let before = openingLots(model)
  // Stock that never expires is held down by the limits on the position instead.
  let given = model.openingStock
  let ordered = 0
  for (let t = 0; t < horizon; t++) {
    const placed = limits[t - leadTime]
    const mostArriving = placed ? batchesWithin(placed.order) : 0
    given += Math.ceil(model.openingDue[t])
    if (placed) ordered = Math.max(ordered, Math.ceil((unlimited(placed.position(0)) + padded) * batchSize))
    // Where any order costs less than none, orders may go on however much there is.
    given += Math.ceil(batchesWithin(0) * batchSize)
    const arriving = usable(model, model.openingDue[t], 1) + Math.ceil(mostArriving * batchSize)
    const expiry = expiryOf(model, t)
    const joined = before.find((lot) => lot.expiry === expiry)?.most ?? 0
    const most = Math.min(joined + arriving, expiry === Infinity ? given + ordered : Infinity)
    const after = [
      ...before.filter((lot) => lot.expiry < expiry),
      ...(most > 0 ? [{ expiry, most }] : []),
      ...before.filter((lot) => lot.expiry > expiry),
    ]
    if (boxSize(after) > mostStates) return undefined
    stages.push({ before, after, mostArriving, limits: limits[t] })
    before = after.filter((lot) => lot.expiry > t)
  }
  return [...stages, { before, after: before, mostArriving: 0 }]
}

/** The number of ways in which batches can be due in periods `from` to `to`. */
export function pipelineSize(stages: Stage[], from: number, to: number): number {
  let size = 1
  for (let t = from; t <= to && t < stages.length; t++) size *= stages[t].mostArriving + 1
  return size
}
