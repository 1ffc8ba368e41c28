// What a product has lost, and is expected to lose, lot by lot.
import type { SupplyPlan } from '../contract/review-plan'
import type { ProductRecord } from '../contract/review-record'
import type { Loss } from '../contract/review-view'
import { sum } from './statistics'

/** The lots that are listed and can no longer be sold: expired, too short-dated, recalled or rejected. */
export function unsaleableLots(
  { lots, withheld }: ProductRecord,
  outlook: SupplyPlan | undefined,
  asOf: string,
): Loss[] {
  const counted = new Set(outlook?.lots.map(({ expires }) => expires))
  const isPast = (expires: string | null): boolean => expires !== null && expires < asOf
  const tooOld = lots.filter(
    ({ quantity, expires }) => quantity > 0 && (outlook ? !counted.has(expires) : isPast(expires)),
  )
  const line = (lot: ProductRecord['lots'][number], status: string): Loss => ({
    of: 'unsaleable',
    name: lot.lot,
    status,
    units: lot.quantity,
    on: lot.expires,
  })
  return [
    ...tooOld.map((lot) => line(lot, isPast(lot.expires) ? 'Expired' : 'Too short-dated')),
    ...withheld
      .filter(({ lost, expires }) => lost || isPast(expires))
      .map((lot) => line(lot, lot.lost ? lot.status : 'Expired')),
  ]
}

/** They add up to `outlook.expiring`. A plan of release 2 has the deliveries as one sum, without a day. */
export function comingLosses({ lots, deliveries, expiring }: SupplyPlan): Loss[] {
  const losses = [
    ...lots.map(({ lot, expectedExpired, sellBy, expires }): Loss => ({
      of: 'lot',
      name: lot,
      units: expectedExpired,
      on: sellBy ?? expires,
    })),
    ...(deliveries ?? []).map(({ reference = '', heldLot, isNew, expectedExpired, sellBy = null }): Loss => {
      return {
        of: isNew ? 'today' : heldLot === undefined ? 'order' : 'lot',
        name: heldLot ?? reference,
        units: expectedExpired,
        on: sellBy,
      }
    }),
  ]
  const rest = deliveries ? 0 : expiring - sum(losses.map(({ units }) => units))
  return [...losses, { of: 'order' as const, name: '', units: rest, on: null }].filter(({ units }) => units > 0)
}
