import type { Excerpt, ImportKind, ImportPreview, Readings } from '../contract/import'
import { ProblemError } from '../contract/problem'
import type { Scenario } from '../contract/scenario'
import { applyLots, applyOrders, applyPlan, scenarioFromSeries } from './apply'
import { columnName, isBlank, textOf } from './cells'
import { Ambiguity, warningsOf, type Context } from './context'
import { contextFor, readInto, type ReadRequest } from './read'
import { sum } from '../domain/statistics'

const ROWS = 40
const COLUMNS = 40

function excerptOf({ sheet, top, markOf }: Context): Excerpt | undefined {
  if (!sheet) return undefined
  const first = Math.max(
    0,
    top - 4,
    sheet.rows.findIndex((row) => !isBlank(row)),
  )
  const rows = Array.from(sheet.rows.slice(first, first + ROWS), (row) => row ?? [])
  const width = Math.min(COLUMNS, Math.max(...rows.map((row) => row.length)))
  const columns = Array.from({ length: width }, (_, column) => column)
  return {
    columns: columns.map(columnName),
    rows: rows.map((row, i) => ({
      number: first + i + 1,
      cells: columns.map((column) => ({ text: textOf(row[column]).slice(0, 120), mark: markOf?.(first + i, column) })),
    })),
  }
}

function productsOf(
  reading: Readings[ImportKind],
  wanted?: string,
): Pick<ImportPreview, 'products' | 'shown' | 'series' | 'dated'> {
  if ('series' in reading) {
    const series = reading.series.find(({ name }) => name === wanted) ?? reading.series.find(({ problem }) => !problem)
    const products = reading.series.map(({ name, forecast, problem }) => ({ name, total: sum(forecast), problem }))
    return { products, shown: series?.name, series }
  }
  const entries =
    'lots' in reading
      ? reading.lots.map((lot) => ({ ...lot, date: lot.expires }))
      : reading.orders.map((order) => ({ ...order, date: order.due }))
  const totals = new Map<string, number>()
  for (const { item, quantity } of entries) totals.set(item, (totals.get(item) ?? 0) + quantity)
  const shown = wanted !== undefined && totals.has(wanted) ? wanted : entries[0]?.item
  return {
    products: [...totals].map(([name, total]) => ({ name, total })),
    shown,
    dated: entries.filter(({ item }) => item === shown).map(({ date, quantity }) => ({ date, quantity })),
  }
}

/** What importing the product would assume or leave out. */
function consequences(
  context: Context,
  reading: Readings[ImportKind],
  shown: string | undefined,
  base: Scenario,
): string[] {
  const { kind, minRemainingDays } = context.options
  if ('lots' in reading)
    return applyLots(
      base,
      reading.lots.filter(({ item }) => item === shown),
      minRemainingDays,
    ).warnings
  if ('orders' in reading)
    return applyOrders(
      base,
      reading.orders.filter(({ item }) => item === shown),
    ).warnings
  const series = reading.series.find(({ name, problem }) => name === shown && !problem)
  if (!series) return []
  return (kind === 'plan' ? applyPlan(base, series) : scenarioFromSeries(series, base, { file: context.file })).warnings
}

export async function previewContent(
  request: ReadRequest & { product?: string; base?: Scenario },
): Promise<ImportPreview> {
  const { content, product, base } = request
  const context = contextFor(request)
  const preview: ImportPreview = { sheets: [], tables: [], fields: [], products: [], warnings: [] }
  try {
    const reading = await readInto(context, content)
    Object.assign(preview, productsOf(reading, product), { question: context.question })
    if (base) preview.warnings = consequences(context, reading, preview.shown, base)
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error
    if (error instanceof Ambiguity) preview.question = error.question
    else preview.problem = error.message
  }
  return {
    ...preview,
    sheets: context.sheets,
    sheet: context.sheet?.name,
    tables: context.tables,
    excerpt: excerptOf(context),
    fields: [...context.fields].slice(0, 100).map(([label, role]) => ({ label, role })),
    warnings: [...warningsOf(context), ...preview.warnings],
  }
}
