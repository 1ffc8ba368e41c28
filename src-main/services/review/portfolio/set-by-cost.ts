import { riskOf } from '../../../engine/days/risk'
import type { ProductModel } from '../plan/product-model'

/** Orders for a target aim at three quarters of the loss that it allows. Under this share, it was not the aim. */
const CLEARLY_UNDER = 0.5

/** Whether one batch fewer would still be well within the fill-rate target, with no rule asking for more. */
export function isSetByCost(
  { model, days, futures, options, scenario, arrives, nextArrives }: ProductModel,
  batches: number,
): boolean {
  const { minFillRate: target } = scenario
  const { least, most } = model.orders
  if (!target || batches <= least || most < Infinity || scenario.days?.leastStock) return false
  const { lost } = riskOf(days, futures, options.episodes, () => batches - 1).after
  return lost < CLEARLY_UNDER * (1 - target) * days.demand.forecast(arrives, nextArrives)
}
