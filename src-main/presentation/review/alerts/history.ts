import type { HistoryCauses } from '../../../contract/alerts/history'
import { countOf } from '../../../domain/format'
import { exact, figure, type AlertWordings } from './wording'

function exceptionOf({ units, usual }: HistoryCauses['latestInDoubt']): string {
  return units > usual ? 'a one-off' : 'a gap in supply or incomplete data'
}

export const HISTORY_ALERTS: AlertWordings<HistoryCauses> = {
  latestInDoubt(values) {
    const { period, periods, units, usual, takenAs, orders } = values
    const demand =
      periods > 1
        ? `${figure(units)} a ${period} in the last ${countOf(periods, period)}`
        : `${figure(units)} in the last ${period}`
    const before = usual ? `about ${figure(usual)} was usual` : 'there was none before'
    const order = (quantity: number): string => (quantity ? `order about ${exact(quantity)}` : 'order nothing')
    const lasting = units ? 'that is the new level' : 'the product has stopped'
    return {
      kind: 'question',
      message: `Demand was ${demand}, where ${before}. If that was ${exceptionOf(values)}, ${order(orders.passing)}. If ${lasting}, ${order(orders.lasting)}. The proposal assumes the ${takenAs === 'passing' ? 'first' : 'second'}.`,
      action: "Say which it is under the product's chart, or decide on the order yourself.",
    }
  },
  forecastFarAbove: ({ period, forecast, past }) => ({
    kind: 'question',
    message: `The forecast reaches ${figure(forecast)} a ${period}, but no ${period} of the last three years had more than ${figure(past)}.`,
    action:
      'Check that the forecast and the history are in the same unit. If the rise is real, accept this order by itself.',
  }),
  forecastFarBelow: ({ period, forecast, past }) => ({
    kind: 'question',
    message: `The forecast is ${figure(forecast)} a ${period}, but no ${period} of the last year had less than ${figure(past)}.`,
    action:
      'Check that the forecast and the history are in the same unit. If the fall is real, accept this order by itself.',
  }),
  orderFarAbove: ({ period, quantity, busyPeriod }) => ({
    kind: 'question',
    message: `The order of ${exact(quantity)} is far more than the history, the forecast and the order rules explain: a busy ${period} has a demand of ${figure(busyPeriod)}.`,
    action: 'Check the history on the chart, the costs and the fill-rate target, and decide on the order yourself.',
  }),
}
