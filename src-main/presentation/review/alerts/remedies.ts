import type { NamedOrder, ShortageRemedy, SurplusRemedy } from '../../../contract/alerts/remedies'
import { capitalise, countOf, joinWithAnd } from '../../../domain/format'
import { day, exact, figure } from './wording'

/** Less than this is none, to a reader. */
const TRACE = 0.05

export const namedOrder = ({ reference, quantity, due }: NamedOrder): string =>
  `${reference ? `order ${reference}` : 'the order'} (${figure(quantity)} units, due ${day(due)})`

export const namedLots = (lots: string[]): string =>
  lots.length > 3
    ? countOf(lots.length, 'lot')
    : lots.every(Boolean)
      ? `${lots.length > 1 ? 'lots' : 'lot'} ${joinWithAnd(lots)}`
      : 'stock without a lot number'

function shortageStep(remedy: ShortageRemedy): string {
  switch (remedy.step) {
    case 'release':
      return `chase the release of ${namedLots(remedy.lots)} (${figure(remedy.units)} units) by ${day(remedy.by)}`
    case 'bringForward':
      return `bring ${joinWithAnd(remedy.orders.map(namedOrder))} forward, to arrive by ${day(remedy.by)}`
    case 'orderExtra':
      return `get ${exact(remedy.quantity)} extra units by ${day(remedy.by)}, by express or from another site or source`
    case 'orderMore':
      return `order the proposed ${exact(remedy.quantity)}`
  }
}

export function shortageAdvice(remedies: ShortageRemedy[]): string {
  const sentences = remedies.map((remedy, at) => {
    const left = remedy.left < TRACE ? 'none is still missing' : `${figure(remedy.left)} are still missing`
    const refill =
      remedy.step === 'bringForward' && remedy.refill >= 1
        ? ` Today's order then has to be about ${figure(remedy.refill)} larger.`
        : ''
    return `${capitalise(`${at ? 'then ' : ''}${shortageStep(remedy)}`)}: that saves about ${figure(remedy.gain)} units of demand, and ${left}.${refill}`
  })
  return sentences.join(' ')
}

function surplusStep(remedy: SurplusRemedy): string {
  if (remedy.step === 'orderLess') return `order the proposed ${exact(remedy.quantity)}`
  if (remedy.step === 'putBack')
    return `put ${namedOrder(remedy.order)} back to ${day(remedy.to)}${remedy.later ? `, and ${countOf(remedy.later, 'later order')} by as long` : ''}`
  return joinWithAnd(
    remedy.cuts.map(({ order, to }) =>
      to ? `cancel ${figure(order.quantity - to)} of ${namedOrder(order)}` : `cancel ${namedOrder(order)}`,
    ),
  )
}

export function surplusAdvice(remedy: SurplusRemedy): string {
  const { gain, left, unmet } = remedy
  const effects = [
    remedy.step === 'putBack' && `keeps ${figure(remedy.units)} units out of stock for ${countOf(remedy.days, 'day')}`,
    remedy.step === 'cancel' &&
      `spares buying ${figure(remedy.cuts.reduce((units, { order, to }) => units + order.quantity - to, 0))} units`,
    gain >= TRACE && `saves about ${figure(gain)} units from expiry`,
    unmet >= TRACE ? `leaves about ${figure(unmet)} more units of demand unmet` : 'leaves no more demand unmet',
  ].filter((text) => typeof text === 'string')
  return `${capitalise(surplusStep(remedy))}: that ${joinWithAnd(effects)}.${left >= TRACE ? ` About ${figure(left)} units still expire.` : ''}`
}
