// A review's files: what each holds, how those of the review before were read, and what they come to when joined.
import { SOURCE_KINDS, type ImportOptions, type SourceKind } from '../../contract/import'
import type { Mapping } from '../../contract/review'
import type { Match } from '../../contract/review-calls'
import { openDoubts } from '../../domain/answers'
import { withoutFolder } from '../../domain/format'
import { STATED_DEFAULTS } from '../../domain/settings'
import { guessKinds, type Source } from '../import/spreadsheets'
import type { Pool } from '../jobs/pool'
import type { JoinedProduct } from '../products/product'
import type { ReviewInput } from './input'
import { joinToProject } from './known-products'
import { endOfHistory } from './product-record'
import type { Earlier } from './storage'

/** The answers that hold for next month's file too. Its dates will be others. */
export function mappingOf(kind: SourceKind, file: string, options: ImportOptions): Mapping {
  const lasting = Object.entries(options).filter(
    ([key, value]) => value !== undefined && !['start', 'from', 'to', 'kind'].includes(key),
  )
  return { kind, file, options: Object.fromEntries(lasting) }
}

/** A file's name without its folder, dates and version numbers. */
const family = (file: string): string =>
  withoutFolder(file)
    .replace(/[\d\W_]+/g, '')
    .toLowerCase()

export interface Guessed {
  kind: SourceKind | null
  options: ImportOptions
  remembered: boolean
}

/** Each sheet that holds something. One that is named as last time is taken for what it was then. */
export async function guessFile(pool: Pool, source: Source, mappings: Mapping[]): Promise<Guessed[]> {
  const guesses = await guessKinds(pool, source, new Date().toISOString().slice(0, 10))
  const all = guesses.map(({ sheet, kind: guessed }): Guessed => {
    const several = guesses.length > 1
    const named = mappings.filter(({ file, options }) =>
      several ? options.sheet === sheet : family(file) === family(source.name),
    )
    const same = named.length > 1 ? named.filter(({ file }) => withoutFolder(file) === source.name) : named
    const mapping = same.length === 1 ? same[0] : mappings.find(({ kind }) => kind === guessed)
    const options = { ...mapping?.options, sheet: several ? sheet : undefined }
    const remembered = Object.keys(mapping?.options ?? {}).some((key) => key !== 'sheet')
    return { kind: mapping?.kind ?? SOURCE_KINDS.find((kind) => kind === guessed) ?? null, options, remembered }
  })
  return all.length ? all : [{ kind: null, options: {}, remembered: false }]
}

const HAS: Record<SourceKind, (product: JoinedProduct) => unknown> = {
  forecast: ({ series }) => series,
  history: ({ history }) => history,
  forecasts: ({ history }) => history?.forecasts?.length,
  stock: ({ lots }) => lots.length,
  orders: ({ orders }) => orders.length,
  items: ({ settings }) => Object.keys(settings).length,
}

export function matchOf(
  { sources = {}, parameters, unmatched, notes, ...input }: ReviewInput,
  earlier: Earlier,
): Match {
  const { asOf, synthetic } = parameters
  const { products } = joinToProject(sources, earlier, asOf)
  const records = input.records.filter(({ left }) => !left)
  const ends = products.flatMap((product) => endOfHistory(product) ?? [])
  const settings = Object.keys(STATED_DEFAULTS) as (keyof typeof STATED_DEFAULTS)[]
  return {
    products: records.length,
    period: input.records[0].period,
    synthetic,
    unmatched,
    warnings: notes,
    likelyDate:
      ends.sort().at(-1) ??
      products.flatMap(({ start, unlisted }) => (unlisted ? [] : (start ?? []))).sort()[0] ??
      null,
    matched: SOURCE_KINDS.filter((kind) => sources[kind]).map((kind) => ({
      kind,
      products: products.filter(HAS[kind]).length,
    })),
    questions: openDoubts(records),
    problems: records.flatMap(({ name, problem }) => (problem ? [{ name, problem }] : [])),
    lacking: settings.map((setting) => ({
      setting,
      products: records.filter(
        ({ settings }) => settings[setting] === undefined && !(setting === 'holdingRate' && 'holdingCost' in settings),
      ).length,
    })),
  }
}
