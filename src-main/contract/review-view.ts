// What the window and the command line show of a monthly review.
import { z } from 'zod'
import { alertSchema } from './alerts'
import { eventEffectSchema } from './events'
import { openOrderSchema } from './import/readings'
import { runOptionsSchema } from './policy'
import { asOfSchema, reviewHeaderSchema } from './review'
import { changeSchema } from './review-change'
import { correctionSchema, followedOrderSchema, leftSchema } from './review-cycle'
import { monthSchema, planSchema, supplyPlanSchema } from './review-plan'
import { adjustmentSchema, movedStockSchema } from './review-portfolio'
import { positionSchema } from './review-record'
import { scenarioSchema } from './scenario'
import { itemSettingsSchema } from './settings'

const thenAndNow = z.tuple([z.number(), z.number()])

/** What has changed under a decision. It has no `figures` where the product can no longer be planned. */
const decisionDoubtSchema = z.object({
  decided: z.number(),
  /** The rule that the decided quantity now breaks. */
  rule: z
    .object({ name: z.enum(['minOrder', 'largestOrder', 'multiple', 'orderInterval']), units: z.number() })
    .optional(),
  figures: z.object({ onHand: thenAndNow, onOrder: thenAndNow, proposed: thenAndNow }).optional(),
})
export type DecisionDoubt = z.infer<typeof decisionDoubtSchema>

/** Units that can no longer be sold, or that a lot, an open order or today's order is expected to lose, `on` its last day. */
const lossSchema = z.object({
  of: z.enum(['unsaleable', 'lot', 'order', 'today']),
  name: z.string(),
  status: z.string().optional(),
  units: z.number(),
  on: z.string().nullable(),
})
export type Loss = z.infer<typeof lossSchema>

/** A line of the worklist. Its figures are those of the decided quantity, where there is one. */
export const rowSchema = z.object({
  id: z.string(),
  name: z.string(),
  item: z.string(),
  site: z.string().optional(),
  description: z.string().optional(),
  supplier: z.string().optional(),
  /** All whose terms the item list gives, where they are several, and the currency that it gives the costs in. */
  suppliers: z.array(z.string()).optional(),
  currency: z.string().optional(),
  group: z.string().optional(),
  unit: z.string().optional(),
  /** Null where there is a `problem`. */
  order: z
    .object({
      quantity: z.number(),
      arrives: z.string(),
      proposed: z.number(),
      /** The same order in its purchase unit, of `size` units each. */
      packs: z.object({ count: z.number(), size: z.number(), unit: z.string() }).optional(),
      value: z.number().nullable(),
    })
    .nullable(),
  /** Of today's order, at its price break; and the usual one, at which the stock is valued. */
  unitCost: z.number().nullable(),
  usualCost: z.number().nullable(),
  onHand: z.number(),
  onOrder: z.number(),
  /** Listed, but not on hand: waiting for release, and never to be sold. */
  held: z.number(),
  unsaleable: z.number(),
  losses: z.array(lossSchema),
  /** Periods of the forecast that the stock on hand lasts; null without demand. */
  cover: z.number().nullable(),
  /** The day on which the stock and the open orders run out at the forecast. */
  runsOut: z.string().nullable(),
  /** The review at which the next order after today's has to be placed, if demand is as forecast. */
  orderBy: z.string().nullable(),
  /** In the worst period until the next order after this one can arrive. */
  stockOutChance: z.number().nullable(),
  expiring: z.number().nullable(),
  alerts: z.array(alertSchema),
  problem: z.string().nullable(),
  decision: z
    .object({
      quantity: z.number(),
      note: z.string(),
      supplierNote: z.string().optional(),
      at: z.string(),
      /** What has changed since it was made, where that matters: in a sentence, and as data. */
      outdated: z.string().nullable(),
      doubt: decisionDoubtSchema.optional(),
      /** It is among the open orders already, and so is not ordered again. */
      placed: z.boolean().optional(),
    })
    .nullable(),
  followed: z.array(followedOrderSchema),
  corrections: z.array(correctionSchema),
  events: z.array(eventEffectSchema).optional(),
  change: changeSchema.optional(),
  moved: movedStockSchema.optional(),
  adjustment: adjustmentSchema.optional(),
  setByCost: planSchema.shape.setByCost,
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
  unsaleable: z.number().nullable(),
  /** Units served ÷ units demanded over the first `periods`, at most a year, without the products that are no longer bought. */
  fillRate: z.number().nullable(),
  periods: z.number(),
  /** By calendar month, over those periods: deliveries of open and of new orders, and closing stock. */
  months: z.array(monthSchema),
})
export type Totals = z.infer<typeof totalsSchema>

/** `products` has the most urgent first. */
export const reviewViewSchema = reviewHeaderSchema.extend({
  products: z.array(rowSchema),
  totals: totalsSchema,
  formerProducts: z.array(leftSchema.extend({ name: z.string() })),
})
export type ReviewView = z.infer<typeof reviewViewSchema>

export const reviewListingSchema = z.object({
  asOf: asOfSchema,
  products: z.number(),
  withAlerts: z.number(),
  createdAt: z.string().optional(),
  files: z.array(z.string()).optional(),
})
export type ReviewListing = z.infer<typeof reviewListingSchema>

/** A run that a later one of the same date replaced. */
export const earlierRunSchema = reviewListingSchema.extend({ run: z.number().int().min(1) })
export type EarlierRun = z.infer<typeof earlierRunSchema>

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
  /** The lots and orders as corrected, and with the forecast as the files give them. */
  position: positionSchema,
  asFiled: positionSchema.extend({ forecast: z.array(z.number()) }),
  /** The date of each thing that is kept from an earlier review: settings and terms, `forecast`, `stock`, `orders`. */
  kept: z.record(z.string(), z.string()),
  /** Every setting in force, and those of them that nothing gave. */
  settings: itemSettingsSchema,
  /** The same before their parts are put together, as the Settings dialog takes them. */
  stated: itemSettingsSchema,
  defaulted: z.array(itemSettingsSchema.keyof()),
  notes: z.array(z.string()),
})
export type ProductPage = z.infer<typeof productPageSchema>
