import type { Reading } from '../../contract/import'
import { ProblemError } from '../../contract/problem'
import { capitalise } from '../../domain/format'
import { groupBy } from '../../domain/group-by'
import { textOf } from '../cells'
import { auditColumns } from '../checks/columns'
import { totalRows } from '../checks/sums'
import { askWithOthers } from '../checks/unknown-columns'
import {
  about,
  Ambiguity,
  ask,
  at,
  doubt,
  givenRole,
  insist,
  notesOf,
  passOver,
  sameName,
  unlessRefused,
  warn,
  type Context,
} from '../context'
import { isNumeric } from '../values/numbers'
import { saysQuantity } from '../vocabulary/headers'
import { isHarmless, type Lexicon } from '../vocabulary/meanings'
import { isNoCount, isNoPart, isPlaceholder } from '../vocabulary/rows'
import { wordsOf, type Test } from '../vocabulary/words'
import { amount, quoted } from '../wording'
import { claim, unclaimed, type Column, type List } from './columns'
import type { Entry } from './entry'
import { unify, type Conversion, type Packs } from './packs'
import { namesOf } from './products'
import { MOST_ASKED, type Screen } from './screen'
import { Tally } from './tally'
import { namedInTitle } from './titles'
import { areNoughtsAndOnes, cellAt, distinctIn, numbersIn } from './values'

/** The steps that lots and orders share. Each leaves rows out with a reason, so that all are accounted for. */
export class Entries {
  readonly tally: Tally
  private readonly problems: NonNullable<Reading['problems']> = []
  private readonly faults = new Map<number, Error>()
  private readonly parts: { column: Column; parts: Map<number, number | null>; question?: Ambiguity }[] = []
  private readonly seen = new Set<string>()
  all: Entry[]
  /** The rows that a status left out, and the parts that were taken off under the header `part`. */
  readonly setAside: (Entry & { reason: string; part?: string })[] = []

  constructor(
    private readonly context: Context,
    private readonly list: List,
    records: { row: number; item: string }[],
    quantity: Column,
    site: Column | undefined,
    { product, details }: { product?: Column; details: (Column | undefined)[] },
  ) {
    this.tally = new Tally(context)
    if (records.length < list.rows.length) this.tally.leave('Totals and notes', 0, list.rows.length - records.length)
    const quantities = numbersIn(
      context,
      records.map(({ row }) => row),
      quantity,
      false,
      this.faults,
    )
    const titled = site ? undefined : namedInTitle(context, list, 'site')
    let place = ''
    this.all = records.map(({ row, item }, i) => {
      // Merged cells write a site once, as they do the product.
      place =
        textOf(cellAt(context, row, site)) ||
        (context.sheet!.rows[row]!.slice(0, (site?.index ?? 0) + 1).every((cell) => cell === undefined) ? place : '')
      return { row, item, site: place || titled, quantity: quantities[i], factor: 1 }
    })
    const totals = totalRows(
      context,
      this.all,
      product,
      details.filter((column) => column !== undefined),
    )
    for (const { row } of totals) warn(context, 'Rows that are the sum of others are left out', `row ${row + 1}`)
    if (totals.size) this.tally.leave('Totals and notes', 0, totals.size)
    this.all = this.all.filter((entry) => !totals.has(entry))
    const wanted = context.options.site
    if (wanted !== undefined && (site || titled)) {
      const sites = [...new Set(this.all.flatMap((entry) => entry.site ?? []))]
      if (sites.length && !sites.some((each) => sameName(each, wanted)))
        warn(context, `No row is of the site ${quoted(wanted)}, but of`, sites.slice(0, 8).map(quoted).join(', '))
      this.sift((entry) =>
        entry.site === undefined || sameName(entry.site.split('/')[0], wanted) || sameName(entry.site, wanted)
          ? undefined
          : `${site?.header ?? 'Site'}: ${entry.site}`,
      )
    }
  }

  /** `reasonOf` gives why a row is left out, if it is. What it throws stops the file, or under `lenient` that product. */
  sift(reasonOf: (entry: Entry) => string | undefined): void {
    const { context } = this
    this.all = this.all.filter((entry) => {
      let reason: string | undefined
      try {
        reason = about(context, entry.item, () => reasonOf(entry))
      } catch (error) {
        if (!context.options.lenient || !(error instanceof ProblemError)) throw error
        passOver(context, error, entry)
        const last = this.problems.at(-1)
        if (last?.item !== entry.item || last.site !== entry.site)
          this.problems.push({ item: entry.item, site: entry.site, message: error.message })
        reason = 'Not settled'
      }
      if (reason !== undefined) this.tally.leave(reason, (entry.quantity ?? 0) * entry.factor)
      return reason === undefined
    })
  }

  /** Leaves out what the other columns say does not count. An empty row is no reason for a question. */
  screen(screen: Screen, { leftOut }: Lexicon, packs: Packs): void {
    this.sift((entry) => {
      const fate = screen.fateOf(entry.row)
      const { meaning, reason } = fate
      try {
        Object.assign(entry, packs.conversionOf(entry.row, entry.item))
      } catch (error) {
        if (meaning !== 'skip' && entry.quantity) throw error
      }
      if (entry.quantity! > 0) screen.raise(fate, entry)
      if (meaning === 'skip') {
        warn(this.context, leftOut, () => `${quoted(reason)} in row ${entry.row + 1}`)
        this.setAside.push({ ...entry, reason })
        return reason
      }
      if (this.faults.has(entry.row)) throw this.faults.get(entry.row)
      if (meaning === 'subtract' && entry.quantity) entry.quantity = -Math.abs(entry.quantity)
      return undefined
    })
  }

  /** Takes off the columns that hold a part of the quantity: those the user names, and those that `surely` do. Asks about those that `may`. */
  takeOff(quantity: Column, surely: Test, may: Test): void {
    const { context } = this
    for (const column of this.list.columns) {
      const role = givenRole(context, column.header)
      const words = wordsOf(column.header)
      const isFree =
        !role && context.fields.get(column.header) === 'ignore' && !isNoCount(words.replace(/\bon hold\b/, 'hold'))
      if (role !== 'less' && !(isFree && (surely(words) || may(words)))) continue
      const values = distinctIn(context, this.list.rows, column, 20)
      // A column of noughts and ones is a yes/no flag, unless its header says that it counts.
      if (!role && (!values.some(isNumeric) || (areNoughtsAndOnes(values) && !saysQuantity(words)))) continue
      claim(context, column, 'less')
      const parts = new Map(
        numbersIn(
          context,
          this.all.map(({ row }) => row),
          column,
          true,
        ).map((part, i) => [this.all[i].row, part]),
      )
      this.parts.push({ column, parts, question: role || surely(words) ? undefined : this.askPart(column, quantity) })
    }
  }

  /**
   * A column of figures under an unknown header may hold blocked or received units. It is asked about if it looks so:
   * never above the quantity, and nothing in some rows. Many such columns most likely serve other ends, and share one question.
   */
  askUnknownParts(quantity: Column): void {
    const { context, all } = this
    const rows = all.map(({ row }) => row)
    const found = unclaimed(context, this.list).flatMap((column) => {
      const words = wordsOf(column.header)
      if (isNoCount(words) || isHarmless(words) || isNoPart(words) || isPlaceholder(words)) return []
      const values = distinctIn(context, rows, column, 20)
      if (!values.every((value) => /^\d+([.,]0{1,2})?$/.test(value)) || areNoughtsAndOnes(values)) return []
      const units = rows.map((row) => Number.parseInt(textOf(cellAt(context, row, column))) || 0)
      const fits = units.includes(0) && units.every((part, i) => part <= Math.max(0, all[i].quantity ?? 0))
      return fits ? [{ column, parts: new Map(rows.map((row, i) => [row, units[i]])) }] : []
    })
    for (const { column, parts } of found) {
      const touched = (): Entry[] => all.filter(({ row }) => parts.get(row))
      if (found.length <= MOST_ASKED || !askWithOthers(context, column.header, touched))
        this.parts.push({ column, parts, question: this.askPart(column, quantity) })
    }
  }

  private askPart({ header }: Column, quantity: Column): Ambiguity {
    const text = `Are the units under ${quoted(header)} a part of ${quoted(quantity.header)} that should not count?`
    return ask(
      this.context,
      text,
      'roles',
      { less: 'yes, take them off', ignore: 'no, leave the quantity as it is' },
      header,
    )
  }

  /** Applies `takeOff`, and brings each product's rows to one unit. */
  settle(): void {
    this.sift((entry) => {
      for (const { column, parts, question } of this.parts) {
        const part = Math.min(Math.abs(parts.get(entry.row) ?? 0), entry.quantity ?? 0)
        if (part <= 0) continue
        if (question) insist(this.context, question, 'They are counted.', entry)
        if (question) continue
        entry.quantity! -= part
        this.setAside.push({ ...entry, quantity: part, reason: column.header, part: column.header })
        this.tally.leave(column.header, part * entry.factor, 0)
      }
      return undefined
    })
    const byItem = new Map<string, Entry[]>()
    for (const entry of this.all)
      if (entry.quantity) (byItem.get(entry.item) ?? byItem.set(entry.item, []).get(entry.item)!).push(entry)
    this.sift((entry) => {
      const own = byItem.get(entry.item)
      if (!own) return undefined
      const inOneUnit = (): Conversion[] => unify(this.context, entry.item, own)
      // A review tries again once it has all its files, since the item list may give the pack size.
      const canWait = this.context.options.provisional && own.every(({ unit }) => unit !== undefined)
      const conversions = canWait ? unlessRefused(inOneUnit) : inOneUnit()
      conversions?.forEach(({ factor, unit }, i) => Object.assign(own[i], { factor, unit }))
      byItem.delete(entry.item)
      return undefined
    })
  }

  /** Takes each negative row off the rows that have its key, and leaves it out. */
  netNegatives(keyOf: (entry: Entry) => string, quantity: Column, noun: 'lot' | 'order'): void {
    const { context } = this
    const positive = groupBy(
      this.all.some((entry) => entry.quantity! < 0) ? this.all.filter((entry) => entry.quantity! > 0) : [],
      keyOf,
    )
    this.sift((entry) => {
      const place = (): string => at(context, entry.row, quantity.index)
      if (entry.quantity === null) {
        warn(context, `${capitalise(noun)}s with a blank quantity are left out`, place)
        return 'A blank quantity'
      }
      if (entry.quantity >= 0) return undefined
      const own = positive.get(keyOf(entry)) ?? []
      warn(
        context,
        own.length
          ? `Negative quantities are taken off their ${noun}`
          : `${capitalise(noun)}s with a negative quantity are left out`,
        `${amount(entry.quantity)} in ${place()}`,
      )
      for (const other of own) {
        const units = Math.min(other.quantity! * other.factor, -entry.quantity * entry.factor)
        other.quantity! -= units / other.factor
        entry.quantity += units / entry.factor
      }
      return own.length ? `Taken off its ${noun}` : 'A negative quantity'
    })
  }

  /** A row's product, site and these columns, as one text. */
  keyOf({ row, item, site }: Entry, columns: (Column | undefined)[]): string {
    return [item, site, ...columns.map((column) => textOf(cellAt(this.context, row, column)))].join('\n')
  }

  /** A row that is the very same as an earlier one counts again, with a warning, unless the user says otherwise. */
  isDroppedRepeat(row: number): boolean {
    const { context, seen } = this
    const whole = context.sheet!.rows[row]!.map(textOf).join('\n')
    const repeats = seen.size === seen.add(whole).size
    const { duplicates } = context.options
    if (repeats && !duplicates && context.options.provisional) {
      const choices = { add: 'count each of them', first: 'count them once' }
      doubt(
        context,
        ask(context, 'Some rows are the very same as an earlier one. Is each of them real?', 'duplicates', choices)
          .question,
        'Each is counted.',
      )
    } else if (repeats && !duplicates)
      warn(
        context,
        'Rows that repeat an earlier one are counted again; leave them out with --duplicates first',
        `row ${row + 1}`,
      )
    return repeats && (duplicates === 'first' || duplicates === 'last')
  }

  reading(product: Column | undefined): Reading {
    const { context, list, problems } = this
    const names = namesOf(context, list, product, list.rows)
    const byRow = new Map(this.all.map((entry) => [entry.row, entry]))
    auditColumns(context, unclaimed(context, list), [...byRow.keys()], (row) => byRow.get(row)!, true)
    return {
      ...notesOf(context),
      ...names,
      problems: problems.length ? problems : undefined,
      reconciliation: this.tally.reconciliation(),
    }
  }
}
