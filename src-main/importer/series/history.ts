import type { Period } from '../../contract/scenario'
import { addPeriods, dayNumber } from '../../domain/calendar'
import { warn, type Context } from '../context'
import { tidy } from '../records/tally'
import { numberIn } from '../values/numbers'
import type { Collected, Product } from './collect'
import { cellIn, figuresOf, whose, type Span } from './figures'

/** With stock for less than this share of a period, what sold says too little about demand. */
export const LEAST_SHARE_IN_STOCK = 0.25

function daysIn(period: Period, start: string | null, slot: number): number {
  if (!start) return { day: 1, week: 7, month: 30, quarter: 91 }[period]
  return dayNumber(addPeriods(start, period, slot + 1)) - dayNumber(addPeriods(start, period, slot))
}

/** Demand in a period with days out of stock: what sold × days ÷ days in stock, or unknown. */
export function allowingFor(context: Context, sold: number, shareInStock: number, where: () => string): number | null {
  if (shareInStock >= 1) return sold
  if (shareInStock < LEAST_SHARE_IN_STOCK) {
    warn(context, 'Periods out of stock are read as unknown demand', where)
    return null
  }
  warn(context, 'Demand in periods with days out of stock is scaled up by days ÷ days in stock', where)
  return Number((sold / shareInStock).toFixed(2))
}

/** The share of each period of `span` in which there was stock. */
export function sharesInStock(
  context: Context,
  collected: Collected,
  product: Product,
  span: Span,
): number[] | undefined {
  const part = product.tracks.daysOut ? 'daysOut' : product.tracks.daysIn ? 'daysIn' : undefined
  if (!part) return undefined
  const { period, start } = collected.axis
  return figuresOf(context, collected, product, part, span).map((figure, t) => {
    if (figure === null) return 1
    const share = Math.min(1, collected.flagsStock ? figure : figure / daysIn(period, start, span.first + t))
    return part === 'daysIn' ? share : 1 - share
  })
}

/**
 * What a period without a row means. Systems that write no zeros leave such periods out; but a period that no product
 * has, among many that are there, is a hole in the export.
 */
export function missingRule(context: Context, collected: Collected): (slot: number) => 0 | null {
  const { missing } = context.options
  if (missing) return () => (missing === 'zero' ? 0 : null)
  const { products, axis, decimals } = collected
  let writesZeros: boolean | undefined
  const present = new Set(axis.slots.filter((slot) => slot >= 0))
  const sparse = present.size < 0.75 * (1 + [...present].reduce((a, b) => Math.max(a, b), 0))
  return (slot) => {
    // A day that no product has is one on which nothing was open.
    if (axis.period === 'day' && !present.has(slot)) return 0
    writesZeros ??= products.some(({ tracks }) =>
      tracks.main?.cells.some((cell) => numberIn(cellIn(context, cell), decimals.main!) === 0),
    )
    return !writesZeros && (sparse || present.has(slot)) ? 0 : null
  }
}

/** A product's past demand, net of returns. Null is unknown. */
export function pastDemandOf(
  context: Context,
  collected: Collected,
  product: Product,
  span: Span,
  whenMissing: (slot: number) => 0 | null,
): (number | null)[] {
  const figures = figuresOf(context, collected, product, 'main', span)
  const returns = product.tracks.less && figuresOf(context, collected, product, 'less', span)
  const unmet = product.tracks.more && figuresOf(context, collected, product, 'more', span)
  const shares = sharesInStock(context, collected, product, span)
  return figures.map((figure, t) => {
    const slot = span.first + t
    const where = (): string => whose(collected, product, slot)
    if (figure === null && product.tracks.main!.cells[slot] === undefined) {
      const value = whenMissing(slot)
      warn(context, `Periods without a row are read as ${value === 0 ? 'zero' : 'unknown'} demand (--missing)`, where)
      return value
    }
    if (figure === null) {
      warn(context, 'Blank cells are read as unknown demand, not as zero', where)
      return null
    }
    const net = returns?.[t] ? tidy(figure - Math.abs(returns[t])) : figure
    if (unmet?.[t]) return net + Math.abs(unmet[t])
    return shares ? allowingFor(context, net, shares[t], where) : net
  })
}

/** A period with more returns than sales had no demand. */
export function withoutNegatives<Value extends number | null>(
  context: Context,
  values: Value[],
  where: (t: number) => string,
): (Value | 0)[] {
  return values.map((value, t) => {
    if (value === null || value >= 0) return value
    warn(context, 'Negative values are read as zero', () => `${value} for ${where(t)}`)
    return 0
  })
}
