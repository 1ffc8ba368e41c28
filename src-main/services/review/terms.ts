import type { RunOptions } from '../../contract/policy'
import { inputError } from '../../contract/problem'
import type { Terms } from '../../contract/review'
import type { Scenario } from '../../contract/scenario'
import { applyOverrides } from '../../domain/overrides'
import { likeOf } from '../../domain/settings'
import { checkSettings } from '../../engine/policies/registry'
import { example } from '../scenarios'

/** These are each product's own, or have no meaning in a review. */
const NOT_SHARED = /^(name|opening|plan|warmup|source|demand$|demand\.(forecast|start|period|history|afterwards))/

/** What `--like` and `--set` come to. Without a scenario, only the fields that are set replace the stated defaults. */
export function givenTerms(
  scenario: Scenario | undefined,
  set: Record<string, unknown>,
  runOptions: RunOptions,
): { terms: Pick<Terms, 'like' | 'overrides' | 'options'>; currency?: string } {
  const paths = Object.keys(set)
  const misplaced = paths.find((path) => NOT_SHARED.test(path))
  if (misplaced) throw inputError(`--set ${misplaced}: in a review, each product takes this from the files.`, misplaced)
  const sample = example('five-year')
  const blank = { ...sample, currency: undefined, supply: { ...sample.supply, shelfLife: null, maxBatches: null } }
  const changed = applyOverrides(scenario ?? blank, runOptions, set, '--set')
  checkSettings(changed.options.settings)
  const whole = likeOf(changed.scenario)
  const isSet = (path: string): boolean =>
    paths.some((each) => `${each}.`.startsWith(`${path}.`) || path.startsWith(`${each}.`))
  const only = <Group extends object>(name: string, group?: Group): Partial<Group> =>
    Object.fromEntries(Object.entries(group ?? {}).filter(([key]) => isSet(`${name}.${key}`))) as Partial<Group>
  const some = {
    supply: only('supply', whole.supply),
    costs: only('costs', whole.costs),
    minFillRate: isSet('minFillRate') ? whole.minFillRate : undefined,
  }
  const overrides = Object.fromEntries(
    Object.entries(set).filter(([path]) => path.startsWith('demand.')),
  ) as Terms['overrides']
  return {
    terms: { like: scenario ? whole : paths.length ? some : undefined, overrides, options: changed.options },
    currency: changed.scenario.currency,
  }
}
