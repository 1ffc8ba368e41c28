import type { Question } from '../../contract/import'
import { filled, textOf } from '../cells'
import { askWithOthers } from '../checks/unknown-columns'
import { Ambiguity, answerFor, ask, doubt, givenRole, insist, warn, type Context, type Touched } from '../context'
import { LOTS, ORDERS, SALES, yesOrNo, type Lexicon, type Meaning } from '../vocabulary/meanings'
import { isAlias } from '../vocabulary/products'
import { isDoubtfulPlace, isPlaceholder, namesMovement } from '../vocabulary/rows'
import { namesCustomer, namesNote, wordsOf } from '../vocabulary/words'
import { amount, listed, quoted } from '../wording'
import { bearingOf, variesWithinProducts, type Bearing } from './bearing'
import { claim, unclaimed, type Column, type List } from './columns'
import { cellAt, distinctIn } from './values'

/** What becomes of a row, and the cell that says so. */
export interface Fate {
  meaning: Meaning | Ambiguity
  reason: string
  /** It is only the likely answer to this. */
  doubt?: Question
}
const COUNTS: Fate = { meaning: 'count', reason: '' }

/** An export with more unknown columns of a kind than this most likely has them for other ends, and they share one question. */
export const MOST_ASKED = 2

/** How many of a column's values are searched for such words as "transfer". */
const MOST_PARTIES = 5000

type Rule = (value: string) => Meaning | Ambiguity | Omit<Fate, 'reason'>

/**
 * Decides for each row whether it counts, from every column that is not read as something else. What may bear on the
 * quantity and is not understood becomes a question.
 */
export class Screen {
  private readonly rules: { column: Column; rule: Rule; known: Map<unknown, Fate> }[] = []
  private readonly headed = new Map<number, Fate>()

  constructor(
    private readonly context: Context,
    list: List,
    private readonly rows: number[],
    private readonly lexicon: Lexicon,
    private readonly itemOf: (row: number) => string,
    /** Columns that are read as something else, and may hold a word such as "quarantine" as well. */
    { site, lot }: { site?: Column; lot?: Column } = {},
  ) {
    const add = (column: Column, rule?: Rule): unknown => rule && this.rules.push({ column, rule, known: new Map() })
    for (const column of list.columns) {
      const role = givenRole(context, column.header)
      if (role === 'status' || role === 'movement') add(column, this.status(column, role))
      else if (role === 'leaveOut' || role === 'keep') add(column, this.flag(column, role, true))
    }
    const found = unclaimed(context, list).map((column) => ({
      column,
      bearing: bearingOf(context, rows, column, lexicon, itemOf),
    }))
    const unknown = found.filter(({ column, bearing }) => bearing === 'unknown' && !this.isFlag(column)).length
    for (const { column, bearing } of found) {
      const destination = this.destination(column)
      // One question about a column is enough.
      if (bearing && !(destination && bearing === 'unknown' && context.options.provisional))
        add(column, this.ruleFor(column, bearing, unknown <= MOST_ASKED))
      add(column, destination)
    }
    if (site && lexicon === ORDERS) add(site, this.destination(site))
    if (site) add(site, this.place(site))
    if (lot) add(lot, this.remark(lot))
    if (lexicon !== SALES) this.readHeadings(list)
  }

  /** A row with one word, such as "Quarantine", speaks for the rows under it. */
  private readHeadings({ headerRow, rows }: List): void {
    const { context } = this
    let fate: Fate | undefined
    for (const row of [headerRow - 1, ...rows]) {
      const cells = context.sheet!.rows[row]
      const columns = filled(cells)
      if (columns.length > 1 && fate) this.headed.set(row, fate)
      if (columns.length !== 1) continue
      const text = textOf(cells![columns[0]])
      const reason = `Heading: ${text}`
      const meaning =
        answerFor(context.options.values, reason, text) ??
        (text.length < 40 && this.lexicon.suspect(wordsOf(text))
          ? this.question({ header: 'Heading' }, text)
          : undefined)
      fate = meaning && { meaning, reason }
    }
  }

  get hasMovements(): boolean {
    return this.rules.some(({ column }) => this.context.fields.get(column.header) === 'movement')
  }

  /** A row that one column leaves out needs no question about another. */
  fateOf(row: number): Fate {
    let fate = this.headed.get(row) ?? COUNTS
    if (fate.meaning === 'skip') return fate
    const cells = this.context.sheet!.rows[row]!
    for (const { column, rule, known } of this.rules) {
      const value = textOf(cells[column.index])
      let own = known.get(value)
      if (!own) {
        const answer = answerFor(
          this.context.options.values,
          `${column.header}: ${value || 'blank'}`,
          ...(value ? [value] : []),
        )
        const ruled = answer ?? rule(value)
        const verdict = typeof ruled === 'string' || ruled instanceof Ambiguity ? { meaning: ruled } : ruled
        known.set(value, (own = { ...verdict, reason: `${column.header}: ${value || 'blank'}` }))
      }
      if (own.meaning === 'skip') return own
      if (own.doubt && fate.meaning === 'count') fate = own
      if (fate.meaning instanceof Ambiguity) continue
      if (own.meaning !== 'count' || (fate === COUNTS && this.context.fields.get(column.header) === 'movement'))
        fate = own
    }
    return fate
  }

  private question({ header }: Pick<Column, 'header'>, value: string): Ambiguity {
    const { noun, wanted } = this.lexicon
    const takesOff: Record<string, string> =
      this.lexicon === SALES || (this.lexicon === LOTS && namesMovement(wordsOf(header)))
        ? { subtract: 'take them off' }
        : {}
    const text = `Are the ${noun} with ${quoted(value)} under ${quoted(header)} ${wanted}?`
    return ask(
      this.context,
      text,
      'values',
      { count: 'yes, count them', skip: 'no, leave them out', ...takesOff },
      `${header}: ${value}`.slice(0, 500),
    )
  }

  private status(column: Column, role: 'status' | 'movement' = 'status'): Rule {
    claim(this.context, column, role)
    return (value) => {
      if (value && value !== '-') return this.lexicon.meaningOf(value) ?? this.question(column, value)
      // A blank is the ordinary case where only the others are marked. Beside rows that say that they count, it is not.
      const isOdd = distinctIn(this.context, this.rows, column, 30).some(
        (other) => this.lexicon.meaningOf(other) === 'count',
      )
      return isOdd ? this.question(column, value || 'blank') : 'count'
    }
  }

  private flag(column: Column, role: 'leaveOut' | 'keep', told: boolean = false): Rule {
    claim(this.context, column, role)
    return (value) => {
      // Systems mark with a letter of their own, as SAP's L for deleted, or with the date on which it happened.
      const set =
        yesOrNo(value) ??
        (role === 'leaveOut' && /^\p{L}$|^\d.*[-./ ].*\d/u.test(value) ? /[1-9\p{L}]/u.test(value) : told || undefined)
      if (set === undefined) return this.lexicon.meaningOf(value) ?? this.question(column, value)
      return set === (role === 'keep') ? 'count' : 'skip'
    }
  }

  private place(column: Column): Rule {
    return (value) => {
      const words = wordsOf(value).replace(/(\p{L})(\d)/gu, '$1 $2')
      if (!this.lexicon.suspect(words)) return isDoubtfulPlace(words) ? this.question(column, value) : 'count'
      return this.lexicon.meaningOf(words) === 'skip' ? 'skip' : this.question(column, value)
    }
  }

  /** A drop shipment, a transfer or a consignment may show in any column of words. Undefined where this one has none. */
  private destination(column: Column): Rule | undefined {
    const { context, lexicon } = this
    const words = wordsOf(column.header)
    const first = distinctIn(context, this.rows.slice(0, 500), column, 20)
    if (
      isAlias(column.header) ||
      (first.length && !first.some((value) => /\p{L}{3}/u.test(value) || yesOrNo(value) !== undefined))
    )
      return undefined
    const isMarked = (lexicon.elsewhere(words) && !namesCustomer(words)) || lexicon.doubtful(words)
    const textOfValue = (value: string): string => (isMarked && yesOrNo(value) ? words : wordsOf(value))
    const speaks = (text: string): boolean => lexicon.elsewhere(text) || lexicon.doubtful(text)
    const odd = new Set(
      distinctIn(context, this.rows, column, MOST_PARTIES).filter((value) => speaks(textOfValue(value))),
    )
    const isAnswered = Object.keys(context.options.values ?? {}).some((key) => key.startsWith(`${column.header}: `))
    if (!odd.size && !isAnswered) return undefined
    return (value) =>
      odd.has(value)
        ? {
            meaning: lexicon.elsewhere(textOfValue(value)) && !namesNote(column.header) ? 'skip' : 'count',
            doubt: this.question(column, value).question,
          }
        : 'count'
  }

  /** Raises the question that a row's fate rests on, if there is one. In a review, a row in doubt counts. */
  raise({ meaning, doubt: question }: Fate, product: Touched): void {
    if (meaning instanceof Ambiguity) insist(this.context, meaning, 'They are counted.', product)
    else if (question)
      doubt(this.context, question, meaning === 'skip' ? 'They are left out.' : 'They are counted.', product)
  }

  private remark(column: Column): Rule {
    return (value) => (value && this.lexicon.suspect(wordsOf(value)) ? this.question(column, value) : 'count')
  }

  private isFlag(column: Column): boolean {
    return distinctIn(this.context, this.rows, column, 9).every((value) => yesOrNo(value) !== undefined)
  }

  /** A question about the whole column, unless it marks no row. */
  private mark(column: Column, isSuspect: boolean): Rule | undefined {
    const { context, lexicon, rows } = this
    const marked = rows.filter((row) => yesOrNo(textOf(cellAt(context, row, column))) !== false).length
    if (!marked && !lexicon.keeps(wordsOf(column.header))) return undefined
    const isOfProducts =
      marked === rows.length ||
      (variesWithinProducts(context, rows, column, this.itemOf) === false && marked > 0.1 * rows.length)
    if (isOfProducts && !isSuspect) {
      warn(
        context,
        'These yes/no columns are the same for all rows of a product, and are not read (--role)',
        quoted(column.header),
      )
      return undefined
    }
    const text = `${quoted(column.header)} marks ${amount(marked)} of ${amount(rows.length)} ${lexicon.noun}. Does it say which are ${lexicon.wanted}?`
    const choices = {
      ignore: 'no, count them all',
      leaveOut: 'the marked ones are not',
      keep: 'only the marked ones are',
    }
    const question = ask(context, text, 'roles', choices, column.header)
    return () => question
  }

  private unknown(column: Column, asks: boolean): Rule | undefined {
    const { context, lexicon } = this
    if (this.isFlag(column)) return this.mark(column, false)
    const values = distinctIn(context, this.rows, column, 9)
    const shown = `${quoted(column.header)} (${listed(values.slice(0, 3), values.length)})`
    context.unknown.add(column.header)
    const isSpare = isPlaceholder(wordsOf(column.header))
    if (isSpare)
      warn(
        context,
        `These columns tell a product's ${lexicon.noun} apart, and are not read. If one is a status, say so with --role "HEADER=status"`,
        shown,
      )
    const products = (): Touched[] => [...new Set(this.rows.map(this.itemOf))].map((item) => ({ item }))
    if (isSpare || (!asks && askWithOthers(context, column.header, products)))
      return lexicon === SALES ? undefined : this.remark(column)
    const choices = { ignore: 'no, count them all', status: 'yes, ask about each value' }
    const question = ask(
      context,
      `Does ${shown} say which ${lexicon.noun} are ${lexicon.wanted}?`,
      'roles',
      choices,
      column.header,
    )
    return () => question
  }

  private ruleFor(column: Column, bearing: Bearing, asks: boolean): Rule | undefined {
    switch (bearing) {
      case 'status':
      case 'movement':
        return this.status(column, bearing)
      case 'leaveOut':
      case 'keep':
        return this.flag(column, bearing)
      case 'return':
        claim(this.context, column, 'movement')
        return (value) => (yesOrNo(value) ? 'subtract' : 'count')
      case 'place':
        claim(this.context, column, 'status')
        return this.place(column)
      case 'remark':
        return this.remark(column)
      case 'label':
        return (value) =>
          value.split(' ').length < 3 && this.lexicon.meaningOf(value) === 'skip'
            ? this.question(column, value)
            : 'count'
      case 'filled':
        return (value) => (value ? this.question(column, value) : 'count')
      case 'mark':
        return this.mark(column, true)
      case 'unknown':
        return this.unknown(column, asks)
    }
  }
}
