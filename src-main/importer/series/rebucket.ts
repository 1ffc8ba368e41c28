import type { Series } from '../../contract/import'
import type { History, Period } from '../../contract/scenario'
import { addPeriods, dayNumber, periodIndex } from '../../domain/calendar'
import { inPeriods } from '../../domain/durations'
import { LEAST_SHARE_IN_STOCK } from './history'

/** A file of working days lacks a weekend at either end. */
const DAYS_SHORT = 2

/**
 * Past demand in the periods that run from `origin`, which are as long as its own or longer. Unknown days are allowed
 * for as days out of stock are. A period that the history covers only in part is unknown.
 */
export function onCalendar(
  { actuals, period: own, start }: Series,
  period: Period,
  origin: string | null,
): History | undefined {
  if (own === period) return { start, actuals: actuals! }
  if (!start || !origin || inPeriods({ value: 1, unit: own }, period) > 1) return undefined
  const first = periodIndex(origin, period, start)
  const edgeOf = (slot: number): number => dayNumber(addPeriods(origin, period, first + slot))
  const sums = [{ from: edgeOf(0), to: edgeOf(1), units: 0, known: 0, covered: 0 }]
  let day = dayNumber(start)
  actuals!.forEach((units, t) => {
    const end = own === 'day' ? day + 1 : dayNumber(addPeriods(start, own, t + 1))
    for (const days = end - day; day < end; day++) {
      if (day === sums.at(-1)!.to) sums.push({ from: day, to: edgeOf(sums.length + 1), units: 0, known: 0, covered: 0 })
      const sum = sums.at(-1)!
      sum.covered++
      sum.known += Number(units !== null)
      sum.units += (units ?? 0) / days
    }
  })
  const scaled = sums.map(({ from, to, units, known, covered }) =>
    covered >= to - from - (own === 'day' ? DAYS_SHORT : 0) && known >= LEAST_SHARE_IN_STOCK * covered
      ? Number(((units * covered) / known).toFixed(4))
      : null,
  )
  return { start: addPeriods(origin, period, first), actuals: scaled }
}
