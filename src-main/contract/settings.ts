import { z } from 'zod'
import { LIMITS } from './limits'

const amount = z.number().min(0).max(LIMITS.magnitude)
const share = z.number().min(0).max(1)

/** `period` is the forecast's own, whatever its length. */
export const timeUnitSchema = z.enum(['day', 'week', 'month', 'quarter', 'year', 'period'])
export type TimeUnit = z.infer<typeof timeUnitSchema>

const durationSchema = z.strictObject({ value: amount, unit: timeUnitSchema })
export type Duration = z.infer<typeof durationSchema>

/** A product's supply and costs as a planner states them. What is left out comes from elsewhere. */
export const itemSettingsSchema = z
  .strictObject({
    leadTime: durationSchema,
    /** Null never expires. */
    shelfLife: durationSchema.nullable(),
    orderInterval: durationSchema,
    /** The life that a unit must still have when it is sold. */
    minRemainingLife: durationSchema,
    /** In units, as is the multiple. */
    minOrder: amount,
    multiple: amount.positive(),
    maxBatches: amount.int().nullable(),
    yieldLoss: share,
    unitCost: amount,
    /** A lost sale costs the price, unless `lostSaleCost` is given. */
    price: amount,
    lostSaleCost: amount,
    /** A year's holding cost, as a share of the unit cost. */
    holdingRate: amount,
    /** For a unit and a period. It takes the place of the rate. */
    holdingCost: amount,
    /** Of disposal, beside the unit cost. */
    expiryCost: amount,
    /** The fill-rate target; null is none. */
    fillRate: share.nullable(),
  })
  .partial()
export type ItemSettings = z.infer<typeof itemSettingsSchema>
export type SettingName = keyof ItemSettings
export const SETTING_NAMES = itemSettingsSchema.keyof().options

/** What the window asks for after a new import. */
export const newSettingsSchema = z.strictObject({ settings: itemSettingsSchema, onHand: amount.optional() })
export type NewSettings = z.infer<typeof newSettingsSchema>
