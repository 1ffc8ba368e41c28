import type { PlanningNotes, Tally } from '../../contract/notes/planning'
import { countOf } from '../../domain/format'
import { amount, percent } from '../../domain/quoting'
import type { Wordings } from './wording'

const lots = ({ count, units }: Tally): string => `${countOf(count, 'lot')} (${amount(units)} units)`
const orders = ({ count, units }: Tally): string => `${countOf(count, 'order')} (${amount(units)} units)`
const pastDeliveries = (count: number): string => `${amount(count)} past ${count === 1 ? 'delivery' : 'deliveries'}`

export const PLANNING_NOTES: Wordings<PlanningNotes> = {
  lotsTooOld: ({ day, lifeNeeded, ...tally }) =>
    `${lots(tally)} ${lifeNeeded ? `with under ${countOf(lifeNeeded.value, lifeNeeded.unit)} of life left` : 'already expired'} on ${day}: left out.`,
  lotsUndated: ({ neverExpire, ...tally }) =>
    `${lots(tally)} without an expiry date: counted as ${neverExpire ? 'never expiring' : 'newly delivered'}.`,
  ordersOverdue: ({ day, ...tally }) => `${orders(tally)} overdue on ${day}: counted as arriving on that day.`,
  ordersStale: ({ days, ...tally }) =>
    `${orders(tally)} overdue by more than ${days} days: left out. Give a new due date to any that will still come.`,
  ordersAfterForecast: (tally) => `${orders(tally)} due after the forecast ends: left out.`,
  ordersTooOld: (tally) => `${orders(tally)} too old to sell on arrival: left out.`,
  tooFewDeliveries: ({ deliveries, needed }) =>
    `Lateness is not measured from ${pastDeliveries(deliveries)}: that takes ${needed}.`,
  latenessMeasured({ deliveries, late, least, most }) {
    const delays = least === most ? countOf(most, 'day') : `${least} to ${countOf(most, 'day')}`
    const shares = late
      ? `${percent(1 - late / deliveries)} on time, ${percent(late / deliveries)} late by ${delays}`
      : 'all on time'
    return `Lateness is measured from ${pastDeliveries(deliveries)}: ${shares}.`
  },
  lifeNeededOfDeliveries: ({ days }) =>
    `New deliveries too need ${countOf(days, 'day')} of life left when they are sold.`,
  startsAfterActuals: ({ start }) => `The periods with actuals are over, so the plan starts on ${start} (--from).`,
  batchesFitted: () =>
    'The assumed batch size and largest order did not fit the volumes, and were replaced by about four batches at the peak.',
  periodDiffers: ({ period, lent }) =>
    `The forecast is by ${period}, but lead time, shelf life and holding cost were set by ${lent}. They now count in ${period}s: check them.`,
  errorFromActuals: ({ error, periods, bias }) =>
    `The forecast error is set to ${percent(error)} of the forecast, from ${periods} periods of actuals (bias ${percent(bias)}, not corrected).`,
  errorAssumed: ({ share, ofPeak }) =>
    `The file gives no forecast error, so ${percent(share)} of ${ofPeak ? 'the peak forecast' : "each period's forecast"} is assumed.`,
  fractionsKept: () => 'The forecast has fractions, so demand is not rounded to whole units.',
  forecastEnds: () => 'The forecast falls to nothing, so the product is taken to end with it.',
}
