import { runOptionsSchema, type RunOptions } from '../contract/policy'
import { inputError } from '../contract/problem'
import { SCENARIO_KEYS, type Scenario } from '../contract/scenario'
import { EXACT_TIMES, withDatesInStep } from './exact-dates'
import { parseScenario } from './formats'
import { parseOrRefuse } from './validation'

type Tree = Record<string, unknown>

function assign(root: object, path: string, value: unknown): void {
  const keys = path.replace(/\[(\d+)]/g, '.$1').split('.')
  let group = root as Tree
  keys.forEach((key, depth) => {
    const isList = Array.isArray(group)
    const fits = isList
      ? /^\d+$/.test(key) && Number(key) <= Number(group.length)
      : key !== '' && !(key in Object.prototype)
    if (typeof group !== 'object' || !fits)
      throw inputError(`${path} is not a field. Write a path such as costs.lostSale.`, path)
    if (depth === keys.length - 1) group[key] = structuredClone(value)
    else group = (group[key] ??= {}) as Tree
  })
}

export const setsUncertainty = (path: string): boolean =>
  /^demand\.(error|distribution|tails|lasting|autocorrelation)\b/.test(path)

/** A checked copy with scenario fields (`costs.lostSale`) and policy settings (`out.safetyStock`) replaced. */
export function applyOverrides(
  scenario: Scenario,
  options: RunOptions,
  overrides: Record<string, unknown>,
  place: string = scenario.name,
): { scenario: Scenario; options: RunOptions } {
  const changed = structuredClone({ scenario: withDatesInStep(scenario), options })
  for (const [path, value] of Object.entries(overrides)) {
    const root = path.split(/[.[]/)[0]
    // A lone word cannot be a policy's setting, so the scenario's check gets to name it.
    assign(SCENARIO_KEYS.includes(root) || root === path ? changed.scenario : changed.options.settings, path, value)
  }
  // A time that is set in periods replaces the exact one, and the other way round.
  for (const name of EXACT_TIMES) if (`supply.${name}` in overrides) delete changed.scenario.days?.[name]
  if (Object.keys(overrides).some((path) => /^days\b|\.(sellBy|due)$/.test(path))) delete changed.scenario.datedFrom
  // An uncertainty that is set by hand is no longer the learned one.
  if (Object.keys(overrides).some(setsUncertainty)) delete changed.scenario.demand?.basis
  return {
    scenario: parseScenario(changed.scenario, place),
    options: parseOrRefuse(runOptionsSchema, changed.options, place),
  }
}
