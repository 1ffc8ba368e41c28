import { z } from 'zod'
import { periodSchema, scenarioSchema } from './scenario'
import { itemSettingsSchema, SETTING_NAMES, timeUnitSchema } from './settings'

/** Sizes past which a file is refused before it is read. */
export const IMPORT_LIMITS = {
  fileBytes: 100 * 2 ** 20,
  unpackedBytes: 500 * 2 ** 20,
  cells: 6_000_000,
  /** A text file's cells cost far less memory than a workbook's. */
  textCells: 12_000_000,
  /** Of a text file; as many as a workbook has. */
  columns: 16_384,
  series: 20_000,
} as const

export const SPREADSHEET_EXTENSIONS = ['xlsx', 'xlsm', 'xls', 'ods', 'csv', 'tsv', 'txt']

/** `forecasts` are the planners' past forecasts, each with the period in which it was made. */
export const importKindSchema = z.enum(['forecast', 'stock', 'orders', 'plan', 'history', 'items', 'forecasts'])
export type ImportKind = z.infer<typeof importKindSchema>

const SERIES_ROLES = ['period', 'product', 'forecast', 'actual', 'errorPercent', 'errorSd', 'lower', 'upper'] as const
/** `customer` splits a product's demand, but not its stock. `booked` orders use up the forecast; `more` comes on top of it. */
const DEMAND_ROLES = ['customer', 'status', 'booked', 'more'] as const
/** `leaveOut` and `keep` are yes/no columns: rows marked yes are left out, or are the only ones kept. */
const ROW_ROLES = ['site', 'unit', 'packSize', 'status', 'leaveOut', 'keep'] as const
/** `less` is a part of the quantity that is taken off it. */
const STOCK_ROLES = [
  'product',
  'lot',
  'quantity',
  'expires',
  'removal',
  'manufactured',
  'counted',
  'releasedOn',
  'less',
  ...ROW_ROLES,
] as const
/** What a stock file may say of the product, beside its lots. */
export const STOCK_TERMS = ['onOrder', 'backorders', 'safetyStock', 'minCover', 'maxStock', 'maxCover'] as const
const ORDER_ROLES = [
  ...([
    'product',
    'quantity',
    'received',
    'due',
    'ordered',
    'receivedOn',
    'expires',
    'reference',
    'supplier',
    'less',
  ] as const),
  ...ROW_ROLES,
] as const
const HISTORY_ROLES = [
  ...(['period', 'product', 'actual', 'less', 'daysOut', 'daysIn', 'movement', 'customer', 'more'] as const),
  ...ROW_ROLES,
] as const
export const ITEM_ROLES = [
  'product',
  'site',
  'supplier',
  'group',
  'unit',
  'packSize',
  'onHand',
  'onOrder',
  'wastage',
  'currency',
  'exchangeRate',
  'priceUnit',
  'unitOfSetting',
  'preferred',
  'validFrom',
  'validTo',
  'breakFrom',
  ...SETTING_NAMES,
] as const
const PAST_FORECAST_ROLES = ['product', 'site', 'made', 'period', 'forecast'] as const

export const ROLES_OF = {
  forecast: [
    ...new Set([
      ...SERIES_ROLES,
      ...DEMAND_ROLES,
      'site',
      'unit',
      'supplier',
      'onHand',
      'onOrder',
      ...SETTING_NAMES,
    ] as const),
  ],
  plan: ['period', 'product', 'forecast'],
  stock: [...STOCK_ROLES, ...STOCK_TERMS],
  orders: ORDER_ROLES,
  history: HISTORY_ROLES,
  items: ITEM_ROLES,
  forecasts: PAST_FORECAST_ROLES,
} as const

/** What a column, or a key figure's rows, is read as. */
const roleSchema = z.enum([...new Set(Object.values(ROLES_OF).flat()), 'description', 'ignore'])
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

const numbers = z.array(z.number())
const warnings = z.array(z.string())

/** What a file calls a product. The name of a series may join several of these. */
const identity = { item: z.string(), site: z.string().optional() }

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
const doubtSchema = questionSchema.extend({
  /** What holds until it is answered, as a sentence. */
  assumed: z.string(),
  /** Those that it touches; all, where none are named. One with a `date` is touched only within a year of that. */
  products: z.array(z.object({ ...identity, date: z.string().optional() })).optional(),
})
export type Doubt = z.infer<typeof doubtSchema>

/** What an item list, or the columns beside a forecast, say about a product. */
const itemSchema = z.object({
  ...identity,
  supplier: z.string().optional(),
  group: z.string().optional(),
  unit: z.string().optional(),
  packSize: z.number().optional(),
  onHand: z.number().optional(),
  onOrder: z.number().optional(),
  /** Nothing in the file says whether demand is counted in such packs, or in what they hold. */
  packInDoubt: z.boolean().optional(),
  /** The share of what is issued that never reaches a patient. */
  wastage: z.number().optional(),
  /** Of its costs and its price. */
  currency: z.string().optional(),
  /** Where a product has several rows: the days on which this one holds, and its rank, of which the lowest is preferred. */
  validFrom: z.string().optional(),
  validTo: z.string().optional(),
  rank: z.number().optional(),
  settings: itemSettingsSchema,
  problem: z.string().optional(),
})
export type Item = z.infer<typeof itemSchema>

export const seriesSchema = z.object({
  name: z.string(),
  item: z.string().optional(),
  site: z.string().optional(),
  unit: z.string().optional(),
  /** The column that splits its product's demand, where the parts may draw on one stock. Customers `surely` do. */
  splitBy: z.object({ header: z.string(), surely: z.boolean() }).optional(),
  /** From the columns beside it. */
  details: itemSchema.omit({ item: true, site: true }).optional(),
  period: periodSchema,
  /** Null where neither the file nor the user gives a year. */
  start: z.string().nullable(),
  /** Units ordered, where the kind is `plan`. Empty in a history, and where there is a `problem`. */
  forecast: numbers,
  /** In units. */
  errorSd: numbers.nullable(),
  /** One for each period of `forecast`, or the whole of a history. Null is unknown. */
  actuals: z.array(z.number().nullable()).nullable(),
  /** Past forecasts against actuals, as shares of the forecast. A positive bias is a forecast that ran high. */
  history: z.object({ periods: z.number(), error: z.number(), bias: z.number() }).optional(),
  /** The actuals beside a forecast from their first, also before `start`, each with what was forecast for it. */
  past: z
    .object({
      start: z.string().nullable(),
      actuals: z.array(z.number().nullable()),
      forecast: z.array(z.number().nullable()),
    })
    .optional(),
  /** The product's other columns, such as lead time or unit cost, by header. */
  attributes: z.record(z.string(), z.union([z.string(), z.number()])),
  problem: z.string().optional(),
})
export type Series = z.infer<typeof seriesSchema>

export const lotSchema = z.object({
  ...identity,
  lot: z.string(),
  quantity: z.number(),
  /** The last usable day. */
  expires: z.string().nullable(),
  /** Given only without an expiry, which then follows from the shelf life. */
  manufactured: z.string().optional(),
  unit: z.string().optional(),
})
export type Lot = z.infer<typeof lotSchema>

/** Stock that is listed, and not free for sale. `status` is in the file's words; a `lost` lot will never be. */
export const withheldLotSchema = lotSchema.extend({
  status: z.string(),
  lost: z.boolean(),
  releasedOn: z.string().optional(),
})
export type WithheldLot = z.infer<typeof withheldLotSchema>

export const openOrderSchema = z.object({
  ...identity,
  /** It is stock that a review moves from another site. */
  isTransfer: z.boolean().optional(),
  /** What is still to come. */
  quantity: z.number(),
  due: z.string(),
  /** No file gave `due`, which is this day plus the lead time. */
  estimatedFrom: z.string().optional(),
  expires: z.string().optional(),
  unit: z.string().optional(),
  reference: z.string().optional(),
  supplier: z.string().optional(),
  /** In a plan, a held lot stands as an order that is due on the day of its release. This is then its number. */
  heldLot: z.string().optional(),
})
export type OpenOrder = z.infer<typeof openOrderSchema>

/** An order that has come, from which lateness is measured. */
export const deliverySchema = z.object({ ...identity, due: z.string(), received: z.string() })
export type Delivery = z.infer<typeof deliverySchema>

const pastForecastsSchema = z.object({
  ...identity,
  period: periodSchema,
  /** Each was made in the period that holds `made`. Its values run from the period that holds `start`. */
  made: z.array(z.object({ made: z.string(), start: z.string(), values: z.array(z.number().nullable()) })),
})
export type PastForecasts = z.infer<typeof pastForecastsSchema>

const tally = z.object({ rows: z.number(), units: z.number() })

/** Where every row and column went. The units of `read` and `leftOut` add up to those of `file`. */
const reconciliationSchema = z.object({
  file: tally,
  read: tally,
  leftOut: z.array(tally.extend({ reason: z.string() })),
  unreadColumns: z.array(z.string()),
})
export type Reconciliation = z.infer<typeof reconciliationSchema>

const reading = z.object({
  warnings,
  /** The same warnings: those of the whole file, and those of each product. */
  notes: z
    .object({
      general: warnings,
      byProduct: z.array(z.tuple([z.string(), warnings])),
      /** For each of `byProduct`, its warnings without their examples. */
      topics: z.array(warnings).optional(),
    })
    .optional(),
  /** Further names of a product, such as its description beside its code. */
  aliases: z.array(z.tuple([z.string(), z.array(z.string())])).optional(),
  /** Products whose rows a lenient reading could not settle. */
  problems: z.array(z.object({ ...identity, message: z.string() })).optional(),
  reconciliation: reconciliationSchema.optional(),
  doubts: z.array(doubtSchema).optional(),
  descriptions: z.array(z.tuple([z.string(), z.string()])).optional(),
})
export type Reading = z.infer<typeof reading>

/** `synthetic`: the file says that its figures are made up. */
const forecastReading = reading.extend({ series: z.array(seriesSchema), synthetic: z.boolean() })
export const READING_SCHEMAS = {
  forecast: forecastReading,
  plan: forecastReading,
  history: forecastReading,
  stock: reading.extend({
    lots: z.array(lotSchema),
    withheld: z.array(withheldLotSchema).optional(),
    /** What its other columns say of each product. */
    terms: z.array(itemSchema).optional(),
    /** The latest day of count, by product. */
    counted: z.array(z.object({ ...identity, date: z.string() })).optional(),
  }),
  orders: reading.extend({
    orders: z.array(openOrderSchema),
    /** Those without a due date, each with the day on which it was placed. */
    undated: z.array(openOrderSchema.omit({ due: true }).extend({ ordered: z.string() })).optional(),
    deliveries: z.array(deliverySchema).optional(),
  }),
  items: reading.extend({
    items: z.array(itemSchema),
    /** The settings that it has a column for, and for which a blank means none. */
    cleared: z.array(itemSettingsSchema.keyof()).optional(),
    rates: z.record(z.string(), z.number()).optional(),
  }),
  forecasts: reading.extend({ forecasts: z.array(pastForecastsSchema) }),
}
export type Readings = { [Kind in ImportKind]: z.infer<(typeof READING_SCHEMAS)[Kind]> }
export type ForecastReading = Readings['forecast']
export type StockReading = Readings['stock']
export type OrdersReading = Readings['orders']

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
