import type { Axis } from '../../src-main/contract/experiments'
import type { PolicyInfo } from '../../src-main/contract/policy'
import { SCENARIO_FIELDS, type ScenarioField } from '../../src-main/presentation/fields'
import { scaled, type NumberWriting } from '../controls/locale-number'

/** A setting to vary, as the user left it: ticked choices, or typed values. */
export interface AxisDraft {
  path: string
  text: string
  ticked: (string | boolean)[]
}

/** The scenario's fields, then every policy's settings. */
export function variableFields(policies: PolicyInfo[]): ScenarioField[] {
  const settings = policies.flatMap(({ policy, label, settings }) =>
    settings.map(({ key, choices, whole, ...setting }): ScenarioField => ({
      path: `${policy}.${key}`,
      label: `${label}: ${setting.label.toLowerCase()}`,
      kind: choices ? 'choice' : whole ? 'whole' : 'number',
      choices,
    })),
  )
  return [...SCENARIO_FIELDS, ...settings]
}

/**
 * The values of a draft, each once, or what is wrong with them. Semicolons part them; so does a comma before a space,
 * which no locale writes inside a number.
 */
export function readValues(
  field: ScenarioField,
  { text, ticked }: AxisDraft,
  numbers: NumberWriting,
): { values: Axis['values']; fault?: string } {
  if (field.kind === 'choice') return { values: [...ticked], fault: ticked.length ? undefined : 'Tick at least one.' }
  const values = new Map<string, Axis['values'][number]>()
  const pieces = text
    .split(/;|,\s+/)
    .map((piece) => piece.trim())
    .filter(Boolean)
  for (const piece of pieces) {
    const parts = field.kind === 'list' ? piece.split('/') : [field.kind === 'share' ? piece.replace('%', '') : piece]
    const read = parts.map(numbers.parse)
    const none = field.none && ['none', field.none.toLowerCase()].includes(piece.toLowerCase())
    if (!none && !read.every((number) => number !== null && (field.kind !== 'whole' || Number.isInteger(number)))) {
      const wanted = field.kind === 'whole' ? 'a whole number' : 'a number'
      return { values: [], fault: `“${piece}” is not ${wanted}. Put a semicolon between values.` }
    }
    const value = none ? null : field.kind === 'list' ? read : field.kind === 'share' ? scaled(read[0]!, 0.01) : read[0]
    values.set(JSON.stringify(value), value)
  }
  return { values: [...values.values()], fault: values.size ? undefined : 'Give the values to try.' }
}

/** Values to start from: the present one, with half and twice as much. */
export function suggestDraft(field: ScenarioField, present: unknown, numbers: NumberWriting): AxisDraft {
  const draft = { path: field.path, text: '', ticked: [...(field.choices ?? [])] }
  if (field.kind === 'list' && Array.isArray(present)) return { ...draft, text: present.map(numbers.format).join('/') }
  if (typeof present !== 'number') return draft
  const fraction = field.kind === 'share' || field.path === 'demand.autocorrelation'
  const around = [present / 2, present, present * 2]
    .filter((value) => !fraction || value === present || Math.abs(value) < 1)
    .map((value) => (field.kind === 'whole' ? Math.ceil(value) : field.kind === 'share' ? scaled(value, 100) : value))
  return { ...draft, text: [...new Set(around)].map(numbers.format).join('; ') }
}
