import type { Lot, WithheldLot } from '../contract/import'
import type { LotStatus } from '../contract/review-cycle'

export function statusOfLot(lot: Lot | WithheldLot): LotStatus {
  if (!('lost' in lot)) return { state: 'free' }
  return lot.lost ? { state: 'lost' } : { state: 'held', releasedOn: lot.releasedOn }
}
