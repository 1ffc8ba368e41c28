import type { ImportKind, ImportOptions, Readings } from '../contract/import'
import { isBlank, type Sheet } from './cells'
import { refuse, type Context } from './context'
import { decode, readText } from './formats/text'
import { readOrders } from './records/orders'
import { readStock } from './records/stock'
import { readSeries } from './series'

export type Content = { name: string; bytes: Uint8Array } | { name: string; text: string }

export interface ReadRequest {
  content: Content
  options: ImportOptions
  /** Reads the actuals in place of the forecast. */
  actuals?: boolean
}

export function contextFor({ content, options, actuals }: ReadRequest): Context {
  const target = actuals ? 'actual' : options.kind === 'plan' ? 'plan' : 'forecast'
  return { file: content.name, options, target, notes: new Map(), sheets: [], tables: [], fields: new Map(), top: 0 }
}

/** The first bytes of a zip archive, and of the compound file of .xls. */
const WORKBOOK = /^(504b0304|d0cf11e0)/

/** The content decides the format, since exports often carry the wrong extension. */
async function sheetsOf(context: Context, content: Content): Promise<Sheet[]> {
  if ('text' in content) return [readText(context, content.text)]
  const bytes = Buffer.from(content.bytes.buffer, content.bytes.byteOffset, content.bytes.length)
  const source = WORKBOOK.test(bytes.toString('hex', 0, 4)) ? bytes : decode(context, bytes)
  if (typeof source === 'string' && !/^\s*<[?!a-z]/i.test(source)) return [readText(context, source)]
  const { readWorkbook } = await import('./formats/workbook')
  return readWorkbook(context, source)
}

export async function readInto(context: Context, content: Content): Promise<Readings[ImportKind]> {
  const sheets = await sheetsOf(context, content)
  if (sheets.every(({ rows }) => rows.every(isBlank)))
    throw refuse(context, 'it is empty. Choose a file that holds a table.')
  const { kind } = context.options
  return (kind === 'stock' ? readStock : kind === 'orders' ? readOrders : readSeries)(context, sheets)
}

export function readContent(request: ReadRequest): Promise<Readings[ImportKind]> {
  return readInto(contextFor(request), request.content)
}
