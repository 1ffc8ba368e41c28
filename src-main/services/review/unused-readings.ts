// A reading is kept for as long as any run of a review names it, also an earlier run or one in the trash.
import { rm } from 'node:fs/promises'
import { join } from 'node:path'
import { z } from 'zod'
import { REVIEW_FORMAT, type Review } from '../../contract/review'
import { parseStored } from '../../domain/formats'
import { STORED_REVIEW } from '../../domain/review-formats'
import { readJson } from '../files'
import { itemFile, itemIds } from '../projects/folder'
import { readListing } from '../projects/listed-file'
import { pathsInTrash } from '../projects/trash'
import { rememberedMappings } from './kept-files'

/** A review's listing holds these, so that finding the unused ones takes only the first line of each file. */
export const readingsOf = (review: Review): string[] =>
  rememberedMappings(review).flatMap(({ reading }) => reading ?? [])

async function readingsNamedIn(path: string): Promise<string[]> {
  // Format 1 kept no readings.
  if (await readListing(path, 1, z.object({}))) return []
  const listing = await readListing(path, REVIEW_FORMAT, z.object({ readings: z.array(z.string()) }))
  return listing?.readings ?? readingsOf(parseStored(STORED_REVIEW, await readJson(path), path))
}

/** Call it under the project's lock. If any review cannot be read, it throws and removes nothing. */
export async function removeUnusedReadings(project: string): Promise<void> {
  const runs = (await itemIds(project, 'reviews')).map((id) => join(project, itemFile('reviews', id)))
  const used = new Set<string>()
  for (const path of [...runs, ...(await pathsInTrash(join(project, 'reviews')))])
    for (const reading of await readingsNamedIn(path)) used.add(reading)
  for (const id of await itemIds(project, 'readings'))
    if (/^[\da-f]{20}$/.test(id) && !used.has(id)) await rm(join(project, itemFile('readings', id)), { force: true })
}
