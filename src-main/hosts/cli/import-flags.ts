import { Option, type Command } from 'commander'
import {
  importOptionsSchema,
  SOURCE_KINDS,
  type ImportOptions,
  type SourceKind,
  type Sources,
} from '../../contract/import'
import { inputError, ProblemError } from '../../contract/problem'
import type { Scenario } from '../../contract/scenario'
import { flagOf, mergeAnswers, rememberedFor } from '../../domain/answers'
import { check } from '../../domain/validation'
import type { Pool } from '../../services/jobs/pool'
import { readSources, type SourceFiles } from '../../services/products/sources'
import { collect, fileAt } from './flags'

type Options = Omit<ImportOptions, 'kind'>

const FLAGS = {
  sheet: ['<name>', 'the sheet to read'],
  table: ['<number>', 'the table to read, where a sheet holds several'],
  column: ['<name>', 'the column or key figure that holds the forecast or quantity'],
  start: ['<date>', "the first period's date, where the labels do not give it"],
  period: ['<period>', 'day, week, month or quarter, where the labels do not tell'],
  dateOrder: ['<order>', 'dmy, mdy or ymd'],
  decimal: ['<mark>', 'point or comma'],
  encoding: ['<name>', 'the code page of a text file, such as windows-1250'],
  from: ['<date>', 'the first period to plan over'],
  to: ['<date>', 'the last period to plan over'],
  aggregate: ['<period>', 'add periods up to a week, month or quarter'],
  duplicates: ['<rule>', 'for a period given twice: add, first or last'],
  errorAs: ['<unit>', 'what a plain "Error" column holds: percent or sd'],
  intervalLevel: ['<percent>', 'the coverage of an interval whose headers do not state it'],
  minRemainingDays: ['<days>', 'the life that a unit must still have when it is sold'],
  site: ['<name>', "read only this site's lots, orders and transactions"],
  quantityIn: ['<what>', 'what a quantity beside a pack size counts: packs or units'],
  counts: ['<rule>', 'for stock counted on several dates: latest, lot or add'],
  missing: ['<meaning>', 'a period without a row in a history: zero or unknown'],
  lag: ['<periods>', 'how far ahead past forecasts were made, where the file does not say'],
  correctBias: ['', "take the bias of the planners' past forecasts out of their forecast"],
  roles: ['<header=role>', 'read a column or key figure as this role; repeats', 'Sales=actual'],
  values: ['<value=rule>', 'count, skip or subtract the rows with this status or type; repeats', 'Sample=skip'],
  factors: ['<unit=number>', 'how many units make one of these; repeats', 'Box=100'],
  timeUnits: ['<header=unit>', 'day, week or month, for a column of times; repeats', 'Lead time=day'],
  answers: ['<check=answer>', 'the answer to a check, as its question names it; repeats', 'Running totals=yes'],
  scales: ['<product=number>', 'multiply the demand of a product, or of all, by this; repeats', 'all=1000'],
  rates: ['<currency=number>', "what one unit of a currency is worth in the review's; repeats", 'USD=0.92'],
} satisfies Partial<Record<keyof Options, string[]>>
type Name = keyof typeof FLAGS
const NAMES = Object.keys(FLAGS) as Name[]
const NUMBERS: Name[] = ['table', 'intervalLevel', 'minRemainingDays', 'lag', 'factors', 'scales', 'rates']
/** These answer for every file of a command. Sheets, columns and ranges describe the main file alone. */
const SHARED: Name[] = [
  'dateOrder',
  'decimal',
  'encoding',
  'minRemainingDays',
  'site',
  'quantityIn',
  'counts',
  'missing',
  'lag',
  'correctBias',
  'values',
  'factors',
  'timeUnits',
  'answers',
  'rates',
]

const FILE_HELP: Record<SourceKind | 'plan', string> = {
  forecast: 'a spreadsheet with the forecast',
  history: 'a spreadsheet of past demand',
  forecasts: "a spreadsheet of the planners' past forecasts",
  stock: 'a spreadsheet of lots on hand',
  orders: 'a spreadsheet of open orders, and of past ones to measure lateness by',
  items: 'a spreadsheet of lead times, costs and other settings',
  plan: 'a spreadsheet with an order plan',
}

function addFlags(command: Command, names: Name[], file?: string): Command {
  for (const name of names) {
    const [value, help, pair] = FLAGS[name] as string[]
    const option = new Option(`${flagOf(name, file)} ${value}`.trim(), help).hideHelp(file !== undefined)
    if (!command.options.some(({ long }) => long === option.long))
      command.addOption(pair ? option.argParser<string[]>(collect) : option)
  }
  return command
}

/** The flags that say how a spreadsheet is read. One that the command has already keeps its own meaning. */
export const addImportFlags = (command: Command): Command => addFlags(command, NAMES)

/** Adds `--stock FILE` and the like, the answers that they share, and each file's own: `--stock-sheet`, `--orders-role`. */
export function addFileFlags(command: Command, kinds: (SourceKind | 'plan')[]): Command {
  for (const kind of kinds) addFlags(command.option(`--${kind} <file>`, FILE_HELP[kind]), NAMES, kind)
  const example = `--${kinds[0]}-sheet NAME`
  return addFlags(command, SHARED).addHelpText(
    'after',
    `\nTo answer for one file alone, put its flag before any flag of "import", as in ${example}.`,
  )
}

function valueOf(name: Name, given: string | string[] | true, flag: string): unknown {
  if (given === true) return given
  const typed = (text: string): unknown => (NUMBERS.includes(name) && /^[\d.]+$/.test(text) ? Number(text) : text)
  if (Array.isArray(given)) {
    const pairs = given.map((pair) => {
      const at = pair.lastIndexOf('=')
      const [shape, , example] = FLAGS[name] as string[]
      if (at < 1)
        throw inputError(
          `${flag} ${pair}: write it as ${shape.slice(1, -1).toUpperCase()}, such as ${flag} "${example}".`,
        )
      return [pair.slice(0, at), typed(pair.slice(at + 1).trim())]
    })
    return Object.fromEntries(pairs)
  }
  if (!['start', 'from', 'to'].includes(name) || !/^\d{4}-\d\d$/.test(given)) return typed(given)
  return `${given}-${name === 'to' ? new Date(Date.UTC(Number(given.slice(0, 4)), Number(given.slice(5)), 0)).getUTCDate() : '01'}`
}

function optionsFrom(flags: object, names: Name[], file?: string): Options {
  const options: Record<string, unknown> = {}
  for (const name of names) {
    const flag = flagOf(name, file)
    const given = (flags as Record<string, string | string[] | undefined>)[new Option(flag).attributeName()]
    if (given !== undefined) options[name] = valueOf(name, given, flag)
  }
  const { value, problems } = check(importOptionsSchema, options)
  if (value) return value
  throw inputError(`${flagOf(problems[0].field, file)} ${problems[0].message}.`)
}

/** The answers for a command's main file. */
export const importOptionsFrom = (flags: object): Options => optionsFrom(flags, NAMES)

/** The answers for the file of `--stock` or the like: its own, over the shared ones. */
export function fileOptionsFrom(flags: object, kind: SourceKind | 'plan'): Options {
  return mergeAnswers(optionsFrom(flags, SHARED), optionsFrom(flags, NAMES, kind))
}

const OWN_FLAGS = new RegExp(
  `(?<=[ (])--(${NAMES.filter((name) => !SHARED.includes(name))
    .map((name) => flagOf(name).slice(2))
    .join('|')})(?![\\w-])`,
  'g',
)

/** Runs `read`, and has its messages name the flags of that file: `--stock-column` for `--column`. */
export async function withFlagsOf<Value>(kind: SourceKind | 'plan', read: () => Promise<Value>): Promise<Value> {
  const renamed = (text: string): string => text.replace(OWN_FLAGS, `--${kind}-$1`)
  const rename = (value: unknown, isMessage: boolean): void => {
    if (typeof value !== 'object' || !value) return
    for (const [key, each] of Object.entries(value)) {
      const message = isMessage || ['warnings', 'notes', 'problem', 'message'].includes(key)
      if (typeof each === 'string' && message) (value as Record<string, unknown>)[key] = renamed(each)
      else if (!['forecast', 'actuals', 'lots', 'made', 'scenario'].includes(key) || !Array.isArray(each))
        rename(each, message)
    }
  }
  try {
    const value = await read()
    rename(value, false)
    return value
  } catch (error) {
    if (error instanceof ProblemError) throw inputError(renamed(error.message))
    throw error
  }
}

/** The file that a command takes as its argument. Without `options`, the plain flags answer for it. */
export interface MainFile {
  kind: 'forecast' | 'history'
  path: string
  options?: ImportOptions
}

/** Reads the main file, if there is one, and those of `addFileFlags`, ready for `joinProducts`, or with its remembered answers for the scenario `into`. */
export async function readFileFlags(pool: Pool, flags: object, main?: MainFile, into?: Scenario): Promise<Sources> {
  const fileOf = (path: string, options: Options): SourceFiles[SourceKind] => ({
    source: fileAt(path),
    options,
  })
  let sources: Sources = main
    ? await readSources(pool, { [main.kind]: fileOf(main.path, main.options ?? importOptionsFrom(flags)) })
    : {}
  for (const kind of SOURCE_KINDS) {
    const path = (flags as Record<string, string | undefined>)[kind]
    if (path === undefined || kind === main?.kind) continue
    const files = {
      [kind]: fileOf(path, mergeAnswers(into ? rememberedFor(into, kind) : {}, fileOptionsFrom(flags, kind))),
    }
    sources = {
      ...sources,
      ...(await withFlagsOf(kind, () =>
        readSources(
          pool,
          files,
          (sources.forecast ?? sources.history)?.reading.series[0]?.period ?? into?.demand.period,
        ),
      )),
    }
  }
  return sources
}
