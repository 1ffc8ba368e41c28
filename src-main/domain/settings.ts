import { note, type Note } from '../contract/notes/index'
import type { Period, Scenario } from '../contract/scenario'
import {
  SETTING_NAMES,
  SETTINGS,
  STATUSES,
  type Duration,
  type ItemSettings,
  type SettingName,
  type Status,
} from '../contract/settings'
import { DAYS, inPeriods } from './durations'
import { formatDate, formatNumber } from './format'
import { combinedTerms, stopOf } from './terms'

/** Whole periods, to the safe side: lead times round up, shelf lives down. 90 days count as three months, 31 as one. */
export function wholePeriods(duration: Duration, period: Period, side: 'up' | 'down'): number {
  const periods = inPeriods(duration, period)
  if (Math.abs(periods - Math.round(periods)) <= 0.02 * periods) return Math.round(periods)
  return side === 'up' ? Math.ceil(periods) : Math.floor(periods)
}

const periodsInYear = (period: Period): number => DAYS.year / DAYS[period]

/** The cost of holding a unit for a period, from a yearly share of the unit cost. */
export const holdingCostOf = (rate: number, unitCost: number, period: Period): number =>
  Number(((rate * unitCost) / periodsInYear(period)).toPrecision(10))

/** The yearly share of the unit cost that a holding cost comes to; null without a unit cost. */
export const holdingRateOf = (holding: number, unitCost: number, period: Period): number | null =>
  unitCost > 0 ? Number(((holding * periodsInYear(period)) / unitCost).toPrecision(8)) : null

/** What is assumed where nothing else is known. With a unit cost of 1, money counts in units of the product. */
export const STATED_DEFAULTS = {
  leadTime: { value: 1, unit: 'month' },
  shelfLife: { value: 24, unit: 'month' },
  unitCost: 1,
  holdingRate: 0.2,
  expiryCost: 0,
  fillRate: 0.98,
} as const satisfies ItemSettings

/** Without a price, a lost sale is taken to cost this many unit costs. */
const LOST_SALE_MULTIPLE = 2

/** A scenario's settings, or some of them. Its times count in the product's periods. */
export interface ScenarioSettings {
  supply?: Partial<Scenario['supply']>
  costs?: Partial<Scenario['costs']>
  minFillRate?: number | null
  /** The exact times, which `supply` holds rounded to periods. */
  times?: Pick<NonNullable<Scenario['days']>, 'leadTime' | 'shelfLife' | 'minRemainingLife'>
}

/** What fills in for a product's own settings: `like`, then `defaults`, then the stated defaults. */
export interface BaseSettings {
  like?: ScenarioSettings
  defaults?: ItemSettings
  /** The day of the order. Left out of a planning case, it is the first day of the first period. */
  today?: string | null
}

export interface ResolvedSettings extends Pick<Scenario, 'supply' | 'costs' | 'minFillRate'> {
  /** Every setting in force, with the parts of each put together. */
  settings: ItemSettings
  /** The same, as they were stated. */
  stated: ItemSettings
  /** Those that neither the product nor `like` gave. */
  defaulted: SettingName[]
  notes: Note[]
  problem?: string
}

/** A whole scenario as `ScenarioSettings`: without a fill-rate target, it says that there is none. */
export function scenarioSettingsOf({
  supply,
  costs,
  minFillRate,
  days = {},
}: Pick<Scenario, 'supply' | 'costs' | 'minFillRate' | 'days'>): ScenarioSettings {
  const times = given({ leadTime: days.leadTime, shelfLife: days.shelfLife, minRemainingLife: days.minRemainingLife })
  return { supply, costs, minFillRate: minFillRate ?? null, ...(Object.keys(times).length > 0 && { times }) }
}

const given = <Value extends object>(value: Value): Value =>
  Object.fromEntries(Object.entries(value).filter(([, each]) => each !== undefined)) as Value

function settingsOf({ supply = {}, costs = {}, minFillRate, times }: ScenarioSettings): ItemSettings {
  const periods = (value?: number): Duration | undefined => (value === undefined ? value : { value, unit: 'period' })
  return given({
    leadTime: periods(supply.leadTime),
    shelfLife: supply.shelfLife === null ? null : periods(supply.shelfLife),
    orderInterval: periods(supply.orderEvery),
    minRemainingLife: periods(supply.minRemainingLife),
    minOrder: supply.minBatches && supply.minBatches * (supply.batchSize ?? 1),
    multiple: supply.batchSize,
    maxBatches: supply.maxBatches,
    yieldLoss: supply.maxYieldLoss,
    unitCost: costs.unit,
    lostSaleCost: costs.lostSale,
    holdingCost: costs.holding,
    expiryCost: costs.expiry,
    fillRate: minFillRate,
    ...times,
  })
}

/** `over` wins, also where it says the same thing another way: a holding rate over a holding cost. */
export function mergeSettings(under: ItemSettings, over: ItemSettings): ItemSettings {
  const kept = { ...under }
  if (over.holdingRate !== undefined) delete kept.holdingCost
  if (over.holdingCost !== undefined) delete kept.holdingRate
  if (over.unitCost !== undefined) delete kept.priceBreaks
  if (over.price !== undefined) delete kept.lostSaleCost
  return { ...kept, ...given(over) }
}

function supplyOf(settings: ItemSettings, period: Period, like: ScenarioSettings): Scenario['supply'] {
  const { leadTime, shelfLife, orderInterval, minRemainingLife, minOrder, multiple = 1 } = settings
  const minBatches = Math.ceil((minOrder ?? 0) / multiple - 1e-9)
  const orderEvery = orderInterval ? wholePeriods(orderInterval, period, 'up') : 1
  return given({
    ...like.supply,
    leadTime: wholePeriods(leadTime!, period, 'up'),
    shelfLife: shelfLife ? Math.max(1, wholePeriods(shelfLife, period, 'down')) : null,
    batchSize: multiple,
    maxBatches: settings.maxBatches ?? null,
    maxYieldLoss: settings.yieldLoss ?? 0,
    minBatches: minBatches > 1 ? minBatches : undefined,
    orderEvery: orderEvery > 1 ? orderEvery : undefined,
    minRemainingLife: minRemainingLife && wholePeriods(minRemainingLife, period, 'up'),
  })
}

/** A product's own settings, filled in from `base`, as a scenario holds them. */
export function resolveSettings(
  own: ItemSettings,
  { like = {}, defaults = {}, today }: BaseSettings,
  period: Period,
): ResolvedSettings {
  const notes: Note[] = []
  const borrowed = settingsOf(like)
  if (own.holdingRate !== undefined && !(own.unitCost ?? borrowed.unitCost ?? defaults.unitCost)) {
    notes.push(note('holdingRateWithoutCost', { rate: own.holdingRate, holdingCost: borrowed.holdingCost }))
    if (borrowed.holdingCost !== undefined) own = { ...own, holdingRate: undefined }
  }
  const stated = mergeSettings(borrowed, own)
  // A price replaces the base cost of a lost sale only together with a unit cost: alone, it is on another scale.
  if (own.unitCost === undefined && borrowed.lostSaleCost !== undefined) stated.lostSaleCost ??= borrowed.lostSaleCost
  const whole = mergeSettings(mergeSettings(STATED_DEFAULTS, defaults), stated)
  const settings = combinedTerms(whole, period)
  const unit = settings.unitCost!
  const fallback = LOST_SALE_MULTIPLE * (unit || 1)
  // Without a unit cost, a price says nothing of the margin.
  const price = (stated.unitCost ?? defaults.unitCost) ? settings.price : undefined
  let lostSale = settings.lostSaleCost ?? price ?? fallback
  if (own.unitCost && lostSale <= unit && own.lostSaleCost === undefined && own.price === undefined) {
    notes.push(note('lostSaleRaised', { from: 'base' }))
    lostSale = fallback
    delete stated.lostSaleCost
  }
  if (settings.lostSaleCost === undefined && price !== undefined && lostSale <= unit) {
    notes.push(note('lostSaleRaised', { from: 'price' }))
    lostSale = fallback
  }
  if (lostSale !== settings.price) settings.lostSaleCost = lostSale
  const supply = supplyOf(settings, period, like)
  // The largest order is a number of units, though it is stored as batches of another size.
  if (own.multiple && own.maxBatches === undefined && supply.maxBatches && borrowed.multiple)
    supply.maxBatches = Math.max(supply.maxBatches, Math.ceil((supply.maxBatches * borrowed.multiple) / own.multiple))
  if (own.maxBatches === undefined && supply.maxBatches && (supply.minBatches ?? 1) > supply.maxBatches) {
    supply.maxBatches = null
    notes.push(note('largestOrderBelowLeast', { stated: false }))
  }
  if (supply.maxBatches !== (settings.maxBatches ?? null)) settings.maxBatches = supply.maxBatches
  if (settings.maxOrder) {
    const [most, least] = [Math.floor(settings.maxOrder / supply.batchSize + 1e-9), supply.minBatches ?? 1]
    if (most < least) notes.push(note('largestOrderBelowLeast', { stated: true }))
    supply.maxBatches = Math.min(supply.maxBatches ?? Infinity, Math.max(most, least))
  }
  if (stopOf(settings, today)) {
    supply.maxBatches = 0
    delete supply.minBatches
  }
  const holding = settings.holdingCost ?? holdingCostOf(settings.holdingRate!, unit || 1, period)
  const { shelfLife, minRemainingLife } = settings
  const unsaleable =
    shelfLife && minRemainingLife && inPeriods(minRemainingLife, period) >= inPeriods(shelfLife, period)
  if (supply.shelfLife && supply.minRemainingLife)
    supply.minRemainingLife = Math.min(supply.minRemainingLife, supply.shelfLife - 1)
  return {
    supply,
    costs: { holding, lostSale, expiry: settings.expiryCost!, unit, byBatches: like.costs?.byBatches ?? [0] },
    minFillRate: settings.fillRate ?? undefined,
    settings,
    stated: given({
      ...settings,
      leadTime: whole.leadTime,
      transitTime: whole.transitTime,
      releaseTime: whole.releaseTime,
      multiple: whole.multiple,
      minRemainingLife: whole.minRemainingLife,
    }),
    // What follows from other settings, as a multiple does from a pack, is not assumed.
    defaulted: SETTING_NAMES.filter(
      (name) =>
        settings[name] !== undefined &&
        stated[name] === undefined &&
        (name in whole || name === 'lostSaleCost' || name === 'maxBatches'),
    ),
    notes,
    problem: unsaleable
      ? 'The life needed at sale is as long as the shelf life, so nothing could be sold. Correct one of them.'
      : undefined,
  }
}

export const SETTING_LABELS = Object.fromEntries(SETTING_NAMES.map((name) => [name, SETTINGS[name].label])) as Record<
  SettingName,
  string
>

const figure = (value: number): string => formatNumber(value, 'en')
const shareText = (share: number): string => `${Number((100 * share).toFixed(2))}%`

/** A setting's value in words: "90 days", "20% a year". */
export function settingText(settings: ItemSettings, name: SettingName, period?: Period): string {
  const value = settings[name]
  const { measure, none = 'none' } = SETTINGS[name]
  if (value === undefined) return ''
  if (value === null) return none
  if (typeof value === 'boolean') return value ? 'yes' : 'no'
  if (typeof value === 'string')
    return measure === 'date'
      ? formatDate(value, 'day', 'en-GB')
      : measure === 'status'
        ? STATUSES[value as Status]
        : value
  if (Array.isArray(value))
    return value
      .map((each) =>
        'due' in each
          ? `${figure(each.quantity)} on ${formatDate(each.due, 'day', 'en-GB')}`
          : `${figure(each.unitCost)} from ${figure(each.from)}`,
      )
      .join('; ')
  if (typeof value === 'object') {
    const unit = value.unit === 'period' ? (period ?? 'period') : value.unit
    return `${figure(value.value)} ${unit}${value.value === 1 ? '' : 's'}`
  }
  if (measure === 'yearly share') return `${shareText(value)} of the unit cost a year`
  return measure === 'share' ? shareText(value) : figure(value)
}

/** "lead time 1 month, shelf life 24 months" */
export function settingsText(settings: ItemSettings, names: SettingName[], period: Period): string {
  return names.map((name) => `${SETTING_LABELS[name]} ${settingText(settings, name, period)}`).join(', ')
}
