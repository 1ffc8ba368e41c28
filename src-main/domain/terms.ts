// What a product's terms come to once their parts are put together, and the same terms in another unit or currency.
import type { Period } from '../contract/scenario'
import {
  SETTINGS,
  type Duration,
  type ItemSettings,
  type Measure,
  type SettingName,
  type Stop,
} from '../contract/settings'
import { addTimes, inPeriods } from './durations'

const tidied = (value: number): number => Number(value.toPrecision(12))

/** From order to saleable stock: the supplier's time, transit and release. */
export function wholeLeadTime({ leadTime, transitTime, releaseTime }: ItemSettings, period: Period): Duration {
  return [transitTime, releaseTime].reduce<Duration>(
    (whole, part) => (part?.value ? addTimes(whole, part, period) : whole),
    leadTime!,
  )
}

const commonDivisor = (a: number, b: number): number => (b ? commonDivisor(b, a % b) : a)

/** The least quantity that is a whole number of both the multiple and the pack. */
function wholePacks(multiple: number | undefined, pack: number): number {
  if (!multiple || !Number.isInteger(multiple) || !Number.isInteger(pack))
    return pack * Math.ceil((multiple ?? pack) / pack)
  return (multiple * pack) / commonDivisor(multiple, pack)
}

/** The settings to plan with: the whole lead time, a multiple of whole packs, and the life needed as a time. */
export function combinedTerms(stated: ItemSettings, period: Period): ItemSettings {
  const { shelfLife, minRemainingShare, minRemainingLife, purchasePack } = stated
  const terms = { ...stated, leadTime: wholeLeadTime(stated, period) }
  delete terms.transitTime
  delete terms.releaseTime
  if (purchasePack) terms.multiple = wholePacks(stated.multiple, purchasePack)
  if (shelfLife && minRemainingShare) {
    const needed = { ...shelfLife, value: tidied(shelfLife.value * minRemainingShare) }
    if (!minRemainingLife || inPeriods(needed, period) > inPeriods(minRemainingLife, period))
      terms.minRemainingLife = needed
  }
  return terms
}

/** Why the product may not be ordered on `day`. Its status wins over a successor, which may be named long before it comes. */
export function stopOf({ status, replacedBy, endOfLife }: ItemSettings, day?: string | null): Stop | undefined {
  if (status && status !== 'active') return status
  if (endOfLife && day && endOfLife <= day) return 'ended'
  return replacedBy && !status && !endOfLife ? 'replaced' : undefined
}

/** The cost of a unit in an order of this size, where it reaches a price break. */
export function costAtBreak(
  { priceBreaks = [] }: Pick<ItemSettings, 'priceBreaks'>,
  quantity: number,
): number | undefined {
  return priceBreaks.toSorted((a, b) => a.from - b.from).findLast(({ from }) => quantity >= from)?.unitCost
}

function times(settings: ItemSettings, measures: Measure[], factor: number): ItemSettings {
  const scaled = Object.entries(settings).map(([name, value]) => [
    name,
    typeof value === 'number' && measures.includes(SETTINGS[name as SettingName].measure)
      ? tidied(value * factor)
      : value,
  ])
  return Object.fromEntries(scaled)
}

const MONEY: Measure[] = ['money', 'money a period']

export function timesMoney(settings: ItemSettings, factor: number): ItemSettings {
  const priceBreaks = settings.priceBreaks?.map((each) => ({ ...each, unitCost: tidied(each.unitCost * factor) }))
  return { ...times(settings, MONEY, factor), ...(priceBreaks && { priceBreaks }) }
}

export function timesUnits(settings: ItemSettings, factor: number): ItemSettings {
  const priceBreaks = settings.priceBreaks?.map((each) => ({ ...each, from: tidied(each.from * factor) }))
  return { ...times(settings, ['units'], factor), ...(priceBreaks && { priceBreaks }) }
}

export function withoutMoney(settings: ItemSettings): ItemSettings {
  return Object.fromEntries(
    Object.entries(settings).filter(
      ([name]) => ![...MONEY, 'price breaks'].includes(SETTINGS[name as SettingName].measure),
    ),
  )
}
