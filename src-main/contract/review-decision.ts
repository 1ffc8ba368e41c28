// The analyst's decisions on a review's orders, as they are stored.
import { z } from 'zod'
import { openOrderSchema } from './import'
import { LIMITS } from './limits'
import { supplyPlanSchema } from './review-plan'

export const DECISIONS_FORMAT = 1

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
