import type { EventFault, PlannerEvent, ProductEvent } from '../events'
import type { NamedOrder } from './remedies'

/** The causes of alerts that lie in the planners' events. */
export interface EventCauses {
  eventNotUsed: { event: PlannerEvent; fault: EventFault }
  eventSeemsHeld: { event: ProductEvent }
  awardPassed: { event: ProductEvent }
  /** Demand ends on `until`. `cancel` are the open orders of which next to nothing would be sold. */
  leftAtTheEnd: { until: string; left: number; cancel: NamedOrder[] }
  gapNotCovered: { from: string; to: string; lost: number; why: 'tooLate' | 'shelfLife' | 'largestOrder' | 'other' }
}
