import { utils, write } from '@e965/xlsx'
import type { ImportOptions } from '../../src-main/contract/import'
import { toProblem } from '../../src-main/contract/problem'
import { readContent } from '../../src-main/importer/read'

/** Reads in this thread. Text stands for a CSV file; `|` ends its lines. */
export async function read(content: string | Uint8Array, options: ImportOptions = {}) {
  const bytes = typeof content === 'string' ? Buffer.from(content.replaceAll('|', '\n')) : content
  const reading = await readContent({ content: { name: 'file', bytes }, options })
  return { series: [], lots: [], orders: [], items: [], forecasts: [], ...reading }
}

export async function refusal(content: string | Uint8Array, options: ImportOptions = {}) {
  const problem = await read(content, options).then(
    (reading) => ({ kind: 'no refusal', message: JSON.stringify(reading) }),
    toProblem,
  )
  if (problem.kind !== 'input') throw new Error(`${problem.kind}: ${problem.message}`)
  return problem.message
}

export function workbook(
  sheets: Record<string, unknown[][]>,
  bookType: 'xlsx' | 'xlsm' | 'xls' | 'ods' | 'biff5' = 'xlsx',
): Buffer {
  const book = utils.book_new()
  for (const [name, rows] of Object.entries(sheets)) utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name)
  return write(book, { type: 'buffer', bookType, compression: true })
}

export const dateCell = (date: string, z = 'm/d/yy') => ({ t: 'n', v: Date.parse(date) / 86_400_000 + 25_569, z })
