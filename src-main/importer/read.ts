import type { ImportKind, ImportOptions, Readings } from '../contract/import'
import type { Period } from '../contract/scenario'
import { isBlank, type Sheet } from './cells'
import { checked } from './checks/whole-file'
import { refuse, type Context } from './context'
import { decode, readText } from './formats/text'
import { readItems } from './items/items'
import { readOrders } from './records/orders'
import { readStock } from './records/stock'
import { readSeries } from './series'
import { readPastForecasts } from './series/past-forecasts'
import { readTransactions } from './series/transactions'
import { translateMonths } from './values/months'

export type Content = { name: string; bytes: Uint8Array } | { name: string; text: string }

export interface ReadRequest {
  content: Content
  options: ImportOptions
  /** Reads the actuals in place of the forecast. */
  actuals?: boolean
  usualPeriod?: Period
}

export function contextFor({ content, options, actuals, usualPeriod }: ReadRequest): Context {
  const target = actuals || options.kind === 'history' ? 'actual' : options.kind === 'plan' ? 'plan' : 'forecast'
  return {
    file: content.name,
    options,
    target,
    usualPeriod,
    notes: new Map(),
    filed: new Map(),
    sheets: [],
    tables: [],
    fields: new Map(),
    doubts: new Map(),
    unknown: new Set(),
    askedTogether: new Map(),
    top: 0,
  }
}

/** The first bytes of a zip archive, and of the compound file of .xls, and of Excel 2 to 5 without one. */
const WORKBOOK = /^(504b0304|d0cf11e0|09(000400|020600|040600|080800))/

/** A web page or an XML workbook, and not a text whose first header has a tag left in it. */
const isMarkup = (text: string): boolean => /^\s*<[?!a-z]/i.test(text) && /<([?!]|html|table|workbook)/i.test(text)

/** The content decides the format, since exports often carry the wrong extension. */
async function cellsOf(context: Context, content: Content): Promise<Sheet[]> {
  if ('text' in content) return [readText(context, content.text)]
  const bytes = Buffer.from(content.bytes.buffer, content.bytes.byteOffset, content.bytes.length)
  const source = WORKBOOK.test(bytes.toString('hex', 0, 4)) ? bytes : await decode(context, bytes)
  if (typeof source === 'string' && !isMarkup(source)) return [readText(context, source)]
  const { readWorkbook } = await import('./formats/workbook')
  return readWorkbook(context, source)
}

export async function sheetsOf(context: Context, content: Content): Promise<Sheet[]> {
  const sheets = await cellsOf(context, content)
  for (const sheet of sheets) translateMonths(sheet)
  return sheets
}

const LISTS = { stock: readStock, orders: readOrders, items: readItems, forecasts: readPastForecasts }

function readSheets(context: Context, sheets: Sheet[]): Readings[ImportKind] {
  if (sheets.every(({ rows }) => rows.every(isBlank)))
    throw refuse(context, 'it is empty. Choose a file that holds a table.')
  const { kind } = context.options
  if (kind && kind in LISTS) return LISTS[kind as keyof typeof LISTS](context, sheets)
  try {
    return readTransactions(context, sheets) ?? readSeries(context, sheets)
  } catch (error) {
    // Months of a rarer language that have no year look like any other words, so they are looked for last.
    if (context.tables.length || !sheets.filter((sheet) => translateMonths(sheet, true)).length) throw error
    return readSeries(context, sheets)
  }
}

export async function readInto(context: Context, content: Content): Promise<Readings[ImportKind]> {
  return checked(context, readSheets(context, await sheetsOf(context, content)))
}

export function readContent(request: ReadRequest): Promise<Readings[ImportKind]> {
  return readInto(contextFor(request), request.content)
}
