// What a user can tell the importer, and the questions that it asks.
import { z } from 'zod'
import { periodSchema } from '../scenario'
import { timeUnitSchema } from '../settings'
import { importKindSchema, roleSchema } from './roles'

const label = z.string().max(500)
const date = z.iso.date('must be a date written as 2027-01-31')

/** Each option overrides a guess or answers a question. Its flag is its name in kebab case. */
export const importOptionsSchema = z.strictObject({
  kind: importKindSchema.optional(),
  sheet: label.optional(),
  /** Counted from 1, where a sheet holds several. */
  table: z.number().int().min(1).optional(),
  /** The column or key figure that holds the forecast or the quantity. */
  column: label.optional(),
  /** By header or key figure. */
  roles: z.record(label, roleSchema).optional(),
  /** The first period's date, where the file's labels do not give it. */
  start: date.optional(),
  period: periodSchema.optional(),
  dateOrder: z.enum(['dmy', 'mdy', 'ymd']).optional(),
  decimal: z.enum(['point', 'comma']).optional(),
  encoding: label.optional(),
  /** The range to plan over: the periods that hold these dates, and those between. */
  from: date.optional(),
  to: date.optional(),
  aggregate: z.enum(['week', 'month', 'quarter']).optional(),
  duplicates: z.enum(['add', 'first', 'last']).optional(),
  /** What a column headed only "Error" holds. */
  errorAs: z.enum(['percent', 'sd']).optional(),
  /** The coverage of an interval whose headers do not state it, in percent. */
  intervalLevel: z.number().min(1).max(99.99).optional(),
  /** Days of life that a lot must still have when it is sold. */
  minRemainingDays: z.number().int().min(0).max(36_500).optional(),
  /** What becomes of rows by their status, location or movement type: by the value, or by "Header: value". */
  values: z.record(label, z.enum(['count', 'skip', 'subtract'])).optional(),
  /** How many of the units planned in make one of these: by the unit, or by "Product: unit". */
  factors: z.record(label, z.number().positive().max(1e9)).optional(),
  /** Whether a quantity beside a pack size counts packs, or single units already. */
  quantityIn: z.enum(['packs', 'units']).optional(),
  /** Of stock counted on several dates: the latest date alone, the latest count of each lot, or every row. */
  counts: z.enum(['latest', 'lot', 'add']).optional(),
  /** Only this site's lots, orders or transactions are read. */
  site: label.optional(),
  /** What a period without a row means in a history. */
  missing: z.enum(['zero', 'unknown']).optional(),
  /** The unit of a column of times, by header. */
  timeUnits: z.record(label, timeUnitSchema).optional(),
  /** The answers to the checks, by the name that each question gives. Most are yes or no. */
  answers: z.record(label, label).optional(),
  /** What a file's quantities are multiplied by: by product, or under "all". */
  scales: z.record(label, z.number().positive().max(1e9)).optional(),
  /** What one unit of each currency is worth in that of the review. */
  rates: z.record(label, z.number().positive().max(1e9)).optional(),
  /** The headers that the user has seen with their roles. An unknown one among them is not asked about. */
  confirmed: z.array(label).max(1000).optional(),
  /** How many periods ahead past forecasts were made, where the file does not say when. */
  lag: z.number().int().min(0).max(1000).optional(),
  /** Takes the bias that the planners' past forecasts show out of their forecast. */
  correctBias: z.boolean().optional(),
  /** In a scenario's mapping: the answers about its other files, by kind. They change no reading. */
  others: z.record(z.string(), z.json()).optional(),
  /** A product with a bad cell gets a `problem`, and the others are read. */
  lenient: z.boolean().optional(),
  /** A question that has a likely answer stops nothing: that answer is taken, and the question is listed in `doubts`. */
  provisional: z.boolean().optional(),
})
export type ImportOptions = z.infer<typeof importOptionsSchema>

/** What a file calls a product. The name of a series may join several of these. */
export const identity = { item: z.string(), site: z.string().optional() }

/** An ambiguity, and the option that settles it. Without `choices`, the answer is a date, or with a `key` a number. */
export const questionSchema = z.object({
  text: z.string(),
  option: importOptionsSchema.keyof(),
  /** The entry to set, where the option holds several answers. */
  key: z.string().optional(),
  choices: z.array(z.object({ value: z.union([z.string(), z.number()]), label: z.string() })).optional(),
})
export type Question = z.infer<typeof questionSchema>

/** A question that the reading went on from. */
export const doubtSchema = questionSchema.extend({
  /** What holds until it is answered, as a sentence. */
  assumed: z.string(),
  /** Those that it touches; all, where none are named. One with a `date` is touched only within a year of that. */
  products: z.array(z.object({ ...identity, date: z.string().optional() })).optional(),
})
export type Doubt = z.infer<typeof doubtSchema>
