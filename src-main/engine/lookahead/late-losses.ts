import { chanceLater, chancesOfBeingLast } from '../model/lateness'
import { uncertaintyOver, type Model } from '../model/model'
import { normalLoss } from '../model/normal'

/** A stage of the simplified problem, as if deliveries were on time. Arrays run over its grid. */
export interface OnTime {
  stocks: Float64Array
  /** σ of each projected stock. */
  errors: Float64Array
  lost: Float64Array
}

/** Periods that an order serves with a smaller chance change no order. */
const NEGLIGIBLE = 1e-5

/**
 * The lost sales that the stock in period `arrival` answers for, counted as the projection counts them: from the day that
 * an order comes until the next one has. So the last period of a cycle also bears those that pass while the next is
 * late. There is a table for stock with 1, 2, 3… periods of life, and the last serves all longer lives.
 */
export function lateLosses(model: Model, arrival: number, { stocks, errors, lost }: OnTime): Float64Array[] {
  const { lateness, orders, leadTime, horizon, shelfLife, forecast } = model
  const { every } = orders
  const phase = (((arrival - leadTime - orders.first) % every) + every) % every
  const [own, ...later] = chancesOfBeingLast(lateness, every)
    .map((chance, period) => chance * (1 - chanceLater(lateness, period, -1)))
    .slice(phase, phase + (phase === every - 1 ? horizon - arrival : 1))
  const lostThrough = (periods: number): Float64Array => {
    const [mean, sd] = [model.forecastOver(arrival, periods), uncertaintyOver(model, arrival, periods, false)]
    return stocks.map((stock, i) => Math.min(mean, normalLoss(stock - mean, Math.hypot(errors[i], sd))))
  }
  // Stock with one period of life loses all later demand, and each further period of life saves some of it.
  const unserved = later.reduce((total, chance, k) => total + chance * forecast[arrival + k + 1], 0)
  const tables = [lost.map((units) => own * units + unserved)]
  const periods = Math.min(shelfLife - 1, later.findLastIndex((chance) => chance > NEGLIGIBLE) + 1)
  for (let k = 0, before = periods ? lostThrough(1) : lost; k < periods; k++) {
    const through = lostThrough(k + 2)
    const saved = before.map((units, i) => forecast[arrival + k + 1] - Math.max(0, through[i] - units))
    tables.push(tables[k].map((units, i) => units - later[k] * saved[i]))
    before = through
  }
  return tables
}
