// The worklist's columns, and its rows in the order of one of them.
import type { Row } from '../../src-main/contract/review-view'
import { sum } from '../../src-main/domain/statistics'
import { decisionLabel } from '../../src-main/presentation/review/words'
import { locale } from '../locale'

export interface Column {
  key: string
  label: string
  help?: string
  /** What it is sorted by. Rows without a value come last. */
  value(row: Row): string | number | null | undefined
  /** A narrow window does without a `minor` column, and only a wide one has room for an `extra` one. */
  rank?: 'minor' | 'extra'
}

export const COLUMNS: Column[] = [
  {
    key: 'name',
    label: 'Product',
    help: "In this order, each product's sites are added up",
    value: (row) => `${row.item} ${row.name}`,
  },
  { key: 'onHand', label: 'On hand', value: ({ onHand }) => onHand },
  { key: 'onOrder', label: 'On order', value: ({ onOrder }) => onOrder },
  {
    key: 'cover',
    label: 'Cover',
    help: 'Periods that the stock on hand lasts at the forecast, expiry aside',
    value: ({ cover }) => cover,
    rank: 'extra',
  },
  {
    key: 'runsOut',
    label: 'Runs out',
    help: 'The day on which the stock and the open orders run out at the forecast',
    value: ({ runsOut }) => runsOut,
    rank: 'minor',
  },
  {
    key: 'chance',
    label: 'Stock-out',
    help: 'Its chance in the worst period until the order after this one can arrive',
    value: ({ stockOutChance }) => stockOutChance,
  },
  {
    key: 'expiring',
    label: 'To expire',
    help: 'Units that are likely to expire unsold',
    value: ({ expiring }) => expiring,
    rank: 'minor',
  },
  { key: 'quantity', label: 'Order now', value: ({ order }) => order?.quantity },
  { key: 'arrives', label: 'Arrives', value: ({ order }) => (order?.quantity ? order.arrives : null), rank: 'minor' },
  { key: 'value', label: 'Value', value: ({ order }) => order?.value },
  { key: 'decision', label: 'Decision', value: (row) => decisionLabel(row) || null },
]

export interface Sorting {
  key: string
  descending: boolean
}

/** Each product's place under a sorting. */
export function ranksBy(rows: Row[], { key, descending }: Sorting): Map<string, number> {
  const { value } = COLUMNS.find((column) => column.key === key)!
  const { compare } = new Intl.Collator(locale, { numeric: true })
  const valued = rows.map((row) => ({ id: row.id, value: value(row) ?? null }))
  valued.sort(({ value: a }, { value: b }) => {
    if (a === null || b === null) return Number(a === null) - Number(b === null)
    return (typeof a === 'number' ? a - (b as number) : compare(a, b as string)) * (descending ? -1 : 1)
  })
  return new Map(valued.map(({ id }, at) => [id, at]))
}

export interface Subtotal {
  products: number
  orders: number
  /** Null where no row has a unit cost. */
  money: { stock: number; ordered: number; orders: number; writeOff: number } | null
  /** Units are added up only over the sites of one product. */
  units: { onHand: number; onOrder: number; expiring: number; quantity: number } | null
}

export function subtotalOf(rows: Row[]): Subtotal {
  const total = (of: (row: Row) => number | null | undefined): number => sum(rows.map((row) => of(row) ?? 0))
  const money = (of: (row: Row) => number | null | undefined): number =>
    total((row) => (of(row) ?? 0) * (row.usualCost ?? 0))
  return {
    products: rows.length,
    orders: rows.filter(({ order }) => order?.quantity).length,
    money: rows.some(({ unitCost }) => unitCost !== null)
      ? {
          stock: money(({ onHand }) => onHand),
          ordered: money(({ onOrder }) => onOrder),
          orders: total(({ order }) => order?.value),
          writeOff: money(({ expiring }) => expiring),
        }
      : null,
    units:
      rows.length && rows.every(({ item, unit }) => item === rows[0].item && unit === rows[0].unit)
        ? {
            onHand: total(({ onHand }) => onHand),
            onOrder: total(({ onOrder }) => onOrder),
            expiring: total(({ expiring }) => expiring),
            quantity: total(({ order }) => order?.quantity),
          }
        : null,
  }
}
