import Papa from 'papaparse'
import { IMPORT_LIMITS } from '../../contract/import'
import { cleanText, type Row, type Sheet } from '../cells'
import { refuse, warn, type Context } from '../context'
import { isNumeric } from '../values/numbers'
import { amount, quoted } from '../wording'
import { decodeAs, detectCodePage } from './code-page'
import { checkCellCount, occurrences } from './limits'

function wideEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be'
  const head = bytes.subarray(0, 400)
  const zeros = (parity: number): number => head.filter((byte, i) => byte === 0 && i % 2 === parity).length
  return zeros(1) > head.length / 4 ? 'utf-16le' : zeros(0) > head.length / 4 ? 'utf-16be' : undefined
}

export async function decode(context: Context, bytes: Uint8Array): Promise<string> {
  const named = wideEncoding(bytes) ?? context.options.encoding
  let text = decodeAs(named ?? 'utf-8', bytes)
  if (text === undefined && named) {
    throw refuse(
      context,
      `it cannot be read as ${quoted(named)} text. Save it as UTF-8, or name its code page with --encoding.`,
    )
  }
  const patched = text === undefined ? new TextDecoder().decode(bytes) : ''
  // Text in a code page hardly ever forms valid UTF-8, so more sound letters than broken ones means UTF-8.
  if (patched.replace(/[\p{ASCII}\ufffd]+/gu, '').length > 2 * occurrences(patched, '\ufffd')) {
    text = patched
    warn(context, 'Some bytes of the file are damaged, and show as \ufffd')
  }
  if (text === undefined) {
    const detected = await detectCodePage(bytes)
    text = decodeAs(detected, bytes) ?? new TextDecoder(detected).decode(bytes)
    warn(
      context,
      `The file is not UTF-8, and is read as ${detected.replace('windows', 'Windows')}. If names look wrong, give its code page (--encoding)`,
    )
  }
  // DOS programs end a file with Ctrl-Z, and some exports pad it with zeros.
  let end = text.length
  while (end && '\0\x1a'.includes(text[end - 1])) end--
  text = text.slice(0, end)
  if (text.includes('\0') || /^(%PDF|\{\\rtf)/.test(text)) {
    throw refuse(context, 'it is damaged, or is not a spreadsheet. Save it as .xlsx, or as .csv in UTF-8.')
  }
  return text
}

/** Commas also stand in numbers and prose, so any other separator that splits most lines comes first. */
function separatorOf(text: string): string | undefined {
  const sample = text.slice(0, 200_000)
  const trials = ['\t', ';', '|', ','].map((delimiter) => {
    const rows = Papa.parse<string[]>(sample, { delimiter, preview: 200 }).data.filter((row) => row.length > 1)
    const hasFigures = rows.some((row) => row.some((field) => /^[^\p{L};|]*\d[^\p{L};|]*$/u.test(field)))
    return { delimiter, lines: rows.length, hasFigures }
  })
  const most = Math.max(1, ...trials.map(({ lines }) => lines))
  const splitting = trials.filter(({ lines }) => lines >= 0.6 * most)
  const best = splitting.find(({ hasFigures }) => hasFigures) ?? splitting[0]
  const spacedLines = sample.split('\n', 200).filter((line) => /\S +\S/.test(line)).length
  return best && (best.hasFigures || best.lines > spacedLines / 2) ? best.delimiter : undefined
}

/** Tab-separated exports often quote nothing, so a cell such as `"Forte" tablets` only looks quoted. This quotes it. */
function withQuotesAsText(text: string): string {
  return text.replace(/(?<=^|\t)"[^"\t\n]*" *[^" \t\n][^\t\n]*/gm, (cell) => `"${cell.replaceAll('"', '""')}"`)
}

/** Exports write ="0123" to keep a code's zeros, and '+Plus to keep a name from being taken for a formula. */
function unprotected(field: string): string {
  if (field[0] === '=') return field.replace(/^="(.*)"$/, '$1')
  return field[0] === "'" ? field.replace(/^'(?=\s*[=+\-@])/, '') : field
}

/** Columns lined up with spaces, as R and report printers write them: cut where every line is blank. */
function splitAligned(text: string): string[][] {
  const lines = text.split('\n')
  const used: boolean[] = []
  const usedByData: boolean[] = []
  const firstData = Math.max(
    1,
    lines.findIndex((line) => / {2}[\d.,]+\s*$/.test(line)),
  )
  lines.forEach((line, index) => {
    if (index < firstData - 1) return
    for (let i = 0; i < line.length; i++) {
      if (line[i] !== ' ') used[i] = true
      if (line[i] !== ' ' && index >= firstData) usedByData[i] = true
    }
  })
  const cuts = [0]
  let holdsData = false
  for (let i = 0; i <= used.length; i++) {
    holdsData ||= usedByData[i]
    if (used[i] || !holdsData) continue
    cuts.push(i)
    holdsData = false
  }
  return lines.map((line) =>
    cuts.slice(1).map((end, i) => line.slice(cuts[i], i === cuts.length - 2 ? undefined : end)),
  )
}

export function readText(context: Context, whole: string): Sheet {
  let text = whole.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n')
  const declared = /^"?sep=(.)"?[,;\t]*\n/i.exec(text)
  if (declared) text = text.slice(declared[0].length - 1)
  const separator = declared?.[1] ?? separatorOf(text) ?? ' '
  checkCellCount(context, occurrences(text, separator) + occurrences(text, '\n'), IMPORT_LIMITS.textCells)
  let fields: string[][]
  if (separator === ' ' && /\S {2,}\S/.test(text)) fields = splitAligned(text)
  else {
    // A space before an opening quote would make the parser take the quote for text.
    if (separator === ',' || separator === ';')
      text = text.replace(new RegExp(`${separator} +"(?=[^",;\n])`, 'g'), `${separator}"`)
    const parse = (lines: string): Papa.ParseResult<string[]> =>
      Papa.parse(lines, { delimiter: separator, newline: '\n' })
    const parsed = parse(text)
    const { data, errors } = separator === '\t' && parsed.errors.length ? parse(withQuotesAsText(text)) : parsed
    const broken = errors.find(({ type }) => type === 'Quotes')
    if (broken) {
      throw refuse(
        context,
        `line ${(broken.row ?? 0) + 1} has a quotation mark that is not closed. Fix it, or export the file again.`,
      )
    }
    fields = data
  }
  if (fields.some(({ length }) => length > IMPORT_LIMITS.columns))
    throw refuse(
      context,
      `a line has more than the limit of ${amount(IMPORT_LIMITS.columns)} cells. Check its separator and line ends.`,
    )
  const rows: Row[] = fields
  // A million rows are cleaned where they stand, and not copied.
  for (const row of fields as (string | undefined)[][]) {
    for (let i = 0; i < row.length; i++) row[i] = cleanText(unprotected(row[i]!))
  }
  return { name: '', hidden: false, rows, separator }
}

/** A line with more fields than its header has shifted, most often at an unquoted "1,050". */
export function checkWidth(context: Context, headerRows: number[], dataRows: number[]): void {
  const { rows, separator } = context.sheet!
  if (!separator || !headerRows.length) return
  const width = Math.max(...headerRows.map((row) => rows[row]!.length))
  const wide = dataRows.find((row) => rows[row]!.length > width && rows[row]!.slice(width).some(isNumeric))
  if (wide === undefined) return
  throw refuse(
    context,
    `line ${wide + 1} has more fields than the header. Put quotes around values that contain ${quoted(separator)}, or give every column a header.`,
  )
}
