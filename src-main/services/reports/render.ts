import type { Result, ResultOf } from '../../contract/experiments'
import { inputError } from '../../contract/problem'
import type { Look } from '../../presentation/common/chart'
import type { ReportFormat, ReportOptions, ReportSubject } from '../../contract/report'
import { backtestContent } from './backtest'
import { comparisonContent, recommendationContent } from './comparison'
import { portfolioContent, stressContent, sweepContent } from './experiments'
import { completeReport, type Content, type Rendered, type Report } from './model'

export interface RenderRequest {
  subject: ReportSubject
  format: ReportFormat
  options: ReportOptions
}

type Writer<Shown> = (result: Shown, look: Look, subject: ReportSubject) => Content

const CONTENTS: { [Kind in Result['kind']]: Writer<ResultOf<Kind>> } = {
  comparison: (result, look, { view, ledger }) =>
    (view === 'recommendation' ? recommendationContent : comparisonContent)(result, look, ledger),
  sweep: sweepContent,
  stress: stressContent,
  portfolio: portfolioContent,
  backtest: backtestContent,
}

function contentOf(subject: ReportSubject, locale: string): Content {
  return (CONTENTS[subject.result.kind] as Writer<Result>)(subject.result, { theme: 'light', locale }, subject)
}

/** The worker's task. */
export function render({ subject, format, options }: RenderRequest): Promise<Rendered> {
  return renderAs((locale) => completeReport(subject.result, contentOf(subject, locale), locale), format, options)
}

function explainOldNode(error: NodeJS.ErrnoException): never {
  if (error.code !== 'ERR_REQUIRE_ESM') throw error
  throw inputError(
    `A PDF needs Node 20.19, or 22.12 or later, and this is ${process.version}. Update Node, or export as HTML.`,
  )
}

/** Each format's library is loaded only when it is asked for. */
export async function renderAs(
  reportIn: (locale: string) => Report,
  format: ReportFormat,
  options: ReportOptions,
): Promise<Rendered> {
  const report = (locale = options.locale): Report => reportIn(locale)
  switch (format) {
    case 'pdf': {
      const { printableLocale, toPdf } = await import('./pdf').catch(explainOldNode)
      return toPdf(report(printableLocale(options.locale)), options.paper)
    }
    case 'xlsx':
      return { bytes: await (await import('./excel')).toExcel(report()) }
    case 'html':
      return { bytes: new TextEncoder().encode((await import('./html')).toHtml(report(), options.paper)) }
    case 'csv':
      return { bytes: new TextEncoder().encode((await import('./csv')).toCsv(report(), options)) }
  }
}
