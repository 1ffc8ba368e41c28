import { z } from 'zod'
import { LIMITS } from './limits'

export const SCENARIO_FORMAT = 1

const amount = z.number().min(0).max(LIMITS.magnitude)
const series = z.array(amount).max(LIMITS.horizon)
const label = z.string().max(500)

export const periodSchema = z.enum(['day', 'week', 'month', 'quarter'])
export type Period = z.infer<typeof periodSchema>

const demandSchema = z.strictObject({
  forecast: series.min(1),
  period: periodSchema.default('month'),
  start: z.iso.date('must be a date written as 2027-01-31').nullish(),
  distribution: z.enum(['normal', 'gamma', 'poisson', 'negativeBinomial']).default('normal'),
  error: z
    .strictObject({
      kind: z.enum(['relative', 'relativeToPeak', 'absolute']).default('relative'),
      value: z.union([amount, series]),
    })
    .default({ kind: 'relative', value: 0.15 }),
  wholeUnits: z.boolean().default(false),
  autocorrelation: z.number().gt(-1).lt(1).default(0),
})

const supplySchema = z.strictObject({
  leadTime: z.number().int().min(0).max(LIMITS.leadTime),
  shelfLife: z.number().int().min(1).max(LIMITS.shelfLife).nullable(),
  batchSize: amount.positive().default(1),
  maxBatches: amount.int().nullable().default(null),
  maxYieldLoss: z.number().min(0).max(1).default(0),
})

const costsSchema = z.strictObject({
  holding: amount,
  lostSale: amount,
  expiry: amount,
  unit: amount.default(0),
  byBatches: z.array(amount).min(1).max(1000).default([0]),
})

const openingSchema = z.strictObject({
  /** `periodsLeft` 1 expires at the end of the first period; null has no date of its own. */
  stock: z
    .array(
      z.strictObject({
        quantity: amount,
        periodsLeft: z.number().int().min(1).nullable().default(null),
        lot: label.optional(),
      }),
    )
    .default([]),
  orders: z.array(z.strictObject({ quantity: amount, arrivesIn: z.number().int().min(0) })).default([]),
})

const fields = z.strictObject({
  formatVersion: z.literal(SCENARIO_FORMAT).default(SCENARIO_FORMAT),
  name: label.default('Scenario'),
  /** The forecast is made up; every screen and report then says so. */
  synthetic: z.boolean().optional(),
  /** Words for display only. */
  currency: label.optional(),
  unitName: label.optional(),
  /** Where the forecast came from. `mapping` is the importer's record of how the file was read. */
  source: z.strictObject({ file: z.string(), series: z.string().optional(), mapping: z.json().optional() }).optional(),
  demand: demandSchema,
  supply: supplySchema,
  costs: costsSchema,
  opening: openingSchema.default({ stock: [], orders: [] }),
  warmup: z.number().int().min(0).default(0),
  plan: series.nullish(),
  minFillRate: z.number().min(0).max(1).nullish(),
})

export type Scenario = z.infer<typeof fields>
export type Demand = Scenario['demand']

/** σ of each period's demand, in units. */
export function demandSd({ forecast, error, distribution }: Demand): number[] {
  if (distribution === 'poisson') return forecast.map(Math.sqrt)
  const peak = Math.max(...forecast)
  return forecast.map((mean, t) => {
    const value = typeof error.value === 'number' ? error.value : error.value[t]
    return value * { relative: mean, relativeToPeak: peak, absolute: 1 }[error.kind]
  })
}

export const scenarioSchema = fields.superRefine(({ demand, warmup, plan }, context) => {
  const fault = (field: string, message: string): void =>
    context.addIssue({ code: 'custom', path: field.split('.'), message })
  const horizon = demand.forecast.length
  if (horizon === 0 || horizon > LIMITS.horizon) return
  if (warmup >= horizon) fault('warmup', `must be shorter than the forecast's ${horizon} periods`)
  if (plan && plan.length > horizon)
    fault('plan', `has ${plan.length} periods, but the forecast has ${horizon}: shorten it`)
  const { value } = demand.error
  if (Array.isArray(value) && value.length !== horizon) {
    fault(
      'demand.error.value',
      `has ${value.length} entries: give one number, or one for each of the ${horizon} periods`,
    )
  } else if (demand.distribution === 'negativeBinomial') {
    const t = demandSd(demand).findIndex((sd, i) => demand.forecast[i] > 0 && sd * sd <= demand.forecast[i])
    if (t >= 0) {
      const remedy = 'raise the error, or choose poisson'
      fault(
        'demand.error.value',
        `is too small in period ${t + 1}: negativeBinomial needs a variance above the mean; ${remedy}`,
      )
    }
  }
})

export const SCENARIO_KEYS = Object.keys(fields.shape)
