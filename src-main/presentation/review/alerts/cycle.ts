import type { CycleCauses } from '../../../contract/alerts/cycle'
import { correctionWords } from '../corrections'
import { namedLots } from './remedies'
import { day, exact, figure, readerLocale, type AlertWordings } from './wording'

export const CYCLE_ALERTS: AlertWordings<CycleCauses> = {
  orderNotPlaced: ({ quantity, decidedOn }) => ({
    kind: 'notPlaced',
    message: `The order of ${exact(quantity)} units decided on ${day(decidedOn)} is not in the order file, has not arrived, and is not counted.`,
    action:
      "If it was placed, say so on the product's page or add it to the file. If not, today's order makes up for it.",
  }),
  orderVanished: ({ quantity, decidedOn }) => ({
    kind: 'notPlaced',
    message: `The order of ${exact(quantity)} units decided on ${day(decidedOn)} was placed, but has left the order file without arriving. It is not counted.`,
    action: "If it will still come, say so on the product's page. If it was cancelled, today's order makes up for it.",
  }),
  orderUntraced: ({ quantity, decidedOn, due, doubt }) => ({
    kind: 'question',
    message: `Is the order of ${exact(quantity)} units, decided on ${day(decidedOn)} for ${day(due)}, on its way? ${doubt === 'otherOrders' ? 'The new lines of the order file differ too much from it to tell' : 'Without an order file we cannot tell'}, and it is not counted.`,
    action:
      "Say what became of it on the product's page, or give an order file that lists it. Otherwise it may be ordered twice.",
  }),
  stockNotCounted: ({ countedOn, units }) => ({
    kind: 'question',
    message: `Is the stock about ${figure(units)} units? It was last counted on ${day(countedOn)}, and is estimated from the demand and the deliveries due since.`,
    action: "Give today's stock file, or decide on the order yourself.",
  }),
  stockNeverCounted: () => ({
    kind: 'question',
    message: 'Is there any stock? No stock file has been given since this product appeared, so none is counted.',
    action: "Give today's stock file, or decide on the order yourself.",
  }),
  ordersNotListed: ({ listedOn, units }) => ({
    kind: 'question',
    message: `Are ${figure(units)} units still on order, and no more? They are from the order file of ${day(listedOn)}.`,
    action: "Give today's order file, or decide on the order yourself.",
  }),
  lotsLost: ({ lots, units, statuses }) => ({
    kind: 'withheld',
    message: `${figure(units)} units (${namedLots(lots)}: ${statuses.join(', ')}) can no longer be sold, and count as money lost.`,
    action: 'Claim them from the supplier where you can, and take them out of stock.',
  }),
  correctionDisputed({ correction, period, changed }) {
    const { subject, was, now, found } = correctionWords(correction, period, readerLocale())
    const wins = changed && correction.kind !== 'forecast' ? "The file's is used." : 'Yours is used.'
    return {
      kind: changed ? 'question' : 'staleData',
      message: `${subject}: on ${day(correction.on)} you typed ${now}, and the newer file ${changed ? `has gone from ${was} to` : 'still says'} ${found}. ${wins}`,
      action: `On the product's page, keep your correction or undo it${changed ? '' : '; or have it entered in the system that the file comes from'}.`,
    }
  },
}
