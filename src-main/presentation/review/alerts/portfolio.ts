import type { PortfolioCauses } from '../../../contract/alerts/portfolio'
import { quoted } from '../../../domain/quoting'
import { lotName, wholeMoney } from '../portfolio/words'
import { chance, day, exact, figure, readerLocale, type AlertWordings } from './wording'

export const PORTFOLIO_ALERTS: AlertWordings<PortfolioCauses> = {
  budgetShortage: (cut) => ({
    kind: 'stockOut',
    message: `The budget cuts the order from ${exact(cut.own)} to ${exact(cut.quantity)}. The chance of running out from ${day(cut.from)} to ${day(cut.until)} is then ${chance(cut.chance)}, with about ${figure(cut.lost)} units unmet.`,
    action: 'Raise the budget, or mark the product as critical, so that others are cut first.',
  }),
  minimumNotMet({ supplier, value, minimum, currency }) {
    const money = (amount: number): string => wholeMoney(amount, readerLocale(), currency)
    return {
      kind: 'question',
      message: `Will ${supplier} take an order of ${money(value)}, under its minimum of ${money(minimum)}? No safe way was found to top it up or to wait.`,
      action: 'Ask the supplier, or decide on the orders yourself.',
    }
  },
  columnsNotRead: ({ file, columns }) => ({
    kind: 'question',
    message: `The file of ${file} has columns that are not read: ${columns.map(quoted).join(', ')}. Do they change what its rows mean for this product?`,
    action: 'If they do, work them into the figures that are read. If not, say so here, or take them out of the file.',
  }),
  transferNotMade: ({ quantity, lot, to, decidedOn }) => ({
    kind: 'notPlaced',
    message: `The transfer of ${exact(quantity)} of ${lotName(lot)} to ${to}, decided on ${day(decidedOn)}, has not been made in full: the stock is still here.`,
    action: 'If it is still worth making, it is among the transfers again.',
  }),
  transferUntraced: ({ quantity, lot, from, arrives }) => ({
    kind: 'question',
    message: `Is the transfer of ${exact(quantity)} of ${lotName(lot)} from ${from}, due on ${day(arrives)}, on its way? The stock does not tell, and it is not counted.`,
    action: "Give today's stock file for both sites, or list it in the order file.",
  }),
}
