// The kinds of file, and what a column of each can be read as.
import { z } from 'zod'
import { SETTING_NAMES } from '../settings'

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
  stock: [...STOCK_ROLES, ...STOCK_TERMS, 'shelfLife'],
  orders: ORDER_ROLES,
  history: HISTORY_ROLES,
  items: ITEM_ROLES,
  forecasts: PAST_FORECAST_ROLES,
} as const

/** What a column, or a key figure's rows, is read as. */
export const roleSchema = z.enum([...new Set(Object.values(ROLES_OF).flat()), 'description', 'ignore'])
export type Role = z.infer<typeof roleSchema>
