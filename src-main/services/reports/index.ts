import { extname } from 'node:path'
import { inputError } from '../../contract/problem'
import {
  REPORT_FORMATS,
  reportOptionsSchema,
  type ReportChoices,
  type ReportFormat,
  type ReportSubject,
} from '../../contract/report'
import { parseOrRefuse } from '../../domain/validation'
import type { TrainedPolicy } from '../../contract/policy'
import { typicalLedger } from '../comparison/inspect'
import { writeWhole } from '../files'
import type { Pool } from '../jobs/pool'

/** The format that a file's name asks for. Call it before a run, so that a wrong name costs no time. */
export function reportFormatOf(path: string): ReportFormat {
  const extension = extname(path).slice(1).toLowerCase()
  const format = REPORT_FORMATS.find((known) => known === (extension === 'htm' ? 'html' : extension))
  if (!format) throw inputError(`${path} is not the name of a report. End it in .pdf, .xlsx, .html or .csv.`)
  return format
}

/** What a report of this format needs beside the result. */
export async function reportSubject(
  pool: Pool,
  { result, trained }: { result: ReportSubject['result']; trained?: TrainedPolicy },
  format: ReportFormat,
  view?: ReportSubject['view'],
): Promise<ReportSubject> {
  const hasLedger = format === 'xlsx' && result.kind === 'comparison'
  return { result, view, ledger: hasLedger ? await typicalLedger(pool, result, trained) : undefined }
}

export async function renderReport(
  pool: Pool,
  subject: ReportSubject,
  format: ReportFormat,
  choices: ReportChoices = {},
  warn: (warning: string) => void = () => undefined,
): Promise<Uint8Array> {
  const options = parseOrRefuse(reportOptionsSchema, choices, 'Report')
  const { bytes, warnings = [] } = await pool.run('renderReport', { subject, format, options })
  for (const warning of warnings) warn(warning)
  return bytes
}

export async function writeReport(
  pool: Pool,
  path: string,
  subject: ReportSubject,
  choices: ReportChoices = {},
  warn?: (warning: string) => void,
): Promise<void> {
  await writeWhole(path, await renderReport(pool, subject, reportFormatOf(path), choices, warn))
}
