import { z } from 'zod'
import { resultHeaderSchema } from './comparison'
import { productEventSchema } from './events'
import { policyLookSchema } from './policy'
import { scenarioSchema } from './scenario'

const interval = z.tuple([z.number(), z.number()])

/** A product's scenario gives its supply, costs, target and position at the start, and in `demand.history` all its demand. */
export const replayedProductSchema = z.object({
  name: z.string(),
  scenario: scenarioSchema.optional(),
  problem: z.string().optional(),
  /** What was assumed when its files were read; these lead its warnings. */
  notes: z.array(z.string()).optional(),
  events: z.array(productEventSchema).optional(),
})
export type ReplayedProduct = z.infer<typeof replayedProductSchema>

/** What a request has beside its scenario, whose settings the products share, and its options. */
export const replayPlanSchema = z.object({
  /** Days in the first and in the last replayed period. Left out, the last is that of the history. */
  from: z.iso.date(),
  to: z.iso.date().optional(),
  /** No files gave the opening position: each product has a period's usual demand on hand, and due until an order can come. */
  steadyStart: z.boolean(),
  correctBias: z.boolean().optional(),
})

/** Over the scored periods: those from the first arrival on whose demand is known. */
const figuresSchema = z.object({
  /** As in a comparison whose warm-up is the first lead time. */
  cost: z.number(),
  lost: z.number(),
  fillRate: z.number(),
  expired: z.number(),
  /** Mean closing stock, in units. */
  averageStock: z.number(),
  /** What was expected of the scored periods, each as of the order that arrives in it. */
  promised: z.object({ cost: z.number(), lost: z.number() }),
})
export type ReplayFigures = z.infer<typeof figuresSchema>

const productOutcomeSchema = replayedProductSchema.extend({
  warnings: z.array(z.string()),
  /** Scored periods, and their demand. */
  periods: z.number(),
  demand: z.number(),
  /** Empty with a `problem`. `orders` has one quantity for each replayed period. */
  policies: z.array(
    figuresSchema.extend({
      policy: z.string(),
      orders: z.array(z.number()),
      /** The part of `cost` that bought stock, also for the periods that are not scored. Release 2 did not store it. */
      purchase: z.number().optional(),
    }),
  ),
})
export type ProductOutcome = z.infer<typeof productOutcomeSchema>

/** A saving as a share of the other policy's cost, and of its score, in which every product weighs alike. */
const sharesSchema = z.object({
  share: z.number(),
  shareCi95: interval.optional(),
  scoreShare: z.number(),
  scoreShareCi95: interval.optional(),
})
export type SavingShares = z.infer<typeof sharesSchema>

/** Intervals come from resampling products, and are left out for fewer than five. */
const totalSchema = figuresSchema.extend({
  policy: z.string(),
  costCi95: interval.optional(),
  fillRateCi95: interval.optional(),
  /** Of units expired ÷ demand. */
  expiredShareCi95: interval.optional(),
  periodsOfCoverCi95: interval.optional(),
  demand: z.number(),
  /** Stock ÷ demand a period. */
  periodsOfCover: z.number(),
  /** The mean over products of cost ÷ (scored periods × mean demand of the whole history), in which each counts alike. */
  score: z.number(),
  /** Where products have a fill-rate target: the mean target by demand, and whether the interval reaches it. */
  target: z.object({ fillRate: z.number(), met: z.boolean() }).optional(),
  /** What the result's `subject` saves over this policy, as shares of this policy's cost and score. */
  saving: sharesSchema
    .extend({
      cost: z.number(),
      /** The same shares of the cost without the purchases that every policy pays. Left out where there are none, and by release 2. */
      withoutPurchases: sharesSchema.optional(),
      /** Products for which the subject cost more. */
      worse: z.number(),
      tooCloseToCall: z.boolean(),
    })
    .optional(),
})
export type ReplayTotal = z.infer<typeof totalSchema>

export const backtestSchema = resultHeaderSchema.extend(replayPlanSchema.shape).extend({
  kind: z.literal('backtest'),
  /** The first day of the first replayed period, and how many were replayed. */
  start: z.string(),
  periods: z.number(),
  policies: z.array(policyLookSchema),
  /** The policy on trial: `lookahead` where it ran, or else the cheapest. */
  subject: z.string(),
  /** The cheapest of the simple rules that ran, of those that meet any target. */
  bestRule: z.string().nullable(),
  products: z.array(productOutcomeSchema),
  /** In the order of `policies`. */
  totals: z.array(totalSchema),
  /** Service against stock: some of the products, replayed with less and more safety. `factor` 1 is the policy as it ran. */
  tradeOff: z.object({
    products: z.number(),
    curves: z.array(
      z.object({
        policy: z.string(),
        points: z.array(
          z.object({ factor: z.number(), cost: z.number(), fillRate: z.number(), periodsOfCover: z.number() }),
        ),
      }),
    ),
  }),
})
export type Backtest = z.infer<typeof backtestSchema>
