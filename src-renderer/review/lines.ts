// Where each line of the worklist lies. Its heights are known without drawing it, so only the lines in sight exist.
import type { Row } from '../../src-main/contract/review-view'

/** In pixels. */
export const HEIGHTS = { header: 30, plain: 32, withMessage: 52 }

export interface Line {
  row: Row
  /** The row's place among the shown rows. */
  index: number
  top: number
  height: number
  /** This line is the total of these sites, of which `row` is the last. */
  sites?: Row[]
}

export const hasMessage = ({ problem, alerts, decision }: Row): boolean =>
  Boolean(problem || alerts.length || decision?.outdated)

export function linesOf(rows: Row[], withSiteTotals: boolean): Line[] {
  const lines: Line[] = []
  let [top, firstSite] = [0, 0]
  const add = (line: Omit<Line, 'top'>): void => {
    lines.push({ ...line, top })
    top += line.height
  }
  rows.forEach((row, index) => {
    add({ row, index, height: hasMessage(row) ? HEIGHTS.withMessage : HEIGHTS.plain })
    if (rows[index + 1]?.item === row.item) return
    if (withSiteTotals && index > firstSite)
      add({ row, index, height: HEIGHTS.plain, sites: rows.slice(firstSite, index + 1) })
    firstSite = index + 1
  })
  return lines
}

/** The place of the line that covers `y`, by bisection. */
export function lineAt(lines: Line[], y: number): number {
  let [low, high] = [0, lines.length - 1]
  while (low < high) {
    const middle = Math.ceil((low + high) / 2)
    if (lines[middle].top <= y) low = middle
    else high = middle - 1
  }
  return low
}
