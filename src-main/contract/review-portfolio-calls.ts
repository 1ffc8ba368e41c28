// The window's calls for decisions across products. What is decided there is saved by running the review again.
import { z } from 'zod'
import { grantSchema } from './grants'
import { asOfSchema } from './review'
import { orderCurveSchema, portfolioSettingsSchema, servicePricesSchema } from './review-portfolio'

export const portfolioCalls = {
  'review.supplyTerms': {
    input: z.strictObject({ suppliers: grantSchema.optional(), lanes: grantSchema.optional() }),
    output: z.object({ terms: portfolioSettingsSchema, warnings: z.array(z.string()) }),
  },
  /** Today's orders before any budget, with all that is needed to fit one. */
  'review.orderCurves': {
    input: z.strictObject({ asOf: asOfSchema }),
    output: z.array(z.object({ curve: orderCurveSchema, batches: z.number(), decided: z.boolean() })),
  },
  /** For the products with these ids, or for all. Null where none of them is planned. */
  'review.service': {
    input: z.strictObject({ asOf: asOfSchema, ids: z.array(z.string()).optional() }),
    output: servicePricesSchema.nullable(),
  },
}
