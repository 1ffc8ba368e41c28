// The sentences about transfers, supplier minimums and the budget.
import type { Adjustment, BudgetFit, MinimumOutcome, MovedStock, Transfer } from '../../../contract/review-portfolio'
import type { ReviewView } from '../../../contract/review-view'
import { countOf, formatDate, formatExact, formatMoney, formatNumber } from '../../../domain/format'
import { withTheirEntries } from '../../../domain/portfolio/suppliers'
import { sum } from '../../../domain/statistics'

export const wholeMoney = (amount: number, locale: string, currency?: string): string =>
  formatMoney(Math.round(amount), locale, currency)

export const lotName = (lot: string): string => (lot ? `lot ${lot}` : 'the stock')

export const TRANSFER_LABELS: Record<Transfer['status'], string> = {
  proposed: 'Proposed',
  accepted: 'Accepted',
  changed: 'Changed',
  declined: 'Declined',
  shipped: 'Shipped',
}

/** "Move 580 of lot SD771, South West to London: saves £4,100" */
export function transferSentence(transfer: Transfer, locale: string, currency?: string): string {
  const { quantity, proposed, lot, from, to, saving } = transfer
  const move = `${formatExact(quantity || proposed, locale)} of ${lotName(lot)}, ${from} to ${to}`
  if (!quantity) return `Do not move ${move}`
  if (saving === null) return `Move ${move}`
  return `Move ${move}: ${saving < 0 ? 'costs' : 'saves'} ${wholeMoney(Math.abs(saving), locale, currency)}`
}

/** Where the saving comes from. */
export function transferGrounds(transfer: Transfer, locale: string, currency?: string): string {
  const { quantity, arrives, lessExpired, lessShort, freight } = transfer
  if (!quantity) return ''
  const effect = (units: number, what: string): string | false =>
    Math.abs(units) >= 0.5 &&
    `${formatNumber(Math.round(Math.abs(units)), locale)} ${units > 0 ? 'fewer' : 'more'} ${what}`
  return [
    `Arrives ${formatDate(arrives, 'day', locale)}`,
    effect(lessExpired, 'expire'),
    effect(lessShort, 'short'),
    freight > 0 && `freight ${wholeMoney(freight, locale, currency)}`,
  ]
    .filter(Boolean)
    .join(' · ')
}

/** For the product's page, whose figures count its transfers. */
export function movedSentences({ leaving, coming }: MovedStock, locale: string): string[] {
  const units = ({ quantity, lot }: { quantity: number; lot: string }): string =>
    `${formatExact(quantity, locale)} of ${lotName(lot)}`
  return [
    ...leaving.map((move) => `The figures leave out ${units(move)}, to be moved to ${move.to}.`),
    ...coming.map(
      (move) =>
        `The figures count ${units(move)}, due from ${move.from} on ${formatDate(move.arrives, 'day', locale)}.`,
    ),
  ]
}

export function adjustmentSentence({ reason, own, quantity }: Adjustment, locale: string): string {
  const alone = `On its own, the product would order ${own ? formatExact(own, locale) : 'nothing'}.`
  const units = formatExact(quantity, locale)
  return {
    topUp: `${alone} It is raised to ${units} to reach the supplier's minimum, as it is among the cheapest to hold and will not expire.`,
    wait: `${alone} The supplier's orders are under its minimum, and waiting for the next review is safe and costs less than topping up.`,
    budget: `${alone} The budget cuts that to ${quantity ? units : 'nothing'}, as the money avoids more harm elsewhere.`,
  }[reason]
}

/** Each supplier's minimum, with the value of its orders as they now stand. */
export function minimumsNow({ minimums, products }: ReviewView): (MinimumOutcome & { now: number })[] {
  return withTheirEntries(minimums, products, ({ supplier }) => supplier)
    .filter(([, rows]) => rows.length)
    .map(([outcome, rows]) => ({ ...outcome, now: sum(rows.map(({ order }) => order?.value ?? 0)) }))
}

/** Half a cent. */
const ROUNDING = 0.005

export const isUnderMinimum = ({ now, minimum }: { now: number; minimum: number }): boolean =>
  now > 0 && now < minimum - ROUNDING

export function budgetSentences(fit: BudgetFit, locale: string, currency?: string): string[] {
  const { budget, needed, decided, spent, unvalued, cuts, more } = fit
  const money = (amount: number): string => wholeMoney(amount, locale, currency)
  const critical = cuts.filter((cut) => cut.critical).length
  const helped = more?.products.slice(0, 3).join('; ')
  const lead =
    decided > budget + ROUNDING
      ? `The decided orders alone come to ${money(decided)}, which is ${money(decided - budget)} over the budget of ${money(budget)}. They stay, and nothing else is ordered.`
      : cuts.length
        ? `The orders need ${money(needed)}. To fit ${money(budget)}, ${countOf(cuts.length, 'order', locale)} ${cuts.length === 1 ? 'is' : 'are'} cut, and ${money(spent)} is spent.`
        : `The orders need ${money(needed)}, which is within the budget of ${money(budget)}.`
  return [
    lead,
    cuts.length > 0 &&
      `The cuts are expected to cost ${money(sum(cuts.map(({ addedCost }) => addedCost)))} in lost sales.`,
    critical > 0 && `The money does not reach for ${countOf(critical, 'critical product', locale)}.`,
    more &&
      (more.avoidedCost >= 0.5
        ? `${money(more.amount)} more would save ${money(more.avoidedCost)} of that, mostly on: ${helped}.`
        : `${money(more.amount)} more would save next to none of that.`),
    unvalued > 0 && `The budget leaves out ${countOf(unvalued, 'order', locale)} without a unit cost.`,
  ].filter((text) => typeof text === 'string')
}

/** What the orders, as they now stand, break. */
export function portfolioCautions(view: ReviewView, locale: string): string[] {
  const { budget, totals, settings } = view
  const money = (amount: number): string => wholeMoney(amount, locale, settings.currency)
  const over = budget ? (totals.orderValue ?? 0) - budget.budget : 0
  const under = minimumsNow(view).filter(isUnderMinimum)
  const named = under
    .slice(0, 5)
    .map(({ supplier, now, minimum }) => `${supplier} (${money(now)} of ${money(minimum)})`)
  return [
    over > ROUNDING &&
      (budget!.decided > budget!.budget
        ? budgetSentences(budget!, locale, settings.currency)[0]
        : `Today's orders are ${money(over)} over the budget of ${money(budget!.budget)}. Fit them to it again.`),
    budget && totals.orderValue === null && 'No product has a unit cost, so the budget limits nothing.',
    under.length > 0 &&
      `Under the supplier's minimum: ${named.join(', ')}${under.length > named.length ? `, and ${under.length - named.length} more` : ''}.`,
  ].filter((text) => typeof text === 'string')
}

/** For whoever sends the orders, which are smaller for the transfers. */
export function transferCaution({ transfers }: ReviewView, locale: string): string[] {
  const open = transfers.filter(({ status }) => status === 'proposed').length
  if (!open) return []
  return [
    `The orders count on ${countOf(open, 'transfer', locale)} not yet decided. Only decided transfers are followed up next month.`,
  ]
}

const WHY_COST_DECIDES = 'more stock than the target needs pays for itself, so a lower target would change nothing.'
export const SET_BY_COST = `The cost of a lost sale sets this quantity, and not the fill-rate target: ${WHY_COST_DECIDES}`

export function setByCostSentences(orders: number, locale: string): string[] {
  if (!orders) return []
  return [
    `For ${countOf(orders, 'order', locale)}, the cost of a lost sale sets the stock, and not the fill-rate target: ${WHY_COST_DECIDES}`,
  ]
}
