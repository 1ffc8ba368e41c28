import { filled, textOf, type Cell, type Sheet } from '../cells'
import type { Hint } from '../values/labels'
import type { Position } from '../values/numbers'

export interface DataRow {
  index: number
  /** The nearest heading above. */
  section: string
  /** The period, or the part of it that the row gives. */
  period?: string
}

export interface ValueColumn {
  index: number
  measure: string
  product?: string
  period?: string
}

export interface LabelColumn {
  index: number
  header: string
}

/** Figures by period. Each takes its period, product and measure from its row, its column or both. */
export interface Table {
  layout: 'down' | 'across'
  title: string
  headerRows: number[]
  /** The header row that holds the periods across, or the columns that hold them down. */
  periodRow?: number
  periodColumns: LabelColumn[]
  hint: Hint
  rows: DataRow[]
  values: ValueColumn[]
  labels: LabelColumn[]
  /** Rows of labels alone, which the rows below may inherit. */
  headings: number[]
  /** Labels that stand over figures but are no period. A `broken` one was meant to be. */
  strays: (Position & { text: string; broken: boolean })[]
  /** The row after its last. */
  end: number
}

/** The columns from `left` up to `right` of a sheet: tables that stand side by side each have their own. */
export class Band {
  constructor(
    readonly sheet: Sheet,
    readonly left: number,
    readonly right: number,
    /** What the user calls a header. */
    readonly roleOf: (header: string) => string | undefined,
  ) {}

  cell(row: number, column: number): Cell {
    return this.sheet.rows[row]?.[column]
  }

  text(row: number, column: number): string {
    return textOf(this.cell(row, column))
  }

  columns(row: number): number[] {
    return filled(this.sheet.rows[row]).filter((column) => column >= this.left && column < this.right)
  }

  some(row: number, test: (cell: Cell, column: number) => boolean): boolean {
    const cells = this.sheet.rows[row] ?? []
    for (let column = this.left; column < Math.min(this.right, cells.length); column++) {
      if (cells[column] !== undefined && test(cells[column], column)) return true
    }
    return false
  }

  isBlank(row: number): boolean {
    return !this.some(row, () => true)
  }

  /** The nearest row that holds something, after `row` (step 1) or before it (step -1); -1 if there is none. */
  neighbour(row: number, step: 1 | -1, floor: number = 0): number {
    for (let next = row + step; next >= floor && next < this.sheet.rows.length; next += step) {
      if (!this.isBlank(next)) return next
    }
    return -1
  }

  /** A merged header's text stands in its first cell only. */
  spanning(row: number, column: number, from: number = this.left): string {
    for (let left = column; left >= Math.max(from, column - 400); left--) {
      if (this.cell(row, left) !== undefined) return this.text(row, left)
    }
    return ''
  }

  /** The line of text above a table's header. */
  titleAbove(row: number, floor: number): string {
    const above = this.neighbour(row, -1, floor)
    const columns = above < 0 ? [] : this.columns(above)
    return columns.length <= 2 ? columns.map((column) => this.text(above, column)).join(' ') : ''
  }
}

export const hasRepeats = (texts: string[]): boolean => new Set(texts).size < texts.length

export const joined = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(' ')
