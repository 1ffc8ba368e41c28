import { textOf } from '../cells'
import { Ambiguity, answerFor, ask, givenRole, warn, type Context } from '../context'
import { matching, STATUS_WORDS } from '../values/headers'
import { isNumeric } from '../values/numbers'
import { namesNote, wordsOf } from '../values/vocabulary'
import { listed, quoted } from '../wording'
import { claim, unclaimed, type Column, type List } from './columns'
import { isHarmless, LOTS, marksReturn, SALES, yesOrNo, type Lexicon, type Meaning } from './meanings'
import { cellAt, distinctIn, holdsDates } from './values'

/** What becomes of a row, and the cell that says so. */
export interface Fate {
  meaning: Meaning | Ambiguity
  reason: string
}
const COUNTS: Fate = { meaning: 'count', reason: '' }

/** A column with more values than this is no status. */
const MOST_STATES = 30

const namesStatus = matching(
  `${STATUS_WORDS} stock_(type|category|class) inventory_type bestandsart (type|tipo)_(de_|di_)?stock usage_decision quality qc qa availability`,
  'date datum by user',
)
export const namesMovement = matching(
  `(movement|mvt|transaction|trans|txn|tran|entry|document|doc|record|voucher|posting|billing|order|line)_(type|kind|code|category) ^(type|typ|tipo|kind|art|movement|transaction|operation|activity|direction|event)$
   bwart bewegungsart buchungsart belegart vorgang* mouvement movimiento movimento causale in_out`,
  'date datum fecha qty quantity no number id',
)
const namesKind = matching('type kind category code indicator ind flag reason grade *kennzeichen kz *art typ tipo')
export const namesPlace = matching(
  'location loc sloc bin zone area shelf rack subinventory locator room lagerort lagerplatz emplacement ubicacion ubicazione',
)
/** Places whose stock may be someone else's, or not yet checked. */
const isDoubtfulPlace = matching(
  'receiving inbound goods_in samples? retain* consign* customers? vendors? suppliers? virtual adjustment loss wareneingang muster',
)

type Rule = (value: string) => Meaning | Ambiguity

/**
 * Decides for each row whether it counts, from every column that is not read as something else. What may bear on the
 * quantity and is not understood becomes a question.
 */
export class Screen {
  private readonly rules: { column: Column; rule: Rule; known: Map<unknown, Fate> }[] = []

  constructor(
    private readonly context: Context,
    list: List,
    private readonly rows: number[],
    private readonly lexicon: Lexicon,
    private readonly itemOf: (row: number) => string,
    site?: Column,
  ) {
    const told = list.columns.filter(({ header }) =>
      ['status', 'movement', 'leaveOut', 'keep'].includes(givenRole(context, header) ?? ''),
    )
    for (const column of [...told, ...unclaimed(context, list)]) {
      const rule = this.ruleFor(column)
      if (rule) this.rules.push({ column, rule, known: new Map() })
    }
    if (site && lexicon === LOTS) this.rules.push({ column: site, rule: this.place(site), known: new Map() })
  }

  get hasMovements(): boolean {
    return this.rules.some(({ column }) => this.context.fields.get(column.header) === 'movement')
  }

  /** A row that one column leaves out needs no question about another. */
  fateOf(row: number): Fate {
    let fate = COUNTS
    const cells = this.context.sheet!.rows[row]!
    for (const { column, rule, known } of this.rules) {
      const value = textOf(cells[column.index])
      let own = known.get(value)
      if (!own) {
        const answer = value ? answerFor(this.context.options.values, `${column.header}: ${value}`, value) : undefined
        known.set(value, (own = { meaning: answer ?? rule(value), reason: `${column.header}: ${value || 'blank'}` }))
      }
      if (own.meaning === 'skip') return own
      if (fate.meaning instanceof Ambiguity) continue
      if (own.meaning !== 'count' || (fate === COUNTS && this.context.fields.get(column.header) === 'movement'))
        fate = own
    }
    return fate
  }

  private question({ header }: Column, value: string): Ambiguity {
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
    return (value) =>
      !value || value === '-' ? 'count' : (this.lexicon.meaningOf(value) ?? this.question(column, value))
  }

  private flag(column: Column, role: 'leaveOut' | 'keep'): Rule {
    claim(this.context, column, role)
    return (value) => {
      // Systems mark with a letter of their own, as SAP's L for deleted, or with the date on which it happened.
      const set =
        yesOrNo(value) ??
        (role === 'leaveOut' && /^\p{L}$|^\d.*[-./ ].*\d/u.test(value) ? /[1-9\p{L}]/u.test(value) : undefined)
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

  /** Whether the column tells rows of one product apart. Undefined where too few products have several rows to show it. */
  private variesWithinProducts(column: Column): boolean | undefined {
    const first = new Map<string, string>()
    const repeated = new Set<string>()
    for (const row of this.rows) {
      const [item, value] = [this.itemOf(row), textOf(cellAt(this.context, row, column))]
      if (!first.has(item)) first.set(item, value)
      else if (first.get(item) !== value) return true
      else repeated.add(item)
    }
    return repeated.size >= 5 ? false : undefined
  }

  private unknownFlag(column: Column): Rule | undefined {
    const { context, lexicon } = this
    const marked = this.rows.filter((row) => yesOrNo(textOf(cellAt(context, row, column)))).length
    if (!marked) return undefined
    if (
      marked === this.rows.length ||
      (this.variesWithinProducts(column) === false && marked > 0.1 * this.rows.length)
    ) {
      warn(
        context,
        'These yes/no columns are the same for all rows of a product, and are not read (--role)',
        quoted(column.header),
      )
      return undefined
    }
    const text = `${quoted(column.header)} marks some ${lexicon.noun} and not others. Does it say which are ${lexicon.wanted}?`
    const choices = {
      ignore: 'no, count them all',
      leaveOut: 'the marked ones are not',
      keep: 'only the marked ones are',
    }
    const question = ask(context, text, 'roles', choices, column.header)
    return () => question
  }

  private ruleFor(column: Column): Rule | undefined {
    const { context, lexicon, rows } = this
    const role = givenRole(context, column.header)
    if (role === 'leaveOut' || role === 'keep') return this.flag(column, role)
    if (role) return this.status(column, role === 'movement' ? role : 'status')
    const words = wordsOf(column.header)
    const values = distinctIn(context, rows, column, MOST_STATES + 1)
    if (!values.length || lexicon.harmless(words)) return undefined
    const isFlag = values.every((value) => yesOrNo(value) !== undefined)
    const isNumber = !isFlag && values.every(isNumeric)
    const harmless = isHarmless(words)
    const [leaves, keeps] = [lexicon.leaves(words), lexicon.keeps(words)]
    const isDate = !isFlag && holdsDates(context, rows, column)
    const counts = /\b(qty|quantity|units|menge|days)\b/.test(words)
    if (isFlag && lexicon === SALES && marksReturn(words) && !counts) {
      claim(context, column, 'movement')
      return (value) => (yesOrNo(value) ? 'subtract' : 'count')
    }
    if (leaves && !isNumber && !counts && (isFlag || !harmless)) {
      // A date of quarantine may be that of its end; one of cancellation leaves no doubt.
      if (!isDate) return keeps && !isFlag ? this.status(column) : this.flag(column, 'leaveOut')
      if (
        /cancel|delet|clos|storn|annul|anul|recall|dispos|destr|scrap/.test(words) &&
        !/\b(by|if|after|before)\b/.test(words)
      )
        return this.flag(column, 'leaveOut')
      return lexicon === LOTS ? (value) => (value ? this.question(column, value) : 'count') : undefined
    }
    if (keeps && isFlag && !counts) return this.flag(column, 'keep')
    if (isDate) return undefined
    if (
      namesStatus(words) &&
      !harmless &&
      !/\b(storage|delivery|ship to) (condition|state)/.test(words) &&
      !(isNumber && values.length > 9)
    )
      return this.status(column)
    if (
      lexicon === SALES &&
      namesMovement(words) &&
      !/^(product|item|customer)/.test(words) &&
      values.length <= MOST_STATES
    )
      return this.status(column, 'movement')
    if (lexicon === LOTS && namesPlace(words)) {
      claim(context, column, 'status')
      return this.place(column)
    }
    if (harmless || isNumber) return undefined
    if (isFlag && !namesNote(column.header))
      return counts || /\b(line|item|pos|no|nr|number|version|count|size|per)\b/.test(words)
        ? undefined
        : this.unknownFlag(column)
    if (!namesNote(column.header) && values.length <= MOST_STATES) {
      const meanings = values.map(lexicon.meaningOf)
      const known = meanings.filter(Boolean).length
      // Whatever its header, a column of statuses is one.
      if (known >= values.length / 2 || (keeps && known))
        return this.status(column, lexicon === SALES ? 'movement' : 'status')
      const varies = values.length > 1 || rows.some((row) => cellAt(context, row, column) === undefined)
      if (varies && values.length <= 8 && this.variesWithinProducts(column)) {
        if (namesKind(words)) return this.status(column)
        if (values.length < rows.length / 2 || values.every((value) => !/\d/.test(value)))
          warn(
            context,
            `These columns tell a product's ${lexicon.noun} apart, and are not read. If one is a status, say so with --role "HEADER=status"`,
            `${quoted(column.header)} (${listed(values.slice(0, 3), values.length)})`,
          )
      }
    }
    return lexicon === SALES
      ? undefined
      : (value) => (value && lexicon.suspect(wordsOf(value)) ? this.question(column, value) : 'count')
  }
}
