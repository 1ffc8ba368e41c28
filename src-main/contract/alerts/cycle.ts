import type { Correction, FollowedOrder } from '../review-cycle'
import type { Period } from '../scenario'

/** The causes of alerts that lie in what a product carries over from earlier reviews. */
export interface CycleCauses {
  orderNotPlaced: { quantity: number; decidedOn: string }
  orderVanished: { quantity: number; decidedOn: string }
  orderUntraced: Pick<FollowedOrder, 'quantity' | 'decidedOn' | 'due' | 'doubt' | 'notReceived'>
  stockNotCounted: { countedOn: string; units: number }
  stockNeverCounted: Record<string, never>
  ordersNotListed: { listedOn: string; units: number }
  lotsLost: { lots: string[]; units: number; statuses: string[] }
  correctionDisputed: { correction: Correction; period: Period; changed: boolean }
}
