// One product's order and what follows from it, by the same code and futures as a comparison of its scenario.
import type { Outcome } from '../../contract/problem'
import type { ReviewParameters } from '../../contract/review'
import type { Plan, SupplyPlan } from '../../contract/review-plan'
import { dateOf } from '../../domain/calendar'
import { unitsIn } from '../../domain/review'
import { dayOfRunningOut } from '../../engine/days/as-forecast'
import { riskOf } from '../../engine/days/risk'
import type { Decide } from '../../engine/model/transition'
import { stateToday } from '../../engine/simulation/simulator'
import { compact } from '../../engine/simulation/timeline'
import type { Setup } from '../comparison/in-worker'
import type { TaskContext } from '../jobs/task-context'
import { supplyAlerts } from './alerts'
import type { PlanGrounds } from './alerts/evidence'
import type { ProductJob } from './case'
import { doubtQuestion, guardQuestions } from './history-questions'
import { eachProduct } from './plan/each-product'
import { policyOf, productModel, type ProductModel } from './plan/product-model'
import { supplyPlanWith } from './plan/supply-plan'
import { termsOfPlan, withoutLeastStock } from './plan/terms'
import { blamingBudget } from './portfolio/adjusted-alerts'
import { isSetByCost } from './portfolio/set-by-cost'

type WithParameters<Job> = Job & { parameters: ReviewParameters }

/** What holds whatever is ordered today. */
function groundsOf(product: ProductModel): PlanGrounds {
  const { model, days, scenario, arrives, nextArrives } = product
  const { timeline, demand } = days
  const { supply } = scenario
  const runsOut = dayOfRunningOut(days)
  const forecastOf = (t: number): number =>
    demand.forecast(Math.max(timeline.today, timeline.edges[t]), timeline.edges[t + 1])
  const without = riskOf(days, product.futures, product.options.episodes, () => 0)
  return {
    forecast: Array.from({ length: model.periods }, (_, t) => compact(forecastOf(t))),
    onHand: unitsIn(product.lots),
    onOrder: unitsIn(product.orders.filter(({ heldLot }) => heldLot === undefined)),
    unitCost: product.unitCost,
    runsOut: runsOut === null ? null : dateOf(runsOut),
    placed: dateOf(product.placed),
    arrives: dateOf(arrives),
    serves: [timeline.periodOf(arrives), timeline.periodOf(Math.max(arrives, nextArrives - 1))],
    covers: {
      until: dateOf(nextArrives),
      demand: compact(demand.forecast(arrives, nextArrives)),
      supplied: compact(without.soldAfter + without.leftOver),
    },
    multiple: supply.batchSize,
    minOrder: model.orders.least * supply.batchSize,
    largestOrder: supply.maxBatches === null ? null : supply.maxBatches * supply.batchSize,
    target: scenario.minFillRate ?? null,
    chanceWithout: without.after.chance,
    notes: product.notes,
  }
}

const proposalOf = ({ model }: ProductModel, policy: Decide): number =>
  model.orders.isOpen(0) ? policy(stateToday(model)) : 0

/** Today's order if the periods in doubt are read the other way. */
async function otherOrder(job: ProductJob, parameters: ReviewParameters, context: TaskContext): Promise<number> {
  if (!job.otherwise) return 0
  const product = productModel({ ...job, demand: job.otherwise }, parameters)
  return compact(proposalOf(product, await policyOf(product, context)) * product.model.batchSize)
}

/** The plan without the required stock, where the product has one. */
async function ownChoice(
  job: ProductJob,
  required: ProductModel,
  parameters: ReviewParameters,
  context: TaskContext,
): Promise<SupplyPlan | undefined> {
  const free = withoutLeastStock(job, required)
  if (!free) return undefined
  const product = productModel(free, parameters)
  const policy = await policyOf(product, context)
  return supplyPlanWith(product, policy, proposalOf(product, policy))
}

async function planOf(job: ProductJob, parameters: ReviewParameters, context: TaskContext): Promise<Plan> {
  const product = productModel(job, parameters)
  const policy = await policyOf(product, context)
  const grounds = groundsOf(product)
  const { adjustment } = job
  const batches = adjustment ? product.model.orders.batchesFor(adjustment.quantity) : proposalOf(product, policy)
  const outlook = supplyPlanWith(product, policy, batches)
  const proposed = adjustment?.own ?? outlook.quantity
  const alerts = [
    ...blamingBudget(supplyAlerts({ product, grounds, outlook, proposed }), product, outlook, adjustment),
    ...doubtQuestion(product, job.demand.basis?.doubt, proposed, await otherOrder(job, parameters, context)),
    ...guardQuestions(product, job.planned.history, proposed),
  ]
  // A budget or a supplier's minimum would blur what the required stock alone adds.
  const free = adjustment ? undefined : await ownChoice(job, product, parameters, context)
  return {
    ...grounds,
    ...termsOfPlan(product, outlook, free),
    outlook,
    alerts,
    setByCost: (!adjustment && isSetByCost(product, batches)) || undefined,
  }
}

export function planProducts(
  { products, parameters }: WithParameters<{ products: ProductJob[] }>,
  context: TaskContext,
): Promise<Outcome<Plan>[]> {
  return eachProduct(products, (job) => planOf(job, parameters, context))
}

/** Today's order as typed, rounded up to one that may be placed, with the alerts that follow from it. */
export async function tryOrder(
  { parameters, quantity, ...job }: WithParameters<ProductJob & { quantity: number }>,
  context: TaskContext,
): Promise<SupplyPlan> {
  const product = productModel(job, parameters)
  const policy = await policyOf(product, context)
  const { orders, batchSize } = product.model
  const outlook = supplyPlanWith(product, policy, orders.isOpen(0) ? orders.batchesFor(quantity) : 0)
  const proposed = proposalOf(product, policy) * batchSize
  return { ...outlook, alerts: supplyAlerts({ product, grounds: groundsOf(product), outlook, proposed }) }
}

export function productSetup({ parameters, ...job }: WithParameters<ProductJob>): Setup {
  const { scenario, options } = productModel(job, parameters)
  return { scenario, options }
}
