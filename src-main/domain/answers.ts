import { importOptionsSchema, type ImportKind, type ImportOptions, type Question } from '../contract/import'
import type { Scenario } from '../contract/scenario'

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
  const both = (['roles', 'values', 'factors', 'timeUnits'] as const).flatMap((name) =>
    under[name] && over[name] ? [[name, { ...under[name], ...over[name] }]] : [],
  )
  return { ...under, ...over, ...Object.fromEntries(both) }
}

/** Keeps what the columns and values of a system mean. Sheets, ranges and locales belong to one file, and are not kept. */
export function remembering(
  scenario: Scenario,
  kind: ImportKind,
  { column, roles, values, factors, quantityIn, counts, missing, timeUnits }: ImportOptions,
): Scenario {
  const answers = JSON.parse(JSON.stringify({ column, roles, values, factors, quantityIn, counts, missing, timeUnits }))
  const mapping = mappingOf(scenario)
  if (!Object.keys(answers).length && !mapping.others?.[kind]) return scenario
  const others = { ...mapping.others, [kind]: answers }
  return {
    ...scenario,
    source: { file: '', ...scenario.source, mapping: JSON.parse(JSON.stringify({ ...mapping, others })) },
  }
}
