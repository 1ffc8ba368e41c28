// What a product's page says of its terms.
import type { ProductPage, Row } from '../../contract/review-view'
import type { SettingName } from '../../contract/settings'
import { countOf, formatExact, formatPercent, joinWithAnd } from '../../domain/format'
import { settingText } from '../../domain/settings'
import { moneyText } from './words'

type Packs = NonNullable<NonNullable<Row['order']>['packs']>

const packName = ({ size, unit }: Packs, locale: string): string =>
  /\d/.test(unit) ? unit : `${unit} of ${formatExact(size, locale)}`

/** "12 × box of 50" */
export const packsText = (packs: Packs, locale: string): string =>
  `${formatExact(packs.count, locale)} × ${packName(packs, locale)}`

/** How the terms bear on the order, a sentence for each that does. */
export function termSentences(
  { plan, settings, stated, demand, row }: ProductPage,
  locale: string,
  currency?: string,
): string[] {
  const { period } = demand
  const { leastStockAdds: adds } = plan
  const text = (name: SettingName): string => settingText(settings, name, period)
  const periods = countOf(plan.forecast.length, period, locale)
  const price =
    adds &&
    plan.unitCost !== null &&
    (adds.cost >= 0.5 ? `costs ${moneyText(adds.cost, locale, currency)} more over ${periods}` : 'costs nothing more')
  const effects =
    adds &&
    [
      adds.quantity > 0
        ? `adds ${formatExact(adds.quantity, locale)} units to today's order`
        : "leaves today's order as it is",
      price,
      adds.fillRate >= 0.0005 && `serves ${formatPercent(adds.fillRate, locale, 1)} more of the demand`,
    ].filter(Boolean)
  return [
    effects && `Against our own choice, the required stock ${joinWithAnd(effects as string[])}.`,
    settings.backorders && `${text('backorders')} units are owed to customers, and are served first.`,
    settings.bookedOrders &&
      `Customers have booked ${text('bookedOrders')}, which counts where it is above the forecast.`,
    row.order?.packs &&
      row.unitCost !== null &&
      `A ${packName(row.order.packs, locale)} costs ${[formatExact(Number((row.unitCost * row.order.packs.size).toPrecision(10)), locale), currency].filter(Boolean).join(' ')}.`,
    row.order?.packs &&
      plan.minOrder > row.order.packs.size &&
      `The least order is ${packsText({ ...row.order.packs, count: plan.minOrder / row.order.packs.size }, locale)}.`,
    (stated.transitTime?.value || stated.releaseTime?.value) &&
      `With transit and release, the lead time is ${text('leadTime')}.`,
    stated.minRemainingShare &&
      settings.minRemainingLife &&
      `A unit needs ${text('minRemainingLife')} of life when it is sold.`,
  ].filter((sentence) => typeof sentence === 'string')
}
