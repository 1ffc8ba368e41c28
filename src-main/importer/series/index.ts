import type { ForecastReading, Series } from '../../contract/import'
import { ProblemError } from '../../contract/problem'
import { addPeriods } from '../../domain/calendar'
import { textOf, type Sheet } from '../cells'
import { about, at, notesOf, passOver, refuse, warn, type Context } from '../context'
import { checkCellCount } from '../formats/limits'
import { checkWidth } from '../formats/text'
import { askTable, findTables } from '../layout/find'
import type { Table, ValueColumn } from '../layout/table'
import { saysSynthetic } from '../vocabulary/kinds'
import { namesPartPeriod } from '../vocabulary/measures'
import { wordsOf } from '../vocabulary/words'
import { quoted, UNNAMED } from '../wording'
import { notAPeriod, periodName } from './axis'
import { Beside } from './beside'
import { collect, type Collected, type Product } from './collect'
import { errorScale } from './error'
import { filledSpan, wantedSpan, type Span } from './figures'
import { withFigures, type Common } from './figures-of-product'
import { missingRule } from './history'
import { describeLines, measureAt, type Line } from './lines'
import { chooseRoles, findProductColumns } from './roles'
import { withoutTotals } from './totals'

function checkLayout(context: Context, tables: Table[]): void {
  for (const { strays, headerRows, rows } of tables) {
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
  }
}

/** A last column such as "2026-12 MTD" is no whole period, and would pass for a fall in demand. */
function leaveOutPartPeriods(context: Context, table: Table): void {
  const isPart = ({ period, measure }: ValueColumn): boolean => !!period && namesPartPeriod(wordsOf(measure))
  if (context.options.kind !== 'history' || table.values.every(isPart)) return
  for (const { period } of table.values.filter(isPart))
    warn(context, 'A period that the file covers only in part is left out', quoted(period!))
  table.values = table.values.filter((column) => !isPart(column))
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
    // Histories all end together, so that a product that has stopped selling is seen to have.
    if (context.options.kind === 'history')
      return {
        first: Math.max(
          all.first,
          wanted.first,
          cells.findIndex((cell) => cell !== undefined),
        ),
        last: tracks.main ? Math.min(all.last, wanted.last) : -1,
      }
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

function seriesOf(context: Context, common: Common, beside: Beside, product: Product, span: Span): Series {
  const { axis, products } = common.collected
  const series: Series = {
    name: product.name || UNNAMED,
    period: axis.period,
    start: axis.start && addPeriods(axis.start, axis.period, span.first),
    forecast: [],
    errorSd: null,
    actuals: null,
    attributes: {},
  }
  return about(context, series.name, () => {
    Object.assign(series, beside.describe(product))
    if (span.last < span.first)
      return {
        ...series,
        problem: refuse(context, `${quoted(series.name)} has no quantities in these periods. Pick another product.`)
          .message,
      }
    try {
      return withFigures(context, common, product, span, { ...series, ...beside.unitOf(product) })
    } catch (error) {
      if (!context.options.lenient || products.length < 2 || !(error instanceof ProblemError)) throw error
      passOver(context, error)
      return { ...series, problem: error.message }
    }
  })
}

function isSynthetic({ sheet, file }: Context, firstRow: number): boolean {
  const above = sheet!.rows
    .slice(0, Math.min(firstRow, 20))
    .flatMap((row) => (row?.filter(Boolean).length === 1 ? row.filter(Boolean).map(textOf) : []))
  return saysSynthetic(file, sheet!.name, ...above)
}

/** Reads the table of periods: a forecast, actuals or an order plan, by `context.target`. */
export function readSeries(context: Context, sheets: Sheet[]): ForecastReading {
  const tables = findTables(context, sheets)
  context.top = tables[0].headerRows[0] ?? tables[0].rows[0].index
  for (const { header } of tables[0].periodColumns) context.fields.set(header, 'period')
  for (const table of tables) leaveOutPartPeriods(context, table)
  const described = describeLines(context, tables)
  const { lines } = described
  findProductColumns(context, tables, described)
  markCells(context, tables, lines)
  checkLayout(context, tables)
  const roles = chooseRoles(context, lines)
  const collected = collect(context, lines, roles, () => askTable(context))
  const beside = new Beside(context, collected, lines, roles)
  const common = {
    collected,
    roles,
    scale: errorScale(context, collected, roles),
    whenMissing: missingRule(context, collected),
  }
  const spans = spansOf(context, collected)
  const all = withoutTotals(
    context,
    collected.products,
    collected.products.map((product, i) => seriesOf(context, common, beside, product, spans[i])),
  )
  const series = all.filter(({ name, problem }) => {
    if (problem && !context.options.lenient)
      warn(context, 'Products without quantities in these periods are left out', quoted(name))
    return !problem || context.options.lenient
  })
  if (described.splitBy) for (const each of series) each.splitBy = described.splitBy
  beside.audit(roles)
  const synthetic = isSynthetic(context, tables[0].rows[0].index)
  return {
    series,
    ...notesOf(context),
    aliases: beside.aliases(),
    descriptions: beside.descriptions.size ? [...beside.descriptions] : undefined,
    reconciliation: beside.reconcile(tables, all),
    synthetic,
  }
}
