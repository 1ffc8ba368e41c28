// The decisions across products, in their order: transfers, supplier minimums, the budget. They come before the plans,
// so that each product is simulated once, with its final stock and order.
import type { Alert } from '../../../contract/alerts'
import type { Review, ReviewProduct } from '../../../contract/review'
import type { PortfolioOutcome, PortfolioSettings } from '../../../contract/review-portfolio'
import type { ProductRecord } from '../../../contract/review-record'
import { groupBy } from '../../../domain/group-by'
import { nameKey } from '../../../domain/portfolio/suppliers'
import type { Decisions } from '../../../domain/review'
import { listed, quoted } from '../../../importer/wording'
import { alertOf } from '../../../presentation/review/alerts'
import { budgetSentences } from '../../../presentation/review/portfolio/words'
import type { ReviewCase } from '../case'
import { followTransfers, followUpAlerts } from './follow-transfers'
import { movedStockOf, withMovedStock } from './moved-stock'
import { adjustOrders } from './orders'
import { planTransfers, type Member, type PortfolioRun } from './transfers'

export interface AcrossProducts {
  outcome: PortfolioOutcome
  warnings: string[]
  /** What the decisions change in one product. */
  changesTo(id: string): Pick<ReviewProduct, 'moved' | 'adjustment'>
  alertsOf(product: ReviewProduct): Alert[]
}

/** A misspelt name would otherwise switch its lane or its minimum off without a word. */
function unknownNames({ lanes = [], minimums = [] }: PortfolioSettings, records: ProductRecord[]): string[] {
  const warn = (key: 'site' | 'supplier', names: string[], what: string): string[] => {
    const known = new Set(records.map((record) => nameKey(record[key])))
    const unknown = [...new Set(names)].filter((name) => !known.has(nameKey(name)))
    return unknown.length
      ? [`No product has these ${key}s, so their ${what} are not used: ${listed(unknown.map(quoted))}.`]
      : []
  }
  return [
    ...warn(
      'site',
      lanes.flatMap(({ from, to }) => [from, to]),
      'lanes',
    ),
    ...warn(
      'supplier',
      minimums.map(({ supplier }) => supplier),
      'minimums',
    ),
  ]
}

export async function decideAcrossProducts(
  run: PortfolioRun,
  products: { record: ProductRecord; planned: ReviewCase; demand: ReviewProduct['learned']['demand'] }[],
  decisions: Decisions,
  previous?: Review,
): Promise<AcrossProducts> {
  const { asOf, settings } = run.parameters
  const records = new Map(products.map(({ record }) => [record.id, record]))
  const alone = products.flatMap(({ record, planned, demand }): Member[] =>
    demand ? [{ record, job: { planned, demand } }] : [],
  )
  const followedTransfers = followTransfers(previous, records, asOf)
  const { transfers, underWay } = await planTransfers(run, alone, records, followedTransfers)
  const moved = movedStockOf(transfers, underWay)
  const members = alone.map(({ record, job }) => ({
    record,
    job: { ...job, planned: withMovedStock(job.planned, moved.get(record.id)) },
  }))
  const { minimums, budget, adjustments } = await adjustOrders(run, members, decisions)

  const followUps = groupBy(followUpAlerts(followedTransfers, asOf), ([id]) => id)
  const unmet = new Map(
    minimums.filter(({ choice }) => choice === 'short').map((each) => [nameKey(each.supplier), each]),
  )
  return {
    outcome: { transfers, followedTransfers, minimums, budget },
    warnings: [
      ...(budget && budget.decided > budget.budget ? budgetSentences(budget, 'en', settings.currency).slice(0, 1) : []),
      ...unknownNames(settings.portfolio ?? {}, [...records.values()]),
    ],
    changesTo: (id) => ({ moved: moved.get(id), adjustment: adjustments.get(id) }),
    alertsOf({ record, plan }) {
      const alerts = (followUps.get(record.id) ?? []).map(([, alert]) => alert)
      const short = plan?.outlook.quantity ? unmet.get(nameKey(record.supplier)) : undefined
      if (!short) return alerts
      const { supplier, value, minimum } = short
      return [...alerts, alertOf('minimumNotMet', { supplier, value, minimum, currency: settings.currency })]
    },
  }
}
