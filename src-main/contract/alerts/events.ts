import type { EventFault, PlannerEvent, ProductEvent, Tender } from '../events'
import type { NamedOrder } from './remedies'

/** The causes of alerts that lie in the planners' events. */
export interface EventCauses {
  eventNotUsed: { event: PlannerEvent; fault: EventFault }
  eventSeemsHeld: { event: ProductEvent }
  awardPassed: { event: ProductEvent }
  /** Today's order is the last that can serve it, and either outcome is costly. */
  tenderInDoubt: Required<Pick<Tender, 'from' | 'quantity' | 'chance' | 'won' | 'lost'>>
  /** Demand ends on `until`. `cancel` are the open orders of which next to nothing would be sold. */
  leftAtTheEnd: { until: string; left: number; cancel: NamedOrder[] }
  gapNotCovered: { from: string; to: string; lost: number; why: 'tooLate' | 'shelfLife' | 'largestOrder' | 'other' }
}
