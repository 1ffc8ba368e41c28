import type { FileNotes } from '../../contract/notes/files'
import { countOf, formatNumber } from '../../domain/format'
import { amount, listed, percent, quoted } from '../../domain/quoting'
import type { Wordings } from './wording'

const names = (texts: string[]): string => listed(texts.map(quoted))

export const FILE_NOTES: Wordings<FileNotes> = {
  read: ({ file, text }) => (file === undefined ? text : `${file}: ${text}`),
  historyFaulty: ({ problem }) => `The history is not used. ${problem}`,
  historyByOtherPeriod: ({ file, period, wanted }) =>
    `${file}: the history is by ${period} and the forecast by ${wanted}, so it is not used.`,
  pastForecastsUnused: ({ file }) =>
    `${file}: the past forecasts are not used. They need a dated history with the same periods and sites.`,
  rowsOfOneProduct: ({ file, item }) => `${file}: the rows of ${quoted(item)} were used.`,
  rowsAtOtherSite: ({ file, count, item, site }) =>
    `${file}: ${countOf(count, 'row')} of ${quoted(item)} at another site, ${quoted(site)}, ${count === 1 ? 'is' : 'are'} not counted.`,
  sitesAddedUp: ({ file, rows, sites }) =>
    `${file}: the ${rows} of ${names(sites)} are added up, since the demand names no site (--site).`,
  noRows: ({ file, rows, product, named }) =>
    `${file}: it has no ${rows} of ${quoted(product)}, so none are counted. It names ${names(named)}.`,
  demandInPacks: ({ unit }) =>
    `Stock and orders are counted in ${quoted(unit)}, and the demand is taken to be too. If it is not, give a factor (--factor).`,
  convertedByPack: ({ from, to }) => `Quantities in ${quoted(from)} are converted to ${quoted(to)} by the pack size.`,
  termsConvertedByPack: ({ unit, size }) =>
    `The demand is counted in ${quoted(unit)} of ${amount(size)}, so the item list's costs and quantities are converted to that.`,
  demandAddedUp: ({ header, parts }) => `Its demand is that of ${names(parts)} under ${quoted(header)}, added up.`,
  termsChosen: ({ supplier, others, validFrom, validTo }) => {
    const days = [validFrom && `from ${validFrom}`, validTo && `until ${validTo}`].filter(Boolean).join(' ')
    return `Its terms are ${supplier ? `those of ${quoted(supplier)}` : "the item list's"}${days && `, valid ${days}`}.${others.length ? ` Settings offer ${names(others)} too.` : ''}`
  },
  errorWidened: ({ share }) =>
    `Its history is shared out from periods of another length, which hides some of its ups and downs, so its error is widened by ${percent(share)}.`,
  currencyConverted: ({ currency, rate }) =>
    `Its costs are converted from ${currency} at ${Number(rate.toPrecision(6))}.`,
  onOrderFigure: ({ file, units }) =>
    `${file} has ${amount(units)} units on order, without a date. They are expected one lead time from now.`,
  ordersUndated: ({ count }) =>
    `${countOf(count, 'order')} without a due date: expected one lead time after the order date.`,
  expiryFromManufacture: ({ count }) =>
    `${countOf(count, 'lot')} without an expiry date: taken to expire one shelf life after manufacture.`,
  countAged: ({ day, units }) =>
    `The stock was counted on ${day}, and an estimated demand of ${amount(units)} units since then is taken off it.`,
  wastageAdded: ({ share }) => `Its demand is raised to allow for a wastage of ${percent(share)}.`,
  holdingRateWithoutCost: ({ rate, holdingCost }) =>
    `A holding rate of ${Number((100 * rate).toFixed(2))}% a year needs a unit cost, and none is given, so ${holdingCost === undefined ? 'a unit cost of 1 is assumed' : `the base holding cost of ${formatNumber(holdingCost, 'en')} is used`}.`,
  limitsNeedDates: () =>
    'Its limits on stock, backorders and closed days are not applied, as the periods have no dates. Give a start (--start).',
  lostSaleRaised: ({ from }) =>
    from === 'base'
      ? 'The base cost of a lost sale is not above the unit cost, so twice the unit cost is used.'
      : 'The price is not above the unit cost, so a lost sale is taken to cost twice the unit cost.',
  largestOrderBelowLeast: ({ stated }) =>
    stated
      ? 'The largest order is below the smallest that can be placed, so no more than that one is ordered.'
      : 'The base largest order is below the minimum order, and is not applied.',
}
