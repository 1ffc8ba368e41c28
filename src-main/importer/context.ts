import type { Doubt, Excerpt, ImportOptions, Question, Reading, Role } from '../contract/import'
import { inputError, ProblemError } from '../contract/problem'
import type { Period } from '../contract/scenario'
import { howToAnswer, yesOrNoQuestion } from '../domain/answers'
import { address, type Sheet } from './cells'
import { yesOrNo } from './vocabulary/meanings'
import { listed, quoted, UNNAMED } from './wording'

export type Mark = Excerpt['rows'][number]['cells'][number]['mark']

export type Touched = NonNullable<Doubt['products']>[number]

type Notes = Map<string, { items: string[]; count: number }>

/** One reading of one file. What is understood is recorded as it goes, so that the dialog can show it beside a refusal. */
export interface Context {
  file: string
  options: ImportOptions
  /** The measure that is wanted from a table of periods. */
  target: 'forecast' | 'actual' | 'plan'
  notes: Notes
  /** The product that is being read: warnings are filed under it. */
  product?: string
  /** By product; those of the whole file are under undefined. */
  filed: Map<string | undefined, Notes>
  /** The periods of the file that this one will be joined to. */
  usualPeriod?: Period
  sheets: string[]
  sheet?: Sheet
  tables: string[]
  fields: Map<string, Role>
  /** The first row of the table that was read. */
  top: number
  markOf?: (row: number, column: number) => Mark
  /** What would fix the products that a lenient reading passed over. */
  question?: Question
  /** The questions that the reading went on from, each under its text, with the products that it touches by name. */
  doubts: Map<string, Omit<Doubt, 'products'> & { touched?: Map<string, Touched> }>
  /** The columns that are neither read nor known to be harmless. */
  unknown: Set<string>
  /** Those of them that share one question, each with the products that it touches. */
  askedTogether: Map<string, Touched[]>
}

/** Adds a warning. Items given under the same sentence are listed after it. */
export function warn(context: Context, sentence: string, item?: string | (() => string)): void {
  const { filed, product } = context
  if (!filed.has(product)) filed.set(product, new Map())
  for (const notes of [context.notes, filed.get(product)!]) {
    const note = notes.get(sentence) ?? { items: [], count: 0 }
    notes.set(sentence, note)
    if (item === undefined) continue
    if (note.items.length < 8) {
      if (typeof item !== 'string') item = item()
      if (note.items.includes(item)) continue
      note.items.push(item)
    }
    note.count++
  }
}

/** Does `work` for one product, so that its warnings are that product's alone. */
export function about<Value>(context: Context, product: string, work: () => Value): Value {
  const outer = context.product
  context.product = product
  try {
    return work()
  } finally {
    context.product = outer
  }
}

function sentencesOf(notes: Notes = new Map()): string[] {
  return [...notes].map(([sentence, { items, count }]) =>
    count ? `${sentence}: ${listed(items, count)}.` : `${sentence}.`,
  )
}

export const warningsOf = ({ notes }: Context): string[] => sentencesOf(notes)

export const doubtsOf = ({ doubts }: Context): Doubt[] =>
  [...doubts.values()].map(({ touched, ...rest }) => ({ ...rest, products: touched && [...touched.values()] }))

export function notesOf(context: Context): Pick<Reading, 'warnings' | 'notes' | 'doubts'> {
  const byProduct = [...context.filed].flatMap(([product, notes]): [string, string[]][] =>
    product === undefined ? [] : [[product, sentencesOf(notes)]],
  )
  const topics = byProduct.map(([product]) => [...context.filed.get(product)!.keys()])
  return {
    warnings: warningsOf(context),
    notes: { general: sentencesOf(context.filed.get(undefined)), byProduct, topics },
    ...(context.doubts.size && { doubts: doubtsOf(context) }),
  }
}

/** A reading's warnings that concern the whole file, or one of these products. */
export function warningsFor({ warnings, notes }: Reading, products: (string | undefined)[]): string[] {
  if (!notes) return warnings
  const own = notes.byProduct.flatMap(([product, texts]) => (products.includes(product) ? texts : []))
  return [...new Set([...notes.general, ...own])]
}

/** A cell as messages name it. */
export function at({ sheet }: Context, row: number, column: number): string {
  return sheet?.separator ? `line ${row + 1} (cell ${address(row, column)})` : `cell ${address(row, column)}`
}

function placeOf({ file, sheet }: Context): string {
  return sheet?.name ? `${file}, sheet ${quoted(sheet.name)}` : file
}

export const refuse = (context: Context, reason: string): ProblemError => inputError(`${placeOf(context)}: ${reason}`)

/** A refusal that an option settles: a question in the window, and a flag on the command line. */
export class Ambiguity extends ProblemError {
  constructor(
    context: Context,
    readonly question: Question,
  ) {
    super({ kind: 'input', message: `${placeOf(context)}: ${question.text} ${howToAnswer(question)}` })
  }
}

/** `choices` are names, or labels by value. */
export function ask(
  context: Context,
  text: string,
  option: Question['option'],
  choices?: string[] | Record<string, string>,
  key?: string,
): Ambiguity {
  const pairs = Array.isArray(choices) ? choices.map((name) => [name, name]) : choices && Object.entries(choices)
  const listedChoices = pairs?.map(([value, label]) => ({
    value: option === 'table' || option === 'lag' ? Number(value) : value,
    label,
  }))
  return new Ambiguity(context, { text, option, ...(key === undefined ? {} : { key }), choices: listedChoices })
}

function record(context: Context, question: Question, assumed: string, product?: Touched): void {
  const { doubts } = context
  const own = product ?? (context.product && context.product !== UNNAMED ? { item: context.product } : undefined)
  if (!doubts.has(question.text)) doubts.set(question.text, { ...question, assumed, touched: new Map() })
  const entry = doubts.get(question.text)!
  if (own?.item) entry.touched?.set(`${own.item}\n${own.site}`, { item: own.item, site: own.site, date: own.date })
  else entry.touched = undefined
}

/**
 * Goes on from a question, and says what is `assumed` meanwhile. It touches `product`, or else the one that is being
 * read, or else all. A review makes an alert of it; everywhere else it is a warning.
 */
export function doubt(context: Context, question: Question, assumed: string, product?: Touched): void {
  record(context, question, assumed, product)
  if (!context.options.provisional) warn(context, `${question.text} ${assumed} ${howToAnswer(question).slice(0, -1)}`)
}

/** A doubt in a review, and a refusal everywhere else. */
export function insist(context: Context, ambiguity: Ambiguity, assumed: string, product?: Touched): void {
  if (!context.options.provisional) throw ambiguity
  context.question ??= ambiguity.question
  record(context, ambiguity.question, assumed, product)
}

/** Keeps the question, if it is one, for which a lenient reading passes over a product. */
export function passOver(context: Context, error: ProblemError, product?: Touched): void {
  if (!(error instanceof Ambiguity)) return
  context.question ??= error.question
  record(context, error.question, 'The product cannot be planned until then.', product)
}

/** The user's yes or no to one of the checks; undefined while it is open. */
export function saidYes({ options }: { options?: ImportOptions }, key: string): boolean | undefined {
  const answer = answerFor(options?.answers, key.slice(0, 500))
  return answer === undefined ? undefined : yesOrNo(answer)
}

/** A yes-or-no question, whose answer is kept under `key`. `yes` and `no` say what is then done. */
export interface Check {
  key: string
  text: string
  yes: string
  no: string
}

export function doubtOf({ key, text, yes, no }: Check, likely: boolean): [question: Question, assumed: string] {
  return [yesOrNoQuestion(text, key, `yes, ${yes}`, `no, ${no}`), `Until you answer, we ${likely ? yes : no}.`]
}

/** The answer to a check. Without one, it is a doubt, and `likely` holds. */
export function settle(context: Context, check: Check, likely: boolean, product?: Touched): boolean {
  const answer = saidYes(context, check.key)
  if (answer === undefined) doubt(context, ...doubtOf(check, likely), product)
  return answer ?? likely
}

/** The role that the user gave a header or key figure. */
export const givenRole = ({ options }: Context, label: string): Role | undefined => answerFor(options.roles, label)

/** The answer under the first of these keys that has one. */
export function answerFor<Answer>(answers: Record<string, Answer> | undefined, ...keys: string[]): Answer | undefined {
  if (!answers) return undefined
  const entries = Object.entries(answers)
  return keys.map((key) => entries.find(([name]) => sameName(name, key))?.[1]).find((answer) => answer !== undefined)
}

export const sameName = (a: string, b: string): boolean => a.trim().toLowerCase() === b.trim().toLowerCase()

/** Undefined where `read` refuses the file. */
export function unlessRefused<Value>(read: () => Value): Value | undefined {
  try {
    return read()
  } catch (error) {
    if (error instanceof ProblemError) return undefined
    throw error
  }
}
