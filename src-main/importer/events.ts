// Reads a file of events. A row that cannot be read is kept with its fault, and stops no other.
import { EVENT_KINDS, type PlannerEvent } from '../contract/events'
import { textOf } from './cells'
import { at, warningsOf, type Context } from './context'
import { readNamedColumns } from './named-columns'
import type { ReadRequest } from './read'
import { cellAt, datesIn, numbersIn, type Column } from './records/values'
import { decimalOf, Evidence, isPercent, numberIn } from './values/numbers'
import { EVENT_HEADERS, EVENT_WORDS } from './vocabulary/events'
import { yesOrNo } from './vocabulary/meanings'
import { wordsOf } from './vocabulary/words'
import { listed, quoted } from './wording'

type Faults = Map<number, Error>

/** A column of percentages. Without a % sign, 0.3 is a share where `mayBeShare`, and elsewhere too unclear to use. */
function percentsIn(
  context: Context,
  rows: number[],
  column: Column | undefined,
  mayBeShare: boolean,
  faults: Faults,
): (number | undefined)[] {
  if (!column) return []
  const evidence = new Evidence()
  for (const row of rows) evidence.add(cellAt(context, row, column), row, column.index)
  const decimal = decimalOf(context, evidence)
  return rows.map((row) => {
    const cell = cellAt(context, row, column)
    if (cell === undefined) return undefined
    const value = numberIn(cell, decimal)
    const size = isPercent(cell) || (column.header.includes('%') && !mayBeShare) ? Infinity : Math.abs(value)
    if (size >= 2 || size === 0 || (size >= 1 && !mayBeShare)) return value
    if (size <= 1 && mayBeShare) return Number((100 * value).toPrecision(12))
    const place = `${quoted(textOf(cell))} in ${at(context, row, column.index)}`
    faults.set(row, new Error(`${place} is not a clear percentage. Write it like 30%.`))
    return undefined
  })
}

export async function readEvents(request: ReadRequest): Promise<{ events: PlannerEvent[]; warnings: string[] }> {
  const { context, rows, columns, unknown, unread, text } = await readNamedColumns<keyof typeof EVENT_HEADERS>(
    request,
    EVENT_HEADERS,
    ['kind', 'from'],
    'Product, Event, From and To',
  )
  const faults: Faults = new Map()
  const [from, knownSince, award] = [columns.from, columns.knownSince, columns.award].map((column) =>
    datesIn(context, rows, column, 'first', faults),
  )
  const [to, endOfFrom] = [columns.to, columns.from].map((column) => datesIn(context, rows, column, 'last', faults))
  const quantities = columns.quantity ? numbersIn(context, rows, columns.quantity, true, faults) : []
  const percents = percentsIn(context, rows, columns.percent, false, faults)
  const chances = percentsIn(context, rows, columns.chance, true, faults)
  const events = rows.map((row, i): PlannerEvent => {
    const word = text(row, 'kind') ?? ''
    const kind = EVENT_KINDS.find((each) => EVENT_WORDS[each](wordsOf(word))) ?? null
    if (!kind) {
      const place = at(context, row, columns.kind!.index)
      faults.set(
        row,
        new Error(`${quoted(word)} in ${place} is no kind of event. Use one of: ${EVENT_KINDS.join(', ')}.`),
      )
    }
    // A month alone stands for the whole of it.
    const lastsForFrom = (kind === 'extra' || kind === 'one-off') && endOfFrom[i] !== from[i]
    const name = (column: 'product' | 'site' | 'group' | 'supplier' | 'other'): string | undefined =>
      text(row, column)?.slice(0, 500)
    return {
      kind,
      product: name('product'),
      site: name('site'),
      group: name('group'),
      supplier: name('supplier'),
      from: from[i] ?? undefined,
      to: to[i] ?? (lastsForFrom ? endOfFrom[i]! : undefined),
      quantity: quantities[i] ?? undefined,
      percent: percents[i],
      chance: chances[i],
      award: award[i] ?? undefined,
      other: name('other'),
      knownSince: knownSince[i] ?? undefined,
      note: text(row, 'note')?.slice(0, 2000),
      off: yesOrNo(text(row, 'off') ?? '') || undefined,
      file: context.file,
      unread: unread(row),
      fault: faults.get(row)?.message,
    }
  })
  const notRead = unknown.length ? [`These columns are not read: ${listed(unknown.map(quoted))}.`] : []
  const warnings = [...warningsOf(context), ...notRead].map((warning) => `${context.file}: ${warning}`)
  return { events: JSON.parse(JSON.stringify(events)), warnings }
}
