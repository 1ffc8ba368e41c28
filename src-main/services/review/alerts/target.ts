// A fill-rate target is met, or one of these says why not, or what meeting it costs.
import type { Alert } from '../../../contract/alerts'
import type { Choice, Obstacle } from '../../../contract/alerts/supply'
import { sum } from '../../../domain/statistics'
import { generalProjection } from '../../../engine/projection/dated-projection'
import { stateToday } from '../../../engine/simulation/simulator'
import { alertOf } from '../../../presentation/review/alerts'
import { worth } from '../plan/product-model'
import { marginOf, writeOffOf, type Evidence } from './evidence'

/** The share of a minimum order that may expire without a word. */
const TOLERATED_EXPIRY = 0.1
/** The paths on which the reach of a target is checked, and how far they are pushed into the tail. */
const PATHS = { count: 128, reach: 2 }
/** A target counts as missed where the loss is this many times what it allows: the estimate is no finer. */
const CLEARLY = 1.25

function obstacleOf({ product, grounds, outlook }: Evidence): Obstacle {
  const { days, arrives, nextArrives, scenario } = product
  if (days.timeline.sellBy(arrives) + 1 < nextArrives) return 'shelfLife'
  const orders = [outlook, ...outlook.coming!]
  if (orders.some(({ quantity }) => grounds.largestOrder !== null && quantity >= grounds.largestOrder))
    return 'largestOrder'
  return scenario.days?.mostStock ? 'mostStock' : 'rareDemand'
}

const expiringOfOrder = ({ outlook }: Evidence): number =>
  outlook.deliveries!.find(({ isNew }) => isNew)?.expectedExpired ?? 0

function outOfReach(evidence: Evidence, target: number): Alert[] {
  const { product, grounds, outlook } = evidence
  const { demand, until } = grounds.covers
  const allowed = (1 - target) * demand
  // The futures are too few to tell a rare loss, and only say where a closer look is needed.
  if (!product.model.orders.isOpen(0) || demand === 0 || outlook.risk!.after.lost <= allowed) return []
  const projection = generalProjection(product.days.inCycles, PATHS.count, product.options.seed, PATHS.reach)
  projection.project(stateToday(product.model))
  const choice = (quantity: number, expiring: number): Choice & { lost: number } => {
    const lost = projection.shortage(quantity)
    const margin = marginOf(product, lost)
    const cost = margin === null ? null : margin + writeOffOf(product, expiring)!
    return { quantity, lost, fillRate: Math.max(0, 1 - lost / demand), cost }
  }
  const ordering = choice(outlook.quantity, expiringOfOrder(evidence))
  const obstacle = obstacleOf(evidence)
  // Under a unit, what is lost of rare demand is no news.
  if (ordering.lost <= Math.max(CLEARLY * allowed, obstacle === 'rareDemand' ? 1 : 0)) return []
  const other = choice(outlook.quantity ? 0 : grounds.minOrder, 0)
  const [some, none] = outlook.quantity ? [ordering, other] : [other, ordering]
  const values = { target, obstacle, until, ordering: some, notOrdering: none }
  return [alertOf('targetOutOfReach', values, { atStake: marginOf(product, ordering.lost) ?? undefined })]
}

function missedLater(evidence: Evidence, target: number): Alert[] {
  const { product, outlook } = evidence
  const { mean, margin } = outlook.reachedFillRate!
  const obstacle = obstacleOf(evidence)
  if (obstacle === 'rareDemand' || 1 - mean - margin <= CLEARLY * (1 - target)) return []
  const lost = sum(outlook.lost)
  const cost = marginOf(product, lost)
  const { periods, scenario } = product.model
  const values = { target, fillRate: outlook.fillRate, periods, period: scenario.demand.period, obstacle, lost, cost }
  return [alertOf('targetMissedLater', values, { atStake: cost ?? undefined })]
}

/** Whether the smallest order is placed for the target's sake, though much of it will expire. */
export function isCostlyMinimum(evidence: Evidence): boolean {
  const { grounds, outlook, proposed } = evidence
  const { quantity } = outlook
  const isForced = grounds.target !== null && quantity === proposed && quantity === grounds.minOrder
  return isForced && expiringOfOrder(evidence) >= Math.max(1, TOLERATED_EXPIRY * quantity)
}

function costlyMinimum(evidence: Evidence, target: number): Alert[] {
  if (!isCostlyMinimum(evidence)) return []
  const { product, outlook } = evidence
  const { quantity } = outlook
  const expiring = expiringOfOrder(evidence)
  const values = {
    target,
    quantity,
    expiring,
    writeOff: writeOffOf(product, expiring),
    lostMargin: marginOf(product, quantity - expiring),
  }
  return [alertOf('targetCostsWriteOff', values, { atStake: worth(product, expiring) })]
}

export function targetAlerts(evidence: Evidence): Alert[] {
  const { grounds, outlook, proposed } = evidence
  const { target, largestOrder } = grounds
  if (target === null || largestOrder === 0 || outlook.quantity !== proposed) return []
  const now = outOfReach(evidence, target)
  return [...(now.length ? now : missedLater(evidence, target)), ...costlyMinimum(evidence, target)]
}
