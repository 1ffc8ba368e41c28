// What each kind of file comes to once it is read.
import { z } from 'zod'
import { periodSchema } from '../scenario'
import { itemSettingsSchema } from '../settings'
import { doubtSchema, identity } from './options'
import type { ImportKind } from './roles'

const numbers = z.array(z.number())
const warnings = z.array(z.string())

/** What an item list, or the columns beside a forecast, say about a product. */
export const itemSchema = z.object({
  ...identity,
  supplier: z.string().optional(),
  group: z.string().optional(),
  unit: z.string().optional(),
  packSize: z.number().optional(),
  onHand: z.number().optional(),
  onOrder: z.number().optional(),
  /** Nothing in the file says whether demand is counted in such packs, or in what they hold. */
  packInDoubt: z.boolean().optional(),
  /** The share of what is issued that never reaches a patient. */
  wastage: z.number().optional(),
  /** Of its costs and its price. */
  currency: z.string().optional(),
  /** Where a product has several rows: the days on which this one holds, and its rank, of which the lowest is preferred. */
  validFrom: z.string().optional(),
  validTo: z.string().optional(),
  rank: z.number().optional(),
  settings: itemSettingsSchema,
  problem: z.string().optional(),
})
export type Item = z.infer<typeof itemSchema>

export const seriesSchema = z.object({
  name: z.string(),
  item: z.string().optional(),
  site: z.string().optional(),
  unit: z.string().optional(),
  /** The column that splits its product's demand, where the parts may draw on one stock. Customers `surely` do. */
  splitBy: z.object({ header: z.string(), surely: z.boolean() }).optional(),
  /** From the columns beside it. */
  details: itemSchema.omit({ item: true, site: true }).optional(),
  period: periodSchema,
  /** Null where neither the file nor the user gives a year. */
  start: z.string().nullable(),
  /** Units ordered, where the kind is `plan`. Empty in a history, and where there is a `problem`. */
  forecast: numbers,
  /** In units. */
  errorSd: numbers.nullable(),
  /** One for each period of `forecast`, or the whole of a history. Null is unknown. */
  actuals: z.array(z.number().nullable()).nullable(),
  /** Past forecasts against actuals, as shares of the forecast. A positive bias is a forecast that ran high. */
  history: z.object({ periods: z.number(), error: z.number(), bias: z.number() }).optional(),
  /** The actuals beside a forecast from their first, also before `start`, each with what was forecast for it. */
  past: z
    .object({
      start: z.string().nullable(),
      actuals: z.array(z.number().nullable()),
      forecast: z.array(z.number().nullable()),
    })
    .optional(),
  /** Where its actuals were shared out from other periods: the days of variance that this hides at a period's edge. */
  daysHidden: z.number().optional(),
  /** The product's other columns, such as lead time or unit cost, by header. */
  attributes: z.record(z.string(), z.union([z.string(), z.number()])),
  problem: z.string().optional(),
})
export type Series = z.infer<typeof seriesSchema>

export const lotSchema = z.object({
  ...identity,
  lot: z.string(),
  quantity: z.number(),
  /** The last usable day. */
  expires: z.string().nullable(),
  /** Given only without an expiry, which then follows from the shelf life. */
  manufactured: z.string().optional(),
  unit: z.string().optional(),
})
export type Lot = z.infer<typeof lotSchema>

/** Stock that is listed, and not free for sale. `status` is in the file's words; a `lost` lot will never be. */
export const withheldLotSchema = lotSchema.extend({
  status: z.string(),
  lost: z.boolean(),
  releasedOn: z.string().optional(),
})
export type WithheldLot = z.infer<typeof withheldLotSchema>

export const openOrderSchema = z.object({
  ...identity,
  /** It is stock that a review moves from another site. */
  isTransfer: z.boolean().optional(),
  /** What is still to come. */
  quantity: z.number(),
  due: z.string(),
  /** No file gave `due`, which is this day plus the lead time. */
  estimatedFrom: z.string().optional(),
  expires: z.string().optional(),
  unit: z.string().optional(),
  reference: z.string().optional(),
  supplier: z.string().optional(),
  /** In a plan, a held lot stands as an order that is due on the day of its release. This is then its number. */
  heldLot: z.string().optional(),
})
export type OpenOrder = z.infer<typeof openOrderSchema>

/** An order that has come, from which lateness is measured. */
export const deliverySchema = z.object({ ...identity, due: z.string(), received: z.string() })
export type Delivery = z.infer<typeof deliverySchema>

const pastForecastsSchema = z.object({
  ...identity,
  period: periodSchema,
  /** Each was made in the period that holds `made`. Its values run from the period that holds `start`. */
  made: z.array(z.object({ made: z.string(), start: z.string(), values: z.array(z.number().nullable()) })),
})
export type PastForecasts = z.infer<typeof pastForecastsSchema>

const tally = z.object({ rows: z.number(), units: z.number() })

/** Where every row and column went. The units of `read` and `leftOut` add up to those of `file`. */
export const reconciliationSchema = z.object({
  file: tally,
  read: tally,
  leftOut: z.array(tally.extend({ reason: z.string() })),
  unreadColumns: z.array(z.string()),
})
export type Reconciliation = z.infer<typeof reconciliationSchema>

const reading = z.object({
  warnings,
  /** The same warnings: those of the whole file, and those of each product. */
  notes: z
    .object({
      general: warnings,
      byProduct: z.array(z.tuple([z.string(), warnings])),
      /** For each of `byProduct`, its warnings without their examples. */
      topics: z.array(warnings).optional(),
    })
    .optional(),
  /** Further names of a product, such as its description beside its code. */
  aliases: z.array(z.tuple([z.string(), z.array(z.string())])).optional(),
  /** Products whose rows a lenient reading could not settle. */
  problems: z.array(z.object({ ...identity, message: z.string() })).optional(),
  reconciliation: reconciliationSchema.optional(),
  doubts: z.array(doubtSchema).optional(),
  descriptions: z.array(z.tuple([z.string(), z.string()])).optional(),
})
export type Reading = z.infer<typeof reading>

/** `synthetic`: the file says that its figures are made up. */
const forecastReading = reading.extend({ series: z.array(seriesSchema), synthetic: z.boolean() })
export const READING_SCHEMAS = {
  forecast: forecastReading,
  plan: forecastReading,
  history: forecastReading,
  stock: reading.extend({
    lots: z.array(lotSchema),
    withheld: z.array(withheldLotSchema).optional(),
    /** What its other columns say of each product. */
    terms: z.array(itemSchema).optional(),
    /** The latest day of count, by product. */
    counted: z.array(z.object({ ...identity, date: z.string() })).optional(),
  }),
  orders: reading.extend({
    orders: z.array(openOrderSchema),
    /** Those without a due date, each with the day on which it was placed. */
    undated: z.array(openOrderSchema.omit({ due: true }).extend({ ordered: z.string() })).optional(),
    deliveries: z.array(deliverySchema).optional(),
  }),
  items: reading.extend({
    items: z.array(itemSchema),
    /** The settings that it has a column for, and for which a blank means none. */
    cleared: z.array(itemSettingsSchema.keyof()).optional(),
    rates: z.record(z.string(), z.number()).optional(),
  }),
  forecasts: reading.extend({ forecasts: z.array(pastForecastsSchema) }),
}
export type Readings = { [Kind in ImportKind]: z.infer<(typeof READING_SCHEMAS)[Kind]> }
export type ForecastReading = Readings['forecast']
export type StockReading = Readings['stock']
export type OrdersReading = Readings['orders']
