import { IMPORT_LIMITS } from '../../contract/import'
import { LIMITS } from '../../contract/limits'
import { refuse, warn, type Context } from '../context'
import { joined, type Table, type ValueColumn } from '../layout/table'
import { decimalOf, Evidence, type Decimal, type Position } from '../values/numbers'
import { mentionsTotal, withoutTotal } from '../vocabulary/words'
import { amount, quoted } from '../wording'
import { resolveAxis } from './axis'
import { measureAt, type Line } from './lines'
import type { Axis, Mention } from './mention'
import type { Part, Roles } from './roles'

/** Where one part of a series stands on the sheet: by period, row × COLUMNS + column. */
export interface Track {
  cells: number[]
  /** Further cells for a period that already has one. */
  repeats: { slot: number; cell: number }[]
}

export interface Product {
  name: string
  line: Line
  totalOf?: string
  tracks: Partial<Record<Part, Track>>
}

export interface Collected {
  axis: Axis
  products: Product[]
  decimals: Partial<Record<Part, Decimal>>
  /** Days in or out of stock are given as yes and no for whole periods. */
  flagsStock?: boolean
  /** What each row's quantities are multiplied by, to bring them to their product's unit. */
  factors?: Map<number, number>
}

const COLUMNS = 2 ** 23
export const positionOf = (cell: number): Position => ({ row: Math.floor(cell / COLUMNS), column: cell % COLUMNS })

/** Lists the period labels, and gives for each line the index of the label of its first column, and the step to the next. */
function mentionsOf({ sheet }: Context, lines: Line[]): { mentions: Mention[]; firsts: number[]; steps: number[] } {
  const mentions: Mention[] = []
  const ofTable = new Map<Table, number>()
  const steps: number[] = []
  const firsts = lines.map((line) => {
    const { table, period, index: row } = line
    const first = mentions.length
    steps.push(table.values[0].period ? 1 : 0)
    if (!table.values[0].period) {
      mentions.push({
        text: period!,
        row,
        column: table.periodColumns.at(-1)!.index,
        sequence: `${line.product}\n${line.measure}\n${table.values[0].measure}`,
      })
    } else if (period || !ofTable.has(table)) {
      ofTable.set(table, first)
      for (const { index: column, period: own, measure } of table.values) {
        const text = table.layout === 'down' ? joined(own, period) : joined(period, own)
        mentions.push({ text, row: period && sheet ? row : table.periodRow!, column, sequence: `${first} ${measure}` })
      }
    }
    return table.values[0].period && !period ? ofTable.get(table)! : first
  })
  return { mentions, firsts, steps }
}

/** Sorts the table's cells by product, part and period. Nothing is read as a number yet. */
export function collect(context: Context, lines: Line[], roles: Roles, onClash: () => Error): Collected {
  const { mentions, firsts, steps } = mentionsOf(context, lines)
  const axis = resolveAxis(context, mentions, lines[0].table.hint)
  const length = axis.slots.reduce((most, slot) => Math.max(most, slot + 1), 0)
  if (length > 10 * LIMITS.horizon)
    throw refuse(context, `it spans ${amount(length)} ${axis.period}s. Fix the dates that lie far apart.`)
  const partOf = new Map(
    Object.entries(roles).flatMap(([part, measure]) => (measure ? [[measure.label, part as Part]] : [])),
  )
  const evidence = new Map([...partOf.values()].map((part) => [part, new Evidence()]))
  const products = new Map<string, Product>()
  const owners = new Map<Track, { line: Line; column: ValueColumn }>()

  /** A second row or column under the same name is a series of its own, unless the user says how to merge them. */
  function trackFor(line: Line, column: ValueColumn, part: Part, slot: number): Track {
    const name = [line.product, column.product].filter(Boolean).join(' / ')
    for (let copy = 1; ; copy++) {
      const key = copy === 1 ? name : `${name} (${copy})`
      let product = products.get(key)
      if (!product) {
        if (products.size === IMPORT_LIMITS.series) {
          throw refuse(
            context,
            `it holds more than the limit of ${amount(IMPORT_LIMITS.series)} series. Split it by product.`,
          )
        }
        const totalOf =
          line.totalOf ?? (column.product && mentionsTotal(column.product) ? withoutTotal(column.product) : undefined)
        products.set(key, (product = { name: key, line, totalOf, tracks: {} }))
        if (copy > 1)
          warn(context, 'Names that repeat are kept apart and numbered; merge them with --duplicates add', () =>
            quoted(key),
          )
      }
      const track = (product.tracks[part] ??= { cells: [], repeats: [] })
      const owner = owners.get(track) ?? owners.set(track, { line, column }).get(track)!
      const isSame =
        line.table.layout === 'down'
          ? owner.line.table === line.table && (owner.column === column || !column.product)
          : owner.line === line || !!line.period
      if (isSame || track.cells[slot] === undefined || context.options.duplicates) return track
      if (owner.line.table !== line.table) throw onClash()
      if (!name) return track
    }
  }

  let plan: { line: Line; parts: (Part | undefined)[]; tracks: Track[] } | undefined
  lines.forEach((line, i) => {
    const { values, layout } = line.table
    if (plan?.line.table !== line.table || plan.line.measure !== line.measure) {
      plan = { line, parts: values.map((column) => partOf.get(measureAt(line, column))), tracks: [] }
    } else if (layout === 'across' || plan.line.product !== line.product) plan = { line, parts: plan.parts, tracks: [] }
    const { parts, tracks } = plan
    const cells = context.sheet!.rows[line.index]!
    const ofLine: Partial<Record<Part, Track>> = {}
    for (let j = 0; j < values.length; j++) {
      const part = parts[j]
      const slot = axis.slots[firsts[i] + j * steps[i]]
      if (!part || slot < 0) continue
      const column = values[j]
      const track =
        layout === 'across'
          ? (ofLine[part] ??= trackFor(line, column, part, slot))
          : (tracks[j] ??= trackFor(line, column, part, slot))
      const cell = line.index * COLUMNS + column.index
      if (track.cells[slot] === undefined) track.cells[slot] = cell
      else track.repeats.push({ slot, cell })
      if (typeof cells[column.index] === 'string')
        evidence.get(part)!.add(cells[column.index], line.index, column.index)
    }
  })

  const shown = [...evidence.values()].find(({ proven }) => proven)?.proven
  const decimals = Object.fromEntries(
    [...evidence].map(([part, own]) => [
      part,
      context.options.decimal ?? own.proven ?? shown ?? decimalOf(context, own),
    ]),
  )
  return { axis, products: [...products.values()], decimals }
}
