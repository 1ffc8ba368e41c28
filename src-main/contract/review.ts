// The monthly review as it is stored. What the window and the command line show of it is in review-view.ts.
import { z } from 'zod'
import { alertSchema } from './alerts'
import { eventEffectSchema, plannerEventsSchema, productEventSchema, tenderSchema } from './events'
import {
  deliverySchema,
  importOptionsSchema,
  lotSchema,
  openOrderSchema,
  productDoubtSchema,
  sourcesSchema,
  unmatchedSchema,
  withheldLotSchema,
} from './import'
import { LIMITS } from './limits'
import { noteSchema } from './notes'
import { runOptionsSchema } from './policy'
import { correctionSchema, followedOrderSchema, leftSchema } from './review-cycle'
import { adjustmentSchema, movedStockSchema, portfolioOutcomeSchema, portfolioSettingsSchema } from './review-portfolio'
import { historySchema, periodSchema, scenarioSchema } from './scenario'
import { itemSettingsSchema } from './settings'

export const REVIEW_FORMAT = 2
export const DECISIONS_FORMAT = 1

const numbers = z.array(z.number())
const texts = z.array(z.string())
const notes = z.array(noteSchema)
const { demand, supply, costs } = scenarioSchema.shape

/** A project has one review for each date, which is also the name of its files. */
export const asOfSchema = z.iso.date('must be a date written as 2027-01-31')

export const EDIT_SCOPES = ['group', 'site', 'supplier', 'product'] as const

/** Settings typed in the window. `defaults` fill in for the item list; `edits` replace it, a later scope winning. */
export const reviewSettingsSchema = z.object({
  defaults: itemSettingsSchema.default({}),
  edits: z.array(z.object({ scope: z.enum(EDIT_SCOPES), name: z.string(), settings: itemSettingsSchema })).default([]),
  correctBias: z.boolean().default(false),
  /** Left out of a run, they stay as they were. */
  events: plannerEventsSchema.optional(),
  /** It holds for a review before that day. Otherwise the next review is a period later. */
  nextReview: asOfSchema.optional(),
  currency: z.string().max(20).optional(),
  portfolio: portfolioSettingsSchema.optional(),
})
export type ReviewSettings = z.infer<typeof reviewSettingsSchema>

/** How a file was read, for next month's. */
export const mappingSchema = z.object({
  kind: sourcesSchema.keyof(),
  file: z.string(),
  options: importOptionsSchema,
  /** The name of what it said, in the project's readings/. */
  reading: z.string().optional(),
  /** Where it is kept from an earlier review, the date of that. */
  givenOn: z.string().optional(),
})
export type Mapping = z.infer<typeof mappingSchema>

export const positionSchema = z.object({
  lots: z.array(lotSchema),
  withheld: z.array(withheldLotSchema).default([]),
  orders: z.array(openOrderSchema),
})

/** What the files, and the reviews before, say about a product. It holds no default. */
const productRecordSchema = z.object({
  /** For good, and unique in the project. `name` is what is shown, and changes when a second site appears. */
  id: z.string(),
  name: z.string(),
  item: z.string(),
  site: z.string().optional(),
  supplier: z.string().optional(),
  group: z.string().optional(),
  unit: z.string().optional(),
  packSize: z.number().optional(),
  aliases: texts.optional(),
  period: periodSchema,
  /** Of the period that holds the review's date. */
  start: z.string(),
  /** The planners' forecast, from `start`. */
  own: demand.optional(),
  /** It ends with the period before `start`. */
  actuals: historySchema.shape.actuals,
  /** The planners' earlier forecasts, each from the period in which it was made. */
  issued: z.array(z.object({ start: z.string(), values: z.array(z.number().nullable()) })),
  ...positionSchema.shape,
  /** The dates of the files behind the lots and the orders. Left out, there never was one. */
  stockOn: z.string().optional(),
  ordersOn: z.string().optional(),
  /** For each setting and term, and for `forecast`, that an earlier review's files gave: the date of that review. */
  kept: z.record(z.string(), z.string()).default({}),
  /** The lots and orders above have these applied, and `asFiled` then holds the files' own. */
  corrections: z.array(correctionSchema).default([]),
  asFiled: positionSchema.optional(),
  followed: z.array(followedOrderSchema).default([]),
  /** The last review in which a file named it, or it had stock, orders or a forecast. */
  activeOn: z.string().optional(),
  left: leftSchema.optional(),
  /** Those of the review's events that are about it. */
  events: z.array(productEventSchema).optional(),
  deliveries: z.array(deliverySchema),
  settings: itemSettingsSchema,
  /** The start of the period of the last order that a review decided on. */
  lastOrdered: z.string().optional(),
  /** Gaps in the product's data. */
  gaps: z.array(alertSchema),
  /** The questions that its files leave open. */
  doubts: z.array(productDoubtSchema).optional(),
  description: z.string().optional(),
  notes,
  problem: z.string().optional(),
})
export type ProductRecord = z.infer<typeof productRecordSchema>

/** `sellBy` is the last day on which it can be sold, or null if it never expires. Release 2 did not store it. */
const fateSchema = z.object({
  quantity: z.number(),
  sellBy: z.string().nullable().optional(),
  expectedExpired: z.number(),
  expiryChance: z.number(),
})
const lotFateSchema = fateSchema.extend({ lot: z.string(), expires: z.string().nullable() })
/** `isNew` marks today's order. */
const deliveryFateSchema = fateSchema.extend({
  reference: z.string().optional(),
  arrives: z.string(),
  isNew: z.boolean(),
  heldLot: z.string().optional(),
})

/** The chance of any shortage, and the units of demand that are expected to be lost. */
const shortageSchema = z.object({ chance: z.number(), lost: z.number() })

/** From today until the order after the next is due. */
const riskSchema = z.object({
  /** Before the next order is due, and from then on. */
  before: shortageSchema,
  after: shortageSchema,
  /** The chance of a shortage in the worst calendar period. */
  worst: z.number(),
  /** The day by which a quarter of the futures have run out. */
  likelyFrom: z.string().nullable(),
  /** The stock at the end. */
  leftOver: z.number(),
})

/** What follows from today's order, as means over the simulated futures. Lists have an entry a period, in units. */
export const supplyPlanSchema = z.object({
  quantity: z.number(),
  /** Arrivals of open orders, and of today's and later ones. */
  firm: numbers,
  proposed: numbers,
  /** It may leave out the orders that arrive after the last period. */
  ordered: numbers,
  lost: numbers,
  expired: numbers,
  closing: numbers,
  /** The 5th and 95th percentiles of the closing stock. */
  low: numbers,
  high: numbers,
  chances: numbers,
  fillRate: z.number(),
  cost: z.number(),
  /** Of today's lots, the open orders and today's order, whenever they expire. */
  expiring: z.number(),
  lots: z.array(lotFateSchema),
  // Release 2 stored none of the rest.
  deliveries: z.array(deliveryFateSchema).optional(),
  risk: riskSchema.optional(),
  tenders: z.array(tenderSchema).optional(),
  /** Where the periods are not calendar months: the deliveries of each month, and the stock at its end. */
  months: z
    .array(z.object({ month: z.string(), firm: z.number(), proposed: z.number(), stock: z.number() }))
    .optional(),
  /** The later orders of the plan, if demand is as forecast. */
  coming: z.array(z.object({ orderBy: z.string(), arrives: z.string(), quantity: z.number() })).optional(),
  /** Over the periods that orders reach, with half the width of its 95% interval. */
  reachedFillRate: z.object({ mean: z.number(), margin: z.number() }).optional(),
  /** They add up to `cost`. */
  costParts: z
    .object({ purchase: z.number(), holding: z.number(), lostSales: z.number(), expiry: z.number() })
    .optional(),
  /** Those of a quantity other than the one proposed. They take the place of the plan's. */
  alerts: z.array(alertSchema).optional(),
})
export type SupplyPlan = z.infer<typeof supplyPlanSchema>

export const planSchema = z.object({
  /** The first period's is that of its rest. */
  forecast: numbers,
  onHand: z.number(),
  onOrder: z.number(),
  /** Null where nothing gives one; the product then counts in no sum of money. */
  unitCost: z.number().nullable(),
  /** The day on which the stock and the open orders run out at the forecast. Release 2 did not store it. */
  runsOut: z.string().nullable().optional(),
  /** The dates of the next order that may be placed. */
  placed: z.string(),
  arrives: z.string(),
  /** The first and the last period that it serves, before the order after it can arrive. */
  serves: z.tuple([z.number(), z.number()]),
  /** The day on which that one is due, and until then the forecast, and the units that the stock and the open orders supply. */
  covers: z.object({ until: z.string(), demand: z.number(), supplied: z.number() }).optional(),
  /** In units. */
  multiple: z.number(),
  minOrder: z.number(),
  largestOrder: z.number().nullable(),
  /** The limits on stock at the end of each period, in units. */
  limits: z.object({ least: numbers.optional(), most: numbers.optional() }).optional(),
  /** What the required stock adds to the plan's cost and to today's order, over the review's own choice. */
  leastStockAdds: z.object({ cost: z.number(), quantity: z.number(), fillRate: z.number() }).optional(),
  purchase: itemSettingsSchema.pick({ purchasePack: true, purchaseUnit: true, priceBreaks: true }).optional(),
  target: z.number().nullable(),
  /** The highest chance of a stock-out in the periods that it serves, were it not placed. */
  chanceWithout: z.number(),
  /** The cost of a lost sale makes today's order larger than the target would. */
  setByCost: z.boolean().optional(),
  outlook: supplyPlanSchema,
  alerts: z.array(alertSchema),
  notes,
})
export type Plan = z.infer<typeof planSchema>

/** A product since the review before. Null is not known. */
export const changeSchema = z.object({
  /** What that review expected to order now. */
  expectedOrder: z.number().nullable(),
  /** Over the whole periods since then that have an actual. `inBand` of them lay in the 90% band. */
  demand: z.object({ periods: z.number(), inBand: z.number(), forecast: z.number(), actual: z.number() }).nullable(),
  /** Over the coming periods that both reviews cover. */
  forecast: z.object({ periods: z.number(), before: z.number(), now: z.number() }).nullable(),
  /** The period of the coming year whose forecast has moved most. */
  forecastPeak: z.object({ start: z.string(), before: z.number(), now: z.number() }).optional(),
  receipts: z.object({ due: z.number(), stillOpen: z.number() }),
  /** Open orders whose date has moved back, and the most days by which one has. */
  slipped: z.object({ units: z.number(), days: z.number() }).optional(),
  /** Of lots whose last day of sale has passed since. It is `estimated` where the stock file no longer lists them. */
  expiry: z.object({ expected: z.number(), actual: z.number(), estimated: z.boolean().optional() }),
  /** Units that have been recalled or rejected since, and that have been put on hold. */
  recalled: z.number().optional(),
  held: z.number().optional(),
  stock: z.object({ before: z.number(), expected: z.number().nullable(), outChance: z.number().nullable() }),
  /** What was decided then, and how much of it is open or has come. The record's `followed` says more. */
  order: z.object({ decided: z.number(), found: z.number(), missing: z.boolean() }).nullable(),
})
export type Change = z.infer<typeof changeSchema>

const promised = z.object({ expected: z.number(), actual: z.number() })

/** One review's promises beside what the next one found. */
export const trackRecordSchema = z.object({
  since: z.string(),
  until: z.string(),
  products: z.number(),
  demand: promised.nullable(),
  /** Absolute errors ÷ demand. */
  wape: z.number().nullable(),
  /** The share of actuals inside the 90% band. */
  inBand: z.number().nullable(),
  stockValue: promised.nullable(),
  outOfStock: promised.nullable(),
  expired: promised,
})
export type TrackRecord = z.infer<typeof trackRecordSchema>

const productSchema = z.object({
  record: productRecordSchema,
  /** With its uncertainty, in whole periods, and without the history. `from` digests what it was learned from. */
  learned: z.object({
    from: z.string(),
    demand: demand.optional(),
    /** Where the last periods are in doubt: the demand if they are read the other way. */
    otherwise: demand.optional(),
    /** Where it has events, the two above hold them, and this is what they were put on. */
    withoutEvents: z
      .object({ demand: demand.optional(), otherwise: demand.optional(), problem: z.string().optional() })
      .optional(),

    notes,
    problem: z.string().optional(),
  }),
  /** What transfers do to its stock, and a supplier's minimum or the budget to its proposal. The plan counts both. */
  moved: movedStockSchema.optional(),
  adjustment: adjustmentSchema.optional(),
  events: z.array(eventEffectSchema).optional(),
  /** Of all that the plan depends on. */
  digest: z.string(),
  plan: planSchema.optional(),
  problem: z.string().optional(),
  /** Those that come from the data and the last review, and not from the plan. */
  alerts: z.array(alertSchema),
  change: changeSchema.optional(),
})
export type ReviewProduct = z.infer<typeof productSchema>

/** All that a product's plan depends on, beside the product. */
export const reviewParametersSchema = z.object({
  asOf: asOfSchema,
  synthetic: z.boolean(),
  settings: reviewSettingsSchema,
  like: z
    .object({ supply: supply.partial(), costs: costs.partial(), minFillRate: z.number().nullable() })
    .partial()
    .optional(),
  /** Fields of every product's demand, by the paths that `--set` takes. */
  overrides: z.record(z.string(), z.json()).default({}),
  options: runOptionsSchema,
})
export type ReviewParameters = z.infer<typeof reviewParametersSchema>

export const reviewHeaderSchema = reviewParametersSchema.extend({
  formatVersion: z.literal(REVIEW_FORMAT),
  kind: z.literal('review'),
  appVersion: z.string(),
  createdAt: z.string(),
  period: periodSchema,
  uncertainty: z.enum(['learned', 'assumed', 'mixed']),
  mappings: z.array(mappingSchema),
  /** Those of earlier reviews, for the kinds of file that this one lacks. */
  earlierMappings: z.array(mappingSchema).default([]),
  unmatched: z.array(unmatchedSchema),
  /** Those of the warnings that came from reading the files, kept apart so that a rerun can carry them. */
  notes: texts,
  warnings: texts,
  /** Gaps in the data that every product has. They are among the warnings too. */
  sharedGaps: texts,
  /** What was assumed or left out for single products, gathered. */
  productNotes: texts.optional(),
  /** Why an event, by its place in the settings, is not used. These are among the warnings too. */
  eventFaults: z.array(z.object({ index: z.number(), message: z.string() })).optional(),
  /** Nothing gave a lead time for any product. */
  leadTimeAssumed: z.boolean().optional(),
  /** The date of the review before, and how each earlier review turned out, oldest first. */
  previous: z.string().nullable(),
  track: z.array(trackRecordSchema),
  ...portfolioOutcomeSchema.shape,
})
export type ReviewHeader = z.infer<typeof reviewHeaderSchema>

export const reviewSchema = reviewHeaderSchema.extend({
  products: z.array(productSchema),
  /** Those that have left the worklist. They are kept, so that they can come back. */
  formerProducts: z.array(productRecordSchema).default([]),
})
export type Review = z.infer<typeof reviewSchema>

export const quantitySchema = z.number().min(0).max(LIMITS.magnitude)

const oneDecisionSchema = z.object({
  /** The product's id. Left out, as release 2 did, it is the name. */
  id: z.string().optional(),
  name: z.string(),
  quantity: quantitySchema,
  /** The analyst's own, and the one that the order list takes to the supplier. */
  note: z.string(),
  supplierNote: z.string().optional(),
  at: z.string(),
  /** The product as it was then. */
  saw: z.object({
    digest: z.string(),
    proposed: z.number(),
    onHand: z.number(),
    onOrder: z.number(),
    placed: z.string().optional(),
    arrives: z.string().optional(),
    orders: z.array(openOrderSchema.pick({ reference: true, due: true, quantity: true })).optional(),
  }),
  /** What follows from a quantity other than the one proposed, for the product with this digest. */
  effect: z.object({ digest: z.string(), outlook: supplyPlanSchema }).optional(),
})
/** `replaced` is the decision that Undo brings back. */
const decisionSchema = oneDecisionSchema.extend({ replaced: oneDecisionSchema.optional() })
export type Decision = z.infer<typeof decisionSchema>

/** Decisions have a file of their own, which no run of the review replaces. */
export const decisionsSchema = z.object({
  formatVersion: z.literal(DECISIONS_FORMAT),
  decisions: z.array(decisionSchema),
})
