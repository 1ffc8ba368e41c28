// A review's questions are answered in place: a file that raised one is kept with its reading, and is read again.
import type { ImportOptions, SourceKind, Sources } from '../../contract/import'
import { inputError } from '../../contract/problem'
import type { Period } from '../../contract/scenario'
import type { Source } from '../import/spreadsheets'
import type { Pool } from '../jobs/pool'
import { readSources } from '../products/sources'
import { mappingOf } from './files'
import { forgetPosition, type ReadFiles } from './kept-files'
import type { Earlier } from './storage'

/** A larger file is not copied into the project, and has to be given again. */
const LARGEST_KEPT = 20 * 2 ** 20

/** A file as a review reads it: no question stops it that has a likely answer. */
export async function readForReview(
  pool: Pool,
  kind: SourceKind,
  source: Source,
  options: ImportOptions,
  period?: Period,
): Promise<Sources> {
  const sources = await readSources(pool, { [kind]: { source, options: { ...options, provisional: true } } }, period)
  if ('bytes' in source && source.bytes.length <= LARGEST_KEPT)
    sources[kind]!.original = Buffer.from(source.bytes).toString('base64')
  return sources
}

/** The review's files, with one of them read by other options. */
export async function withAnswered(
  pool: Pool,
  files: ReadFiles,
  { kind, options }: { kind: SourceKind; options: ImportOptions },
): Promise<ReadFiles> {
  const source = files.sources[kind]
  const mapping = files.mappings.find((each) => each.kind === kind)
  const forReading = (all: ImportOptions): string => JSON.stringify({ ...all, answers: undefined, rates: undefined })
  // An item list of an earlier review can only be asked about by the join, which needs no new reading.
  const needsReading =
    source?.original !== undefined || kind !== 'items' || forReading(options) !== forReading(mapping?.options ?? {})
  if (!source || !mapping || (needsReading && source.original === undefined))
    throw inputError('The project has no copy of that file. Choose "Replace files", give it again, and answer there.')
  const { forecast, history } = files.sources
  const period =
    kind === 'forecast'
      ? undefined
      : (forecast ?? (kind === 'history' ? undefined : history))?.reading.series[0]?.period
  // A range is not remembered for next month, but holds for this review.
  const { start, from, to } = source.options ?? {}
  const whole = { start, from, to, ...options }
  const read = needsReading
    ? await readForReview(
        pool,
        kind,
        { name: source.file, bytes: Buffer.from(source.original!, 'base64') },
        whole,
        period,
      )
    : { items: { ...files.sources.items!, options } }
  if (mapping.givenOn) forgetPosition(read)
  return {
    sources: { ...files.sources, ...read },
    mappings: files.mappings.map((each) =>
      each === mapping ? { ...mappingOf(kind, each.file, options), givenOn: each.givenOn } : each,
    ),
  }
}

/** The run that an answer replaces, without the settings that its files gave: those files are joined again, and may now say less. */
export function withoutTermsOfFiles(earlier: Earlier): Earlier {
  const { replaced } = earlier
  if (!replaced) return earlier
  const listed = replaced.mappings.find(({ kind }) => kind === 'items')?.givenOn
  const products = replaced.products.map((product) => {
    const { settings, kept } = product.record
    const older = Object.entries(settings).filter(([name]) => kept[name] !== undefined && kept[name] !== listed)
    return { ...product, record: { ...product.record, settings: Object.fromEntries(older) } }
  })
  return { ...earlier, replaced: { ...replaced, products } }
}
