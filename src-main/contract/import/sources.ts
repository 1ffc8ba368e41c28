// The files of one join, and what the join leaves open or unmatched.
import { z } from 'zod'
import { doubtSchema, importOptionsSchema } from './options'
import { READING_SCHEMAS } from './readings'

/** `options` holds the answers to the questions that only the join can raise. `original` is the file in base 64, kept to be read again with an answer. */
const source = <Schema extends z.ZodType>(
  schema: Schema,
): z.ZodObject<{
  file: z.ZodString
  reading: Schema
  options: z.ZodOptional<typeof importOptionsSchema>
  original: z.ZodOptional<z.ZodString>
}> =>
  z.object({
    file: z.string(),
    reading: schema,
    options: importOptionsSchema.optional(),
    original: z.string().optional(),
  })

/** The files of one join, as they were read. */
export const sourcesSchema = z
  .object({
    forecast: source(READING_SCHEMAS.forecast),
    history: source(READING_SCHEMAS.history),
    forecasts: source(READING_SCHEMAS.forecasts),
    stock: source(READING_SCHEMAS.stock),
    orders: source(READING_SCHEMAS.orders),
    items: source(READING_SCHEMAS.items),
  })
  .partial()
export type Sources = z.infer<typeof sourcesSchema>
export type SourceKind = keyof Sources
export const SOURCE_KINDS = sourcesSchema.keyof().options

/** A doubt as one product has it, with the file whose options take the answer. */
export const productDoubtSchema = doubtSchema
  .omit({ products: true })
  .extend({ file: z.string(), kind: sourcesSchema.keyof() })
export type ProductDoubt = z.infer<typeof productDoubtSchema>

/** A doubt of a review, with how many products it touches, and the name of one. */
export const openDoubtSchema = productDoubtSchema.extend({ products: z.number(), example: z.string() })
export type OpenDoubt = z.infer<typeof openDoubtSchema>

export const unmatchedSchema = z.object({ file: z.string(), name: z.string(), rows: z.number() })
export type Unmatched = z.infer<typeof unmatchedSchema>
