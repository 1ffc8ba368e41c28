import { sum } from '../../domain/statistics'
import { INTERMITTENT } from './cleaning'
import { seasonalIndices, type Calendar, type Series } from './seasons'

/** What a period counts against the next, in each of the exponential smoothers: from nearly naive to nearly the mean. */
const DISCOUNTS = [0.2, 0.4, 0.55, 0.7, 0.8, 0.88, 0.94, 0.98]
/** Places in `DISCOUNTS`, and so in a fit's `levels`. */
export const SMOOTHER = { fast: 1, middle: 4, slow: 7 }
/** A smoother's record fades at this rate, and the portfolio's record counts as so many periods of a product's own. */
const RECORD_DISCOUNT = 0.98
const POOLED_PERIODS = 20
/** The line of the Theta method is fitted with this weight on a year against the next. */
const TREND_DISCOUNT = 0.9
const MOST_YEARS = 8

/** The level, trend and seasons of one product's past, from which the methods forecast. Levels are free of seasons. */
export interface ProductFit {
  /** Seasonal indices, by period modulo the cycle. 1.2 is a season 20% above the level. */
  indices: number[]
  /** The smoothers' levels, weighted by how well each has done. */
  level: number
  /** Mean age of the demand behind `level`, in periods. */
  age: number
  /** The level of each smoother, from the fastest to the slowest. */
  levels: number[]
  /** Of a straight line through the past, in units a period. */
  slope: number
  /** Demand of the last quarter over that of a year before; NaN without both. */
  growth: number
  /** How far like products have lately run above their forecasts, as a share. The learner fills it in. */
  common: number
  /** The level that the prior believes. The learner fills it in. */
  priorLevel: number
  /** Typical error, one period ahead. */
  scatter: number
  /** Known periods since the first sale, and the share of the last year's that had none. */
  known: number
  zeros: number
  /** Periods with a sale. */
  sales: number
}

interface Smoothed extends Pick<ProductFit, 'levels' | 'slope' | 'known' | 'sales'> {
  squares: number[]
  errors: number
  /** The mean of the demand that the line runs through. */
  lineLevel: number
}

/**
 * A level is discounted demand ÷ discounted indices. That passes over unknown periods, lets a low season say little,
 * and for intermittent demand is the smoothed rate of Teunter, Syntetos and Babai, which falls while nothing sells.
 */
function smooth(series: Series, origin: number, indices: number[], { year, cycle }: Calendar): Smoothed {
  let first = Math.max(0, origin - Math.min(MOST_YEARS * year, 800))
  while (first < origin && Number.isNaN(series[first])) first++
  let selling = 0
  let empty = 0
  for (let t = first; t < origin; t++) {
    if (series[t] > 0) selling++
    else if (series[t] === 0) empty++
  }
  if (!selling) first = origin
  const intermittent = empty > INTERMITTENT * (selling + empty)
  const levels: number[] = []
  const squares: number[] = []
  let errors = 0
  let known = 0
  for (const discount of DISCOUNTS) {
    let demand = 0
    let exposure = 0
    let square = 0
    errors = known = 0
    for (let t = first, season = first % cycle; t < origin; t++, season = season + 1 < cycle ? season + 1 : 0) {
      if (Number.isNaN(series[t])) continue
      const index = indices[season]
      if (known++) {
        const error = series[t] - (demand / exposure) * index
        square = RECORD_DISCOUNT * square + error * error
        errors = RECORD_DISCOUNT * errors + 1
      }
      demand = discount * demand + series[t]
      exposure = discount * exposure + index
    }
    levels.push(known ? demand / exposure : 0)
    squares.push(square + 1e-12 * demand * demand + 1e-300)
  }
  let w = 0
  let wx = 0
  let wxx = 0
  let wy = 0
  let wxy = 0
  for (let t = origin - 1, weight = 1, step = TREND_DISCOUNT ** (1 / year); t >= first; t--, weight *= step) {
    if (Number.isNaN(series[t])) continue
    const exposure = weight * indices[t % cycle]
    const x = t - origin
    w += exposure
    wx += exposure * x
    wxx += exposure * x * x
    wy += weight * series[t]
    wxy += weight * series[t] * x
  }
  // Within less than a year, a slope may as well be a season; in intermittent demand, chance.
  const slope =
    !intermittent && origin - first >= year && known >= year / 2 ? (w * wxy - wx * wy) / (w * wxx - wx * wx) : 0
  return { levels, squares, errors, known, slope, sales: selling, lineLevel: wy / w }
}

function lastYear(series: Series, origin: number, level: number, year: number): Pick<ProductFit, 'growth' | 'zeros'> {
  let now = 0
  let before = 0
  let zeros = 0
  let known = 0
  for (let back = 1; back <= Math.min(year, origin); back++) {
    const recent = series[origin - back]
    if (recent >= 0) known++
    if (recent === 0) zeros++
    const earlier = back <= Math.ceil(year / 4) && back + year <= origin ? series[origin - back - year] : NaN
    if (!(recent + earlier >= 0)) continue
    now += recent
    before += earlier
  }
  return { growth: before > 0 ? Math.min(2, (now + level) / (before + level)) : NaN, zeros: known ? zeros / known : 0 }
}

/** Fits every product on the demand before `origin`. */
export function fitProducts(all: Series[], origin: number, calendar: Calendar): ProductFit[] {
  const seasons = seasonalIndices(all, origin, calendar)
  const smoothed = all.map((series, i) => smooth(series, origin, seasons[i], calendar))
  const misfit = ({ squares }: Smoothed, k: number): number =>
    Math.max(-3, Math.min(3, Math.log(squares[k] / squares[SMOOTHER.middle])))
  const tried = smoothed.filter(({ errors }) => errors > 0)
  const pooled = DISCOUNTS.map((_, k) => sum(tried.map((each) => misfit(each, k))) / (tried.length + 2))
  return smoothed.map((each, i) => {
    // Half the normal log-likelihood, since real errors are too heavy-tailed to trust all of it.
    const scores = DISCOUNTS.map((_, k) => -(each.errors * misfit(each, k) + POOLED_PERIODS * pooled[k]) / 4)
    const top = Math.max(...scores)
    const weights = scores.map((score) => Math.exp(score - top))
    const mean = (values: number[]): number => sum(weights.map((weight, k) => weight * values[k])) / sum(weights)
    const { levels, slope, known, sales, squares, errors, lineLevel } = each
    const level = mean(levels)
    return {
      indices: seasons[i],
      level,
      levels,
      // What has fallen to a tenth has only a tenth as much left to lose.
      slope: slope < 0 ? slope * Math.min(1, level / lineLevel) : slope,
      known,
      sales,
      common: 0,
      priorLevel: level,
      age: mean(DISCOUNTS.map((discount) => Math.min(calendar.year, 1 / (1 - discount)))),
      scatter: Math.sqrt(squares[SMOOTHER.middle] / Math.max(1, errors)) + 0.02 * level,
      ...lastYear(all[i], origin, level, calendar.year),
    }
  })
}
