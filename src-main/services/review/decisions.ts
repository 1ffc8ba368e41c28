import { inputError } from '../../contract/problem'
import { reviewParametersSchema, type Review, type ReviewParameters, type ReviewProduct } from '../../contract/review'
import type { Seen } from '../../contract/review-calls'
import type { Decision } from '../../contract/review-decision'
import type { Plan, SupplyPlan } from '../../contract/review-plan'
import type { ProductPage } from '../../contract/review-view'
import { linesPlaced, quantityToOrder } from '../../domain/decision'
import { countOf, formatDate, formatExact } from '../../domain/format'
import { keptDates, notesOf, rowOf, supplyPlanOf, type Decisions } from '../../domain/review'
import { noteTexts } from '../../presentation/notes'
import type { Pool } from '../jobs/pool'
import { inParallel } from '../jobs/progress'
import { reviewCase, type ProductJob } from './case'
import { asFiled } from './corrections'
import { withMovedStock } from './portfolio/moved-stock'
import { changeDecisions, readDecisionsOrNone } from './storage'

type Planned = ReviewProduct & { plan: Plan }

function plannedProduct({ products }: Review, name: string): Planned {
  const product = products.find(({ record }) => record.name === name)
  if (!product) throw inputError(`"${name}" is not in this review any more. Open the review again.`)
  if (!product.plan) throw inputError(product.problem!)
  return product as Planned
}

function jobOf(review: Review, { record, learned, moved }: Planned): ProductJob & { parameters: ReviewParameters } {
  return {
    planned: withMovedStock(reviewCase(record, review), moved),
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
    throw inputError(
      largestOrder
        ? `The largest order is ${formatExact(largestOrder, 'en')}. Type less, or raise it in the settings.`
        : 'This product is not ordered. To order it, change its status in the settings.',
    )
  return quantity === outlook.quantity ? outlook : simulateOrder(pool, review, product, quantity)
}

type Notes = Pick<Decision, 'note' | 'supplierNote'>

/** `at` is shared by the decisions that are made together, and by which they are undone. */
function decisionOn(
  { record, digest, plan }: Planned,
  outlook: SupplyPlan,
  notes: Notes,
  at: string,
  replaced?: Decision,
): Decision {
  const { onHand, onOrder, placed, arrives, outlook: own } = plan
  const orders = asFiled(record).orders.map(({ reference, due, quantity }) => ({ reference, due, quantity }))
  return {
    id: record.id,
    name: record.name,
    quantity: outlook.quantity,
    note: notes.note,
    supplierNote: notes.supplierNote || undefined,
    at,
    saw: { digest, proposed: own.quantity, onHand, onOrder, placed, arrives, orders },
    effect: outlook.quantity === own.quantity ? undefined : { digest, outlook },
    replaced: replaced && ({ ...replaced, effect: undefined, replaced: undefined } as Decision['replaced']),
  }
}

/** Later than any decision there is, even within one millisecond or under a slow clock. */
function nextMoment(decisions: Decisions): string {
  const latest = [...decisions.values()].reduce((most, { at }) => Math.max(most, Date.parse(at) || 0), 0)
  return new Date(Math.max(Date.now(), latest + 1)).toISOString()
}

/** Refuses to decide on what the analyst has not seen: another window's decision, or another run's proposal. */
function checkSeen({ products }: Review, decisions: Decisions, seen: Seen[] = []): void {
  const byName = new Map(products.map((product) => [product.record.name, product]))
  const conflicts = seen.flatMap(({ name, proposed, decidedAt }) => {
    const product = byName.get(name)
    if (!product) return `"${name}" is no longer in the review.`
    const [decision, now] = [decisions.get(product.record.id), product.plan?.outlook.quantity ?? 0]
    if ((decision?.at ?? null) !== decidedAt)
      return `For "${name}", ${decision ? `an order of ${formatExact(decision.quantity, 'en')} was decided` : 'the decision was withdrawn'} elsewhere.`
    return now === proposed
      ? []
      : `The review was run again, and now proposes ${formatExact(now, 'en')} for "${name}", where you saw ${formatExact(proposed, 'en')}.`
  })
  const more = conflicts.length > 1 ? ` ${countOf(conflicts.length - 1, 'other product')} changed too.` : ''
  if (conflicts.length) throw inputError(`${conflicts[0]}${more} Nothing was saved. Look again, and then decide.`)
}

export async function decide(
  pool: Pool,
  project: string,
  review: Review,
  { name, quantity, seen, ...notes }: Notes & { name: string; quantity: number; seen?: Seen[] },
): Promise<Decisions> {
  const product = plannedProduct(review, name)
  const outlook = await tryQuantity(pool, review, name, quantity)
  return changeDecisions(project, review.asOf, (decisions) => {
    checkSeen(review, decisions, seen)
    const { id } = product.record
    decisions.set(id, decisionOn(product, outlook, notes, nextMoment(decisions), decisions.get(id)))
  })
}

export interface Selection {
  names: string[]
  seen?: Seen[]
  /** What becomes of the decisions that some of them have. Left out, they stay untouched. */
  decided?: 'takeProposal' | 'confirm'
}

function selected({ products }: Review, names: string[]): ReviewProduct[] {
  const wanted = new Set(names)
  return products.filter(({ record }) => wanted.has(record.name))
}

/** Accepts the proposals. An order that is placed already is never ordered again in this way. */
export function accept(project: string, review: Review, { names, seen, decided }: Selection): Promise<Decisions> {
  return changeDecisions(project, review.asOf, (decisions) => {
    checkSeen(review, decisions, seen)
    const at = nextMoment(decisions)
    for (const product of selected(review, names).filter((each): each is Planned => Boolean(each.plan))) {
      const { record, plan, digest } = product
      const old = decisions.get(record.id)
      if (old && (!decided || linesPlaced(old, product).length)) continue
      const outlook = old && decided === 'confirm' ? supplyPlanOf(plan, digest, old) : plan.outlook
      if (old && decided === 'confirm' && outlook.quantity !== old.quantity) continue
      decisions.set(record.id, decisionOn(product, outlook, old ?? { note: '' }, at, old))
    }
  })
}

export function withdraw(project: string, review: Review, { names, seen }: Selection): Promise<Decisions> {
  return changeDecisions(project, review.asOf, (decisions) => {
    checkSeen(review, decisions, seen)
    for (const { record } of selected(review, names)) decisions.delete(record.id)
  })
}

/** Gives the ids of the products whose decisions of the moment `at` were taken back. */
export async function undo(project: string, asOf: string, at: string): Promise<string[]> {
  const ids: string[] = []
  await changeDecisions(project, asOf, (decisions) => {
    for (const [id, { replaced }] of [...decisions].filter(([, decision]) => decision.at === at)) {
      if (replaced) decisions.set(id, replaced)
      else decisions.delete(id)
      ids.push(id)
    }
  })
  return ids
}

/** The review's decisions, with their effects worked out again wherever the product has changed under them. */
export async function currentDecisions(
  pool: Pool,
  project: string,
  review: Review,
): Promise<{ decisions: Decisions; warning?: string }> {
  const { decisions, warning } = await readDecisionsOrNone(project, review.asOf)
  const wanted = (product: ReviewProduct): number => quantityToOrder(product, decisions.get(product.record.id))
  const behind = review.products.filter((product): product is Planned => {
    const { plan, digest, record } = product
    const decision = decisions.get(record.id)
    return Boolean(
      plan &&
      decision &&
      wanted(product) !== plan.outlook.quantity &&
      (decision.effect?.digest !== digest || (!wanted(product) && decision.effect.outlook.quantity)),
    )
  })
  if (!behind.length) return { decisions, warning }
  const outlooks = await inParallel(behind, pool.threads, undefined, (product) =>
    simulateOrder(pool, review, product, wanted(product)),
  )
  const updated = await changeDecisions(project, review.asOf, (latest) =>
    behind.forEach(({ record: { id }, digest }, i) => {
      const decision = latest.get(id)
      if (decision?.at === decisions.get(id)!.at) decision.effect = { digest, outlook: outlooks[i] }
    }),
  )
  return { decisions: updated }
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
  const filed = asFiled(record)
  return {
    options,
    plan: { ...plan, notes: noteTexts(plan.notes) },
    settings: resolved.settings,
    stated: resolved.stated,
    defaulted: resolved.defaulted,
    row: rowOf(product, review.asOf, decisions.get(record.id)),
    scenario: { ...scenario, demand: { ...scenario.demand, history } },
    demand: { ...learned.demand!, start: record.start, history },
    outlook: supplyPlanOf(plan, digest, decisions.get(record.id)),
    notes: noteTexts(notesOf(product)),
    orders: record.orders,
    position: { lots: record.lots, withheld: record.withheld, orders: record.orders },
    asFiled: { lots: filed.lots, withheld: filed.withheld, orders: filed.orders, forecast: record.own?.forecast ?? [] },
    kept: keptDates(record, review.asOf),
  }
}
