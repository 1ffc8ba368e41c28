import type { Excerpt, ImportOptions, Question, Role } from '../contract/import'
import { inputError, ProblemError } from '../contract/problem'
import { address, type Sheet } from './cells'
import { flagOf, listed, quoted } from './wording'

export type Mark = Excerpt['rows'][number]['cells'][number]['mark']

/** One reading of one file. What is understood is recorded as it goes, so that the dialog can show it beside a refusal. */
export interface Context {
  file: string
  options: ImportOptions
  /** The measure that is wanted from a table of periods. */
  target: 'forecast' | 'actual' | 'plan'
  notes: Map<string, { items: string[]; count: number }>
  sheets: string[]
  sheet?: Sheet
  tables: string[]
  fields: Map<string, Role>
  /** The first row of the table that was read. */
  top: number
  markOf?: (row: number, column: number) => Mark
  /** What would mend the products that a lenient reading passed over. */
  question?: Question
}

/** Adds a warning. Items given under the same sentence are listed after it. */
export function warn(context: Context, sentence: string, item?: string | (() => string)): void {
  const note = context.notes.get(sentence) ?? { items: [], count: 0 }
  context.notes.set(sentence, note)
  if (item !== undefined && note.count++ < 8) note.items.push(typeof item === 'string' ? item : item())
}

export function warningsOf({ notes }: Context): string[] {
  return [...notes].map(([sentence, { items, count }]) =>
    count ? `${sentence}: ${listed(items, count)}.` : `${sentence}.`,
  )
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
    const { text, option, choices } = question
    const answers = choices?.map(({ value, label }) =>
      String(value) === label ? quoted(label) : `${value} (${label})`,
    )
    const remedy = answers ? `${flagOf(option)} and one of: ${listed(answers)}` : `${flagOf(option)} YYYY-MM-DD`
    super({ kind: 'input', message: `${placeOf(context)}: ${text} Answer with ${remedy}.` })
  }
}

/** `choices` are names, or labels by value. */
export function ask(
  context: Context,
  text: string,
  option: Question['option'],
  choices?: string[] | Record<string, string>,
): Ambiguity {
  const pairs = Array.isArray(choices) ? choices.map((name) => [name, name]) : choices && Object.entries(choices)
  const listedChoices = pairs?.map(([value, label]) => ({ value: option === 'table' ? Number(value) : value, label }))
  return new Ambiguity(context, { text, option, choices: listedChoices })
}

/** The role that the user gave a header or key figure. */
export function givenRole({ options }: Context, label: string): Role | undefined {
  return Object.entries(options.roles ?? {}).find(([name]) => sameName(name, label))?.[1]
}

export const sameName = (a: string, b: string): boolean => a.trim().toLowerCase() === b.trim().toLowerCase()
