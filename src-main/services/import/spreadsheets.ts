import { stat } from 'node:fs/promises'
import type { GivenPath } from '../../contract/comparison'
import type { PlannerEvent } from '../../contract/events'
import {
  IMPORT_LIMITS,
  importOptionsSchema,
  type ForecastReading,
  type Guess,
  type ImportKind,
  type ImportOptions,
  type ImportPreview,
  type Readings,
  type Series,
} from '../../contract/import'
import { inputError } from '../../contract/problem'
import type { Period, Scenario } from '../../contract/scenario'
import { loose } from '../../domain/codes'
import { parseOrRefuse } from '../../domain/validation'
import { pathFromActuals } from '../../importer/apply'
import type { Content, ReadRequest } from '../../importer/read'
import { listed, quoted } from '../../importer/wording'
import { fileError, readBytes } from '../files'
import type { Pool } from '../jobs/pool'

/** `name` is what messages call the file; `text` is cells pasted from a spreadsheet. */
export type Source = { name: string; path: string } | Content

function checkSize(name: string, size: number): void {
  if (size <= IMPORT_LIMITS.fileBytes) return
  const limit = `${IMPORT_LIMITS.fileBytes / 2 ** 20} MB`
  throw inputError(
    `${name} is larger than the limit of ${limit}. Save the sheet or the products that you need on their own.`,
  )
}

/** The source with its content, if that is within the limit. */
export async function withBytes(source: Source): Promise<Content> {
  if (!('path' in source)) {
    checkSize(source.name, 'text' in source ? source.text.length : source.bytes.length)
    return source
  }
  const { size } = await stat(source.path).catch((error) => Promise.reject(fileError('read', source.path, error)))
  checkSize(source.name, size)
  return { name: source.name, bytes: await readBytes(source.path) }
}

export async function requestFor(source: Source, options: ImportOptions): Promise<ReadRequest> {
  const checked = parseOrRefuse(importOptionsSchema, options, 'Import options')
  return { content: await withBytes(source), options: checked }
}

/** Reads a file as `options.kind`, a forecast by default. Transactions are added up to `usualPeriod`, or else to months. */
export async function readSpreadsheet<Kind extends ImportKind = 'forecast'>(
  pool: Pool,
  source: Source,
  options: Omit<ImportOptions, 'kind'> & { kind?: Kind } = {},
  usualPeriod?: Period,
): Promise<Readings[Kind]> {
  return (await pool.run('readSpreadsheet', { ...(await requestFor(source, options)), usualPeriod })) as Readings[Kind]
}

export async function readEventFile(
  pool: Pool,
  source: Source,
): Promise<{ events: PlannerEvent[]; warnings: string[] }> {
  return pool.run('readEvents', await requestFor(source, {}))
}

function pickName(names: string[], wanted?: string): string {
  if (wanted === undefined && names.length === 1) return names[0]
  const choices = listed(names.map(quoted))
  if (wanted === undefined)
    throw inputError(`The file holds ${names.length} products: ${choices}. Pick one with --series NAME.`)
  if (names.includes(wanted)) return wanted
  const plain = loose(wanted)
  const near = names.filter((name) => [name, ...name.split(' / ')].some((part) => loose(part) === plain))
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

export function seriesFor(reading: ForecastReading, scenario: Scenario, wanted?: string): Series {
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

/** What a file, or each visible sheet of it, seems to hold. Periods up to `today` are taken for a history. */
export async function guessKinds(pool: Pool, source: Source, today: string): Promise<Guess[]> {
  return pool.run('guessKinds', { ...(await requestFor(source, {})), today })
}

/** What the dialog shows. A fault of the file is part of the answer; with `base`, so is what importing would do to it. */
export async function previewSpreadsheet(
  pool: Pool,
  source: Source,
  options: ImportOptions,
  product?: string,
  base?: Scenario,
): Promise<ImportPreview> {
  return pool.run('previewSpreadsheet', {
    ...(await requestFor(source, { ...options, lenient: true })),
    product,
    base,
    usualPeriod: base?.demand.period,
  })
}
