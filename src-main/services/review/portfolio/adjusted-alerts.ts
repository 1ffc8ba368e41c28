import type { Alert } from '../../../contract/alerts'
import type { SupplyPlan } from '../../../contract/review-plan'
import type { Adjustment } from '../../../contract/review-portfolio'
import { dateOf } from '../../../domain/calendar'
import { alertOf } from '../../../presentation/review/alerts'
import type { ProductModel } from '../plan/product-model'
import { LIKELY } from '../plan/supply-plan'
import { toleratedLoss } from './curves'

/**
 * A cut order's shortage is put down to the budget. Nobody chose it for this product, so it is told as soon as it breaks
 * the fill-rate target, even where it is not likely.
 */
export function blamingBudget(
  alerts: Alert[],
  product: ProductModel,
  { risk }: SupplyPlan,
  adjustment?: Adjustment,
): Alert[] {
  if (adjustment?.reason !== 'budget') return alerts
  const { days, arrives, nextArrives, scenario } = product
  const { chance, lost } = risk!.after
  const others = alerts.filter(({ cause }) => cause?.kind !== 'outAfterArrival')
  const breaksTarget = lost >= LIKELY && lost > toleratedLoss(scenario) * days.demand.forecast(arrives, nextArrives)
  if (!breaksTarget && others.length === alerts.length) return alerts
  const [first, until] = [dateOf(arrives), dateOf(nextArrives - 1)]
  const { own, quantity } = adjustment
  const date = risk!.likelyFrom !== null && risk!.likelyFrom > first ? risk!.likelyFrom : first
  const stakes = { atStake: lost * scenario.costs.lostSale, date }
  return [alertOf('budgetShortage', { own, quantity, chance, lost, from: first, until }, stakes), ...others]
}
