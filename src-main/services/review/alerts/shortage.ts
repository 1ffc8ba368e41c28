import type { Alert } from '../../../contract/alerts'
import type { OpenOrder } from '../../../contract/import'
import { dateOf, dayNumber, MEAN_DAYS } from '../../../domain/calendar'
import { unitsIn } from '../../../domain/review'
import type { Shortage } from '../../../engine/days/risk'
import { alertOf } from '../../../presentation/review/alerts'
import { worth, type ProductModel } from '../plan/product-model'
import { LIKELY } from '../plan/supply-plan'
import { runsOutWith, someOrders, type Evidence } from './evidence'
import { orderingMore, shortageRemedies } from './shortage-remedies'

/** Shortfalls within the target are what was asked for. Without a target, this share of a period's demand. */
const TOLERATED_LOSS = 0.02

function isSerious({ product, grounds }: Evidence, { chance, lost }: Shortage, from: number, to: number): boolean {
  const tolerated = grounds.target === null ? TOLERATED_LOSS : 1 - grounds.target
  const periods = Math.max(1, (to - from) / MEAN_DAYS[product.scenario.demand.period])
  // A shortage that is likely, and of a whole unit, comes to at least this many units on average.
  if (lost < LIKELY) return false
  return chance >= LIKELY && lost > (tolerated * product.days.demand.forecast(from, to)) / periods
}

/** Unmet units at their price, or else at cost. */
function stakeOf(product: ProductModel, lost: number): number | undefined {
  const priced = product.unitCost !== null && !product.resolved.defaulted.includes('lostSaleCost')
  return priced ? lost * product.scenario.costs.lostSale : worth(product, lost)
}

export function outBeforeArrival(evidence: Evidence): Alert[] {
  const { product, grounds, outlook } = evidence
  const { before, likelyFrom } = outlook.risk!
  if (!isSerious(evidence, before, product.days.timeline.today, product.arrives)) return []
  const { arrives } = grounds
  const runsOut = grounds.runsOut !== null && grounds.runsOut < arrives ? grounds.runsOut : null
  const from = runsOut !== null && runsOut < likelyFrom! ? runsOut : likelyFrom!
  const remedies = shortageRemedies(evidence, product.days.timeline.today, product.arrives, from)
  const values = { ...before, from, runsOut, arrives, remedies }
  return [alertOf('outBeforeArrival', values, { atStake: stakeOf(product, before.lost), date: runsOut ?? from })]
}

/** The review's own order leaves a risk there only by choice, unless the largest order holds it back. */
export function outAfterArrival(evidence: Evidence): Alert[] {
  const { product, grounds, outlook, proposed } = evidence
  const { quantity, risk } = outlook
  const isLargest = grounds.largestOrder !== null && quantity >= grounds.largestOrder
  if (!(isLargest || quantity < proposed) || !isSerious(evidence, risk!.after, product.arrives, product.nextArrives))
    return []
  const limit = grounds.largestOrder === 0 ? 'noOrders' : isLargest ? 'largestOrder' : 'decision'
  const from = risk!.likelyFrom! > grounds.arrives ? risk!.likelyFrom! : grounds.arrives
  const remedies =
    limit === 'decision'
      ? [orderingMore(evidence)]
      : shortageRemedies(evidence, product.arrives, product.nextArrives, from)
  const values = { ...risk!.after, remedies, from, until: dateOf(product.nextArrives - 1), quantity, limit } as const
  return [alertOf('outAfterArrival', values, { atStake: stakeOf(product, risk!.after.lost), date: from })]
}

export function overdueAlerts({ product }: Evidence): Alert[] {
  const { orders, uncounted, nextArrives, days } = product
  const isOverdue = ({ due }: OpenOrder): boolean => dayNumber(due) < days.timeline.today
  const [late, stale] = [orders.filter(isOverdue), uncounted.filter(isOverdue)]
  const tooOld = uncounted.filter((order) => !isOverdue(order))
  const stakes = (some: OpenOrder[]): Pick<Alert, 'atStake'> => ({ atStake: worth(product, unitsIn(some)) })
  const alerts: Alert[] = []
  if (late.length) {
    const out = runsOutWith(
      product,
      orders.filter((order) => !isOverdue(order)),
    )
    const runsOutWithout = out !== null && out < nextArrives ? dateOf(out) : null
    alerts.push(alertOf('ordersOverdue', { ...someOrders(late), runsOutWithout }, stakes(late)))
  }
  if (stale.length) alerts.push(alertOf('ordersStale', someOrders(stale), stakes(stale)))
  if (tooOld.length) alerts.push(alertOf('ordersTooOld', someOrders(tooOld), stakes(tooOld)))
  return alerts
}
