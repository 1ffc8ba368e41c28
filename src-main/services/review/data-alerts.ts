// The problems of a product's data and record, and what the review as a whole has had to assume.
import type { Alert, ReviewProduct, ReviewParameters } from '../../contract/review'
import type { SettingName } from '../../contract/settings'
import { YEAR } from '../../domain/continuation'
import { countOf, formatDate, formatNumber, formatPercent } from '../../domain/format'
import { restOfPeriod } from '../../domain/review'
import { SETTING_LABELS, settingText, type ResolvedSettings } from '../../domain/settings'
import { spanOf } from './scenario'

/** A product that lacks one of these, where others have it, was most likely left out of the item list. */
const VITAL: SettingName[] = ['leadTime', 'unitCost']

/** Whether an item list or an edit gives the setting for any product. */
export const givenSomewhere = (all: ResolvedSettings[]): SettingName[] =>
  VITAL.filter((name) => all.some(({ defaulted }) => !defaulted.includes(name)))

function bias({ learned }: ReviewProduct): Alert[] {
  const { record } = learned.demand?.basis ?? {}
  if (!record?.biased) return []
  const [high, period] = [record.bias > 0, learned.demand!.period]
  return [
    {
      kind: 'forecastBias',
      message: `The forecast has run ${formatPercent(Math.abs(record.bias), 'en', 0)} ${high ? 'above' : 'below'} demand over ${countOf(record.periods, period)}${record.corrected ? ', and is corrected for that' : `, so orders may be too ${high ? 'large' : 'small'}`}.`,
      action: `Ask its owner to revise it${record.corrected ? '' : ', or have biased forecasts corrected in the settings'}.`,
    },
  ]
}

function notPlaced({ change, plan }: ReviewProduct, previous: string | null): Alert[] {
  if (!change?.order?.missing) return []
  const { decided } = change.order
  return [
    {
      kind: 'notPlaced',
      message: `The order of ${formatNumber(decided, 'en')} units decided on ${formatDate(previous!, 'day', 'en-GB')} is not in the order file, and is not counted.`,
      action: "If it was placed, add it to the file and run the review again. If not, today's order makes up for it.",
      atStake: plan?.unitCost ? decided * plan.unitCost : undefined,
    },
  ]
}

export function dataAlerts(
  product: ReviewProduct,
  resolved: ResolvedSettings,
  { settings, previous, usual }: Pick<ReviewParameters, 'settings'> & { previous: string | null; usual: SettingName[] },
): Alert[] {
  const { own, period, gaps } = product.facts
  const alerts = [...notPlaced(product, previous), ...bias(product), ...gaps]
  if (product.problem) return alerts
  const lacking = usual.filter((name) => resolved.defaulted.includes(name) && settings.defaults[name] === undefined)
  const fates = lacking.map((name) =>
    name === 'unitCost'
      ? 'It has no unit cost, and counts in no sum of money.'
      : `It has no ${SETTING_LABELS[name]}, so ${settingText(resolved.settings, name, period)} is assumed.`,
  )
  if (fates.length)
    alerts.push({
      kind: 'missingData',
      message: fates.join(' '),
      action: 'Add it to the item list, or type it in the settings.',
    })
  const { demand, notes } = product.learned
  if (!own && demand && !demand.forecast.some(Boolean) && product.facts.actuals.slice(-YEAR[period]).some(Boolean))
    alerts.push({
      kind: 'staleData',
      message: notes[0] ?? 'Its demand has stopped, so none is forecast.',
      action: 'If it is still sold, give it a forecast, or leave the periods without stock blank in the history.',
    })
  if (own && own.forecast.length < spanOf(resolved))
    alerts.push({
      kind: 'missingData',
      message: `The forecast covers ${countOf(own.forecast.length, period)}, but today's order has to last ${spanOf(resolved)}. It is continued at its closing level.`,
      action: 'Give a longer forecast.',
    })
  return alerts
}

export function calendarNotes(facts: ReviewProduct['facts'], asOf: string): string[] {
  const rest = restOfPeriod(facts, asOf)
  if (rest === 1) return []
  const { period } = facts
  return [
    `Only the remaining ${formatPercent(rest, 'en', 0)} of this ${period}'s demand is counted. A new order counts from the start of the ${period} nearest to its arrival.`,
  ]
}
