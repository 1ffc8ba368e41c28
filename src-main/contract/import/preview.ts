// What the import dialog shows.
import { z } from 'zod'
import { scenarioSchema } from '../scenario'
import { doubtSchema, questionSchema } from './options'
import { itemSchema, reconciliationSchema, seriesSchema } from './readings'
import { importKindSchema, roleSchema } from './roles'

const warnings = z.array(z.string())

/** What a file, or one sheet of it, seems to hold. Null is nothing that can be read. */
export const guessSchema = z.object({ sheet: z.string().optional(), kind: importKindSchema.nullable() })
export type Guess = z.infer<typeof guessSchema>

/** The corner of a sheet where the table starts, each cell marked with what it was read as. */
const excerptSchema = z.object({
  columns: z.array(z.string()),
  rows: z.array(
    z.object({
      number: z.number(),
      cells: z.array(z.object({ text: z.string(), mark: z.union([roleSchema, z.literal('header')]).optional() })),
    }),
  ),
})
export type Excerpt = z.infer<typeof excerptSchema>

/** All that the dialog shows. It holds as much as was understood, even when the reading stopped. */
export const importPreviewSchema = z.object({
  sheets: z.array(z.string()),
  sheet: z.string().optional(),
  tables: z.array(z.string()),
  excerpt: excerptSchema.optional(),
  /** `unknown` is neither read nor known to be harmless. */
  fields: z.array(
    z.object({
      label: z.string(),
      role: roleSchema,
      samples: z.array(z.string()).optional(),
      unknown: z.boolean().optional(),
    }),
  ),
  products: z.array(z.object({ name: z.string(), total: z.number(), problem: z.string().optional() })),
  /** Of the product asked for, or else the first. */
  shown: z.string().optional(),
  series: seriesSchema.optional(),
  dated: z.array(z.object({ date: z.string().nullable(), quantity: z.number() })).optional(),
  item: itemSchema.optional(),
  reconciliation: reconciliationSchema.optional(),
  warnings,
  question: questionSchema.optional(),
  doubts: z.array(doubtSchema).optional(),
  problem: z.string().optional(),
})
export type ImportPreview = z.infer<typeof importPreviewSchema>

export const importedSchema = z.object({
  scenarios: z.array(scenarioSchema),
  warnings,
  /** Those of the warnings that name settings which the user did not give. */
  assumed: warnings.optional(),
})
export type Imported = z.infer<typeof importedSchema>
