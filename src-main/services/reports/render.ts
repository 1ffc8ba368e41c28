import type { ReportFormat, ReportOptions, ReportSubject } from '../../contract/report'
import { comparisonContent, recommendationContent } from './comparison'
import { portfolioContent, stressContent, sweepContent } from './experiments'
import { completeReport, type Content, type Report } from './model'

export interface RenderRequest {
  subject: ReportSubject
  format: ReportFormat
  options: ReportOptions
}

function contentOf({ result, view, ledger }: ReportSubject, locale: string): Content {
  const look = { theme: 'light', locale } as const
  switch (result.kind) {
    case 'comparison':
      return (view === 'recommendation' ? recommendationContent : comparisonContent)(result, look, ledger)
    case 'sweep':
      return sweepContent(result, look)
    case 'stress':
      return stressContent(result, look)
    case 'portfolio':
      return portfolioContent(result, look)
  }
}

/** The worker's task. Each format's library is loaded only when it is asked for. */
export async function render({ subject, format, options }: RenderRequest): Promise<Uint8Array> {
  const report = (locale = options.locale): Report => completeReport(subject.result, contentOf(subject, locale), locale)
  switch (format) {
    case 'pdf': {
      const { printableLocale, toPdf } = await import('./pdf')
      return toPdf(report(printableLocale(options.locale)), options.paper)
    }
    case 'xlsx':
      return (await import('./excel')).toExcel(report())
    case 'html':
      return new TextEncoder().encode((await import('./html')).toHtml(report(), options.paper))
    case 'csv':
      return new TextEncoder().encode((await import('./csv')).toCsv(report(), options))
  }
}
