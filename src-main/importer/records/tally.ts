import type { Reconciliation } from '../../contract/import'
import type { Context } from '../context'

/** Sums of decimals without the noise of binary fractions. */
export const tidy = (value: number): number => (Number.isInteger(value) ? value : Number(value.toPrecision(14)))

/** Counts where each row, and each of its units, goes. */
export class Tally {
  private readonly kept = { rows: 0, units: 0 }
  private readonly left = new Map<string, { rows: number; units: number }>()

  constructor(private readonly context: Context) {}

  read(units: number, rows: number = 1): void {
    this.kept.rows += rows
    this.kept.units += units
  }

  /** With `rows` 0, a part of a row that is otherwise read. */
  leave(reason: string, units: number, rows: number = 1): void {
    const entry = this.left.get(reason) ?? this.left.set(reason, { rows: 0, units: 0 }).get(reason)!
    entry.rows += rows
    entry.units += units
  }

  reconciliation(): Reconciliation {
    const leftOut = [...this.left].map(([reason, { rows, units }]) => ({ reason, rows, units: tidy(units) }))
    const file = leftOut.reduce(
      (all, { rows, units }) => ({ rows: all.rows + rows, units: tidy(all.units + units) }),
      this.kept,
    )
    return {
      file: { ...file, units: tidy(file.units) },
      read: { ...this.kept, units: tidy(this.kept.units) },
      leftOut,
      unreadColumns: [...this.context.fields].flatMap(([header, role]) => (role === 'ignore' ? [header] : [])),
    }
  }
}
