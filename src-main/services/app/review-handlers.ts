import type { CallOutput, CheckedInput } from '../../contract/calls'
import { runOptionsSchema } from '../../contract/policy'
import { inputError } from '../../contract/problem'
import { reviewSettingsSchema, type Review } from '../../contract/review'
import { rowOf, totalsOf, viewOfReview, type Decisions } from '../../domain/review'
import { previewSpreadsheet, readEventFile } from '../import/spreadsheets'
import { withAnswered, withoutTermsOfFiles } from '../review/answers'
import { backtestOf } from '../review/backtest'
import { accept, currentDecisions, decide, productPage, tryQuantity, undo, withdraw } from '../review/decisions'
import { namesNewProduct } from '../review/events/new-products'
import { exampleFile, exampleFiles } from '../review/example'
import { guessFile, matchOf } from '../review/files'
import { amended, inputAgain, inputOf, type ReviewInput } from '../review/input'
import { rememberedMappings, withKeptFiles } from '../review/kept-files'
import { knownIn } from '../review/known-products'
import { readSupplyTerms } from '../review/portfolio/files'
import { ordersBeforeBudget } from '../review/portfolio/orders'
import { priceService } from '../review/portfolio/service'
import { REVIEW_FUTURES } from '../review/run'
import { exportReview } from '../review/send'
import {
  listEarlierRuns,
  listReviews,
  readEarlier,
  restoreRun,
  reviewPath,
  type Earlier,
  type Saved,
} from '../review/storage'
import type { AppContext, HandlersOf } from './context'

const OPTIONS = runOptionsSchema.parse({ episodes: REVIEW_FUTURES })

async function saved(asOf: string, { workspace, reviews, pool }: AppContext): Promise<Saved & { folder: string }> {
  const folder = workspace.folder()
  const review = await reviews.open(folder, asOf)
  const { decisions, warning } = await currentDecisions(pool, folder, review)
  return {
    folder,
    review: warning
      ? { ...review, sharedGaps: [warning, ...review.sharedGaps], warnings: [warning, ...review.warnings] }
      : review,
    decisions,
  }
}

function changed(review: Review, decisions: Decisions, names: string[]): CallOutput<'review.decide'> {
  const wanted = new Set(names)
  const rows = review.products.map((product) => rowOf(product, review.asOf, decisions.get(product.record.id)))
  return { rows: rows.filter(({ name }) => wanted.has(name)), totals: totalsOf(review, decisions, rows) }
}

/** What the command line set for an earlier review (a scenario's settings, the seed) goes on holding. */
export async function prepareRun(
  folder: string | undefined,
  { asOf, files, settings: given, amendments, answered, basedOn }: CheckedInput<'review.run'>,
  { reviews, pool, files: grants }: AppContext,
): Promise<{ input: ReviewInput; earlier: Earlier }> {
  const earlier: Earlier = folder === undefined ? { warnings: [] } : await readEarlier(folder, asOf)
  if (basedOn && earlier.replaced && earlier.replaced.createdAt !== basedOn)
    throw inputError(
      'This review was run again elsewhere, so your change was not made. Look at it again, and then repeat the change.',
    )
  const last = earlier.replaced ?? earlier.previous?.review
  const settings = { ...given, events: given.events ?? last?.settings.events }
  // An answer, or an event for a product that only the item list has, needs the files joined again.
  const rejoins = earlier.replaced && (answered || namesNewProduct(settings.events, knownIn(earlier.replaced)))
  if (!files && !rejoins) {
    if (!earlier.replaced) throw inputError(`The project has no review of ${asOf}. Start one from files.`)
    return { input: amended(inputAgain(earlier.replaced, settings), amendments), earlier }
  }
  const kept = await withKeptFiles(folder, await reviews.read(pool, grants, files ?? []), asOf, last)
  const { sources, mappings } = answered ? await withAnswered(pool, kept, answered) : kept
  const { like, overrides = {}, options = OPTIONS } = last ?? {}
  const input = inputOf(
    sources,
    mappings,
    { asOf, settings, like, overrides, options },
    answered ? withoutTermsOfFiles(earlier) : earlier,
  )
  return { input: amended(input, amendments), earlier }
}

export const reviewHandlers: HandlersOf<'review'> = {
  'review.list': (_, { workspace }) =>
    workspace.current() ? listReviews(workspace.folder()) : { reviews: [], faults: [] },
  async 'review.read'({ asOf }, context) {
    const { review, decisions } = await saved(asOf, context)
    return viewOfReview(review, decisions)
  },
  'review.delete': ({ asOf }, { workspace }) => workspace.remove(reviewPath(workspace.folder(), asOf)),
  async 'review.example'({ month, after }, context) {
    const before = after ? await saved(after, context) : undefined
    const { asOf, files } = await exampleFiles(month, before && viewOfReview(before.review, before.decisions).products)
    return {
      asOf,
      events: (await readEventFile(context.pool, await exampleFile('events.csv'))).events,
      portfolio: (
        await readSupplyTerms(context.pool, {
          suppliers: await exampleFile('suppliers.csv'),
          lanes: await exampleFile('lanes.csv'),
        })
      ).terms,
      files: files.map(({ kind, name, text }) => ({
        kind,
        file: context.files.forUpload(name, Buffer.from(text)),
        options: {},
      })),
    }
  },
  async 'review.guess'({ file, like }, { pool, files, reviews, workspace }) {
    const mappings = like ? rememberedMappings(await reviews.open(workspace.folder(), like)) : []
    return (await guessFile(pool, await files.read(file), mappings)).map((guess) => ({ file, ...guess }))
  },
  'review.preview': async ({ file, kind, options }, { pool, files }) =>
    previewSpreadsheet(pool, await files.read(file), { ...options, kind: kind ?? undefined, provisional: true }),
  async 'review.match'({ asOf, files, newProject }, context) {
    const folder = newProject || !context.workspace.current() ? undefined : context.workspace.folder()
    const { input, earlier } = await prepareRun(
      folder,
      { asOf, files, settings: reviewSettingsSchema.parse({}) },
      context,
    )
    return matchOf(input, earlier)
  },
  'review.run'(request, context) {
    const folder = context.workspace.folder()
    return context.reviews.run(folder, request.asOf, () => prepareRun(folder, request, context))
  },
  'review.earlierRuns': ({ asOf }, { workspace }) => listEarlierRuns(workspace.folder(), asOf),
  'review.restore': ({ asOf, run }, { workspace }) => restoreRun(workspace.folder(), asOf, run),
  'review.cancel': (_, { reviews }) => reviews.cancel(),
  async 'review.product'({ asOf, name }, context) {
    const { review, decisions } = await saved(asOf, context)
    return productPage(context.pool, review, decisions, name)
  },
  'review.try': async ({ asOf, name, quantity }, { pool, reviews, workspace }) =>
    tryQuantity(pool, await reviews.open(workspace.folder(), asOf), name, quantity),
  async 'review.decide'({ asOf, ...decision }, context) {
    const { review, folder } = await saved(asOf, context)
    return changed(review, await decide(context.pool, folder, review, decision), [decision.name])
  },
  async 'review.accept'({ asOf, ...selection }, context) {
    const { review, folder } = await saved(asOf, context)
    return changed(review, await accept(folder, review, selection), selection.names)
  },
  async 'review.withdraw'({ asOf, ...selection }, context) {
    const { review, folder } = await saved(asOf, context)
    return changed(review, await withdraw(folder, review, selection), selection.names)
  },
  async 'review.undo'({ asOf, at }, context) {
    const ids = new Set(await undo(context.workspace.folder(), asOf, at))
    const { review, decisions } = await saved(asOf, context)
    return changed(
      review,
      decisions,
      review.products.flatMap(({ record }) => (ids.has(record.id) ? record.name : [])),
    )
  },
  async 'review.supplyTerms'({ suppliers, lanes }, { pool, files }) {
    return readSupplyTerms(pool, {
      suppliers: suppliers && (await files.read(suppliers)),
      lanes: lanes && (await files.read(lanes)),
    })
  },
  async 'review.orderCurves'({ asOf }, context) {
    const { review, decisions } = await saved(asOf, context)
    return ordersBeforeBudget(context.pool, review, decisions)
  },
  async 'review.service'({ asOf, ids }, context) {
    const { review, decisions } = await saved(asOf, context)
    return (await priceService(context.pool, review, decisions, { ids })) ?? null
  },
  'review.backtest': async ({ asOf }, { reviews, workspace }) =>
    backtestOf(await reviews.open(workspace.folder(), asOf)),
  async 'review.export'({ asOf, file, ...choices }, context) {
    if (choices.content !== 'report' && choices.format !== 'xlsx' && choices.format !== 'csv')
      throw inputError('An order list is an Excel or a CSV file. Choose one of these.')
    const { folder, review, decisions } = await saved(asOf, context)
    const { bytes, warnings = [] } = await exportReview(context.pool, { review, decisions, ...choices }, folder)
    await context.files.write(file, bytes)
    return { warnings }
  },
}
