// A project keeps each review in reviews/DATE.json, and its decisions apart in decisions/DATE.json.
import { existsSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import { toProblem } from '../../contract/problem'
import { PROJECT_FORMAT, type Fault } from '../../contract/project'
import { asOfSchema, DECISIONS_FORMAT, REVIEW_FORMAT, type Decision, type Review } from '../../contract/review'
import { reviewListingSchema, type ReviewListing } from '../../contract/review-view'
import { parseStored } from '../../domain/formats'
import type { Decisions } from '../../domain/review'
import { STORED_DECISIONS, STORED_REVIEW } from '../../domain/review-formats'
import { createWhole } from '../files'
import { itemFile, itemIds, makeFolder, readItem, writeInFolder } from '../projects/folder'
import { listedText, readListing } from '../projects/listed-file'
import { withLock } from '../projects/lock'
import { isProject, PROJECT_FILE } from '../projects/project'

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

function listingOf({ asOf, products }: Review): ReviewListing {
  const withAlerts = products.filter(({ alerts, plan }) => alerts.length || plan?.alerts.length).length
  return { asOf, products: products.length, withAlerts }
}

/** Newest first, from the first line of each file. */
export async function listReviews(project: string): Promise<{ reviews: ReviewListing[]; faults: Fault[] }> {
  const [reviews, faults]: [ReviewListing[], Fault[]] = [[], []]
  for (const asOf of (await reviewDates(project)).reverse()) {
    try {
      const listing = await readListing(reviewPath(project, asOf), REVIEW_FORMAT, reviewListingSchema)
      reviews.push({ ...(listing ?? listingOf(await readReview(project, asOf))), asOf })
    } catch (error) {
      faults.push({ file: itemFile('reviews', asOf), message: toProblem(error).message })
    }
  }
  return { reviews, faults }
}

export function saveReview(project: string, review: Review): Promise<void> {
  const text = listedText(listingOf(review), review)
  return withLock(project, () => writeInFolder(reviewPath(project, review.asOf), text))
}

export async function readDecisions(project: string, asOf: string): Promise<Map<string, Decision>> {
  const file = itemFile('decisions', asOf)
  if (!existsSync(join(project, file))) return new Map()
  return new Map(
    parseStored(STORED_DECISIONS, await readItem(project, file), file).decisions.map((each) => [each.name, each]),
  )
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
  warnings: string[]
}

/** A damaged earlier review is passed over with a warning. One of the same date is refused, so that it is not lost. */
export async function readEarlier(project: string, asOf: string): Promise<Earlier> {
  const dates = await reviewDates(project)
  const earlier: Earlier = {
    replaced: dates.includes(asOf) ? await readReview(project, asOf) : undefined,
    warnings: [],
  }
  for (const date of dates.filter((each) => each < asOf).reverse()) {
    try {
      earlier.previous = { review: await readReview(project, date), decisions: await readDecisions(project, date) }
      break
    } catch (error) {
      earlier.warnings.push(`The review of ${date} is not used. ${toProblem(error).message}`)
    }
  }
  return earlier
}
