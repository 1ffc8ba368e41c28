import type { Delivery, Lot, OpenOrder } from '../contract/import'
import { inputError } from '../contract/problem'
import type { Period, Scenario } from '../contract/scenario'
import type { Duration } from '../contract/settings'
import { addPeriods, periodIndex } from '../domain/calendar'
import { LEAST_DELIVERIES, measuredLateness } from '../domain/lateness'
import { inPeriods } from '../domain/settings'
import { sum } from '../domain/statistics'
import { amount, counted, percent } from './wording'

/** What dated lots and orders are placed on. */
export interface Calendar {
  period: Period
  start: string | null
  shelfLife: number | null
  /** The life that a unit must still have when it is sold. */
  minRemaining?: Duration
  /** The number of periods, where the product ends with them. */
  ends?: number
}

/** An order this long overdue has most likely come, or never will, and was not closed. */
const STALE_DAYS = 180

export function tally(entries: { quantity: number }[], noun: string): string {
  return `${counted(entries.length, noun)} (${amount(sum(entries.map(({ quantity }) => quantity)))} units)`
}

const fates = (noun: string, groups: [{ quantity: number }[], string][]): string[] =>
  groups.filter(([group]) => group.length).map(([group, fate]) => `${tally(group, noun)} ${fate}.`)

function startOf({ start }: Calendar, what: string): string {
  if (start) return start
  throw inputError(`The scenario has no start date, so ${what} cannot be placed. Set demand.start.`, 'demand.start')
}

function firstUnsaleable({ minRemaining, period }: Calendar, expires: string): string {
  const after = addPeriods(expires, 'day', 1)
  if (!minRemaining) return after
  const unit = minRemaining.unit === 'period' ? period : minRemaining.unit
  if (unit !== 'year' && Number.isInteger(minRemaining.value)) return addPeriods(after, unit, -minRemaining.value)
  return addPeriods(after, 'day', -Math.round(inPeriods({ ...minRemaining, unit }, 'day')))
}

/** A lot counts for the periods that it lasts through, and at least for the first. */
export function placeLots(
  calendar: Calendar,
  lots: Lot[],
): { stock: Scenario['opening']['stock']; warnings: string[] } {
  const { period, shelfLife, minRemaining } = calendar
  const stock: Scenario['opening']['stock'] = []
  const [expired, brief, undated]: Lot[][] = [[], [], []]
  for (const lot of lots.filter(({ quantity }) => quantity > 0)) {
    let periodsLeft: number | null = null
    if (lot.expires) {
      const start = startOf(calendar, 'expiry dates')
      const end = firstUnsaleable(calendar, lot.expires)
      if (end <= start) {
        expired.push(lot)
        continue
      }
      const whole = periodIndex(start, period, end)
      if (whole === 0) brief.push(lot)
      periodsLeft = Math.max(1, whole)
    } else undated.push(lot)
    stock.push({ quantity: lot.quantity, periodsLeft, ...(lot.lot ? { lot: lot.lot.slice(0, 500) } : {}) })
  }
  const tooOld = minRemaining?.value
    ? `with under ${counted(minRemaining.value, minRemaining.unit === 'period' ? period : minRemaining.unit)} of life left`
    : 'already expired'
  const warnings = fates('lot', [
    [expired, `${tooOld} on ${calendar.start}: left out`],
    [brief, `ending within the first ${period}: counted as usable until its end`],
    [undated, `without an expiry date: counted as ${shelfLife === null ? 'never expiring' : 'newly delivered'}`],
  ])
  return { stock, warnings }
}

/** An order arrives in the period that holds its due date, and keeps its own expiry. */
export function placeOrders(
  calendar: Calendar,
  open: OpenOrder[],
): { orders: Scenario['opening']['orders']; warnings: string[] } {
  const { period, ends = Infinity } = calendar
  const orders: Scenario['opening']['orders'] = []
  const [overdue, stale, late, spoilt]: OpenOrder[][] = [[], [], [], []]
  for (const order of open) {
    const start = startOf(calendar, 'due dates')
    const due = periodIndex(start, period, order.due)
    const arrivesIn = Math.max(0, due)
    const end = order.expires && firstUnsaleable(calendar, order.expires)
    if (order.due < addPeriods(start, 'day', -STALE_DAYS)) stale.push(order)
    else if (due >= ends) late.push(order)
    else if (end && (end <= order.due || end <= start)) spoilt.push(order)
    else {
      if (due < 0) overdue.push(order)
      const life = end ? { periodsLeft: Math.max(1, periodIndex(start, period, end) - arrivesIn) } : {}
      orders.push({ quantity: order.quantity, arrivesIn, ...life })
    }
  }
  const warnings = fates('order', [
    [overdue, `overdue on ${calendar.start}: counted as arriving in the first period`],
    [stale, `overdue by more than ${STALE_DAYS} days: left out. Give a new due date to any that will still come`],
    [late, 'due after the forecast ends: left out'],
    [spoilt, 'too old to sell on arrival: left out'],
  ])
  return { orders, warnings }
}

/** `supply.lateBy` from an order history, with a sentence that says so. */
export function latenessOf(
  deliveries: Delivery[],
  period: Period,
  start: string | null,
): { lateBy?: number[]; warnings: string[] } {
  if (!deliveries.length || !start) return { warnings: [] }
  const lateBy = measuredLateness(deliveries, period, start)
  const past = deliveries.length === 1 ? '1 past delivery' : `${amount(deliveries.length)} past deliveries`
  if (!lateBy) return { warnings: [`Lateness is not measured from ${past}: that takes ${LEAST_DELIVERIES}.`] }
  const shares = lateBy.flatMap((share, late) =>
    share ? [`${percent(share)} ${late ? `${counted(late, period)} late` : `in the ${period} due`}`] : [],
  )
  return { lateBy, warnings: [`Lateness is measured from ${past}: ${shares.join(', ')}.`] }
}
