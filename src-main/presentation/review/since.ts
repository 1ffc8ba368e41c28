// What has happened to the products since the review before.
import type { Change } from '../../contract/review-change'
import type { FollowedOrder } from '../../contract/review-cycle'
import type { ReviewView, Row } from '../../contract/review-view'
import type { Period } from '../../contract/scenario'
import { capitalise, countOf, formatDate } from '../../domain/format'
import { sum } from '../../domain/statistics'
import { buildTable, field, WHOLE, type Table } from '../common/table'
import { correctionWords, FOLLOW_UP_LABELS, followUpEvidence } from './corrections'
import { moneyLabel } from './tables'
import { unitsText } from './words'

/** A change below these is not worth a sentence in a list: of a sum, of one period's forecast, and of a due date. */
const NOTABLE = { share: 0.1, inOnePeriod: 0.4, days: 7 }

/** One thing that happened, and the units by which it moves the product's position. */
interface Movement {
  text: string
  units: number
}

/** With `all`, also what went as expected. */
function movementsOf(change: Change, period: Period, locale: string, all: boolean): Movement[] {
  const { demand, forecast, forecastPeak, receipts, slipped, expiry, recalled, held, order } = change
  const units = (value: number): string => unitsText(value, locale)
  const differs = (before: number, now: number, share = NOTABLE.share): boolean =>
    Math.abs(now - before) >= Math.max(1, share * Math.max(before, now))
  const moved = ({ before, now }: { before: number; now: number }): string =>
    `${units(before) === units(now) ? 'is still' : `${now > before ? 'rose' : 'fell'} from ${units(before)} to`} ${units(now)}`
  const found: Movement[] = []
  const add = (size: number, text: string): unknown =>
    found.push({ units: Math.abs(size), text: `${capitalise(text)}.` })

  if (recalled) add(recalled, `${units(recalled)} were recalled or rejected`)
  if (held) add(held, `${units(held)} were put on hold`)
  // Demand inside its band is what the plan allowed for.
  if (demand && (all || (demand.inBand < demand.periods && differs(demand.forecast, demand.actual))))
    add(
      demand.actual - demand.forecast,
      `demand was ${units(demand.actual)}, against a forecast of ${units(demand.forecast)}`,
    )
  const overall = forecast ? forecast.now - forecast.before : 0
  const peak = forecastPeak ? forecastPeak.now - forecastPeak.before : 0
  const standsOut = Math.abs(peak) > Math.abs(overall) / 2
  if (forecastPeak && standsOut && differs(forecastPeak.before, forecastPeak.now, NOTABLE.inOnePeriod))
    add(peak, `the forecast for ${formatDate(forecastPeak.start, period, locale)} ${moved(forecastPeak)}`)
  else if (forecast && (all || differs(forecast.before, forecast.now)))
    add(overall, `the forecast for the next ${countOf(forecast.periods, period, locale)} ${moved(forecast)}`)
  if (receipts.stillOpen > 0)
    add(receipts.stillOpen, `of ${units(receipts.due)} due, ${units(receipts.stillOpen)} have not come`)
  else if (all && receipts.due > 0) add(0, `the ${units(receipts.due)} that were due are no longer open`)
  if (slipped && (all || slipped.days >= NOTABLE.days))
    add(
      Math.max(0, slipped.units - receipts.stillOpen),
      `${units(slipped.units)} on order slipped by ${countOf(slipped.days, 'day', locale)}`,
    )
  if (Math.max(expiry.actual, expiry.expected) >= 1)
    add(
      Math.max(expiry.actual, expiry.expected),
      `${expiry.estimated ? 'about ' : ''}${units(expiry.actual)} expired, where ${units(expiry.expected)} were expected to`,
    )
  if (order?.missing) add(order.decided, `the order of ${units(order.decided)} is neither open nor in stock`)
  else if (order?.found && differs(order.decided, order.found))
    add(
      order.found - order.decided,
      `the decision was for ${units(order.decided)}, and ${units(order.found)} were ordered`,
    )
  return found.sort((a, b) => b.units - a.units)
}

export const changeSentences = (change: Change, period: Period, locale: string): string[] =>
  movementsOf(change, period, locale, true).map(({ text }) => text)

export function changesTable(view: ReviewView, locale: string): Table {
  const moved = view.products.flatMap((row) => {
    const movements = row.change && row.order ? movementsOf(row.change, view.period, locale, false) : []
    const units = sum(movements.map((movement) => movement.units))
    const short = Number(row.alerts[0]?.kind === 'stockOut')
    return movements.length ? [{ ...row, why: movements.map(({ text }) => text).join(' '), units, short }] : []
  })
  const title = `What changed since ${formatDate(view.previous ?? '', 'day', locale)}`
  const note =
    'Recalls, holds, expiry, late and missing orders, demand outside its band, and changed forecasts. Products that now run out come first, and then the largest sums, at cost.'
  return buildTable(
    { title, note },
    moved.sort(
      (a, b) => b.short - a.short || b.units * (b.usualCost ?? 0) - a.units * (a.usualCost ?? 0) || b.units - a.units,
    ),
    [
      field('Product', 'text', ({ name }) => name),
      field('Stock then', 'units', ({ change }) => change!.stock.before, WHOLE),
      field('Stock now', 'units', ({ onHand }) => onHand, WHOLE),
      field('Order expected', 'units', ({ change }) => change!.expectedOrder, WHOLE),
      field('Order proposed', 'exact', ({ order }) => order!.proposed),
      field(moneyLabel('Moved', view), 'money', ({ units, usualCost }) => usualCost && units * usualCost, {
        ...WHOLE,
        optional: true,
      }),
      field('Why', 'text', ({ why }) => why),
    ],
  )
}

const URGENCY: FollowedOrder['status'][] = ['missing', 'unknown', 'placed', 'received']

export function followUpTable(products: Row[], locale: string): Table {
  const orders = products.flatMap(({ name, followed }) =>
    followed.map((order) => ({ name, order, status: order.answer ?? order.status })),
  )
  return buildTable(
    { title: 'Orders decided earlier', note: 'Each is followed until it is received or found missing.' },
    orders.sort((a, b) => URGENCY.indexOf(a.status) - URGENCY.indexOf(b.status)),
    [
      field('Product', 'text', ({ name }) => name),
      field('Decided', 'date', ({ order }) => order.decidedOn),
      field('Quantity', 'exact', ({ order }) => order.quantity),
      field('Due', 'date', ({ order }) => order.due),
      field('Status', 'text', ({ status }) => FOLLOW_UP_LABELS[status]),
      field('Evidence', 'text', ({ order }) => followUpEvidence(order, locale)),
    ],
  )
}

export function correctionsTable({ products, period }: ReviewView, locale: string): Table {
  const lines = products.flatMap(({ name, corrections }) =>
    corrections.map((correction) => ({ name, on: correction.on, ...correctionWords(correction, period, locale) })),
  )
  return buildTable({ title: 'Corrections', note: "Typed over the files. Undo one on its product's page." }, lines, [
    field('Product', 'text', ({ name }) => name),
    field('What', 'text', ({ subject }) => subject),
    field('In the file', 'text', ({ was }) => was),
    field('Typed', 'text', ({ now }) => now),
    field('Review', 'date', ({ on }) => on),
    field('In the newer file', 'text', ({ found }) => found, { optional: true }),
  ])
}
