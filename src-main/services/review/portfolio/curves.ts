// In a worker: each product's own order, and what any other quantity would do, without simulating its whole plan.
import type { ReviewParameters } from '../../../contract/review'
import type { OrderCurve } from '../../../contract/review-portfolio'
import type { Scenario } from '../../../contract/scenario'
import { MEAN_DAYS } from '../../../domain/calendar'
import { spreadOver } from '../../../domain/portfolio/order-curve'
import { sum } from '../../../domain/statistics'
import { ordersAsForecast } from '../../../engine/days/as-forecast'
import { withinStockLimits } from '../../../engine/days/stock-limits'
import { netCosts, shortagePrice } from '../../../engine/model/model'
import type { Decide } from '../../../engine/model/transition'
import { projectionFor } from '../../../engine/projection/dated-projection'
import { stateToday } from '../../../engine/simulation/simulator'
import type { TaskContext } from '../../jobs/task-context'
import type { ProductJob } from '../case'
import { eachProduct } from '../plan/each-product'
import { policyOf, productModel, type ProductModel } from '../plan/product-model'

/** Quantities that are priced up to the product's own order, and beyond it. */
const POINTS = { below: 64, above: 32 }
const PATHS = 256
/** A top-up "will not expire" while no more than this share of its units is expected to. */
const MOST_EXPIRING = 0.01
/** Without a fill-rate target, a product can wait while it loses no more than this share of its demand. */
const TOLERATED_LOSS = 0.02

export const toleratedLoss = ({ minFillRate }: Scenario): number => (minFillRate ? 1 - minFillRate : TOLERATED_LOSS)

export interface CurveJob extends ProductJob {
  /** Its supplier has a minimum, so it is priced beyond its own order too. */
  mayTopUp: boolean
}

export type PricedOrder = Omit<OrderCurve, 'id' | 'name' | 'supplier' | 'critical'>

/** The later orders if demand is as forecast, each with the cost of holding one of its batches from today's arrival. */
function laterOrders(
  { model, days, scenario, arrives }: ProductModel,
  policy: Decide,
): { batches: number; held: number }[] {
  const perDay = (model.costs.holding * model.batchSize) / MEAN_DAYS[scenario.demand.period]
  return ordersAsForecast(days, policy).flatMap((batches, review) =>
    review > 0 && batches > 0 ? { batches, held: perDay * (days.timeline.arrivals[review] - arrives) } : [],
  )
}

/** Further batches today take the place of the later orders, the earliest first. */
function holdingOf(later: ReturnType<typeof laterOrders>, further: number): number {
  let [left, cost] = [Math.max(0, further), 0]
  for (const { batches, held } of later) {
    cost += held * Math.min(left, batches)
    left -= Math.min(left, batches)
  }
  return cost
}

async function priceOrder(job: CurveJob, parameters: ReviewParameters, context: TaskContext): Promise<PricedOrder> {
  const product = productModel(job, parameters)
  const { model, days, scenario, arrives, nextArrives } = product
  const { orders, batchSize } = model
  const policy = await policyOf(product, context)
  const isOpen = orders.isOpen(0)
  const own = isOpen ? policy(stateToday(model)) : 0
  const later = isOpen && job.mayTopUp ? laterOrders(product, policy) : []
  const planned = Math.min(orders.most, own + sum(later.map(({ batches }) => batches)))
  const most = later.length ? Math.min(planned, withinStockLimits(model, () => planned)(stateToday(model))) : own

  let points = [{ batches: 0, short: 0, expired: 0, held: 0 }]
  if (most > 0) {
    const projection = projectionFor(days.inCycles, PATHS, parameters.options.seed)
    projection.project(stateToday(model))
    const expiredWith = (batches: number): number => projection.expiry(batches * batchSize)
    const lasts = (batches: number): boolean =>
      expiredWith(batches) - expiredWith(own) <= MOST_EXPIRING * (batches - own) * batchSize
    let [limit, tooMany] = [own, most + 1]
    while (tooMany - limit > 1) {
      const middle = Math.floor((limit + tooMany) / 2)
      if (lasts(middle)) limit = middle
      else tooMany = middle
    }
    const further = spreadOver(Math.max(own + 1, orders.least), limit, POINTS.above)
    // Holding gets dearer at each later order that is replaced.
    const kinks = later.map((_, k) => own + sum(later.slice(0, k + 1).map(({ batches }) => batches)))
    const sizes = [0, ...spreadOver(orders.least, own, POINTS.below), ...further, ...kinks.filter((n) => n <= limit)]
    points = [...new Set(sizes)]
      .sort((a, b) => a - b)
      .map((batches) => ({
        batches,
        short: projection.shortage(batches * batchSize),
        expired: expiredWith(batches),
        held: holdingOf(later, batches - own),
      }))
  }
  const periods = (nextArrives - arrives) / MEAN_DAYS[scenario.demand.period]
  return {
    unitCost: product.unitCost,
    priceBreaks: product.resolved.settings.priceBreaks,
    batchSize,
    least: orders.least,
    own,
    demand: days.demand.forecast(arrives, nextArrives),
    tolerated: toleratedLoss(scenario),
    lostSaleCost: Math.max(model.costs.lostSale, shortagePrice(model)),
    shortageCost: shortagePrice(model),
    expiryCost: netCosts(model).expiry,
    heldByOwn: model.costs.holding * own * batchSize * periods,
    points,
  }
}

/** Null for a product that cannot be planned. Its problem is told when it is planned. */
export async function priceOrders(
  { products, parameters }: { products: CurveJob[]; parameters: ReviewParameters },
  context: TaskContext,
): Promise<(PricedOrder | null)[]> {
  const outcomes = await eachProduct(products, (job) => priceOrder(job, parameters, context))
  return outcomes.map((outcome) => (outcome.ok ? outcome.value : null))
}
