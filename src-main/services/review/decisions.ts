import { inputError } from '../../contract/problem'
import {
  reviewParametersSchema,
  type Decision,
  type SupplyPlan,
  type Plan,
  type Review,
  type ReviewProduct,
} from '../../contract/review'
import type { ProductPage } from '../../contract/review-view'
import { formatDate, formatExact } from '../../domain/format'
import { notesOf, supplyPlanOf, rowOf, type Decisions } from '../../domain/review'
import type { Pool } from '../jobs/pool'
import { inParallel } from '../jobs/progress'
import { historyOf } from './scenario'
import { changeDecisions, readDecisions } from './storage'

type Planned = ReviewProduct & { plan: Plan }

function plannedProduct({ products }: Review, name: string): Planned {
  const product = products.find(({ facts }) => facts.name === name)
  if (!product) throw inputError(`"${name}" is not in this review any more. Open the review again.`)
  if (!product.plan) throw inputError(product.problem!)
  return product as Planned
}

function simulateOrder(pool: Pool, review: Review, { facts, learned }: Planned, quantity: number): Promise<SupplyPlan> {
  return pool.run('reviewOrder', {
    facts,
    demand: learned.demand!,
    parameters: reviewParametersSchema.parse(review),
    quantity,
  })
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

function decisionOn({ facts, digest, plan }: Planned, outlook: SupplyPlan, note: string): Decision {
  const { onHand, onOrder, outlook: own } = plan
  return {
    name: facts.name,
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
      const { facts, plan } = product
      if (plan && wanted.has(facts.name) && !decisions.has(facts.name))
        decisions.set(facts.name, decisionOn({ ...product, plan }, plan.outlook, ''))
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
    const { plan, digest, facts } = product
    const decision = decisions.get(facts.name)
    return Boolean(
      plan && decision && decision.quantity !== plan.outlook.quantity && decision.effect?.digest !== digest,
    )
  })
  if (!behind.length) return decisions
  const outlooks = await inParallel(behind, pool.threads, undefined, (product) =>
    simulateOrder(pool, review, product, decisions.get(product.facts.name)!.quantity),
  )
  return changeDecisions(project, review.asOf, (latest) =>
    behind.forEach(({ facts: { name }, digest }, i) => {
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
  const { facts, learned, plan, digest } = product
  const job = { facts, demand: learned.demand!, parameters: reviewParametersSchema.parse(review) }
  const { scenario, options, resolved } = await pool.run('reviewSetup', job)
  const history = historyOf(facts)
  return {
    options,
    plan,
    settings: resolved.settings,
    defaulted: resolved.defaulted,
    row: rowOf(product, review.asOf, decisions.get(name)),
    scenario: { ...scenario, demand: { ...scenario.demand, history } },
    demand: { ...learned.demand!, start: facts.start, history },
    outlook: supplyPlanOf(plan, digest, decisions.get(name)),
    notes: notesOf(product),
    orders: facts.orders,
  }
}
