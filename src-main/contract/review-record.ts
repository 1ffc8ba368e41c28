// What a review knows of one product, before anything is learned or planned.
import { z } from 'zod'
import { alertSchema } from './alerts'
import { productEventSchema } from './events'
import { deliverySchema, lotSchema, openOrderSchema, withheldLotSchema } from './import/readings'
import { productDoubtSchema } from './import/sources'
import { noteSchema } from './notes'
import { correctionSchema, followedOrderSchema, leftSchema } from './review-cycle'
import { historySchema, periodSchema, scenarioSchema } from './scenario'
import { itemSettingsSchema } from './settings'

export const positionSchema = z.object({
  lots: z.array(lotSchema),
  withheld: z.array(withheldLotSchema).default([]),
  orders: z.array(openOrderSchema),
})

/** What the files, and the reviews before, say about a product. It holds no default. */
export const productRecordSchema = z.object({
  /** For good, and unique in the project. `name` is what is shown, and changes when a second site appears. */
  id: z.string(),
  name: z.string(),
  item: z.string(),
  site: z.string().optional(),
  supplier: z.string().optional(),
  group: z.string().optional(),
  unit: z.string().optional(),
  packSize: z.number().optional(),
  aliases: z.array(z.string()).optional(),
  period: periodSchema,
  /** Of the period that holds the review's date. */
  start: z.string(),
  /** The planners' forecast, from `start`. */
  own: scenarioSchema.shape.demand.optional(),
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
  /** From the review's settings. It is shown in place of the files'. */
  typedDescription: z.string().optional(),
  /** All whose terms the item list gives, where they are several, and the currency that it gives the costs in. */
  suppliers: z.array(z.string()).optional(),
  currency: z.string().optional(),
  /** As `Series.daysHidden`, of its history. */
  daysHidden: z.number().optional(),
  notes: z.array(noteSchema),
  problem: z.string().optional(),
  /** Where no file gives it demand and nothing else is wrong: its `problem`, unless an event gives it some. */
  noDemand: z.string().optional(),
})
export type ProductRecord = z.infer<typeof productRecordSchema>
