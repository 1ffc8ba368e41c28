import type { StockLimit } from '../../contract/scenario'
import type { DayModel, Model } from '../model/model'
import type { Decide } from '../model/transition'
import { DayMeanPath } from './day-mean-path'

/** The units that a limit comes to on a day. Where it has both, `pick` chooses between its units and its days of cover. */
export function unitsOfLimit({ demand }: DayModel, limit: StockLimit, day: number, pick: typeof Math.max): number {
  const cover = limit.days === undefined ? [] : [demand.forecast(day, day + Math.round(limit.days))]
  return pick(...cover, ...(limit.units === undefined ? [] : [limit.units]))
}

/**
 * Holds a policy to the least and the most stock, with demand as forecast: the least is still there when the next order
 * arrives, and the most is never passed. Where they clash, the most wins, as no more can be stored.
 */
export function withinStockLimits({ days, scenario }: Model, decide: Decide): Decide {
  const { leastStock, mostStock } = scenario.days ?? {}
  if (!days || !(leastStock || mostStock)) return decide
  const { timeline } = days
  const { orders, batchSize, meanYield } = days.inCycles
  const path = new DayMeanPath(days)
  return (state) => {
    let batches = decide(state)
    const { closing, peak } = path.project(state)
    const least =
      leastStock && unitsOfLimit(days, leastStock, timeline.arrivalOf(state.period + orders.every), Math.max)
    if (least && least > 0) batches = Math.max(batches, orders.batchesFor((least - closing) / meanYield))
    if (!mostStock) return batches
    const room = unitsOfLimit(days, mostStock, timeline.arrivalOf(state.period), Math.min) - peak
    const fitting = Math.floor(room / batchSize + 1e-9)
    return fitting < orders.least ? 0 : Math.min(batches, fitting)
  }
}
