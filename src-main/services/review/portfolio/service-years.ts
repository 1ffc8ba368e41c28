// In a worker: a year of each product under today's plan, and under ever stricter targets that alone decide the orders.
import type { ReviewParameters } from '../../../contract/review'
import type { ServiceYear } from '../../../contract/review-portfolio'
import { withLength, YEAR } from '../../../domain/continuation'
import { sum } from '../../../domain/statistics'
import { orderForTarget } from '../../../engine/lookahead/target'
import type { Decide } from '../../../engine/model/transition'
import { projectionFor } from '../../../engine/projection/dated-projection'
import { Simulator } from '../../../engine/simulation/simulator'
import type { TaskContext } from '../../jobs/task-context'
import { periodsToCover } from '../../planning/demand'
import type { ProductJob } from '../case'
import { eachProduct } from '../plan/each-product'
import { policyOf, productModel, type ProductModel } from '../plan/product-model'

const PATHS = 256

export interface ServiceJob extends ProductJob {
  /** Today's order, as decided or proposed. */
  quantity: number
  /** Each product has futures of its own, so that the errors of many products cancel. */
  seed: number
}

export interface ServiceYears {
  today: ServiceYear
  /** One for each share of demand that an order may lose. */
  ladder: ServiceYear[]
}

/** The year starts with the first period that today's order reaches. No target can change the time before it. */
function yearUnder(
  { model, futures, options, scenario, unitCost, resolved }: ProductModel,
  decide: Decide,
): ServiceYear {
  const year = YEAR[scenario.demand.period]
  const from = Math.min(model.horizon - 1, model.orders.first + model.leadTime)
  const to = Math.min(model.horizon, from + year)
  const end = model.days!.timeline.edges[to]
  const inYear: Decide = (state) => (model.days!.timeline.arrivalOf(state.period) < end ? decide(state) : 0)
  const simulator = new Simulator(model)
  let [sold, lost, held, expired] = [0, 0, 0, 0]
  for (let i = 0; i < options.episodes; i++) {
    simulator.run(inYear, { ...futures(i), demand: futures(i).demand.subarray(0, to) })
    const share = (flow: Float64Array): number => sum(flow.subarray(from, to)) / options.episodes
    sold += share(simulator.sold)
    lost += share(simulator.lost)
    held += share(simulator.held)
    expired += share(simulator.expired)
  }
  const isKnown = (name: 'holdingCost' | 'lostSaleCost'): boolean =>
    unitCost !== null || (resolved.settings[name] !== undefined && !resolved.defaulted.includes(name))
  return {
    demand: sold + lost,
    lostUnits: lost,
    stockValue: unitCost === null ? null : (unitCost * held) / (to - from),
    holdingCost: isKnown('holdingCost') ? model.costs.holding * held : null,
    writeOff: unitCost === null ? null : unitCost * expired,
    lostSales: isKnown('lostSaleCost') ? model.costs.lostSale * lost : null,
  }
}

async function yearsOf(
  job: ServiceJob,
  given: ReviewParameters,
  losses: number[],
  context: TaskContext,
): Promise<ServiceYears> {
  const { planned, quantity, seed } = job
  const demand = withLength(
    job.demand,
    Math.max(job.demand.forecast.length, periodsToCover(planned) + YEAR[planned.period]),
  )
  const product = productModel({ planned, demand }, { ...given, options: { ...given.options, seed } })
  const { inCycles } = product.days
  const policy = await policyOf(product, context)
  const projection = projectionFor(inCycles, PATHS, seed)
  const targetAlone =
    (mostLost: number): Decide =>
    (state) => {
      projection.project(state)
      return orderForTarget(inCycles, projection, state, 0, mostLost)
    }
  return {
    today: yearUnder(product, (state) => (state.period ? policy(state) : inCycles.orders.batchesFor(quantity))),
    ladder: losses.map((mostLost) => yearUnder(product, targetAlone(mostLost))),
  }
}

/** Null for a product that fails. */
export async function serviceYears(
  { products, parameters, losses }: { products: ServiceJob[]; parameters: ReviewParameters; losses: number[] },
  context: TaskContext,
): Promise<(ServiceYears | null)[]> {
  const outcomes = await eachProduct(products, (job) => yearsOf(job, parameters, losses, context))
  return outcomes.map((outcome) => (outcome.ok ? outcome.value : null))
}
