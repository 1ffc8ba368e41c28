// What a monthly review sends out: its order list, and its report in every format.
import type { Backtest } from '../../contract/backtest'
import type { ReportFormat, ReportOptions } from '../../contract/report'
import type { Review } from '../../contract/review'
import type { ServicePrices } from '../../contract/review-portfolio'
import type { ReviewView } from '../../contract/review-view'
import { addPeriods } from '../../domain/calendar'
import { capitalise, countOf, formatDate, formatNumber, withoutFolder } from '../../domain/format'
import { supplyPlanOf, viewOfReview, type Decisions } from '../../domain/review'
import { backtestFinding } from '../../presentation/backtest/finding'
import { replayTable } from '../../presentation/backtest/tables'
import { withRows, type Table } from '../../presentation/common/table'
import { withoutFlags } from '../../presentation/common/without-flags'
import { eventsTable } from '../../presentation/events/tables'
import { spendChart } from '../../presentation/review/charts'
import { comingOrdersTable } from '../../presentation/review/coming-orders'
import { GRID_NOTE, linesOf, supplyGrid } from '../../presentation/review/grid'
import { viewInLocale } from '../../presentation/review/in-locale'
import { transferListTable } from '../../presentation/review/portfolio/tables'
import { transferCaution } from '../../presentation/review/portfolio/words'
import { changesTable, correctionsTable, followUpTable } from '../../presentation/review/since'
import {
  accuracyTable,
  alertsTable,
  decisionsTable,
  orderListTable,
  ordersToSend,
  promisesTable,
  spendTable,
  supplierTable,
  unmatchedTable,
  worklistTable,
  type OrderFilter,
} from '../../presentation/review/tables'
import {
  allWarnings,
  questionCaution,
  reviewCautions,
  reviewFigures,
  reviewFinding,
  reviewTitle,
  SYNTHETIC_COMPANY,
} from '../../presentation/review/words'
import { writeOffByLot, writeOffByMonth, writeOffSummary } from '../../presentation/review/write-off'
import { firstRows } from './experiments'
import { renderList } from './list'
import type { Rendered, Report, Section } from './model'
import { renderAs } from './render'
import { portfolioSections, portfolioSheets } from './review-portfolio'

/** A manager's report lists this many. The workbook has them all. */
const LISTED = { risks: 6, suppliers: 10, losses: 10 }

export interface ReviewExport {
  review: Review
  decisions: Decisions
  content: 'orders' | 'comingOrders' | 'transfers' | 'report'
  format: ReportFormat
  options: ReportOptions
  filter?: OrderFilter
  backtest?: Backtest
  service?: ServicePrices
}

/** Each product's grid under the one before, with the periods across. */
function gridsTable(review: Review, decisions: Decisions, { products: rows, period }: ReviewView): Table {
  const byName = new Map(review.products.map((product) => [product.record.name, product]))
  const planned = rows.flatMap(({ name }) => (byName.get(name)!.plan ? [byName.get(name)!] : []))
  const length = planned.reduce((most, { plan }) => Math.max(most, plan!.forecast.length), 0)
  const label = (t: number): string =>
    addPeriods(planned[0].record.start, period, t).slice(0, period === 'month' ? 7 : 10)
  return {
    title: 'Supply grids',
    note: `In units. ${GRID_NOTE}`,
    columns: [
      { label: 'Product', type: 'text' },
      { label: 'Line', type: 'text' },
      ...Array.from({ length }, (_, t) => ({ label: label(t), type: 'exact' as const })),
    ],
    rows: planned.flatMap(({ record: { id, name }, plan, digest }) => {
      const { periods } = supplyGrid(plan!, supplyPlanOf(plan!, digest, decisions.get(id)))
      return linesOf(periods).map(({ key, label }) => [
        name,
        key === 'chance' ? `${label} (%)` : key === 'cover' ? `${capitalise(period)}s of cover` : label,
        ...Array.from({ length }, (_, t) => {
          const value = periods[t]?.[key] ?? null
          return value === null ? null : Number((key === 'chance' ? 100 * value : value).toFixed(1))
        }),
      ])
    }),
  }
}

/** A report is read away from the command line, and in its reader's way of writing figures. */
function forReader(view: ReviewView, locale: string): ReviewView {
  const { products, warnings, productNotes, sharedGaps } = viewInLocale(view, locale)
  return {
    ...view,
    warnings: warnings.map(withoutFlags),
    sharedGaps: sharedGaps.map(withoutFlags),
    productNotes: productNotes?.map(withoutFlags),
    products: products.map((row) => ({
      ...row,
      problem: row.problem && withoutFlags(row.problem),
      alerts: row.alerts.map((alert) => ({
        ...alert,
        message: withoutFlags(alert.message),
        action: withoutFlags(alert.action),
      })),
    })),
  }
}

/** Each product once, with its most urgent alert. Its other alerts often count the same units again. */
function risksTable(view: ReviewView): Table {
  const products = view.products.map((row) => ({ ...row, alerts: row.problem ? [] : row.alerts.slice(0, 1) }))
  return { ...firstRows(alertsTable({ ...view, products }), LISTED.risks), title: 'The main risks' }
}

function comingOrders({ review, decisions }: ReviewExport, view: ReviewView, filter?: OrderFilter): Table {
  const plans = new Map(
    review.products.map(({ record: { id }, plan, digest }) => [
      id,
      plan && supplyPlanOf(plan, digest, decisions.get(id)),
    ]),
  )
  return comingOrdersTable(view, ({ id }) => plans.get(id)?.coming, filter)
}

function backtestSection(backtest: Backtest, locale: string): Section {
  const { sentence, details } = backtestFinding(backtest, locale)
  const origin = `From the backtest "${backtest.scenario.name}", run on ${formatDate(backtest.createdAt.slice(0, 10), 'day', locale)}.`
  return {
    heading: 'Backtest',
    text: [[sentence, ...details, origin].join(' ')],
    blocks: [replayTable(backtest, locale)],
  }
}

function reviewReport(request: ReviewExport, view: ReviewView, locale: string): Report {
  const { review, decisions, backtest, format } = request
  const [writeOff, byMonth, byLot] = [writeOffSummary(view), writeOffByMonth(view, locale), writeOffByLot(view)]
  const { asOf, synthetic, options, appVersion, createdAt, warnings, mappings, previous, totals } = view
  const name = reviewTitle(asOf, locale)
  const [worklist, alerts, spend, suppliers] = [
    worklistTable(view),
    alertsTable(view),
    spendTable(view),
    supplierTable(view),
  ]
  const looking = previous ? withRows([promisesTable(view, locale), accuracyTable(view)]) : []
  const method =
    `Each order is the one that costs least over what it alone will cause: holding, expiry and lost sales, with ` +
    `lost sales weighted to reach the fill-rate target. Each product is then run through ` +
    `${countOf(options.episodes, 'simulated future', locale)} of demand, with the decided order now and the same rule ` +
    'afterwards. The chances allow for demand that strays from the forecast, and not for wrong stock figures or costs.'
  const chart = totals.months.length ? [spendChart(view, { theme: 'light', locale })] : []
  const sections: Section[] = [
    { heading: 'Spend', blocks: [...chart, ...withRows([firstRows(suppliers, LISTED.suppliers), spend])] },
    { heading: 'Write-off', blocks: byLot.rows.length ? withRows([writeOff, firstRows(byLot, LISTED.losses)]) : [] },
    ...portfolioSections(view, request.service, locale),
    { heading: 'Since the last review', blocks: looking },
    ...(backtest ? [backtestSection(backtest, locale)] : []),
  ]
  const sheets: [string, Table][] = [
    ['Worklist', worklist],
    ['Alerts', alerts],
    ['Events', eventsTable(view.settings.events ?? [])],
    ['Order list', orderListTable(view)],
    ...(format === 'xlsx' ? [['Supply grids', gridsTable(review, decisions, view)] as [string, Table]] : []),
    ['Spend by month', spend],
    ['Coming orders', comingOrders(request, view)],
    ['Write-off by month', byMonth],
    ['Write-off by lot', byLot],
    ...portfolioSheets(view, request.service, locale),
    ['Decisions', decisionsTable(view)],
    ['Changes', changesTable(view, locale)],
    ['Earlier orders', followUpTable(view.products, locale)],
    ['Corrections', correctionsTable(view, locale)],
    ['Unmatched', unmatchedTable(view.unmatched)],
  ]
  return {
    title: 'Monthly review',
    locale,
    method,
    policies: backtest?.policies ?? [],
    tidy: worklist,
    header: { scenario: { name, synthetic }, options, appVersion, createdAt, warnings },
    finding: reviewFinding(view, locale),
    figures: reviewFigures(view, locale),
    notices: [
      ...new Set([
        ...(synthetic ? [SYNTHETIC_COMPANY] : []),
        ...reviewCautions(view, locale),
        ...(format === 'pdf' ? warnings : allWarnings(view)),
      ]),
    ],
    provenance: [
      ['Review', name],
      ['Source files', [...new Set(mappings.map(({ file }) => withoutFolder(file)))].join(', ')],
      ['Seed', String(options.seed)],
      ['Simulated futures', formatNumber(options.episodes, locale)],
      ['App version', `Shelfwise ${appVersion}`],
      ['Run on', formatDate(createdAt.slice(0, 10), 'day', locale)],
    ],
    opening: withRows([risksTable(view)]),
    sections: [
      ...sections.filter(({ blocks, text }) => blocks.length || text),
      { heading: 'Method', text: [method], blocks: [] },
    ],
    summary: withRows([suppliers, writeOff, ...looking]),
    sheets: sheets.filter(([, table]) => table.rows.length).map(([name, table]) => ({ name, table })),
    rowWarnings: view.products.map(({ alerts, problem }) => [
      ...(problem ? [problem] : []),
      ...alerts.map(({ message }) => message),
    ]),
  }
}

/** The worker's task. An order list is its one table and nothing else, so that other programs can read it. */
export async function renderReview(request: ReviewExport): Promise<Rendered> {
  const { review, decisions, content, format, options, filter } = request
  const view = viewOfReview(review, decisions)
  if (content === 'report')
    return renderAs((locale) => reviewReport(request, forReader(view, locale), locale), format, options)
  const table =
    content === 'transfers'
      ? transferListTable(view, filter?.decidedOnly)
      : content === 'orders'
        ? orderListTable(view, filter)
        : comingOrders(request, view, filter)
  const { outdated, failed } = view.totals
  const warnings = [
    ...reviewCautions(view, options.locale),
    ...questionCaution(ordersToSend(view, filter), options.locale),
    ...transferCaution(view, options.locale),
    ...(outdated ? [`Inputs have changed under ${countOf(outdated, 'decision')}, marked "Check again".`] : []),
    ...(failed
      ? [`${countOf(failed, 'product')} could not be planned, and may need an order that is not in the list.`]
      : []),
  ]
  return {
    bytes: await renderList({ name: content === 'transfers' ? 'Transfers' : 'Orders', table, format, options }),
    warnings,
  }
}
