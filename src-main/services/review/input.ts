// What a review is run from: its files, joined to what the project knows.
import { isDeepStrictEqual } from 'node:util'
import type { Alert } from '../../contract/alerts'
import type { Sources } from '../../contract/import'
import { inputError } from '../../contract/problem'
import {
  reviewParametersSchema,
  type Mapping,
  type Review,
  type ReviewHeader,
  type ReviewParameters,
  type ReviewSettings,
} from '../../contract/review'
import type { Amendment } from '../../contract/review-cycle'
import type { ProductRecord } from '../../contract/review-record'
import type { Demand } from '../../contract/scenario'
import { SETTINGS, type ItemSettings, type SettingName } from '../../contract/settings'
import { caseless } from '../../domain/codes'
import { countOf } from '../../domain/format'
import { unmatchedNames } from '../../domain/review'
import { noteTexts } from '../../presentation/notes'
import { periodNotes } from '../planning/demand'
import { checkBalances } from './balance'
import { rememberedMappings, withNeededOriginals } from './kept-files'
import { joinToProject, type ProjectProduct } from './known-products'
import { givenFiles, productRecordOf } from './product-record'
import type { Earlier } from './storage'

export interface ReviewInput extends Pick<
  ReviewHeader,
  'mappings' | 'earlierMappings' | 'unmatched' | 'notes' | 'sharedGaps'
> {
  parameters: ReviewParameters
  /** With those of the products that have left the worklist. */
  records: ProductRecord[]
  /** The files as they were read, unless a saved review is run again. */
  sources?: Sources
}

/** A gap that every product has is the file's. It is taken off the products, to be said once. */
function takeSharedGaps(records: ProductRecord[]): string[] {
  const usable = records.filter(({ problem, left }) => !problem && !left)
  if (usable.length < 2) return []
  const has = (gaps: Alert[], { cause }: Alert): boolean => gaps.some((gap) => isDeepStrictEqual(gap.cause, cause))
  const shared = usable[0].gaps.filter((gap) => usable.every(({ gaps }) => has(gaps, gap)))
  for (const record of usable) record.gaps = record.gaps.filter((gap) => !has(shared, gap))
  return shared.map(({ message, action }) => `For every product: ${message} ${action}`)
}

/** Typed settings follow a product to its new name, and a supplier or group to its present spelling. */
function withPresentNames(settings: ReviewSettings, products: ProjectProduct[]): ReviewSettings {
  if (!settings.edits.length) return settings
  const names = new Map<string, string>()
  for (const product of products) {
    if (product.known) names.set(`product ${product.known.name}`, product.name)
    for (const scope of ['supplier', 'group', 'site'] as const)
      if (product[scope] !== undefined) names.set(`${scope} ${caseless(product[scope])}`, product[scope])
  }
  const edits = settings.edits.map((edit) => {
    const { scope, name } = edit
    return { ...edit, name: names.get(`${scope} ${scope === 'product' ? name : caseless(name)}`) ?? name }
  })
  return { ...settings, edits }
}

/** Backorders that were typed for the review `before` are not those of a later day. */
function withoutLapsed(settings: ReviewSettings, before: ReviewSettings): ReviewSettings {
  const lasting = (now: ItemSettings, then: ItemSettings = {}): ItemSettings =>
    Object.fromEntries(
      Object.entries(now).filter(
        ([name, value]) => !(SETTINGS[name as SettingName].lapses && then[name as SettingName] === value),
      ),
    )
  const edits = settings.edits.map((edit) => ({
    ...edit,
    settings: lasting(
      edit.settings,
      before.edits.find(({ scope, name }) => scope === edit.scope && name === edit.name)?.settings,
    ),
  }))
  return {
    ...settings,
    defaults: lasting(settings.defaults, before.defaults),
    edits: edits.filter((edit) => Object.keys(edit.settings).length || edit.description),
  }
}

/** What stands in for the files that were not given. */
function omissionNotes(records: ProductRecord[], mappings: Mapping[], asOf: string): string[] {
  const oldest = (dateOf: (record: ProductRecord) => string | undefined): [string, string] | undefined => {
    const dates = records.flatMap((record) => dateOf(record) ?? []).filter((date) => date < asOf)
    return dates.length ? [dates.sort()[0], countOf(dates.length, 'product')] : undefined
  }
  const stock = oldest(({ stockOn }) => stockOn)
  const orders = oldest(({ ordersOn }) => ordersOn)
  const forecast = oldest(({ kept }) => kept.forecast)
  const items = mappings.find(({ kind }) => kind === 'items')?.givenOn
  return [
    !records.some(({ stockOn }) => stockOn) && 'No stock file was given, so every product starts with no stock.',
    !records.some(({ ordersOn }) => ordersOn) && 'No order file was given, so nothing is taken to be on order.',
    stock && `No file gives today's stock of ${stock[1]}, so it is estimated from the count of ${stock[0]}.`,
    orders &&
      `No file gives today's open orders of ${orders[1]}, so those of ${orders[0]} are used, less what was due.`,
    forecast && `No file gives a forecast of ${forecast[1]}, so the rest of that of ${forecast[0]} is used.`,
    items && `No item list was given, so that of ${items} is used.`,
  ].filter((text) => typeof text === 'string')
}

/** The next period's history under this period's date would leave the review without its latest demand. */
function lateHistoryNotes({ history }: Sources, asOf: string): string[] {
  const starts = history?.reading.series.flatMap(({ start }) => start ?? []) ?? []
  if (!starts.length || starts.some((start) => start < asOf)) return []
  return [`${history!.file} has no demand from before ${asOf}, so it is not used. Check the date of the review.`]
}

export function inputOf(
  sources: Sources,
  mappings: Mapping[],
  parameters: Omit<ReviewParameters, 'synthetic'>,
  earlier: Earlier,
  likeDemand?: Demand,
): ReviewInput {
  const { asOf } = parameters
  const last = earlier.replaced ?? earlier.previous?.review
  const itemsSince = mappings.find(({ kind }) => kind === 'items')?.givenOn
  const { products, regrouped, unmatched, warnings, synthetic } = joinToProject(
    sources,
    earlier,
    asOf,
    itemsSince,
    parameters.settings,
  )
  if (!products.length)
    throw inputError(
      sources.forecast || sources.history
        ? 'The files hold no product. Choose a forecast or a history that does.'
        : 'A forecast or a history is needed. Give one of them.',
    )
  const files = givenFiles(sources, mappings, products, asOf, likeDemand)
  const records = [...products.map((product) => productRecordOf(product, files)), ...regrouped]
  checkBalances(records, earlier, sources, asOf)
  const sharedGaps = takeSharedGaps(records)
  const strangers = unmatchedNames(unmatched)
  const notes = [
    ...omissionNotes(
      records.filter(({ left }) => !left),
      mappings,
      asOf,
    ),
    ...lateHistoryNotes(sources, asOf),
    ...(strangers
      ? [
          `${countOf(strangers, 'name')} in the files matched no product, and ${strangers === 1 ? 'its' : 'their'} rows are not counted.`,
        ]
      : []),
    ...noteTexts(periodNotes(records[0].period, likeDemand)),
    ...sharedGaps,
    ...warnings,
  ]
  const hasDemand = sources.forecast ?? sources.history
  return {
    parameters: {
      ...parameters,
      settings: withPresentNames(
        last && last.asOf < asOf ? withoutLapsed(parameters.settings, last.settings) : parameters.settings,
        products,
      ),
      synthetic: hasDemand ? synthetic : Boolean(last?.synthetic),
    },
    records,
    sources: withNeededOriginals(sources, records),
    mappings,
    earlierMappings: rememberedMappings(last).filter((old) => !mappings.some(({ kind }) => kind === old.kind)),
    unmatched,
    notes,
    sharedGaps,
  }
}

/** The input of a saved review, to run it again with other settings. */
export function inputAgain(review: Review, settings: ReviewSettings): ReviewInput {
  const { products, formerProducts, mappings, earlierMappings, unmatched, notes, sharedGaps } = review
  return {
    parameters: { ...reviewParametersSchema.parse(review), settings },
    records: [...products.map(({ record }) => record), ...formerProducts],
    mappings,
    earlierMappings,
    unmatched,
    notes,
    sharedGaps,
  }
}

export function amended(input: ReviewInput, amendments: Amendment[] = []): ReviewInput {
  const byName = new Map(amendments.map((amendment) => [amendment.name, amendment]))
  const names = new Set(input.records.map(({ name }) => name))
  const stranger = amendments.find(({ name }) => !names.has(name))
  if (stranger) throw inputError(`"${stranger.name}" is not in this review. Check the name, or open the review again.`)
  const { asOf } = input.parameters
  const records = input.records.map((record): ProductRecord => {
    const { corrections = record.corrections, retired } = byName.get(record.name) ?? {}
    if (retired === undefined) return { ...record, corrections }
    return { ...record, corrections, left: retired ? { on: asOf, why: 'retired' } : undefined, activeOn: asOf }
  })
  return { ...input, records }
}
