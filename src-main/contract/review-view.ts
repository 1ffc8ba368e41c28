// What the window and the command line show of a monthly review.
import { z } from 'zod'
import { alertSchema } from './alerts'
import { openOrderSchema } from './import'
import { runOptionsSchema } from './policy'
import { asOfSchema, changeSchema, planSchema, reviewHeaderSchema, supplyPlanSchema } from './review'
import { scenarioSchema } from './scenario'
import { itemSettingsSchema } from './settings'

/** A line of the worklist. Its figures are those of the decided quantity, where there is one. */
export const rowSchema = z.object({
  name: z.string(),
  item: z.string(),
  site: z.string().optional(),
  supplier: z.string().optional(),
  group: z.string().optional(),
  unit: z.string().optional(),
  /** Null where there is a `problem`. */
  order: z
    .object({ quantity: z.number(), arrives: z.string(), proposed: z.number(), value: z.number().nullable() })
    .nullable(),
  unitCost: z.number().nullable(),
  onHand: z.number(),
  onOrder: z.number(),
  /** Periods of the forecast that the stock on hand lasts; null without demand. */
  cover: z.number().nullable(),
  /** In the worst period until the next order after this one can arrive. */
  stockOutChance: z.number().nullable(),
  expiring: z.number().nullable(),
  alerts: z.array(alertSchema),
  problem: z.string().nullable(),
  /** `outdated` says what has changed since it was made. */
  decision: z.object({ note: z.string(), at: z.string(), outdated: z.string().nullable() }).nullable(),
  change: changeSchema.optional(),
})
export type Row = z.infer<typeof rowSchema>

/** Money leaves out the products that have no unit cost, and is null if none has one. */
export const totalsSchema = z.object({
  products: z.number(),
  failed: z.number(),
  withAlerts: z.number(),
  unvalued: z.number(),
  /** Orders to place now, and how many of them are decided. */
  orders: z.number(),
  decided: z.number(),
  outdated: z.number(),
  orderValue: z.number().nullable(),
  stockValue: z.number().nullable(),
  writeOff: z.number().nullable(),
  /** Units served ÷ units demanded over the first `periods`, at most a year. */
  fillRate: z.number().nullable(),
  periods: z.number(),
  /** By calendar month, over those periods: deliveries of open and of new orders, and closing stock. */
  months: z.array(z.object({ month: z.string(), firm: z.number(), proposed: z.number(), stock: z.number() })),
})
export type Totals = z.infer<typeof totalsSchema>

/** `products` has the most urgent first. */
export const reviewViewSchema = reviewHeaderSchema.extend({ products: z.array(rowSchema), totals: totalsSchema })
export type ReviewView = z.infer<typeof reviewViewSchema>

export const reviewListingSchema = z.object({ asOf: asOfSchema, products: z.number(), withAlerts: z.number() })
export type ReviewListing = z.infer<typeof reviewListingSchema>

export const productPageSchema = z.object({
  row: rowSchema,
  /** With these options, a comparison of this scenario gives the figures of `plan`. */
  scenario: scenarioSchema,
  options: runOptionsSchema,
  /** The forecast in whole periods, with the history. */
  demand: scenarioSchema.shape.demand,
  plan: planSchema.extend({ notes: z.array(z.string()) }),
  /** That of the decided quantity, or else the plan's own. */
  outlook: supplyPlanSchema,
  orders: z.array(openOrderSchema),
  /** Every setting in force, and those of them that nothing gave. */
  settings: itemSettingsSchema,
  defaulted: z.array(itemSettingsSchema.keyof()),
  notes: z.array(z.string()),
})
export type ProductPage = z.infer<typeof productPageSchema>
