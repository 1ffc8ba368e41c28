// From the joined files, and the review before, to what is known of each product on the review's date.
import type { Alert } from '../../contract/alerts'
import type { Sources } from '../../contract/import'
import type { Mapping } from '../../contract/review'
import type { ProductRecord } from '../../contract/review-record'
import type { Demand, History, Period } from '../../contract/scenario'
import { addPeriods, periodIndex } from '../../domain/calendar'
import { withLength, YEAR } from '../../domain/continuation'
import { formatDate } from '../../domain/format'
import { unitsIn } from '../../domain/review'
import { alertOf } from '../../presentation/review/alerts'
import { unknownAtEnd } from '../forecast/history-notes'
import { plannersForecast } from '../planning/demand'
import type { JoinedProduct } from '../products/product'
import { positionOf } from './carried-position'
import { fileChanged } from './corrections'
import { TERMS, type ProjectProduct } from './known-products'

/** What is kept of each product, so that a review's size does not grow with the years. */
const KEPT = { years: 10, forecasts: 24, periodsAhead: 13, deliveries: 100 }
/** A forecast is simulated this far at most; after that it goes on at its closing level. */
const LONGEST_PLAN: Record<Period, number> = { day: 366, week: 78, month: 36, quarter: 12 }

/** Without a count of stock to tell, no row means no demand for a product with this share of periods without any. */
const SPARSE = 0.1

export interface GivenFiles {
  asOf: string
  /** Whether the files speak of the stock, and of the open orders, at a site. */
  speakOf(site?: string): { stock: boolean; orders: boolean }
  /** The first period of the forecast file. */
  forecastFrom?: string
  /** By site: the first day after the latest period that the history has a figure for. */
  historyUntil: Map<string | undefined, string>
  /** The names of files that belong to the review, but of which only the products' records are left. */
  unread: string[]
  /** It lends the size and shape of its error to forecasts without a history. */
  likeDemand?: Demand
}

/** The first day after the latest period that its history has a figure for. */
export function endOfHistory({ history, period }: JoinedProduct): string | undefined {
  const known = history ? history.actuals.length - unknownAtEnd(history.actuals) : 0
  return history?.start && known ? addPeriods(history.start, period, known) : undefined
}

export function givenFiles(
  sources: Sources,
  mappings: Mapping[],
  products: ProjectProduct[],
  asOf: string,
  likeDemand?: Demand,
): GivenFiles {
  const details = [
    ...(sources.items?.reading.items ?? []),
    ...(sources.forecast?.reading.series.map((each) => each.details) ?? []),
  ]
  const stock = Boolean(sources.stock) || details.some((each) => each?.onHand !== undefined)
  const orders =
    Boolean(sources.orders) ||
    [...details, ...(sources.stock?.reading.terms ?? [])].some((each) => each?.onOrder !== undefined)
  const sitesWith = (has: (product: ProjectProduct) => unknown): Set<string | undefined> =>
    new Set(products.filter(has).map(({ site }) => site))
  const stocked = sitesWith(({ lots, withheld }) => lots.length || withheld?.length)
  const ordering = sitesWith(({ orders }) => orders.length)
  const hadStock = sitesWith(({ known }) => known?.record.lots.length)
  // A file that lists the stock of other sites, and none of a site that had some, is not that site's file.
  const leftOut = (site?: string): boolean => stocked.size > 0 && !stocked.has(site) && hadStock.has(site)
  const historyUntil = new Map<string | undefined, string>()
  for (const product of products) {
    const { site } = product
    const until = endOfHistory(product) ?? ''
    if (until > (historyUntil.get(site) ?? '')) historyUntil.set(site, until)
  }
  return {
    asOf,
    speakOf: (site) => ({
      stock: stock && !leftOut(site),
      orders: ordering.has(site) || (orders && !leftOut(site)),
    }),
    forecastFrom: products.flatMap(({ series }) => series?.start ?? []).sort()[0],
    historyUntil,
    unread: mappings.filter(({ kind }) => !sources[kind]).map(({ file }) => file),
    likeDemand,
  }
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
  if (before?.own && before.start < start) issued.set(at(before.start), before.own.forecast)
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
  const unknown = unknownAtEnd(actuals)
  if (!actuals.length || unknown <= Math.max(1, YEAR[period] / 12)) return []
  return [alertOf('historyEndsEarly', { periods: unknown, period })]
}

/**
 * A history of sales has no row for a product that sold nothing. Its new periods are then zero, unless its stock has
 * fallen: it was sold, and left out of the file.
 */
function withUnlistedPeriods(
  product: ProjectProduct,
  start: string,
  actuals: History['actuals'],
  files: GivenFiles,
): History['actuals'] {
  const { known, period, site } = product
  const until = files.historyUntil.get(site)
  if (!known || !until || product.history || product.problem || !actuals.length) return actuals
  const recent = actuals.filter((units) => units !== null).slice(-YEAR[period])
  const counted = files.speakOf(site).stock && known.record.stockOn === known.asOf && known.asOf < files.asOf
  const unexpired = (known.record.asFiled ?? known.record).lots.filter(
    ({ expires }) => (expires ?? files.asOf) >= files.asOf,
  )
  const soldNothing = counted
    ? unitsIn([...product.lots, ...(product.withheld ?? [])]) >= unitsIn(unexpired)
    : recent.filter((units) => !units).length >= SPARSE * recent.length
  const [from, to] = [known.record.start, until].map((date) => actuals.length + periodIndex(start, period, date))
  return soldNothing ? actuals.map((units, t) => units ?? (t >= from && t < to ? 0 : null)) : actuals
}

/** What is left, from `start`, of the forecast that an earlier review had. */
function restOfForecast(before: ProductRecord | undefined, start: string): Demand | undefined {
  if (!before?.own) return undefined
  const { forecast, error } = before.own
  const past = periodIndex(before.start, before.period, start)
  const value = Array.isArray(error.value) ? error.value.slice(past) : error.value
  return past < forecast.length
    ? { ...before.own, start, forecast: forecast.slice(past), error: { ...error, value } }
    : undefined
}

/** A product leaves when it is retired, or after a year in no demand file and without stock, orders or a forecast. */
function presenceOf(
  product: ProjectProduct,
  record: ProductRecord,
  asOf: string,
): Pick<ProductRecord, 'activeOn' | 'left'> {
  const { known, unlisted } = product
  const { lots, withheld, orders, own } = record
  const active = !unlisted || unitsIn([...lots, ...withheld, ...orders]) > 0 || own?.forecast.some(Boolean)
  const activeOn = active ? asOf : (known!.record.activeOn ?? known!.asOf)
  const left = known?.record.left
  if (left?.why === 'retired') return { activeOn, left }
  return { activeOn, left: addPeriods(activeOn, 'month', 12) <= asOf ? (left ?? { on: asOf, why: 'idle' }) : undefined }
}

export function productRecordOf(product: ProjectProduct, files: GivenFiles): ProductRecord {
  const { id, name, item, site, period, notes, known } = product
  const { asOf } = files
  const before = known?.record.period === period ? known.record : undefined
  const start = startOf(product, asOf)
  const actuals = withUnlistedPeriods(product, start, actualsOf(product, start, before), files)
  const gaps = historyGaps(actuals, period)
  const filed = product.problem ? undefined : ownOf(product, start, files, gaps)
  const own = filed ?? restOfForecast(before, start)
  const forecastOn = own && !filed ? (before!.kept.forecast ?? known!.asOf) : asOf
  const hadForecast = Boolean(product.series ?? before?.own)
  const lack = hadForecast ? `The forecast ends before ${formatDate(start, period, 'en')}` : 'It has no forecast'
  const hasHistory = actuals.some((units) => units !== null)
  if (!own && hasHistory && !product.problem && hadForecast)
    gaps.push(alertOf('forecastFromHistory', { start, period }))

  const unsolved =
    known?.asOf === asOf && files.unread.some((file) => before?.problem?.includes(file)) ? before!.problem : undefined
  const fault = product.problem ?? unsolved
  const noDemand =
    fault || own || hasHistory
      ? undefined
      : `${lack}, and no history before the review's date. Check that date, or add the product to a file.`
  const record: ProductRecord = {
    id,
    name,
    item,
    site,
    ...Object.fromEntries(TERMS.map((term) => [term, product[term]])),
    suppliers: product.suppliers,
    currency: product.currency,
    period,
    start,
    own,
    actuals,
    daysHidden: product.history ? product.daysHidden : before?.daysHidden,
    ...positionOf(product, { actuals, start, period }, files.speakOf(site), asOf),
    gaps,
    doubts: product.doubts.length ? product.doubts : undefined,
    notes,
    issued: issuedOf(product, start, actuals, before),
    deliveries: (product.deliveries.length ? product.deliveries : (before?.deliveries ?? []))
      .toSorted((a, b) => a.received.localeCompare(b.received))
      .slice(-KEPT.deliveries),
    settings: product.settings,
    kept: { ...product.kept, ...(forecastOn < asOf && { forecast: forecastOn }) },
    // A correction that a file has overruled is reported in one review, and then dropped.
    corrections: (before?.corrections ?? []).filter(
      (each) => known!.asOf === asOf || each.kind === 'forecast' || !fileChanged(each),
    ),
    followed: [],
    problem: fault ?? noDemand,
    noDemand,
  }
  return { ...record, ...presenceOf(product, record, asOf) }
}
