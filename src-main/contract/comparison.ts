import { z } from 'zod'
import { policyLookSchema, policySettingsSchema, runOptionsSchema } from './policy'
import { scenarioSchema } from './scenario'

export const RESULT_FORMAT = 1

const numbers = z.array(z.number())
const interval = z.tuple([z.number(), z.number()])

/** What every kind of result states about itself: enough to run it again. */
export const resultHeaderSchema = z.object({
  formatVersion: z.literal(RESULT_FORMAT),
  appVersion: z.string(),
  /** ISO date and time. */
  createdAt: z.string(),
  scenario: scenarioSchema,
  options: runOptionsSchema,
  warnings: z.array(z.string()),
  /** Those of the warnings that came from reading the input, kept apart so that a rerun can carry them. */
  notes: z.array(z.string()).optional(),
  /** Those of the notes that name settings which the user did not give. */
  assumed: z.array(z.string()).optional(),
  /** Whether the uncertainty of demand was learned from a history. Results of release 1 lack it: theirs was assumed. */
  uncertainty: z.enum(['learned', 'assumed', 'mixed']).optional(),
})
export type ResultHeader = z.infer<typeof resultHeaderSchema>

/** Cost of one episode (one simulated future over the whole horizon). The five causes add up to the mean. */
const costSchema = z.object({
  mean: z.number(),
  sd: z.number(),
  ci95: interval,
  ordering: z.number(),
  purchase: z.number(),
  holding: z.number(),
  lostSales: z.number(),
  expiry: z.number(),
})

/** Shares and chances are fractions of 1. */
const riskSchema = z.object({
  costPercentiles: z.object({
    p5: z.number(),
    p25: z.number(),
    p50: z.number(),
    p75: z.number(),
    p95: z.number(),
    p99: z.number(),
  }),
  /** Mean cost of the worst 5% of episodes. */
  worstCaseMean: z.number(),
  stockOutPeriodShare: z.number(),
  anyStockOutChance: z.number(),
  /** Units expired ÷ units that were in stock or arrived. */
  expiredShare: z.number(),
  /** Closing stock, in units. */
  averageStock: z.number(),
  periodsOfCover: z.number(),
})

const bandSchema = z.object({ mean: numbers, p5: numbers, p50: numbers, p95: numbers })
export type Band = z.infer<typeof bandSchema>

/** One entry a period, in units, warm-up included. */
const timelineSchema = z.object({
  stock: bandSchema,
  ordered: bandSchema,
  lost: bandSchema,
  expired: bandSchema,
  stockOutChance: numbers,
  /** Mean closing stock that can still be sold for `from` to `to` more periods; null has no end. */
  stockByLife: z.array(z.object({ from: z.number(), to: z.number().nullable(), mean: numbers })),
})
export type Timeline = z.infer<typeof timelineSchema>

const trialSchema = z.object({ value: z.number(), cost: z.number(), fillRate: z.number() })
export type Trial = z.infer<typeof trialSchema>

/** The search for a setting, on the tuning episodes. `lower` and `upper` are the paper's bounds, and are in `curve`. */
const tuningSchema = z.object({
  setting: z.string(),
  label: z.string(),
  chosen: z.number(),
  lower: z.number().optional(),
  upper: z.number().optional(),
  curve: z.array(trialSchema),
})
export type Tuning = z.infer<typeof tuningSchema>

export const learningPointSchema = z.object({
  steps: z.number(),
  /** Mean cost of the training episodes, exploration included. */
  cost: z.number(),
  /** Cost of the greedy policy on the validation episodes, where a checkpoint was taken. */
  validationCost: z.number().optional(),
  entropy: z.number(),
  kl: z.number(),
  clipFraction: z.number(),
  explainedVariance: z.number(),
})
export type LearningPoint = z.infer<typeof learningPointSchema>

const trainingSchema = z.object({
  steps: z.number(),
  epochs: z.number(),
  seconds: z.number(),
  backend: z.string(),
  stoppedEarly: z.boolean(),
  reused: z.boolean(),
  curve: z.array(learningPointSchema),
})
export type Training = z.infer<typeof trainingSchema>

/** One line of the arithmetic behind an order. */
const stepSchema = z.object({
  label: z.string(),
  value: z.number(),
  unit: z.enum(['units', 'money', 'batches', 'share']),
})
export type Step = z.infer<typeof stepSchema>

const orderNowSchema = z.object({ batches: z.number(), quantity: z.number(), steps: z.array(stepSchema) })

/** The fate of a lot of `opening.stock`, in that order. It is that under the recommended policy. */
const lotFateSchema = z.object({
  lot: z.string().optional(),
  quantity: z.number(),
  periodsLeft: z.number().nullable(),
  expectedExpired: z.number(),
  expiryChance: z.number(),
  /** Where the product ends: units still there after the last period, which nothing is left to sell. */
  expectedLeftOver: z.number().optional(),
})
export type LotFate = z.infer<typeof lotFateSchema>

/** A policy's figures without its series: what a cell of an experiment keeps. */
export const policySummarySchema = policyLookSchema.extend({
  /** Given as `options.settings`, these rebuild the policy without tuning. */
  parameters: policySettingsSchema,
  cost: costSchema,
  fillRate: z.number(),
  /** Present when the scenario has `minFillRate`. */
  meetsFloor: z.boolean().optional(),
  /** It misses `minFillRate` by less than the simulation's own error, and is ranked as meeting it. */
  borderline: z.boolean().optional(),
  /** Present when demand is lost before any order can arrive: the figures on each side of that period. */
  split: z
    .object({
      /** Counted from 0. */
      firstArrival: z.number(),
      /** The same under every policy. `cost` is that of holding, lost sales and expiry. */
      before: z.object({ cost: z.number(), demand: z.number(), lost: z.number() }),
      after: z.object({ cost: z.number(), demand: z.number(), lost: z.number() }),
      /** The early loss puts `minFillRate` out of reach, so it is held against the later periods, and met there or not. */
      meetsFloorAfter: z.boolean().optional(),
    })
    .optional(),
  risk: riskSchema,
  /** `optimal` only: its exact expected cost. */
  expectedCost: z.number().optional(),
  /** Extra cost as a fraction of `optimal`'s, on the same episodes. */
  gapToOptimal: z.number().optional(),
  tuning: tuningSchema.optional(),
  training: trainingSchema.optional(),
  orderNow: orderNowSchema,
  seconds: z.number(),
})
export type PolicySummary = z.infer<typeof policySummarySchema>

export const policyResultSchema = policySummarySchema.extend({
  timeline: timelineSchema,
  /** Cost against fill rate where more of one buys more of the other, by rising fill rate; empty for a fixed rule. */
  frontier: z.array(trialSchema),
  /** Numbers of the episodes with the median and the highest cost, for the ledger. */
  episodes: z.object({ typical: z.number(), worst: z.number() }),
})
export type PolicyResult = z.infer<typeof policyResultSchema>

/** What the recommended policy saves over another, from paired differences. */
const savingSchema = z.object({
  over: z.string(),
  mean: z.number(),
  ci95: interval,
  /** As a fraction of the other policy's cost. */
  share: z.number(),
  tooCloseToCall: z.boolean(),
})
export type Saving = z.infer<typeof savingSchema>

export const verdictSchema = z.object({
  /** The first of the ranking. With `noGrounds` it is no recommendation. */
  policy: z.string(),
  /** No order can arrive within the forecast's periods, so their figures cannot tell the policies apart. */
  noGrounds: z.boolean().optional(),
  /** The best of the simple rules that were tuned, where one ran. */
  bestRule: z.string().optional(),
  /** Over every other policy that ran, in ranked order. */
  savings: z.array(savingSchema),
  /** With English number formats; the window and reports give the same words in their own locale. */
  sentence: z.string(),
})
export type Verdict = z.infer<typeof verdictSchema>

export const comparisonSchema = resultHeaderSchema.extend({
  kind: z.literal('comparison'),
  /** In the order asked for. */
  policies: z.array(policyResultSchema),
  /** Policy ids, best first: those that meet the floor by cost, then the others by fill rate. */
  ranking: z.array(z.string()),
  verdict: verdictSchema,
  lots: z.array(lotFateSchema),
})
export type Comparison = z.infer<typeof comparisonSchema>

export const ledgerSchema = z.object({
  periods: z.array(
    z.object({
      opening: z.number(),
      arrived: z.number(),
      ordered: z.number(),
      demand: z.number(),
      sold: z.number(),
      lost: z.number(),
      expired: z.number(),
      closing: z.number(),
      ordering: z.number(),
      purchase: z.number(),
      holding: z.number(),
      lostSales: z.number(),
      expiry: z.number(),
      cost: z.number(),
    }),
  ),
  /** The opening stock and orders at the unit cost. The total is this, plus the periods' costs, less the salvage. */
  openingCost: z.number().optional(),
  salvage: z.number(),
  total: z.number(),
})
export type Ledger = z.infer<typeof ledgerSchema>

/** Demand and usable shares that really happened; they may end before the horizon does. */
export const pathSchema = z.strictObject({
  demand: z.array(z.number().min(0)).min(1),
  yield: z.array(z.number().min(0).max(1)).optional(),
  /** How many periods late whatever is due in each period comes. */
  late: z.array(z.number().int().min(0)).optional(),
})
export type GivenPath = z.infer<typeof pathSchema>

export const ledgerSourceSchema = z.union([z.strictObject({ episode: z.number().int().min(0) }), pathSchema])
export type LedgerSource = z.infer<typeof ledgerSourceSchema>

/** A typed first order, with the policy taking over afterwards, against the policy's own order. */
export const whatIfSchema = z.object({
  /** The typed quantity as whole batches within the cap. */
  batches: z.number(),
  quantity: z.number(),
  extraCost: z.object({ mean: z.number(), ci95: interval }),
  fillRate: z.number(),
  expiredShare: z.number(),
  stockOutChance: numbers,
  expectedOrders: numbers,
})
export type WhatIf = z.infer<typeof whatIfSchema>
