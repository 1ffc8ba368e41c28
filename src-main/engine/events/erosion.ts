// How a brand's demand erodes once generics come. The constants are fitted to real brands: see docs/events.md.
import { mean, percentile, sum } from '../../domain/statistics'
import fitted from './erosion-constants.json'

export interface ErosionConstants {
  /** By month since the entry: the mean demand as a share of that of the six months before it. */
  curve: number[]
  /** By group of `AGES`, then by months ahead: log(mean demand ÷ recent level) = these · `traitsOf`. */
  weights: number[][][]
  /** By month since the entry: the relative σ of its surprise, beside `noiseShare` × the variance of the brand's noise. */
  surprise: number[]
  noiseShare: number
  /** The part of a surprise that stays in the level, for a brand without noise. Noise passes. */
  lasting: number
  /** Before the entry and after it: a factor on σ that makes the upper tail of the fan come true. */
  widths: number[]
}

export const FITTED_EROSION: ErosionConstants = fitted

/** The least months of its own since the entry that a brand has in each group. */
export const AGES = [1, 2, 3, 4, 6, 9]
/** The months before the entry that give the level from which it erodes. */
export const MONTHS_BEFORE = 6
/** After this many months the history itself shows the new level. */
export const EROSION_MONTHS = 24
/** A month of nothing counts as this share of the level before, so that its logarithm exists. */
const FLOOR = 0.002

export const groupOf = (age: number): number => AGES.findLastIndex((least) => age >= least)

/** `months` end with the latest known, and the last `age` of them follow the entry. */
export function traitsOf(months: number[], age: number): { level: number; traits: number[] } {
  const before = mean(months.slice(0, months.length - age).slice(-MONTHS_BEFORE))
  const [fourth, third, second, last] = months.slice(-4).map((units) => Math.max(units, FLOOR * before))
  const level = (last + second) / 2
  const within = (value: number): number => Math.max(-2.5, Math.min(0.7, Math.log(value)))
  return { level, traits: [1, within(level / before), within(last / second), within((2 * level) / (third + fourth))] }
}

/** The relative σ of a month around its neighbours, over the last year. The median passes over the entry's own step. */
export function noiseOf(months: number[]): number {
  const recent = months.slice(-14)
  const gaps = recent
    .slice(2)
    .map((units, t) => Math.abs(recent[t + 1] - (recent[t] + units) / 2) / (mean(recent.slice(t, t + 3)) || 1))
  // For normal noise the median of these gaps is 0.6745 · √1.5 of σ.
  return gaps.length
    ? percentile(
        gaps.sort((a, b) => a - b),
        0.5,
      ) / 0.826
    : 0.1
}

/** The share of a month's variance that is not the brand's noise. */
export function signalShare(noise: number, { surprise, noiseShare }: ErosionConstants): number {
  const signal = mean(surprise.map((sd) => sd * sd))
  return signal / (signal + noiseShare * noise ** 2)
}

export interface Erosion {
  /** For a month since the entry that is still to come: its mean demand as a share of that before, and its relative σ. */
  share(month: number): number
  surprise(month: number): number
  lasting: number
}

/**
 * The fan of a brand that has `age` months of its own since the entry, at the end of `months`. `loss` is the share that
 * the planner expects to be gone after a year. It gives way to the brand's own months.
 */
export function erosionOf(months: number[], age: number, loss?: number, constants = FITTED_EROSION): Erosion {
  const { curve, weights, surprise, noiseShare, lasting, widths } = constants
  const at = <Value>(values: Value[], i: number): Value => values[Math.min(i, values.length - 1)]
  const steepness = loss === undefined ? 1 : 1 + (Math.log(1 - loss) / Math.log(curve[11]) - 1) / (1 + age / 2)
  const noise = noiseOf(months)
  const width = widths[Number(age > 0)]
  const common = {
    lasting: Math.min(1, lasting * signalShare(noise, constants)),
    surprise: (month: number): number => width * Math.sqrt(noiseShare * noise ** 2 + at(surprise, month) ** 2),
  }
  if (age === 0) return { ...common, share: (month) => at(curve, month) ** steepness }
  const { level, traits } = traitsOf(months, age)
  const before = mean(months.slice(0, months.length - age).slice(-MONTHS_BEFORE))
  const ahead = weights[groupOf(age)].map((row) => sum(row.map((weight, i) => weight * traits[i])))
  const last = age + ahead.length - 1
  const change = (month: number): number =>
    at(ahead, Math.max(0, month - age)) + Math.log(at(curve, Math.max(month, last)) / at(curve, last))
  // The planner's loss steepens what is still to come, and leaves the next month to the brand's own figures.
  return { ...common, share: (month) => (level / before) * Math.exp(ahead[0] + steepness * (change(month) - ahead[0])) }
}
