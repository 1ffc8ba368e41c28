import type { Axis, PresetInfo } from '../../contract/experiments'
import { applyOverrides } from '../../domain/overrides'
import { runOptionsSchema } from '../../contract/policy'
import { inputError } from '../../contract/problem'
import type { RequestOf } from '../../contract/run'
import type { Pool } from '../jobs/pool'
import { example } from '../scenarios'
import { combinations } from './sweep'

interface Preset extends Omit<PresetInfo, 'cells'> {
  base: Parameters<typeof example>[0]
  policies: string[]
  vary: Record<string, Axis['values']>
  overrides?: Record<string, unknown>
  /** Whether `plan` is made once, from the base case, instead of in each cell. */
  fixPlan?: boolean
}

/** The studies of Stranieri, Kouki, van Jaarsveld and Stella (arXiv 2501.10895), on the synthetic forecasts. */
const PRESETS: Preset[] = [
  {
    id: 'five-year',
    label: 'Five-year study',
    description:
      "The paper's 2 × 24 experiments on a synthetic forecast: bounds, best safety stocks, and gaps to the exact optimum.",
    base: 'five-year',
    policies: ['out', 'pil', 'lookahead', 'ppo', 'optimal'],
    vary: {
      'demand.error.kind': ['relativeToPeak', 'relative'],
      'supply.shelfLife': [2, 3, 4],
      'costs.expiry': [2, 4],
      'costs.lostSale': [10, 50, 100, 1000],
    },
  },
  {
    id: 'twenty-year',
    label: 'Twenty-year cases',
    description:
      "The paper's nine cases of yield loss and lost-sale cost on a synthetic forecast, with the plan fixed once, from the base case.",
    base: 'twenty-year',
    policies: ['out', 'pil', 'bms', 'plan', 'lookahead', 'ppo'],
    vary: { 'supply.maxYieldLoss': [0, 0.05, 0.1], 'costs.lostSale': [100, 1000, 10_000] },
    fixPlan: true,
  },
  {
    id: 'twenty-year-grid',
    label: 'Twenty-year grid',
    description:
      "The paper's 120 experiments without yield loss on a synthetic forecast, as gaps against PPO, which trains for 300,000 steps in each.",
    base: 'twenty-year',
    policies: ['out', 'pil', 'ppo'],
    overrides: { 'supply.maxYieldLoss': 0, 'ppo.steps': 300_000 },
    vary: {
      'supply.leadTime': [3, 6, 12],
      'costs.expiry': [3, 6],
      'supply.shelfLife': [3, 6, 12, 24],
      'costs.lostSale': [10, 50, 100, 1000, 10_000],
    },
  },
]

function axesOf({ vary }: Preset): Axis[] {
  return Object.entries(vary).map(([path, values]) => ({ path, values }))
}

export function presets(): PresetInfo[] {
  return PRESETS.map((preset) => ({
    id: preset.id,
    label: preset.label,
    description: preset.description,
    cells: combinations(axesOf(preset)).length,
  }))
}

export async function presetRequest(pool: Pool, id: string): Promise<RequestOf<'sweep'>> {
  const preset = PRESETS.find((each) => each.id === id)
  if (!preset) throw inputError(`"${id}" is not a preset: use one of ${PRESETS.map((each) => each.id).join(', ')}.`)
  const setup = applyOverrides(
    example(preset.base),
    runOptionsSchema.parse({ policies: preset.policies }),
    preset.overrides ?? {},
  )
  if (preset.fixPlan) setup.scenario.plan = await pool.run('fixedPlan', setup)
  return { kind: 'sweep', preset: id, axes: axesOf(preset), ...setup }
}
