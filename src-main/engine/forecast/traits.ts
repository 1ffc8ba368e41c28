// What the prior is told of a product: a few numbers about its own recent past, none of which depends on the unit.
import { sum } from '../../domain/statistics'
import type { CleanHistory, Correction } from './cleaning'
import type { Calendar } from './seasons'
import type { ProductFit } from './smoothing'
import type { ErrorRecord } from './tally'

/** The levels that the prior chooses among. All are free of seasons, and means are over the last so many periods. */
export const LEVELS = ['smoothed', 'last', 'mean3', 'mean6', 'mean12', 'mean24', 'meanWhenSelling'] as const

export const TRAITS = [
  ...LEVELS.slice(1),
  'noise',
  'noiseOfLast6',
  'noiseOfLast12',
  'typicalStep',
  'highest',
  'lowest',
  'zerosOfLast6',
  'zerosOfLast24',
  'periodsSinceSale',
  'shortHistory',
  'countingNoise',
  'seasons',
  'slope',
  'pastErrors',
  'pastErrorsOverSpan',
  'fewPastErrors',
  'lastSetAside',
  'corrections',
] as const

export interface Traits {
  /** In the order of `LEVELS`. */
  levels: number[]
  /** The usual size of one period's error, in units: what the prior's error is a multiple of. */
  noise: number
  /** In the order of `TRAITS`, each of about the size of 1. */
  values: number[]
}

const WINDOW = 24
const SURPRISES: Correction['kind'][] = ['oneOff', 'gap', 'step']
/** A product that has never varied still gets an error of this share. */
const LEAST_NOISE = 0.01
/** Until its own periods say otherwise, a product is taken to vary by this share, on the evidence of half a period. */
const ASSUMED_NOISE = { share: 0.25, periods: 0.5 }

const squash = (value: number): number => value / Math.sqrt(1 + (value * value) / 4)

/** Over the last `periods`, or over all if there are fewer. `values` run from the last period backwards. */
function meanOfLast(values: number[], periods: number): number {
  const count = Math.min(periods, values.length)
  let total = 0
  for (let k = count - 1; k >= 0; k--) total += values[k]
  return total / count
}

/** For a few values, sorting by insertion is several times as quick as `sort`, and this runs at every past origin. */
function middleOf(values: number[]): number {
  for (let i = 1; i < values.length; i++) {
    const value = values[i]
    let place = i
    for (; place > 0 && values[place - 1] > value; place--) values[place] = values[place - 1]
    values[place] = value
  }
  return values[values.length >> 1]
}

/** Nothing where the product has not sold within the window. */
export function traitsOf(
  { series, corrections, doubt }: CleanHistory,
  fit: ProductFit,
  record: ErrorRecord,
  { cycle }: Calendar,
): Traits | undefined {
  // The latest known periods, from the last backwards.
  const [demand, indices]: number[][] = [[], []]
  for (let t = series.length - 1; t >= 0 && demand.length < WINDOW; t--) {
    if (!(series[t] >= 0)) continue
    demand.push(series[t])
    indices.push(fit.indices[t % cycle])
  }
  const count = demand.length
  const levelOf = (periods: number): number => meanOfLast(demand, periods) / meanOfLast(indices, periods)
  const [mean12, mean24] = [levelOf(12), levelOf(WINDOW)]
  if (!(mean24 > 0)) return undefined
  const scale = (fit.level + mean12 + mean24) / 3
  const zeros = demand.map((units) => Number(units === 0))
  const zerosOf = (periods: number): number => meanOfLast(zeros, periods)
  // A low season says little about the level.
  const last = fit.level + (demand[0] - fit.level * indices[0]) / Math.max(1, indices[0])
  const selling = mean12 / Math.max(0.5, 1 - zerosOf(12))
  const levels = [fit.level, Math.max(0, last), levelOf(3), levelOf(6), mean12, mean24, selling]

  const [residualSizes, swings, steps]: number[][] = [[], [], []]
  let highest = 0
  let lowest = 0
  for (let k = 0; k < count; k++) {
    const residual = demand[k] - (k < 12 ? mean12 : 2 * mean24 - mean12) * indices[k]
    highest = Math.max(highest, residual)
    lowest = Math.min(lowest, residual)
    residualSizes.push(Math.abs(residual))
    swings.push(Math.abs(indices[k] - 1))
    if (k === 0) continue
    const level = (demand[k] + demand[k - 1]) / (indices[k - 1] + indices[k])
    steps.push(Math.SQRT2 * Math.abs(demand[k] - level * indices[k]))
  }
  const spreadOf = (periods: number): number => meanOfLast(residualSizes, periods)
  const assumed = (ASSUMED_NOISE.periods * ASSUMED_NOISE.share * scale) / count
  const noise =
    ((count * spreadOf(12) + sum(steps)) / 2 + assumed) / (count - 1 + ASSUMED_NOISE.periods) + LEAST_NOISE * scale
  const against = (units: number): number => squash(2 * Math.log(0.2 + (0.8 * units) / noise))
  const recorded = ({ count: seen, relative }: ErrorRecord['one'], growth: number): number =>
    (seen / (seen + 2)) * against(relative * growth * scale)
  const sinceSale = demand.findIndex((units) => units > 0)
  const shifts = levels.slice(1).map((level) => squash((2 * (level - fit.level)) / noise))
  const traits: Omit<Record<(typeof TRAITS)[number], number>, (typeof LEVELS)[number]> = {
    noise: Math.log(noise / scale) + 1,
    noiseOfLast6: against(spreadOf(6)),
    noiseOfLast12: against(spreadOf(12)),
    typicalStep: steps.length ? against(middleOf(steps)) : 0,
    highest: against(highest / 2),
    lowest: against(-lowest / 2),
    zerosOfLast6: 2 * zerosOf(6),
    zerosOfLast24: 2 * zerosOf(WINDOW),
    periodsSinceSale: Math.log1p(sinceSale),
    shortHistory: Math.log(36 / Math.min(36, fit.known)),
    countingNoise: record.whole ? Math.min(2, Math.sqrt(scale) / noise) : 0,
    seasons: squash((meanOfLast(swings, WINDOW) * scale) / noise),
    slope: squash((12 * fit.slope) / noise),
    pastErrors: recorded(record.one, 1),
    pastErrorsOverSpan: recorded(record.span, record.periods ** 0.25),
    fewPastErrors: 2 / (record.span.count + 2),
    lastSetAside: doubt?.takenAs === 'passing' ? 1 : 0,
    corrections: Math.min(
      2,
      corrections.filter(({ kind, from }) => SURPRISES.includes(kind) && from >= series.length - WINDOW).length,
    ),
  }
  return { levels, noise, values: [...shifts, ...Object.values(traits)] }
}
