import { FAR, type Distribution, type Masses } from '../model/distributions'
import type { Model } from '../model/model'
import { normalCdf, normalQuantile } from '../model/normal'

/** A level that the demand of `count` periods from `from` passes with a chance of at most `tail`. */
export type Ceiling = (from: number, count: number, tail: number) => number

const NEGLIGIBLE = 1e-9
const RATES = Float64Array.from({ length: 40 }, (_, i) => 16 * 0.7 ** i)
const BINS = 64
const SCORES = Float64Array.from({ length: 2 * BINS }, (_, i) => FAR * ((i + 1) / BINS - 1))
const SCORE_CHANCES = SCORES.map((z, i) => normalCdf(-(SCORES[i - 1] ?? -Infinity)) - normalCdf(-z))

/** The number of values that demand can take. Listing their chances is slow where they are many, so that is avoided. */
export function outcomesOf(demand: Distribution): number {
  const range = demand.at(FAR) - demand.at(-FAR) + 1
  return range > BINS ? range : demand.masses!.chances.length
}

function ceilingOfOne(demand: Distribution, tail: number): number {
  // The hundredth of a deviation allows for a quantile that is read from a table.
  if (outcomesOf(demand) > BINS) return demand.at(Math.max(-FAR, 0.01 - normalQuantile(tail)))
  const { first, chances } = demand.masses!
  let i = chances.length - 1
  for (let above = chances[i]; i > 0 && above <= tail; above += chances[i]) i--
  return first + i
}

/**
 * The chances of `first`, `first` + `width`… units. A wide distribution is raised to the next of a few quantiles, and
 * then shared between the edges of a few bins. Neither step can lower the expectation of a rising convex function.
 */
function binned(demand: Distribution): Masses & { width: number } {
  if (outcomesOf(demand) <= BINS) return { ...demand.masses!, width: 1 }
  const first = demand.at(-FAR)
  const width = Math.ceil((demand.at(FAR) - first + 1) / BINS)
  const chances = new Float64Array(BINS + 1)
  for (let i = 0; i < SCORES.length; i++) {
    const place = (demand.at(SCORES[i]) - first) / width
    const bin = Math.floor(place)
    chances[bin] += SCORE_CHANCES[i] * (bin + 1 - place)
    chances[bin + 1] += SCORE_CHANCES[i] * (place - bin)
  }
  return { first, width, chances }
}

/** log E exp(rate · D) for each rate, or a little more. */
function cumulantsOf(demand: Distribution): Float64Array {
  const { first, width, chances: edges } = binned(demand)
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
  const cumulants = new Map([...new Set(demand)].map((period) => [period, cumulantsOf(period)]))
  const { length } = RATES
  const sums = new Float64Array((horizon + 1) * length)
  demand.forEach((period, t) => {
    const own = cumulants.get(period)!
    for (let r = 0; r < length; r++) sums[(t + 1) * length + r] = sums[t * length + r] + own[r]
  })
  return (from, count, tail) => {
    const to = Math.min(from + count, horizon)
    const chance = Math.max(NEGLIGIBLE, tail)
    if (to - from === 1) return ceilingOfOne(demand[from], chance)
    const rarity = -Math.log(chance)
    let level = Infinity
    for (let r = 0; r < length; r++)
      level = Math.min(level, (sums[to * length + r] - sums[from * length + r] + rarity) / RATES[r])
    return Math.floor(level + 1e-9)
  }
}
