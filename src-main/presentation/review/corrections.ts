// The words for what the analyst corrected in place, and for the orders that are followed.
import type { Correction, FollowedOrder, LotStatus, OrderAnswer } from '../../contract/review-cycle'
import type { Period } from '../../contract/scenario'
import { formatDate, formatExact } from '../../domain/format'

export const LOT_STATE_LABELS: Record<LotStatus['state'], string> = {
  free: 'Free for sale',
  held: 'Held',
  lost: 'Recalled or rejected',
}

export const FOLLOW_UP_LABELS: Record<FollowedOrder['status'], string> = {
  placed: 'Placed',
  received: 'Received',
  missing: 'Missing',
  unknown: 'Cannot tell',
}

export const ANSWER_LABELS: Record<OrderAnswer, string> = {
  placed: 'On its way',
  received: 'Received',
  missing: 'Not coming',
}

const DOUBTS: Record<NonNullable<FollowedOrder['doubt']>, string> = {
  noOrderFile: 'No order file was given.',
  olderOrderFile: 'It was placed, and is counted as an earlier order file had it.',
  noStockCount: 'It is not open, and without two counts of stock its arrival cannot be seen.',
  unclearReceipts: 'It is not open, and the lots and the stock balance do not show whether it came.',
  otherOrders: 'The order file has new lines, but none like it.',
}

/** What the status rests on. */
export function followUpEvidence({ status, doubt, lines, answer, notReceived }: FollowedOrder, locale: string): string {
  if (answer) return 'You said so.'
  if (doubt) return `${DOUBTS[doubt]}${notReceived ? ' It has not arrived.' : ''}`
  if (status === 'received') return 'New lots or the stock balance show it.'
  if (status === 'missing')
    return lines.length ? 'It left the order file without arriving.' : 'It is neither open nor in stock.'
  const named = lines.map(
    ({ reference, quantity, due }) =>
      `${reference ? `${reference}: ` : ''}${formatExact(quantity, locale)} due ${formatDate(due, 'day', locale)}`,
  )
  return `${named.join('; ')}.`
}

export interface CorrectionWords {
  subject: string
  was: string
  now: string
  found?: string
}

export function correctionWords(correction: Correction, period: Period, locale: string): CorrectionWords {
  const day = (date: string): string => formatDate(date, 'day', locale)
  const words = <Value>(
    subject: string,
    { was, now, found }: { was: Value; now: Value; found?: Value },
    text: (value: Value) => string,
  ): CorrectionWords => ({
    subject,
    was: text(was),
    now: text(now),
    found: found === undefined ? undefined : text(found),
  })
  switch (correction.kind) {
    case 'forecast':
      return words(`The forecast for ${formatDate(correction.start, period, locale)}`, correction, (units) =>
        units === null ? 'no figure' : formatExact(units, locale),
      )
    case 'order':
      return words(correction.reference ? `Order ${correction.reference}` : 'An open order', correction, (terms) =>
        terms.quantity ? `${formatExact(terms.quantity, locale)} due ${day(terms.due)}` : '"cancelled"',
      )
    case 'lot':
      return words(
        correction.lot ? `Lot ${correction.lot}` : 'The stock',
        correction,
        ({ state, releasedOn }) =>
          `"${LOT_STATE_LABELS[state].toLowerCase()}${releasedOn ? ` until ${day(releasedOn)}` : ''}"`,
      )
    case 'period': {
      const figure = (units: number): string => formatExact(units, locale)
      const { start, was, now, found } = correction
      return {
        subject: `The demand of ${formatDate(start, period, locale)}`,
        was: figure(was),
        now: now === 'excluded' ? '"left out"' : '"real demand"',
        found: found === undefined ? undefined : figure(found),
      }
    }
    case 'decided':
      return {
        subject: `The order decided on ${day(correction.decidedOn)}`,
        was: 'not found in the files',
        now: `"${ANSWER_LABELS[correction.now].toLowerCase()}"`,
      }
  }
}

export function correctionSentence(correction: Correction, period: Period, locale: string): string {
  const { subject, was, now } = correctionWords(correction, period, locale)
  if (correction.kind === 'period') return `${subject} (${was}) is marked as ${now}.`
  return `${subject}: ${now}, in place of ${was}.`
}
