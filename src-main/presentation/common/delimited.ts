import type { Table, Value } from './table'

export function decimalMarkOf(locale: string): '.' | ',' {
  return (0.5).toLocaleString(locale).includes(',') ? ',' : '.'
}

/** A value for a text file or the clipboard: numbers in full, and text that no spreadsheet takes for a formula. */
export function plainValue(value: Value, decimalMark: string): string {
  if (typeof value === 'number') return String(Number(value.toPrecision(15))).replace('.', decimalMark)
  return value !== null && /^\s*[=+\-@]|^[\t\r]/.test(value) ? `'${value}` : (value ?? '')
}

/** Tab-separated text that pastes into Excel cell by cell. */
export function clipboardText({ columns, rows, totals }: Table, locale: string): string {
  const decimalMark = decimalMarkOf(locale)
  const cell = (value: Value, index: number): string => {
    if (typeof value === 'number' && columns[index].type === 'percent')
      return `${plainValue(value * 100, decimalMark)}%`
    const text = plainValue(value, decimalMark).replace(/[\t\r\n]+/g, ' ')
    // Excel strips the quotes of a quoted cell, which would lay bare a formula inside them.
    return text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text
  }
  const lines = [columns.map(({ label }) => label), ...rows, ...(totals ? [totals] : [])]
  return lines.map((line) => line.map(cell).join('\t')).join('\r\n')
}
