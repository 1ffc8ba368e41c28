// From the joined files, and the review before, to what is known of each product on the review's date.
import type { Alert } from '../../contract/alerts'
import type { SourceKind } from '../../contract/import'
import type { ProductRecord } from '../../contract/review'
import type { Demand, History, Period } from '../../contract/scenario'
import { addPeriods, periodIndex } from '../../domain/calendar'
import { YEAR } from '../../domain/continuation'
import { formatDate } from '../../domain/format'
import { alertOf } from '../../presentation/review/alerts'
import { plannersForecast } from '../planning/demand'
import type { JoinedProduct } from '../products/join'
import { withLength } from './case'

/** What is kept of each product, so that a review's size does not grow with the years. */
const KEPT = { years: 10, forecasts: 24, periodsAhead: 13, deliveries: 100 }
/** A forecast is simulated this far at most; after that it goes on at its closing level. */
const LONGEST_PLAN: Record<Period, number> = { day: 366, week: 78, month: 36, quarter: 12 }

export interface GivenFiles {
  asOf: string
  /** The kinds of file that were given. */
  given: SourceKind[]
  /** The first period of the forecast file. */
  forecastFrom?: string
  /** It lends the size and shape of its error to forecasts without a history. */
  likeDemand?: Demand
  /** Without an item list, a product keeps the settings that it had. */
  keepsItems: boolean
}

/** The start of the period that holds `asOf`. Without dates, a month or quarter is the calendar's. */
function startOf({ start, period }: JoinedProduct, asOf: string): string {
  const anchor = start ?? (period === 'day' || period === 'week' ? asOf : '2000-01-01')
  return addPeriods(anchor, period, periodIndex(anchor, period, asOf))
}

/** Demand in the periods before `start`, the newer file over the review before. Nothing later is used. */
function actualsOf({ history, period }: JoinedProduct, start: string, before?: ProductRecord): History['actuals'] {
  const known = new Map<number, number>()
  const take = (actuals: History['actuals'], first: number): void =>
    actuals.forEach((units, t) => (units === null ? known.delete(first + t) : known.set(first + t, units)))
  if (before) take(before.actuals, periodIndex(start, period, before.start) - before.actuals.length)
  if (history) {
    const { actuals } = history
    const first = history.start ? periodIndex(start, period, history.start) : -actuals.length
    // Blanks before a file's first figure are only the part of the calendar that it does not cover.
    const from = Math.max(
      0,
      actuals.findIndex((units) => units !== null),
    )
    take(actuals.slice(from), first + from)
  }
  const length = Math.min(KEPT.years * YEAR[period], -Math.min(0, ...known.keys()))
  return Array.from({ length }, (_, t) => known.get(t - length) ?? null)
}

function issuedOf(
  product: JoinedProduct,
  start: string,
  actuals: History['actuals'],
  before?: ProductRecord,
): ProductRecord['issued'] {
  const { series, history, period } = product
  const issued = new Map<number, ProductRecord['issued'][number]['values']>()
  const at = (date: string): number => periodIndex(start, period, date)
  const beside = [
    ...(series?.past?.start ? series.past.forecast.map((value, t) => ({ t: at(series.past!.start!) + t, value })) : []),
    ...(series?.start ? series.forecast.map((value, t) => ({ t: at(series.start!) + t, value })) : []),
  ].filter(({ t, value }) => t < 0 && value !== null)
  // Many systems overwrite a past forecast with the actual, which would pass for a perfect record.
  const copied = beside.filter(({ t, value }) => value && value === actuals[actuals.length + t]).length
  if (copied <= beside.length / 2) for (const { t, value } of beside) issued.set(t, [value])
  for (const { madeIn, values } of history?.forecasts ?? [])
    issued.set(madeIn + (history!.start ? at(history!.start) : -history!.actuals.length), values)
  for (const each of before?.issued ?? []) issued.set(at(each.start), each.values)
  if (before?.own) issued.set(at(before.start), before.own.forecast)
  return [...issued]
    .filter(([t]) => t < 0)
    .sort(([a], [b]) => a - b)
    .slice(-KEPT.forecasts)
    .map(([t, values]) => ({ start: addPeriods(start, period, t), values: values.slice(0, KEPT.periodsAhead) }))
}

/** The forecast from `start`. Periods before the file begins take its first figure; those before a later launch, none. */
function ownOf(
  product: JoinedProduct,
  start: string,
  { forecastFrom, likeDemand }: GivenFiles,
  gaps: Alert[],
): Demand | undefined {
  const { period } = product
  const found = plannersForecast(product.series, start, likeDemand)?.demand
  if (!found) return undefined
  const missing = found.start ? periodIndex(start, period, found.start) : 0
  const launches = forecastFrom !== undefined && found.start! > forecastFrom && found.start! > start
  // A forecast that falls to nothing goes on with nothing, for long enough that no season is read into it.
  const quarter = Math.ceil(YEAR[period] / 4)
  const after = found.afterwards === 'ends' ? quarter + Math.max(0, YEAR[period] - found.forecast.length) : 0
  const led = (values: number[]): number[] => [
    ...Array<number>(missing).fill(launches ? 0 : values[0]),
    ...values,
    ...Array<number>(after).fill(0),
  ]
  if (missing > 0) gaps.push(alertOf('forecastStartsLate', { start: found.start!, wanted: start, period, launches }))
  const { value } = found.error
  const error = { ...found.error, value: Array.isArray(value) ? led(value) : value }
  const own = { ...found, start, forecast: led(found.forecast), error, history: undefined }
  return withLength(own, Math.min(own.forecast.length, LONGEST_PLAN[period]))
}

function historyGaps(actuals: History['actuals'], period: Period): Alert[] {
  const unknown = actuals.length - 1 - actuals.findLastIndex((units) => units !== null)
  if (!actuals.length || unknown <= Math.max(1, YEAR[period] / 12)) return []
  return [alertOf('historyEndsEarly', { periods: unknown, period })]
}

export function productRecordOf(product: JoinedProduct, files: GivenFiles, earlier?: ProductRecord): ProductRecord {
  const { name, item, site, period, lots, orders, notes } = product
  const before = earlier?.period === period ? earlier : undefined
  const start = startOf(product, files.asOf)
  const actuals = actualsOf(product, start, before)
  const gaps = historyGaps(actuals, period)
  const own = product.problem ? undefined : ownOf(product, start, files, gaps)
  const lack = product.series ? `The forecast ends before ${formatDate(start, period, 'en')}` : 'It has no forecast'
  const known = actuals.some((units) => units !== null)
  if (!own && known && !product.problem && files.given.includes('forecast'))
    gaps.push(alertOf('forecastFromHistory', { start, period, hadForecast: Boolean(product.series) }))
  const kept = files.keepsItems ? before : undefined
  const unplannable = `${lack}, and no history before the review's date. Check that date, or add the product to a file.`
  return {
    name,
    item,
    site,
    period,
    start,
    own,
    actuals,
    lots,
    orders,
    gaps,
    notes,
    supplier: product.supplier ?? kept?.supplier ?? orders.find(({ supplier }) => supplier)?.supplier,
    group: product.group ?? kept?.group,
    unit: product.unit ?? kept?.unit,
    issued: issuedOf(product, start, actuals, before),
    deliveries: product.deliveries.toSorted((a, b) => a.received.localeCompare(b.received)).slice(-KEPT.deliveries),
    settings: { ...kept?.settings, ...product.settings },
    problem: product.problem ?? (own || known ? undefined : unplannable),
  }
}
