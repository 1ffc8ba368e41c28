import gammainc from '@stdlib/math-base-special-gammainc'
import gammaQuantile from '@stdlib/stats-base-dists-gamma-quantile'
import { demandSd, type Demand } from '../../contract/scenario'
import { normalCdf, normalLoss } from './normal'
import { unitStudent } from './student'

/** The chances of `first`, `first` + 1, … units. */
export interface Masses {
  first: number
  chances: Float64Array
}

/** One period's demand. */
export interface Distribution {
  /** After the cut at zero and any rounding, so not always the forecast. */
  mean: number
  /** The demand at the quantile where a standard normal is z; this carries autocorrelation to every distribution. */
  at(z: number): number
  /** As `at`, when the level of demand is `level` times the forecast's. Left out, that scales the demand. */
  atLevel?(z: number, level: number): number
  /** E(D − stock)⁺. */
  loss(stock: number): number
  /** Present for whole units, unless there are too many values to list. */
  masses?: Masses
}

interface Continuous extends Distribution {
  cdf(x: number): number
}

/** Standard normal scores beyond which a tail (1e-10) is left out. */
export const FAR = 6.4
const MOST_MASSES = 4096
const WIDE = 64
const USUAL_TAILS = 5
/** Above this mean, a count at another level is the scaled count, rounded. */
const MOST_COUNTED = 60

function normal(centre: number, sd: number): Continuous {
  return {
    mean: normalLoss(-centre, sd),
    at: (z) => Math.max(0, centre + sd * z),
    loss: (stock) => normalLoss(Math.max(0, stock) - centre, sd) + Math.max(0, -stock),
    cdf: (x) => (sd === 0 ? Number(x > centre) : normalCdf((x - centre) / sd)),
  }
}

function student(centre: number, sd: number, freedom: number): Continuous {
  const unit = unitStudent(freedom)
  const loss = (stock: number): number => sd * unit.loss((Math.max(0, stock) - centre) / sd) + Math.max(0, -stock)
  return {
    mean: loss(0),
    at: (z) => Math.max(0, centre + sd * unit.at(z)),
    loss,
    cdf: (x) => 1 - unit.above((x - centre) / sd),
  }
}

/** The quantile at score z of a gamma with mean 1. Inverting the distribution is slow, so its logarithm is tabulated. */
function unitGamma(shape: number): (z: number) => number {
  // Wilson and Hilferty's cube is within 0.003 standard deviations here.
  if (shape > 200) return (z) => (1 - 1 / (9 * shape) + z / (3 * Math.sqrt(shape))) ** 3
  const knots = 64
  const step = (2 * FAR) / knots
  const logs = Float64Array.from({ length: knots + 3 }, (_, i) =>
    Math.log(Math.max(1e-300, gammaQuantile(normalCdf((i - 1) * step - FAR), shape, shape))),
  )
  return (z) => {
    const place = Math.min(Math.max((z + FAR) / step, 0), knots - 1e-9)
    const i = Math.floor(place)
    const f = place - i
    const [a, b, c, d] = [logs[i], logs[i + 1], logs[i + 2], logs[i + 3]]
    const cubic = (f * (f - 1) * ((f + 1) * d - (f - 2) * a)) / 6 + ((f + 1) * (f - 2) * ((f - 1) * b - f * c)) / 2
    return Math.exp(Math.min(Math.max(cubic, b), c))
  }
}

/** By shape. A replay meets the same few shapes thousands of times. */
const quantiles = new Map<number, (z: number) => number>()
const MOST_SHAPES = 2000

function gamma(mean: number, sd: number): Continuous {
  const shape = Number(((mean / sd) ** 2).toPrecision(12))
  if (quantiles.size > MOST_SHAPES) quantiles.clear()
  if (!quantiles.has(shape)) quantiles.set(shape, unitGamma(shape))
  const quantile = quantiles.get(shape)!
  // The incomplete gamma function is slow for huge shapes, where the distribution is normal anyway.
  if (shape > 1e6) return { ...normal(mean, sd), at: (z) => mean * quantile(z) }
  const above = (x: number, order: number): number => gammainc((x * shape) / mean, order, true, true)
  return {
    mean,
    at: (z) => mean * quantile(z),
    loss: (stock) =>
      stock <= 0 ? mean - stock : Math.max(0, mean * above(stock, shape + 1) - stock * above(stock, shape)),
    cdf: (x) => 1 - above(x, shape),
  }
}

function listed(first: number, weights: Float64Array): Distribution {
  const total = weights.reduce((sum, weight) => sum + weight, 0)
  const chances = weights.map((weight) => weight / total)
  const last = chances.length - 1
  const above = new Float64Array(last + 1)
  const losses = new Float64Array(last + 1)
  for (let i = last - 1; i >= 0; i--) {
    above[i] = above[i + 1] + chances[i + 1]
    losses[i] = losses[i + 1] + above[i]
  }
  return {
    mean: first + losses[0],
    masses: { first, chances },
    at(z) {
      const tail = normalCdf(-z)
      let low = 0
      for (let high = last; low < high;) {
        const middle = (low + high) >> 1
        if (above[middle] > tail) low = middle + 1
        else high = middle
      }
      return first + low
    },
    loss(stock) {
      if (stock <= first) return losses[0] + first - stock
      const i = Math.floor(stock - first)
      return i >= last ? 0 : losses[i] - (stock - first - i) * above[i]
    },
  }
}

/** Listing takes time by the value, and sizing up a long scenario needs few of the lists, so wide ones wait for use. */
function listedOnUse(mean: number, list: () => Distribution): Distribution {
  let made: Distribution | undefined
  return {
    mean,
    at: (z) => (made ??= list()).at(z),
    loss: (stock) => (made ??= list()).loss(stock),
    get masses() {
      return (made ??= list()).masses
    },
  }
}

function rounded(base: Continuous): Distribution {
  const at = (z: number): number => Math.floor(base.at(z) + 0.5)
  const atLevel = (z: number, level: number): number => Math.floor(level * base.at(z) + 0.5)
  const first = at(-FAR)
  const count = at(FAR) - first + 1
  if (count > MOST_MASSES) return { mean: base.mean, at, atLevel, loss: base.loss }
  const below = (i: number): number => (i === 0 ? 0 : i === count ? 1 : base.cdf(first + i - 0.5))
  const list = (): Distribution => {
    const edges = new Float64Array(count + 1).map((_, i) => below(i))
    return listed(
      first,
      edges.subarray(1).map((edge, i) => Math.max(0, edge - edges[i])),
    )
  }
  // Rounding moves the mean by about a 24th of the density just above zero, where the distribution is cut off.
  const keepsMean = count > WIDE && base.cdf(1) - base.cdf(0) < 1e-3
  return Object.assign(keepsMean ? listedOnUse(base.mean, list) : list(), { at, atLevel })
}

/** The count at score z, by adding up chances from zero. The variance is 1 + `excess` times the mean. */
function countAt(z: number, mean: number, excess: number): number {
  const poisson = excess < 1e-6
  let chance = poisson ? Math.exp(-mean) : (1 + excess) ** (-mean / excess)
  let count = 0
  for (let left = normalCdf(Math.min(z, FAR)) - chance; left > 0 && (chance > 1e-16 || count < mean); left -= chance) {
    chance *= (poisson ? mean : (mean + count * excess) / (1 + excess)) / (count + 1)
    count++
  }
  return count
}

/** Poisson, or negative binomial where the variance is above the mean. Null when there are too many values to list. */
function counted(mean: number, variance: number): Distribution | null {
  const excess = variance / mean - 1
  const reach = (FAR + 0.5) * Math.sqrt(variance)
  const first = Math.max(0, Math.floor(mean - reach))
  const count = Math.ceil(mean + reach + 12 + 25 * excess) - first
  // Small counts with a long tail have no good continuous stand-in, so they are listed further.
  if (count > (mean < 100 ? 64 : 1) * MOST_MASSES) return null
  // Each weight follows from its neighbour, starting at the mean so that none overflows.
  const growth = (k: number): number => (excess < 1e-6 ? mean : (mean + k * excess) / (1 + excess)) / (k + 1)
  const list = (): Distribution => {
    const weights = new Float64Array(count)
    const middle = Math.floor(mean) - first
    weights[middle] = 1
    for (let i = middle + 1; i < count; i++) weights[i] = weights[i - 1] * growth(first + i - 1)
    for (let i = middle - 1; i >= 0; i--) weights[i] = weights[i + 1] / growth(first + i)
    return listed(first, weights)
  }
  const distribution = count > WIDE && mean >= 100 ? listedOnUse(mean, list) : list()
  const atLevel = (z: number, level: number): number =>
    level * mean > MOST_COUNTED ? Math.round(level * distribution.at(z)) : countAt(z, level * mean, excess)
  return Object.assign(distribution, { atLevel })
}

export function isCount({ distribution }: Demand): boolean {
  return distribution === 'poisson' || distribution === 'negativeBinomial'
}

export function hasWholeUnits(demand: Demand): boolean {
  return demand.wholeUnits || isCount(demand)
}

/** The distribution of each period; periods that are alike share one object. */
export function demandDistributions(demand: Demand): Distribution[] {
  const sds = demandSd(demand)
  const whole = hasWholeUnits(demand)
  const made = new Map<string, Distribution>()

  function make(mean: number, sd: number): Distribution {
    const kind = demand.distribution
    if (kind !== 'normal' && kind !== 'student' && mean === 0) sd = 0
    const exact = sd > 0 && isCount(demand) ? counted(mean, sd * sd) : null
    if (exact) return exact
    // Counts too wide to list are drawn from the gamma with the same mean and σ.
    const base =
      kind === 'normal' || sd === 0
        ? normal(mean, sd)
        : kind === 'student'
          ? student(mean, sd, demand.tails ?? USUAL_TAILS)
          : gamma(mean, sd)
    return whole ? rounded(base) : base
  }

  return demand.forecast.map((mean, t) => {
    const key = `${mean} ${sds[t]}`
    if (!made.has(key)) made.set(key, make(mean, sds[t]))
    return made.get(key)!
  })
}
