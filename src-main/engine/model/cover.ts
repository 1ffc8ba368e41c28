import { largestOrderingCost, type Model } from './model'

/**
 * For each period of arrival, how many later periods an order might also serve, to save placing orders. That ends
 * where holding for them costs `factor` times an order, as in the part-period rule, or where the stock expires.
 */
export function extraCover(model: Model, factor: number): Int32Array {
  const { horizon, forecast, shelfLife, costs } = model
  const budget = factor * largestOrderingCost(model)
  return Int32Array.from(forecast, (_, arrival) => {
    const most = budget > 0 ? Math.min(shelfLife, horizon - arrival) - 1 : 0
    let periods = 0
    for (let held = 0; periods < most; periods++) {
      held += costs.holding * (periods + 1) * forecast[arrival + periods + 1]
      if (held > budget) break
    }
    return periods
  })
}

/** For each period, the stock to carry out of it because later demand, plus `margin` σ, is more than the cap delivers. */
export function buildAhead(model: Model, margin: number): Float64Array {
  const capacity = (model.orders.most * model.batchSize * model.meanYield) / model.orders.every
  const stock = new Float64Array(model.horizon)
  for (let t = model.horizon - 2; t >= 0; t--) {
    const wanted = stock[t + 1] + model.forecast[t + 1] + margin * model.sd[t + 1] - capacity
    stock[t] = Math.max(0, Math.min(wanted, model.forecastOver(t + 1, model.shelfLife - 1)))
  }
  return stock
}
