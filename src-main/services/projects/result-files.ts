import { join } from 'node:path'
import { RESULT_FORMAT } from '../../contract/comparison'
import type { Result } from '../../contract/experiments'
import { TRAINED_FORMAT, type TrainedPolicy } from '../../contract/policy'
import {
  resultListingSchema,
  trainedListingSchema,
  type ResultListing,
  type TrainedListing,
} from '../../contract/project'
import { FORMATS, parseStored } from '../../domain/formats'
import { viewOf } from '../../presentation/run-kinds'
import type { FinishedRun } from '../jobs/run-kind'
import { addItem, itemFile, itemIds, readItem, writeInFolder } from './folder'
import { listedText, listingOf, readListing } from './listed-file'
import { withLock } from './lock'
import { digestOf, scenarioDigest } from './names'
import { namesInTrash } from './trash'

function describe(result: Result, scenarioId: string | null): ResultListing {
  const { kind, createdAt, scenario } = result
  const digest = scenarioDigest(scenario)
  return { scenarioId, scenarioName: scenario.name, digest, kind, createdAt, headline: viewOf(result).headline(result) }
}

export async function readResult(project: string, id: string): Promise<{ result: Result; listing: ResultListing }> {
  const file = itemFile('results', id)
  const content = await readItem(project, file)
  const result = parseStored(FORMATS.result, content, file)
  return { result, listing: listingOf(content, resultListingSchema) ?? describe(result, null) }
}

export async function readResultListing(project: string, id: string): Promise<ResultListing> {
  const listing = await readListing(join(project, itemFile('results', id)), RESULT_FORMAT, resultListingSchema)
  return listing ?? (await readResult(project, id)).listing
}

export async function readTrained(project: string, id: string): Promise<TrainedPolicy> {
  const file = itemFile('policies', id)
  return parseStored(FORMATS.trained, await readItem(project, file), file)
}

/** Undefined for a sound policy that does not say which scenario it was trained on. */
export async function readTrainedListing(project: string, id: string): Promise<TrainedListing | undefined> {
  const file = itemFile('policies', id)
  const listing = await readListing(join(project, file), TRAINED_FORMAT, trainedListingSchema)
  if (listing) return listing
  const content = await readItem(project, file)
  parseStored(FORMATS.trained, content, file)
  return listingOf(content, trainedListingSchema)
}

/** Gives the result's id. The policy is written first, so that no saved result lacks its own. */
export async function saveResult(
  project: string,
  { result, trained }: FinishedRun,
  scenarioId: string | null,
): Promise<string> {
  const listing = describe(result, scenarioId)
  if (trained) {
    const { policy, training, fingerprint, weights } = trained
    listing.trainedId = `${policy} ${digestOf(JSON.stringify([fingerprint, weights]))}`
    if (!(await itemIds(project, 'policies')).includes(listing.trainedId)) {
      const { scenarioName, digest, createdAt } = listing
      const about: TrainedListing = { scenarioId, scenarioName, digest, createdAt, policy, steps: training.steps }
      await writeInFolder(join(project, itemFile('policies', listing.trainedId)), listedText(about, trained))
    }
  }
  const time = result.createdAt.slice(0, 19).replace('T', ' ').replaceAll(':', '')
  return addItem(
    project,
    'results',
    `${time} ${result.kind}`,
    listedText(listing, result),
    await namesInTrash(join(project, 'results')),
  )
}

/** Only the listing changes. The rest is written back as it was stored, whatever its format. */
export function renameResult(project: string, id: string, name: string): Promise<void> {
  const file = itemFile('results', id)
  return withLock(project, async () => {
    const { listing } = await readResult(project, id)
    const stored = (await readItem(project, file)) as { formatVersion: number }
    const content = { ...stored, listing: undefined, restBytes: undefined }
    await writeInFolder(join(project, file), listedText({ ...listing, name }, content))
  })
}
