// The analyst's corrections, laid over what the files say. The files' own figures stay in `asFiled`, for undoing them.
import { isDeepStrictEqual } from 'node:util'
import type { Lot, OpenOrder, WithheldLot } from '../../contract/import'
import type { Correction, CorrectionOf, LotStatus } from '../../contract/review-cycle'
import type { ProductRecord } from '../../contract/review-record'
import { demandSd, type Demand, type History } from '../../contract/scenario'
import { periodIndex } from '../../domain/calendar'
import { continued } from '../../domain/continuation'
import { statusOfLot } from '../../domain/lots'
import { pairOrders } from '../../domain/order-matching'
import { sum } from '../../domain/statistics'
import { LOT_STATE_LABELS } from '../../presentation/review/corrections'

/** Of a typed figure where all of the forecast is zero, as a share of it. */
const TYPED_ERROR = 0.3

/** A period's demand counts as revised once it has moved by more than this share. */
const REVISED = 0.2

export const asFiled = (record: ProductRecord): ProductRecord => ({ ...record, ...record.asFiled, asFiled: undefined })

export function dueAsCorrected({ corrections }: ProductRecord, { reference, due }: OpenOrder): string {
  const found = corrections.find(
    (each): each is CorrectionOf<'order'> =>
      each.kind === 'order' && each.reference === reference && each.was.due === due,
  )
  // A cancelled order never falls due.
  return !found ? due : found.now.quantity ? found.now.due : '9999-12-31'
}

const sameStatus = (a: LotStatus, b: LotStatus): boolean => a.state === b.state && a.releasedOn === b.releasedOn

/** Whether a later file has moved away from what the correction replaced, and so knows something newer. */
export function fileChanged(correction: Correction): boolean {
  if (correction.kind === 'decided' || correction.found === undefined) return false
  return correction.kind === 'lot'
    ? !sameStatus(correction.found, correction.was)
    : !isDeepStrictEqual(correction.found, correction.was)
}

// Each function below changes the record, and gives the correction as it now stands. It gives nothing once the
// correction has done its work: its subject is gone, or the file agrees with it.

/** A typed forecast holds even against a changed file, since planners' figures move a little every month. */
function checkForecast(
  record: ProductRecord,
  correction: CorrectionOf<'forecast'>,
  asOf: string,
): Correction | undefined {
  const t = periodIndex(record.start, record.period, correction.start)
  const filed = record.own?.forecast[t]
  if (t < 0 || (filed === correction.now && filed !== correction.was)) return undefined
  const newer = (record.kept.forecast ?? asOf) > correction.on || filed !== correction.was
  return { ...correction, found: newer && filed !== correction.now ? filed : undefined }
}

/** A mark is about the figure that the analyst saw. It lapses when a file revises that, as when a month is completed. */
function checkPeriod({ actuals, start, period }: ProductRecord, correction: CorrectionOf<'period'>): Correction {
  const filed = actuals[actuals.length + periodIndex(start, period, correction.start)] ?? correction.was
  const isRevised = Math.abs(filed - correction.was) > REVISED * correction.was
  return { ...correction, found: isRevised ? filed : undefined }
}

function correctOrder(
  record: ProductRecord,
  correction: CorrectionOf<'order'>,
  free: Set<OpenOrder>,
): Correction | undefined {
  const { reference, was, now, on } = correction
  const find = (terms: typeof was): OpenOrder | undefined =>
    [...pairOrders([{ reference, ...terms }], [...free], on).keys()][0]
  const line = find(was) ?? find(now)
  if (!line || !free.delete(line)) return undefined
  const filed = { due: line.due, quantity: line.quantity }
  const typed = (['due', 'quantity'] as const).filter(
    (field) => now[field] !== was[field] && filed[field] !== now[field],
  )
  if (!typed.length) return undefined
  if (typed.some((field) => filed[field] !== was[field])) return { ...correction, found: filed }
  const corrected = { ...line, ...Object.fromEntries(typed.map((field) => [field, now[field]])) }
  record.orders = record.orders.flatMap((each) => (each !== line ? [each] : corrected.quantity ? [corrected] : []))
  // The file may have changed what was not typed over, as when a part of the order has come.
  const terms = { due: corrected.due, quantity: corrected.quantity }
  return { ...correction, was: filed, now: terms, found: (record.ordersOn ?? on) > on ? filed : undefined }
}

function correctLot(
  record: ProductRecord,
  correction: CorrectionOf<'lot'>,
  filed: ProductRecord,
): Correction | undefined {
  const { was, now, on } = correction
  const rows = [...filed.lots, ...filed.withheld].filter(
    ({ lot, expires }) => lot === correction.lot && expires === correction.expires,
  )
  const meant = rows.filter((row) => sameStatus(statusOfLot(row), was))
  if (!meant.length) {
    const other = rows.map(statusOfLot).find((status) => !sameStatus(status, now))
    return other && { ...correction, found: other }
  }
  const bare = meant.map(({ item, site, lot, quantity, expires, unit }): Lot => ({
    item,
    site,
    lot,
    quantity,
    expires,
    unit,
  }))
  const withheld = (lot: Lot): WithheldLot => ({
    ...lot,
    status: LOT_STATE_LABELS[now.state],
    lost: now.state === 'lost',
    releasedOn: now.state === 'held' ? now.releasedOn : undefined,
  })
  record.lots = [...record.lots.filter((lot) => !meant.includes(lot)), ...(now.state === 'free' ? bare : [])]
  record.withheld = [
    ...record.withheld.filter((lot) => !meant.includes(lot)),
    ...(now.state === 'free' ? [] : bare.map(withheld)),
  ]
  return { ...correction, found: (record.stockOn ?? on) > on ? was : undefined }
}

/** The record with its lots and orders corrected. Its forecast is corrected later, once it has been learned from. */
export function withCorrections(given: ProductRecord, asOf: string): ProductRecord {
  const filed = asFiled(given)
  if (!filed.corrections.length) return filed
  const record = { ...filed, asFiled: { lots: filed.lots, withheld: filed.withheld, orders: filed.orders } }
  const free = new Set(filed.orders)
  record.corrections = filed.corrections.flatMap((correction) => {
    if (correction.kind === 'forecast') return checkForecast(record, correction, asOf) ?? []
    if (correction.kind === 'period') return checkPeriod(record, correction)
    if (correction.kind === 'order') return correctOrder(record, correction, free) ?? []
    return correction.kind === 'lot' ? (correctLot(record, correction, filed) ?? []) : correction
  })
  return record
}

/** The periods that the analyst left out or restored, as places in the record's actuals. */
export function markedPeriods({
  corrections,
  actuals,
  start,
  period,
}: ProductRecord): Pick<History, 'excluded' | 'kept'> {
  const marks: Pick<History, 'excluded' | 'kept'> = {}
  for (const each of corrections) {
    if (each.kind !== 'period' || each.found !== undefined) continue
    const place = actuals.length + periodIndex(start, period, each.start)
    if (place in actuals) (marks[each.now] ??= []).push(place)
  }
  return marks
}

/** The typed periods of the forecast, each as its index and its figure. */
export function typedForecast({ corrections, start, period }: ProductRecord): [number, number][] {
  return corrections.flatMap((each): [number, number][] =>
    each.kind === 'forecast' ? [[periodIndex(start, period, each.start), each.now]] : [],
  )
}

/** A typed period is as uncertain, for its size, as the forecast is on the whole. */
export function withTypedForecast(learned: Demand, typed: [number, number][], horizon: number): Demand {
  if (!typed.length) return learned
  const demand = continued(learned, Math.max(horizon, ...typed.map(([t]) => t + 1)))
  const [forecast, sd] = [[...demand.forecast], [...demandSd(demand)]]
  const share = sum(forecast) > 0 ? sum(sd) / sum(forecast) : TYPED_ERROR
  for (const [t, units] of typed) [forecast[t], sd[t]] = [units, share * units]
  const wholeUnits = demand.wholeUnits && typed.every(([, units]) => Number.isInteger(units))
  return { ...demand, forecast, error: { kind: 'absolute', value: sd }, wholeUnits }
}
