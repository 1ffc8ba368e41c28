// The problems that a product's plan shows, each with what can be done. docs/review.md states the thresholds.
import type { Alert } from '../../../contract/alerts'
import { gapsNotCovered, leftAtTheEnd, tendersInDoubt } from './events'
import type { Evidence } from './evidence'
import { excessStock, largeOrder } from './excess'
import { expiryAlerts } from './expiry'
import { heldLots } from './held'
import { outAfterArrival, outBeforeArrival, overdueAlerts } from './shortage'
import { targetAlerts } from './target'
import { orderTermAlerts, stockLimitAlerts, stopAlert } from './terms'

export function supplyAlerts(evidence: Evidence): Alert[] {
  const stopped = stopAlert(evidence)
  if (stopped) return [stopped, ...[overdueAlerts, expiryAlerts, excessStock].flatMap((find) => find(evidence))]
  const finders = [
    outBeforeArrival,
    outAfterArrival,
    gapsNotCovered,
    tendersInDoubt,
    targetAlerts,
    overdueAlerts,
    expiryAlerts,
    heldLots,
    leftAtTheEnd,
    excessStock,
    largeOrder,
    stockLimitAlerts,
    orderTermAlerts,
  ]
  return finders.flatMap((find) => find(evidence))
}
