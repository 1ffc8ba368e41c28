/** A workbook's number whose format carries meaning. `text` is an ISO date, a percentage or a zero-padded code. */
export interface Formatted {
  format: 'date' | 'percent' | 'code'
  value: number
  text: string
}

/** Text is trimmed and never empty. An error is its text, such as "#REF!". */
export type Cell = string | number | Formatted | undefined
export type Row = Cell[]

export interface Sheet {
  /** Empty for a text file. */
  name: string
  hidden: boolean
  /** Both levels may have holes. */
  rows: (Row | undefined)[]
  /** Text files only. */
  separator?: string
}

export const UNCALCULATED = '#FORMULA without a stored value'

export function textOf(cell: Cell): string {
  return cell === undefined ? '' : typeof cell === 'object' ? cell.text : String(cell)
}

export function cleanText(text: string): string | undefined {
  if (!/[^!-~]/.test(text)) return text || undefined
  if (!/[^ -~]|^ | $| {2}/.test(text)) return text
  const visible = text.replace(/[\u200b-\u200f\u202a-\u202e\u2060\ufeff]/g, '')
  const narrow = visible.replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
  return narrow.normalize('NFC').replace(/\s+/g, ' ').trim() || undefined
}

/** The indexes of a row's cells that hold something. */
export function filled(row: Row | undefined): number[] {
  const columns: number[] = []
  row?.forEach((cell, column) => cell !== undefined && columns.push(column))
  return columns
}

export const isBlank = (row: Row | undefined): boolean => !row?.some((cell) => cell !== undefined)

export function columnName(column: number): string {
  return (column >= 26 ? columnName(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26))
}

export const address = (row: number, column: number): string => `${columnName(column)}${row + 1}`
