// What a product carries from one review to the next, beside its data: orders being followed, and corrections.
import { z } from 'zod'
import { openOrderSchema } from './import'
import { LIMITS } from './limits'

const date = z.iso.date('must be a date written as 2027-01-31')
const units = z.number().min(0).max(LIMITS.magnitude)

export const ORDER_ANSWERS = ['placed', 'received', 'missing'] as const
export type OrderAnswer = (typeof ORDER_ANSWERS)[number]

/** An order that an earlier review decided on, and what today's files show of it. */
export const followedOrderSchema = z.object({
  decidedOn: z.string(),
  quantity: z.number(),
  /** The day on which it was to arrive. */
  due: z.string(),
  status: z.enum([...ORDER_ANSWERS, 'unknown']),
  /** Why the files cannot tell. */
  doubt: z.enum(['noOrderFile', 'olderOrderFile', 'noStockCount', 'unclearReceipts', 'otherOrders']).optional(),
  /** Whether the stock rules out that it has come. */
  notReceived: z.boolean().optional(),
  /** Its lines in the order file, as they were last seen. */
  lines: z.array(openOrderSchema).default([]),
  /** What the analyst said became of it. It counts in place of `status`. */
  answer: z.enum(ORDER_ANSWERS).optional(),
})
export type FollowedOrder = z.infer<typeof followedOrderSchema>

export const LOT_STATES = ['free', 'held', 'lost'] as const
const lotStatusSchema = z.object({ state: z.enum(LOT_STATES), releasedOn: date.optional() })
export type LotStatus = z.infer<typeof lotStatusSchema>

const orderTermsSchema = z.object({ due: z.string(), quantity: units })

/**
 * A figure that the analyst typed over a file's, in the review of `on`. The file said `was`, and the analyst `now`.
 * `found` is what a later file says, where that is not `now`.
 */
export const correctionSchema = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('forecast'),
    on: date,
    /** The first day of the period. A null figure is one that no file gave. */
    start: date,
    was: units.nullable(),
    now: units,
    found: units.optional(),
  }),
  z.object({
    kind: z.literal('order'),
    on: date,
    reference: z.string().optional(),
    was: orderTermsSchema,
    now: orderTermsSchema.extend({ due: date }),
    found: orderTermsSchema.optional(),
  }),
  z.object({
    kind: z.literal('lot'),
    on: date,
    lot: z.string(),
    expires: z.string().nullable(),
    was: lotStatusSchema,
    now: lotStatusSchema,
    found: lotStatusSchema.optional(),
  }),
  z.object({
    kind: z.literal('period'),
    on: date,
    /** The first day of a period of the history, whose demand was `was`. */
    start: date,
    was: units,
    now: z.enum(['excluded', 'kept']),
    found: units.optional(),
  }),
  z.object({ kind: z.literal('decided'), on: date, decidedOn: date, now: z.enum(ORDER_ANSWERS) }),
])
export type Correction = z.infer<typeof correctionSchema>
export type CorrectionOf<Kind extends Correction['kind']> = Extract<Correction, { kind: Kind }>

/** Why a product is in no worklist. `regrouped`: the files now count its demand by other sites or periods. */
export const leftSchema = z.object({ on: z.string(), why: z.enum(['retired', 'idle', 'regrouped']) })
export type Left = z.infer<typeof leftSchema>

/** A change to one product, with which a review is run again. `corrections` replace all that it had. */
export const amendmentSchema = z.strictObject({
  name: z.string(),
  corrections: z.array(correctionSchema).max(2000).optional(),
  retired: z.boolean().optional(),
})
export type Amendment = z.infer<typeof amendmentSchema>
