import { z } from 'zod'
import type { Ledger } from './comparison'
import type { Result } from './experiments'

export const REPORT_FORMATS = ['pdf', 'xlsx', 'html', 'csv'] as const
export type ReportFormat = (typeof REPORT_FORMATS)[number]

function isLocale(tag: string): boolean {
  try {
    return Intl.getCanonicalLocales(tag).length === 1
  } catch {
    return false
  }
}

export const reportOptionsSchema = z.strictObject({
  paper: z.enum(['A4', 'Letter']).default('A4'),
  /** CSV only. Left out, it is the comma, or the semicolon where the decimal mark is a comma. */
  separator: z.enum([',', ';', '\t']).optional(),
  /** CSV only. */
  decimal: z.enum(['.', ',']).default('.'),
  /** How numbers and dates are written in words, tables and charts. */
  locale: z.string().refine(isLocale, 'must be a language tag such as en-GB or de').default('en'),
})
export type ReportOptions = z.output<typeof reportOptionsSchema>
export type ReportChoices = z.input<typeof reportOptionsSchema>

export interface ReportSubject {
  result: Result
  /** Reports a comparison as "What to order now". */
  view?: 'recommendation'
  /** The typical episode of a comparison's recommended policy, for the workbook. */
  ledger?: Ledger
}
