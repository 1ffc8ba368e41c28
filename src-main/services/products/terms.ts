// The terms that only a product's files together can settle: its packs, its wastage, and what is on order without a date.
import type { Item, OpenOrder, OrdersReading, Sources } from '../../contract/import'
import { note } from '../../contract/notes/index'
import { YEAR } from '../../domain/continuation'
import { dateAfter } from '../../domain/durations'
import { STATED_DEFAULTS } from '../../domain/settings'
import { sum } from '../../domain/statistics'
import { timesMoney, timesUnits, wholeLeadTime } from '../../domain/terms'
import { scaled } from '../../importer/checks/whole-file'
import type { Details } from '../../importer/items/details'
import { isPack, isPiece, unitKey } from '../../importer/vocabulary/units'
import { addedTerms } from './offers'
import { fileOf, settleFor, type FileAsked, type JoinedProduct } from './product'
import { factorOf } from './units'

const fileOfTerms = (sources: Sources): FileAsked =>
  fileOf(sources, sources.items ? 'items' : sources.forecast ? 'forecast' : 'history')

/** Its demand in a period: the mean of the coming year, or else of the last. */
export function usualDemand({ series, history, period }: JoinedProduct): number {
  const figures =
    series?.forecast.slice(0, YEAR[period]) ??
    history?.actuals.slice(-YEAR[period]).filter((units) => units !== null) ??
    []
  return figures.length ? sum(figures) / figures.length : 0
}

/** Orders are whole packs where demand is counted in what they hold. Where it is counted in packs, the terms are too. */
export function applyPacks(product: JoinedProduct, rows: Details[], unit: string | undefined, sources: Sources): void {
  const row = rows.findLast(({ packSize }) => packSize! > 1)
  if (!row) return
  const size = row.packSize!
  const { purchasePack, purchaseUnit, ...others } = product.settings
  if (unit && isPack(unit)) {
    if (!purchasePack || (row.unit && isPack(row.unit))) return
    const isThatPack = !purchaseUnit || unitKey(purchaseUnit) === unitKey(unit)
    product.settings = isThatPack ? timesUnits(timesMoney(others, size), 1 / size) : others
    if (isThatPack) product.notes.push(note('termsConvertedByPack', { unit, size }))
    return
  }
  if (!row.packInDoubt || (unit && !isPiece(unit))) return
  const check = {
    key: 'Demand in single units',
    text: 'The item list gives a pack size, and no file gives the unit of the demand. Is demand counted in single units?',
    yes: 'order whole packs of that size',
    no: 'take the demand to be in packs already',
  }
  const holdsAYear = size > usualDemand(product) * YEAR[product.period]
  if (unit || settleFor(product, fileOfTerms(sources), check, !holdsAYear))
    product.settings = { ...others, purchasePack: size }
}

/** What is issued to wards holds the wastage already, and what is given to patients does not. No file says which it has. */
export function applyWastage(product: JoinedProduct, rows: Details[], sources: Sources): void {
  const share = rows.findLast(({ wastage }) => wastage)?.wastage
  if (!share || share >= 1) return
  const check = {
    key: 'Demand before wastage',
    text: 'The item list gives a wastage rate. Is the demand what patients get, before that wastage?',
    yes: 'raise the demand by the wastage',
    no: 'take the wastage to be in it',
  }
  if (!settleFor(product, fileOfTerms(sources), check, false)) return
  const { series, history } = product
  const raised = (values: (number | null)[]): (number | null)[] => values.map((units) => units && units / (1 - share))
  product.series = series && scaled(series, 1 / (1 - share))
  product.history = history && {
    ...history,
    actuals: raised(history.actuals),
    forecasts: history.forecasts?.map((each) => ({ ...each, values: raised(each.values) })),
  }
  product.notes.push(note('wastageAdded', { share }))
}

interface OnOrder {
  undated: NonNullable<OrdersReading['undated']>
  /** From the stock file, a row for each site. */
  terms: Item[]
  /** From the item list, and beside the forecast. */
  listed: Details[]
}

/** Adds the stock file's terms, and the orders that have no due date. A figure of what is on order is held against the order file. */
export function applyOnOrder(
  product: JoinedProduct,
  { undated, terms, listed }: OnOrder,
  sources: Sources,
  day: string | null,
): void {
  const factor = (terms[0]?.unit && product.unit && factorOf(terms[0].unit, product.unit, product.packSize)) || 1
  const { backorders, ...limits } = timesUnits({ ...terms[0]?.settings, ...addedTerms(terms) }, factor)
  product.settings = { ...limits, ...product.settings, ...(backorders !== undefined && { backorders }) }
  const leadTime = wholeLeadTime({ ...STATED_DEFAULTS, ...product.settings }, product.period)
  const placed = (order: Omit<OpenOrder, 'due'>, from: string): OpenOrder => ({
    ...order,
    due: dateAfter(from, leadTime, product.period),
    estimatedFrom: from,
  })
  product.orders = [...product.orders, ...undated.map(({ ordered, ...order }) => placed(order, ordered))]
  if (undated.length) product.notes.push(note('ordersUndated', { count: undated.length }))

  const isOfStock = terms.some(({ onOrder }) => onOrder)
  const stated = isOfStock
    ? factor * sum(terms.map(({ onOrder = 0 }) => onOrder))
    : (listed.findLast(({ onOrder }) => onOrder)?.onOrder ?? 0)
  const known = sum(
    product.orders.map(
      ({ quantity, unit }) =>
        quantity * ((unit && product.unit && factorOf(unit, product.unit, product.packSize)) || 1),
    ),
  )
  const units = stated - known
  if (!day || units <= 0.01 * stated) return
  const file = isOfStock ? fileOf(sources, 'stock') : fileOfTerms(sources)
  const check = {
    key: `More on order on ${day}`,
    text: 'This file has more on order than the order file lists. Is the rest still to come?',
    yes: 'expect it one lead time from now',
    no: 'count the order file alone',
  }
  if (sources.orders && !settleFor(product, file, check, false)) return
  product.orders.push(placed({ item: product.item, quantity: units }, day))
  product.notes.push(note('onOrderFigure', { file: file.file, units }))
}
