import type {
  Delivery,
  Excerpt,
  ForecastReading,
  ImportKind,
  ImportOptions,
  ImportPreview,
  Lot,
  OpenOrder,
  Readings,
  Series,
} from '../contract/import'
import { ProblemError } from '../contract/problem'
import type { Scenario } from '../contract/scenario'
import { loose } from '../domain/codes'
import { columnName, isBlank, textOf } from './cells'
import { Ambiguity, warningsFor, warningsOf, type Context } from './context'
import { contextFor, readInto, type ReadRequest } from './read'
import { totalOf } from './series/totals'
import { isNumeric } from './values/numbers'
import { quoted, UNNAMED } from './wording'

/** The rows of the product that is shown. */
export interface ShownRows {
  series?: Series
  lots?: Lot[]
  orders?: OpenOrder[]
  deliveries?: Delivery[]
}

export interface PreviewRequest extends ReadRequest {
  product?: string
  base?: Scenario
  /** What would come of putting the rows into `base`. The importer itself knows no rule of planning. */
  warningsOn?(rows: ShownRows): string[]
}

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

type Shown = Pick<ImportPreview, 'products' | 'shown' | 'series' | 'dated' | 'item' | 'warnings'>

function showSeries(reading: ForecastReading, { product, options, warningsOn }: PreviewRequest): Shown {
  const series = reading.series.find(({ name }) => name === product) ?? reading.series.find(({ problem }) => !problem)
  const products = reading.series.map((each) => ({ name: each.name, total: totalOf(each), problem: each.problem }))
  const warnings = warningsFor(reading, [series?.name])
  if (warningsOn && series && !series.problem && options.kind !== 'history') warnings.push(...warningsOn({ series }))
  return { products, shown: series?.name, series, warnings }
}

function showList(
  reading: Exclude<Readings[ImportKind], ForecastReading>,
  { product, base, warningsOn }: PreviewRequest,
): Shown {
  const rows: { item: string; site?: string; quantity?: number; problem?: string }[] = [
    ...('lots' in reading
      ? reading.lots
      : 'items' in reading
        ? reading.items
        : 'forecasts' in reading
          ? reading.forecasts
          : [...reading.orders, ...(reading.undated ?? []), ...(reading.deliveries ?? [])]),
    ...(reading.problems ?? []).map(({ message, ...identity }) => ({ ...identity, problem: message })),
  ]
  // A product is offered whole, and also site by site where it has several.
  const sites = new Map<string, Set<string | undefined>>()
  for (const { item, site } of rows) (sites.get(item) ?? sites.set(item, new Set()).get(item)!).add(site)
  const namesOf = ({ item, site }: { item: string; site?: string }): string[] =>
    item && site && sites.get(item)!.size > 1 ? [item, `${item} / ${site}`] : [item]
  const products = new Map<string, ImportPreview['products'][number]>()
  for (const row of rows) {
    for (const name of namesOf(row)) {
      const known = products.get(name)
      products.set(name, {
        name,
        total: (known?.total ?? 0) + (row.quantity ?? 0),
        problem: known?.problem ?? row.problem,
      })
    }
  }
  const own = base?.source?.series
  const site = (base?.source?.mapping as ImportOptions | undefined)?.site
  const find = (name?: string): string | undefined =>
    name === undefined || products.has(name) ? name : [...products.keys()].find((each) => loose(each) === loose(name))
  const wanted =
    product === undefined || product === own ? [site && `${own} / ${site}`, own, own?.split(' / ')[0]] : [product]
  // Another product's rows are never picked for the user.
  const isNamed = own !== undefined && own !== UNNAMED && !products.has('')
  const shown =
    wanted.map((name) => find(name || undefined)).find((name) => name !== undefined) ??
    (isNamed ? undefined : rows[0]?.item)
  const isShown = (row: { item: string; site?: string }): boolean => namesOf(row).includes(shown!)
  const warnings = warningsFor(reading, [rows.find(isShown)?.item])
  if (shown === undefined && rows.length)
    warnings.push(
      `The file has no rows of ${quoted(own!)}. Pick its product only if it is the same under another name.`,
    )
  const common = { products: [...products.values()], shown, warnings }
  if ('lots' in reading) {
    const lots = reading.lots.filter(isShown)
    warnings.push(...(warningsOn?.({ lots }) ?? []))
    return { ...common, dated: lots.map(({ expires, quantity }) => ({ date: expires, quantity })) }
  }
  if ('orders' in reading) {
    const orders = reading.orders.filter(isShown)
    warnings.push(...(warningsOn?.({ orders, deliveries: reading.deliveries?.filter(isShown) }) ?? []))
    return { ...common, dated: orders.map(({ due, quantity }) => ({ date: due, quantity })) }
  }
  return { ...common, item: 'items' in reading ? reading.items.find(isShown) : undefined }
}

const SAMPLES = 3

/** A few values under a header, or beside a key figure. */
function samplesOf({ sheet, top }: Context, label: string): string[] {
  const rows = sheet?.rows.slice(Math.max(0, top - 1), top + 200) ?? []
  const at = rows.findIndex((cells) => cells?.some((cell) => textOf(cell) === label))
  if (at < 0) return []
  const column = rows[at]!.findIndex((cell) => textOf(cell) === label)
  const beside = rows[at]!.slice(column + 1).filter((cell) => cell !== undefined)
  const cells = at > 1 && beside.some(isNumeric) ? beside : rows.slice(at + 1).map((each) => each?.[column])
  return [...new Set(cells.map((cell) => textOf(cell).slice(0, 40)).filter(Boolean))].slice(0, SAMPLES)
}

export async function previewContent(request: PreviewRequest): Promise<ImportPreview> {
  const context = contextFor(request)
  const preview: ImportPreview = { sheets: [], tables: [], fields: [], products: [], warnings: [] }
  try {
    const reading = await readInto(context, request.content)
    const show = (asked: PreviewRequest): Shown =>
      'series' in reading ? showSeries(reading, asked) : showList(reading, asked)
    // What was read is shown even where it cannot be placed in the scenario.
    Object.assign(preview, show({ ...request, base: undefined, warningsOn: undefined }), {
      question: context.question,
      doubts: reading.doubts,
      reconciliation: reading.reconciliation,
    })
    if (request.base) Object.assign(preview, show(request))
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error
    if (error instanceof Ambiguity) preview.question = error.question
    else preview.problem = error.message
    if (!preview.reconciliation) preview.warnings = warningsOf(context)
  }
  return {
    ...preview,
    sheets: context.sheets,
    sheet: context.sheet?.name,
    tables: context.tables,
    excerpt: excerptOf(context),
    fields: [...context.fields].slice(0, 300).map(([label, role]) => ({
      label,
      role,
      samples: samplesOf(context, label),
      unknown: context.unknown.has(label) || undefined,
    })),
  }
}
