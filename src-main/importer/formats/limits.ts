import { IMPORT_LIMITS } from '../../contract/import'
import { refuse, type Context } from '../context'
import { amount } from '../wording'

export function checkCellCount(context: Context, cells: number, limit: number = IMPORT_LIMITS.cells): void {
  if (cells <= limit) return
  const remedy = 'Split it by product, or remove the sheets and columns that you do not need'
  throw refuse(context, `it has more than the limit of ${amount(limit)} cells. ${remedy}.`)
}

/** Stops counting past the limit on cells. */
export function occurrences(content: { indexOf(part: string, from: number): number }, part: string): number {
  let count = 0
  for (let at = 0; count <= IMPORT_LIMITS.textCells && (at = content.indexOf(part, at) + 1);) count++
  return count
}
