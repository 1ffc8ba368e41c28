import { computed, type ComputedRef } from 'vue'
import type { Period, Scenario } from '../../src-main/contract/scenario'
import { capitalise, unitsOf } from '../../src-main/domain/format'
import { exactTimesReplaced } from '../../src-main/presentation/scenario/exact-facts'
import { fieldLabel, knownField } from '../../src-main/presentation/scenario/fields'
import { showOffer } from '../frame/notices'
import { locale } from '../locale'
import { useEditor } from '../stores/editor'
import { forgetStaleBasis } from './changes'

interface Binding<Value> {
  modelValue: Value
  'onUpdate:modelValue'(value: unknown): void
  error: string | undefined
}

export interface ScenarioForm {
  scenario: ComputedRef<Scenario>
  /** Words for units of measure. */
  words: ComputedRef<{ period: string; periods: string; units: string; money: string }>
  edit(change: (scenario: Scenario) => unknown): void
  errorAt(path: string): string | undefined
  /** The props that tie a NumberField to a path such as `opening.stock[0].quantity`. An optional field is left out at its usual value. */
  number(path: string): Binding<number | null>
  /** The same for a DurationField. */
  duration(path: string): Binding<number | null> & { period: Period; round: 'up' | 'down' }
  /** Likewise for a TextField; emptying it removes the field. */
  text(path: string): Binding<string>
}

type Tree = Record<string, unknown>

function locate(scenario: Scenario, path: string): [parent: Tree, key: string] {
  const keys = path.split(/[.[\]]+/).filter(Boolean)
  return [keys.slice(0, -1).reduce((tree, key) => tree[key] as Tree, scenario as Tree), keys.at(-1)!]
}

/** For the components of the editor, which exist only while there is a scenario. */
export function useScenarioForm(): ScenarioForm {
  const editor = useEditor()
  const scenario = computed<Scenario>((last) => editor.scenario ?? last!)

  function errorAt(path: string): string | undefined {
    const problem = editor.problems.find(({ field }) => field === path)
    const message = problem?.message
      .replace(/\b(demand|supply|costs)\.\w+/g, (named) => `“${fieldLabel(named)}”`)
      .replace('negativeBinomial', 'the negative binomial')
    return message && `${capitalise(message)}.`
  }

  function edit(change: (scenario: Scenario) => unknown): void {
    const before = scenario.value
    editor.edit((next) => {
      change(next)
      forgetStaleBasis(before.demand, next.demand)
    })
    for (const text of exactTimesReplaced(before, scenario.value, locale)) showOffer(text, 'Undo', editor.undo)
  }

  function number(path: string): Binding<number | null> {
    const usual = knownField(path)?.absent as number | undefined
    return bind(path, usual ?? null, (value) => (value === usual ? undefined : value))
  }

  function bind<Value>(path: string, absent: Value, stored: (value: unknown) => unknown): Binding<Value> {
    const [parent, key] = locate(scenario.value, path)
    return {
      modelValue: (parent[key] as Value) ?? absent,
      'onUpdate:modelValue': (value) => edit((next) => (locate(next, path)[0][key] = stored(value))),
      error: errorAt(path),
    }
  }

  return {
    scenario,
    errorAt,
    edit,
    number,
    duration: (path) => ({
      ...number(path),
      period: scenario.value.demand.period,
      round: knownField(path)?.round ?? 'up',
    }),
    text: (path) => bind(path, '', (value) => value || undefined),
    words: computed(() => {
      const { demand, currency } = scenario.value
      return {
        period: demand.period,
        periods: `${demand.period}s`,
        units: unitsOf(scenario.value),
        money: currency ?? '',
      }
    }),
  }
}
