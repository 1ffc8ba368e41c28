// Reads one product's history as a planner would, before anything is forecast from it. Nothing at or after the origin
// is looked at. What is set aside becomes unknown, and nothing is made up in its place.
import { mean, percentile, sum } from '../../domain/statistics'
import type { Series } from './seasons'

/** What the planner has said of single periods. */
export interface Marks {
  /** Not to be learned from: neither the forecast nor its errors. */
  excluded?: number[]
  /** Real demand, however unusual. */
  kept?: number[]
}

/** Periods `from` to before `to`, which are not read as they stand. */
export interface Correction {
  /** For a `step`, the periods are those at the new level, to which all earlier ones are scaled. */
  kind: 'beforeLaunch' | 'oneOff' | 'gap' | 'step' | 'excluded'
  from: number
  to: number
  /** The demand of a period that was usual just before. */
  usual?: number
}

/** The periods from `from` to the origin are far from `usual`, and may pass or last. */
export interface Doubt {
  from: number
  usual: number
  takenAs: 'passing' | 'lasting'
}

export interface CleanHistory {
  /** As long as the origin. NaN is unknown, or set aside. */
  series: Series
  corrections: Correction[]
  doubt?: Doubt
  /** It sold steadily, and then nothing for this many periods. */
  stoppedFor?: number
}

/** The share of periods without demand from which it counts as intermittent. */
export const INTERMITTENT = 0.25
/** A period is far from the usual at this many deviations of the square roots, and this factor, above or below. */
const FAR = { above: 5, below: 4, factor: 1.7 }
/** Periods that show what is usual. With fewer than `least`, nothing is called unusual. */
const USUAL = { least: 6, fewest: 12, most: 56 }
/** With this many other departures like it within two years, a spike or a dip is the product's habit. */
const HABIT = 2
/** A run is a gap of supply if it sells under this share of the usual, and all but empty under the second. */
const LOW = { gap: 0.5, empty: 0.2 }
/** In lumpy demand, a sale is a one-off at this many times the next largest, among at least this many sales. */
const TOWERING = { factor: 4, sales: 7 }
/** First sales below this many whole units a period may as well be those of a slow mover. */
const LEAST_LAUNCH = 5

/** How long things last, in periods: a month, two and six, but never so many days that a change is missed for weeks. */
function durations(year: number): { brief: number; oneOff: number; gap: number } {
  const brief = Math.min(Math.ceil(year / 12), Math.ceil(Math.sqrt(year) / 3))
  return { brief, oneOff: year < 12 ? 1 : 2 * brief, gap: Math.ceil(year / 2) }
}

/** The known demand from `from` to before `to`. */
function known(series: Series, from: number, to: number = series.length): number[] {
  const values: number[] = []
  for (let t = from; t < to; t++) if (series[t] >= 0) values.push(series[t])
  return values
}

/** The mean and deviation of the latest ordinary periods, in square roots, which even out the noise of counts. */
class UsualDemand {
  private roots: number[] = []
  private total = 0
  private squares = 0
  private selling = 0

  constructor(
    private readonly window: number,
    private readonly whole: boolean,
  ) {}

  add(units: number): void {
    const root = Math.sqrt(units)
    const dropped = this.roots.push(root) > this.window ? this.roots[this.roots.length - this.window - 1] : 0
    this.total += root - dropped
    this.squares += units - dropped * dropped
    this.selling += Number(root > 0) - Number(dropped > 0)
  }

  scale(factor: number): void {
    this.roots = this.roots.map((root) => root * Math.sqrt(factor))
    this.total *= Math.sqrt(factor)
    this.squares *= factor
  }

  private get count(): number {
    return Math.min(this.window, this.roots.length)
  }

  get level(): number {
    return Math.max(0, this.squares / this.count)
  }

  /** 1 for a period far above the usual, −1 for one far below, and else 0. */
  sideOf(units: number): number {
    const { count, level } = this
    if (count < USUAL.least || (units < FAR.factor * level && units * FAR.factor > level)) return 0
    const centre = this.total / count
    // Without sales in most periods, a large one is no more than the next sale.
    if (this.selling <= count / 2) return 0
    // The root of a Poisson count has a variance of a quarter. Few periods understate the deviation.
    const variance = Math.max(((level - centre * centre) * (count + 1)) / (count - 3), this.whole ? 0.25 : 0)
    const score = (Math.sqrt(units) - centre) / Math.sqrt(variance + 1e-9 * level)
    return score > FAR.above ? 1 : score < -FAR.below ? -1 : 0
  }
}

/** Periods in a row that lie far to one side of the usual. */
interface Run {
  from: number
  to: number
  usual: number
  /** Its known demand. */
  values: number[]
  /** Whether some demand is nearer to the run's than to the usual. */
  isLike(units: number): boolean
}

function runFrom(series: Series, from: number, usual: number, side: number): Run {
  const middle = ((Math.sqrt(series[from]) + Math.sqrt(usual)) / 2) ** 2
  // After a very large period, anything that is still far above the usual belongs to the run.
  const edge = side > 0 ? Math.min(middle, 2 * FAR.factor * usual) : Math.max(middle, LOW.gap * usual)
  let to = from + 1
  for (let t = to; t < series.length && !(side * (series[t] - edge) <= 0); t++) if (series[t] >= 0) to = t + 1
  return { from, to, usual, values: known(series, from, to), isLike: (units) => side * (units - middle) > 0 }
}

/** The same time of another year was like it. Holidays move, so the periods beside it count too. */
function isSeason(series: Series, { from, isLike }: Run, year: number, shifts: number[]): boolean {
  const slack = year < 12 ? 0 : Math.ceil(year / 26)
  return shifts.some((years) => {
    for (let t = from + years * year - slack; t <= from + years * year + slack; t++) if (isLike(series[t])) return true
    return false
  })
}

function isHabit(series: Series, { from, to, isLike }: Run, year: number): boolean {
  let others = 0
  for (let t = Math.max(1, from - 2 * year); t < Math.min(series.length, to + 2 * year); t++)
    if ((t < from || t >= to) && isLike(series[t]) && series[t - 1] >= 0 && !isLike(series[t - 1])) others++
  return others >= HABIT
}

/** The new level ÷ the usual, if the run's first periods agree on one. A rise or fall that goes on is no step. */
function stepOf({ values, usual }: Run): number | undefined {
  const first = values.slice(0, USUAL.least)
  const factor = mean(first) / usual
  const spread = Math.log(Math.max(...first) / Math.min(...first))
  return spread < 0.6 * Math.abs(Math.log(factor)) ? factor : undefined
}

/** A run of zeros that the year before it makes less likely than one in a thousand. */
function stoppedFor(series: Series, year: number): number | undefined {
  let [last, run] = [series.length - 1, 0]
  for (; last >= 0 && !(series[last] > 0); last--) run += Number(series[last] === 0)
  if (run < Math.max(3, year / 6) || last < 0) return undefined
  const before = known(series, Math.max(0, last + 1 - Math.max(year, 12)), last + 1)
  const zeroChance = (before.filter((units) => units === 0).length + 1) / (before.length + 2)
  return zeroChance ** run < 1e-3 ? run : undefined
}

class Cleaner {
  readonly result: CleanHistory
  private readonly lasts: ReturnType<typeof durations>
  private readonly whole: boolean

  /** `given` is the history less what the planner excluded. */
  constructor(
    private readonly given: Series,
    private readonly year: number,
    private readonly kept: number[],
  ) {
    this.result = { series: given, corrections: [] }
    this.lasts = durations(year)
    this.whole = given.every((units) => !(units % 1 > 0))
  }

  /** The series to change. Most histories need no change, and are not copied. */
  private get changed(): Series {
    if (this.result.series === this.given) this.result.series = this.given.slice()
    return this.result.series
  }

  private isKept(from: number, to: number): boolean {
    return this.kept.some((t) => t >= from && t < to)
  }

  /** Sets aside all but the periods that the planner kept. */
  private setAside(kind: Correction['kind'], from: number, to: number, usual?: number): void {
    for (let t = from, start = from; t <= to; t++) {
      if (t < to && !this.kept.includes(t)) continue
      this.changed.fill(NaN, start, t)
      if (t > start) this.result.corrections.push({ kind, from: start, to: t, usual })
      start = t + 1
    }
  }

  /** Zeros before the first sale are not demand, unless the product has such runs anyway. Gives the first sale. */
  dropTimeBeforeLaunch(): number {
    const { given, year } = this
    const [start, launch] = [given.findIndex((units) => units >= 0), given.findIndex((units) => units > 0)]
    if (launch <= start) return Math.max(0, launch)
    const since = known(given, launch)
    const isIntermittent = since.filter((units) => units === 0).length > INTERMITTENT * since.length
    const isSlow = this.whole && since.length < USUAL.least && mean(since) < LEAST_LAUNCH
    // Even so, a slow mover's zeros count for no more than two years.
    const to = isIntermittent || isSlow ? launch - 2 * year : launch
    if (to > start) this.setAside('beforeLaunch', start, to)
    const isSudden = to === launch && given.length - launch <= this.lasts.brief && launch - start >= USUAL.least
    if (isSudden && !this.isKept(launch, given.length))
      this.result.doubt = { from: launch, usual: 0, takenAs: 'lasting' }
    return launch
  }

  /** The first periods have no past to be held against, so a spike among them is held against those that follow. */
  dropEarlySpike(launch: number): void {
    const { given, year } = this
    const first = known(given, launch, launch + USUAL.fewest)
    const top = Math.max(...first.slice(0, USUAL.least))
    if (first.length <= USUAL.least / 2 || top < FAR.factor * mean(first)) return
    const [usual, second] = [
      percentile(
        first.sort((a, b) => a - b),
        0.5,
      ),
      first.at(-2)!,
    ]
    if (!(usual > 0 && top > 2 * FAR.factor * second) || (this.whole && top < 4 * LEAST_LAUNCH)) return
    const run = runFrom(given, given.indexOf(top, launch), usual, 1)
    if (isSeason(given, run, year, [1, 2]) || isHabit(given, run, year)) return
    if (run.to === given.length && !this.isKept(run.from, run.to))
      this.result.doubt = { from: run.from, usual, takenAs: 'passing' }
    this.setAside('oneOff', run.from, run.from + 1, usual)
  }

  /** Lumpy demand has no usual level. Its largest sale of the last years is held against its other sales. */
  dropToweringSale(): void {
    const { given, year, result } = this
    const { series } = result
    let [top, second, sales, total] = [0, 0, 0, 0]
    for (let t = Math.max(0, series.length - 3 * year); t < series.length; t++) {
      if (!(series[t] > 0)) continue
      second = Math.max(second, Math.min(top, series[t]))
      top = Math.max(top, series[t])
      total += series[t]
      sales++
    }
    if (sales < TOWERING.sales || top < TOWERING.factor * second) return
    const [at, usual] = [series.lastIndexOf(top), (total - top) / (sales - 1)]
    if (this.isKept(at, at + 1) || isSeason(given, runFrom(given, at, usual, 1), year, [-2, -1])) return
    if (at === series.length - 1) result.doubt = { from: at, usual, takenAs: 'passing' }
    this.setAside('oneOff', at, at + 1, usual)
  }

  /** Walks from the launch to the origin, and holds each period against the ordinary ones before it. */
  readRuns(launch: number): void {
    let { series } = this.result
    const usual = new UsualDemand(Math.max(USUAL.fewest, Math.min(USUAL.most, this.year / 2)), this.whole)
    for (let t = launch, readTo = 0; t < series.length; t++) {
      const side = t >= readTo && series[t] >= 0 ? usual.sideOf(series[t]) : 0
      if (side) {
        const run = runFrom(series, t, usual.level, side)
        const isOpen = !known(series, run.to).length
        const step = isOpen ? this.readOpenRun(run, side) : this.readClosedRun(run, side)
        series = step ? this.changed : this.result.series
        if (step) {
          for (let earlier = 0; earlier < t; earlier++) series[earlier] *= step
          this.result.corrections.push({ kind: 'step', from: t, to: run.to, usual: run.usual })
          usual.scale(step)
        }
        readTo = Math.min(run.to, t + this.lasts.oneOff + 1)
      }
      if (series[t] >= 0) usual.add(series[t])
    }
  }

  /** Demand came back to the usual. Gives the size of the step, if the run was one. */
  private readClosedRun(run: Run, side: number): number | undefined {
    const { given, year, lasts } = this
    if (run.to - run.from >= year) return isSeason(given, run, year, [-1]) ? undefined : stepOf(run)
    if (isSeason(given, run, year, [-2, -1, 1, 2]) || isHabit(given, run, year)) return undefined
    const share = mean(run.values) / run.usual
    if (side > 0 && run.values.length <= lasts.oneOff) this.setAside('oneOff', run.from, run.to, run.usual)
    if (side < 0 && (share < LOW.empty || (share < LOW.gap && run.values.length <= lasts.gap)))
      this.setAside('gap', run.from, run.to, run.usual)
    return undefined
  }

  /** The run reaches the origin, so only its length tells whether it will last. */
  private readOpenRun(run: Run, side: number): number | undefined {
    const { given, year, lasts, result } = this
    const { from, to, usual, values } = run
    if (isSeason(given, run, year, [-1])) return undefined
    if (this.isKept(from, to)) {
      if (sum(values) === 0) result.stoppedFor = values.length
      return stepOf(run)
    }
    if (values.length <= lasts.gap && isHabit(given, run, year)) return undefined
    const isEmpty = mean(values) < LOW.empty * usual
    const isPassing = !result.stoppedFor && values.length <= (isEmpty ? Math.max(lasts.oneOff, year / 6) : lasts.brief)
    if (isPassing || values.length <= (isEmpty ? lasts.gap : lasts.oneOff))
      result.doubt = { from, usual, takenAs: isPassing ? 'passing' : 'lasting' }
    if (!isPassing) return stepOf(run)
    this.setAside(side > 0 ? 'oneOff' : 'gap', from, to, usual)
    return undefined
  }
}

/** The demand before `origin` as it should be learned from. `year` is in periods. */
export function cleanHistory(series: Series, origin: number, year: number, marks: Marks = {}): CleanHistory {
  const excluded = (marks.excluded ?? []).filter((t) => t < origin && series[t] >= 0)
  const given = excluded.length ? series.slice(0, origin) : series.subarray(0, origin)
  for (const t of excluded) given[t] = NaN
  const cleaner = new Cleaner(given, year, marks.kept ?? [])
  const { result } = cleaner
  result.stoppedFor = stoppedFor(given, year)
  const launch = cleaner.dropTimeBeforeLaunch()
  cleaner.dropEarlySpike(launch)
  cleaner.readRuns(launch)
  cleaner.dropToweringSale()
  for (const t of excluded) result.corrections.push({ kind: 'excluded', from: t, to: t + 1 })
  result.corrections.sort((a, b) => a.from - b.from)
  return result
}

/** The marks with which a doubt is settled the other way than it was taken. */
export function otherMarks(marks: Marks = {}, doubt: Doubt | undefined, origin: number): Marks {
  if (!doubt) return marks
  const key = doubt.takenAs === 'passing' ? 'kept' : 'excluded'
  const periods = Array.from({ length: origin - doubt.from }, (_, k) => doubt.from + k)
  return { ...marks, [key]: [...(marks[key] ?? []), ...periods] }
}
