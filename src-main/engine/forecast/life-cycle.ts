// Launches and declines move too fast for a smoothed level, and leave false seasons behind. They get a method of their
// own: a line through the logarithms of the latest periods, which is a steady rate of growth or decline.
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

/** The line is fitted to the last so many months, or periods if that is more, and to no fewer than `least` periods. */
const WINDOW = { months: 8, least: 4 }
/** The forecast starts to follow the line at the first of each pair, and follows it fully from the second. */
const STANDARD_ERRORS = [3.5, 6]
const MONTHLY_RATE = [0.04, 0.07]
/** The same for how far, in logarithms, demand has left the range that it kept before the window. */
const NEW_GROUND = [0.2, 0.45]
/** The share of a month's change that is still there a month later (damped trend; Gardner and McKenzie 1985). */
const DAMPING = { growth: 0.8, decline: 0.75 }
/** The share of a surprise that lasts, and the share of the rate by which one month's forecast may miss. */
const ERRORS = { share: 0.6, ofRate: 0.7, least: 0.08 }

interface Line {
  /** At the window's last period. */
  last: number
  rate: number
  scatter: number
  standardError: number
}

/** Least squares on the logarithms of the `length` periods before `to`. A zero among them gives no line. */
function logLine(demandAt: (t: number) => number, to: number, length: number): Line | undefined {
  let [n, sx, sxx, sy, sxy, syy] = [0, 0, 0, 0, 0, 0]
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
  if (n < Math.max(WINDOW.least, length / 2)) return undefined
  const spread = sxx - (sx * sx) / n
  const rate = (sxy - (sx * sy) / n) / spread
  const scatter = Math.sqrt(Math.max(0, syy - (sy * sy) / n - rate * rate * spread) / (n - 2))
  // Four or five points lie on a line by chance quite often, so they have to lie closer (as Student's t allows for).
  const standardError = (scatter / Math.sqrt(spread)) * Math.max(1, 4 / (n - 2)) + 1e-9
  return { last: (sy - rate * sx) / n, rate, scatter, standardError }
}

const ramp = (value: number, [from, to]: number[]): number => Math.max(0, Math.min(1, (value - from) / (to - from)))

/** How far the line ends beyond all demand of the two years before `to`, in logarithms. */
function newGround(series: Series, to: number, { last, rate }: Line, year: number): number {
  let nearest = Infinity
  for (let t = Math.max(0, to - 2 * year); t < to; t++)
    if (series[t] > 0) nearest = Math.min(nearest, Math.sign(rate) * (last - Math.log(series[t])))
  return nearest
}

/** The launch or decline that the latest periods show, if any. `series` ends at the origin. */
export function lifeCycleOf(
  series: Series,
  indices: number[],
  whole: boolean,
  { year, cycle }: Calendar,
): LifeCycle | undefined {
  const origin = series.length
  const length = Math.max(WINDOW.months, Math.round((WINDOW.months * year) / 24))
  const plain = logLine((t) => series[t], origin, length)
  if (!plain || (Math.abs(plain.rate) * year) / 12 < MONTHLY_RATE[0]) return undefined
  const adjusted = logLine((t) => series[t] / indices[t % cycle], origin, length)!
  const isSeasonal = adjusted.scatter < plain.scatter
  const { last, rate, scatter, standardError } = isSeasonal ? adjusted : plain
  // The flank of a season is a line too, but it ends where it did a year before.
  const before = logLine((t) => series[t], origin - year, length)
  const yearAgo = before?.last ?? Math.log(series[origin - 1 - year])
  const repeats = !before || before.rate / plain.rate > 0.5
  if ((plain.last - yearAgo) / plain.rate < (repeats ? year / 2 : year / 6)) return undefined
  // Small counts line up by chance, however close they lie.
  const counting = whole ? Math.sqrt(12 / Math.exp(last) / length ** 3) : 0
  const weight =
    ramp(Math.abs(rate) / Math.max(standardError, counting), STANDARD_ERRORS) *
    ramp((Math.abs(rate) * year) / 12, MONTHLY_RATE) *
    ramp(newGround(series, origin - length, plain, year), NEW_GROUND)
  if (!weight) return undefined
  // Such curves bend, so the level is taken mostly from the latest period.
  const latest = Math.log(series[origin - 1] / (isSeasonal ? indices[(origin - 1) % cycle] : 1))
  const level = Math.exp(Number.isNaN(latest) ? last : last + (year > 12 ? 0.3 : 0.7) * (latest - last))
  // And where the latest half of the window is flatter, the curve is levelling off.
  const recent = logLine((t) => series[t] / (isSeasonal ? indices[t % cycle] : 1), origin, Math.ceil(length / 2))
  const slowing = Math.max(0, Math.min(1, (recent?.rate ?? rate) / rate))
  return { level, rate: rate * slowing, scatter, isSeasonal, weight }
}

/**
 * With r the rate and d = φ + φ² + … + φʰ the damped distance, a decline is level × e^(r·d), which never reaches zero.
 * Growth adds the units of the last period again, level × (1 + (1 − e^(−r)) · d), and so never compounds.
 */
export function lifeCycleForecast({ level, rate }: LifeCycle, ahead: number, year: number): number {
  const damping = (rate > 0 ? DAMPING.growth : DAMPING.decline) ** (12 / year)
  const distance = (damping * (1 - damping ** (ahead + 1))) / (1 - damping)
  return level * (rate > 0 ? 1 + (1 - Math.exp(-rate)) * distance : Math.exp(rate * distance))
}

/** The faster demand moves, the less sure is its next period, and most of a surprise is a change of pace that lasts. */
export function lifeCycleErrors({ rate, scatter }: LifeCycle, year: number): { error: number; share: number } {
  return {
    error: Math.hypot(Math.min(scatter, 0.3), ERRORS.ofRate * Math.min(0.4, Math.abs(rate)), ERRORS.least),
    share: ERRORS.share * Math.min(1, Math.sqrt(12 / year)),
  }
}
