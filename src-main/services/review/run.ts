// A whole review: the products' records, their demand, their plans, and what changed since the review before.
import { isDeepStrictEqual } from 'node:util'
import type { Alert } from '../../contract/alerts'
import { SOURCE_KINDS, type Sources } from '../../contract/import'
import { inputError } from '../../contract/problem'
import {
  REVIEW_FORMAT,
  reviewParametersSchema,
  type Mapping,
  type ProductRecord,
  type Review,
  type ReviewHeader,
  type ReviewParameters,
  type ReviewProduct,
  type ReviewSettings,
} from '../../contract/review'
import type { Demand } from '../../contract/scenario'
import { countOf } from '../../domain/format'
import { notesOf } from '../../domain/review'
import { uncertaintyOf } from '../../domain/uncertainty'
import { gatheredNotes, noteTexts } from '../../presentation/notes'
import { assumptionsOf } from '../../presentation/notes/assumptions'
import { learnDemand } from '../forecast/learn'
import type { Pool } from '../jobs/pool'
import { inParallel } from '../jobs/progress'
import { digestOfCase, type PlanningCase } from '../planning/case'
import { demandInputOf, periodNotes } from '../planning/demand'
import { joinProducts } from '../products/join'
import { contentDigest } from '../projects/names'
import { APP_VERSION } from '../version'
import { planLength, reviewCase, unitCostOf } from './case'
import { changeOf, orderSince, trackRecordOf, type Before } from './changes'
import { calendarNotes, dataAlerts, givenSomewhere } from './data-alerts'
import { productRecordOf, type GivenFiles } from './product-record'
import type { Earlier } from './storage'

/** Simulated futures for each product. A chance of 25% is then known to within 3 points. */
export const REVIEW_FUTURES = 200
/** Products to a task: enough to make its overhead small, and few enough for rows to keep appearing. */
const BATCH = 8
/** While no more than this share of the products changes, the others keep the uncertainty that they had. */
const FEW = 0.05

/** What a review is run from, once its files are read. */
export interface ReviewInput extends Pick<ReviewHeader, 'mappings' | 'unmatched' | 'notes' | 'sharedGaps'> {
  parameters: ReviewParameters
  records: ProductRecord[]
}

export interface ReviewControl {
  signal?: AbortSignal
  /** `finished` are the products since the last call. */
  onProgress?(fraction: number, activity: string, finished: ReviewProduct[]): void
}

function beforeByName({ previous }: Earlier): Map<string, Before> {
  if (!previous) return new Map()
  const { review, decisions } = previous
  return new Map(
    review.products.map((product) => {
      const { name } = product.record
      return [name, { asOf: review.asOf, product, decision: decisions.get(name) }]
    }),
  )
}

/** A gap that every product has is the file's. It is taken off the products, to be said once. */
function takeSharedGaps(records: ProductRecord[]): string[] {
  const usable = records.filter(({ problem }) => !problem)
  if (usable.length < 2) return []
  const has = (gaps: Alert[], { cause }: Alert): boolean => gaps.some((gap) => isDeepStrictEqual(gap.cause, cause))
  const shared = usable[0].gaps.filter((gap) => usable.every(({ gaps }) => has(gaps, gap)))
  for (const record of usable) record.gaps = record.gaps.filter((gap) => !has(shared, gap))
  return shared.map(({ message, action }) => `For every product: ${message} ${action}`)
}

export function inputOf(
  sources: Sources,
  mappings: Mapping[],
  parameters: Omit<ReviewParameters, 'synthetic'>,
  earlier: Earlier,
  likeDemand?: Demand,
): ReviewInput {
  const { asOf } = parameters
  const { products, unmatched, warnings, synthetic } = joinProducts(sources, { withHistoryOnly: true })
  if (!products.length) throw inputError('The files hold no product. Choose a forecast or a history that does.')
  const before = beforeByName(earlier)
  const hadItems = earlier.previous?.review.products.some(({ record }) => Object.keys(record.settings).length)
  const files: GivenFiles = {
    asOf,
    likeDemand,
    given: SOURCE_KINDS.filter((kind) => sources[kind]),
    forecastFrom: products.flatMap(({ series }) => series?.start ?? []).sort()[0],
    keepsItems: Boolean(hadItems && !parameters.like && !products.some(({ settings }) => Object.keys(settings).length)),
  }
  const records = products.map((product): ProductRecord => {
    const then = before.get(product.name)
    const known = productRecordOf(product, files, then?.product.record)
    const order = then && orderSince(then, known, asOf)
    return {
      ...known,
      lastOrdered: order && !order.missing ? then.product.record.start : then?.product.record.lastOrdered,
    }
  })
  const sharedGaps = takeSharedGaps(records)
  const notes = [
    ...(records.some(({ lots }) => lots.length) || sources.stock
      ? []
      : ['No stock file was given, so every product starts with no stock.']),
    ...(sources.orders ? [] : ['No order file was given, so nothing is taken to be on order.']),
    ...(unmatched.length
      ? [
          `${countOf(unmatched.length, 'name')} in the files matched no product, and ${unmatched.length === 1 ? 'its' : 'their'} rows are not counted.`,
        ]
      : []),
    ...(files.keepsItems ? [`No item list was given, so that of ${earlier.previous!.review.asOf} is used.`] : []),
    ...noteTexts(periodNotes(records[0].period, likeDemand)),
    ...sharedGaps,
    ...warnings,
  ]
  return { parameters: { ...parameters, synthetic }, records, mappings, unmatched, notes, sharedGaps }
}

/** The input of a saved review, to run it again with other settings. */
export function inputAgain(review: Review, settings: ReviewParameters['settings']): ReviewInput {
  const { products, mappings, unmatched, notes, sharedGaps } = review
  return {
    parameters: { ...reviewParametersSchema.parse(review), settings },
    records: products.map(({ record }) => record),
    mappings,
    unmatched,
    notes,
    sharedGaps,
  }
}

async function learn(
  pool: Pool,
  cases: PlanningCase[],
  { correctBias }: ReviewSettings,
  kept: (ReviewProduct | undefined)[],
  signal?: AbortSignal,
): Promise<ReviewProduct['learned'][]> {
  const inputs = cases.map(demandInputOf).map((input) => ({ ...input, horizon: planLength(input.period, input.span) }))
  const from = inputs.map((input, i) => contentDigest([input, correctBias, cases[i].problem]))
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
    if (kept[i]?.learned.from === from[i] && changed <= Math.max(1, FEW * cases.length)) return kept[i].learned
    const { demand, notes, problem: reason } = fresh.get(i) ?? { notes: [], problem }
    return { from: from[i], demand: demand && { ...demand, history: undefined }, notes, problem: reason }
  })
}

export async function runReview(
  pool: Pool,
  input: ReviewInput,
  earlier: Earlier,
  control: ReviewControl = {},
): Promise<Review> {
  const { parameters, records, mappings, unmatched, notes, sharedGaps } = input
  const { asOf, settings } = parameters
  const replaced = earlier.replaced?.appVersion === APP_VERSION ? earlier.replaced.products : []
  const byName = new Map(replaced.map((product) => [product.record.name, product]))
  const kept = records.map(({ name }) => byName.get(name))
  const cases = records.map((record) => reviewCase(record, parameters))
  const resolved = cases.map((planned) => planned.resolved)
  control.onProgress?.(0, 'Learning how demand varies', [])
  const learned = await learn(pool, cases, settings, kept, control.signal)
  const products = records.map((record, i): ReviewProduct => {
    const { demand, problem } = learned[i]
    const { options, overrides } = parameters
    const digest = digestOfCase(cases[i], demand, unitCostOf(cases[i], settings), options, overrides)
    const plan = kept[i]?.digest === digest && demand ? kept[i].plan : undefined
    return { record, learned: learned[i], digest, plan, problem, alerts: [] }
  })

  const [before, previous] = [beforeByName(earlier), earlier.previous?.review]
  const context = { settings, previous: previous?.asOf ?? null, usual: givenSomewhere(resolved) }
  let done = 0
  const finish = (some: number[]): void => {
    for (const i of some) {
      const then = before.get(records[i].name)
      products[i].change = then && changeOf(then, products[i], asOf)
      products[i].alerts = dataAlerts(products[i], resolved[i], context)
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
    const jobs = batch.map((i) => ({ planned: cases[i], demand: learned[i].demand! }))
    const plans = await pool.run('reviewPlans', { products: jobs, parameters }, { signal })
    plans.forEach((outcome, at) =>
      Object.assign(products[batch[at]], outcome.ok ? { plan: outcome.value } : { problem: outcome.problem.message }),
    )
    finish(batch)
  })

  const planned = resolved.filter((_, i) => products[i].plan)
  const first = records.find(({ problem }) => !problem) ?? records[0]
  return {
    formatVersion: REVIEW_FORMAT,
    kind: 'review',
    appVersion: APP_VERSION,
    createdAt: new Date().toISOString(),
    ...parameters,
    period: first.period,
    mappings,
    unmatched,
    notes,
    sharedGaps,
    previous: context.previous,
    uncertainty: uncertaintyOf(learned.flatMap(({ demand }) => demand ?? [])),
    warnings: [...earlier.warnings, ...notes, ...calendarNotes(first, asOf), ...assumptionsOf(planned, first.period)],
    productNotes: gatheredNotes(products.map((each) => ({ name: each.record.name, notes: notesOf(each) }))),
    leadTimeAssumed: !context.usual.includes('leadTime') && !settings.defaults.leadTime,
    track: previous ? [...previous.track, trackRecordOf(products, previous.asOf, asOf)] : [],
    products,
  }
}
