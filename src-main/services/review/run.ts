// A whole review: the products' records, their demand, their plans, and what changed since the review before.
import { inputError } from '../../contract/problem'
import { REVIEW_FORMAT, type Review, type ReviewProduct, type ReviewSettings } from '../../contract/review'
import type { ProductRecord } from '../../contract/review-record'
import type { Demand } from '../../contract/scenario'
import { countOf } from '../../domain/format'
import { notesOf } from '../../domain/review'
import { uncertaintyOf } from '../../domain/uncertainty'
import { gatheredNotes } from '../../presentation/notes'
import { assumptionsOf } from '../../presentation/notes/assumptions'
import { alertOf } from '../../presentation/review/alerts'
import { learnDemand } from '../forecast/learn'
import type { Pool } from '../jobs/pool'
import { inParallel } from '../jobs/progress'
import { digestOfCase, type PlanningCase } from '../planning/case'
import { contentDigest } from '../projects/names'
import { APP_VERSION } from '../version'
import { uncountedStock } from './carried-position'
import { planLength, reviewCase, unitCostOf, withTypedDescription } from './case'
import { changeOf, trackRecordOf } from './changes'
import { typedForecast, withCorrections, withTypedForecast } from './corrections'
import { calendarNotes, dataAlerts, givenSomewhere, rosterNotes } from './data-alerts'
import { bookedDemand, withBookedOrders, withHiddenVariance } from './demand-terms'
import { ReviewEvents, withoutEvents } from './events/review-events'
import { withOutcomes } from './events/since'
import { successionsOf } from './events/successors'
import { withFollowUp, type Before } from './follow-up'
import { sameProducts } from './identity'
import type { ReviewInput } from './input'
import { knownIn } from './known-products'
import { decideAcrossProducts } from './portfolio'
import { withMovedStock } from './portfolio/moved-stock'
import type { Earlier } from './storage'
import { unreadColumnQuestions } from './unread-columns'

/** Simulated futures for each product. A chance of 25% is then known to within 3 points. */
export const REVIEW_FUTURES = 200
/** Products to a task: enough to make its overhead small, and few enough for rows to keep appearing. */
const BATCH = 8
/** While no more than this share of the products changes, the others keep the uncertainty that they had. */
const FEW = 0.05

export interface ReviewControl {
  signal?: AbortSignal
  /** `finished` are the products since the last call. */
  onProgress?(fraction: number, activity: string, finished: ReviewProduct[]): void
}

/** Each record's product in the review before, with what was decided there. */
function beforeOf(records: ProductRecord[], { previous }: Earlier): (Before | undefined)[] {
  const pairs = sameProducts(records, knownIn(previous?.review))
  return records.map((record) => {
    const known = pairs.get(record)
    return known && { ...known, decision: previous!.decisions.get(known.record.id) }
  })
}

async function learn(
  pool: Pool,
  events: ReviewEvents,
  cases: PlanningCase[],
  { correctBias }: ReviewSettings,
  kept: (ReviewProduct | undefined)[],
  signal?: AbortSignal,
): Promise<ReviewProduct['learned'][]> {
  const { records } = events
  const inputs = cases
    .map((planned) => events.toLearnFrom(planned))
    .map((input) => ({ ...input, horizon: planLength(input.period, input.span) }))
  const typed = records.map(typedForecast)
  const booked = cases.map(bookedDemand)
  const from = inputs.map((input, i) =>
    contentDigest([input, correctBias, cases[i].problem, typed[i], booked[i], records[i].daysHidden]),
  )
  const changed = from.filter((each, i) => kept[i]?.learned.from !== each).length
  const usable = cases.flatMap(({ problem }, i) => (problem ? [] : [i]))
  const answers = changed
    ? await learnDemand(
        pool,
        usable.map((i) => inputs[i]),
        { correctBias, signal },
      )
    : []
  const fresh = new Map(usable.map((i, at) => [i, answers[at]]))
  return cases.map(({ problem }, i) => {
    if (kept[i]?.learned.from === from[i] && changed <= Math.max(1, FEW * cases.length))
      return withoutEvents(kept[i].learned)

    const answer = { from: from[i], ...(fresh.get(i) ?? { notes: [], problem }) }
    const learned = withHiddenVariance(answer, cases[i], records[i].daysHidden)
    const { horizon } = inputs[i]
    const stored = (each?: Demand): Demand | undefined =>
      each && {
        ...withBookedOrders(withTypedForecast(each, typed[i], horizon), booked[i], horizon),
        history: undefined,
      }
    return { ...learned, demand: stored(learned.demand), otherwise: stored(learned.otherwise) }
  })
}

export async function runReview(
  pool: Pool,
  input: ReviewInput,
  earlier: Earlier,
  control: ReviewControl = {},
): Promise<Review> {
  const { parameters, mappings, earlierMappings, unmatched, notes, sharedGaps } = input
  const { asOf, settings } = parameters
  const formerProducts = input.records.filter(({ left }) => left)
  const present = beforeOf(input.records, earlier)
    .map((then, i) => ({ then, record: input.records[i] }))
    .filter(({ record }) => !record.left)
  if (!present.length) throw inputError('That would leave the review without a product. Keep at least one.')
  const before = present.map(({ then }) => then)
  const followed = present.map(({ record, then }) =>
    withFollowUp(
      withCorrections(withTypedDescription(record, settings), asOf),
      then,
      asOf,
      earlier.decisions?.get(record.id),
    ),
  )
  const successions = successionsOf(followed, settings, mappings, asOf)
  const events = new ReviewEvents(settings.events ?? [], successions.events, followed, formerProducts, asOf)
  const { records, unused } = events
  const replaced = earlier.replaced?.appVersion === APP_VERSION ? earlier.replaced.products : []
  const byId = new Map(replaced.map((product) => [product.record.id, product]))
  const kept = records.map(({ id }) => byId.get(id))
  const cases = records.map((record) => reviewCase(record, parameters))
  const resolved = cases.map((planned) => planned.resolved)
  control.onProgress?.(0, 'Learning how demand varies', [])
  const told = events.applyTo(await learn(pool, events, cases, settings, kept, control.signal), cases)
  const learned = told.map((each) => each.learned)
  const across = await decideAcrossProducts(
    { pool, signal: control.signal, parameters, replaced: earlier.replaced },
    records.map((record, i) => ({ record, planned: cases[i], demand: learned[i].demand })),
    earlier.decisions ?? new Map(),
    earlier.previous?.review,
  )
  const products = records.map((record, i): ReviewProduct => {
    const { demand, problem } = learned[i]
    const { options, overrides } = parameters
    const { moved, adjustment } = across.changesTo(record.id)
    const shared = moved || adjustment ? [moved, adjustment] : []
    const digest = digestOfCase(cases[i], demand, unitCostOf(cases[i], settings), options, overrides, ...shared)
    const plan = kept[i]?.digest === digest && demand ? kept[i].plan : undefined
    const effects = withOutcomes(told[i].effects, record, before[i]?.product)
    return { record, learned: learned[i], events: effects, moved, adjustment, digest, plan, problem, alerts: [] }
  })

  const previous = earlier.previous?.review
  const context = { asOf, settings, usual: givenSomewhere(resolved) }
  const hasCounts = records.some(({ stockOn }) => stockOn)
  const askAboutColumns = unreadColumnQuestions(settings)
  let done = 0
  const finish = (some: number[]): void => {
    for (const i of some) {
      const then = before[i]
      products[i].change = then && changeOf(then, products[i], resolved[i], asOf)
      products[i].alerts = [
        ...dataAlerts(products[i], resolved[i], context),
        ...across.alertsOf(products[i]),
        ...askAboutColumns(products[i]),
        ...uncountedStock(records[i], hasCounts),
        ...events.questionsOn(i, told[i].effects),
        ...(successions.doubts.get(records[i].id) ?? []).map((doubt) => alertOf('doubt', doubt)),
      ]
    }
    done += some.length
    control.onProgress?.(
      done / records.length,
      `${done} of ${countOf(records.length, 'product')}`,
      some.map((i) => products[i]),
    )
  }
  const waits = (i: number): boolean => !products[i].plan && !products[i].problem
  const waiting = [...records.keys()].filter(waits)
  finish([...records.keys()].filter((i) => !waits(i)))
  const batches = Array.from({ length: Math.ceil(waiting.length / BATCH) }, (_, n) =>
    waiting.slice(n * BATCH, (n + 1) * BATCH),
  )
  await inParallel(batches, pool.threads + 1, control.signal, async (batch, _, signal) => {
    const jobs = batch.map((i) => ({
      planned: withMovedStock(cases[i], products[i].moved),
      adjustment: products[i].adjustment,
      demand: learned[i].demand!,
      otherwise: learned[i].otherwise,
    }))
    const plans = await pool.run('reviewPlans', { products: jobs, parameters }, { signal })
    plans.forEach((outcome, at) =>
      Object.assign(products[batch[at]], outcome.ok ? { plan: outcome.value } : { problem: outcome.problem.message }),
    )
    finish(batch)
  })

  const planned = resolved.filter((_, i) => products[i].plan)
  if (!planned.length && earlier.replaced?.products.some(({ plan }) => plan))
    throw inputError(`No product could be planned, so the review of ${asOf} stays as it was. ${products[0].problem}`)
  const first = records.find(({ problem }) => !problem) ?? records[0]
  return {
    formatVersion: REVIEW_FORMAT,
    kind: 'review',
    appVersion: APP_VERSION,
    createdAt: new Date().toISOString(),
    ...parameters,
    period: first.period,
    mappings,
    earlierMappings,
    unmatched,
    notes,
    sharedGaps,
    previous: previous?.asOf ?? null,
    uncertainty: uncertaintyOf(learned.flatMap(({ demand }) => demand ?? [])),
    warnings: [
      ...earlier.warnings,
      ...notes,
      ...rosterNotes(previous ? records.filter((_, i) => !before[i]?.product) : [], formerProducts, asOf),
      ...across.warnings,
      ...unused.map(({ message }) => message),
      ...calendarNotes(first, asOf),
      ...assumptionsOf(planned, first.period),
    ],
    productNotes: gatheredNotes(products.map((each) => ({ name: each.record.name, notes: notesOf(each) }))),
    eventFaults: unused.length ? unused : undefined,
    leadTimeAssumed: !context.usual.includes('leadTime') && !settings.defaults.leadTime,
    track: previous ? [...previous.track, trackRecordOf(products, previous.asOf, asOf)] : [],
    ...across.outcome,
    products,
    formerProducts,
  }
}
