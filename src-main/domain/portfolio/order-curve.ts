// Reading a product's curve of cost against today's order.
import type { OrderCurve } from '../../contract/review-portfolio'
import { costAtBreak } from '../terms'

type Point = OrderCurve['points'][number]

/** An order as it stands at one step of the decisions. A decided one is never changed. */
export interface StandingOrder {
  curve: OrderCurve
  batches: number
  decided: boolean
}

/** Sums of money that differ by less than this share count as equal. */
export const MONEY_ROUNDING = 1e-12

export function valueOf(curve: OrderCurve, batches: number): number {
  const units = curve.priceBreaks ? unitsOf(curve, batches) : batches * curve.batchSize
  return curve.unitCost === null ? 0 : units * ((curve.priceBreaks && costAtBreak(curve, units)) ?? curve.unitCost)
}

/** Under price breaks, this is not the value of the difference. */
export const addedValue = (curve: OrderCurve, from: number, to: number): number =>
  valueOf(curve, to) - valueOf(curve, from)

export const unitsOf = ({ batchSize }: OrderCurve, batches: number): number =>
  Number((batches * batchSize).toPrecision(15))

/** Linear between the curve's points. */
export function pointAt({ points }: OrderCurve, batches: number): Point {
  const above = points.findIndex((point) => point.batches >= batches)
  if (above <= 0) return points.at(above)!
  const [low, high] = [points[above - 1], points[above]]
  const share = (batches - low.batches) / (high.batches - low.batches)
  const between = (key: keyof Point): number => low[key] + share * (high[key] - low[key])
  return { batches, short: between('short'), expired: between('expired'), held: between('held') }
}

/** Whole numbers from `from` to `to`: all of them, or `most` at even steps. */
export function spreadOver(from: number, to: number, most: number): number[] {
  const count = Math.max(0, Math.min(most, to - from + 1))
  return Array.from({ length: count }, (_, i) => (i ? from + Math.round((i * (to - from)) / (count - 1)) : from))
}

/** The product's own order, unless a quantity is decided. */
export function standingOrder(curve: OrderCurve, decided?: number): StandingOrder {
  return {
    curve,
    batches: decided === undefined ? curve.own : decided / curve.batchSize,
    decided: decided !== undefined,
  }
}
