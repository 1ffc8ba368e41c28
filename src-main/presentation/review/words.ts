// The sentences and headline figures of a monthly review.
import type { AlertKind } from '../../contract/alerts'
import type { Plan, SupplyPlan } from '../../contract/review-plan'
import type { ProductPage, ReviewView, Row } from '../../contract/review-view'
import { addPeriods } from '../../domain/calendar'
import {
  capitalise,
  countOf,
  formatDate,
  formatExact,
  formatMoney,
  formatNumber,
  formatPercent,
  formatShare,
  joinWithAnd,
  NO_FIGURE,
} from '../../domain/format'
import { hasQuestion, stockOutChanceOf, unmatchedNames } from '../../domain/review'
import { sum } from '../../domain/statistics'
import { costAtBreak } from '../../domain/terms'
import type { Finding, KeyFigure } from '../comparison/verdict'
import {
  adjustmentSentence,
  movedSentences,
  portfolioCautions,
  SET_BY_COST,
  setByCostSentences,
} from './portfolio/words'

export const ALERT_LABELS: Record<AlertKind, string> = {
  stockOut: 'Stock-out',
  question: 'Question',
  target: 'Target',
  notPlaced: 'Not placed',
  overdue: 'Overdue',
  expiry: 'Expiry',
  withheld: 'Not for sale',
  excess: 'Excess',
  terms: 'Terms',
  forecastBias: 'Biased forecast',
  staleData: 'Stale data',
  missingData: 'Missing data',
}
export const PROBLEM_LABEL = 'Not planned'

export const SYNTHETIC_COMPANY = 'The data is synthetic: made up for illustration, and not that of any company.'

export const reviewTitle = (asOf: string, locale: string): string => `Review of ${formatDate(asOf, 'day', locale)}`

/** Expected units: whole, but for small amounts. */
export const unitsText = (units: number, locale: string): string =>
  formatNumber(Math.abs(units) >= 10 ? Math.round(units) : Number(units.toFixed(1)), locale)

export const chanceText = (chance: number, locale: string): string => formatPercent(chance, locale, 0)

export function moneyText(value: number | null | undefined, locale: string, currency?: string): string {
  return value == null ? NO_FIGURE : formatMoney(Math.abs(value) >= 10 ? Math.round(value) : value, locale, currency)
}

export function decisionLabel({ order, decision }: Row): string {
  if (!decision) return order?.quantity ? 'Proposed' : ''
  if (decision.placed) return 'Placed'
  if (decision.outdated) return 'Check again'
  return order?.quantity === order?.proposed ? 'Accepted' : 'Changed'
}

export function reviewFinding({ totals, products, settings, uncertainty }: ReviewView, locale: string): Finding {
  const count = (number: number, noun: string): string => countOf(number, noun, locale)
  const cut = products.filter(({ alerts }) => alerts.some(({ cause }) => cause?.kind === 'budgetShortage')).length
  const short = products.filter(({ alerts }) =>
    alerts.some(({ kind, cause }) => kind === 'stockOut' && cause?.kind !== 'budgetShortage'),
  ).length
  const worth = totals.orderValue ? `, worth ${moneyText(totals.orderValue, locale, settings.currency)}` : ''
  const orders = totals.orders
    ? `${count(totals.orders, 'order')} to place${worth}.`
    : 'There is no order to place now.'
  const source = {
    learned: 'learned from the history',
    assumed: 'assumed, not learned from a history',
    mixed: 'learned from the history where there is enough, and assumed elsewhere',
  }
  return {
    sentence:
      totals.failed === totals.products
        ? 'No product could be planned.'
        : `${orders}${short ? ` ${count(short, 'product')} may run out before a new order can help.` : ''}${cut ? ` The budget puts ${count(cut, 'product')} at risk.` : ''}`,
    details: [
      `Of ${count(totals.products, 'product')}, ${formatNumber(totals.withAlerts, locale)} ${totals.withAlerts === 1 ? 'has' : 'have'} an alert${totals.failed ? `, and ${formatNumber(totals.failed, locale)} could not be planned` : ''}.`,
      ...(totals.outdated
        ? [`Inputs have changed under ${count(totals.outdated, 'decision')}: check before sending.`]
        : []),
      ...(totals.unvalued && totals.orderValue !== null
        ? [`Sums of money leave out ${count(totals.unvalued, 'product')} without a unit cost.`]
        : []),
      ...setByCostSentences(products.filter(({ setByCost }) => setByCost).length, locale),
      `The uncertainty of demand is ${source[uncertainty]}.`,
    ],
  }
}

export const allWarnings = ({ warnings, productNotes = [] }: ReviewView): string[] => [...warnings, ...productNotes]

/** What puts every order in doubt, and so is said before any. */
export function reviewCautions(view: ReviewView, locale: string): string[] {
  const { mappings, products, unmatched, leadTimeAssumed, sharedGaps } = view
  const has = (wanted: string): boolean => mappings.some(({ kind }) => kind === wanted)
  const strangers = unmatchedNames(unmatched)
  const lacking = [
    !has('stock') && products.every(({ onHand }) => !onHand) && 'stock on hand',
    !has('orders') && products.every(({ onOrder }) => !onOrder) && 'open orders',
    leadTimeAssumed && 'lead times',
  ].filter((text) => typeof text === 'string')
  const lost = strangers > Math.max(2, products.length / 5)
  return [
    ...(lacking.length
      ? [`These orders are worked out without your ${joinWithAnd(lacking)}. Check that before you order.`]
      : []),
    ...sharedGaps,
    ...portfolioCautions(view, locale),
    ...(lost
      ? [
          `${countOf(strangers, 'name', locale)} in the files matched no product. Check that no stock or order is missed.`,
        ]
      : []),
  ]
}

/** What the reader of an order list must know about the orders in it that rest on an open question. */
export function questionCaution(orders: Row[], locale: string): string[] {
  const count = orders.filter((row) => hasQuestion(row) && !row.decision).length
  if (!count) return []
  return [
    `${countOf(count, 'order', locale)} ${count === 1 ? 'rests' : 'rest'} on an open question, and may be wrong. Answer it, or decide on the order yourself.`,
  ]
}

export function reviewFigures({ totals, settings, period }: ReviewView, locale: string): KeyFigure[] {
  const money = (label: string, value: number | null, detail: string): KeyFigure => ({
    label,
    value: moneyText(value, locale, settings.currency),
    detail: value === null ? 'No unit costs were given' : detail,
  })
  const orders = `${countOf(totals.orders, 'order', locale)}, ${formatNumber(totals.decided, locale)} decided`
  return [
    { ...money('To order now', totals.orderValue, orders), detail: orders },
    {
      label: 'Expected fill rate',
      value: totals.fillRate === null ? NO_FIGURE : formatPercent(totals.fillRate, locale),
      detail: `Of units, over ${countOf(totals.periods, period, locale)}`,
    },
    money('Stock value', totals.stockValue, 'On hand, at cost'),
    money(
      'Expected write-off',
      totals.writeOff,
      totals.unsaleable
        ? `And ${moneyText(totals.unsaleable, locale, settings.currency)} already lost`
        : 'Likely to expire, at cost',
    ),
  ]
}

/** The time that the next order has to cover. The plans of release 2 know it in whole periods. */
function coverageOf(
  plan: ProductPage['plan'],
  { start, period }: ProductPage['demand'],
): { until: string; needed: number; supplied: number; leftOver: number } {
  const { covers, outlook, serves, forecast, onHand } = plan
  if (covers) {
    return { until: covers.until, needed: covers.demand, supplied: covers.supplied, leftOver: outlook.risk!.leftOver }
  }
  const [first, last] = serves
  const within = (values: number[]): number => sum(values.slice(first, last + 1))
  return {
    until: addPeriods(start!, period, last + 1),
    needed: within(forecast),
    supplied: (first ? outlook.closing[first - 1] : onHand) + within(outlook.firm),
    leftOver: outlook.closing[last],
  }
}

/** What the order has to cover, and what it does. */
function coverAndEffect(
  { plan, demand }: Pick<ProductPage, 'plan' | 'demand'>,
  asOf: string,
  locale: string,
): [string, string] {
  const { outlook } = plan
  const units = (value: number): string => unitsText(value, locale)
  const chance = (value: number): string => chanceText(value, locale)
  const day = (date: string): string => formatDate(date, 'day', locale)
  const { until, needed, supplied, leftOver } = coverageOf(plan, demand)
  const position = `has to last until the next one can, on ${day(until)}. Demand in that time is forecast at ${units(needed)}, and today's stock and open orders ${units(supplied) === units(0) ? 'will have run out' : `should supply ${units(supplied)}`}.`
  if (plan.placed !== asOf)
    return [
      `The order interval allows no order until ${day(plan.placed)}.`,
      `That order arrives on ${day(plan.arrives)} and ${position}`,
    ]
  const opening = `An order placed now arrives on ${day(plan.arrives)} and ${position}`
  const withOrder = stockOutChanceOf(plan, outlook, true)
  if (outlook.quantity === 0) {
    const reason =
      plan.largestOrder === 0
        ? 'its terms allow none'
        : withOrder < 0.1
          ? "next time's order is soon enough"
          : `${plan.minOrder > 1 ? `the smallest order, of ${formatExact(plan.minOrder, locale)},` : 'an order'} would cost more in stock and expiry than the sales it would save`
    return [opening, `Without an order the chance of running out then is ${chance(withOrder)}, and ${reason}.`]
  }
  const rule =
    outlook.quantity === plan.largestOrder
      ? ', the largest order allowed,'
      : outlook.quantity === plan.minOrder && plan.minOrder > 1
        ? ', the smallest order allowed,'
        : plan.leastStockAdds?.quantity
          ? ', which keeps the required stock,'
          : ''
  const effect =
    plan.chanceWithout - withOrder >= 0.01
      ? `cuts the chance of running out then from ${chance(plan.chanceWithout)} to ${chance(withOrder)}`
      : `leaves the chance of running out then at ${chance(withOrder)}`
  return [
    opening,
    `Ordering ${formatExact(outlook.quantity, locale)}${rule} ${effect}, and should leave ${units(leftOver)} over, against higher demand and for the ${demand.period}s after.`,
  ]
}

/** The same, with what other products and the cost of a lost sale have to do with it. */
export function whyThisQuantity(
  page: Pick<ProductPage, 'plan' | 'demand' | 'row'>,
  asOf: string,
  locale: string,
): string[] {
  const { moved, adjustment } = page.row
  const [cover, effect] = coverAndEffect(page, asOf, locale)
  return [
    cover,
    adjustment ? adjustmentSentence(adjustment, locale) : effect,
    ...(page.plan.setByCost ? [SET_BY_COST] : []),
    ...(moved ? movedSentences(moved, locale) : []),
  ]
}

export interface Effect {
  label: string
  proposed: string
  typed: string
  /** Whether the typed quantity does better or worse. */
  verdict?: 'better' | 'worse'
  /** Of the total cost. */
  isPart?: boolean
}

const COST_PARTS = [
  ['purchase', 'Purchases'],
  ['holding', 'Holding'],
  ['lostSales', 'Lost sales'],
  ['expiry', 'Expiry'],
] as const

/** A typed quantity beside the proposal, on the same simulated futures. */
export function effectsOf({ plan, demand, scenario }: ProductPage, typed: SupplyPlan, locale: string): Effect[] {
  const money = (value: number): string => moneyText(value, locale, scenario.currency)
  const line = (
    label: string,
    of: (outlook: SupplyPlan) => number,
    text: (value: number) => string,
    good = 0,
  ): Effect => {
    const [before, after] = [of(plan.outlook), of(typed)]
    const moved = good !== 0 && text(before) !== text(after)
    return {
      label,
      proposed: text(before),
      typed: text(after),
      verdict: moved ? ((after - before) * good > 0 ? 'better' : 'worse') : undefined,
    }
  }
  const over = countOf(plan.forecast.length, demand.period, locale)
  const priced = plan.unitCost !== null
  const target = plan.target === null ? '' : ` (target ${formatShare(plan.target, locale)})`
  return [
    line(
      'Quantity',
      ({ quantity }) => quantity,
      (value) => formatExact(value, locale),
    ),
    ...(priced
      ? [
          line(
            'Value',
            ({ quantity }) => quantity * (costAtBreak(plan.purchase ?? {}, quantity) ?? plan.unitCost!),
            money,
          ),
        ]
      : []),
    line(
      'Stock-out chance once it arrives',
      (outlook) => stockOutChanceOf(plan, outlook, true),
      (value) => chanceText(value, locale),
      -1,
    ),
    line(
      `Fill rate over ${over}${target}`,
      ({ fillRate }) => fillRate,
      (value) => formatPercent(value, locale),
      1,
    ),
    line(
      'Units likely to expire',
      ({ expiring }) => expiring,
      (value) => unitsText(value, locale),
      -1,
    ),
    ...(priced ? [line(`Total cost over ${over}`, ({ cost }) => cost, money, -1)] : []),
    ...(priced && typed.costParts && plan.outlook.costParts
      ? COST_PARTS.map(([part, label]) => ({
          ...line(label, ({ costParts }) => costParts![part], money),
          isPart: true,
        }))
      : []),
  ]
}

/** "in multiples of 50, at least 200" */
export function orderRules({ multiple, minOrder, largestOrder }: Plan, locale: string): string {
  const rules = [
    multiple !== 1 && `in multiples of ${formatExact(multiple, locale)}`,
    minOrder > multiple && `at least ${formatExact(minOrder, locale)}`,
    largestOrder !== null && `at most ${formatExact(largestOrder, locale)}`,
  ]
  return capitalise(rules.filter(Boolean).join(', '))
}
