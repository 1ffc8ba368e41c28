// The problems that a product's plan shows, each with what can be done. docs/review.md states the thresholds.
import type { Alert } from '../../../contract/alerts'
import type { Evidence } from './evidence'
import { excessStock, largeOrder } from './excess'
import { expiryAlerts } from './expiry'
import { heldLots } from './held'
import { outAfterArrival, outBeforeArrival, overdueAlerts } from './shortage'
import { targetAlerts } from './target'

export function supplyAlerts(evidence: Evidence): Alert[] {
  const finders = [
    outBeforeArrival,
    outAfterArrival,
    targetAlerts,
    overdueAlerts,
    expiryAlerts,
    heldLots,
    excessStock,
    largeOrder,
  ]
  return finders.flatMap((find) => find(evidence))
}
