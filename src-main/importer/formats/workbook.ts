import { read, set_cptable, SSF, type CellObject, type ParsingOptions, type WorkBook } from '@e965/xlsx'
import { zipSync } from 'fflate'
import { ProblemError } from '../../contract/problem'
import { cleanText, UNCALCULATED, type Cell, type Formatted, type Row, type Sheet } from '../cells'
import { refuse, warn, type Context } from '../context'
import { fromSerial } from '../values/dates'
import { unpack } from './archive'
import { decodeAs, detectCodePage, WESTERN } from './code-page'
import { checkCellCount, occurrences } from './limits'

const PARSING: ParsingOptions = { dense: true, cellNF: true, cellText: false, cellHTML: false, raw: true }
const ERRORS: Record<number, string> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
  42: '#N/A',
}
const DAYS_FROM_1900_TO_1904 = 1462
const LAST_SERIAL = 2_958_465
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ')

function dateCell(serial: number, showsDay: boolean): Formatted | number {
  if (!(serial >= 1 && serial <= LAST_SERIAL)) return serial
  const stamp = fromSerial(serial)
  // Typing 05/2027 stores the first of May, though the month alone is meant.
  const isMonth = !showsDay && stamp.endsWith('-01')
  return {
    format: 'date',
    value: serial,
    text: isMonth ? `${MONTHS[+stamp.slice(5, 7) - 1]} ${stamp.slice(0, 4)}` : stamp,
  }
}

function numberReader(format: string, date1904: boolean): (value: number) => Cell {
  const symbols = format.replace(/"[^"]*"|\\.|\[[^\]]*\]/g, '')
  if (SSF.is_date(format) && /[dy]|mmm/i.test(symbols)) {
    return (value) => dateCell(value + (date1904 ? DAYS_FROM_1900_TO_1904 : 0), /d/i.test(symbols))
  }
  if (symbols.includes('%')) {
    return (value) => ({ format: 'percent', value, text: `${Number((value * 100).toPrecision(12))}%` })
  }
  if (/^0[0-]+$/.test(format.replace(/[\\"]/g, ''))) {
    return (value) => ({ format: 'code', value, text: SSF.format(format, value) })
  }
  return (value) => value
}

function sheetsOf(book: WorkBook, hiddenNames: string[] = []): Sheet[] {
  const readers = new Map<unknown, (value: number) => Cell>()
  function convert(cell: CellObject | undefined): Cell {
    if (!cell) return undefined
    if (cell.t === 'e') return ERRORS[cell.v as number] ?? '#ERROR'
    if (cell.v === undefined || cell.v === null || cell.t === 'z')
      return cell.f && cell.t !== 's' ? UNCALCULATED : undefined
    if (typeof cell.v !== 'number')
      return cleanText(cell.v instanceof Date ? (cell.v.toJSON() ?? '#ERROR') : String(cell.v))
    if (!Number.isFinite(cell.v)) return '#NUM!'
    if (!readers.has(cell.z))
      readers.set(cell.z, numberReader(String(cell.z ?? ''), !!book.Workbook?.WBProps?.date1904))
    return readers.get(cell.z)!(cell.v)
  }
  function convertRow(cells: CellObject[]): Row {
    const row: Row = []
    // Walking the keys skips the holes of a row that reaches column XFD.
    const columns = cells.length > 2000 ? Object.keys(cells).map(Number) : cells.keys()
    for (const column of columns) {
      const cell = convert(cells[column])
      if (cell !== undefined) row[column] = cell
    }
    return row
  }
  return book.SheetNames.map((name, index) => {
    if (!book.Sheets[name]) throw new Error(`${name} is damaged`)
    return {
      name,
      hidden: !!book.Workbook?.Sheets?.[index]?.Hidden || hiddenNames.includes(name),
      rows: (book.Sheets[name]['!data'] ?? []).map((cells: CellObject[]) => cells && convertRow(cells)),
    }
  })
}

/** OpenDocument writes equal neighbours once, with a count, and the library expands them. */
function openDocumentCells(xml: string): number {
  let cells = 0
  let rows = 1
  for (const [tag, kind] of xml.matchAll(/<table:table-(row|cell)[ >/][^<>]*/g)) {
    const repeats = Number(/-repeated=["'](\d+)/.exec(tag)?.[1] ?? 1)
    if (kind === 'row') rows = repeats
    else if (tag.includes('value-type')) cells += rows * repeats
  }
  return cells
}

/** The library does not report which OpenDocument sheets are hidden. */
function hiddenOpenDocumentSheets(xml: string, names: string[]): string[] {
  const hiding = /style:name="([^"]*)"[^<>]*>\s*<style:table-properties[^<>]*table:display="false"/g
  const styles = [...xml.matchAll(hiding)].map((match) => `table:style-name="${match[1]}"`)
  const tags = xml.match(/<table:table [^<>]*/g) ?? []
  return names.filter((_, index) => styles.some((style) => tags[index]?.includes(style)))
}

function readZipped(context: Context, bytes: Buffer): Sheet[] {
  const parts = unpack(context, bytes)
  const content = parts.get('content.xml')?.toString()
  let cells = content ? openDocumentCells(content) : 0
  for (const [name, part] of parts) {
    if (name.includes('worksheets/'))
      cells += occurrences(part, '<c ') + occurrences(part, '<c>') + occurrences(part, '<x:c')
  }
  checkCellCount(context, cells)
  // The library gets only the bytes that were checked. Stubs reveal formulas that were never calculated.
  const checked = zipSync(Object.fromEntries(parts), { level: 0 })
  const book = read(Buffer.from(checked.buffer, checked.byteOffset, checked.length), {
    ...PARSING,
    sheetStubs: !content,
  })
  return sheetsOf(book, content ? hiddenOpenDocumentSheets(content, book.SheetNames) : [])
}

/** Excel 97 and later hold Unicode. Earlier files hold a code page, and some exports call it Western whatever it is. */
async function readBinary(context: Context, bytes: Buffer): Promise<Sheet[]> {
  const tables = await import('@e965/xlsx/dist/cpexcel.full.mjs')
  set_cptable(tables)
  const sheets = sheetsOf(read(bytes, PARSING))
  if (bytes.includes('Workbook', 0, 'utf16le')) return sheets
  const texts = new Set(
    sheets.flatMap(({ name, rows }) =>
      [name, ...rows.flat()].filter((cell): cell is string => typeof cell === 'string' && /\P{ASCII}/u.test(cell)),
    ),
  )
  const western = decodeAs(
    WESTERN,
    Uint8Array.from({ length: 256 }, (_, byte) => byte),
  )!
  const bytesOf = (text: string): Uint8Array => Uint8Array.from(text, (letter) => western.indexOf(letter))
  if (!texts.size || [...texts].some((text) => [...text].some((letter) => !western.includes(letter)))) return sheets
  const encoding = context.options.encoding ?? (await detectCodePage(bytesOf([...texts].join('\n'))))
  if (encoding === WESTERN) return sheets
  if (!context.options.encoding)
    warn(context, `This old Excel file is read as ${encoding}. If names look wrong, give its code page (--encoding)`)
  function recoded(text: string): string {
    const own = texts.has(text) ? decodeAs(encoding, bytesOf(text)) : text
    if (own === undefined)
      throw refuse(
        context,
        `it cannot be read as "${encoding}" text. Save it as .xlsx, or name its code page with --encoding.`,
      )
    return own
  }
  return sheets.map((sheet) => ({
    ...sheet,
    name: recoded(sheet.name),
    rows: sheet.rows.map((row) => row?.map((cell) => (typeof cell === 'string' ? recoded(cell) : cell))),
  }))
}

/** `content` is a binary workbook, or the HTML or XML that some systems export under the name .xls. */
export async function readWorkbook(context: Context, content: Buffer | string): Promise<Sheet[]> {
  try {
    if (typeof content === 'string') {
      checkCellCount(context, occurrences(content, '<') / 2)
      return sheetsOf(read(content, { ...PARSING, type: 'string' }))
    }
    return content[0] === 0x50 ? readZipped(context, content) : await readBinary(context, content)
  } catch (error) {
    if (error instanceof ProblemError) throw error
    if (/password|encrypt/i.test(String(error))) {
      throw refuse(context, 'it is protected by a password. Save a copy without one.')
    }
    throw refuse(
      context,
      'it is damaged, or is not a spreadsheet. Open it in Excel and save it again as .xlsx or .csv.',
    )
  }
}
