import type { DataCauses } from '../../../contract/alerts/data'
import { countOf, formatDate } from '../../../domain/format'
import { chance, type AlertWordings } from './wording'

export const DATA_ALERTS: AlertWordings<DataCauses> = {
  forecastStartsLate: ({ start, wanted, period, launches }) => ({
    kind: 'missingData',
    message: `The forecast starts in ${formatDate(start, period, 'en')}, so ${launches ? 'no demand' : 'its first figure'} is assumed until then.`,
    action: `Give a forecast from ${formatDate(wanted, period, 'en')}, or check the review's date.`,
  }),
  forecastFromHistory: ({ start, period }) => ({
    kind: 'staleData',
    message: `The forecast ends before ${formatDate(start, period, 'en')}, so one is made from the history.`,
    action: 'Add it to the forecast file, or decide on no order if it is no longer sold.',
  }),
  forecastTooShort: ({ periods, needed, period }) => ({
    kind: 'missingData',
    message: `The forecast covers ${countOf(periods, period)}, but today's order has to last ${needed}. It is continued at its closing level.`,
    action: 'Give a longer forecast.',
  }),
  forecastBiased: ({ bias, periods, period, corrected }) => ({
    kind: 'forecastBias',
    message: `The forecast has run ${chance(Math.abs(bias))} ${bias > 0 ? 'above' : 'below'} demand over ${countOf(periods, period)}${corrected ? ', and is corrected for that' : `, so orders may be too ${bias > 0 ? 'large' : 'small'}`}.`,
    action: `Ask its owner to revise it${corrected ? '' : ', or have biased forecasts corrected in the settings'}.`,
  }),
  historyEndsEarly: ({ periods, period }) => ({
    kind: 'staleData',
    message: `The history has no figure for the last ${countOf(periods, period)}.`,
    action: 'Export the history again, up to the review, or check whether the product is still sold.',
  }),
  demandStopped: ({ zeros, period }) => ({
    kind: 'staleData',
    message: zeros
      ? `Demand has been zero for ${countOf(zeros, period)}, longer than its past explains, so the product is taken to have stopped.`
      : 'Its demand has stopped, so none is forecast.',
    action: 'If it is still sold, give it a forecast, or leave the periods without stock blank in the history.',
  }),
  settingsMissing: ({ unitCost, assumedLeadTime }) => ({
    kind: 'missingData',
    message: [
      assumedLeadTime && `It has no lead time, so ${countOf(assumedLeadTime.value, assumedLeadTime.unit)} is assumed.`,
      unitCost && 'It has no unit cost, and counts in no sum of money.',
    ]
      .filter(Boolean)
      .join(' '),
    action: 'Add it to the item list, or type it in the settings.',
  }),
}
