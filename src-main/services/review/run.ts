// A whole review: the products' facts, their demand, their plans, and what changed since the review before.
import { SOURCE_KINDS, type Sources } from '../../contract/import'
import { inputError } from '../../contract/problem'
import {
  REVIEW_FORMAT,
  reviewParametersSchema,
  type ProductRecord,
  type Mapping,
  type Review,
  type ReviewHeader,
  type ReviewProduct,
  type ReviewParameters,
} from '../../contract/review'
import type { Demand } from '../../contract/scenario'
import { countOf } from '../../domain/format'
import { notesOf, SHARED_GAP } from '../../domain/review'
import type { ResolvedSettings } from '../../domain/settings'
import { uncertaintyOf } from '../../domain/uncertainty'
import { periodWarning } from '../../importer/apply'
import { learnDemand, type DemandInput } from '../forecast/learn'
import type { Pool } from '../jobs/pool'
import { inParallel } from '../jobs/progress'
import { assumptionsOf } from '../products/assumptions'
import { joinProducts } from '../products/join'
import { gatheredNotes } from '../products/products'
import { contentDigest } from '../projects/names'
import { APP_VERSION } from '../version'
import { changeOf, orderSince, trackRecordOf, type Before } from './changes'
import { calendarNotes, dataAlerts, givenSomewhere } from './data-alerts'
import { productRecordOf, type GivenFiles } from './product-record'
import { historyOf, planLength, settingsOf, spanOf } from './scenario'
import type { Earlier } from './storage'

/** Simulated futures for each product. A chance of 25% is then known to within 3 points. */
export const REVIEW_FUTURES = 200
/** Products to a task: enough to make its overhead small, and few enough for rows to keep appearing. */
const BATCH = 8
/** While no more than this share of the products changes, the others keep the uncertainty that they had. */
const FEW = 0.05

/** What a review is run from, once its files are read. */
export interface ReviewInput extends Pick<ReviewHeader, 'mappings' | 'unmatched' | 'notes'> {
  parameters: ReviewParameters
  facts: ProductRecord[]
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
      const { name } = product.facts
      return [name, { asOf: review.asOf, product, decision: decisions.get(name) }]
    }),
  )
}

/** A gap that every product has is the file's, and is said once. */
function sharedGaps(facts: ProductRecord[]): string[] {
  const usable = facts.filter(({ problem }) => !problem)
  if (usable.length < 2) return []
  const shared = usable[0].gaps.filter(({ message }) =>
    usable.every(({ gaps }) => gaps.some((gap) => gap.message === message)),
  )
  for (const each of usable)
    each.gaps = each.gaps.filter((gap) => !shared.some(({ message }) => message === gap.message))
  return shared.map(({ message, action }) => `${SHARED_GAP}${message} ${action}`)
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
  const hadItems = earlier.previous?.review.products.some(({ facts }) => Object.keys(facts.settings).length)
  const files: GivenFiles = {
    asOf,
    likeDemand,
    given: SOURCE_KINDS.filter((kind) => sources[kind]),
    forecastFrom: products.flatMap(({ series }) => series?.start ?? []).sort()[0],
    keepsItems: Boolean(hadItems && !parameters.like && !products.some(({ settings }) => Object.keys(settings).length)),
  }
  const facts = products.map((product): ProductRecord => {
    const then = before.get(product.name)
    const known = productRecordOf(product, files, then?.product.facts)
    const order = then && orderSince(then, known, asOf)
    return {
      ...known,
      lastOrdered: order && !order.missing ? then.product.facts.start : then?.product.facts.lastOrdered,
    }
  })
  const notes = [
    ...(facts.some(({ lots }) => lots.length) || sources.stock
      ? []
      : ['No stock file was given, so every product starts with no stock.']),
    ...(sources.orders ? [] : ['No order file was given, so nothing is taken to be on order.']),
    ...(unmatched.length
      ? [
          `${countOf(unmatched.length, 'name')} in the files matched no product, and ${unmatched.length === 1 ? 'its' : 'their'} rows are not counted.`,
        ]
      : []),
    ...(files.keepsItems ? [`No item list was given, so that of ${earlier.previous!.review.asOf} is used.`] : []),
    ...(likeDemand?.forecast.some(Boolean) ? periodWarning(facts[0].period, likeDemand.period) : []),
    ...sharedGaps(facts),
    ...warnings,
  ]
  return { parameters: { ...parameters, synthetic }, facts, mappings, unmatched, notes }
}

/** The input of a saved review, to run it again with other settings. */
export function inputAgain(review: Review, settings: ReviewParameters['settings']): ReviewInput {
  const { products, mappings, unmatched, notes } = review
  return {
    parameters: { ...reviewParametersSchema.parse(review), settings },
    facts: products.map(({ facts }) => facts),
    mappings,
    unmatched,
    notes,
  }
}

async function learn(
  pool: Pool,
  { facts, parameters }: ReviewInput,
  resolved: ResolvedSettings[],
  kept: (ReviewProduct | undefined)[],
  signal?: AbortSignal,
): Promise<ReviewProduct['learned'][]> {
  const { correctBias } = parameters.settings
  const inputs = facts.map((each, i): DemandInput => {
    const [{ period, start, own }, span] = [each, spanOf(resolved[i])]
    return { period, start, own, span, history: historyOf(each), horizon: planLength(period, span) }
  })
  const from = inputs.map((input, i) => contentDigest([input, correctBias, facts[i].problem]))
  const changed = from.filter((each, i) => kept[i]?.learned.from !== each).length
  const usable = facts.flatMap(({ problem }, i) => (problem ? [] : [i]))
  const answers = changed
    ? await learnDemand(
        pool,
        usable.map((i) => inputs[i]),
        { correctBias, signal },
      )
    : []
  const fresh = new Map(usable.map((i, at) => [i, answers[at]]))
  return facts.map(({ problem }, i) => {
    if (kept[i]?.learned.from === from[i] && changed <= Math.max(1, FEW * facts.length)) return kept[i].learned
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
  const { parameters, facts, mappings, unmatched, notes } = input
  const { asOf, settings } = parameters
  const replaced = earlier.replaced?.appVersion === APP_VERSION ? earlier.replaced.products : []
  const byName = new Map(replaced.map((product) => [product.facts.name, product]))
  const kept = facts.map(({ name }) => byName.get(name))
  const resolved = facts.map((each) => settingsOf(each, parameters))
  control.onProgress?.(0, 'Learning how demand varies', [])
  const learned = await learn(pool, input, resolved, kept, control.signal)
  const products = facts.map((each, i): ReviewProduct => {
    const { supply, costs, minFillRate, defaulted } = resolved[i]
    const valued = !defaulted.includes('unitCost') || settings.defaults.unitCost !== undefined
    const { demand, problem } = learned[i]
    const own = contentDigest([
      each.lots,
      each.orders,
      demand,
      supply,
      costs,
      minFillRate,
      valued,
      resolved[i].settings,
      parameters.options,
      parameters.overrides,
    ])
    const plan = kept[i]?.digest === own && demand ? kept[i].plan : undefined
    return { facts: each, learned: learned[i], digest: own, plan, problem, alerts: [] }
  })

  const [before, previous] = [beforeByName(earlier), earlier.previous?.review]
  const context = { settings, previous: previous?.asOf ?? null, usual: givenSomewhere(resolved) }
  let done = 0
  const finish = (some: number[]): void => {
    for (const i of some) {
      const then = before.get(facts[i].name)
      products[i].change = then && changeOf(then, products[i], asOf)
      products[i].alerts = dataAlerts(products[i], resolved[i], context)
    }
    done += some.length
    control.onProgress?.(
      done / facts.length,
      `${done} of ${countOf(facts.length, 'product')}`,
      some.map((i) => products[i]),
    )
  }
  const waits = (i: number): boolean => !products[i].plan && !products[i].problem
  const waiting = [...facts.keys()].filter(waits)
  finish([...facts.keys()].filter((i) => !waits(i)))
  const batches = Array.from({ length: Math.ceil(waiting.length / BATCH) }, (_, n) =>
    waiting.slice(n * BATCH, (n + 1) * BATCH),
  )
  await inParallel(batches, pool.threads + 1, control.signal, async (batch, _, signal) => {
    const jobs = batch.map((i) => ({ facts: facts[i], demand: learned[i].demand! }))
    const plans = await pool.run('reviewPlans', { products: jobs, parameters }, { signal })
    plans.forEach((outcome, at) =>
      Object.assign(products[batch[at]], outcome.ok ? { plan: outcome.value } : { problem: outcome.problem.message }),
    )
    finish(batch)
  })

  const planned = resolved.filter((_, i) => products[i].plan)
  const first = facts.find(({ problem }) => !problem) ?? facts[0]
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
    previous: context.previous,
    uncertainty: uncertaintyOf(learned.flatMap(({ demand }) => demand ?? [])),
    warnings: [...earlier.warnings, ...notes, ...calendarNotes(first, asOf), ...assumptionsOf(planned, first.period)],
    productNotes: gatheredNotes(products.map((each) => ({ name: each.facts.name, notes: notesOf(each) }))),
    leadTimeAssumed: !context.usual.includes('leadTime') && !settings.defaults.leadTime,
    track: previous ? [...previous.track, trackRecordOf(products, previous.asOf, asOf)] : [],
    products,
  }
}
