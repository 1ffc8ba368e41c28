// The planners' events in words.
import {
  EVENT_FIELDS,
  type EventFault,
  type EventField,
  type EventKind,
  type PlannerEvent,
  type ProductEvent,
} from '../../contract/events'
import type { Period } from '../../contract/scenario'
import { formatDate, formatExact, formatNumber } from '../../domain/format'

export const EVENT_LABELS: Record<EventKind, { label: string; help: string }> = {
  extra: {
    label: 'Tender or extra demand',
    help: 'So many units more in all. With a chance, they come whole or not at all.',
  },
  change: { label: 'Change in demand', help: 'Demand is so many percent higher or lower.' },
  'one-off': {
    label: 'One-off in the past',
    help: 'The demand of these days was exceptional, and is not learned from.',
  },
  launch: { label: 'Launch', help: 'Demand rises from nothing to so many units a period.' },
  replaced: {
    label: 'Replaced by a successor',
    help: 'Demand moves to another product, which takes over the history.',
  },
  stop: { label: 'Stop', help: 'There is no demand from this day on.' },
  'generic entry': {
    label: 'Generic entry',
    help: 'The first generic comes. Demand erodes as it has for other brands.',
  },
  'no supply': { label: 'No supply', help: 'Nothing can arrive on these days.' },
}

/** The columns of a file of events. */
export const EVENT_COLUMNS: Record<
  EventField | 'product' | 'site' | 'group' | 'supplier' | 'kind' | 'knownSince' | 'note',
  string
> = {
  product: 'Product',
  site: 'Site',
  group: 'Group',
  supplier: 'Supplier',
  kind: 'Event',
  from: 'From',
  to: 'To',
  quantity: 'Quantity',
  percent: 'Percent',
  chance: 'Chance',
  award: 'Award date',
  other: 'Other product',
  knownSince: 'Known since',
  note: 'Note',
}

/** What a field means for a kind of event, in the dialog. */
export function fieldLabel(kind: EventKind, field: EventField, period: Period): string {
  const own: Partial<Record<EventKind, Partial<Record<EventField, string>>>> = {
    extra: { quantity: 'Units in all' },
    change: { percent: 'Change, up or down' },
    launch: { to: 'At its full level by', quantity: `Units a ${period} then`, other: 'Rises like' },
    replaced: { to: 'Moved fully by', other: 'Successor', percent: 'Its units for 100 of these' },
    'generic entry': { percent: 'Loss after a year' },
  }
  const isNeeded = EVENT_FIELDS[kind].needs.some((name) => name === field)
  return `${own[kind]?.[field] ?? EVENT_COLUMNS[field]}${isNeeded ? '' : ' (optional)'}`
}

/** As it stands in a sentence: "the tender of 600 from 1 Mar 2027". */
export function eventName(event: ProductEvent, locale = 'en-GB'): string {
  const { kind, quantity = 0, percent, chance = 100, other } = event
  const [from, to] = [event.from, event.to].map((date) => date && formatDate(date, 'day', locale))
  const days = to && to !== from ? `from ${from} to ${to}` : `on ${from}`
  const units = formatNumber(quantity >= 10 ? Math.round(quantity) : quantity, locale)
  switch (kind) {
    case 'extra':
      if (chance === 0) return `the lost tender of ${units} ${days}`
      return chance < 100
        ? `the tender of ${units} ${days}, with a chance of ${formatExact(chance, locale)}%`
        : `the extra ${units} ${days}`
    case 'change':
      return `the ${percent! < 0 ? 'fall' : 'rise'} of ${formatExact(Math.abs(percent!), locale)}% from ${from}${to ? ` to ${to}` : ''}`
    case 'one-off':
      return `the one-off ${days}`
    case 'launch':
      return `the launch on ${from}`
    case 'replaced':
      return `the move to ${other} from ${from}`
    case 'succeeds':
      return `the takeover from ${other} from ${from}`
    case 'stop':
      return `the stop on ${from}`
    case 'generic entry':
      return `the generic entry on ${from}`
    case 'no supply':
      return `the gap in supply ${days}`
  }
}

/** Whom an event is about. */
export function eventSubject({ product, site, group, supplier }: PlannerEvent): string {
  const parts = [product, group && `group ${group}`, supplier && `supplier ${supplier}`, site && `site ${site}`]
  return parts.filter(Boolean).join(', ')
}

export function faultText(event: PlannerEvent, fault: EventFault): string {
  switch (fault.kind) {
    case 'unread':
      return fault.text
    case 'missing':
      return fault.field === 'product'
        ? 'It names no product. Give a product, a site, a group or a supplier.'
        : `It needs a value under ${EVENT_COLUMNS[fault.field]}. Fill that in.`
    case 'datesOutOfOrder':
      return `Its To date, ${event.to}, is before its From date. Correct one of them.`
    case 'awardAfterStart':
      return `Its award, on ${event.award}, is after its From date. Correct one of them.`
    case 'chance':
      return `Its chance is ${event.chance}%. Give one from 0% to 100%.`
    case 'quantity':
      return `Its quantity is ${event.quantity}. Give the units that it adds, from 0 up; a fall in demand is a change.`
    case 'percent':
      return `Its percentage, ${event.percent}%, would take demand below nothing or past all reason. Correct it.`
    case 'loss':
      return `Its percentage is ${event.percent}%. Give the share that is lost after a year, under 100%, or make it a stop.`
    case 'noProduct':
      return 'No product fits it. Check the name, or add the product to the item list.'
    case 'noOther':
      return `Its other product, "${event.other}", is unknown, or is at several other sites. Check the name, or add it to the item list.`
    case 'circle':
      return 'Its successors lead in a circle, back to the product itself. Remove one of those events.'
    case 'replacedTwice':
      return 'The product already has a successor. Keep one of the two events.'
    case 'repeated':
      return 'It repeats an earlier event, which is counted once. Remove it, or add the two up in one.'
  }
}

/** Names an event that is not used, and says why. */
export function faultMessage(event: PlannerEvent, fault: EventFault): string {
  const subject = eventSubject(event)
  const name = [
    'The event',
    event.kind && `"${event.kind}"`,
    subject && `for ${subject}`,
    event.from && `from ${event.from}`,
  ]
  return `${event.file ? `${event.file}: ` : ''}${name.filter(Boolean).join(' ')} is not used. ${faultText(event, fault)}`
}
