// What a plan cannot mend about an event: a tender that cannot wait, stock that outlasts the demand, and a gap in supply that stock cannot bridge.
import type { Alert } from '../../../contract/alerts'
import type { EventCauses } from '../../../contract/alerts/events'
import { dateOf, dayNumber } from '../../../domain/calendar'
import { endOfDemand } from '../../../domain/events'
import { sum } from '../../../domain/statistics'
import { DayRun } from '../../../engine/days/day-run'
import { UNLIKELY } from '../../../engine/days/extra-paths'
import { alertOf } from '../../../presentation/review/alerts'
import { worth } from '../plan/product-model'
import { marginOf, nameOrder, type Evidence } from './evidence'

/** An open order is better cancelled if no more than this share of it is expected to be sold. */
const HARDLY_SOLD = 0.05
/** Stock at the end is worth a word from this share of what there is today, and a gap from this share of its demand. */
const NOTABLE = { left: 0.1, lost: 0.05 }

/** Plays the stock and the open orders alone. A last buy leaves some over by design, and the order's reason says so. */
export function leftAtTheEnd({ product, grounds }: Evidence): Alert[] {
  const { days, futures, options, orders, events } = product
  const { timeline } = days
  const end = endOfDemand(events)
  if (end === undefined || end >= timeline.end) return []
  const run = new DayRun(days)
  const unsold = Array<number>(timeline.firstOrderId).fill(0)
  let left = 0
  run.shelf.onExpiry = ({ id, quantity }) => (unsold[id] += quantity / options.episodes)
  for (let i = 0; i < options.episodes; i++) {
    run.start(futures(i))
    run.playTo(end)
    for (const { id, quantity } of [...run.shelf.held, ...run.shelf.coming].filter(({ id }) => id < unsold.length)) {
      unsold[id] += quantity / options.episodes
      left += quantity / options.episodes
    }
  }
  const cancel = orders.filter(
    ({ quantity, heldLot }, i) =>
      heldLot === undefined &&
      quantity > 0 &&
      unsold[timeline.stock.length + i] >= (1 - HARDLY_SOLD) * quantity * days.calendar.meanYield,
  )
  if (left < 1 || (!cancel.length && left < NOTABLE.left * (grounds.onHand + grounds.onOrder))) return []
  return [
    alertOf(
      'leftAtTheEnd',
      { until: dateOf(end - 1), left, cancel: cancel.map(nameOrder) },
      { atStake: worth(product, left) },
    ),
  ]
}

export function tendersInDoubt({ product, grounds, outlook, proposed }: Evidence): Alert[] {
  if (outlook.quantity !== proposed) return []
  return (outlook.tenders ?? []).flatMap(({ from, to, quantity, chance, waits, won, lost }) => {
    if (!won || !lost || waits || from >= grounds.covers.until || to < grounds.arrives) return []
    const isCostly = chance < UNLIKELY || lost.expired - won.expired > NOTABLE.left * quantity
    return isCostly
      ? [alertOf('tenderInDoubt', { from, quantity, chance, won, lost }, { atStake: worth(product, quantity) })]
      : []
  })
}

export function gapsNotCovered({ product, grounds, outlook }: Evidence): Alert[] {
  const { scenario, days, arrives } = product
  const { timeline, demand } = days
  return (scenario.days?.closed ?? []).flatMap(({ from, to }) => {
    const [first, until] = [Math.max(timeline.today, dayNumber(from)), Math.min(timeline.end, dayNumber(to) + 1)]
    if (until <= first) return []
    const lost = sum(outlook.lost.slice(timeline.periodOf(first), timeline.periodOf(until - 1) + 1))
    if (lost < Math.max(1, NOTABLE.lost * demand.forecast(first, until))) return []
    const last = timeline.arrivals.findLast((day) => day < first)
    const isCapped = [outlook, ...outlook.coming!].some(
      ({ quantity }) => quantity >= (grounds.largestOrder ?? Infinity),
    )
    const why: EventCauses['gapNotCovered']['why'] =
      last === undefined || arrives >= first
        ? 'tooLate'
        : timeline.sellBy(last) + 1 < until
          ? 'shelfLife'
          : isCapped
            ? 'largestOrder'
            : 'other'
    return [
      alertOf(
        'gapNotCovered',
        { from, to, lost, why },
        { atStake: marginOf(product, lost) ?? undefined, date: dateOf(first) },
      ),
    ]
  })
}
