import { textOf, UNCALCULATED, type Cell } from '../cells'
import { ask, at, warn, type Context } from '../context'
import { quoted } from '../wording'
import { isContinental } from '../vocabulary/words'

export type Decimal = 'point' | 'comma'
export interface Position {
  row: number
  column: number
}

const PLAIN = /^\d{1,15}$/
const DRESS =
  /^(?:[$€£¥±~']|\+\/?-|EUR|USD|GBP|CHF)\s*|\s*(?:[$€£¥]|EUR|USD|GBP|CHF|units?|packs?|pcs?|ea|st|stk\.?|stück)$/gi
const SHAPES = {
  point: /^(?:\d*|[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3}|\d{1,3}(?:[ '’]\d{3})+)(?:\.\d*)?(?:e[-+]?\d+)?$/i,
  comma: /^(?:\d*|[1-9]\d{0,2}(?:\.\d{3})+|\d{1,3}(?:[ '’]\d{3})+)(?:,\d*)?(?:e[-+]?\d+)?$/i,
}

/** NaN unless the text is a number under that convention. A percentage is returned as written: 15 for "15%". */
function parseNumber(text: string, decimal: Decimal): number {
  if (PLAIN.test(text)) return Number(text)
  if (text.length > 40) return NaN
  let digits = text
    .replace(/[−–—]/g, '-')
    .replace(DRESS, '')
    .replace(/ ?%(\)?)$/, '$1')
  // Accounting formats show zero as a dash, and a negative in brackets; SAP puts the minus last.
  if (/^-+$/.test(digits)) return 0
  const negative = /^\((.*)\)$|^- ?(.*)$|^(.*?) ?-$/.exec(digits)
  digits = (negative ? (negative[1] ?? negative[2] ?? negative[3]) : digits.replace(/^\+/, ''))
    .replace(DRESS, '')
    .trim()
  if (!/\d/.test(digits) || !SHAPES[decimal].test(digits)) return NaN
  const value = Number(digits.replace(decimal === 'point' ? /[, '’]/g : /[. '’]/g, '').replace(',', '.'))
  return negative && value ? -value : value
}

export function isNumeric(cell: Cell): boolean {
  if (typeof cell !== 'string') return typeof cell === 'object' ? cell.format !== 'date' : cell !== undefined
  return /\d/.test(cell) && !(Number.isNaN(parseNumber(cell, 'point')) && Number.isNaN(parseNumber(cell, 'comma')))
}

export const isPercent = (cell: Cell): boolean => textOf(cell).includes('%')
export const isErrorCell = (cell: Cell): boolean => typeof cell === 'string' && /^(#[\p{L}¡¿#]|Err:\d)/u.test(cell)
/** How programs write a value that is missing. */
export const isMissing = (cell: Cell): boolean =>
  typeof cell === 'string' && /^(n\/?a|n\.a\.|nan|null|none|<na>|\\n|\(blank\))$/i.test(cell)
/** Stands where a figure should, whether or not it is one. */
export const isFigure = (cell: Cell): boolean =>
  isNumeric(cell) || isErrorCell(cell) || isMissing(cell) || (typeof cell === 'string' && /^[-–—]$/.test(cell))

/** Why a cell is no quantity, and the remedy. */
export function cellFault(context: Context, { row, column }: Position, what: string): string {
  const cell = context.sheet!.rows[row]?.[column]
  const place = `${at(context, row, column)}, ${what},`
  if (cell === UNCALCULATED)
    return `${place} is a formula without a stored value. Open the workbook in Excel and save it.`
  if (isErrorCell(cell)) return `${place} holds the error ${quoted(textOf(cell))}. Fix the formula, or type the value.`
  if (cell === undefined) return `${place} is blank. Fill it in, or remove the row.`
  const remedy =
    isNumeric(cell) && !isPercent(cell)
      ? 'Write it like the other numbers, or check --decimal'
      : 'Type a plain number there'
  return `${place} holds ${quoted(textOf(cell))}, which cannot be read as a quantity. ${remedy}.`
}

/** What a set of cells shows about its decimal mark. */
export class Evidence {
  point = 0
  comma = 0
  /** Such as "1,050": a number either way, but not the same one. */
  open?: Position & { text: string }
  private trailingZero = false
  private wholes = false
  private hundreds = false

  add(cell: Cell, row: number, column: number): void {
    if (typeof cell !== 'string') return
    if (PLAIN.test(cell)) {
      this.wholes ||= cell !== '0'
      this.hundreds ||= cell.length === 3
      return
    }
    const [point, comma] = [parseNumber(cell, 'point'), parseNumber(cell, 'comma')]
    if (Object.is(point, comma)) return
    if (Number.isNaN(comma)) this.point++
    else if (Number.isNaN(point)) this.comma++
    else if (cell.includes('%')) this[cell.includes('.') ? 'point' : 'comma']++
    else {
      this.open ??= { row, column, text: cell }
      this.trailingZero ||= cell.endsWith('0')
    }
  }

  get proven(): Decimal | undefined {
    return this.point + this.comma === 0 ? undefined : this.point >= this.comma ? 'point' : 'comma'
  }

  /** A format that shows three decimals would show them on every number, so 980 beside 1.300 marks thousands. */
  get looksGrouped(): boolean {
    return this.hundreds || (this.wholes && this.trailingZero)
  }
}

function sheetEvidence({ sheet }: Context): { decimal?: Decimal; continental: boolean } {
  const evidence = new Evidence()
  let continental = false
  sheet!.rows.slice(0, 500).forEach((cells, row) =>
    cells?.forEach((cell, column) => {
      if (typeof cell !== 'string') return
      // Codes and SAP's months look like decimals too, but not like these.
      if (/^-?\d{1,3}([.,]\d{3})*[.,]\d\d? ?%?$|^\d+([.,]\d{3}){2,}$/.test(cell)) evidence.add(cell, row, column)
      else if (row < 20) continental ||= isContinental(cell)
    }),
  )
  return { decimal: evidence.point && evidence.comma ? undefined : evidence.proven, continental }
}

/** The decimal mark of one measure: by its own cells, then by the rest of the sheet, and else by asking. */
export function decimalOf(context: Context, evidence: Evidence): Decimal {
  const { open, proven } = evidence
  const settled = context.options.decimal ?? proven
  if (settled || !open) return settled ?? 'point'
  const { decimal, continental } = sheetEvidence(context)
  if (decimal) return decimal
  const { separator } = context.sheet!
  const hasComma = open.text.includes(',')
  let guess: Decimal | undefined
  if (separator === ',' && !continental) guess = hasComma || !evidence.looksGrouped ? 'point' : undefined
  else if (evidence.looksGrouped) guess = hasComma ? 'point' : 'comma'
  else if (continental) guess = separator === ',' ? undefined : 'comma'
  else if (hasComma && separator !== ';') guess = 'point'
  const [point, comma] = [parseNumber(open.text, 'point'), parseNumber(open.text, 'comma')]
  const cell = `${quoted(open.text)} in ${at(context, open.row, open.column)}`
  if (!guess) {
    throw ask(context, `${cell} could be ${point} or ${comma}. Which is the decimal mark?`, 'decimal', {
      point: `it is ${point}`,
      comma: `it is ${comma}`,
    })
  }
  if (separator !== ',')
    warn(
      context,
      `${cell} is read as ${guess === 'point' ? point : comma}. If that is wrong, give the decimal mark (--decimal)`,
    )
  return guess
}

/** NaN unless the cell is a number. A percentage is returned as written: 15 for 15%. */
export function numberIn(cell: Cell, decimal: Decimal): number {
  if (typeof cell === 'string') return parseNumber(cell, decimal)
  if (typeof cell !== 'object') return cell ?? NaN
  return cell.format === 'date'
    ? NaN
    : cell.format === 'percent'
      ? Number((cell.value * 100).toPrecision(15))
      : cell.value
}

/** A cell's number without asking for the decimal mark, for a check. Three digits after a mark are taken for thousands. */
export function roughNumber(cell: Cell): number {
  const [point, comma] = [numberIn(cell, 'point'), numberIn(cell, 'comma')]
  return Number.isNaN(point) || Math.abs(comma) > Math.abs(point) ? comma : point
}
