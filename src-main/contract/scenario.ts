import { z } from 'zod'
import { LIMITS } from './limits'
import { durationSchema } from './settings'

export const SCENARIO_FORMAT = 1

const amount = z.number().min(0).max(LIMITS.magnitude)
const series = z.array(amount).max(LIMITS.horizon)
const label = z.string().max(500)

export const periodSchema = z.enum(['day', 'week', 'month', 'quarter'])
export type Period = z.infer<typeof periodSchema>

const date = z.iso.date('must be a date written as 2027-01-31')
const record = z.array(amount.nullable()).max(LIMITS.horizon)

const places = z.array(z.number().int().min(0)).max(LIMITS.horizon)

/** Past demand, in the forecast's periods. Null is unknown, as in a period out of stock. */
export const historySchema = z.strictObject({
  /** Of the first actual. Without dates, the last actual is the period before the forecast's first. */
  start: date.nullish(),
  actuals: record,
  /** The planners' past forecasts. Each was made knowing the actuals before period `madeIn`, and starts there. */
  forecasts: z
    .array(z.strictObject({ madeIn: z.number().int(), values: record }))
    .max(LIMITS.horizon)
    .optional(),
  /** Places in `actuals`: those that nothing is learned from, and those that count as they are, however unusual. */
  excluded: places.optional(),
  kept: places.optional(),
})
export type History = z.infer<typeof historySchema>

/** Periods in a row that were not read as they stand. The first is `ago` periods before the forecast's first. */
const historyCorrectionSchema = z.strictObject({
  kind: z.enum(['beforeLaunch', 'oneOff', 'gap', 'step', 'excluded']),
  ago: z.number().int().min(1),
  periods: z.number().int().min(1),
})
export type HistoryCorrection = z.infer<typeof historyCorrectionSchema>

/** Where the uncertainty came from. It changes no figure. */
const basisSchema = z.strictObject({
  /** `forecasts`: the planners' own past errors. `history`: the errors of forecasts from history. `typical`: assumed. */
  from: z.enum(['forecasts', 'history', 'typical']),
  /** Known periods of this product, and the products that were pooled. */
  periods: z.number().int().min(0).optional(),
  products: z.number().int().min(0).optional(),
  /** The forecast itself was made from the history. */
  forecastFromHistory: z.boolean().optional(),
  corrections: z.array(historyCorrectionSchema).optional(),
  /** The last `periods`, with a mean demand of `units`, are far from `usual`. They may pass or last. */
  doubt: z
    .strictObject({
      periods: z.number().int().min(1),
      units: z.number(),
      usual: z.number(),
      takenAs: z.enum(['passing', 'lasting']),
    })
    .optional(),
  /** The planners' record, as shares of demand. A positive bias is a forecast that ran high. */
  record: z
    .strictObject({
      periods: z.number().int().min(1),
      bias: z.number(),
      /** Absolute errors ÷ demand, one period ahead. */
      wape: z.number(),
      /** The bias is beyond what chance explains. */
      biased: z.boolean(),
      corrected: z.boolean(),
    })
    .optional(),
})
export type Basis = z.infer<typeof basisSchema>

const demandSchema = z.strictObject({
  forecast: series.min(1),
  period: periodSchema.default('month'),
  start: date.nullish(),
  distribution: z.enum(['normal', 'gamma', 'poisson', 'negativeBinomial', 'student']).default('normal'),
  error: z
    .strictObject({
      kind: z.enum(['relative', 'relativeToPeak', 'absolute']).default('relative'),
      value: z.union([amount, series]),
    })
    .default({ kind: 'relative', value: 0.15 }),
  wholeUnits: z.boolean().default(false),
  autocorrelation: z.number().gt(-1).lt(1).default(0),
  /** Degrees of freedom of `student`: the fewer, the heavier its tails. Left out, 5. */
  tails: z.number().min(2.5).max(100).optional(),
  /**
   * `share` of each period's surprise stays in the level of demand, and `decay` of the level's departure from the
   * forecast is still there a period later (left out, all). An `autocorrelation` other than 0 takes its place.
   */
  lasting: z.strictObject({ share: z.number().min(0).max(1), decay: z.number().min(0).max(1).optional() }).nullish(),
  /** Whether the product goes on selling after the forecast's last period. Left out, it ends. */
  afterwards: z.enum(['continues', 'ends']).optional(),
  /** What follows the forecast, where the product goes on. The last value repeats. Left out, its closing level and seasons. */
  beyond: series.optional(),
  /** For a period whose days do not share its demand equally: its first day, and a weight for each day. */
  shapes: z
    .array(z.strictObject({ start: date, weights: series }))
    .max(LIMITS.horizon)
    .optional(),
  /** Demand on top of the forecast, such as a tender. With a `chance` it comes whole or not at all, as is known from `award`. */
  extra: z
    .array(
      z.strictObject({
        from: date,
        to: date,
        quantity: amount,
        chance: z.number().min(0).max(1).optional(),
        award: date.optional(),
      }),
    )
    .max(1000)
    .optional(),
  history: historySchema.optional(),
  basis: basisSchema.optional(),
})

const supplySchema = z.strictObject({
  leadTime: z.number().int().min(0).max(LIMITS.leadTime),
  shelfLife: z.number().int().min(1).max(LIMITS.shelfLife).nullable(),
  batchSize: amount.positive().default(1),
  maxBatches: amount.int().nullable().default(null),
  maxYieldLoss: z.number().min(0).max(1).default(0),
  /** An order is 0, or at least this many batches. */
  minBatches: amount.int().min(1).optional(),
  /** Orders can be placed only every so many periods, first in period `nextOrderIn`. */
  orderEvery: z.number().int().min(1).max(LIMITS.leadTime).optional(),
  nextOrderIn: z.number().int().min(0).max(LIMITS.leadTime).optional(),
  /** Chances that what is due in a period comes 0, 1, 2… periods late. */
  lateBy: z
    .array(z.number().min(0).max(1))
    .min(1)
    .max(LIMITS.lateness + 1)
    .optional(),
  /** Periods of life that a unit must still have when it is sold. It comes off `shelfLife`; `periodsLeft` is net of it. */
  minRemainingLife: z.number().int().min(0).max(LIMITS.shelfLife).optional(),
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
        /** The last day on which it can be sold. `periodsLeft` follows from it. */
        sellBy: date.optional(),
      }),
    )
    .default([]),
  /** `periodsLeft` is the order's own life, counted from the period in which it is due, however late it comes. */
  orders: z
    .array(
      z.strictObject({
        quantity: amount,
        arrivesIn: z.number().int().min(0),
        periodsLeft: z.number().int().min(1).nullish(),
        /** Its real days. `arrivesIn` and `periodsLeft` follow from them. */
        due: date.optional(),
        sellBy: date.optional(),
        /** It comes from another site or out of quarantine, whole and on its day, whatever the supplier's lateness and shutdowns. */
        isTransfer: z.boolean().optional(),
      }),
    )
    .default([]),
})

/** Units, or the forecast of so many days. */
const stockLimitSchema = z.strictObject({ units: amount.optional(), days: z.number().min(0).max(36_500).optional() })
export type StockLimit = z.infer<typeof stockLimitSchema>

const time = durationSchema.optional()

/** What whole periods cannot say. A scenario with any of it, and a start date, is simulated by the day. */
const daysSchema = z.strictObject({
  /** The day of the count and of the first order, within the first period. */
  today: date.optional(),
  /** Left out, a period after today. Later reviews are a period apart. */
  nextReview: date.optional(),
  /** The exact times, which `supply` holds rounded to periods. */
  leadTime: time,
  shelfLife: time,
  minRemainingLife: time,
  /** The days by which past deliveries were late. Each is as likely as any other. */
  late: z.array(z.number().int().min(0).max(LIMITS.daysLate)).min(1).max(LIMITS.horizon).optional(),
  /** Nothing arrives on these days. What is due on one of them comes on the day after the last. */
  closed: z.array(z.strictObject({ from: date, to: date })).optional(),
  /** Backorders, which are served before all other demand. */
  owed: amount.optional(),
  leastStock: stockLimitSchema.optional(),
  mostStock: stockLimitSchema.optional(),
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
  days: daysSchema.optional(),
  /** The start for which the fields in periods were last worked out from the dates: see domain/exact-dates.ts. */
  datedFrom: date.optional(),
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

export const scenarioSchema = fields.superRefine(({ demand, supply, days, warmup, plan }, context) => {
  const fault = (field: string, message: string): void =>
    context.addIssue({ code: 'custom', path: field.split('.'), message })
  const horizon = demand.forecast.length
  if (horizon === 0 || horizon > LIMITS.horizon) return
  if (days && !demand.start) fault('days', 'needs the date of the first period: set demand.start')
  if (demand.extra && !demand.start) fault('demand.extra', 'needs the date of the first period: set demand.start')
  if (demand.extra?.some(({ from, to }) => to < from)) fault('demand.extra', 'ends before it starts: check from and to')
  if (warmup >= horizon) fault('warmup', `must be shorter than the forecast's ${horizon} periods`)
  if (plan && plan.length > horizon)
    fault('plan', `has ${plan.length} periods, but the forecast has ${horizon}: shorten it`)
  const { minBatches = 1, maxBatches, lateBy = [1], shelfLife, minRemainingLife = 0 } = supply
  if (maxBatches && minBatches > maxBatches)
    fault('supply.minBatches', `is above supply.maxBatches (${maxBatches}), so nothing could be ordered: lower it`)
  const chances = lateBy.reduce((total, chance) => total + chance, 0)
  if (lateBy.length && Math.abs(chances - 1) > 1e-6)
    fault(
      'supply.lateBy',
      `must add up to 1, not ${Number(chances.toFixed(6))}: [0.8, 0.2] is one delivery in five a period late`,
    )
  if (shelfLife !== null && shelfLife >= 1 && minRemainingLife >= shelfLife)
    fault(
      'supply.minRemainingLife',
      `must be shorter than the shelf life of ${shelfLife} periods, or nothing could be sold`,
    )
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
