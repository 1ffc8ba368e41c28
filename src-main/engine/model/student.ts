import studentCdf from '@stdlib/stats-base-dists-t-cdf'
import { normalCdf } from './normal'

/** Student's t with mean 0 and variance 1, cut off at ±`REACH`. */
export interface UnitStudent {
  /** The value at the quantile where a standard normal is z. */
  at(z: number): number
  above(x: number): number
  /** E(X − x)⁺. */
  loss(x: number): number
}

/** With 3 degrees of freedom, one draw in 20,000 lies further out. The cut keeps tables of the loss function fine. */
const REACH = 20
const KNOTS = 400
const STEP = Math.asinh(REACH) / KNOTS
const Z_STEP = 1 / 64
const Z_KNOTS = 7 * 64

const made = new Map<number, UnitStudent>()

function between(table: Float64Array, place: number): number {
  const i = Math.min(table.length - 2, Math.floor(place))
  return table[i] + Math.min(1, place - i) * (table[i + 1] - table[i])
}

/** The distribution function is slow, so the upper half is tabulated, on knots that widen with the tail. */
function tabulate(freedom: number): UnitStudent {
  const scale = Math.sqrt(freedom / (freedom - 2))
  const tail = (x: number): number => studentCdf(-x * scale, freedom)
  const xs = Float64Array.from({ length: KNOTS + 1 }, (_, i) => Math.sinh(i * STEP))
  const tails = xs.map(tail)
  // The loss is the integral of the tail, by Simpson's rule.
  const losses = new Float64Array(KNOTS + 1)
  for (let i = KNOTS - 1; i >= 0; i--)
    losses[i] =
      losses[i + 1] + ((xs[i + 1] - xs[i]) * (tails[i] + 4 * tail((xs[i] + xs[i + 1]) / 2) + tails[i + 1])) / 6
  let knot = 0
  const quantiles = Float64Array.from({ length: Z_KNOTS + 1 }, (_, i) => {
    const wanted = normalCdf(-i * Z_STEP)
    while (knot < KNOTS && tails[knot + 1] > wanted) knot++
    if (knot === KNOTS) return REACH
    return Math.sinh(STEP * (knot + Math.log(tails[knot] / wanted) / Math.log(tails[knot] / tails[knot + 1])))
  })
  const upper = (table: Float64Array, x: number): number => (x >= REACH ? 0 : between(table, Math.asinh(x) / STEP))
  return {
    at: (z) => Math.sign(z) * between(quantiles, Math.abs(z) / Z_STEP),
    above: (x) => (x < 0 ? 1 - upper(tails, -x) : upper(tails, x)),
    loss: (x) => upper(losses, Math.abs(x)) + Math.max(0, -x),
  }
}

export function unitStudent(freedom: number): UnitStudent {
  if (!made.has(freedom)) made.set(freedom, tabulate(freedom))
  return made.get(freedom)!
}
