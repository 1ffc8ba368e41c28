import type { Axis } from '../../src-main/contract/experiments'
import { LIMITS } from '../../src-main/contract/limits'
import type { PolicyInfo } from '../../src-main/contract/policy'
import type { Period, Scenario } from '../../src-main/contract/scenario'
import { knownField, SCENARIO_FIELDS, type ScenarioField } from '../../src-main/presentation/scenario/fields'
import { delaysOf, lateByOf } from '../../src-main/presentation/scenario/lateness'
import { readPeriods } from '../controls/durations'
import { scaled, type NumberWriting } from '../controls/locale-number'

/** A setting to vary, as the user left it: ticked choices, or typed values. */
export interface AxisDraft {
  path: string
  text: string
  ticked: (string | boolean)[]
}

/** More would bury the policies' settings in the list. The command line varies any. */
const LOTS_OFFERED = 20

/** The scenario's fields, the lives of its lots and open orders, and then every policy's settings. */
export function variableFields(policies: PolicyInfo[], opening?: Scenario['opening']): ScenarioField[] {
  const lives = Object.entries(opening ?? {}).flatMap(([list, entries]) =>
    entries.slice(0, LOTS_OFFERED).map((_, at) => knownField(`opening.${list}[${at}].periodsLeft`)!),
  )
  const settings = policies.flatMap(({ policy, label, settings }) =>
    settings.map(({ key, choices, whole, ...setting }): ScenarioField => ({
      path: `${policy}.${key}`,
      label: `${label}: ${setting.label.toLowerCase()}`,
      kind: choices ? 'choice' : whole ? 'whole' : 'number',
      choices,
    })),
  )
  return [...SCENARIO_FIELDS, ...lives, ...settings]
}

const DELAY = /^(?:(?:1|one) in (?<count>.+?)|(?<percent>.+?)\s*%)(?: by (?<time>.+))?$/i

/** "none", "1 in 5", "20% by 2" or "1 in 5 by 1 + 1 in 20 by 6 weeks". Without "by", it is one period late. */
function readLateness(text: string, period: Period, numbers: NumberWriting): number[] | undefined {
  if (/^(none|never( late)?)$/i.test(text)) return [1]
  const delays = text.split('+').map((part) => {
    const { count, percent = '', time = '1' } = DELAY.exec(part.trim())?.groups ?? {}
    const chance = count ? 1 / (numbers.parse(count) ?? NaN) : (numbers.parse(percent) ?? NaN) / 100
    return { chance, periods: readPeriods(time, period, 'up', numbers) ?? NaN }
  })
  const sound = delays.every(
    ({ chance, periods }) => chance >= 0 && Number.isInteger(periods) && periods >= 1 && periods <= LIMITS.lateness,
  )
  return sound && lateByOf(delays)[0] >= 0 ? lateByOf(delays) : undefined
}

/** Undefined where the text is not a value of this field. */
function readValue(
  field: ScenarioField,
  text: string,
  period: Period,
  numbers: NumberWriting,
): Axis['values'][number] | undefined {
  const { kind, none, round } = field
  if (none && ['none', none.toLowerCase()].includes(text.toLowerCase())) return null
  if (kind === 'lateness') return readLateness(text, period, numbers)
  if (kind === 'list') {
    const costs = text.split('/').map(numbers.parse)
    return costs.includes(null) ? undefined : costs
  }
  const number = round
    ? readPeriods(text, period, round, numbers)
    : numbers.parse(kind === 'share' ? text.replace('%', '') : text)
  if (number === null || (kind === 'whole' && !Number.isInteger(number))) return undefined
  return kind === 'share' ? scaled(number, 0.01) : number
}

/**
 * The values of a draft, each once, or what is wrong with them. Semicolons part them; so does a comma before a space,
 * which no locale writes inside a number.
 */
export function readValues(
  field: ScenarioField,
  { text, ticked }: AxisDraft,
  numbers: NumberWriting,
  period: Period = 'month',
): { values: Axis['values']; fault?: string } {
  if (field.kind === 'choice') return { values: [...ticked], fault: ticked.length ? undefined : 'Tick at least one.' }
  const values = new Map<string, Axis['values'][number]>()
  const pieces = text
    .split(/;|,\s+/)
    .map((piece) => piece.trim())
    .filter(Boolean)
  for (const piece of pieces) {
    const value = readValue(field, piece, period, numbers)
    if (value === undefined) {
      const wanted =
        field.kind === 'lateness' ? 'a share of deliveries' : field.kind === 'whole' ? 'a whole number' : 'a number'
      return { values: [], fault: `“${piece}” is not ${wanted}. Put a semicolon between values.` }
    }
    values.set(JSON.stringify(value), value)
  }
  return { values: [...values.values()], fault: values.size ? undefined : 'Give the values to try.' }
}

/** Values to start from: the present one, with half and twice as much. */
export function suggestDraft(field: ScenarioField, present: unknown, numbers: NumberWriting): AxisDraft {
  const draft = { path: field.path, text: '', ticked: [...(field.choices ?? [])] }
  if (field.kind === 'list' && Array.isArray(present)) return { ...draft, text: present.map(numbers.format).join('/') }
  if (field.kind === 'lateness') {
    const own = delaysOf(present as number[]).map(
      ({ chance, periods }) => `${numbers.format(scaled(chance, 100))}% by ${periods}`,
    )
    return { ...draft, text: `None; ${own.join(' + ') || '1 in 5 by 1; 1 in 5 by 2'}` }
  }
  if (typeof present !== 'number') return draft
  if (present === field.absent && field.kind === 'share')
    return { ...draft, text: present ? '80; 90; 100' : '0; 15; 30' }
  if (present === field.absent && field.kind === 'whole')
    return { ...draft, text: [0, 1, 2].map((step) => present + step).join('; ') }
  const fraction = field.kind === 'share' || field.path === 'demand.autocorrelation'
  const around = [present / 2, present, present * 2]
    .filter((value) => !fraction || value === present || Math.abs(value) < 1)
    .map((value) => (field.kind === 'whole' ? Math.ceil(value) : field.kind === 'share' ? scaled(value, 100) : value))
  return { ...draft, text: [...new Set(around)].map(numbers.format).join('; ') }
}
