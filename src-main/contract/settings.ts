import { z } from 'zod'
import { LIMITS } from './limits'

const amount = z.number().min(0).max(LIMITS.magnitude)
const share = z.number().min(0).max(1)

/** `period` is the forecast's own, whatever its length. */
export const timeUnitSchema = z.enum(['day', 'week', 'month', 'quarter', 'year', 'period'])
export type TimeUnit = z.infer<typeof timeUnitSchema>

export const durationSchema = z.strictObject({ value: amount, unit: timeUnitSchema })
export type Duration = z.infer<typeof durationSchema>

/** Only an active product is ordered. */
export const STATUSES = {
  active: 'active',
  discontinued: 'discontinued',
  blocked: 'blocked for purchase',
  notBought: 'not bought',
}
export type Status = keyof typeof STATUSES
/** Why a product is not ordered. */
export type Stop = Exclude<Status, 'active'> | 'replaced' | 'ended'

const day = z.iso.date('must be a date written as 2027-01-31')
const text = z.string().min(1).max(500)

/** The parts of the Settings dialog. */
export const SECTIONS = ['Supply', 'Orders', 'Stock', 'Demand', 'Costs', 'Status'] as const

/** What a setting is measured in. That decides how a cell is read, which field edits it, and how it is worded. */
export type Measure =
  | 'time'
  | 'units'
  | 'count'
  | 'share'
  | 'yearly share'
  | 'money'
  | 'money a period'
  | 'date'
  | 'status'
  | 'flag'
  | 'text'
  | 'price breaks'
  | 'dated units'

export interface SettingDeclaration {
  /** As it stands in a sentence. */
  label: string
  /** Over its field in a form, where that differs from the label. */
  fieldLabel?: string
  help: string
  measure: Measure
  schema: z.ZodType
  /** What several columns come to. Without this, they must agree. */
  several?: 'sum' | 'largest' | 'smallest'
  /** What null means, where the schema allows it. */
  none?: string
  /** Where 0 is no value. Systems write 0 into fields that were never filled in. */
  zero?: 'not given' | 'refused'
  /** A time without a unit is taken to be in periods only up to this many years. */
  plausibleYears?: number
  /** Where its field stands in a review's Settings. Without one, it comes from files alone. */
  section?: (typeof SECTIONS)[number]
  /** A blank under its header means that there is none, so that an earlier file's is not kept. */
  blankIsNone?: boolean
  /** It describes one day, and is not carried to a later review. */
  lapses?: boolean
}

const DECLARED = {
  leadTime: {
    label: 'lead time',
    help: 'From order to saleable stock.',
    measure: 'time',
    schema: durationSchema,
    plausibleYears: 1,
    section: 'Supply',
  },
  shelfLife: {
    label: 'shelf life',
    help: 'What is left on receipt.',
    measure: 'time',
    schema: durationSchema.nullable(),
    none: 'unlimited',
    zero: 'refused',
    plausibleYears: 10,
    section: 'Supply',
  },
  orderInterval: {
    label: 'order interval',
    help: 'The time from one order to the next.',
    measure: 'time',
    schema: durationSchema,
    zero: 'not given',
    plausibleYears: 1,
    section: 'Orders',
  },
  minRemainingLife: {
    label: 'life needed at sale',
    help: 'The life that a unit must still have when it is sold.',
    measure: 'time',
    schema: durationSchema,
    plausibleYears: 2,
    section: 'Stock',
  },
  minOrder: {
    label: 'minimum order',
    help: 'The least that the supplier takes an order for.',
    measure: 'units',
    schema: amount,
    section: 'Orders',
  },
  multiple: {
    label: 'order multiple',
    help: 'Orders are whole multiples of this.',
    measure: 'units',
    schema: amount.positive(),
    zero: 'not given',
    section: 'Orders',
  },
  maxBatches: {
    label: 'largest order in batches',
    help: 'A batch is one order multiple.',
    measure: 'count',
    schema: amount.int().nullable(),
    none: 'none',
  },
  yieldLoss: {
    label: 'largest yield loss',
    help: 'The largest share of an order that fails to come.',
    measure: 'share',
    schema: share,
  },
  unitCost: {
    label: 'unit cost',
    help: 'What you pay for one unit.',
    measure: 'money',
    schema: amount,
    section: 'Costs',
  },
  price: {
    label: 'price',
    help: 'What one unit sells for. A lost sale costs this, unless its cost is given.',
    measure: 'money',
    schema: amount,
    zero: 'not given',
    section: 'Costs',
  },
  lostSaleCost: {
    label: 'cost of a lost sale',
    help: 'For each unit, with the lost revenue.',
    measure: 'money',
    schema: amount,
  },
  holdingRate: {
    label: 'holding rate',
    help: 'As a percentage of the unit cost.',
    measure: 'yearly share',
    schema: amount,
    fieldLabel: 'Holding cost a year',
    section: 'Costs',
  },
  holdingCost: {
    label: 'holding cost',
    help: 'For a unit and a period. It takes the place of the holding rate.',
    measure: 'money a period',
    schema: amount,
  },
  expiryCost: {
    label: 'disposal cost',
    help: 'For each unit that expires, beside its unit cost.',
    measure: 'money',
    schema: amount,
  },
  fillRate: {
    label: 'fill-rate target',
    help: 'The least share of demand to serve.',
    measure: 'share',
    schema: share.nullable(),
    none: 'none',
    zero: 'not given',
    section: 'Stock',
  },
  transitTime: {
    label: 'transit time',
    help: 'On the way and in customs. It is added to the lead time.',
    measure: 'time',
    schema: durationSchema,
    section: 'Supply',
    several: 'sum',
    plausibleYears: 0.5,
    blankIsNone: true,
  },
  releaseTime: {
    label: 'release time',
    help: 'From receipt until it may be sold. It is added to the lead time.',
    measure: 'time',
    schema: durationSchema,
    section: 'Supply',
    several: 'sum',
    plausibleYears: 0.5,
    blankIsNone: true,
  },
  closedFrom: {
    label: 'no deliveries from',
    help: 'The first day on which nothing can arrive, as in a shutdown.',
    measure: 'date',
    schema: day,
    section: 'Supply',
    blankIsNone: true,
  },
  closedUntil: {
    label: 'no deliveries until',
    help: 'The last day on which nothing can arrive.',
    measure: 'date',
    schema: day,
    section: 'Supply',
    blankIsNone: true,
  },
  maxOrder: {
    label: 'largest order',
    help: 'The most that the supplier takes an order for.',
    measure: 'units',
    schema: amount.positive(),
    section: 'Orders',
    zero: 'not given',
    several: 'smallest',
    blankIsNone: true,
  },
  purchasePack: {
    label: 'units in a pack',
    help: 'Orders are whole packs, and are shown in both units.',
    measure: 'count',
    schema: amount.positive(),
    section: 'Orders',
    zero: 'not given',
  },
  purchaseUnit: {
    label: 'purchase unit',
    help: 'What the supplier calls a pack, such as box or case.',
    measure: 'text',
    schema: text,
    section: 'Orders',
  },
  priceBreaks: {
    label: 'price breaks',
    help: 'The unit cost of an order from this many units on.',
    measure: 'price breaks',
    schema: z.array(z.strictObject({ from: amount, unitCost: amount })).max(100),
    section: 'Costs',
    blankIsNone: true,
  },
  safetyStock: {
    label: 'required safety stock',
    help: 'The least stock to keep, whatever it costs.',
    measure: 'units',
    schema: amount,
    section: 'Stock',
    several: 'largest',
    blankIsNone: true,
  },
  minCover: {
    label: 'least cover',
    help: 'The least stock to keep, as a time of coming demand.',
    measure: 'time',
    schema: durationSchema,
    section: 'Stock',
    several: 'largest',
    plausibleYears: 2,
    blankIsNone: true,
  },
  maxStock: {
    label: 'most stock',
    help: 'The most that may be in store.',
    measure: 'units',
    schema: amount.positive(),
    section: 'Stock',
    zero: 'not given',
    several: 'smallest',
    blankIsNone: true,
  },
  maxCover: {
    label: 'most cover',
    help: 'The most that may be in store, as a time of coming demand.',
    measure: 'time',
    schema: durationSchema,
    section: 'Stock',
    zero: 'not given',
    several: 'smallest',
    plausibleYears: 3,
    blankIsNone: true,
  },
  minRemainingShare: {
    label: 'share of life needed at sale',
    help: 'The share of its shelf life that a unit must still have when it is sold.',
    measure: 'share',
    schema: share,
    section: 'Stock',
  },
  backorders: {
    label: 'backorders',
    help: 'Units owed to customers on the day of the review.',
    measure: 'units',
    schema: amount,
    section: 'Demand',
    lapses: true,
    several: 'largest',
  },
  bookedOrders: {
    label: 'booked orders',
    help: "Customers' orders for coming days. They count where they exceed their period's forecast.",
    measure: 'dated units',
    schema: z.array(z.strictObject({ due: day, quantity: amount })).max(100),
    section: 'Demand',
  },
  status: {
    label: 'status',
    help: 'Only an active product is ordered.',
    measure: 'status',
    schema: z.enum(Object.keys(STATUSES) as [Status, ...Status[]]),
    section: 'Status',
    blankIsNone: true,
  },
  critical: {
    label: 'critical',
    help: 'Under a budget, its order is cut last.',
    measure: 'flag',
    schema: z.boolean(),
    section: 'Status',
    blankIsNone: true,
  },
  endOfLife: {
    label: 'end of life',
    help: 'Nothing is ordered from this day on.',
    measure: 'date',
    schema: day,
    section: 'Status',
    several: 'smallest',
    blankIsNone: true,
  },
  replacedBy: {
    label: 'replaced by',
    help: 'The product that takes its place. A replaced product is not ordered, and its demand moves once its stock is sold.',
    measure: 'text',
    schema: text,
    section: 'Status',
    blankIsNone: true,
  },
} satisfies Record<string, SettingDeclaration>

export type SettingName = keyof typeof DECLARED
/** Every setting of a product. The schema, the importer, the forms and the product's page all follow this. */
export const SETTINGS: Record<SettingName, SettingDeclaration> = DECLARED
export const SETTING_NAMES = Object.keys(DECLARED) as SettingName[]
export const isSetting = (name: string): name is SettingName => Object.hasOwn(DECLARED, name)

const shape = Object.fromEntries(SETTING_NAMES.map((name) => [name, DECLARED[name].schema])) as {
  [Name in SettingName]: (typeof DECLARED)[Name]['schema']
}

/** A product's supply and costs as a planner states them. What is left out comes from elsewhere. */
export const itemSettingsSchema = z.strictObject(shape).partial()
export type ItemSettings = z.infer<typeof itemSettingsSchema>

/** What the window asks for after a new import. */
export const newSettingsSchema = z.strictObject({ settings: itemSettingsSchema, onHand: amount.optional() })
export type NewSettings = z.infer<typeof newSettingsSchema>
