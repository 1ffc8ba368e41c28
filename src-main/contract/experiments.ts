import { z } from 'zod'
import { backtestSchema } from './backtest'
import { comparisonSchema, policySummarySchema, resultHeaderSchema, verdictSchema } from './comparison'
import { policyLookSchema } from './policy'
import { scenarioSchema } from './scenario'

/** A scenario field or policy setting, by the path that `--set` takes, and the values to try. */
export const axisSchema = z.object({ path: z.string(), values: z.array(z.json()).min(1) })
export type Axis = z.infer<typeof axisSchema>

/** One comparison of an experiment. Where it could not run, `problem` says why and `policies` is empty. */
const cellSchema = z.object({
  policies: z.array(policySummarySchema),
  verdict: verdictSchema.optional(),
  warnings: z.array(z.string()),
  problem: z.string().optional(),
})
export type Cell = z.infer<typeof cellSchema>

const sweepSchema = resultHeaderSchema.extend({
  kind: z.literal('sweep'),
  /** The id of the preset that it came from. */
  preset: z.string().optional(),
  axes: z.array(axisSchema),
  /** Every combination, the last axis changing fastest. */
  cells: z.array(cellSchema.extend({ settings: z.record(z.string(), z.json()) })),
})
export type Sweep = z.infer<typeof sweepSchema>

export const presetSchema = z.object({ id: z.string(), label: z.string(), description: z.string(), cells: z.number() })
export type PresetInfo = z.infer<typeof presetSchema>

const periodNumber = z.number().int().min(1)

/** How the world differs from the scenario. The parts combine; none at all is the plain scenario. */
export const stressSchema = z.strictObject({
  name: z.string(),
  /** Demand and its error are this many times the forecast's. */
  demandFactor: z.number().min(0).max(1000).optional(),
  errorFactor: z.number().min(0).max(1000).optional(),
  autocorrelation: z.number().gt(-1).lt(1).optional(),
  /** Periods by which the rise to the peak comes late (negative: early). */
  launchShift: z.number().int().optional(),
  /** Periods by which the fall from the peak comes late (negative: early). */
  declineShift: z.number().int().optional(),
  /** The first delivery due in or after this period (1 is the first) never arrives. */
  lostDelivery: periodNumber.optional(),
  /** The first delivery due in or after period `from` comes `periods` late. */
  lateDelivery: z.strictObject({ from: periodNumber, periods: periodNumber }).optional(),
  /** Nothing due in these periods arrives, then or later. */
  supplyStop: z.strictObject({ from: periodNumber, periods: periodNumber }).optional(),
  maxYieldLoss: z.number().min(0).max(1).optional(),
})
export type Stress = z.infer<typeof stressSchema>

const stressOutcomeSchema = policySummarySchema.pick({ policy: true, cost: true, fillRate: true, risk: true }).extend({
  /** Cost above the cheapest policy under the same stress, of those that meet the fill-rate target as forecast. */
  regret: z.number(),
})

const stressTestSchema = resultHeaderSchema.extend({
  kind: z.literal('stress'),
  policies: z.array(
    policyLookSchema.extend({ worstRegret: z.number(), meanRegret: z.number(), meetsFloor: z.boolean().optional() }),
  ),
  /** The first is the world as forecast. */
  cases: z.array(z.object({ stress: stressSchema, policies: z.array(stressOutcomeSchema) })),
  /** The policy whose worst regret is smallest, of those that meet the fill-rate target as forecast. */
  leastRegret: z.string(),
})
export type StressTest = z.infer<typeof stressTestSchema>

/** A product of a workbook: its own scenario, or the reason why it has none. */
export const productSchema = z.object({
  name: z.string(),
  scenario: scenarioSchema.optional(),
  problem: z.string().optional(),
})
export type Product = z.infer<typeof productSchema>

/** The figures of a product's best policy. */
const productFiguresSchema = z.object({
  policy: z.string(),
  /** No order can arrive within the forecast, so `policy` is only the one whose figures are shown. */
  noGrounds: z.boolean().optional(),
  cost: z.number(),
  /** Over the portfolio's `baseline`; null without one. */
  saving: z.number().nullable(),
  savingShare: z.number().nullable(),
  fillRate: z.number(),
  expiredShare: z.number(),
  orderNow: z.number(),
})

const portfolioSchema = resultHeaderSchema.extend({
  kind: z.literal('portfolio'),
  policies: z.array(policyLookSchema),
  /** The policy that savings are measured against: `bms`, or else `plan`, where it ran. */
  baseline: z.string().nullable(),
  products: z.array(productSchema.extend({ best: productFiguresSchema.optional(), warnings: z.array(z.string()) })),
  /** Rates are weighted by forecast volume. */
  totals: productFiguresSchema
    .omit({ policy: true, noGrounds: true })
    .extend({ products: z.number(), failed: z.number() }),
})
export type Portfolio = z.infer<typeof portfolioSchema>

export const resultSchema = z.discriminatedUnion('kind', [
  comparisonSchema,
  sweepSchema,
  stressTestSchema,
  portfolioSchema,
  backtestSchema,
])
export type Result = z.infer<typeof resultSchema>
export type ResultOf<Kind extends Result['kind']> = Extract<Result, { kind: Kind }>
