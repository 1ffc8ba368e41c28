import type { Alert } from '../contract/alerts/index'
import {
  importOptionsSchema,
  type ImportKind,
  type ImportOptions,
  type ImportPreview,
  type OpenDoubt,
  type ProductDoubt,
  type Question,
  type Role,
} from '../contract/import'
import type { Scenario } from '../contract/scenario'
import { isSetting, SETTINGS } from '../contract/settings'
import { groupBy } from './group-by'
import { listed, quoted } from './quoting'

/** The options that hold several answers, each under its own key. */
const KEYED_OPTIONS = ['roles', 'values', 'factors', 'timeUnits', 'answers', 'scales', 'rates'] as const

/** The options with a question answered; with no value, the answer is taken back. */
export function withAnswer(
  options: ImportOptions,
  { option, key }: Pick<Question, 'option' | 'key'>,
  value?: string | number,
): ImportOptions {
  if (key === undefined) return { ...options, [option]: value }
  const others = Object.entries(options[option] ?? {}).filter(([name]) => name !== key)
  return { ...options, [option]: Object.fromEntries(value === undefined ? others : [...others, [key, value]]) }
}

/** How the scenario's forecast was read. */
export const mappingOf = ({ source }: Scenario): ImportOptions =>
  importOptionsSchema.safeParse(source?.mapping).data ?? {}

/** What was answered about the scenario's last file of this kind. */
export const rememberedFor = (scenario: Scenario, kind: ImportKind): ImportOptions =>
  importOptionsSchema.safeParse(mappingOf(scenario).others?.[kind]).data ?? {}

/** `over`, with the answers of `under` that it does not give itself. */
export function mergeAnswers(under: ImportOptions, over: ImportOptions): ImportOptions {
  const both = KEYED_OPTIONS.flatMap((name) =>
    under[name] && over[name] ? [[name, { ...under[name], ...over[name] }]] : [],
  )
  return { ...under, ...over, ...Object.fromEntries(both) }
}

/** What the columns and values of a system mean. Sheets, ranges and locales belong to one file, and are not among these. */
const LASTING_OPTIONS = ['column', 'quantityIn', 'counts', 'missing', ...KEYED_OPTIONS] as const

/** The scenario, keeping the answers that will hold for its next file of this kind. */
export function remembering(scenario: Scenario, kind: ImportKind, options: ImportOptions): Scenario {
  const answers = Object.fromEntries(
    LASTING_OPTIONS.flatMap((name) => (options[name] === undefined ? [] : [[name, options[name]]])),
  )
  const mapping = mappingOf(scenario)
  if (!Object.keys(answers).length && !mapping.others?.[kind]) return scenario
  const others = { ...mapping.others, [kind]: answers }
  return {
    ...scenario,
    source: { file: '', ...scenario.source, mapping: JSON.parse(JSON.stringify({ ...mapping, others })) },
  }
}

/** An option that holds several answers has a flag in the singular, which repeats. With `kind`, the flag is that file's own. */
export function flagOf(option: string, kind?: string): string {
  const name = option.replace(/^(role|value|factor|timeUnit|answer|scale|rate)s\b.*/s, '$1')
  return `--${kind ? `${kind}-` : ''}${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`
}

/** How a question is answered on the command line, as a sentence. */
export function howToAnswer({ option, key, choices }: Question, kind?: string): string {
  const flag = flagOf(option, kind)
  const pair = (value: string | number): string => `${flag} ${JSON.stringify(`${key}=${value}`)}`
  if (!choices) return `Answer with ${key === undefined ? `${flag} YYYY-MM-DD` : pair('NUMBER')}.`
  if (key !== undefined && choices.length <= 3)
    return `Answer with ${choices.map(({ value, label }) => `${pair(value)} (${label})`).join(' or ')}.`
  const answers = choices.map(({ value, label }) => (String(value) === label ? quoted(label) : `${value} (${label})`))
  return `Answer with ${key === undefined ? flag : pair('ANSWER')} and one of: ${listed(answers)}.`
}

/** A question of one of the checks, whose answer is kept under `key`. */
export function yesOrNoQuestion(text: string, key: string, yes: string, no?: string): Question {
  const choices = [{ value: 'yes', label: yes }, ...(no ? [{ value: 'no', label: no }] : [])]
  return { text, option: 'answers', key: key.slice(0, 500), choices }
}

/** The key of the item list's answer that chooses among a product's suppliers. */
export const supplierKey = (item: string): string => `Supplier of ${item}`.slice(0, 500)

/** The options with a column's role set. A measure has one column, so the one that had the role gives it up. */
export function withRole(
  options: ImportOptions,
  fields: ImportPreview['fields'],
  label: string,
  role: Role,
): ImportOptions {
  const isShared =
    ['product', 'period', 'ignore', 'status', 'leaveOut', 'keep', 'removal', 'unitOfSetting'].includes(role) ||
    (isSetting(role) && SETTINGS[role].several)
  const displaced = fields.filter((field) => field.role === role && !isShared).map((field) => [field.label, 'ignore'])
  const { column, roles } = options
  return {
    ...options,
    column: role === 'forecast' || role === 'quantity' || role === 'actual' || label === column ? undefined : column,
    roles: { ...roles, ...Object.fromEntries(displaced), [label]: role },
  }
}

/** Each question once, those that touch most products first. */
export function openDoubts(products: { name: string; doubts?: ProductDoubt[] }[]): OpenDoubt[] {
  const all = products.flatMap(({ name, doubts = [] }) => doubts.map((doubt) => ({ name, doubt })))
  return [...groupBy(all, ({ doubt }) => `${doubt.kind} ${doubt.text}`).values()]
    .map((same) => ({ ...same[0].doubt, products: same.length, example: same[0].name }))
    .sort((a, b) => b.products - a.products)
}

/** The doubts behind a product's alerts. */
export const doubtsIn = (alerts: Alert[]): ProductDoubt[] =>
  alerts.flatMap(({ cause }) => (cause?.kind === 'doubt' ? [cause.values] : []))
