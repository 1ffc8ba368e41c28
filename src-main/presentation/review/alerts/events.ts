import type { EventCauses } from '../../../contract/alerts/events'
import { capitalise } from '../../../domain/format'
import { eventName, faultMessage } from '../../events/words'
import { chance, day, exact, figure, readerLocale, type AlertWordings } from './wording'

const GAPS: Record<EventCauses['gapNotCovered']['why'], [reason: string, action: string]> = {
  tooLate: [', as no new order can arrive before it', 'Ask for an early delivery, or find another source.'],
  shelfLife: [
    ', as stock that comes before it expires too soon',
    'Ask for longer-dated stock, or find another source.',
  ],
  largestOrder: [', as the largest order is too small to build the stock', 'Ask for larger deliveries beforehand.'],
  other: ['', 'Type a larger order before the gap to see what it would cover, or find another source.'],
}

export const EVENT_ALERTS: AlertWordings<EventCauses> = {
  eventNotUsed: ({ event, fault }) => ({
    kind: 'question',
    message: faultMessage(event, fault),
    action: 'The order is worked out without it. Correct the event, or switch it off.',
  }),
  eventSeemsHeld: ({ event }) => ({
    kind: 'question',
    message: `The planners' forecast seems to hold ${eventName(event, readerLocale())} already. It is applied on top of that, and may count twice.`,
    action: 'If the forecast holds it, switch the event off.',
  }),
  awardPassed: ({ event }) => ({
    kind: 'question',
    message: `${capitalise(eventName(event, readerLocale()))}, was to be decided by ${day(event.award ?? event.from)}. Was it won?`,
    action:
      'Say so in the list of events, or set its chance to 100% or 0%. Until then the order allows for both outcomes.',
  }),
  tenderInDoubt: ({ from, quantity, chance: likely, won, lost }) => ({
    kind: 'question',
    message: `The tender of ${figure(quantity)} from ${day(from)} has a chance of ${chance(likely)}, and the order cannot wait for it. If it is won, about ${figure(won.unmet)} units of demand go unmet. If it is lost, about ${figure(lost.stockAfter)} are left, and ${figure(lost.expired)} expire within the plan.`,
    action: 'Weigh the two outcomes, and decide on the order yourself.',
  }),
  leftAtTheEnd: ({ until, left, cancel }) => ({
    kind: 'excess',
    message: `Its last day of demand is ${day(until)}. About ${figure(left)} should be left after it, or still on order.`,
    action: cancel.length
      ? `Cancel ${cancel.map(({ reference, quantity, due }) => `${reference ? `order ${reference}` : 'the order'} of ${exact(quantity)}, due ${day(due)}`).join(', and ')}: next to none of that would be sold.`
      : 'Sell it through by a later date, or ask the supplier to take it back.',
  }),
  gapNotCovered: ({ from, to, lost, why }) => ({
    kind: 'stockOut',
    message: `Nothing can arrive from ${day(from)} to ${day(to)}. About ${figure(lost)} of the demand around then cannot be covered${GAPS[why][0]}.`,
    action: GAPS[why][1],
  }),
}
