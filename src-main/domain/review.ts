// A stored review and its decisions as the figures that every screen and report shows.
import { ALERT_KINDS } from '../contract/alerts'
import type { Unmatched } from '../contract/import'
import type { Note } from '../contract/notes'
import type { Review, ReviewProduct } from '../contract/review'
import type { Decision } from '../contract/review-decision'
import type { Plan, SupplyPlan } from '../contract/review-plan'
import type { ReviewView, Row, Totals } from '../contract/review-view'
import { addPeriods } from './calendar'
import { YEAR } from './continuation'
import { doubtAbout, linesPlaced, quantityToOrder, ruleBroken } from './decision'
import { doubtSentence } from './decision-words'
import { formatNumber } from './format'
import { heldLots } from './lots'
import { sum } from './statistics'
import { costAtBreak } from './terms'
import { comingLosses, unsaleableLots } from './write-off'

/** By the product's id. */
export type Decisions = ReadonlyMap<string, Decision>

export const unitsIn = (entries: { quantity: number }[]): number => sum(entries.map(({ quantity }) => quantity))

/** How many periods of `forecast`, from period `from`, the stock lasts. Past its end, its last quarter goes on. */
export function coverOf(stock: number, forecast: number[], from = 0, firstShare = 1): number | null {
  let [left, periods] = [stock, 0]
  for (let t = from; t < forecast.length; t++) {
    const length = t === 0 ? firstShare : 1
    if (left < forecast[t]) return periods + (length * left) / forecast[t]
    left -= forecast[t]
    periods += length
  }
  const last = forecast.slice(-Math.ceil(forecast.length / 4))
  return sum(last) > 0 ? periods + (left * last.length) / sum(last) : null
}

/** The share of the period from `start` that is still to come on `asOf`. */
export function restOfPeriod(
  { start, period }: Pick<ReviewProduct['record'], 'start' | 'period'>,
  asOf: string,
): number {
  const end = Date.parse(addPeriods(start, period, 1))
  return (end - Date.parse(asOf)) / (end - Date.parse(start))
}

/**
 * The chance of a stock-out in the worst period until the order after the next is due, or `onceArrived` in the days
 * that the next one serves. The plans of release 2 know whole periods only.
 */
export function stockOutChanceOf(
  { serves }: Pick<Plan, 'serves'>,
  { chances, risk }: SupplyPlan,
  onceArrived = false,
): number {
  if (risk) return onceArrived ? risk.after.chance : risk.worst
  return Math.max(0, ...chances.slice(onceArrived ? serves[0] : 0, serves[1] + 1))
}

export function supplyPlanOf(plan: Plan, digest: string, decision?: Decision): SupplyPlan {
  const { effect } = decision ?? {}
  const applies = effect?.digest === digest && !(effect.outlook.quantity && ruleBroken(plan, digest, decision!))
  return applies ? effect.outlook : plan.outlook
}

/** What was assumed or left out in reading, forecasting and placing the product. */
export function notesOf({ record, learned, plan }: ReviewProduct): Note[] {
  return [...record.notes, ...learned.notes, ...(plan?.notes ?? [])]
}

/** For each thing that no file of this review gave, the date of the review whose files did. */
export function keptDates({ kept, stockOn, ordersOn }: ReviewProduct['record'], asOf: string): Record<string, string> {
  const dates = Object.entries({ ...kept, stock: stockOn ?? asOf, orders: ordersOn ?? asOf })
  return Object.fromEntries(dates.filter(([, date]) => date < asOf))
}

/** An order that rests on a doubt is never accepted together with others. */
export const hasQuestion = ({ alerts }: Pick<Row, 'alerts'>): boolean => alerts.some(({ kind }) => kind === 'question')

/** A decision that can no longer be carried out has lapsed, and its order is a proposal again. */
export const isDecided = ({ decision }: Pick<Row, 'decision'>): boolean => decision !== null && !decision.doubt?.rule

/** One name in two files is one name. */
export const unmatchedNames = (unmatched: Unmatched[]): number =>
  new Set(unmatched.map(({ name }) => name.toLowerCase())).size

function decisionShown(decision: Decision, product: ReviewProduct): Row['decision'] {
  const { quantity, note, supplierNote, at } = decision
  const doubt = doubtAbout(decision, product)
  const placed = linesPlaced(decision, product).length > 0 || undefined
  return { quantity, note, supplierNote, at, outdated: doubt ? doubtSentence(doubt, 'en') : null, doubt, placed }
}

export function rowOf(product: ReviewProduct, asOf: string, decision?: Decision): Row {
  const { record, plan, digest, change, moved, adjustment } = product
  const { id, name, item, site, supplier, group, unit, followed, corrections } = record
  const outlook = plan && supplyPlanOf(plan, digest, decision)
  const quantity = quantityToOrder(product, decision)
  const { purchasePack, purchaseUnit = 'pack', priceBreaks } = plan?.purchase ?? {}
  const unitCost = costAtBreak({ priceBreaks }, quantity) ?? plan?.unitCost ?? null
  const unsaleable = unsaleableLots(record, outlook, asOf)
  return {
    id,
    name,
    item,
    description: record.typedDescription ?? record.description,
    currency: record.currency,
    suppliers: record.suppliers,
    site,
    supplier,
    group,
    unit,
    unitCost,
    usualCost: plan?.unitCost ?? null,
    order: plan
      ? {
          quantity,
          arrives: plan.arrives,
          proposed: plan.outlook.quantity,
          value: unitCost === null ? null : quantity * unitCost,
          packs: purchasePack ? { count: quantity / purchasePack, size: purchasePack, unit: purchaseUnit } : undefined,
        }
      : null,
    onHand: plan?.onHand ?? unitsIn(record.lots),
    onOrder: plan?.onOrder ?? unitsIn(record.orders),
    held: unitsIn(heldLots(record.withheld, asOf)),
    unsaleable: sum(unsaleable.map(({ units }) => units)),
    losses: [...unsaleable, ...(outlook ? comingLosses(outlook) : [])],
    cover: plan ? coverOf(plan.onHand, plan.forecast, 0, restOfPeriod(record, asOf)) : null,
    runsOut: plan?.runsOut ?? null,
    orderBy: outlook?.coming?.[0]?.orderBy ?? null,
    stockOutChance: outlook ? stockOutChanceOf(plan, outlook) : null,
    expiring: outlook?.expiring ?? null,
    alerts: [...(outlook?.alerts ?? plan?.alerts ?? []), ...product.alerts].sort(
      (a, b) => ALERT_KINDS.indexOf(a.kind) - ALERT_KINDS.indexOf(b.kind),
    ),
    problem: product.problem ?? null,
    decision: decision ? decisionShown(decision, product) : null,
    followed,
    corrections,
    events: product.events,
    change,
    moved,
    adjustment,
    setByCost: plan?.setByCost,
  }
}

/** A product that could not be planned may be about to run out unseen, so it follows the stock-outs. */
function rankOf({ alerts, problem }: Row): number {
  if (alerts[0]?.kind === 'stockOut') return -2
  return problem ? -1 : alerts.length ? ALERT_KINDS.indexOf(alerts[0].kind) : ALERT_KINDS.length
}

/** By the kind of alert; stock-outs by date; then by the money at stake. Deciding never moves a row. */
export function byUrgency(a: Row, b: Row): number {
  const when = ({ alerts }: Row): number => (alerts[0]?.kind === 'stockOut' ? Date.parse(alerts[0].date!) : 0)
  const stake = ({ alerts }: Row): number => alerts[0]?.atStake ?? 0
  const size = ({ order, unitCost }: Row): number => (order?.proposed ?? 0) * (unitCost ?? 1)
  return rankOf(a) - rankOf(b) || when(a) - when(b) || stake(b) - stake(a) || size(b) - size(a)
}

/** Units sold in each period: what the other flows leave. */
function salesOf({ onHand }: Plan, { firm, proposed, expired, closing }: SupplyPlan): number[] {
  return closing.map((end, t) => Math.max(0, (t ? closing[t - 1] : onHand) + firm[t] + proposed[t] - expired[t] - end))
}

/** Running out of a product that is no longer bought is no failure of service. Running out of a blocked one is. */
const isMeantToBeServed = ({ alerts }: Plan): boolean =>
  !alerts.some(({ cause }) => cause?.kind === 'notOrdered' && cause.values.stop !== 'blocked')

/** The month in which each period starts. */
function monthsOfPeriods({ start, period }: ReviewProduct['record'], asOf: string, periods: number): string[] {
  return Array.from({ length: periods }, (_, t) => `${(t ? addPeriods(start, period, t) : asOf).slice(0, 7)}-01`)
}

/** For a plan in calendar months, or one of release 2. A month's stock is that of its last period. */
function monthsOfPlan({ firm, proposed, closing }: SupplyPlan, months: string[]): Totals['months'] {
  return months.map((month, t) => ({
    month,
    firm: firm[t],
    proposed: proposed[t],
    stock: months[t + 1] === month ? 0 : closing[t],
  }))
}

export function totalsOf({ products, period, asOf }: Review, decisions: Decisions, rows: Row[]): Totals {
  const periods = products.reduce((least, { plan }) => Math.min(least, plan?.forecast.length ?? least), YEAR[period])
  const months = new Map<string, Totals['months'][number]>()
  const calendars = new Map<string, string[]>()
  let [sold, lost] = [0, 0]
  for (const { record, plan, digest } of products) {
    if (!plan) continue
    const outlook = supplyPlanOf(plan, digest, decisions.get(record.id))
    if (isMeantToBeServed(plan)) {
      sold += sum(salesOf(plan, outlook).slice(0, periods))
      lost += sum(outlook.lost.slice(0, periods))
    }
    const { unitCost } = plan
    if (unitCost === null) continue
    const key = record.start + record.period
    if (!calendars.has(key)) calendars.set(key, monthsOfPeriods(record, asOf, periods))
    for (const { month, firm, proposed, stock } of outlook.months ?? monthsOfPlan(outlook, calendars.get(key)!)) {
      const total = months.get(month) ?? months.set(month, { month, firm: 0, proposed: 0, stock: 0 }).get(month)!
      total.firm += unitCost * firm
      total.proposed += unitCost * proposed
      total.stock += unitCost * stock
    }
    // A lot that is released is no new spend.
    for (const { arrives, quantity, heldLot, sellBy } of outlook.deliveries ?? []) {
      const total = heldLot !== undefined && sellBy !== arrives ? months.get(`${arrives.slice(0, 7)}-01`) : undefined
      if (total) total.firm = Math.max(0, total.firm - unitCost * quantity)
    }
  }
  const count = (test: (row: Row) => unknown): number => rows.filter(test).length
  const valued = rows.filter(({ unitCost }) => unitCost !== null)
  const money = (units: (row: Row) => number, cost: 'unitCost' | 'usualCost' = 'usualCost'): number | null =>
    valued.length ? sum(valued.map((row) => (row[cost] ?? 0) * units(row))) : null
  return {
    products: rows.length,
    failed: count(({ problem }) => problem),
    withAlerts: count(({ alerts }) => alerts.length),
    unvalued: count(({ order, unitCost }) => order && unitCost === null),
    orders: count(({ order }) => order?.quantity),
    decided: count(({ order, decision }) => order?.quantity && isDecided({ decision })),
    outdated: count(({ decision }) => decision?.outdated),
    orderValue: money(({ order }) => order!.quantity, 'unitCost'),
    stockValue: money(({ onHand }) => onHand),
    writeOff: money(({ expiring }) => expiring!),
    unsaleable: money(({ unsaleable }) => unsaleable),
    fillRate: sold + lost > 0 ? sold / (sold + lost) : null,
    periods,
    months: [...months.values()].sort((a, b) => a.month.localeCompare(b.month)),
  }
}

export function viewOfReview(review: Review, decisions: Decisions): ReviewView {
  const rows = review.products.map((each) => rowOf(each, review.asOf, decisions.get(each.record.id))).sort(byUrgency)
  const ids = new Set(rows.map(({ id }) => id))
  const orphans = [...decisions.values()]
    .filter(({ name, id = name, quantity }) => quantity > 0 && !ids.has(id))
    .map(
      ({ name, quantity }) =>
        `An order of ${formatNumber(quantity, 'en')} was decided for "${name}", which is no longer in the review. It is kept, but is in no order list.`,
    )
  const warnings = [...orphans, ...review.warnings]
  const formerProducts = review.formerProducts.map(({ name, left }) => ({ name, ...left! }))
  return { ...review, warnings, formerProducts, products: rows, totals: totalsOf(review, decisions, rows) }
}
