// Today's stock should follow from the last review's, with what came in and what was sold since.
import type { Sources } from '../../contract/import'
import type { ProductRecord } from '../../contract/review-record'
import { yesOrNoQuestion } from '../../domain/answers'
import { addPeriods } from '../../domain/calendar'
import { unitsIn } from '../../domain/review'
import { sum } from '../../domain/statistics'
import { saidYes } from '../../importer/context'
import { amount } from '../../importer/wording'
import { addDoubt, fileOf } from '../products/product'
import { sameProducts } from './identity'
import { knownIn } from './known-products'
import { demandUntil } from './stock-movement'
import type { Earlier } from './storage'

/** What the balance may miss by: a share of the larger stock, and so many times the demand since, for orders placed in between. */
const SLACK = { stock: 0.3, demand: 3 }

/** Gives a question to each record whose count no receipts or demand can explain. */
export function checkBalances(records: ProductRecord[], { previous }: Earlier, sources: Sources, asOf: string): void {
  if (!previous || !sources.stock) return
  const file = fileOf(sources, 'stock')
  const key = `Stock of ${asOf} is right`
  if (saidYes(file, key)) return
  for (const [record, known] of sameProducts(records, knownIn(previous.review))) {
    const old = known.record
    if (
      record.problem ||
      record.left ||
      old.stockOn !== known.asOf ||
      record.stockOn !== asOf ||
      old.period !== record.period
    )
      continue
    // A count that was in doubt proves nothing about the next.
    if (old.doubts?.some(({ kind }) => kind === 'stock')) continue
    const demand = demandUntil(known, record, asOf)
    const [then, now] = [old, record].map(({ lots, withheld }) => unitsIn([...lots, ...withheld]))
    const spoilt = unitsIn([
      ...old.withheld,
      ...old.lots.filter(({ expires }) => expires !== null && expires < addPeriods(asOf, 'month', 3)),
    ])
    const { leaving = [], coming = [] } = known.moved ?? {}
    const ordered = Math.max(previous.decisions.get(old.id)?.quantity ?? 0, known.product?.plan?.outlook.quantity ?? 0)
    const received = sum(old.followed.map(({ quantity }) => quantity)) + unitsIn([...old.orders, ...coming]) + ordered
    const least = then - demand.most - spoilt - unitsIn(leaving) - (old.settings.backorders ?? 0) - SLACK.stock * then
    const most = old.ordersOn ? (1 + SLACK.stock) * (then + received) + SLACK.demand * demand.likely : Infinity
    if (now >= least && now <= most) continue
    const bound =
      now < least
        ? `far less than demand since ${known.asOf} can have left`
        : `far more than the stock and orders of ${known.asOf} come to`
    const question = yesOrNoQuestion(
      `The stock is ${bound}. A row may be missing or repeated, or be in another unit. Is the stock right?`,
      key,
      'yes, it is right',
    )
    record.doubts ??= []
    addDoubt(
      { doubts: record.doubts },
      file,
      question,
      `It is counted as ${amount(now)}, where it was ${amount(then)}.`,
    )
  }
}
