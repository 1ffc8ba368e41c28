// A project keeps each review in reviews/DATE.json, and its decisions apart in decisions/DATE.json. The runs
// that a review has replaced lie beside it, as "DATE 2.json" and so on.
import { existsSync } from 'node:fs'
import { rm } from 'node:fs/promises'
import { basename, join, resolve } from 'node:path'
import type { Sources } from '../../contract/import'
import { attempt, inputError, toProblem } from '../../contract/problem'
import { PROJECT_FILE, PROJECT_FORMAT, type Fault } from '../../contract/project'
import { asOfSchema, REVIEW_FORMAT, type Review } from '../../contract/review'
import { DECISIONS_FORMAT, type Decision } from '../../contract/review-decision'
import { reviewListingSchema, type EarlierRun, type ReviewListing } from '../../contract/review-view'
import { shorten, withoutFolder } from '../../domain/format'
import { parseStored } from '../../domain/formats'
import type { Decisions } from '../../domain/review'
import { STORED_DECISIONS, STORED_REVIEW } from '../../domain/review-formats'
import { createWhole, readBytes, writeWhole } from '../files'
import { itemFile, itemIds, makeFolder, readItem, writeInFolder } from '../projects/folder'
import { listedText, readListing } from '../projects/listed-file'
import { withLock } from '../projects/lock'
import { isProject } from '../projects/project'
import { moveToTrash } from '../projects/trash'
import { saveReadings } from './kept-files'
import { readingsOf, removeUnusedReadings } from './unused-readings'

/** Beside the first run of a date, this many of the latest are kept. Those between go to the trash. */
const KEPT_RUNS = 20

export interface Saved {
  review: Review
  decisions: Decisions
}

export const reviewPath = (project: string, asOf: string): string => join(project, itemFile('reviews', asOf))

/** Makes the folder a project, unless it is one. */
export async function ensureProject(folder: string): Promise<void> {
  if (isProject(folder)) return
  await makeFolder(folder)
  const content = { formatVersion: PROJECT_FORMAT, name: basename(resolve(folder)).trim() || 'Reviews', runOptions: {} }
  await createWhole(join(folder, PROJECT_FILE), `${JSON.stringify(content, null, 2)}\n`)
}

async function reviewDates(project: string): Promise<string[]> {
  return (await itemIds(project, 'reviews')).filter((id) => asOfSchema.safeParse(id).success)
}

export async function readReview(project: string, asOf: string): Promise<Review> {
  const file = itemFile('reviews', asOf)
  return parseStored(STORED_REVIEW, await readItem(project, file), file)
}

function listingOf({ asOf, products, createdAt, mappings }: Review): ReviewListing {
  const withAlerts = products.filter(({ alerts, plan }) => alerts.length || plan?.alerts.length).length
  const files = [...new Set(mappings.map(({ file }) => shorten(withoutFolder(file), 80)))]
  return { asOf, products: products.length, withAlerts, createdAt, files }
}

/** From the first line of the file, in any format that has one. */
async function readReviewListing(project: string, id: string): Promise<ReviewListing> {
  for (let format = REVIEW_FORMAT; format > 0; format--) {
    const listing = await readListing(reviewPath(project, id), format, reviewListingSchema)
    if (listing) return listing
  }
  return listingOf(await readReview(project, id))
}

/** Newest first. */
export async function listReviews(project: string): Promise<{ reviews: ReviewListing[]; faults: Fault[] }> {
  const [reviews, faults]: [ReviewListing[], Fault[]] = [[], []]
  for (const asOf of (await reviewDates(project)).reverse()) {
    try {
      reviews.push({ ...(await readReviewListing(project, asOf)), asOf })
    } catch (error) {
      faults.push({ file: itemFile('reviews', asOf), message: toProblem(error).message })
    }
  }
  return { reviews, faults }
}

/** In rising order. */
async function runNumbers(project: string, asOf: string): Promise<number[]> {
  const ids = (await itemIds(project, 'reviews')).filter((id) => id.startsWith(`${asOf} `))
  return ids
    .map((id) => Number(id.slice(asOf.length)))
    .filter(Number.isInteger)
    .sort((a, b) => a - b)
}

/** Copies the review before it is written over, so that a crash between the two steps leaves it in place. */
async function keepRun(project: string, asOf: string): Promise<void> {
  if (!existsSync(reviewPath(project, asOf))) return
  const runs = await runNumbers(project, asOf)
  await writeWhole(reviewPath(project, `${asOf} ${(runs.at(-1) ?? 1) + 1}`), await readBytes(reviewPath(project, asOf)))
  for (const run of runs.slice(1, 1 - KEPT_RUNS)) await moveToTrash(reviewPath(project, `${asOf} ${run}`))
}

/** Newest first. One that cannot be read is passed over. */
export async function listEarlierRuns(project: string, asOf: string): Promise<EarlierRun[]> {
  const runs: EarlierRun[] = []
  for (const run of (await runNumbers(project, asOf)).reverse()) {
    const outcome = await attempt(async () => {
      const listing = await readReviewListing(project, `${asOf} ${run}`)
      return listing.createdAt ? listing : listingOf(await readReview(project, `${asOf} ${run}`))
    })
    if (outcome.ok) runs.push({ ...outcome.value, run })
  }
  return runs
}

export function restoreRun(project: string, asOf: string, run: number): Promise<void> {
  return withLock(project, async () => {
    const path = reviewPath(project, `${asOf} ${run}`)
    if (!existsSync(path)) throw inputError(`The review of ${asOf} has no earlier run ${run}. List its runs again.`)
    await readReview(project, `${asOf} ${run}`)
    const bytes = await readBytes(path)
    await keepRun(project, asOf)
    await writeWhole(reviewPath(project, asOf), bytes)
    await rm(path, { force: true })
  })
}

/** Gives the review as it is stored. `sources` are its files as they were read, where it was run from files. */
export function saveReview(project: string, review: Review, sources: Sources = {}): Promise<Review> {
  return withLock(project, async () => {
    const stored = { ...review, mappings: await saveReadings(project, { sources, mappings: review.mappings }) }
    await keepRun(project, review.asOf)
    const listing = { ...listingOf(stored), readings: readingsOf(stored) }
    await writeInFolder(reviewPath(project, review.asOf), listedText(listing, stored))
    // The review is saved, so a failure here only leaves some files for the next save to remove.
    await removeUnusedReadings(project).catch(() => undefined)
    return stored
  })
}

export async function readDecisions(project: string, asOf: string): Promise<Map<string, Decision>> {
  const file = itemFile('decisions', asOf)
  if (!existsSync(join(project, file))) return new Map()
  return new Map(
    parseStored(STORED_DECISIONS, await readItem(project, file), file).decisions.map((each) => [
      each.id ?? each.name,
      each,
    ]),
  )
}

/** A damaged file costs only the decisions in it, and `warning` says so. */
export async function readDecisionsOrNone(
  project: string,
  asOf: string,
): Promise<{ decisions: Decisions; warning?: string }> {
  const outcome = await attempt(() => readDecisions(project, asOf))
  if (outcome.ok) return { decisions: outcome.value }
  const warning = `The decisions of ${asOf} cannot be read, so their orders are neither shown nor followed up. ${outcome.problem.message}`
  return { decisions: new Map(), warning }
}

/** Starts from the file as it is now, so that another window's decisions stay, and a damaged file is never replaced. */
export function changeDecisions(
  project: string,
  asOf: string,
  change: (decisions: Map<string, Decision>) => void,
): Promise<Decisions> {
  return withLock(project, async () => {
    const decisions = await readDecisions(project, asOf)
    change(decisions)
    const lines = [...decisions.values()].map((decision) => JSON.stringify(decision)).join(',\n')
    const text = `{"formatVersion":${DECISIONS_FORMAT},"decisions":[\n${lines}\n]}\n`
    await writeInFolder(join(project, itemFile('decisions', asOf)), text)
    return decisions
  })
}

export interface Earlier {
  /** The latest review before the date. */
  previous?: Saved
  /** An earlier run for the same date, which the new one replaces. */
  replaced?: Review
  /** Those that were made on that date. */
  decisions?: Decisions
  warnings: string[]
}

/** A damaged earlier review is passed over with a warning. One of the same date is refused, so that it is not lost. */
export async function readEarlier(project: string, asOf: string): Promise<Earlier> {
  const dates = await reviewDates(project)
  const earlier: Earlier = {
    replaced: dates.includes(asOf) ? await readReview(project, asOf) : undefined,
    decisions: (await readDecisionsOrNone(project, asOf)).decisions,
    warnings: [],
  }
  for (const date of dates.filter((each) => each < asOf).reverse()) {
    try {
      const review = await readReview(project, date)
      const { decisions, warning } = await readDecisionsOrNone(project, date)
      earlier.previous = { review, decisions }
      if (warning) earlier.warnings.push(warning)
      break
    } catch (error) {
      earlier.warnings.push(`The review of ${date} is not used. ${toProblem(error).message}`)
    }
  }
  return earlier
}
