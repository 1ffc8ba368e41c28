import { SOURCE_KINDS, type ImportOptions, type SourceKind, type Sources } from '../../contract/import'
import type { Period } from '../../contract/scenario'
import { readSpreadsheet, type Source } from '../import/spreadsheets'
import type { Pool } from '../jobs/pool'

export interface SourceFile {
  source: Source
  options?: Omit<ImportOptions, 'kind'>
}
export type SourceFiles = Partial<Record<SourceKind, SourceFile>>

/** Reads each file as its kind. A fault in one product's rows becomes that product's problem, unless `lenient` is false. */
export async function readSources(pool: Pool, files: SourceFiles, period?: Period): Promise<Sources> {
  const sources: Record<string, { file: string; reading: unknown; options?: ImportOptions }> = {}
  for (const kind of SOURCE_KINDS) {
    const file = files[kind]
    if (!file) continue
    const { forecast, history } = sources as Sources
    // Transactions are added up to the forecast's periods.
    const usualPeriod = (forecast ?? history)?.reading.series[0]?.period ?? period
    const reading = await readSpreadsheet(pool, file.source, { lenient: true, ...file.options, kind }, usualPeriod)
    sources[kind] = { file: file.source.name, reading, options: file.options }
  }
  return sources
}
