// What a decision means for a product whose plan may have changed since it was made.
import type { OpenOrder } from '../contract/import'
import type { ReviewProduct } from '../contract/review'
import type { Decision } from '../contract/review-decision'
import type { Plan } from '../contract/review-plan'
import type { DecisionDoubt } from '../contract/review-view'
import { addedOrders, linesOf, unpaired } from './order-matching'

/** A proposal, or a position under an override, that moves by less than this share is no reason to decide again. */
const NOTABLE = 0.05

/** The lines of the review's own order file that are the decided order: it was placed, and the files read again. */
export function linesPlaced({ quantity, saw }: Decision, { record, plan, digest }: ReviewProduct): OpenOrder[] {
  if (!quantity || !plan || saw.digest === digest) return []
  const { orders } = record.asFiled ?? record
  const earlier = record.followed.flatMap(({ status, lines }) => (status === 'placed' ? lines : []))
  // Release 2 kept only the sum of the open orders.
  const grew = plan.onOrder - saw.onOrder >= quantity / 2
  const added = saw.orders ? addedOrders(saw.orders, orders, plan.placed) : grew ? orders : []
  return linesOf({ quantity, due: saw.arrives ?? plan.arrives }, unpaired(earlier, added, plan.placed))
}

/** The rule that the decided quantity breaks, now that the product's terms have changed. */
export function ruleBroken(plan: Plan, digest: string, { quantity, saw }: Decision): DecisionDoubt['rule'] {
  if (!quantity || saw.digest === digest) return undefined
  const batches = quantity / plan.multiple
  if (quantity < plan.minOrder) return { name: 'minOrder', units: plan.minOrder }
  if (plan.largestOrder !== null && quantity > plan.largestOrder)
    return { name: 'largestOrder', units: plan.largestOrder }
  if (Math.abs(batches - Math.round(batches)) > 1e-6) return { name: 'multiple', units: plan.multiple }
  return saw.placed !== undefined && plan.placed !== saw.placed ? { name: 'orderInterval', units: 0 } : undefined
}

/** What is to be ordered today. A decision that can no longer be carried out gives way to the proposal. */
export function quantityToOrder(product: ReviewProduct, decision?: Decision): number {
  const { plan, digest } = product
  if (!plan) return 0
  if (decision && linesPlaced(decision, product).length) return 0
  return !decision || ruleBroken(plan, digest, decision) ? plan.outlook.quantity : decision.quantity
}

/** Why the decision needs another look, if it does. */
export function doubtAbout(decision: Decision, product: ReviewProduct): DecisionDoubt | undefined {
  const { saw, quantity } = decision
  const { plan, digest } = product
  if (saw.digest === digest || linesPlaced(decision, product).length) return undefined
  if (!plan) return { decided: quantity }
  const moved = (before: number, now: number): boolean => Math.abs(now - before) > NOTABLE * Math.max(before, now)
  const proposed = plan.outlook.quantity
  const rule = ruleBroken(plan, digest, decision)
  // Under a proposal of nothing, stock can grow without moving it.
  const position = quantity !== saw.proposed && moved(saw.onHand + saw.onOrder, plan.onHand + plan.onOrder)
  if (!rule && (quantity === proposed || !(position || moved(saw.proposed, proposed)))) return undefined
  return {
    decided: quantity,
    rule,
    figures: {
      onHand: [saw.onHand, plan.onHand],
      onOrder: [saw.onOrder, plan.onOrder],
      proposed: [saw.proposed, proposed],
    },
  }
}
