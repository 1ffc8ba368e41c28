import type { PolicySummary } from '../../contract/comparison'
import type { PolicyLook } from '../../contract/policy'
import type { Scenario } from '../../contract/scenario'
import { capitalise, formatExact, formatNumber, formatShare, shorten } from '../../domain/format'
import { latenessText } from './lateness'

export interface ScenarioField {
  path: string
  label: string
  /** How its values are typed and shown; a `share` is a fraction of 1, shown as a percentage. */
  kind: 'number' | 'whole' | 'share' | 'choice' | 'list' | 'lateness'
  choices?: (string | boolean)[]
  /** What null means, where it is allowed. */
  none?: string
  /** What it means when a scenario leaves it out. */
  absent?: unknown
  /** For a time: the safe side, to which days or weeks are rounded. */
  round?: 'up' | 'down'
}

/** The scenario's settings in a planner's words. */
export const SCENARIO_FIELDS: ScenarioField[] = [
  { path: 'costs.lostSale', label: 'Lost-sale cost', kind: 'number' },
  { path: 'costs.holding', label: 'Holding cost', kind: 'number' },
  { path: 'costs.expiry', label: 'Expiry cost', kind: 'number' },
  { path: 'costs.unit', label: 'Unit cost', kind: 'number' },
  { path: 'costs.byBatches', label: 'Order cost by batches', kind: 'list' },
  { path: 'supply.leadTime', label: 'Lead time', kind: 'whole', round: 'up' },
  { path: 'supply.shelfLife', label: 'Shelf life', kind: 'whole', none: 'No expiry', round: 'down' },
  { path: 'supply.minRemainingLife', label: 'Life needed at sale', kind: 'whole', absent: 0, round: 'up' },
  { path: 'supply.batchSize', label: 'Batch size', kind: 'number' },
  { path: 'supply.minBatches', label: 'Minimum order in batches', kind: 'whole', absent: 1 },
  { path: 'supply.maxBatches', label: 'Largest order in batches', kind: 'whole', none: 'No limit' },
  { path: 'supply.orderEvery', label: 'Order interval', kind: 'whole', absent: 1, round: 'up' },
  { path: 'supply.nextOrderIn', label: 'Next order in', kind: 'whole', absent: 0, round: 'up' },
  { path: 'supply.lateBy', label: 'Late deliveries', kind: 'lateness', absent: [1] },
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
    choices: ['normal', 'gamma', 'poisson', 'negativeBinomial', 'student'],
  },
  { path: 'demand.tails', label: 'Degrees of freedom', kind: 'number', absent: 5 },
  { path: 'demand.lasting.share', label: 'Share of a miss that lasts', kind: 'share', absent: 0 },
  { path: 'demand.lasting.decay', label: 'Share of that kept each period', kind: 'share', absent: 1 },
  {
    path: 'demand.afterwards',
    label: 'After the forecast',
    kind: 'choice',
    choices: ['continues', 'ends'],
    absent: 'ends',
  },
  { path: 'demand.autocorrelation', label: 'Persistence of error', kind: 'number' },
  { path: 'demand.wholeUnits', label: 'Whole units', kind: 'choice', choices: [true, false] },
  { path: 'warmup', label: 'Warm-up', kind: 'whole' },
  { path: 'minFillRate', label: 'Fill-rate target', kind: 'share', none: 'No target' },
]

const CHOICE_LABELS: Record<string, string> = {
  student: 'Heavy tails',
  continues: 'Demand goes on',
  ends: 'The product ends',
}

const OWN_LIFE = /^opening\.(stock|orders)\[(\d+)]\.periodsLeft$/

/** One of `SCENARIO_FIELDS`, or the own life of a lot or an open order. */
export function knownField(path: string): ScenarioField | undefined {
  const [, list, index] = OWN_LIFE.exec(path) ?? []
  if (!list) return SCENARIO_FIELDS.find((field) => field.path === path)
  const label = `Life of ${list === 'stock' ? 'lot' : 'open order'} ${Number(index) + 1}`
  return { path, label, kind: 'whole', none: 'The shelf life', round: 'down' }
}

/** "relativeToPeak" becomes "relative to peak". */
function inWords(name: string): string {
  return name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replaceAll('.', ' ')
    .toLowerCase()
}

/** The name of a scenario field, or of a policy's setting such as `out.safetyStock`. */
export function fieldLabel(path: string, policies: PolicyLook[] = []): string {
  const known = knownField(path)
  if (known) return known.label
  const [first, ...rest] = path.split('.')
  const owner = policies.find(({ policy }) => policy === first)
  return owner ? `${owner.label}: ${inWords(rest.join(' '))}` : capitalise(inWords(path))
}

export function valueLabel(path: string, value: unknown, locale: string): string {
  const known = knownField(path)
  if (value === null || value === undefined) return known?.none ?? 'None'
  if (typeof value === 'boolean') return value ? 'Yes' : 'No'
  if (typeof value === 'number') return (known?.kind === 'share' ? formatShare : formatExact)(value, locale)
  if (typeof value === 'string') return known ? (CHOICE_LABELS[value] ?? capitalise(inWords(value))) : value
  if (known?.kind === 'lateness' && Array.isArray(value)) return shorten(latenessText(value, locale), 48)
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

/** The value in force, also where the scenario leaves the field out. */
export function valueAt(scenario: Scenario, path: string): unknown {
  const keys = path.split(/[.[\]]+/)
  const value = keys.reduce<unknown>((group, key) => (group as Record<string, unknown> | undefined)?.[key], scenario)
  return value === undefined ? knownField(path)?.absent : value
}
