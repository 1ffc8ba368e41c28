// What the demand, and the stock that was counted, say about the days between two reviews.
import type { Lot } from '../../contract/import'
import type { ProductRecord } from '../../contract/review-record'
import { addPeriods, dayNumber, periodIndex } from '../../domain/calendar'
import { groupBy } from '../../domain/group-by'
import { unitsIn } from '../../domain/review'
import { sum } from '../../domain/statistics'
import type { Known } from './known-products'

/** A figure that the files bound, and do not always give. */
export interface Range {
  least: number
  most: number
}

/** A product's demand, and the period that it ends before. */
export type Dated = Pick<ProductRecord, 'actuals' | 'start' | 'period'>

/** Demand in days that have no actual is taken to stay under this many times their forecast, plus as many units. */
const SURGE = 3

/**
 * Demand from the count of the review `before` up to the day `until`. A part of a period gets its share of the actual,
 * or else of the forecast; only whole periods with an actual are certain.
 */
export function demandUntil(
  before: Known,
  { actuals, start, period }: Dated,
  until: string,
): Range & { likely: number } {
  const forecast = before.product?.learned.demand?.forecast ?? []
  const first = periodIndex(start, period, before.asOf)
  const total = { least: 0, likely: 0, most: 0 }
  for (let t = first; addPeriods(start, period, t) < until; t++) {
    const [from, to] = [t, t + 1].map((edge) => dayNumber(addPeriods(start, period, edge)))
    const share = Math.max(0, Math.min(to, dayNumber(until)) - Math.max(from, dayNumber(before.asOf))) / (to - from)
    const actual = actuals[actuals.length + t] ?? null
    const expected = forecast[t - first] ?? forecast.at(-1)
    if (!share) continue
    total.likely += share * (actual ?? expected ?? 0)
    total.least += share === 1 ? (actual ?? 0) : 0
    total.most += actual ?? SURGE * (share * (expected ?? Infinity) + 1)
  }
  return total
}

/**
 * What is left of each lot on the day `asOf`, if the demand took the first to expire first. `endOf` gives the day from
 * which a lot cannot be sold.
 */
export function lotsLeft<Each extends Lot>(
  lots: Each[],
  asOf: string,
  demand: (until: string) => number,
  endOf: (lot: Each) => string | null,
): Map<Each, number> {
  const left = new Map<Each, number>()
  let sold = 0
  for (const lot of lots.toSorted((a, b) => (endOf(a) ?? '9999').localeCompare(endOf(b) ?? '9999'))) {
    const end = endOf(lot)
    const taken = Math.min(lot.quantity, Math.max(0, demand(end !== null && end < asOf ? end : asOf) - sold))
    sold += taken
    left.set(lot, lot.quantity - taken)
  }
  return left
}

export const lotKey = ({ lot, expires }: Pick<Lot, 'lot' | 'expires'>): string => lot || (expires ?? '')

/** Units by lot, whatever its status and however many rows it has. */
export function unitsByLot(lots: Lot[]): Map<string, number> {
  return new Map([...groupBy(lots, lotKey)].map(([key, rows]) => [key, unitsIn(rows)]))
}

type Counted = Dated & Pick<ProductRecord, 'lots' | 'withheld' | 'stockOn'>

/** The units that came in since the review `before`, from suppliers or other sites. Undefined unless the stock was counted both times. */
export function receiptsSince(before: Known, record: Counted, asOf: string): Range | undefined {
  const old = before.record
  if (old.stockOn !== before.asOf || record.stockOn !== asOf || old.period !== record.period) return undefined
  const [oldLots, newLots] = [old, record].map(({ lots, withheld }) => [...lots, ...withheld])
  const [then, now] = [unitsByLot(oldLots), unitsByLot(newLots)]
  const seen = sum([...now].map(([key, units]) => Math.max(0, units - (then.get(key) ?? 0))))
  // Receipts = growth of the stock + sales + what was thrown away or sent to another site.
  const growth = unitsIn(newLots) - unitsIn(oldLots)
  const demand = demandUntil(before, record, asOf)
  const spoilt = unitsByLot([...old.withheld, ...old.lots.filter(({ expires }) => expires !== null && expires < asOf)])
  const discarded = sum([...spoilt].map(([key, units]) => Math.max(0, units - (now.get(key) ?? 0))))
  // A history may hold demand that found no stock, so it proves sales only as far as there was stock, or receipts.
  const least = Math.max(seen, now.has('') && unitsIn(record.lots) > 0 ? growth + demand.least : 0)
  // While an old lot is still being sold, any newer one is untouched, and so is seen whole.
  const untouched = record.lots.some(
    (lot) =>
      lotKey(lot) &&
      lot.quantity > 0 &&
      (lot.expires ?? asOf) >= asOf &&
      old.lots.some((was) => lotKey(was) === lotKey(lot)),
  )
  const gone = discarded + unitsIn(before.moved?.leaving ?? [])
  const balance = Math.max(least, growth + demand.most + gone)
  const exact = demand.least === demand.most && !gone
  if (untouched && !exact) return { least, most: least }
  return { least: seen > 0 || untouched ? Math.max(least, growth + demand.least) : least, most: balance }
}
