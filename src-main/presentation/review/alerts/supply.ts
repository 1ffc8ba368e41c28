import type { Choice, Obstacle, SomeOrders, SupplyCauses } from '../../../contract/alerts/supply'
import { capitalise, countOf, formatPercent, formatShare } from '../../../domain/format'
import { namedLots, namedOrder, shortageAdvice, surplusAdvice } from './remedies'
import { chance, day, figure, readerLocale, type AlertWordings } from './wording'

const ordersAre = ({ count, units, first }: SomeOrders): string =>
  count === 1
    ? `${capitalise(namedOrder(first))} is`
    : `${count} orders (${figure(units)} units, the first due ${day(first.due)}) are`

const theTarget = (target: number): string => `the fill-rate target of ${formatShare(target, readerLocale())}`

const costing = (cost: number | null, what: string): string =>
  cost === null ? '' : `, and costs ${figure(cost)} in ${what}`

const choiceText = ({ quantity, fillRate, cost }: Choice): string =>
  `Ordering ${quantity ? figure(quantity) : 'nothing'} serves ${formatPercent(fillRate, readerLocale())}${costing(cost, 'lost sales and write-off')}.`

const OBSTACLES: Record<Obstacle, { reason: string; action: string }> = {
  largestOrder: { reason: 'the largest order is too small', action: 'Agree larger orders, or find a second source.' },
  mostStock: {
    reason: 'the most stock that is allowed leaves too little room',
    action: 'Allow more stock, or ask for smaller deliveries more often.',
  },
  shelfLife: {
    reason: 'a delivery expires before the next one comes',
    action: 'Ask for longer-dated stock, or review and order more often.',
  },
  rareDemand: {
    reason: 'the rest of the demand comes too rarely to keep stock for',
    action: 'Type a larger quantity to see what it would buy, or lower the target.',
  },
}

const AFTER_ARRIVAL = {
  largestOrder: { because: 'even with the largest order', action: OBSTACLES.largestOrder.action },
  noOrders: {
    because: 'and it may not be ordered',
    action: 'Tell those who need it, or allow orders again in the settings.',
  },
  decision: { because: 'with the quantity that was decided' },
}

export const SUPPLY_ALERTS: AlertWordings<SupplyCauses> = {
  outBeforeArrival: ({ from, runsOut, arrives, lost, remedies, ...values }) => ({
    kind: 'stockOut',
    message: `${runsOut ? `Runs out on ${day(runsOut)}` : `May run out from ${day(from)}`}, before a new order can arrive on ${day(arrives)}: a ${chance(values.chance)} chance. About ${figure(lost)} units of demand would go unmet.`,
    action: shortageAdvice(remedies) || 'No delivery can come in time. Tell those who need it.',
  }),
  outAfterArrival: ({ from, until, lost, limit, remedies, ...values }) => ({
    kind: 'stockOut',
    message: `${chance(values.chance)} chance of running out between ${day(from)} and ${day(until)}, ${AFTER_ARRIVAL[limit].because}. About ${figure(lost)} units of demand would go unmet.`,
    action:
      limit === 'decision'
        ? shortageAdvice(remedies)
        : `${AFTER_ARRIVAL[limit].action} ${shortageAdvice(remedies)}`.trim(),
  }),
  targetOutOfReach: ({ target, obstacle, until, ordering, notOrdering }) => ({
    kind: 'target',
    message: `No order meets ${theTarget(target)} until ${day(until)}, as ${OBSTACLES[obstacle].reason}. ${choiceText(ordering)} ${choiceText(notOrdering)}`,
    action: OBSTACLES[obstacle].action,
  }),
  targetMissedLater: ({ target, fillRate, periods, period, obstacle, lost, cost }) => ({
    kind: 'target',
    message: `Later orders miss ${theTarget(target)}, as ${OBSTACLES[obstacle].reason}. The plan serves ${formatPercent(fillRate, readerLocale())} over ${countOf(periods, period)}, which leaves about ${figure(lost)} units unmet${costing(cost, 'lost sales')}.`,
    action: OBSTACLES[obstacle].action,
  }),
  targetCostsWriteOff: ({ target, quantity, expiring, writeOff, lostMargin }) => ({
    kind: 'target',
    message: `Meeting ${theTarget(target)} takes the smallest order, of ${figure(quantity)}. Placing it lets about ${figure(expiring)} units expire${costing(writeOff, 'write-off')}. Not placing it leaves about ${figure(quantity - expiring)} units of demand unmet${costing(lostMargin, 'lost sales')}.`,
    action: 'Ask the supplier for a smaller order, share it with another site, or decide on none.',
  }),
  ordersOverdue: ({ runsOutWithout, ...orders }) => ({
    kind: 'overdue',
    message: `${ordersAre(orders)} overdue, and counted as arriving now.${runsOutWithout ? ` Otherwise stock runs out on ${day(runsOutWithout)}.` : ''}`,
    action:
      "Ask the supplier for a new date, and correct it in the order file or on the product's page. If it will not come, cancel it there.",
  }),
  ordersStale: (orders) => ({
    kind: 'overdue',
    message: `${ordersAre(orders)} too long overdue to be counted on, and left out.`,
    action: 'Close it in the order file, or give it a new date if it will still come.',
  }),
  ordersTooOld: (orders) => ({
    kind: 'expiry',
    message: `${ordersAre(orders)} too old to sell on arrival, and left out.`,
    action: 'Ask the supplier for a fresher lot, or correct the expiry date.',
  }),
  lotsWillExpire: ({ lot, quantity, expires, expiring, others, othersExpiring, ...values }) => ({
    kind: 'expiry',
    message: `About ${figure(expiring)} of the ${figure(quantity)} units ${lot ? `of lot ${lot}` : 'in stock'} are likely to expire unsold${expires ? ` (expiry ${day(expires)})` : ''}, with a ${chance(values.chance)} chance that some do.${others ? ` So are about ${figure(othersExpiring)} units of ${countOf(others, 'other lot')}.` : ''}`,
    action: 'Issue it first, move it to a site that uses more, or ask the supplier for an exchange.',
  }),
  deliveriesWillExpire: ({ expiring, remedy }) => ({
    kind: 'expiry',
    message: `About ${figure(expiring)} units of the open orders and today's order are likely to expire unsold.`,
    action: remedy
      ? surplusAdvice(remedy)
      : 'Ask for longer-dated stock or smaller deliveries, or lower the fill-rate target.',
  }),
  lotsHeld({ lots, units, statuses, overdueSince, saves, left, spares }) {
    const gains = [
      saves >= 1 &&
        `save about ${figure(saves)} units of demand before a new order can arrive, with ${left < 0.5 ? 'none' : figure(left)} still missing`,
      spares >= 1 && `make about ${figure(spares)} of today's order needless`,
    ].filter(Boolean)
    return {
      kind: 'withheld',
      message: `${figure(units)} units (${namedLots(lots)}: ${statuses.join(', ')}) are held ${overdueSince ? `past their release date of ${day(overdueSince)}` : 'without a release date'}, and are not counted.`,
      action: `${gains.length ? `Chase their release: today, it would ${gains.join(', and ')}.` : 'Nothing waits for them.'} Give a release date on the product's page to have them counted.`,
    }
  },
  lotsTooOld: ({ count, units, lot }) => ({
    kind: 'expiry',
    message: `${figure(units)} units in the stock file (${count === 1 && lot ? `lot ${lot}` : countOf(count, 'lot')}) are already too old to sell, and are not counted.`,
    action: 'Take them out of stock and write them off.',
  }),
  excessStock({ units, withOrders, cover, surplus, periods, period, remedy }) {
    const lasting =
      cover === null ? 'more than all the demand that is forecast' : `${countOf(Math.round(cover), period)} of demand`
    return {
      kind: 'excess',
      message: `Stock${withOrders ? ' and open orders' : ''} of ${figure(units)} units ${withOrders ? 'are' : 'is'} ${lasting}: about ${figure(surplus)} more than the next ${countOf(periods, period)} need.`,
      action: remedy
        ? surplusAdvice(remedy)
        : 'Order nothing for now. Move stock to another site, or return some, if you can.',
    }
  },
  largeOrder: ({ quantity, years, isSmallest, isProposed, remedy }) => ({
    kind: 'excess',
    message: `The ${isProposed ? 'proposed' : 'decided'} order of ${figure(quantity)} units${isSmallest ? ', the smallest allowed,' : ''} is more than ${years} years of the forecast.`,
    action: remedy
      ? surplusAdvice(remedy)
      : isSmallest
        ? 'Ask the supplier for a smaller order, or decide on none.'
        : `Try a smaller quantity to see what it risks${isProposed ? ', or lower the fill-rate target' : ''}.`,
  }),
}
