// The problems of a product's data and record, and what the review as a whole has had to assume.
import type { Alert } from '../../contract/alerts'
import type { ProductRecord, ReviewProduct, ReviewSettings } from '../../contract/review'
import type { SettingName } from '../../contract/settings'
import { YEAR } from '../../domain/continuation'
import { formatPercent } from '../../domain/format'
import { restOfPeriod } from '../../domain/review'
import type { ResolvedSettings } from '../../domain/settings'
import { alertOf } from '../../presentation/review/alerts'
import { spanOf } from '../planning/demand'

/** A product that lacks one of these, where others have it, was most likely left out of the item list. */
const VITAL: SettingName[] = ['leadTime', 'unitCost']

export interface AlertContext {
  settings: ReviewSettings
  /** The date of the review before. */
  previous: string | null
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

function notPlaced({ change, plan }: ReviewProduct, previous: string | null): Alert[] {
  if (!change?.order?.missing) return []
  const quantity = change.order.decided
  const atStake = plan?.unitCost ? quantity * plan.unitCost : undefined
  return [alertOf('orderNotPlaced', { quantity, decidedOn: previous! }, { atStake })]
}

function missingSettings(resolved: ResolvedSettings, { settings, usual }: AlertContext): Alert[] {
  const lacking = usual.filter((name) => resolved.defaulted.includes(name) && settings.defaults[name] === undefined)
  const assumedLeadTime = lacking.includes('leadTime') ? resolved.settings.leadTime : undefined
  return lacking.length ? [alertOf('settingsMissing', { unitCost: lacking.includes('unitCost'), assumedLeadTime })] : []
}

function stopped({ record: { own, actuals, period }, learned: { demand } }: ReviewProduct): Alert[] {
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
  const alerts = [...notPlaced(product, context.previous), ...bias(product), ...product.record.gaps]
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
  return [
    `Only the remaining ${formatPercent(rest, 'en', 0)} of this ${period}'s demand is counted. A new order counts from the start of the ${period} nearest to its arrival.`,
  ]
}
