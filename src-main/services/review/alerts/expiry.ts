import type { Alert } from '../../../contract/alerts'
import { unitsIn } from '../../../domain/review'
import { sum } from '../../../domain/statistics'
import { alertOf } from '../../../presentation/review/alerts'
import { worth } from '../plan/product-model'
import { LIKELY } from '../plan/supply-plan'
import type { Evidence } from './evidence'
import { cancelling, orderingLess } from './surplus-remedies'
import { isCostlyMinimum } from './target'

/** Of a lot, and of the open orders with today's. */
const TOLERATED_EXPIRY = { lot: 0.02, deliveries: 0.1 }

const expiringOf = (some: { expectedExpired: number }[]): number =>
  sum(some.map(({ expectedExpired }) => expectedExpired))

function lotsAtRisk({ product, outlook }: Evidence): Alert[] {
  const atRisk = outlook.lots
    .filter((lot) => lot.expiryChance >= LIKELY && lot.expectedExpired >= TOLERATED_EXPIRY.lot * lot.quantity)
    .sort((a, b) => b.expectedExpired - a.expectedExpired)
  if (!atRisk.length) return []
  const [{ lot, quantity, expires, expectedExpired: expiring, expiryChance: chance }, ...others] = atRisk
  const values = { lot, quantity, expires, expiring, chance, others: others.length, othersExpiring: expiringOf(others) }
  return [alertOf('lotsWillExpire', values, { atStake: worth(product, expiringOf(atRisk)) })]
}

function deliveriesAtRisk(evidence: Evidence): Alert[] {
  // A costly minimum order has an alert of its own, and so has an order that is too old on arrival.
  const deliveries = evidence.outlook.deliveries!.filter(({ isNew }, i) =>
    isNew ? !isCostlyMinimum(evidence) : i < evidence.product.orders.length,
  )
  const expiring = expiringOf(deliveries)
  if (expiring < 1 || expiring <= TOLERATED_EXPIRY.deliveries * unitsIn(deliveries)) return []
  const remedy =
    (deliveries.some(({ isNew, expectedExpired }) => isNew && expectedExpired >= expiring / 2) &&
      orderingLess(evidence)) ||
    cancelling(evidence)
  return [alertOf('deliveriesWillExpire', { expiring, remedy }, { atStake: worth(evidence.product, expiring) })]
}

function tooOld({ product }: Evidence): Alert[] {
  const { unsaleable } = product
  if (!unsaleable.length) return []
  const values = { count: unsaleable.length, units: unitsIn(unsaleable), lot: unsaleable[0].lot }
  return [alertOf('lotsTooOld', values, { atStake: worth(product, values.units) })]
}

export const expiryAlerts = (evidence: Evidence): Alert[] =>
  [lotsAtRisk, deliveriesAtRisk, tooOld].flatMap((find) => find(evidence))
