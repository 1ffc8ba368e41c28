// The monthly review as it is stored: its settings, its products and its header. The parts of a product have files of
// their own beside this one, and what the window and the command line show is in review-view.ts.
import { z } from 'zod'
import { alertSchema } from './alerts'
import { eventEffectSchema, plannerEventsSchema } from './events'
import { importOptionsSchema } from './import/options'
import { sourcesSchema, unmatchedSchema } from './import/sources'
import { noteSchema } from './notes'
import { runOptionsSchema } from './policy'
import { changeSchema, trackRecordSchema } from './review-change'
import { planSchema } from './review-plan'
import { adjustmentSchema, movedStockSchema, portfolioOutcomeSchema, portfolioSettingsSchema } from './review-portfolio'
import { productRecordSchema } from './review-record'
import { periodSchema, scenarioSchema } from './scenario'
import { itemSettingsSchema } from './settings'

export const REVIEW_FORMAT = 2

const texts = z.array(z.string())

const { demand, supply, costs } = scenarioSchema.shape

/** A project has one review for each date, which is also the name of its files. */
export const asOfSchema = z.iso.date('must be a date written as 2027-01-31')

export const EDIT_SCOPES = ['group', 'site', 'supplier', 'product'] as const

const editSchema = z.object({
  scope: z.enum(EDIT_SCOPES),
  name: z.string(),
  settings: itemSettingsSchema,
  /** Of one product. */
  description: z.string().max(500).optional(),
})

/** Settings typed in the window. `defaults` fill in for the item list; `edits` replace it, a later scope winning. */
export const reviewSettingsSchema = z.object({
  defaults: itemSettingsSchema.default({}),
  edits: z.array(editSchema).default([]),
  correctBias: z.boolean().default(false),
  /** Left out of a run, they stay as they were. */
  events: plannerEventsSchema.optional(),
  /** It holds for a review before that day. Otherwise the next review is a period later. */
  nextReview: asOfSchema.optional(),
  currency: z.string().max(20).optional(),
  portfolio: portfolioSettingsSchema.optional(),
  /** Unread columns of the files of events, lanes and suppliers, of which the analyst has said that they change nothing. */
  harmlessColumns: z.partialRecord(z.enum(['events', 'lanes', 'suppliers']), z.array(z.string())).optional(),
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

    notes: z.array(noteSchema),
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
    .object({
      supply: supply.partial(),
      costs: costs.partial(),
      minFillRate: z.number().nullable(),
      times: scenarioSchema.shape.days.unwrap().pick({ leadTime: true, shelfLife: true, minRemainingLife: true }),
    })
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
