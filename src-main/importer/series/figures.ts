import { periodIndex } from '../../domain/calendar'
import { LIMITS } from '../../contract/limits'
import { textOf, type Cell } from '../cells'
import { ask, at, refuse, warn, type Context } from '../context'
import { cellFault, isErrorCell, isMissing, isPercent, numberIn } from '../values/numbers'
import { yesOrNo } from '../vocabulary/meanings'
import { namesStockDays } from '../vocabulary/measures'
import { quoted } from '../wording'
import { periodName } from './axis'
import { positionOf, type Collected, type Product, type Track } from './collect'
import type { Part } from './roles'

/** The periods from `first` to `last` of the table's axis. */
export interface Span {
  first: number
  last: number
}

export function cellIn({ sheet }: Context, cell: number | undefined): Cell {
  if (cell === undefined) return undefined
  const { row, column } = positionOf(cell)
  return sheet!.rows[row]![column]
}

export function addressOf(context: Context, cell: number): string {
  const { row, column } = positionOf(cell)
  return at(context, row, column)
}

export function whose({ axis }: Collected, { name }: Product, slot: number): string {
  return periodName(axis, slot) + (name ? ` of ${quoted(name)}` : '')
}

/** From a track's first period that holds something to its last; `last` is -1 if none does. */
export function filledSpan(context: Context, track: Track | undefined): Span {
  const holds = (cell: number | undefined): boolean => {
    const content = cellIn(context, cell)
    return content !== undefined && !isMissing(content)
  }
  const span = { first: track?.cells.findIndex(holds) ?? -1, last: track?.cells.findLastIndex(holds) ?? -1 }
  for (const { slot, cell } of track?.repeats ?? []) {
    if (holds(cell))
      [span.first, span.last] = [span.last < 0 ? slot : Math.min(span.first, slot), Math.max(span.last, slot)]
  }
  return span
}

/** The periods that the user wants to plan over. On a file with dates of its own, a start is the range's. */
export function wantedSpan(context: Context, { axis: { start, period, edges } }: Collected): Span {
  const { from = context.options.start, to } = context.options
  if (!start && (from || to))
    throw ask(context, 'A range needs dates, and the periods have no year. When does the first start?', 'start')
  const slotOf = (date: string): number =>
    edges ? edges.findLastIndex((edge) => edge <= date) : periodIndex(start!, period, date)
  return { first: from ? Math.max(0, slotOf(from)) : 0, last: to ? slotOf(to) : Infinity }
}

const NOUNS: Record<Part, string> = {
  main: 'the quantity',
  actual: 'the actual',
  error: 'the error',
  lower: 'the lower bound',
  upper: 'the upper bound',
  less: 'the returns',
  booked: 'the booked orders',
  more: 'the further demand',
  daysOut: 'the days out of stock',
  daysIn: 'the days in stock',
}

/** One part's numbers over `span`; null where it has none. A cell that is no number is refused. */
export function figuresOf(
  context: Context,
  collected: Collected,
  product: Product,
  part: Part,
  { first, last }: Span,
): (number | null)[] {
  const { cells = [], repeats = [] } = product.tracks[part] ?? {}
  const decimal = collected.decimals[part]!
  const isHistory = context.options.kind === 'history'
  function read(cell: number | undefined, slot: number): number | null {
    const content = cellIn(context, cell)
    if (content === undefined) return null
    const isDays = part === 'daysOut' || part === 'daysIn'
    if (isDays && collected.flagsStock) return Number(yesOrNo(textOf(content)))
    const value =
      numberIn(content, decimal) *
      (part === 'error' || isDays ? 1 : (collected.factors?.get(positionOf(cell!).row) ?? 1))
    if (
      isHistory &&
      (isMissing(content) ||
        content === '#N/A' ||
        (Number.isNaN(value) && (content === '?' || namesStockDays(textOf(content)))))
    )
      return null
    const plain = typeof content === 'number' || part === 'error' || !isPercent(content)
    if (Math.abs(value) <= LIMITS.magnitude && plain && (value !== 0 || part === 'main' || /\d/.test(textOf(content))))
      return value
    // Sheets hold a dash, or #N/A for the sake of a chart, where no actual is in yet.
    if (part !== 'main' && (value === 0 || isMissing(content) || (part === 'actual' && content === '#N/A'))) return null
    if (part === 'actual' && isErrorCell(content)) {
      warn(
        context,
        'Actuals that hold an error are left out',
        `${quoted(textOf(content))} in ${addressOf(context, cell!)}`,
      )
      return null
    }
    throw refuse(
      context,
      cellFault(context, positionOf(cell!), `${NOUNS[part]} for ${whose(collected, product, slot)}`),
    )
  }
  const figures: (number | null)[] = []
  for (let slot = first; slot <= last; slot++) figures.push(read(cells[slot], slot))
  for (const { slot, cell } of repeats) {
    const value = slot < first || slot > last ? null : read(cell, slot)
    const earlier = figures[slot - first]
    if (value === null) continue
    const rule = context.options.duplicates
    if (earlier !== null && !rule) {
      const places = `${addressOf(context, cells[slot])} and ${addressOf(context, cell)}`
      const choices = { add: 'add them up', first: 'keep the first', last: 'keep the last' }
      throw ask(
        context,
        `${whose(collected, product, slot)} is a duplicate: it stands in ${places}. Remove one, or say what to do.`,
        'duplicates',
        choices,
      )
    }
    // Errors do not add up as quantities do; the larger is the cautious one.
    const added = part === 'error' ? Math.max(earlier ?? 0, value) : (earlier ?? 0) + value
    figures[slot - first] = earlier === null || rule === 'last' ? value : rule === 'add' ? added : earlier
  }
  return figures
}
