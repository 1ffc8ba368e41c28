// What has happened since the review before, beside what that review expected.
import { z } from 'zod'

/** A product since the review before. Null is not known. */
export const changeSchema = z.object({
  /** What that review expected to order now. */
  expectedOrder: z.number().nullable(),
  /** Over the whole periods since then that have an actual. `inBand` of them lay in the 90% band. */
  demand: z.object({ periods: z.number(), inBand: z.number(), forecast: z.number(), actual: z.number() }).nullable(),
  /** Over the coming periods that both reviews cover. */
  forecast: z.object({ periods: z.number(), before: z.number(), now: z.number() }).nullable(),
  /** The period of the coming year whose forecast has moved most. */
  forecastPeak: z.object({ start: z.string(), before: z.number(), now: z.number() }).optional(),
  receipts: z.object({ due: z.number(), stillOpen: z.number() }),
  /** Open orders whose date has moved back, and the most days by which one has. */
  slipped: z.object({ units: z.number(), days: z.number() }).optional(),
  /** Of lots whose last day of sale has passed since. It is `estimated` where the stock file no longer lists them. */
  expiry: z.object({ expected: z.number(), actual: z.number(), estimated: z.boolean().optional() }),
  /** Units that have been recalled or rejected since, and that have been put on hold. */
  recalled: z.number().optional(),
  held: z.number().optional(),
  stock: z.object({ before: z.number(), expected: z.number().nullable(), outChance: z.number().nullable() }),
  /** What was decided then, and how much of it is open or has come. The record's `followed` says more. */
  order: z.object({ decided: z.number(), found: z.number(), missing: z.boolean() }).nullable(),
})
export type Change = z.infer<typeof changeSchema>

const promised = z.object({ expected: z.number(), actual: z.number() })

/** One review's promises beside what the next one found. */
export const trackRecordSchema = z.object({
  since: z.string(),
  until: z.string(),
  products: z.number(),
  demand: promised.nullable(),
  /** Absolute errors ÷ demand. */
  wape: z.number().nullable(),
  /** The share of actuals inside the 90% band. */
  inBand: z.number().nullable(),
  stockValue: promised.nullable(),
  outOfStock: promised.nullable(),
  expired: promised,
})
export type TrackRecord = z.infer<typeof trackRecordSchema>
