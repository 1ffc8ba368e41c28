import type { Masses } from '../model/distributions'
import type { Model } from '../model/model'

/** A level that the demand of `count` periods from `from` passes with a chance of at most `tail`. */
export type Ceiling = (from: number, count: number, tail: number) => number

const NEGLIGIBLE = 1e-9
const RATES = Float64Array.from({ length: 40 }, (_, i) => 16 * 0.7 ** i)
const MOST_BINS = 64

function exactCeiling({ first, chances }: Masses, tail: number): number {
  let i = chances.length - 1
  for (let above = chances[i]; i > 0 && above <= tail; above += chances[i]) i--
  return first + i
}

/**
 * log E exp(rate · D) for each rate, or a little more: a wide distribution is moved to the edges of a few bins, with
 * its mean kept, which can only raise the expectation of a convex function.
 */
function cumulantsOf({ first, chances }: Masses): Float64Array {
  const width = Math.ceil(chances.length / MOST_BINS)
  const edges = new Float64Array(MOST_BINS + 1)
  for (let bin = 0, start = 0; start < chances.length; bin++, start += width) {
    let chance = 0
    let moment = 0
    for (let i = 0, count = Math.min(width, chances.length - start); i < count; i++) {
      chance += chances[start + i]
      moment += chances[start + i] * i
    }
    edges[bin] += chance - moment / width
    edges[bin + 1] += moment / width
  }
  const last = edges.findLastIndex((chance) => chance > 0)
  return RATES.map((rate) => {
    const decay = Math.exp(-rate * width)
    let total = 0
    for (let bin = 0; bin <= last; bin++) total = total * decay + edges[bin]
    return rate * (first + last * width) + Math.log(total)
  })
}

/** Chernoff's bound, from running sums of each period's cumulant function, so that any window takes constant time. */
export function demandCeilings({ demand, horizon }: Model): Ceiling {
  const cumulants = new Map([...new Set(demand)].map((period) => [period, cumulantsOf(period.masses!)]))
  const { length } = RATES
  const sums = new Float64Array((horizon + 1) * length)
  demand.forEach((period, t) => {
    const own = cumulants.get(period)!
    for (let r = 0; r < length; r++) sums[(t + 1) * length + r] = sums[t * length + r] + own[r]
  })
  return (from, count, tail) => {
    const to = Math.min(from + count, horizon)
    const chance = Math.max(NEGLIGIBLE, tail)
    if (to - from === 1) return exactCeiling(demand[from].masses!, chance)
    const rarity = -Math.log(chance)
    let level = Infinity
    for (let r = 0; r < length; r++)
      level = Math.min(level, (sums[to * length + r] - sums[from * length + r] + rarity) / RATES[r])
    return Math.floor(level + 1e-9)
  }
}
