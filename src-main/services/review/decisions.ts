import { inputError } from '../../contract/problem'
import {
  reviewParametersSchema,
  type Decision,
  type Plan,
  type Review,
  type ReviewParameters,
  type ReviewProduct,
  type SupplyPlan,
} from '../../contract/review'
import type { ProductPage } from '../../contract/review-view'
import { formatDate, formatExact } from '../../domain/format'
import { notesOf, rowOf, supplyPlanOf, type Decisions } from '../../domain/review'
import { noteTexts } from '../../presentation/notes'
import type { Pool } from '../jobs/pool'
import { inParallel } from '../jobs/progress'
import { reviewCase, type ProductJob } from './case'
import { changeDecisions, readDecisions } from './storage'

type Planned = ReviewProduct & { plan: Plan }

function plannedProduct({ products }: Review, name: string): Planned {
  const product = products.find(({ record }) => record.name === name)
  if (!product) throw inputError(`"${name}" is not in this review any more. Open the review again.`)
  if (!product.plan) throw inputError(product.problem!)
  return product as Planned
}

function jobOf(review: Review, { record, learned }: Planned): ProductJob & { parameters: ReviewParameters } {
  return {
    planned: reviewCase(record, review),
    demand: learned.demand!,
    parameters: reviewParametersSchema.parse(review),
  }
}

function simulateOrder(pool: Pool, review: Review, product: Planned, quantity: number): Promise<SupplyPlan> {
  return pool.run('reviewOrder', { ...jobOf(review, product), quantity })
}

/** What follows from ordering `quantity` now, once it is rounded up to an order that may be placed. */
export async function tryQuantity(pool: Pool, review: Review, name: string, quantity: number): Promise<SupplyPlan> {
  const product = plannedProduct(review, name)
  const { outlook, placed, largestOrder } = product.plan
  if (quantity > 0 && placed !== review.asOf)
    throw inputError(
      `The next order can be placed on ${formatDate(placed, 'day', 'en-GB')}. To order now, shorten the order interval in the product's settings.`,
    )
  if (largestOrder !== null && quantity > largestOrder)
    throw inputError(`The largest order is ${formatExact(largestOrder, 'en')}. Type less, or raise it in the settings.`)
  return quantity === outlook.quantity ? outlook : simulateOrder(pool, review, product, quantity)
}

function decisionOn({ record, digest, plan }: Planned, outlook: SupplyPlan, note: string): Decision {
  const { onHand, onOrder, outlook: own } = plan
  return {
    name: record.name,
    quantity: outlook.quantity,
    note,
    at: new Date().toISOString(),
    saw: { digest, proposed: own.quantity, onHand, onOrder },
    effect: outlook.quantity === own.quantity ? undefined : { digest, outlook },
  }
}

export async function decide(
  pool: Pool,
  project: string,
  review: Review,
  { name, quantity, note }: Pick<Decision, 'name' | 'quantity' | 'note'>,
): Promise<Decisions> {
  const decision = decisionOn(plannedProduct(review, name), await tryQuantity(pool, review, name, quantity), note)
  return changeDecisions(project, review.asOf, (decisions) => decisions.set(name, decision))
}

/** Accepts the proposals for those of the products that have no decision yet. */
export function accept(project: string, { products, asOf }: Review, names: string[]): Promise<Decisions> {
  const wanted = new Set(names)
  return changeDecisions(project, asOf, (decisions) => {
    for (const product of products) {
      const { record, plan } = product
      if (plan && wanted.has(record.name) && !decisions.has(record.name))
        decisions.set(record.name, decisionOn({ ...product, plan }, plan.outlook, ''))
    }
  })
}

export function withdraw(project: string, asOf: string, names: string[]): Promise<Decisions> {
  return changeDecisions(project, asOf, (decisions) => names.forEach((name) => decisions.delete(name)))
}

/** The review's decisions, with their effects worked out again wherever the product has changed under them. */
export async function currentDecisions(pool: Pool, project: string, review: Review): Promise<Decisions> {
  const decisions = await readDecisions(project, review.asOf)
  const behind = review.products.filter((product): product is Planned => {
    const { plan, digest, record } = product
    const decision = decisions.get(record.name)
    return Boolean(
      plan && decision && decision.quantity !== plan.outlook.quantity && decision.effect?.digest !== digest,
    )
  })
  if (!behind.length) return decisions
  const outlooks = await inParallel(behind, pool.threads, undefined, (product) =>
    simulateOrder(pool, review, product, decisions.get(product.record.name)!.quantity),
  )
  return changeDecisions(project, review.asOf, (latest) =>
    behind.forEach(({ record: { name }, digest }, i) => {
      const decision = latest.get(name)
      if (decision?.at === decisions.get(name)!.at) decision.effect = { digest, outlook: outlooks[i] }
    }),
  )
}

export async function productPage(
  pool: Pool,
  review: Review,
  decisions: Decisions,
  name: string,
): Promise<ProductPage> {
  const product = plannedProduct(review, name)
  const { record, learned, plan, digest } = product
  const job = jobOf(review, product)
  const { scenario, options } = await pool.run('reviewSetup', job)
  const { history, resolved } = job.planned
  return {
    options,
    plan: { ...plan, notes: noteTexts(plan.notes) },
    settings: resolved.settings,
    defaulted: resolved.defaulted,
    row: rowOf(product, review.asOf, decisions.get(name)),
    scenario: { ...scenario, demand: { ...scenario.demand, history } },
    demand: { ...learned.demand!, start: record.start, history },
    outlook: supplyPlanOf(plan, digest, decisions.get(name)),
    notes: noteTexts(notesOf(product)),
    orders: record.orders,
  }
}
