// What would ease a shortage: first what costs nothing new, and then an extra delivery for the rest.
import type { ShortageRemedy } from '../../../contract/alerts/remedies'
import { dateOf, dayNumber } from '../../../domain/calendar'
import { unitsIn } from '../../../domain/review'
import type { DayLot } from '../../../engine/days/timeline'
import { nameOrder, type Evidence } from './evidence'
import { deliveriesWith, extraDelivery, movedTo, releasedOn, unmetWith } from './trial'

/** A step is advised where it saves this share of the shortage, and the next is sought while this share is left. */
const WORTHWHILE = 0.1
/** Help is asked for this many days before a quarter of the futures have run out. */
const NOTICE_DAYS = 7
const MOST_BROUGHT_FORWARD = 3
/** Multiples of the expected shortage that are tried as an extra delivery, since the shortage itself is uncertain. */
const EXTRA = [1, 1.25, 1.5, 2, 3]

/** The shortage lies from day `from` to before `until`, and is likely from the date `likely`. */
export function shortageRemedies(
  { product, grounds, outlook }: Evidence,
  from: number,
  until: number,
  likely: string,
): ShortageRemedy[] {
  const { orders, held, days } = product
  const { timeline } = days
  const day = Math.max(timeline.today, dayNumber(likely) - NOTICE_DAYS)
  const by = dateOf(day)
  const unmet = (deliveries: DayLot[]): number => unmetWith(product, deliveries, from, until)
  const remedies: ShortageRemedy[] = []
  let coming = deliveriesWith(product, outlook.quantity)
  const shortage = unmet(coming)
  const enough = WORTHWHILE * shortage
  let left = shortage

  /** Goes on from these deliveries if they help enough, and then gives what they do. */
  function adopt(deliveries: DayLot[]): { gain: number; left: number } | undefined {
    const after = unmet(deliveries)
    if (left - after < enough) return undefined
    const effect = { gain: left - after, left: after }
    ;[coming, left] = [deliveries, after]
    return effect
  }
  const later = [...orders.keys()]
    .filter((i) => timeline.orders[i].due > day)
    .sort((a, b) => timeline.orders[a].due - timeline.orders[b].due)
  const forward = (some: number[]): DayLot[] =>
    coming.map((lot, i) => (some.includes(i) ? movedTo(product, lot, day) : lot))

  const releases = later.filter((i) => orders[i].heldLot !== undefined)
  if (releases.length + held.length) {
    const effect = adopt([...forward(releases), ...releasedOn(product, day)])
    const lots = [...releases.map((i) => orders[i].heldLot!), ...held.map(({ lot }) => lot)]
    const units = unitsIn([...releases.map((i) => orders[i]), ...held])
    if (effect) remedies.push({ step: 'release', lots, units, by, ...effect })
  }

  const movable = later.filter((i) => orders[i].heldLot === undefined).slice(0, MOST_BROUGHT_FORWARD)
  if (left > enough && movable.length) {
    const tried = movable.map((_, last) => unmet(forward(movable.slice(0, last + 1))))
    const fewest = movable.slice(0, tried.findIndex((units) => units <= Math.min(...tried) + enough) + 1)
    const afterwards = (): number => unmetWith(product, coming, until, product.nextArrives)
    const was = afterwards()
    const effect = adopt(forward(fewest))
    if (effect) {
      const named = fewest.map((i) => nameOrder(orders[i]))
      remedies.push({
        step: 'bringForward',
        orders: named,
        by: dateOf(timeline.whenOpen(day)),
        refill: Math.max(0, afterwards() - was),
        ...effect,
      })
    }
  }

  if (left <= enough) return remedies
  const withExtra = (quantity: number): DayLot[] => [...coming, extraDelivery(product, quantity, day)]
  const quantities = EXTRA.map((factor) => Math.ceil((factor * left) / grounds.multiple - 1e-6) * grounds.multiple)
  const good = Math.max(enough, unmet(withExtra(quantities.at(-1)!)) + enough / 2)
  const quantity = quantities.find((units) => unmet(withExtra(units)) <= good)!
  const effect = adopt(withExtra(quantity))
  return effect ? [...remedies, { step: 'orderExtra', quantity, by, ...effect }] : remedies
}

/** For a decided quantity that is less than the proposal. */
export function orderingMore({ product, outlook, proposed }: Evidence): ShortageRemedy {
  const [now, left] = [outlook.quantity, proposed].map((quantity) =>
    unmetWith(product, deliveriesWith(product, quantity), product.arrives, product.nextArrives),
  )
  return { step: 'orderMore', quantity: proposed, gain: now - left, left }
}
