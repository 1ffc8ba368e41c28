import type { Basis, Period } from '../../contract/scenario'
import { YEAR } from '../../domain/continuation'
import { cleanHistory, INTERMITTENT, otherMarks, type CleanHistory, type Marks } from './cleaning'
import { Combination, dot } from './combination'
import { ErrorPool, type Errors, type OwnErrors, type PromisedErrors } from './errors'
import { dormancy, lifeCycleForecast, lifeCycleOf, type LifeCycle } from './life-cycle'
import { METHODS, targetOf, writeTerms } from './methods'
import { ownErrors } from './own-errors'
import { plannedFor, plannersRecord, type PastForecast } from './planners'
import { FITTED_PRIOR, PriorNetwork, type PriorWeights } from './prior'
import type { Calendar, Series } from './seasons'
import { fitProducts, type ProductFit } from './smoothing'
import { Tally, type ErrorRecord } from './tally'
import { traitsOf, type Traits } from './traits'

/** What a year counts against the next. Calm and rough times come and go faster than what suits a portfolio changes. */
const DISCOUNTS = { own: 0.2, pooled: 0.1, weights: 0.85, common: 0.01 }
/** Past forecasts are replayed this far back, but from no more origins than this. */
const REPLAYED = { years: 4, origins: 78 }
/** Demand is sparse below this level in whole units, or with this share of zeros. */
const SPARSE = { level: 5, zeros: INTERMITTENT }
/** Products whose error is above this share of their level weigh the methods apart from steadier ones. */
const NOISY = 0.15
/** No weighing of the methods takes a forecast further than this factor from the smoothed level in its season. */
const WIDEST = 4
/** The errors of a forecast made from fewer periods say little about those of later ones. */
const FEWEST_KNOWN = 3
const FEWEST_ERRORS = 6

export interface Past {
  series: Series
  /** By rising `madeIn`. */
  forecasts: PastForecast[]
  marks?: Marks
}

export interface LearningOptions {
  correctBias?: boolean
  /** In place of the prior that ships, to judge one on data that it was not fitted to. */
  prior?: PriorWeights
}

/** What is known of one product at one origin. */
export interface ProductForecast extends Omit<CleanHistory, 'series'> {
  /** From the history alone. */
  forecast(ahead: number): number
  /** The planners' own, where they had one, with its bias corrected if that was asked for. */
  planned(ahead: number): number | undefined
  /** What the planners' forecast is multiplied by. */
  correction: number
  errors: Errors
  whole: boolean
  /** Known periods since the launch. */
  known: number
  /** Enough of its own errors have been seen for its uncertainty to count as learned. */
  isLearned: boolean
  record?: Basis['record']
  lifeCycle?: LifeCycle
  /** What the prior was told. */
  traits?: Traits
}

interface ProductRecord extends ErrorRecord {
  /** How many of its forecasts have been held against demand. */
  scored: number
  highest: number
}

/** One product at one origin, before the portfolio has corrected its errors. */
interface Draft {
  outlook: Omit<ProductForecast, 'errors'>
  own: OwnErrors
  /** Its place in `combinations`. */
  group: number
  smoothed: number
  scale: number
  /** Each method's terms, summed over the span. */
  terms: number[]
  /** Over the span: our forecasts, and those that were used. */
  ours: number[]
  used: number[]
  /** Whether its errors are to be learned from. */
  counts: boolean
}

/** The forecasts of one origin, kept until their span has passed. */
interface Pending {
  origin: number
  drafts: Draft[]
  promises: PromisedErrors[]
}

/**
 * Walks through a portfolio's history. At each origin it cleans and forecasts every product from the demand before it,
 * and as periods pass it learns from the errors: how to weigh the methods, and how far to trust the prior's errors.
 * Nothing at or after an origin is read for it.
 */
export class Learner {
  private readonly calendar: Calendar
  private readonly combinations = [0, 1, 2].map(() => new Combination())
  private readonly prior: PriorNetwork
  private readonly pool: ErrorPool
  private readonly records: ProductRecord[]
  private readonly span: number
  private pending: Pending[] = []
  private origin = 0

  /** `plannedSpan` is the usual time that an order has to cover, and `first` the first origin that will be asked for. */
  constructor(
    private readonly products: Past[],
    private readonly period: Period,
    private readonly plannedSpan: number,
    first: number,
    private readonly options: LearningOptions = {},
  ) {
    const year = YEAR[period]
    this.calendar = { year, cycle: period === 'day' ? 7 : year }
    // Three periods at least show how errors last, and a third of the history at most leaves some to learn from.
    this.span = Math.max(3, Math.min(plannedSpan, year + 1, Math.floor(first / 3)))
    this.prior = new PriorNetwork(options.prior ?? FITTED_PRIOR)
    this.pool = new ErrorPool(this.span)
    this.records = products.map(() => ({
      one: new Tally(),
      span: new Tally(),
      used: { one: new Tally(), span: new Tally() },
      periods: this.span,
      whole: true,
      scored: 0,
      highest: 0,
    }))
    // Forecasts from the first third are much worse than today's, which know the seasons.
    const from = Math.max(FEWEST_KNOWN, first - REPLAYED.years * year, Math.min(Math.floor(first / 3), 2 * year))
    // An odd stride meets every day of the week.
    const stride = 2 * Math.ceil((first - from) / REPLAYED.origins / 2 - 0.5) + 1
    for (let origin = from + ((first - from) % Math.max(1, stride)); origin < first; origin += stride) this.at(origin)
  }

  /** Origins must rise from call to call. */
  at(origin: number): ProductForecast[] {
    const { year } = this.calendar
    const histories = this.products.map(({ series, marks }) => cleanHistory(series, origin, year, marks))
    this.score(origin, histories)
    const made = this.forecastFrom(histories)
    this.pending.push(made)
    return outlooksOf(made)
  }

  /** The latest origin's forecasts again, with each doubt about the last periods settled the other way. */
  otherwise(): ProductForecast[] {
    const { origin, drafts } = this.pending.at(-1)!
    const histories = this.products.map(({ series, marks }, i) =>
      cleanHistory(series, origin, this.calendar.year, otherMarks(marks, drafts[i].outlook.doubt, origin)),
    )
    return outlooksOf(this.forecastFrom(histories))
  }

  private forecastFrom(histories: CleanHistory[]): Pending {
    const { origin, calendar } = this
    const cleaned = histories.map(({ series }) => series)
    const weights = this.combinations.map((combination) => combination.weights())
    const drafts = fitProducts(cleaned, origin, calendar).map((fit, i) => this.draft(i, histories[i], fit, weights))
    return { origin, drafts, promises: this.pool.promise(drafts.map(({ own }) => own)) }
  }

  private draft(product: number, history: CleanHistory, fit: ProductFit, weights: number[][]): Draft {
    const { calendar, span, origin } = this
    const { series, corrections, doubt, stoppedFor } = history
    const record = this.records[product]
    const sparse = fit.zeros > SPARSE.zeros || (record.whole && fit.level < SPARSE.level)
    const group = sparse ? 2 : Number(fit.scatter > NOISY * fit.level)
    const traits = traitsOf(history, fit, record, calendar)
    const prior = traits && this.prior.estimate(traits)
    const lifeCycle = sparse ? undefined : lifeCycleOf(history, fit.indices, record.whole, calendar)
    fit.common = this.combinations[group].common
    fit.priorLevel = prior?.level ?? fit.level

    const alive = dormancy(series, fit.indices, calendar)
    const terms = METHODS.map(() => 0)
    const forecast = (ahead: number): number => {
      const target = targetOf(fit, series, origin, ahead, calendar)
      writeTerms(terms, fit, target)
      if (stoppedFor) return 0
      const centre = fit.priorLevel * target.index
      const combined = Math.max(centre / WIDEST, Math.min(WIDEST * centre, dot(terms, weights[group])))
      if (!lifeCycle) return combined * alive
      const followed = lifeCycleForecast(lifeCycle, ahead, calendar.year) * (lifeCycle.isSeasonal ? target.index : 1)
      return combined + lifeCycle.weight * (followed - combined)
    }
    const planners = this.ofPlanners(this.products[product], origin)
    const [sums, ours, used] = [METHODS.map(() => 0), [] as number[], [] as number[]]
    for (let ahead = 0; ahead < span; ahead++) {
      ours[ahead] = forecast(ahead)
      used[ahead] = planners.planned(ahead) ?? ours[ahead]
      for (let j = 0; j < terms.length; j++) sums[j] += terms[j]
    }

    const errors = ownErrors({ prior, lifeCycle, record, sparse, period: this.period, span: this.plannedSpan })
    return {
      outlook: {
        forecast,
        ...planners,
        corrections,
        doubt,
        stoppedFor,
        lifeCycle,
        traits,
        whole: record.whole,
        known: fit.known,
        isLearned: record.scored >= FEWEST_ERRORS,
      },
      own: { ...errors, sparse, level: fit.priorLevel, sales: fit.sales, headroom: record.highest / Math.max(...ours) },
      group,
      smoothed: fit.priorLevel * fit.indices[origin % calendar.cycle],
      scale: scaleOf(fit, span),
      terms: sums,
      ours,
      used,
      counts: fit.known >= FEWEST_KNOWN && !stoppedFor,
    }
  }

  private ofPlanners(
    { series, forecasts }: Past,
    origin: number,
  ): Pick<ProductForecast, 'planned' | 'correction' | 'record'> {
    const record = plannersRecord(forecasts, series, origin, 2 * this.calendar.year)
    const corrected = Boolean(this.options.correctBias && record?.biased && record.bias > -1)
    const correction = corrected ? 1 / (1 + record!.bias) : 1
    const planned = (ahead: number): number | undefined => {
      const value = plannedFor(forecasts, origin, origin + ahead)
      return value === undefined ? undefined : correction * value
    }
    return { planned, correction, record: record && { ...record, corrected } }
  }

  /** Learns from all that has become known since the last origin. */
  private score(origin: number, histories: CleanHistory[]): void {
    const { span, records, products } = this
    const years = (origin - this.origin) / this.calendar.year
    for (const combination of this.combinations) {
      combination.fade(DISCOUNTS.weights ** years)
      combination.fadeRecent(DISCOUNTS.common ** years)
    }
    this.pool.fade(DISCOUNTS.pooled ** years)
    // Quarters are few, so they fade no faster than months.
    const discount = Math.max(DISCOUNTS.own ** (1 / 12), DISCOUNTS.own ** years)
    const latest = this.pending.at(-1)
    const matured = this.pending.filter((each) => each.origin + span <= origin)
    products.forEach(({ series }, i) => {
      const record = records[i]
      const came = (t: number): number => (hidesDemand(histories[i], t) ? NaN : series[t])
      for (let t = this.origin; t < origin; t++) {
        if (series[t] % 1 > 0) record.whole = false
        if (came(t) > record.highest) record.highest = series[t]
      }
      if (latest?.drafts[i].counts && came(latest.origin) >= 0) {
        const { ours, used, group, smoothed, scale } = latest.drafts[i]
        const demand = series[latest.origin]
        record.one.add(ours[0], demand, discount)
        record.used.one.add(used[0], demand, discount)
        if (smoothed > 0) this.combinations[group].addRecent(smoothed, demand, scale / span ** 0.75)
        record.scored++
      }
      for (const made of matured) {
        const { group, scale, terms, ours, used, counts, outlook } = made.drafts[i]
        const sums = { demand: 0, ours: 0, used: 0, known: 0 }
        for (let ahead = 0; ahead < span; ahead++) {
          const units = came(made.origin + ahead)
          if (!(units >= 0)) continue
          sums.demand += units
          sums.ours += ours[ahead]
          sums.used += used[ahead]
          sums.known++
        }
        if (!counts || sums.known < 0.75 * span) continue
        record.span.add(sums.ours, sums.demand, discount)
        record.used.span.add(sums.used, sums.demand, discount)
        this.pool.add(
          made.promises[i],
          { one: used[0], span: sums.used },
          { one: came(made.origin), span: sums.demand },
        )
        if (sums.known === span && sums.ours > 0 && !outlook.lifeCycle)
          this.combinations[group].add(terms, sums.demand, scale, group < 2)
      }
    })
    this.pending = this.pending.filter((each) => each.origin + span > origin)
    this.origin = origin
  }
}

const outlooksOf = ({ drafts, promises }: Pending): ProductForecast[] =>
  drafts.map(({ outlook }, i) => ({ ...outlook, errors: promises[i].errors }))

/** Errors are scored on the demand that really came, one-offs included. A gap of supply does not show what came. */
function hidesDemand({ corrections }: CleanHistory, t: number): boolean {
  return corrections.some(({ kind, from, to }) => (kind === 'gap' || kind === 'excluded') && t >= from && t < to)
}

/** A typical error of a sum over the span: between that of independent errors and that of errors that all last. */
function scaleOf({ scatter }: ProductFit, span: number): number {
  return scatter * span ** 0.75 + 1e-100
}
