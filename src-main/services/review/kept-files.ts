// What each file of a review said is kept in readings/, so that one file can be replaced without giving the others again.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { z } from 'zod'
import { SOURCE_KINDS, sourcesSchema, type SourceKind, type Sources } from '../../contract/import'
import { attempt } from '../../contract/problem'
import type { Mapping, Review } from '../../contract/review'
import type { ProductRecord } from '../../contract/review-record'
import { parseStored } from '../../domain/formats'
import { itemFile, readItem, writeInFolder } from '../projects/folder'
import { digestOf } from '../projects/names'

const STORED_READING = { version: 1, schema: z.object({ formatVersion: z.literal(1), sources: sourcesSchema }) }

export interface ReadFiles {
  sources: Sources
  mappings: Mapping[]
}

/** Gives the mappings, each with the name of its reading. A reading is named by its content, and never changes. */
export async function saveReadings(project: string, { sources, mappings }: ReadFiles): Promise<Mapping[]> {
  const saved: Mapping[] = []
  for (const mapping of mappings) {
    const source = mapping.reading === undefined && sources[mapping.kind]
    const text =
      source && JSON.stringify({ formatVersion: STORED_READING.version, sources: { [mapping.kind]: source } })
    const reading = text ? digestOf(text) : mapping.reading
    const path = join(project, itemFile('readings', reading ?? ''))
    if (text && !existsSync(path)) await writeInFolder(path, text)
    saved.push({ ...mapping, reading })
  }
  return saved
}

/** Empty where it is lost or damaged. The products' own records then stand in for it. */
async function readReading(project: string, { reading }: Mapping): Promise<Sources> {
  if (reading === undefined) return {}
  const file = itemFile('readings', reading)
  const outcome = await attempt(async () => parseStored(STORED_READING, await readItem(project, file), file).sources)
  return outcome.ok ? outcome.value : {}
}

/** How the latest file of each kind was read, also where the review had none of its own. */
export const rememberedMappings = (review?: Review): Mapping[] =>
  review ? [...review.mappings, ...review.earlierMappings] : []

/** The stock, orders and backorders in an old item list are not today's. */
export function forgetPosition({ items }: Sources): void {
  for (const item of items?.reading.items ?? []) {
    item.onHand = item.onOrder = undefined
    delete item.settings.backorders
  }
}

/** The files that were given, with the others of the `last` review if it has the same date, or else its item list. */
export async function withKeptFiles(
  project: string | undefined,
  given: ReadFiles,
  asOf: string,
  last?: Review,
): Promise<ReadFiles> {
  if (project === undefined || !last) return given
  const [sources, mappings] = [{ ...given.sources }, [...given.mappings]]
  for (const mapping of last.mappings) {
    if (sources[mapping.kind] || (last.asOf !== asOf && mapping.kind !== 'items')) continue
    const givenOn = mapping.givenOn ?? (last.asOf === asOf ? undefined : last.asOf)
    const kept = await readReading(project, mapping)
    if (givenOn) forgetPosition(kept)
    Object.assign(sources, kept)
    mappings.push({ ...mapping, givenOn })
  }
  return { sources, mappings: mappings.sort((a, b) => SOURCE_KINDS.indexOf(a.kind) - SOURCE_KINDS.indexOf(b.kind)) }
}

/** Without the copies of the files that no question is open about, and no answer was given for. */
export function withNeededOriginals(sources: Sources, records: ProductRecord[]): Sources {
  const asked = new Set(records.flatMap(({ doubts = [] }) => doubts.map(({ kind }) => kind)))
  const entries = Object.entries(sources).map(([kind, source]) => {
    const isAnswered = Object.entries(source.options ?? {}).some(
      ([name, value]) => value !== undefined && !['provisional', 'confirmed', 'sheet'].includes(name),
    )
    return [kind, asked.has(kind as SourceKind) || isAnswered ? source : { ...source, original: undefined }]
  })
  return Object.fromEntries(entries)
}
