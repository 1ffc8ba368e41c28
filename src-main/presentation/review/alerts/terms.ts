import type { TermsCauses } from '../../../contract/alerts/terms'
import { STATUSES, type Stop } from '../../../contract/settings'
import { howToAnswer } from '../../../domain/answers'
import { withoutFolder } from '../../../domain/format'
import { day, exact, figure, type AlertWordings } from './wording'

function stopText(stop: Stop, successor: string = 'another product'): string {
  return stop === 'replaced' ? `replaced by ${successor}` : stop === 'ended' ? 'past its end of life' : STATUSES[stop]
}

export const TERMS_ALERTS: AlertWordings<TermsCauses> = {
  doubt: ({ file, kind, assumed, ...question }) => ({
    kind: 'question',
    message: `${withoutFolder(file)}: ${question.text} ${assumed}`,
    action: `Settle this before you order. ${howToAnswer(question, kind)}`,
  }),
  notOrdered: ({ stop, successor, runsOut, onOrder, short }) => ({
    kind: short ? 'stockOut' : 'terms',
    message: [
      `It is ${stopText(stop, successor)}, so nothing is ordered.`,
      runsOut && `At the forecast, it runs out on ${day(runsOut)}.`,
      onOrder > 0 && `${figure(onOrder)} units are still on order.`,
    ]
      .filter(Boolean)
      .join(' '),
    action:
      stop === 'blocked'
        ? 'Have the block lifted, or find another source. To order all the same, set its status to active in the settings.'
        : successor
          ? `Check the plan of ${successor}, which has to hold this demand.`
          : 'Check that its demand is met otherwise. To order all the same, set its status to active in the settings.',
  }),
  endAhead: ({ endOfLife, successor }) => ({
    kind: 'terms',
    message: `${endOfLife ? `Its life ends on ${day(endOfLife)}` : `It is to be replaced by ${successor}`}, and the order is planned as if its demand went on.`,
    action: 'End its forecast when sales end, or order only what will sell until then.',
  }),
  belowLeast: ({ least, onHand, day: from, ordered }) => ({
    kind: 'terms',
    message: from
      ? `The stock is expected to be below the required minimum of ${figure(least)} by ${day(from)}.`
      : `The stock of ${figure(onHand)} is below the required minimum of ${figure(least)}.`,
    action: ordered
      ? "Today's order rebuilds it. Ask for an earlier delivery if the minimum must hold before then."
      : 'Bring a delivery forward or order more, or lower the minimum in the settings.',
  }),
  aboveMost: ({ most, stock, day: by }) => ({
    kind: 'terms',
    message: by
      ? `The stock is expected to reach ${figure(stock)} by ${day(by)}, above the maximum of ${figure(most)}.`
      : `The stock of ${figure(stock)} is above the maximum of ${figure(most)}.`,
    action: 'Put deliveries back or order less, find room elsewhere, or raise the maximum in the settings.',
  }),
  limitsClash: ({ least, most }) => ({
    kind: 'terms',
    message: `The maximum stock of ${figure(most)} has no room for the ${figure(least)} that the minimum stock and the demand between deliveries need, so the order is cut to fit.`,
    action: 'Order more often, or change a limit in the settings.',
  }),
  orderCapped: ({ largest, demand }) => ({
    kind: 'terms',
    message: `The order is held to the largest order of ${exact(largest)}. Demand from its arrival to the next is about ${figure(demand)}.`,
    action: 'Ask the supplier for more, or for deliveries in between.',
  }),
  closureOpen: ({ from }) => ({
    kind: 'terms',
    message: `Its supplier is closed from ${day(from)}, but no later day says until when, so deliveries are planned as usual.`,
    action: 'Give the last day in the item list, or in the settings.',
  }),
  priceBreakNear: ({ from, unitCost, saving }) => ({
    kind: 'terms',
    message: `An order of ${exact(from)} reaches the price break of ${exact(unitCost)} a unit, and costs ${figure(saving)} less in all.`,
    action: 'Type that quantity to see what would expire.',
  }),
}
