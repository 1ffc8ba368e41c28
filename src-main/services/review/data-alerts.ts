// The problems of a product's data and record, and what the review as a whole has had to assume.
import type { Alert } from '../../contract/alerts'
import type { ReviewProduct, ReviewSettings } from '../../contract/review'
import type { ProductRecord } from '../../contract/review-record'
import type { SettingName } from '../../contract/settings'
import { YEAR } from '../../domain/continuation'
import { endOfDemand } from '../../domain/events'
import { formatPercent } from '../../domain/format'
import { restOfPeriod, unitsIn } from '../../domain/review'
import type { ResolvedSettings } from '../../domain/settings'
import { sum } from '../../domain/statistics'
import { unsaleableLots } from '../../domain/write-off'
import { listed, quoted } from '../../importer/wording'
import { alertOf } from '../../presentation/review/alerts'
import { spanOf } from '../planning/demand'
import { fileChanged } from './corrections'

/** A product that lacks one of these, where others have it, was most likely left out of the item list. */
const VITAL: SettingName[] = ['leadTime', 'unitCost']

export interface AlertContext {
  asOf: string
  settings: ReviewSettings
  /** The vital settings that some product has. */
  usual: SettingName[]
}

/** Whether an item list or an edit gives the setting for any product. */
export const givenSomewhere = (all: ResolvedSettings[]): SettingName[] =>
  VITAL.filter((name) => all.some(({ defaulted }) => !defaulted.includes(name)))

function bias({ learned: { demand } }: ReviewProduct): Alert[] {
  const record = demand?.basis?.record
  if (!record?.biased) return []
  const { bias, periods, corrected } = record
  return [alertOf('forecastBiased', { bias, periods, corrected, period: demand!.period })]
}

/** An order that cannot be traced matters today only if it may still be on its way. */
function followUps({ record, plan }: ReviewProduct): Alert[] {
  return record.followed.flatMap(({ status, answer, quantity, decidedOn, due, doubt, notReceived, lines }) => {
    const stakes = { atStake: plan?.unitCost ? quantity * plan.unitCost : undefined }
    if (answer) return []
    if (status === 'missing')
      return alertOf(lines.length ? 'orderVanished' : 'orderNotPlaced', { quantity, decidedOn }, stakes)
    return status === 'unknown' && notReceived
      ? alertOf('orderUntraced', { quantity, decidedOn, due, doubt }, stakes)
      : []
  })
}

function carried({ record, plan }: ReviewProduct, asOf: string): Alert[] {
  const { stockOn = asOf, ordersOn = asOf, lots } = record
  const [onHand, onOrder] = [plan?.onHand ?? unitsIn(lots), unitsIn((record.asFiled ?? record).orders)]
  return [
    ...(stockOn < asOf ? [alertOf('stockNotCounted', { countedOn: stockOn, units: onHand })] : []),
    ...(ordersOn < asOf && onOrder > 0 ? [alertOf('ordersNotListed', { listedOn: ordersOn, units: onOrder })] : []),
  ]
}

function lostLots({ record, plan }: ReviewProduct, asOf: string): Alert[] {
  const lost = unsaleableLots({ ...record, lots: [] }, undefined, asOf)
  if (!lost.length) return []
  const units = sum(lost.map((lot) => lot.units))
  const values = {
    lots: lost.map(({ name }) => name),
    units,
    statuses: [...new Set(lost.map(({ status }) => status!))],
  }
  return [alertOf('lotsLost', values, { atStake: plan?.unitCost ? units * plan.unitCost : undefined })]
}

function disputes({ corrections, period }: ProductRecord): Alert[] {
  return corrections
    .filter((correction) => correction.kind !== 'decided' && correction.found !== undefined)
    .map((correction) => alertOf('correctionDisputed', { correction, period, changed: fileChanged(correction) }))
}

function missingSettings(resolved: ResolvedSettings, { settings, usual }: AlertContext): Alert[] {
  const lacking = usual.filter((name) => resolved.defaulted.includes(name) && settings.defaults[name] === undefined)
  const assumedLeadTime = lacking.includes('leadTime') ? resolved.settings.leadTime : undefined
  return lacking.length ? [alertOf('settingsMissing', { unitCost: lacking.includes('unitCost'), assumedLeadTime })] : []
}

function stopped({ record: { own, actuals, period, events }, learned: { demand }, plan }: ReviewProduct): Alert[] {
  if (endOfDemand(events) !== undefined) return []
  if (plan?.alerts.some(({ cause }) => cause?.kind === 'latestInDoubt')) return []
  if (own || !demand || demand.forecast.some(Boolean) || !actuals.slice(-YEAR[period]).some(Boolean)) return []
  const zeros = actuals.slice(actuals.findLastIndex(Boolean) + 1).filter((units) => units === 0).length
  return [alertOf('demandStopped', { zeros, period })]
}

function shortForecast({ own, period }: ProductRecord, resolved: ResolvedSettings): Alert[] {
  const needed = spanOf(resolved)
  if (!own || own.forecast.length >= needed) return []
  return [alertOf('forecastTooShort', { periods: own.forecast.length, needed, period })]
}

export function dataAlerts(product: ReviewProduct, resolved: ResolvedSettings, context: AlertContext): Alert[] {
  const alerts = [
    ...followUps(product),
    ...carried(product, context.asOf),
    ...disputes(product.record),
    ...lostLots(product, context.asOf),
    ...bias(product),
    ...product.record.gaps,
    ...(product.record.doubts ?? []).map((doubt) => alertOf('doubt', doubt)),
  ]
  if (product.problem) return alerts
  return [
    ...alerts,
    ...missingSettings(resolved, context),
    ...stopped(product),
    ...shortForecast(product.record, resolved),
  ]
}

export function calendarNotes(record: ProductRecord, asOf: string): string[] {
  const rest = restOfPeriod(record, asOf)
  if (rest === 1) return []
  const { period } = record
  return [`Only the remaining ${formatPercent(rest, 'en', 0)} of this ${period}'s demand is counted.`]
}

/** The products that have come into the worklist or left it, and the retired ones that still hold something. */
export function rosterNotes(joined: ProductRecord[], former: ProductRecord[], asOf: string): string[] {
  const leftFor = (why: string): ProductRecord[] => former.filter(({ left }) => left!.on === asOf && left!.why === why)
  const holding = former.filter(
    ({ left, lots, withheld, orders }) => left!.why === 'retired' && unitsIn([...lots, ...withheld, ...orders]) > 0,
  )
  const groups: [string, ProductRecord[]][] = [
    ['New since the last review', joined],
    ['Left out after a year without stock, orders or demand', leftFor('idle')],
    ['Left out, since the files now count their demand by other sites or periods', leftFor('regrouped')],
    ['Retired, but still with stock or open orders, which count in no figure', holding],
  ]
  return groups
    .filter(([, records]) => records.length)
    .map(([text, records]) => `${text}: ${listed(records.map(({ name }) => quoted(name)))}.`)
}
