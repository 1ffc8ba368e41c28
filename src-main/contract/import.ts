import { z } from 'zod'
import { periodSchema, scenarioSchema } from './scenario'

/** Sizes past which a file is refused before it is read. */
export const IMPORT_LIMITS = {
  fileBytes: 50 * 2 ** 20,
  unpackedBytes: 500 * 2 ** 20,
  cells: 6_000_000,
  series: 20_000,
} as const

export const SPREADSHEET_EXTENSIONS = ['xlsx', 'xlsm', 'xls', 'ods', 'csv', 'tsv', 'txt']

export const importKindSchema = z.enum(['forecast', 'stock', 'orders', 'plan'])
export type ImportKind = z.infer<typeof importKindSchema>

export const SERIES_ROLES = [
  'period',
  'product',
  'forecast',
  'actual',
  'errorPercent',
  'errorSd',
  'lower',
  'upper',
] as const
export const STOCK_ROLES = ['product', 'lot', 'quantity', 'expires', 'status'] as const
export const ORDER_ROLES = ['product', 'quantity', 'received', 'due', 'status'] as const

/** What a column, or a key figure's rows, is read as. */
const roleSchema = z.enum([...SERIES_ROLES, ...STOCK_ROLES, ...ORDER_ROLES, 'ignore'])
export type Role = z.infer<typeof roleSchema>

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
  /** A product with a bad cell gets a `problem`, and the others are read. */
  lenient: z.boolean().optional(),
})
export type ImportOptions = z.infer<typeof importOptionsSchema>

const numbers = z.array(z.number())
const warnings = z.array(z.string())

const seriesSchema = z.object({
  name: z.string(),
  period: periodSchema,
  /** Null where neither the file nor the user gives a year. */
  start: z.string().nullable(),
  /** Units ordered, where the kind is `plan`. Empty where there is a `problem`. */
  forecast: numbers,
  /** In units. */
  errorSd: numbers.nullable(),
  /** One for each period of `forecast`; null where there is none yet. */
  actuals: z.array(z.number().nullable()).nullable(),
  /** Past forecasts against actuals, as shares of the forecast. A positive bias is a forecast that ran high. */
  history: z.object({ periods: z.number(), error: z.number(), bias: z.number() }).optional(),
  /** The product's other columns, such as lead time or unit cost, by header. */
  attributes: z.record(z.string(), z.union([z.string(), z.number()])),
  problem: z.string().optional(),
})
export type Series = z.infer<typeof seriesSchema>

export interface Lot {
  item: string
  lot: string
  quantity: number
  /** The last usable day. */
  expires: string | null
}

export interface OpenOrder {
  item: string
  /** What is still to come. */
  quantity: number
  due: string
}

export interface ForecastReading {
  series: Series[]
  warnings: string[]
  /** The file says that its figures are made up. */
  synthetic: boolean
}
export interface StockReading {
  lots: Lot[]
  warnings: string[]
}
export interface OrdersReading {
  orders: OpenOrder[]
  warnings: string[]
}
export interface Readings {
  forecast: ForecastReading
  plan: ForecastReading
  stock: StockReading
  orders: OrdersReading
}

/** An ambiguity, and the option that settles it. Without `choices`, the answer is a date. */
const questionSchema = z.object({
  text: z.string(),
  option: importOptionsSchema.keyof(),
  choices: z.array(z.object({ value: z.union([z.string(), z.number()]), label: z.string() })).optional(),
})
export type Question = z.infer<typeof questionSchema>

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
  fields: z.array(z.object({ label: z.string(), role: roleSchema })),
  products: z.array(z.object({ name: z.string(), total: z.number(), problem: z.string().optional() })),
  /** Of the product asked for, or else the first. */
  shown: z.string().optional(),
  series: seriesSchema.optional(),
  dated: z.array(z.object({ date: z.string().nullable(), quantity: z.number() })).optional(),
  warnings,
  question: questionSchema.optional(),
  problem: z.string().optional(),
})
export type ImportPreview = z.infer<typeof importPreviewSchema>

export const importedSchema = z.object({ scenarios: z.array(scenarioSchema), warnings })
export type Imported = z.infer<typeof importedSchema>
