import type { NamedOrder } from '../../../contract/alerts/remedies'
import type { SomeOrders } from '../../../contract/alerts/supply'
import type { OpenOrder } from '../../../contract/import'
import type { Plan, SupplyPlan } from '../../../contract/review-plan'
import { unitsIn } from '../../../domain/review'
import { dayOfRunningOut } from '../../../engine/days/as-forecast'
import { netCosts } from '../../../engine/model/model'
import type { ProductModel } from '../plan/product-model'
import type { PlanTerms } from '../plan/terms'

/** The part of a plan that holds whatever is ordered today. */
export type PlanGrounds = Required<Omit<Plan, 'outlook' | 'alerts' | 'setByCost' | keyof PlanTerms>>

/** What the alerts about a product's supply are found from. `outlook` is that of any quantity. */
export interface Evidence {
  product: ProductModel
  grounds: PlanGrounds
  outlook: SupplyPlan
  /** The quantity that the review proposes. */
  proposed: number
}

export const nameOrder = ({ reference, quantity, due }: OpenOrder): NamedOrder => ({ reference, quantity, due })

const byDueDate = (orders: OpenOrder[]): OpenOrder[] => orders.toSorted((a, b) => a.due.localeCompare(b.due))

export function someOrders(orders: OpenOrder[]): SomeOrders {
  return { count: orders.length, units: unitsIn(orders), first: nameOrder(byDueDate(orders)[0]) }
}

/** The day on which stock runs out at the forecast, or falls under `reserve`, if only these open orders come. */
export function runsOutWith({ days, orders }: ProductModel, coming: OpenOrder[], reserve = 0): number | null {
  return dayOfRunningOut(days, ({ id }) => coming.includes(orders[id - days.timeline.stock.length]), reserve)
}

/** What lost sales cost, beyond the purchase that they spare. Null without a unit cost. */
export const marginOf = ({ unitCost, model }: ProductModel, units: number): number | null =>
  unitCost === null ? null : units * netCosts(model).lostSale

export const writeOffOf = ({ unitCost, model }: ProductModel, units: number): number | null =>
  unitCost === null ? null : units * netCosts(model).expiry
