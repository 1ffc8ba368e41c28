import type { Basis, Period } from '../../contract/scenario'
import { YEAR } from '../../domain/continuation'
import { typicalShare } from '../../domain/typical-errors'
import { Combination, dot } from './combination'
import { ErrorPool, Tally, type ErrorRecord, type Errors } from './errors'
import { METHODS, targetOf, writeTerms } from './methods'
import { plannedFor, plannersRecord, type PastForecast } from './planners'
import type { Calendar, Series } from './seasons'
import { fitProducts, INTERMITTENT, type ProductFit } from './smoothing'

/** What a year counts against the next. Calm and rough times come and go faster than what suits a portfolio changes. */
const DISCOUNTS = { own: 0.2, pooled: 0.1, weights: 0.7, common: 0.01 }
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
}

/** What is known of one product at one origin. */
export interface ProductForecast {
  /** From the history alone. */
  forecast(ahead: number): number
  /** The planners' own, where they had one, with its bias corrected if that was asked for. */
  planned(ahead: number): number | undefined
  /** What the planners' forecast is multiplied by. */
  correction: number
  errors: Errors
  whole: boolean
  /** Known periods since the first sale. */
  known: number
  /** Enough of its own errors have been seen for its uncertainty to count as learned. */
  isLearned: boolean
  record?: Basis['record']
  /** It sold steadily, and then nothing for this many periods. */
  stoppedFor?: number
}

/** The forecasts of one origin, kept until their span has passed. */
interface Pending {
  origin: number
  products: {
    group: number
    level: number
    smoothed: number
    scale: number
    terms: Float64Array
    used: Float32Array
    errors: Errors
    counts: boolean
  }[]
}

/** A run of zeros that the year before it makes less likely than one in a thousand. */
function stoppedFor(series: Series, origin: number, year: number): number | undefined {
  let [last, run] = [origin - 1, 0]
  for (; last >= 0 && !(series[last] > 0); last--) run += Number(series[last] === 0)
  if (run < Math.max(3, year / 6) || last < 0) return undefined
  const before = series.subarray(Math.max(0, last + 1 - Math.max(year, 12)), last + 1).filter((units) => units >= 0)
  const zeroChance = (before.filter((units) => units === 0).length + 1) / (before.length + 2)
  return zeroChance ** run < 1e-3 ? run : undefined
}

/**
 * Walks through a portfolio's history. At each origin it forecasts every product from the demand before it, and as
 * periods pass it learns from the errors: how to weigh the methods, and how uncertain each product is. Nothing at or
 * after an origin is read for it.
 */
export class Learner {
  private readonly calendar: Calendar
  private readonly combinations = [0, 1, 2].map(() => new Combination())
  private readonly pool: ErrorPool
  private readonly records: (ErrorRecord & { scored: number })[]
  private readonly span: number
  private pending: Pending[] = []
  private origin = 0

  /** `span` is the usual time that an order has to cover, and `first` the first origin that will be asked for. */
  constructor(
    private readonly products: Past[],
    period: Period,
    span: number,
    first: number,
    private readonly correctBias = false,
  ) {
    const year = YEAR[period]
    this.calendar = { year, cycle: period === 'day' ? 7 : year }
    // Three periods at least show how errors last, and a third of the history at most leaves some to learn from.
    this.span = Math.max(3, Math.min(span, year + 1, Math.floor(first / 3)))
    this.pool = new ErrorPool(this.span, typicalShare(period))
    this.records = products.map(() => ({
      one: new Tally(),
      span: new Tally(),
      level: 0,
      sparse: false,
      whole: true,
      scored: 0,
    }))
    // Forecasts from the first third are much worse than today's, which know the seasons.
    const from = Math.max(FEWEST_KNOWN, first - REPLAYED.years * year, Math.min(Math.floor(first / 3), 2 * year))
    // An odd stride meets every day of the week.
    const stride = 2 * Math.ceil((first - from) / REPLAYED.origins / 2 - 0.5) + 1
    for (let origin = from + ((first - from) % Math.max(1, stride)); origin < first; origin += stride) this.at(origin)
  }

  /** Origins must rise from call to call. */
  at(origin: number): ProductForecast[] {
    const { products, calendar, span, records } = this
    this.score(origin)
    const fitted = fitProducts(
      products.map(({ series }) => series),
      origin,
      calendar,
    )
    const weights = this.combinations.map((combination) => combination.weights())
    fitted.forEach(({ level, zeros }, i) => {
      records[i].level = level
      records[i].sparse = zeros > SPARSE.zeros || (records[i].whole && level < SPARSE.level)
    })
    const errors = this.pool.learn(records)
    const terms = new Float64Array(METHODS.length)
    const pending: Pending = { origin, products: [] }
    this.pending.push(pending)
    return fitted.map((fit, i): ProductForecast => {
      const { series } = products[i]
      const group = records[i].sparse ? 2 : Number(fit.scatter > NOISY * fit.level)
      fit.common = this.combinations[group].common
      const stopped = stoppedFor(series, origin, calendar.year)
      const forecast = (ahead: number): number => {
        const target = targetOf(fit, series, origin, ahead, calendar)
        writeTerms(terms, fit, target)
        return stopped ? 0 : Math.max(target.base / WIDEST, Math.min(WIDEST * target.base, dot(terms, weights[group])))
      }
      const outlook = { forecast, ...this.ofPlanners(products[i], origin), errors: errors[i], stoppedFor: stopped }
      const sums = new Float64Array(terms.length)
      const used = new Float32Array(span)
      for (let ahead = 0; ahead < span; ahead++) {
        const ours = forecast(ahead)
        used[ahead] = outlook.planned(ahead) ?? ours
        for (let j = 0; j < terms.length; j++) sums[j] += terms[j]
      }
      pending.products.push({
        group,
        level: fit.level,
        smoothed: fit.level * fit.indices[origin % calendar.cycle],
        scale: scaleOf(fit, span),
        terms: sums,
        used,
        errors: errors[i],
        counts: fit.known >= FEWEST_KNOWN,
      })
      return {
        ...outlook,
        whole: records[i].whole,
        known: fit.known,
        isLearned: records[i].scored >= FEWEST_ERRORS,
      }
    })
  }

  private ofPlanners(
    { series, forecasts }: Past,
    origin: number,
  ): Pick<ProductForecast, 'planned' | 'correction' | 'record'> {
    const record = plannersRecord(forecasts, series, origin, 2 * this.calendar.year)
    const corrected = Boolean(this.correctBias && record?.biased && record.bias > -1)
    const correction = corrected ? 1 / (1 + record!.bias) : 1
    const planned = (ahead: number): number | undefined => {
      const value = plannedFor(forecasts, origin, origin + ahead)
      return value === undefined ? undefined : correction * value
    }
    return { planned, correction, record: record && { ...record, corrected } }
  }

  /** Learns from all that has become known since the last origin. */
  private score(origin: number): void {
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
    products.forEach(({ series }, i) => {
      for (let t = this.origin; t < origin; t++) if (series[t] % 1 > 0) records[i].whole = false
      if (!latest?.products[i].counts || !(series[latest.origin] >= 0)) return
      const { used, group, smoothed, scale } = latest.products[i]
      records[i].one.add(used[0], series[latest.origin], discount)
      if (smoothed > 0) this.combinations[group].addRecent(smoothed, series[latest.origin], scale / span ** 0.75)
      records[i].scored++
    })
    for (const made of this.pending.filter((each) => each.origin + span <= origin)) {
      made.products.forEach(({ group, level, scale, terms, used, errors, counts }, i) => {
        let [demand, forecast, known, all] = [0, 0, 0, 0]
        for (let ahead = 0; ahead < span; ahead++) {
          const units = products[i].series[made.origin + ahead]
          all += used[ahead]
          if (units >= 0) [demand, forecast, known] = [demand + units, forecast + used[ahead], known + 1]
        }
        if (!counts || known < 0.75 * span) return
        records[i].span.add(forecast, demand, discount)
        this.pool.add(errors, forecast, demand, level)
        if (known === span && all > 0) this.combinations[group].add(terms, demand, scale, group < 2)
      })
    }
    this.pending = this.pending.filter((each) => each.origin + span > origin)
    this.origin = origin
  }
}

/** A typical error of a sum over the span: between that of independent errors and that of errors that all last. */
function scaleOf({ scatter }: ProductFit, span: number): number {
  return scatter * span ** 0.75 + 1e-100
}
