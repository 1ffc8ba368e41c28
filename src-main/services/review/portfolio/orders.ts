// Today's orders before and after the supplier minimums and the budget.
import { reviewParametersSchema, type Review, type ReviewProduct } from '../../../contract/review'
import type { Decision } from '../../../contract/review-decision'
import type { Adjustment, OrderCurve, PortfolioOutcome } from '../../../contract/review-portfolio'
import { linesPlaced } from '../../../domain/decision'
import { budgetFitter } from '../../../domain/portfolio/budget'
import { todayOf } from '../../../domain/portfolio/decisions'
import { meetMinimums } from '../../../domain/portfolio/minimums'
import { standingOrder, unitsOf, type StandingOrder } from '../../../domain/portfolio/order-curve'
import { nameKey } from '../../../domain/portfolio/suppliers'
import type { Decisions } from '../../../domain/review'
import type { Pool } from '../../jobs/pool'
import { inBatches } from './in-batches'
import { membersOf } from './members'
import type { Member, PortfolioRun } from './transfers'

const PRODUCTS_TO_A_TASK = 16

/** Those of all the members, or only of those whose supplier has a minimum. */
async function curvesOf(run: PortfolioRun, members: Member[], ofAll: boolean): Promise<OrderCurve[]> {
  const { pool, parameters } = run
  const bound = new Set(parameters.settings.portfolio?.minimums?.map(({ supplier }) => nameKey(supplier)))
  const mayTopUp = ({ record }: Member): boolean => bound.has(nameKey(record.supplier))
  const some = ofAll ? members : members.filter(mayTopUp)
  const priced = await inBatches(run, some, PRODUCTS_TO_A_TASK, (batch, control) => {
    const products = batch.map((member) => ({ ...member.job, mayTopUp: mayTopUp(member) }))
    return pool.run('reviewCurves', { products, parameters }, control)
  })
  return some.flatMap(({ record: { id, name, supplier }, job }, i) => {
    const critical = job.planned.resolved.settings.critical === true
    return priced[i] ? { ...priced[i], id, name, supplier, critical } : []
  })
}

/** A decided order that the order file now lists is money spent, and stays whatever the product's rules are now. */
function decidedQuantity(curve: OrderCurve, decision?: Decision, before?: ReviewProduct): number | undefined {
  if (!decision) return undefined
  const batches = decision.quantity / curve.batchSize
  const isAllowed = batches === 0 || (batches >= curve.least - 1e-6 && Math.abs(batches - Math.round(batches)) <= 1e-6)
  return isAllowed || (before && linesPlaced(decision, before).length) ? decision.quantity : undefined
}

async function withMinimums(
  run: PortfolioRun,
  members: Member[],
  decisions: Decisions,
  ofAll: boolean,
): Promise<ReturnType<typeof meetMinimums>> {
  const before = new Map(run.replaced?.products.map((product) => [product.record.id, product]))
  const orders = (await curvesOf(run, members, ofAll)).map((curve) =>
    standingOrder(curve, decidedQuantity(curve, decisions.get(curve.id), before.get(curve.id))),
  )
  return meetMinimums(orders, run.parameters.settings.portfolio?.minimums ?? [])
}

export interface AdjustedOrders extends Pick<PortfolioOutcome, 'minimums' | 'budget'> {
  /** By the product's id. */
  adjustments: Map<string, Adjustment>
}

export async function adjustOrders(
  run: PortfolioRun,
  members: Member[],
  decisions: Decisions,
): Promise<AdjustedOrders> {
  const { parameters, replaced } = run
  const { minimums = [] } = parameters.settings.portfolio ?? {}
  const { budget } = todayOf(parameters.settings, parameters.asOf)
  const before = new Map(replaced?.products.map((product) => [product.record.id, product]))
  const { orders, outcomes } = await withMinimums(run, members, decisions, budget !== undefined)
  const fit = budget === undefined ? undefined : budgetFitter(orders, minimums)(budget)
  const cuts = new Map(fit?.cuts.map(({ id, to }) => [id, to]))

  const adjustments = new Map<string, Adjustment>()
  const stillApplies = ({ reason }: Adjustment, { supplier }: OrderCurve): boolean =>
    reason === 'budget' ? budget !== undefined : minimums.some((each) => nameKey(each.supplier) === nameKey(supplier))
  for (const { curve, batches, decided } of orders) {
    const own = unitsOf(curve, curve.own)
    const quantity = cuts.get(curve.id) ?? unitsOf(curve, batches)
    // An adjusted proposal that was accepted stays the proposal, with its reason and its alert.
    const old = before.get(curve.id)?.adjustment
    if (quantity === own || (decided && !(old?.quantity === quantity && stillApplies(old, curve)))) continue
    const reason = decided ? old!.reason : quantity > own ? 'topUp' : cuts.has(curve.id) ? 'budget' : 'wait'
    adjustments.set(curve.id, { reason, own, quantity })
  }
  return { minimums: outcomes, budget: fit, adjustments }
}

/** All that a budget is fitted from, so that the window can try any amount without another review. */
export async function ordersBeforeBudget(pool: Pool, review: Review, decisions: Decisions): Promise<StandingOrder[]> {
  const run = { pool, parameters: reviewParametersSchema.parse(review), replaced: review }
  return (await withMinimums(run, membersOf(review), decisions, true)).orders
}
