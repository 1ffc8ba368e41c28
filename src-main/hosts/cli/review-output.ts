// What `review` prints: a page for people, or one JSON document.
import type { Review } from '../../contract/review'
import type { ServicePrices } from '../../contract/review-portfolio'
import type { ReviewView } from '../../contract/review-view'
import { countOf } from '../../domain/format'
import { keptDates, notesOf, supplyPlanOf, type Decisions } from '../../domain/review'
import { withRows } from '../../presentation/common/table'
import { noteTexts } from '../../presentation/notes'
import { supplyGrid } from '../../presentation/review/grid'
import { accuracyTable, promisesTable, unmatchedTable, worklistTable } from '../../presentation/review/tables'
import {
  allWarnings,
  reviewCautions,
  reviewFigures,
  reviewFinding,
  reviewTitle,
  SYNTHETIC_COMPANY,
} from '../../presentation/review/words'
import { portfolioBlocks } from './review-portfolio'
import { page, warningLines } from './text'

export function reviewJson(view: ReviewView, { products }: Review, decisions: Decisions): object {
  const byName = new Map(products.map((product) => [product.record.name, product]))
  return {
    ...view,
    warnings: allWarnings(view),
    productNotes: undefined,
    transfers: view.transfers.filter(({ quantity }) => quantity > 0),
    products: view.products.map((row) => {
      const product = byName.get(row.name)!
      const { plan, digest, learned } = product
      const outlook = plan && supplyPlanOf(plan, digest, decisions.get(row.id))
      return {
        ...row,
        lots: outlook?.lots ?? [],
        withheld: product.record.withheld,
        coming: outlook?.coming ?? [],
        tenders: outlook?.tenders,
        kept: keptDates(product.record, view.asOf),
        fillRate: outlook?.fillRate ?? null,
        basis: learned.demand?.basis,
        grid: outlook ? supplyGrid(plan, outlook).periods : [],
        notes: noteTexts(notesOf(product)),
      }
    }),
  }
}

export function reviewPage(view: ReviewView, service?: ServicePrices): string {
  const { asOf, totals, options, synthetic, previous, unmatched } = view
  const { sentence, details } = reviewFinding(view, 'en')
  const facts = [
    countOf(totals.products, 'product'),
    countOf(options.episodes, 'simulated future'),
    `seed ${options.seed}`,
  ]
  const tables = [
    worklistTable(view),
    ...(previous ? [promisesTable(view, 'en'), accuracyTable(view)] : []),
    unmatchedTable(unmatched),
  ]
  return page(
    [`${reviewTitle(asOf, 'en-GB')}: ${facts.join(', ')}`, ...(synthetic ? [SYNTHETIC_COMPANY] : [])],
    reviewCautions(view, 'en'),
    [sentence, ...details],
    reviewFigures(view, 'en').map(({ label, value, detail }) => `${label}: ${value} (${detail.toLowerCase()})`),
    ...withRows(tables),
    ...portfolioBlocks(view, service),
    ...view.products.map(({ name, alerts, problem, decision }) => {
      const lines = [
        problem,
        decision?.outdated,
        ...alerts.map(({ message, action }) => `${message} ${action}`),
      ].filter(Boolean)
      return lines.length ? [name, ...lines.map((line) => `  ${line}`)] : []
    }),
    warningLines(allWarnings(view)),
  )
}
