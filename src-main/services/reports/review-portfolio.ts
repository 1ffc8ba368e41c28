// The parts of a review's report that tell of decisions across products.
import type { ServicePrices } from '../../contract/review-portfolio'
import type { ReviewView } from '../../contract/review-view'
import { withRows, type Table } from '../../presentation/common/table'
import { serviceChart, serviceSentences, serviceTable } from '../../presentation/review/portfolio/service'
import {
  budgetShortagesTable,
  cutsTable,
  followedTransfersTable,
  minimumsTable,
  transfersTable,
} from '../../presentation/review/portfolio/tables'
import { budgetSentences } from '../../presentation/review/portfolio/words'
import { firstRows } from './experiments'
import type { Section } from './model'

/** A manager's report lists this many, but every shortage that the budget causes. The workbook has them all. */
const LISTED = 10

export function portfolioSections(view: ReviewView, service: ServicePrices | undefined, locale: string): Section[] {
  const { budget, settings } = view
  const moves = [transfersTable(view), followedTransfersTable(view), minimumsTable(view, locale)]
  const sections: Section[] = [
    { heading: 'Across sites and suppliers', blocks: withRows(moves).map((table) => firstRows(table, LISTED)) },
  ]
  if (budget) {
    const blocks = withRows([budgetShortagesTable(view), firstRows(cutsTable(budget, view), LISTED)])
    sections.unshift({
      heading: 'Budget',
      text: [budgetSentences(budget, locale, settings.currency).join(' ')],
      blocks,
    })
  }
  if (service) {
    const chart = serviceChart(service, view, { theme: 'light', locale })
    const blocks = [serviceTable(service, view, locale), ...(chart ? [chart] : [])]
    sections.push({ heading: 'Service', text: [serviceSentences(service, locale).join(' ')], blocks })
  }
  return sections
}

export function portfolioSheets(
  view: ReviewView,
  service: ServicePrices | undefined,
  locale: string,
): [string, Table][] {
  const sheets: [string, Table][] = [
    ['Transfers', transfersTable(view)],
    ['Earlier transfers', followedTransfersTable(view)],
    ['Supplier minimums', minimumsTable(view, locale)],
  ]
  if (view.budget) sheets.push(['Budget cuts', cutsTable(view.budget, view)])
  if (service) sheets.push(['Price of service', serviceTable(service, view, locale)])
  return sheets
}
