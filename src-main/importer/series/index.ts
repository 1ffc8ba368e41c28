import { addPeriods } from '../../domain/calendar'
import type { ForecastReading, Series } from '../../contract/import'
import { LIMITS } from '../../contract/limits'
import { ProblemError } from '../../contract/problem'
import { textOf, type Sheet } from '../cells'
import { Ambiguity, at, refuse, warn, warningsOf, type Context } from '../context'
import { checkCellCount } from '../formats/limits'
import { checkWidth } from '../formats/text'
import { askTable, findTables } from '../layout/find'
import type { Table } from '../layout/table'
import { numberIn } from '../values/numbers'
import { anyOf, namesDimension, productRank, wordsOf } from '../values/vocabulary'
import { amount, percent, quoted, UNNAMED } from '../wording'
import { aggregate } from './aggregate'
import { notAPeriod, periodName } from './axis'
import { collect, measureAt, measuresIn, type Collected, type Product } from './collect'
import { errorScale, errorSdOf, historyOf } from './error'
import { addressOf, cellIn, figuresOf, filledSpan, wantedSpan, whose, type Span } from './figures'
import { describeLines, type Line } from './lines'
import { chooseRoles, findProductColumns, type Roles } from './roles'
import { withoutTotals } from './totals'

const SCALED = /\b(thousands?|millions?|000 ?s?|tsd|tausend|mio|milliers|miles|millones|migliaia|milioni)\b/
const SYNTHETIC = anyOf('synthetic')

function checkLayout(context: Context, tables: Table[]): void {
  for (const { strays, headerRows, rows, title } of tables) {
    checkWidth(
      context,
      headerRows,
      rows.map(({ index }) => index),
    )
    for (const stray of strays) {
      if (stray.broken) throw notAPeriod(context, stray)
      warn(
        context,
        'Figures without a period are left out',
        `${stray.text && `${quoted(stray.text)} in `}${at(context, stray.row, stray.column)}`,
      )
    }
    if (SCALED.test(wordsOf(title)))
      warn(context, `Quantities are read as they stand, though the title says ${quoted(title)}`)
  }
}

function markCells(context: Context, tables: Table[], lines: Line[]): void {
  const byRow = new Map<number, Line[]>()
  context.markOf = (row, column) => {
    if (!byRow.has(row))
      byRow.set(
        row,
        lines.filter(({ index }) => index === row),
      )
    const line = byRow.get(row)!.find(({ table }) => table.values.some((value) => value.index === column))
    const value = line?.table.values.find(({ index }) => index === column)
    if (line && value) return measureAt(line, value) ? context.fields.get(measureAt(line, value)) : 'forecast'
    for (const { periodRow, headerRows, values, periodColumns, labels } of tables) {
      const has = (columns: { index: number }[]): boolean => columns.some(({ index }) => index === column)
      if (row === periodRow && has(values)) return 'period'
      if (headerRows.includes(row) && has([...values, ...labels, ...periodColumns])) return 'header'
      if (!byRow.get(row)!.some(({ table }) => table.values === values)) continue
      if (has(periodColumns)) return 'period'
      if (has(labels)) return context.fields.get(labels.find(({ index }) => index === column)!.header)
    }
    return undefined
  }
}

function attributesOf(context: Context, { decimals }: Collected, { line }: Product): Series['attributes'] {
  const { labels, values, layout } = line.table
  const unused =
    layout === 'down'
      ? values.filter(({ measure, product }) => !product && context.fields.get(measure) === 'ignore')
      : []
  const columns = [...labels, ...unused.map(({ index, measure }) => ({ index, header: measure }))]
  return Object.fromEntries(
    columns.flatMap(({ index, header }, i) => {
      const cell = context.sheet!.rows[line.index]![index] ?? (i < labels.length ? line.cells[i] : '')
      const text = textOf(cell)
      if (!text || !context.fields.has(header)) return []
      const isCode =
        context.fields.get(header) === 'product' || productRank(header) || namesDimension(header) || /^0\d|%/.test(text)
      const number = [decimals.main!, 'point', 'comma']
        .map((mark) => numberIn(cell, mark as 'point'))
        .find(Number.isFinite)
      return [[header, isCode || number === undefined || !/\d/.test(text) ? text : number]]
    }),
  )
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
    if (value !== null && value >= 0) return value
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

/** Products in a grid share its periods. In a list, each has those of its own rows. */
function spansOf(context: Context, collected: Collected): Span[] {
  const { products, axis } = collected
  const own = products.map(({ tracks }) => filledSpan(context, tracks.main))
  const all = own
    .filter(({ last }) => last >= 0)
    .reduce((a, b) => ({ first: Math.min(a.first, b.first), last: Math.max(a.last, b.last) }), {
      first: Infinity,
      last: -1,
    })
  if (all.last < 0)
    throw refuse(context, 'its periods have no quantities. Fill them in, or name another column with --column.')
  const wanted = wantedSpan(context, collected)
  if (wanted.first > all.last || wanted.last < Math.max(all.first, wanted.first)) {
    throw refuse(
      context,
      `it runs from ${periodName(axis, all.first)} to ${periodName(axis, all.last)}, outside the range asked for. Change --from, --to or --start.`,
    )
  }
  for (const slot of new Set(axis.slots)) {
    const outside = slot >= wanted.first && slot <= wanted.last && (slot < all.first || slot > all.last)
    if (outside)
      warn(context, 'Periods at either end whose quantities are all blank are left out', periodName(axis, slot))
  }
  const spans = products.map(({ tracks }, i) => {
    const cells = tracks.main?.cells ?? []
    const listed = {
      first: Math.max(
        all.first,
        cells.findIndex((cell) => cell !== undefined),
      ),
      last: Math.min(all.last, cells.length - 1),
    }
    // A blank beside an actual is a period of the past, and one after the last actual is yet to come.
    const first =
      tracks.actual &&
      filledSpan(context, tracks.actual).first >= 0 &&
      own[i].last >= 0 &&
      products[i].line.table.layout === 'down'
        ? own[i].first
        : listed.first
    return {
      first: Math.max(first, wanted.first),
      last: Math.min(context.target === 'actual' ? own[i].last : listed.last, wanted.last),
    }
  })
  checkCellCount(
    context,
    spans.reduce((cells, { first, last }) => cells + Math.max(0, last - first + 1), 0),
  )
  return spans
}

function seriesOf(
  context: Context,
  collected: Collected,
  roles: Roles,
  scale: number | null,
  product: Product,
  span: Span,
): Series {
  const { period, start } = collected.axis
  const series: Series = {
    name: product.name || UNNAMED,
    period,
    start: start && addPeriods(start, period, span.first),
    forecast: [],
    errorSd: null,
    actuals: null,
    attributes: attributesOf(context, collected, product),
  }
  if (span.last < span.first)
    return {
      ...series,
      problem: refuse(context, `${quoted(series.name)} has no quantities in these periods. Pick another product.`)
        .message,
    }
  try {
    series.forecast = quantitiesOf(context, collected, product, span)
    series.errorSd = errorSdOf(context, { collected, product, roles, scale, span }, series.forecast)
    if (product.tracks.actual) {
      // The past says how good the forecast is, even when it lies before the range to plan over.
      const past = { first: Math.max(0, filledSpan(context, product.tracks.main).first), last: span.last }
      const actuals = figuresOf(context, collected, product, 'actual', {
        first: Math.min(past.first, span.first),
        last: span.last,
      })
      const within = actuals.slice(-series.forecast.length)
      series.actuals = within.some((actual) => actual !== null) ? within : null
      const last = actuals.findLastIndex(Boolean)
      const forecasts = actuals
        .slice(0, last + 1)
        .map((_, t) =>
          numberIn(
            cellIn(context, product.tracks.main!.cells[span.last + 1 - actuals.length + t]),
            collected.decimals.main!,
          ),
        )
      const stated = forecasts.map((value, t) =>
        Number.isFinite(value) ? (series.forecast[t - actuals.length + within.length] ?? value) : null,
      )
      const history = historyOf(stated, actuals.slice(0, last + 1))
      if (history) series.history = history
    }
    const result = context.options.aggregate ? aggregate(context, series, context.options.aggregate) : series
    if (result !== series) result.history = historyOf(result.forecast, result.actuals ?? [])
    if (result.forecast.length <= LIMITS.horizon) return result
    throw refuse(
      context,
      `it has more than the limit of ${amount(LIMITS.horizon)} periods. Shorten it with --from and --to, or add periods up with --aggregate.`,
    )
  } catch (error) {
    const several = collected.products.length > 1
    if (!context.options.lenient || !several || !(error instanceof ProblemError)) throw error
    if (error instanceof Ambiguity) context.question ??= error.question
    return { ...series, forecast: [], errorSd: null, actuals: null, problem: error.message }
  }
}

function saysSynthetic({ sheet, file }: Context, firstRow: number): boolean {
  const above = sheet!.rows
    .slice(0, Math.min(firstRow, 20))
    .flatMap((row) => (row?.filter(Boolean).length === 1 ? row.filter(Boolean).map(textOf) : []))
  return [file.split(/[\\/]/).at(-1)!, sheet!.name, ...above].some((text) => SYNTHETIC.test(wordsOf(text)))
}

/** Reads the table of periods: a forecast, actuals or an order plan, by `context.target`. */
export function readSeries(context: Context, sheets: Sheet[]): ForecastReading {
  const tables = findTables(context, sheets)
  context.top = tables[0].headerRows[0] ?? tables[0].rows[0].index
  for (const { header } of tables[0].periodColumns) context.fields.set(header, 'period')
  const described = describeLines(context, tables)
  const { lines } = described
  findProductColumns(context, tables, described)
  markCells(context, tables, lines)
  checkLayout(context, tables)
  const roles = chooseRoles(context, measuresIn(lines))
  if (SCALED.test(wordsOf(roles.main.label)))
    warn(context, `Quantities are read as they stand, though the header says ${quoted(roles.main.label)}`)
  const collected = collect(context, lines, roles, () => askTable(context))
  const scale = errorScale(context, collected, roles)
  const spans = spansOf(context, collected)
  const all = withoutTotals(
    context,
    collected.products,
    collected.products.map((product, i) => seriesOf(context, collected, roles, scale, product, spans[i])),
  )
  const series = all.filter(({ name, problem }) => {
    if (problem && !context.options.lenient)
      warn(context, 'Products without quantities in these periods are left out', quoted(name))
    return !problem || context.options.lenient
  })
  for (const { name, history } of series) {
    if (!history) continue
    const figures = `error ${percent(history.error)} and bias ${percent(history.bias)} over ${history.periods} periods`
    warn(
      context,
      'Past forecasts against actuals (a positive bias ran high)',
      series.length > 1 ? `${quoted(name)} ${figures}` : figures,
    )
  }
  return { series, warnings: warningsOf(context), synthetic: saysSynthetic(context, tables[0].rows[0].index) }
}
