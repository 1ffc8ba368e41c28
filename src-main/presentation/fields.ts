import type { PolicySummary } from '../contract/comparison'
import type { PolicyLook } from '../contract/policy'
import type { Scenario } from '../contract/scenario'
import { capitalise, formatExact, formatNumber, formatShare, shorten } from '../domain/format'

export interface ScenarioField {
  path: string
  label: string
  /** How its values are typed and shown; a `share` is a fraction of 1, shown as a percentage. */
  kind: 'number' | 'whole' | 'share' | 'choice' | 'list'
  choices?: (string | boolean)[]
  /** What null means, where it is allowed. */
  none?: string
}

/** The scenario's settings in a planner's words. */
export const SCENARIO_FIELDS: ScenarioField[] = [
  { path: 'costs.lostSale', label: 'Lost-sale cost', kind: 'number' },
  { path: 'costs.holding', label: 'Holding cost', kind: 'number' },
  { path: 'costs.expiry', label: 'Expiry cost', kind: 'number' },
  { path: 'costs.unit', label: 'Unit cost', kind: 'number' },
  { path: 'costs.byBatches', label: 'Order cost by batches', kind: 'list' },
  { path: 'supply.leadTime', label: 'Lead time', kind: 'whole' },
  { path: 'supply.shelfLife', label: 'Shelf life', kind: 'whole', none: 'No expiry' },
  { path: 'supply.batchSize', label: 'Batch size', kind: 'number' },
  { path: 'supply.maxBatches', label: 'Most batches an order', kind: 'whole', none: 'No cap' },
  { path: 'supply.maxYieldLoss', label: 'Worst yield loss', kind: 'share' },
  { path: 'demand.error.value', label: 'Forecast error', kind: 'number' },
  {
    path: 'demand.error.kind',
    label: 'Kind of error',
    kind: 'choice',
    choices: ['relative', 'relativeToPeak', 'absolute'],
  },
  {
    path: 'demand.distribution',
    label: 'Demand distribution',
    kind: 'choice',
    choices: ['normal', 'gamma', 'poisson', 'negativeBinomial'],
  },
  { path: 'demand.autocorrelation', label: 'Persistence of error', kind: 'number' },
  { path: 'demand.wholeUnits', label: 'Whole units', kind: 'choice', choices: [true, false] },
  { path: 'warmup', label: 'Warm-up', kind: 'whole' },
  { path: 'minFillRate', label: 'Fill-rate floor', kind: 'share', none: 'No floor' },
]

/** "relativeToPeak" becomes "relative to peak". */
function inWords(name: string): string {
  return name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replaceAll('.', ' ')
    .toLowerCase()
}

/** The name of a scenario field, or of a policy's setting such as `out.safetyStock`. */
export function fieldLabel(path: string, policies: PolicyLook[] = []): string {
  const known = SCENARIO_FIELDS.find((field) => field.path === path)
  if (known) return known.label
  const [first, ...rest] = path.split('.')
  const owner = policies.find(({ policy }) => policy === first)
  return owner ? `${owner.label}: ${inWords(rest.join(' '))}` : capitalise(inWords(path))
}

export function valueLabel(path: string, value: unknown, locale: string): string {
  const known = SCENARIO_FIELDS.find((field) => field.path === path)
  if (value === null || value === undefined) return known?.none ?? 'None'
  if (typeof value === 'boolean') return value ? 'Yes' : 'No'
  if (typeof value === 'number') return (known?.kind === 'share' ? formatShare : formatExact)(value, locale)
  if (typeof value === 'string') return known ? capitalise(inWords(value)) : value
  const parts = Object.entries(value).slice(0, 20)
  return shorten(parts.map(([key, part]) => valueLabel(`${path}.${key}`, part, locale)).join('; '), 48)
}

/** "Safety stock 91": the tuned setting, or else those of an untrained policy. */
export function settingsText({ parameters, tuning, training }: PolicySummary, locale: string): string {
  if (tuning) return `${tuning.label} ${formatNumber(tuning.chosen, locale)}`
  if (training) return `${formatNumber(training.steps, locale)} training steps`
  // A symbol such as k1 says nothing to a reader.
  const named = Object.entries(parameters).filter(([key]) => !/\d/.test(key))
  const shown = named.map(([key, value]) => {
    return `${inWords(key)} ${typeof value === 'number' ? formatNumber(value, locale) : value}`
  })
  return capitalise(shown.join(', '))
}

export function valueAt(scenario: Scenario, path: string): unknown {
  return path
    .split('.')
    .reduce<unknown>((group, key) => (group as Record<string, unknown> | undefined)?.[key], scenario)
}
