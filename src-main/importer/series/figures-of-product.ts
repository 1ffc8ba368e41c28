import type { Series } from '../../contract/import'
import { LIMITS } from '../../contract/limits'
import { addPeriods, periodIndex } from '../../domain/calendar'
import { textOf } from '../cells'
import { refuse, warn, type Context } from '../context'
import { numberIn } from '../values/numbers'
import { amount, percent, quoted, UNNAMED } from '../wording'
import { aggregate } from './aggregate'
import { periodName } from './axis'
import type { Collected, Product } from './collect'
import { errorSdOf, historyOf } from './error'
import { addressOf, cellIn, figuresOf, filledSpan, whose, type Span } from './figures'
import { allowingFor, pastDemandOf, sharesInStock, withoutNegatives } from './history'
import { onCalendar } from './rebucket'
import type { Roles } from './roles'
import { byDay, daysHiddenAtEdge } from './uneven'

/** What all the products of one table share. */
export interface Common {
  collected: Collected
  roles: Roles
  scale: number | null
  whenMissing: (slot: number) => 0 | null
}

/** Blanks, gaps and negatives all become zero, and each is named. */
function quantitiesOf(context: Context, collected: Collected, product: Product, span: Span): number[] {
  const figures = figuresOf(context, collected, product, 'main', span)
  const cells = product.tracks.main!.cells
  if (figures.some((value) => value! < 0) && !figures.some((value) => value! > 0) && collected.products.length === 1) {
    throw refuse(
      context,
      `the quantities are negative, as in ${addressOf(context, cells[span.first + figures.findIndex((value) => value! < 0)])}. Give demand without a sign.`,
    )
  }
  return figures.map((value, t) => {
    // Returns come off their period before anything is cut off at zero.
    if (value !== null && (value >= 0 || context.options.aggregate)) return value
    const cell = cells[span.first + t]
    const period = (): string => whose(collected, product, span.first + t)
    if (cell === undefined) warn(context, 'Missing periods are read as zero', period)
    else if (value === null)
      warn(context, 'Blank cells are read as zero', () => `${period()} in ${addressOf(context, cell)}`)
    else
      warn(
        context,
        'Negative values are read as zero',
        () => `${textOf(cellIn(context, cell))} for ${period()} in ${addressOf(context, cell)}`,
      )
    return 0
  })
}

/** The actuals beside a forecast, from the first on: the past says how good the forecast is, even before the range to plan over. */
function withActuals(context: Context, collected: Collected, product: Product, span: Span, series: Series): Series {
  const { period, start } = collected.axis
  const filled = filledSpan(context, product.tracks.actual)
  if (filled.last < 0) return series
  const whole = { first: Math.min(span.first, filled.first), last: span.last }
  const shares = sharesInStock(context, collected, product, whole)
  const actuals = figuresOf(context, collected, product, 'actual', whole).map((sold, t) =>
    sold === null || !shares
      ? sold
      : allowingFor(context, sold, shares[t], () => whose(collected, product, whole.first + t)),
  )
  const within = actuals.slice(span.first - whole.first)
  // Noughts after the last actual are periods yet to come.
  const known = actuals.slice(0, actuals.findLastIndex(Boolean) + 1)
  const forecast = known.map((_, t) => {
    const value = numberIn(cellIn(context, product.tracks.main!.cells[whole.first + t]), collected.decimals.main!)
    return Number.isFinite(value) ? Math.max(0, series.forecast[whole.first + t - span.first] ?? value) : null
  })
  const past = {
    start: start && addPeriods(start, period, whole.first),
    actuals: known.map((sold) => sold && Math.max(0, sold)),
    forecast,
  }
  const history = historyOf(forecast, known)
  return {
    ...series,
    actuals: within.some((actual) => actual !== null) ? within : null,
    ...(history && { history }),
    ...(known.length && { past }),
  }
}

function forecastOf(context: Context, common: Common, product: Product, span: Span, blank: Series): Series {
  const { collected } = common
  const [booked, more] = (['booked', 'more'] as const).map(
    (part) => product.tracks[part] && figuresOf(context, collected, product, part, span),
  )
  const stated = quantitiesOf(context, collected, product, span)
  const forecast =
    booked || more
      ? stated.map((units, t) => Math.max(0, Math.max(units, booked?.[t] ?? 0) + (more?.[t] ?? 0)))
      : stated
  stated.forEach((units, t) => {
    if (booked?.[t] && booked[t] > units)
      warn(
        context,
        'Booked orders are above the forecast, and take its place',
        () => `${amount(booked[t]!)} for ${whose(collected, product, span.first + t)}`,
      )
  })
  const series = { ...blank, forecast, errorSd: errorSdOf(context, { ...common, product, span }, forecast) }
  if (product.tracks.actual) return withActuals(context, collected, product, span, series)
  sharesInStock(context, collected, product, span)?.forEach((share, t) => {
    if (share < 1)
      warn(
        context,
        'These periods had days out of stock, so their figures understate demand. Read the file with --kind history to allow for that',
        () => whose(collected, product, span.first + t),
      )
  })
  return series
}

/** `blank` with the product's figures: its forecast, or under `--kind history` its past demand. */
export function withFigures(context: Context, common: Common, product: Product, span: Span, blank: Series): Series {
  const { kind } = context.options
  const edges = common.collected.axis.edges?.slice(span.first, span.last + 2)
  const longer = context.options.aggregate ?? (edges && (context.usualPeriod === 'week' ? 'week' : 'month'))
  const actuals =
    kind === 'history' ? pastDemandOf(context, common.collected, product, span, common.whenMissing) : undefined
  const read = actuals
    ? { ...blank, actuals, forecast: actuals.map(() => 0) }
    : forecastOf(context, common, product, span, blank)
  const own = edges ? byDay(read, edges, longer!) : read
  const series = longer ? aggregate(context, own, longer) : own
  if (actuals && series !== own) {
    // One unknown day does not make its month unknown.
    const { start, actuals: scaled } = onCalendar(own, series.period, series.start)!
    series.actuals = scaled.slice(periodIndex(start!, series.period, series.start!)).slice(0, series.forecast.length)
  }
  if (edges && series.actuals) series.daysHidden = daysHiddenAtEdge(edges)
  if (series.forecast.length > LIMITS.horizon)
    throw refuse(
      context,
      `it has more than the limit of ${amount(LIMITS.horizon)} periods. Shorten it with --from and --to, or add periods up with --aggregate.`,
    )
  const where = (t: number): string =>
    periodName(series, t) + (series.name === UNNAMED ? '' : ` of ${quoted(series.name)}`)
  if (actuals) return { ...series, forecast: [], actuals: withoutNegatives(context, series.actuals!, where) }
  if (longer) series.forecast = withoutNegatives(context, series.forecast, where)
  if (series !== own) {
    series.history = historyOf(series.forecast, series.actuals ?? [])
    const known = series.actuals
      ?.slice(0, series.actuals.findLastIndex(Boolean) + 1)
      .map((sold) => sold && Math.max(0, sold))
    series.past = known?.length
      ? { start: series.start, actuals: known, forecast: series.forecast.slice(0, known.length) }
      : undefined
  }
  if (series.history) {
    const { error, bias, periods } = series.history
    const figures = `error ${percent(error)} and bias ${percent(bias)} over ${periods} periods`
    warn(
      context,
      'Past forecasts against actuals (a positive bias ran high)',
      common.collected.products.length > 1 ? `${quoted(series.name)} ${figures}` : figures,
    )
  }
  return series
}
