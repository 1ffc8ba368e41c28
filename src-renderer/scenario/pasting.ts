import { inputError } from '../../src-main/contract/problem'
import { shorten } from '../../src-main/domain/format'
import { localNumbers, scaled, type NumberWriting } from '../controls/locale-number'

/**
 * Cells copied from a spreadsheet, by column, for the grid's `columns` from the one pasted into. A single row is
 * taken as running through time when it is wider than they are.
 */
export function pastedColumns(
  text: string,
  columns: { percent: boolean }[],
  numbers: NumberWriting = localNumbers,
): number[][] {
  let rows = text
    .replace(/[\r\n]+$/, '')
    .split(/\r\n?|\n/)
    .map((line) => line.split('\t'))
  if (rows.length === 1 && rows[0].length > columns.length) rows = rows[0].map((cell) => [cell])
  const width = rows[0].length
  if (rows.some((row) => row.length !== width || row.length > columns.length)) {
    throw inputError('Nothing was pasted: the cells do not fit the columns here. Copy only the numbers, or use Import.')
  }
  return columns.slice(0, width).map(({ percent }, column) =>
    rows.map((row, at) => {
      const value = numbers.parse(percent ? row[column].replace('%', '') : row[column])
      if (value !== null && value >= 0) return percent ? scaled(value, 0.01) : value
      const found = row[column].trim() ? `“${shorten(row[column], 30)}”` : 'an empty cell'
      throw inputError(`Nothing was pasted: entry ${at + 1} is ${found}. Each cell must be a number of 0 or more.`)
    }),
  )
}
