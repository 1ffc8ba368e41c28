import type { Excerpt, ImportOptions, Question, Reading, Role } from '../contract/import'
import { inputError, ProblemError } from '../contract/problem'
import type { Period } from '../contract/scenario'
import { address, type Sheet } from './cells'
import { flagOf, listed, quoted } from './wording'

export type Mark = Excerpt['rows'][number]['cells'][number]['mark']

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

export function notesOf(context: Context): Pick<Reading, 'warnings' | 'notes'> {
  const byProduct = [...context.filed].flatMap(([product, notes]): [string, string[]][] =>
    product === undefined ? [] : [[product, sentencesOf(notes)]],
  )
  return { warnings: warningsOf(context), notes: { general: sentencesOf(context.filed.get(undefined)), byProduct } }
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
    const { text, option, key, choices } = question
    const answers = choices?.map(({ value, label }) =>
      String(value) === label ? quoted(label) : `${value} (${label})`,
    )
    const flag = flagOf(option)
    const remedy =
      key !== undefined
        ? (choices ?? [{ value: 'NUMBER', label: '' }])
            .map(({ value, label }) => `${flag} ${JSON.stringify(`${key}=${value}`)}${label && ` (${label})`}`)
            .join(' or ')
        : answers
          ? `${flag} and one of: ${listed(answers)}`
          : `${flag} YYYY-MM-DD`
    super({ kind: 'input', message: `${placeOf(context)}: ${text} Answer with ${remedy}.` })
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

/** The role that the user gave a header or key figure. */
export const givenRole = ({ options }: Context, label: string): Role | undefined => answerFor(options.roles, label)

/** The answer under the first of these keys that has one. */
export function answerFor<Answer>(answers: Record<string, Answer> | undefined, ...keys: string[]): Answer | undefined {
  if (!answers) return undefined
  const entries = Object.entries(answers)
  return keys.map((key) => entries.find(([name]) => sameName(name, key))?.[1]).find((answer) => answer !== undefined)
}

export const sameName = (a: string, b: string): boolean => a.trim().toLowerCase() === b.trim().toLowerCase()
