import type { Alert } from '../../../contract/alerts'
import { unitsIn } from '../../../domain/review'
import { alertOf } from '../../../presentation/review/alerts'
import { worth } from '../plan/product-model'
import type { Evidence } from './evidence'
import { deliveriesWith, releasedOn, unmetWith } from './trial'

/** The steps in which a smaller order is tried. */
const PARTS = 10

/** Lots that are held with no day to count them from, and what their release would be worth. */
export function heldLots({ product, outlook }: Evidence): Alert[] {
  const { held, arrives, nextArrives } = product
  if (!held.length) return []
  const { today } = product.days.timeline
  const units = unitsIn(held)
  const [without, released] = [deliveriesWith(product, outlook.quantity), releasedOn(product, today)]
  const left = unmetWith(product, [...without, ...released], today, arrives)
  const later = unmetWith(product, without, arrives, nextArrives)
  const most = Math.min(units, outlook.quantity)
  const cuts = most ? Array.from({ length: PARTS }, (_, i) => (most * (PARTS - i)) / PARTS) : []
  const isNeedless = (cut: number): boolean =>
    unmetWith(product, [...deliveriesWith(product, outlook.quantity - cut), ...released], arrives, nextArrives) <=
    later + 1e-6
  const values = {
    lots: held.map(({ lot }) => lot),
    units,
    statuses: [...new Set(held.map(({ status }) => status))],
    overdueSince: held.flatMap((lot) => lot.releasedOn ?? []).sort()[0],
    saves: unmetWith(product, without, today, arrives) - left,
    left,
    spares: cuts.find(isNeedless) ?? 0,
  }
  return [alertOf('lotsHeld', values, { atStake: worth(product, units) })]
}
