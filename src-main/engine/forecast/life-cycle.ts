// Launches and declines move too fast for a smoothed level, and leave false seasons behind. They get a method of their
// own: a line through the logarithms of the latest periods, which is a steady rate of growth or decline.
import { between } from './between'
import type { CleanHistory } from './cleaning'
import type { Calendar, Series } from './seasons'

export interface LifeCycle {
  /** The line's demand in the period before the origin. */
  level: number
  /** Its change a period, in logarithms: −0.13 is a fall of about 12%. */
  rate: number
  /** The deviation of demand from the line, as a share. */
  scatter: number
  /** The line was fitted with the seasons taken out, and they are to be put back. */
  isSeasonal: boolean
  /** How far the forecast follows it, from 0 to 1. */
  weight: number
}

/** The short window is this many periods, or four months if that is more. A line needs `least` known ones. */
const WINDOW = { periods: 8, least: 4, leastOfRamp: 3 }
/** The forecast starts to follow a line whose rate is this many standard errors, and follows it fully from the second. */
const STANDARD_ERRORS = [3.5, 6]
/** The same for the line's whole change, in logarithms. */
const CHANGE = [0.32, 0.56]
/** The same for how far, in logarithms, demand has left the range that it kept before the window. */
const NEW_GROUND = [0.2, 0.45]
/** A launch that has risen in every period, by this factor in all and to this many whole units, needs no other proof. */
const RAMP = { factor: 2.5, leastUnits: 20 }
/** The share of a month's change that is still there a month later (damped trend; Gardner and McKenzie 1985). */
const DAMPING = { growth: 0.8, decline: 0.75 }
const DORMANT = { afterYears: 0.75, fadesInYears: 1 / 3 }
/** Growth adds no more than this share of the level in a period. */
const MOST_GROWTH = 0.3
/** The share of a surprise that lasts, and the share of the rate by which one month's forecast may miss. */
const ERRORS = { share: 0.6, ofRate: 0.7, least: 0.08 }

interface Evidence {
  /** Cleaned, and ending at the origin. */
  series: Series
  indices: number[]
  whole: boolean
  isRamp: boolean
  calendar: Calendar
}

interface Line {
  /** At the window's last period. */
  last: number
  rate: number
  scatter: number
  standardError: number
}

/** Least squares on the logarithms of the `length` periods before `to`. A zero among them gives no line. */
function logLine(demandAt: (t: number) => number, to: number, length: number, least: number): Line | undefined {
  let n = 0
  let sx = 0
  let sxx = 0
  let sy = 0
  let sxy = 0
  let syy = 0
  for (let x = 0; x > -length; x--) {
    const y = Math.log(demandAt(to - 1 + x))
    if (y === -Infinity) return undefined
    if (Number.isNaN(y)) continue
    n++
    sx += x
    sxx += x * x
    sy += y
    sxy += x * y
    syy += y * y
  }
  if (n < least) return undefined
  const spread = sxx - (sx * sx) / n
  const rate = (sxy - (sx * sy) / n) / spread
  const scatter = Math.sqrt(Math.max(0, syy - (sy * sy) / n - rate * rate * spread) / (n - 2))
  // Four or five points lie on a line by chance quite often, so they have to lie closer (as Student's t allows for).
  const standardError = (scatter / Math.sqrt(spread)) * Math.max(1, 4 / (n - 2)) + 1e-9
  return { last: (sy - rate * sx) / n, rate, scatter, standardError }
}

/** How far the line ends beyond all demand of the two years before `to`, in logarithms. */
function newGround(series: Series, to: number, { last, rate }: Line, year: number): number {
  let nearest = Infinity
  for (let t = Math.max(0, to - 2 * year); t < to; t++)
    if (series[t] > 0) nearest = Math.min(nearest, Math.sign(rate) * (last - Math.log(series[t])))
  return nearest
}

/** The periods since the first sale, if each sold more than the one before, and the last several times the first. */
function rampLength(series: Series, whole: boolean): number | undefined {
  const first = series.findIndex((units) => units >= 0)
  const last = series.at(-1)!
  if (!(series[first] > 0 && last >= RAMP.factor * series[first]) || (whole && last < RAMP.leastUnits)) return undefined
  for (let t = first + 1; t < series.length; t++) if (!(series[t] > series[t - 1])) return undefined
  return series.length - first
}

/** The launch or decline that the last `length` periods show, if any. */
function lifeCycleOver(length: number, { series, indices, whole, isRamp, calendar }: Evidence): LifeCycle | undefined {
  const { year, cycle } = calendar
  const origin = series.length
  const least = isRamp ? WINDOW.leastOfRamp : Math.max(WINDOW.least, length / 2)
  const asSold = (t: number): number => series[t]
  const withoutSeasons = (t: number): number => series[t] / indices[t % cycle]
  const plain = logLine(asSold, origin, length, least)
  if (!plain || Math.abs(plain.rate) * length < CHANGE[0]) return undefined
  // The flank of a season is a line too, but it ends where it did a year before.
  const before = logLine(asSold, origin - year, length, least)
  const yearAgo = before?.last ?? Math.log(series[origin - 1 - year])
  const repeats = !before || before.rate / plain.rate > 0.5
  if ((plain.last - yearAgo) / plain.rate < (repeats ? year / 2 : year / 6)) return undefined

  const adjusted = logLine(withoutSeasons, origin, length, least)!
  const isSeasonal = adjusted.scatter < plain.scatter
  const [demandAt, { last, rate, scatter, standardError }] = isSeasonal ? [withoutSeasons, adjusted] : [asSold, plain]
  // Small counts line up by chance, however close they lie: this is the standard error that Poisson noise alone gives.
  const counting = whole ? Math.sqrt(12 / Math.exp(last) / length ** 3) : 0
  const proof =
    between(Math.abs(rate) / Math.max(standardError, counting), STANDARD_ERRORS) *
    between(Math.abs(rate) * length, CHANGE) *
    between(newGround(series, origin - length, plain, year), NEW_GROUND)
  if (!proof && !isRamp) return undefined

  // Such curves bend. Where the latest half of the window is flatter, the curve is levelling off, and is followed there.
  const half = isRamp ? WINDOW.leastOfRamp : Math.ceil(length / 2)
  const recent = logLine(demandAt, origin, half, WINDOW.leastOfRamp) ?? { last, rate }
  const slowing = Math.max(0, Math.min(1, recent.rate / rate))
  return { level: Math.exp(recent.last), rate: rate * slowing, scatter, isSeasonal, weight: isRamp ? 1 : proof }
}

/** The launch or decline that the latest periods show, if any: a fast one over a short window, or a slow one. */
export function lifeCycleOf(
  { series, corrections }: CleanHistory,
  indices: number[],
  whole: boolean,
  calendar: Calendar,
): LifeCycle | undefined {
  const isLaunched = corrections.some(({ kind }) => kind === 'beforeLaunch')
  const isRamp = (rampLength(series, whole) ?? 0) >= (isLaunched ? WINDOW.leastOfRamp : WINDOW.least)
  const evidence = { series, indices, whole, isRamp, calendar }
  const length = Math.max(WINDOW.periods, Math.round(calendar.year / 3))
  const fast = lifeCycleOver(length, evidence)
  const slow = fast?.weight === 1 ? undefined : lifeCycleOver(2 * length, evidence)
  return (slow?.weight ?? 0) > (fast?.weight ?? 0) ? slow : fast
}

/**
 * With r the rate and d = φ + φ² + … + φʰ the damped distance, a decline is level × e^(r·d), which never reaches zero.
 * Growth adds the units of the last period again, level × (1 + (1 − e^(−r)) · d), and so never compounds.
 */
export function lifeCycleForecast({ level, rate }: LifeCycle, ahead: number, year: number): number {
  const damping = (rate > 0 ? DAMPING.growth : DAMPING.decline) ** (12 / year)
  const distance = (damping * (1 - damping ** (ahead + 1))) / (1 - damping)
  return level * (rate > 0 ? 1 + Math.min(MOST_GROWTH, 1 - Math.exp(-rate)) * distance : Math.exp(rate * distance))
}

/** The faster demand moves, the less sure is its next period, and most of a surprise is a change of pace that lasts. */
export function lifeCycleErrors({ rate, scatter }: LifeCycle, year: number): { error: number; share: number } {
  return {
    error: Math.hypot(Math.min(scatter, 0.3), ERRORS.ofRate * Math.min(0.4, Math.abs(rate)), ERRORS.least),
    share: ERRORS.share * Math.min(1, Math.sqrt(12 / year)),
  }
}

/**
 * The share of its rate that a slow mover keeps after a long time without a sale: e^(−(idle − 9 months) ÷ 4 months).
 * Idle periods count by their seasonal index, so that a low season is no sign of the end.
 */
export function dormancy(series: Series, indices: number[], { year, cycle }: Calendar): number {
  let idle = 0
  for (let t = series.length - 1; t >= 0 && !(series[t] > 0); t--) if (series[t] === 0) idle += indices[t % cycle]
  return Math.exp(-Math.max(0, idle / year - DORMANT.afterYears) / DORMANT.fadesInYears)
}
