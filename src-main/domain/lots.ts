import type { Lot, WithheldLot } from '../contract/import'
import type { LotStatus } from '../contract/review-cycle'

export function statusOfLot(lot: Lot | WithheldLot): LotStatus {
  if (!('lost' in lot)) return { state: 'free' }
  return lot.lost ? { state: 'lost' } : { state: 'held', releasedOn: lot.releasedOn }
}

/** Those that may yet be released. */
export const heldLots = (withheld: WithheldLot[], asOf: string): WithheldLot[] =>
  withheld.filter(({ lost, expires }) => !lost && (expires ?? asOf) >= asOf)
