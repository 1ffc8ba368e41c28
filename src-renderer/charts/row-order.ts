import type { Value } from '../../src-main/presentation/common/table'

export interface Order {
  column: number
  descending: boolean
}

/** The places of the rows that hold `search`, in `order`. Empty cells come last either way. */
export function arrangeRows(rows: Value[][], order: Order | undefined, search: string, locale: string): number[] {
  const wanted = search.trim().toLowerCase()
  const holds = (value: Value): boolean => typeof value === 'string' && value.toLowerCase().includes(wanted)
  const places = rows.map((_, place) => place).filter((place) => !wanted || rows[place].some(holds))
  if (!order) return places
  const { compare } = new Intl.Collator(locale, { numeric: true })
  return places.sort((first, second) => {
    const [a, b] = [rows[first][order.column], rows[second][order.column]]
    if (a === null || b === null) return Number(a === null) - Number(b === null)
    const rising = typeof a === 'number' && typeof b === 'number' ? a - b : compare(String(a), String(b))
    return order.descending ? -rising : rising
  })
}
