import type { Command } from 'commander'
import { dirname } from 'node:path'
import { access, constants } from 'node:fs/promises'
import type { Result } from '../../contract/experiments'
import type { TrainedPolicy } from '../../contract/policy'
import { inputError } from '../../contract/problem'
import { reportOptionsSchema, type ReportOptions, type ReportSubject } from '../../contract/report'
import { check } from '../../domain/validation'
import { fileError } from '../../services/files'
import type { Pool } from '../../services/jobs/pool'
import { reportFormatOf, reportSubject, writeReport } from '../../services/reports'
import { collect } from './flags'

export interface ReportFlags {
  report?: string[]
  paper?: string
  locale?: string
  csvSeparator?: string
  csvDecimal?: string
}

const FLAG_NAMES: Record<string, string> = {
  paper: '--paper',
  locale: '--locale',
  separator: '--csv-separator',
  decimal: '--csv-decimal',
}
const WORDS: Record<string, string> = { comma: ',', semicolon: ';', tab: '\t', point: '.', a4: 'A4', letter: 'Letter' }

export function addReportFlags(command: Command): Command {
  return command
    .option('--report <file>', 'write a report: .pdf, .xlsx, .html or .csv; repeats', collect)
    .option('--paper <size>', 'A4 or Letter (default: A4)')
    .option('--locale <tag>', "the report's number and date formats, such as de or en-GB")
    .option('--csv-separator <mark>', 'comma, semicolon or tab')
    .option('--csv-decimal <mark>', 'point or comma')
}

export function reportOptionsFrom({ paper, locale, csvSeparator, csvDecimal }: ReportFlags): ReportOptions {
  const mark = (word?: string): string | undefined => word && (WORDS[word.toLowerCase()] ?? word)
  const { value, problems } = check(reportOptionsSchema, {
    paper: mark(paper),
    locale,
    separator: mark(csvSeparator),
    decimal: mark(csvDecimal),
  })
  if (value) return value
  throw inputError(`${FLAG_NAMES[problems[0].field]} ${problems[0].message}.`)
}

export async function checkFolderOf(path: string): Promise<void> {
  await access(dirname(path), constants.F_OK).catch((error) => Promise.reject(fileError('write', path, error)))
}

/** Refuses a wrong name, folder or option before the run, so that the mistake costs no time. */
export async function checkReportFlags(flags: ReportFlags): Promise<void> {
  reportOptionsFrom(flags)
  for (const path of flags.report ?? []) {
    reportFormatOf(path)
    await checkFolderOf(path)
  }
}

export async function writeReports(
  pool: Pool,
  flags: ReportFlags,
  finished: { result: Result; trained?: TrainedPolicy },
  view?: ReportSubject['view'],
): Promise<void> {
  for (const path of flags.report ?? []) {
    const subject = await reportSubject(pool, finished, reportFormatOf(path), view)
    await writeReport(pool, path, subject, reportOptionsFrom(flags), (warning) => console.error(`${path}: ${warning}`))
  }
}
