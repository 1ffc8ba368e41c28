// A review's decisions across products: transfers, supplier minimums, the budget, and the price of service.
import { z } from 'zod'
import { LIMITS } from './limits'

const amount = z.number().min(0).max(LIMITS.magnitude)
const name = z.string().min(1).max(500)
export const MOST_TRANSIT_DAYS = 365
const transitDays = z.number().int().min(0).max(MOST_TRANSIT_DAYS)
/** The columns of a file's row that are not read, and are not known to be harmless. */
const unread = z.array(z.string()).optional()

/** A way from one site to another. It runs in that direction only. */
export const laneSchema = z.object({ from: name, to: name, days: transitDays, costPerUnit: amount, unread })
export type Lane = z.infer<typeof laneSchema>

export const supplierMinimumSchema = z.object({ supplier: name, minimum: amount, unread })
export type SupplierMinimum = z.infer<typeof supplierMinimumSchema>

/** Units of one lot that leave the product with the id `giver` for that with the id `taker`. */
const moveSchema = z.object({
  giver: z.string(),
  taker: z.string(),
  lot: z.string(),
  expires: z.string().nullable(),
  quantity: amount,
})
export type Move = z.infer<typeof moveSchema>

/** A quantity of 0 declines. `held` and `heldByTaker` are the lot's units at the two sites when it was decided. */
const transferDecisionSchema = moveSchema.extend({ proposed: amount, held: amount, heldByTaker: amount })
export type TransferDecision = z.infer<typeof transferDecisionSchema>

export const portfolioSettingsSchema = z.object({
  /** Between any two sites that no lane joins. Left out, stock moves on lanes only. */
  transitDays: transitDays.optional(),
  lanes: z.array(laneSchema).max(20_000).optional(),
  minimums: z.array(supplierMinimumSchema).max(20_000).optional(),
  /** What holds only for the review of the date `asOf`. */
  today: z
    .object({
      asOf: z.string(),
      budget: amount.optional(),
      transfers: z.array(transferDecisionSchema).max(20_000).optional(),
    })
    .optional(),
})
export type PortfolioSettings = z.infer<typeof portfolioSettingsSchema>

export const transferSchema = transferDecisionSchema.extend({
  item: z.string(),
  /** The two sites. */
  from: z.string(),
  to: z.string(),
  unit: z.string().optional(),
  arrives: z.string(),
  /** A `shipped` one was decided today, and a newer stock file shows that it has left. */
  status: z.enum(['proposed', 'accepted', 'changed', 'declined', 'shipped']),
  /** Expected write-off and lost sales, less the freight. Null without a unit cost. */
  saving: z.number().nullable(),
  freight: z.number(),
  /** Expected units over both sites that no longer expire, and that are no longer short. */
  lessExpired: z.number(),
  lessShort: z.number(),
  /** A digest of all that the item's transfers were worked out from. */
  basis: z.string(),
})
export type Transfer = z.infer<typeof transferSchema>

/** A transfer that an earlier review decided on, and what today's stock shows of it. */
const followedTransferSchema = transferSchema.extend({
  decidedOn: z.string(),
  outcome: z.enum(['arrived', 'inTransit', 'notMoved', 'unknown']),
})
export type FollowedTransfer = z.infer<typeof followedTransferSchema>

/** What transfers take from a product's lots, and what they bring it. */
export const movedStockSchema = z.object({
  leaving: z.array(moveSchema.pick({ lot: true, expires: true, quantity: true }).extend({ to: z.string() })),
  coming: z.array(
    moveSchema.pick({ lot: true, expires: true, quantity: true }).extend({ from: z.string(), arrives: z.string() }),
  ),
})
export type MovedStock = z.infer<typeof movedStockSchema>

/** A proposal of `quantity` in place of the product's `own`, for the sake of other products. */
export const adjustmentSchema = z.object({
  reason: z.enum(['topUp', 'wait', 'budget']),
  own: z.number(),
  quantity: z.number(),
})
export type Adjustment = z.infer<typeof adjustmentSchema>

/** How a supplier's minimum is met. It is `short` where neither a top-up nor waiting is possible. */
const minimumOutcomeSchema = supplierMinimumSchema.extend({
  /** The value of the orders before any top-up or wait. */
  value: z.number(),
  choice: z.enum(['noOrder', 'met', 'topUp', 'wait', 'short']),
  /** Holding and write-off. Null where the products cannot take enough without expiring. */
  topUpCost: z.number().nullable(),
  /** Lost sales, less the holding that is saved. Null where an order is decided already. */
  waitCost: z.number().nullable(),
  waitIsSafe: z.boolean(),
})
export type MinimumOutcome = z.infer<typeof minimumOutcomeSchema>

const cutSchema = z.object({
  id: z.string(),
  name: z.string(),
  critical: z.boolean(),
  /** The order without the budget, and within it. */
  from: z.number(),
  to: z.number(),
  saved: z.number(),
  /** Until the next order can arrive: the forecast, the further units short, and the cost of those lost sales. */
  demand: z.number(),
  addedShort: z.number(),
  addedCost: z.number(),
})
export type Cut = z.infer<typeof cutSchema>

const budgetFitSchema = z.object({
  budget: z.number(),
  /** The value of all orders without the budget, of the decided ones, and of all within it. */
  needed: z.number(),
  decided: z.number(),
  spent: z.number(),
  /** Orders without a unit cost, which no budget can count. */
  unvalued: z.number(),
  cuts: z.array(cutSchema),
  /** What a little more money would buy. */
  more: z.object({ amount: z.number(), avoidedCost: z.number(), products: z.array(z.string()) }).optional(),
})
export type BudgetFit = z.infer<typeof budgetFitSchema>

export const portfolioOutcomeSchema = z.object({
  transfers: z.array(transferSchema).default([]),
  followedTransfers: z.array(followedTransferSchema).default([]),
  minimums: z.array(minimumOutcomeSchema).default([]),
  budget: budgetFitSchema.optional(),
})
export type PortfolioOutcome = z.infer<typeof portfolioOutcomeSchema>

/** One product's order today against what follows from it. Quantities are in batches, and costs in real money. */
export const orderCurveSchema = z.object({
  id: z.string(),
  name: z.string(),
  supplier: z.string().optional(),
  critical: z.boolean(),
  /** Null where nothing gives one. */
  unitCost: z.number().nullable(),
  priceBreaks: z.array(z.object({ from: z.number(), unitCost: z.number() })).optional(),
  batchSize: z.number(),
  least: z.number(),
  /** What the product would order if it were alone. */
  own: z.number(),
  /** The forecast of the days that the order serves, and the share of it that may go unmet. */
  demand: z.number(),
  tolerated: z.number(),
  /** For a unit: the cost of a lost sale, the same less the purchase that it saves, and a write-off. */
  lostSaleCost: z.number(),
  shortageCost: z.number(),
  expiryCost: z.number(),
  /** The holding that is saved if `own` waits for the next order. */
  heldByOwn: z.number(),
  /** Rising from 0, to the most that the product can take. `held` is the cost of holding what is beyond `own`. */
  points: z.array(z.object({ batches: z.number(), short: z.number(), expired: z.number(), held: z.number() })),
})
export type OrderCurve = z.infer<typeof orderCurveSchema>

/** A year of one product, or of many. Money is null where no product has a cost to count it by. */
const serviceYearSchema = z.object({
  demand: z.number(),
  lostUnits: z.number(),
  stockValue: z.number().nullable(),
  holdingCost: z.number().nullable(),
  writeOff: z.number().nullable(),
  lostSales: z.number().nullable(),
})
export type ServiceYear = z.infer<typeof serviceYearSchema>

const servedSchema = serviceYearSchema.extend({ fillRate: z.number() })
export const servicePricesSchema = z.object({
  products: z.number(),
  targets: z.array(servedSchema.extend({ target: z.number() })),
  today: servedSchema,
  /** Today's orders that the cost of a lost sale makes larger than their target would. */
  setByCost: z.number(),
})
export type ServicePrices = z.infer<typeof servicePricesSchema>
