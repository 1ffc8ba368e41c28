// The window's calls for the monthly review. services/app/review-handlers.ts answers them.
import { z } from 'zod'
import { plannerEventsSchema } from './events'
import { grantSchema } from './grants'
import { importOptionsSchema, importPreviewSchema, openDoubtSchema, sourcesSchema, unmatchedSchema } from './import'
import { REPORT_FORMATS, reportOptionsSchema } from './report'
import { asOfSchema, reviewSettingsSchema } from './review'
import { amendmentSchema } from './review-cycle'
import { quantitySchema } from './review-decision'
import { supplyPlanSchema } from './review-plan'
import { portfolioSettingsSchema } from './review-portfolio'
import { portfolioCalls } from './review-portfolio-calls'
import {
  earlierRunSchema,
  productPageSchema,
  reviewListingSchema,
  reviewViewSchema,
  rowSchema,
  totalsSchema,
} from './review-view'
import { runRequestSchema } from './run'
import { periodSchema } from './scenario'
import { itemSettingsSchema } from './settings'

const sourceKind = sourcesSchema.keyof()

/** A file, or one sheet of it, and how to read it. */
const reviewFileSchema = z.strictObject({
  file: grantSchema,
  /** Null is left out. */
  kind: sourceKind.nullable(),
  options: importOptionsSchema,
  /** The options are those of the review before. */
  remembered: z.boolean().optional(),
})
export type ReviewFile = z.infer<typeof reviewFileSchema>

const files = z.array(reviewFileSchema).max(100)

/** What the files come to once they are joined. */
const matchSchema = z.object({
  products: z.number(),
  period: periodSchema,
  synthetic: z.boolean(),
  /** The day after the history ends, or else the forecast's first. */
  likelyDate: z.string().nullable(),
  /** For each kind of file, the products that have rows in it. */
  matched: z.array(z.object({ kind: sourceKind, products: z.number() })),
  unmatched: z.array(unmatchedSchema),
  questions: z.array(openDoubtSchema),
  problems: z.array(z.object({ name: z.string(), problem: z.string() })),
  /** For each setting that has a default, the products that the files give none. */
  lacking: z.array(z.object({ setting: itemSettingsSchema.keyof(), products: z.number() })),
  warnings: z.array(z.string()),
})
export type Match = z.infer<typeof matchSchema>

const REVIEW_EXPORTS = ['orders', 'comingOrders', 'transfers', 'report'] as const

const ofReview = z.strictObject({ asOf: asOfSchema })
const ofProduct = ofReview.extend({ name: z.string() })
/** What the window showed of a product. A decision is refused where that is no longer so. */
const seenSchema = z.strictObject({ name: z.string(), proposed: z.number(), decidedAt: z.string().nullable() })
export type Seen = z.infer<typeof seenSchema>
const seen = z.array(seenSchema).optional()
const ofProducts = ofReview.extend({ names: z.array(z.string()), seen })
const note = z.string().max(2000)
const changed = z.object({ rows: z.array(rowSchema), totals: totalsSchema })
const nothing = z.void()

export const reviewCalls = {
  ...portfolioCalls,
  /** Newest first. */
  'review.list': {
    input: nothing,
    output: z.object({
      reviews: z.array(reviewListingSchema),
      faults: z.array(z.object({ file: z.string(), message: z.string() })),
    }),
  },
  'review.read': { input: ofReview, output: reviewViewSchema },
  'review.delete': { input: ofReview, output: z.object({ undoId: z.string() }) },
  /** The example company's files for its first or second month; the second with the orders of the review `after`. */
  'review.example': {
    input: z.strictObject({ month: z.number().int().min(0).max(1), after: asOfSchema.optional() }),
    output: z.object({ asOf: asOfSchema, files, portfolio: portfolioSettingsSchema, events: plannerEventsSchema }),
  },
  /** What each sheet seems to hold. With `like`, it is read as the file of its kind was in that review. */
  'review.guess': { input: z.strictObject({ file: grantSchema, like: asOfSchema.nullable() }), output: files },
  'review.preview': { input: reviewFileSchema, output: importPreviewSchema },
  /** The files are joined to what the open project knows, unless they are to start a `newProject`. */
  'review.match': { input: ofReview.extend({ files, newProject: z.boolean().optional() }), output: matchSchema },
  /** Without files, the saved review is run again. It is answered when the review is saved. */
  'review.run': {
    input: ofReview.extend({
      files: files.optional(),
      settings: reviewSettingsSchema,
      /** One of the review's files, to be read again with these answers. */
      answered: z.strictObject({ kind: sourceKind, options: importOptionsSchema }).optional(),
      amendments: z.array(amendmentSchema).optional(),
      /** The `createdAt` of the run that the window showed. If another has replaced it, this one is refused. */
      basedOn: z.string().optional(),
    }),
    output: nothing,
  },
  /** Newest first. */
  'review.earlierRuns': { input: ofReview, output: z.array(earlierRunSchema) },
  /** The run that it replaces is kept in turn. */
  'review.restore': { input: ofReview.extend({ run: earlierRunSchema.shape.run }), output: nothing },
  'review.cancel': { input: nothing, output: nothing },
  'review.product': { input: ofProduct, output: productPageSchema },
  'review.try': { input: ofProduct.extend({ quantity: quantitySchema }), output: supplyPlanSchema },
  'review.decide': {
    input: ofProduct.extend({ quantity: quantitySchema, note, supplierNote: note.optional(), seen }),
    output: changed,
  },
  /** A product that has a decision keeps it untouched, unless `decided` says to take the proposal or to confirm it. */
  'review.accept': {
    input: ofProducts.extend({ decided: z.enum(['takeProposal', 'confirm']).optional() }),
    output: changed,
  },
  /** Takes back the decisions that were made at that moment and still stand, and brings back those that they replaced. */
  'review.undo': { input: ofReview.extend({ at: z.string() }), output: changed },
  'review.withdraw': { input: ofProducts, output: changed },
  /** The request that replays the review's products over their history. */
  'review.backtest': { input: ofReview, output: runRequestSchema },
  'review.export': {
    input: ofReview.extend({
      file: grantSchema,
      content: z.enum(REVIEW_EXPORTS),
      format: z.enum(REPORT_FORMATS),
      options: reportOptionsSchema,
      filter: z.strictObject({ supplier: z.string().optional(), decidedOnly: z.boolean().optional() }).optional(),
    }),
    output: z.object({ warnings: z.array(z.string()) }),
  },
}

/** A review is running, and these products have just finished. The last event of a run has `running` false. */
export const reviewEventSchema = z.object({
  type: z.literal('review'),
  projectId: z.string(),
  asOf: asOfSchema,
  running: z.boolean(),
  fraction: z.number(),
  activity: z.string(),
  rows: z.array(rowSchema),
})
