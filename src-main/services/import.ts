import { stat } from 'node:fs/promises'
import type { GivenPath } from '../contract/comparison'
import {
  IMPORT_LIMITS,
  importOptionsSchema,
  type ForecastReading,
  type Imported,
  type ImportKind,
  type ImportOptions,
  type ImportPreview,
  type Readings,
  type Series,
} from '../contract/import'
import { inputError } from '../contract/problem'
import type { Scenario } from '../contract/scenario'
import { parseOrRefuse } from '../domain/validation'
import { fileError, readBytes } from './files'
import type { Pool } from './jobs/pool'
import { applyLots, applyOrders, applyPlan, pathFromActuals, scenarioFromSeries, type Applied } from '../importer/apply'
import type { Content, ReadRequest } from '../importer/read'
import { listed, quoted } from '../importer/wording'

export {
  applyLots,
  applyOrders,
  applyPlan,
  scenarioFromSeries,
  type Applied,
  type SeriesSource,
} from '../importer/apply'

/** `name` is what messages call the file; `text` is cells pasted from a spreadsheet. */
export type Source = { name: string; path: string } | Content

function checkSize(name: string, size: number): void {
  if (size <= IMPORT_LIMITS.fileBytes) return
  const limit = `${IMPORT_LIMITS.fileBytes / 2 ** 20} MB`
  throw inputError(
    `${name} is larger than the limit of ${limit}. Save the sheet or the products that you need on their own.`,
  )
}

async function requestFor(source: Source, options: ImportOptions): Promise<ReadRequest> {
  const checked = parseOrRefuse(importOptionsSchema, options, 'Import options')
  if (!('path' in source)) {
    checkSize(source.name, 'text' in source ? source.text.length : source.bytes.length)
    return { content: source, options: checked }
  }
  const { size } = await stat(source.path).catch((error) => Promise.reject(fileError('read', source.path, error)))
  checkSize(source.name, size)
  return { content: { name: source.name, bytes: await readBytes(source.path) }, options: checked }
}

/** Reads a file as `options.kind`, a forecast by default. */
export async function readSpreadsheet<Kind extends ImportKind = 'forecast'>(
  pool: Pool,
  source: Source,
  options: Omit<ImportOptions, 'kind'> & { kind?: Kind } = {},
): Promise<Readings[Kind]> {
  return (await pool.run('readSpreadsheet', await requestFor(source, options))) as Readings[Kind]
}

function pickName(names: string[], wanted?: string): string {
  if (wanted === undefined && names.length === 1) return names[0]
  const choices = listed(names.map(quoted))
  if (wanted === undefined)
    throw inputError(`The file holds ${names.length} products: ${choices}. Pick one with --series NAME.`)
  if (names.includes(wanted)) return wanted
  const plain = wanted.trim().toLowerCase()
  const near = names.filter((name) => [name, ...name.split(' / ')].some((part) => part.toLowerCase() === plain))
  if (near.length === 1) return near[0]
  if (near.length)
    throw inputError(`${quoted(wanted)} fits ${listed(near.map(quoted))}. Give the whole name to --series.`)
  throw inputError(`The file has no product ${quoted(wanted)}. Give --series one of ${choices}.`)
}

/** The named series, or the only one. */
export function pickSeries(reading: Pick<ForecastReading, 'series'>, name?: string): Series {
  const picked = pickName(
    reading.series.map((series) => series.name),
    name,
  )
  const series = reading.series.find((series) => series.name === picked)!
  if (series.problem) throw inputError(series.problem)
  return series
}

/** The product asked for; else the scenario's own, where the file has several. */
function productFor(names: string[], scenario: Scenario, wanted?: string): string {
  const own = [scenario.source?.series, scenario.name].find((name) => name !== undefined && names.includes(name))
  return pickName(names, wanted ?? own)
}

function seriesFor(reading: ForecastReading, scenario: Scenario, wanted?: string): Series {
  return pickSeries(
    reading,
    productFor(
      reading.series.map(({ name }) => name),
      scenario,
      wanted,
    ),
  )
}

/** Demand that really happened, on the scenario's calendar. */
export async function readActuals(
  pool: Pool,
  source: Source,
  options: ImportOptions,
  scenario: Scenario,
  seriesName?: string,
): Promise<GivenPath> {
  const request = await requestFor(source, { ...options, kind: 'forecast', lenient: true })
  const reading = (await pool.run('readSpreadsheet', { ...request, actuals: true })) as ForecastReading
  return pathFromActuals(seriesFor(reading, scenario, seriesName), scenario, source.name)
}

/** Puts one product's lots, open orders or plan from a file into the scenario. */
export async function applySpreadsheet(
  pool: Pool,
  source: Source,
  options: ImportOptions & { kind: Exclude<ImportKind, 'forecast'> },
  base: Scenario,
  product?: string,
): Promise<Applied> {
  const notes: string[] = []
  function ofProduct<Entry extends { item: string }>(entries: Entry[]): Entry[] {
    const items = [...new Set(entries.map(({ item }) => item))]
    // A file without a product column is about the product at hand.
    if (items.every((item) => item === '')) return entries
    const item = productFor(items, base, product)
    if (product === undefined && item !== base.source?.series)
      notes.push(`${source.name}: the rows of ${quoted(item)} were used.`)
    return entries.filter((entry) => entry.item === item)
  }
  const reading = await readSpreadsheet(pool, source, { ...options, lenient: true })
  const { scenario, warnings } =
    'lots' in reading
      ? applyLots(base, ofProduct(reading.lots), options.minRemainingDays)
      : 'orders' in reading
        ? applyOrders(base, ofProduct(reading.orders))
        : applyPlan(base, seriesFor(reading, base, product))
  return { scenario, warnings: [...reading.warnings, ...notes, ...warnings] }
}

/** A scenario for each product picked from a forecast file, or `base` with one product's lots, orders or plan. */
export async function importScenarios(
  pool: Pool,
  source: Source,
  options: ImportOptions,
  base: Scenario,
  products: string[],
): Promise<Imported> {
  const { kind = 'forecast' } = options
  if (kind !== 'forecast') {
    const { scenario, warnings } = await applySpreadsheet(pool, source, { ...options, kind }, base, products[0])
    return { scenarios: [scenario], warnings }
  }
  const reading = await readSpreadsheet(pool, source, { ...options, kind, lenient: true })
  const origin = { file: source.name, options, synthetic: reading.synthetic }
  const applied = (products.length ? products : [undefined]).map((name) =>
    scenarioFromSeries(pickSeries(reading, name), base, origin),
  )
  const warnings = new Set([...reading.warnings, ...applied.flatMap((each) => each.warnings)])
  return { scenarios: applied.map(({ scenario }) => scenario), warnings: [...warnings] }
}

/** What the dialog shows. A fault of the file is part of the answer; with `base`, so is what importing would do to it. */
export async function previewSpreadsheet(
  pool: Pool,
  source: Source,
  options: ImportOptions,
  product?: string,
  base?: Scenario,
): Promise<ImportPreview> {
  return pool.run('previewSpreadsheet', { ...(await requestFor(source, { ...options, lenient: true })), product, base })
}
