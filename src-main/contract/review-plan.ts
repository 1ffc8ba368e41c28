// One product's plan in a review: today's order, and what follows from it.
import { z } from 'zod'
import { alertSchema } from './alerts'
import { tenderSchema } from './events'
import { noteSchema } from './notes'
import { itemSettingsSchema } from './settings'

const numbers = z.array(z.number())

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

/** A calendar month's deliveries, of open and of new orders, and the stock at its end. */
export const monthSchema = z.object({ month: z.string(), firm: z.number(), proposed: z.number(), stock: z.number() })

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
  /** Left out where the periods are calendar months. */
  months: z.array(monthSchema).optional(),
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
  notes: z.array(noteSchema),
})
export type Plan = z.infer<typeof planSchema>
