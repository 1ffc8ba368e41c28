// A forecast is a weighted sum of the methods below. The first gives a whole forecast, and each of the others gives
// what it would add to that one, so a weight of 0 leaves a method out and a weight of 1 follows it fully.
import type { Calendar, Series } from './seasons'
import { SMOOTHER, type ProductFit } from './smoothing'

/** The period that is forecast, as seen from the origin. */
export interface TargetPeriod {
  /** Its seasonal index. */
  index: number
  /** The smoothed level in its season: level × index. */
  base: number
  /** Periods ahead h, damped so as never to pass a year Y: Y · (1 − e^(−h/Y)). */
  reach: number
  /** The latest demand in the same period of an earlier year; NaN where it is unknown. */
  yearAgo: number
  /** Periods in a year. */
  year: number
}

export interface Method {
  /** Its weight until a portfolio's own record shows a better one. */
  priorWeight: number
  /** It raises or lowers all products together. */
  movesAllProducts?: boolean
  /** Its part of the forecast, in units. */
  term(fit: ProductFit, target: TargetPeriod): number
}

/** level × index: exponential smoothing with multiplicative seasons (Winters 1960). */
export const seasonalLevel: Method = {
  priorWeight: 1,
  movesAllProducts: true,
  term: (_, { base }) => base,
}

/**
 * slope × (age + reach) × index. The Theta method is smoothing plus a share of a straight line's slope (Hyndman and
 * Billah 2003). The level is `age` periods old, so the line first catches up with today, and then runs on, damped
 * (Gardner and McKenzie 1985). A fall x is taken as level × (e^(x/level) − 1), which never runs through zero.
 */
export const thetaTrend: Method = {
  priorWeight: 0.3,
  term({ slope, age, level }, { reach, index }) {
    const change = slope * (age + reach)
    return (change < 0 ? level * Math.expm1(change / level) : change) * index
  },
}

/** base × √(3 · (reach + 1) / Y): a growth or decline that all products share, and that slows with distance. */
export const portfolioDrift: Method = {
  priorWeight: 0,
  movesAllProducts: true,
  term: (_, { base, reach, year }) => base * Math.sqrt((3 * (reach + 1)) / year),
}

/** (one smoother's level − level) × index: simple exponential smoothing at one fixed rate (Brown 1959). */
const smootherAt = (place: number): Method => ({
  priorWeight: 0,
  term: ({ levels, level }, { index }) => (levels[place] - level) * index,
})
export const fastSmoother = smootherAt(SMOOTHER.fast)
export const middleSmoother = smootherAt(SMOOTHER.middle)
export const slowSmoother = smootherAt(SMOOTHER.slow)

/** level − base: takes the seasons out again, for portfolios whose patterns do not repeat. */
export const withoutSeasons: Method = {
  priorWeight: 0,
  term: ({ level }, { base }) => level - base,
}

/** yearAgo × growth − base: the planner's "same month last year, plus this year's growth". */
export const lastYearWithGrowth: Method = {
  priorWeight: 0,
  term: ({ growth }, { yearAgo, base }) => (yearAgo >= 0 && growth >= 0 ? yearAgo * growth - base : 0),
}

/** yearAgo − base: the seasonal naive forecast (Hyndman and Athanasopoulos 2021, section 5.2). */
export const lastYear: Method = {
  priorWeight: 0,
  term: (_, { yearAgo, base }) => (yearAgo >= 0 ? yearAgo - base : 0),
}

/** base × the share by which like products have lately run above their levels: an intercept correction. */
export const commonError: Method = {
  priorWeight: 0.5,
  movesAllProducts: true,
  term: ({ common }, { base }) => base * common,
}

/** (the prior's level − level) × index: what other portfolios teach about such a history (see prior.ts). */
export const fittedPrior: Method = {
  priorWeight: 1,
  term: ({ priorLevel, level }, { index }) => (priorLevel - level) * index,
}

export const METHODS: Method[] = [
  seasonalLevel,
  thetaTrend,
  portfolioDrift,
  fastSmoother,
  middleSmoother,
  slowSmoother,
  withoutSeasons,
  lastYearWithGrowth,
  lastYear,
  commonError,
  fittedPrior,
]

/** The period `ahead` periods after `origin`. */
export function targetOf(
  { level, indices }: Pick<ProductFit, 'level' | 'indices'>,
  series: Series,
  origin: number,
  ahead: number,
  { year, cycle }: Calendar,
): TargetPeriod {
  const index = indices[(origin + ahead) % cycle]
  return {
    index,
    base: level * index,
    reach: year * (1 - Math.exp(-ahead / year)),
    yearAgo: series[origin + (ahead % year) - year] ?? NaN,
    year,
  }
}

/** Writes each method's term, in the order of `METHODS`. */
export function writeTerms(into: number[], fit: ProductFit, target: TargetPeriod): void {
  for (let i = 0; i < METHODS.length; i++) into[i] = METHODS[i].term(fit, target)
}
