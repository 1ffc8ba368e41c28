import { sum } from '../../domain/statistics'
import { between } from './between'

/** Demand by period on a calendar that all products share. NaN is unknown. */
export type Series = Float64Array

/** Periods in a year, and in the cycle of seasons: the year, or for days the week. */
export interface Calendar {
  year: number
  cycle: number
}

/** A product's own seasonal indices, less 1, with the variance of each. Infinite where nothing is known. */
interface OwnSeasons {
  swings: number[]
  noise: number[]
  /** Of one period's demand around its index. */
  scatter: number
}

/** A year counts this much against the next, since seasons change slowly. */
const YEARLY_WEIGHT = 0.85
const MOST_YEARS = 6
const MOST_CYCLES = 52
/** An index stays above this, so that one empty season does not rule out all demand in it. */
const LEAST_INDEX = 0.01

/** A level that moves by some share within a year leaves false swings of about this much of that share. */
const FALSE_SWING = 0.35
/** With under a quarter to hold against the year before, a year is a trend if a line explains this share of it. */
const STRAIGHT = 0.7

/** What tells lumps from seasons in `lumpiness`, each as a range for `between`. */
const LUMPS = { rough: [0.45, 0.7], large: [0, 0.2], unlike: [0.25, 0.6], cycles: [1.5, 3] }
/** A few lumps understate their own variance, so that of a lumpy period is taken to be so many times what was seen. */
const LUMP_VARIANCE = 3

/** Variances of demand ÷ level: about the level, between neighbours (halved), and between the same season's years. */
interface Variances {
  all: number
  steps: number
  years: number
}

/**
 * From 0 to 1: how far a short history looks like lumps that came by chance, and would be false seasons. A season is
 * smooth from one period to the next, or comes again as it was. Large swings that are neither are lumps.
 */
function lumpiness({ all, steps, years }: Variances, cycles: number): number {
  if (!(all > 0)) return 0
  const repeated = between(cycles, [1, 2]) ** 2 * (1 - between(years / all, LUMPS.unlike))
  const short = 1 - between(cycles, LUMPS.cycles)
  return between(steps / all, LUMPS.rough) * between(steps, LUMPS.large) * (1 - repeated) * short
}

const zeros = (length: number): number[] => new Array<number>(length).fill(0)

/** The rise of a straight line over these periods, as a share of their mean; 0 if they do not lie along one. */
function straightRise(values: Series): number {
  const points = [...values.entries()].filter(([, units]) => units >= 0)
  const total = (of: (x: number, y: number) => number): number => sum(points.map(([x, y]) => of(x, y)))
  const [meanX, meanY] = [total((x) => x) / points.length, total((_, y) => y) / points.length]
  const slope = total((x, y) => (x - meanX) * y) / total((x) => (x - meanX) ** 2)
  const explained = total((x) => (slope * (x - meanX)) ** 2) / total((_, y) => (y - meanY) ** 2)
  return explained > STRAIGHT ? (slope * values.length) / meanY : 0
}

/** Demand against the mean of the year around it, as in classical decomposition. */
function ownSeasons(series: Series, origin: number, { cycle, year }: Calendar): OwnSeasons | undefined {
  let first = Math.max(0, origin - Math.min(MOST_YEARS * year, MOST_CYCLES * cycle))
  while (first < origin && Number.isNaN(series[first])) first++
  const length = origin - first
  if (length < cycle) return undefined
  const sums = zeros(length + 1)
  const known = zeros(length + 1)
  for (let i = 0; i < length; i++) {
    const isKnown = !Number.isNaN(series[first + i])
    sums[i + 1] = sums[i] + (isKnown ? series[first + i] : 0)
    known[i + 1] = known[i] + Number(isKnown)
  }
  const meanFrom = (from: number): number => (sums[from + cycle] - sums[from]) / (known[from + cycle] - known[from])
  const firstRise = length - cycle < cycle / 4 ? straightRise(series.subarray(first, origin)) : undefined
  /** How far the level moves within the cycle that starts at `from`, as a share. */
  const riseAt = (from: number): number => {
    if (firstRise !== undefined) return firstRise
    const early = Math.max(0, from - (cycle >> 1))
    const late = Math.min(length - cycle, from + (cycle >> 1))
    const before = meanFrom(early)
    const after = meanFrom(late)
    return (((2 * (after - before)) / (after + before)) * cycle) / (late - early) || 0
  }
  const [weights, squares, swings, falseSwings] = [zeros(cycle), zeros(cycle), zeros(cycle), zeros(cycle)]
  const step = YEARLY_WEIGHT ** (1 / year)
  let total = 0
  let steps = 0
  let stepCount = 0
  let previous = NaN
  for (let i = length - 1, weight = 1; i >= 0; i--, weight *= step) {
    const from = Math.max(0, Math.min(length - cycle, i - (cycle >> 1)))
    const count = known[from + cycle] - known[from]
    const ratio = series[first + i] / meanFrom(from) - 1
    if (count < cycle / 2 || Number.isNaN(ratio)) continue
    const season = (first + i) % cycle
    weights[season] += weight
    squares[season] += weight * weight
    swings[season] += weight * ratio
    falseSwings[season] += (weight * FALSE_SWING * riseAt(from)) ** 2
    total += weight * ratio * ratio
    if (!Number.isNaN(previous)) {
      steps += (ratio - previous) ** 2
      stepCount++
    }
    previous = ratio
  }
  const all = total / sum(weights)
  let freedom = 0
  for (let season = 0; season < cycle; season++) {
    if (!weights[season]) continue
    swings[season] /= weights[season]
    total -= weights[season] * swings[season] ** 2
    freedom += weights[season] - squares[season] / weights[season]
  }
  if (!stepCount) return undefined
  // With one year alone, the steps between neighbours are all that tells noise from season.
  const ofSteps = steps / stepCount / 2
  const usual = (Math.max(0, total) + ofSteps) / (freedom + 1)
  const lumpy = lumpiness({ all, steps: ofSteps, years: total / (freedom || 1) }, length / cycle)
  const scatter = Math.max(1e-6, usual + lumpy * (LUMP_VARIANCE * all - usual))
  return {
    swings,
    scatter,
    noise: weights.map((weight, season) =>
      weight ? (scatter * squares[season] + falseSwings[season]) / weight ** 2 : Infinity,
    ),
  }
}

/** The portfolio's mean swings, shrunk by how far its products disagree. No product counts for more than a steady one. */
function sharedSwings(all: OwnSeasons[], cycle: number): number[] {
  const [weights, means, errors] = [zeros(cycle), zeros(cycle), zeros(cycle)]
  const weightOf = (noise: number): number => 1 / (noise + 0.05)
  for (const { swings, noise } of all) {
    for (let season = 0; season < cycle; season++) {
      weights[season] += weightOf(noise[season])
      means[season] += weightOf(noise[season]) * swings[season]
    }
  }
  means.forEach((total, season) => (means[season] = weights[season] ? total / weights[season] : 0))
  for (const { swings, noise } of all)
    for (let season = 0; season < cycle; season++)
      if (weights[season])
        errors[season] += ((weightOf(noise[season]) * (swings[season] - means[season])) / weights[season]) ** 2
  const size = means.reduce((total, mean) => total + mean * mean, 0)
  const error = errors.reduce((total, each) => total + each, 0)
  const kept = all.length < 4 || size === 0 ? 0 : Math.max(0, 1 - ((all.length / (all.length - 2)) * error) / size)
  return means.map((mean) => kept * mean)
}

/**
 * Two steps of shrinkage. The product's swings are regressed on the portfolio's: where the portfolio rises by 20% in
 * winter and the product by 10%, it takes about half of the pattern. What is left is its own pattern, of which it keeps
 * signal ÷ (signal + noise) (James and Stein 1961).
 */
function blend(own: OwnSeasons | undefined, shared: number[]): number[] {
  if (!own) return shared.map((swing) => 1 + swing)
  const { swings, noise } = own
  const prior = 2
  let along = prior
  let size = prior
  shared.forEach((swing, season) => {
    along += (swing * swings[season]) / noise[season]
    size += (swing * swing) / noise[season]
  })
  const expected = shared.map((swing) => (swing * along) / size)
  let excess = 0
  let seasons = 0
  swings.forEach((swing, season) => {
    if (noise[season] === Infinity) return
    excess += (swing - expected[season]) ** 2 - 0.8 * noise[season]
    seasons++
  })
  const signal = Math.max(0, excess / seasons)
  const indices = expected.map((swing, season) =>
    Math.max(LEAST_INDEX, 1 + swing + ((swings[season] - swing) * signal) / (signal + noise[season])),
  )
  const mean = indices.reduce((total, index) => total + index, 0) / indices.length
  return indices.map((index) => index / mean)
}

/** Each product's seasonal indices, by period modulo the cycle, from the demand before `origin` (empirical Bayes). */
export function seasonalIndices(all: Series[], origin: number, calendar: Calendar): number[][] {
  const own = all.map((series) => ownSeasons(series, origin, calendar))
  const shared = sharedSwings(
    own.filter((each) => each !== undefined),
    calendar.cycle,
  )
  return own.map((each) => blend(each, shared))
}
