import type { HistoryNotes, Stretch } from '../../contract/notes/history'
import type { Period } from '../../contract/scenario'
import { addPeriods } from '../../domain/calendar'
import { countOf, formatDate } from '../../domain/format'
import { amount } from '../../domain/quoting'
import type { Wordings } from './wording'

/** Of one kind, the latest stretches are named, and the rest counted. */
const MOST_NAMED = 3

const rough = (units: number): string => amount(units >= 10 ? Math.round(units) : Number(units.toPrecision(2)))
const so = (forecasts: boolean, consequence: string): string => (forecasts ? `, so ${consequence}` : '')

function when({ start, ago, periods }: Stretch, period: Period): string {
  if (!start) return `${periods > 1 ? `${countOf(periods, period)} from ` : ''}${countOf(ago, period)} ago`
  const dates = [start, addPeriods(start, period, periods - 1)].map((date) => formatDate(date, period, 'en'))
  return periods > 1 ? dates.join(' to ') : dates[0]
}

function listOf({ stretches, period }: HistoryNotes['readAsGap']): string {
  const named = stretches.slice(-MOST_NAMED).map((stretch) => {
    const { units, usual } = stretch
    return `${when(stretch, period)}${usual ? ` (${rough(units)}, where ${rough(usual)} was usual)` : ''}`
  })
  const earlier = stretches.length - named.length
  return [...named, ...(earlier ? [`${amount(earlier)} earlier`] : [])].join('; ')
}

export const HISTORY_NOTES: Wordings<HistoryNotes> = {
  demandUnknown: ({ forecasts }) => `No earlier demand is known${so(forecasts, 'nothing is forecast until some is')}.`,
  neverSold: ({ forecasts }) =>
    `The history shows no demand at all${so(forecasts, 'none is forecast. If the product is new, give it a forecast')}.`,
  demandStopped: ({ zeros, period, forecasts }) =>
    `Demand has been zero for ${countOf(zeros, period)}, longer than its past explains${so(forecasts, 'the product is taken to have stopped')}. If it was out of stock, leave those periods blank.`,
  historyShort: ({ known, period, forecasts }) =>
    `Only ${countOf(known, period)} of demand ${known === 1 ? 'is' : 'are'} known${so(forecasts, 'the forecast is little more than their mean')}. The uncertainty is mostly assumed.`,
  latestUnknown: ({ periods, period }) =>
    `Demand is unknown for the last ${countOf(periods, period)}, so recent changes are missed.`,
  readAsBeforeLaunch: (values) => `Taken as the time before the launch, and not as zero demand: ${listOf(values)}.`,
  readAsOneOff: (values) => `Left out of the forecast as a one-off: ${listOf(values)}.`,
  readAsGap: (values) => `Left out as a gap in supply or in the data: ${listOf(values)}.`,
  readAsStep: (values) => `Taken as a new level, to which earlier demand is scaled: ${listOf(values)}.`,
  readAsExcluded: (values) => `Left out, as marked: ${listOf(values)}.`,
  latestInDoubt: ({ periods, period, takenAs }) =>
    `The last ${periods > 1 ? countOf(periods, period) : period} may be an exception or a new level. The forecast assumes ${takenAs === 'passing' ? 'an exception' : 'a new level'}: check this before you order.`,
  lifeCycle: ({ change, period }) =>
    `Demand is ${change > 0 ? 'growing' : 'falling'} by about ${Math.round(100 * Math.abs(change))}% a ${period}. The forecast follows that, and levels off.`,
}
