import type { Delivery } from '../contract/import'
import { LIMITS } from '../contract/limits'
import type { Period } from '../contract/scenario'
import { periodIndex } from './calendar'

/** Fewer deliveries than this say too little about how often they are late. */
export const LEAST_DELIVERIES = 5

/** The shares of deliveries that came 0, 1, 2… periods after the one in which they were due. Early is on time. */
export function measuredLateness(
  deliveries: Pick<Delivery, 'due' | 'received'>[],
  period: Period,
  start: string,
): number[] | undefined {
  if (deliveries.length < LEAST_DELIVERIES) return undefined
  const counts: number[] = []
  for (const { due, received } of deliveries) {
    const late = Math.min(
      LIMITS.lateness,
      Math.max(0, periodIndex(start, period, received) - periodIndex(start, period, due)),
    )
    counts[late] = (counts[late] ?? 0) + 1
  }
  return Array.from(counts, (count = 0) => count / deliveries.length)
}
