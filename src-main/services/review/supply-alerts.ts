// The problems that a product's plan shows, each with what can be done. docs/review.md states the thresholds.
import type { Alert } from '../../contract/alerts'
import type { OpenOrder } from '../../contract/import'
import { YEAR } from '../../domain/continuation'
import { countOf } from '../../domain/format'
import { coverOf, unitsIn } from '../../domain/review'
import { sum } from '../../domain/statistics'
import { uncertaintyOver } from '../../engine/model/model'
import { asForecast, chance, day, figure, named, startOf, when, worth, type Case } from './alert-case'

/** A stock-out or an expiry this likely is worth the analyst's time. */
const LIKELY = 0.25
/** Shortfalls within the target are what was asked for. Without a target, this share of a period's demand. */
const TOLERATED_LOSS = 0.02
/** Of a lot, and of all that is delivered. */
const TOLERATED_EXPIRY = { lot: 0.02, deliveries: 0.1 }
/** Stock is in excess past this share of a year beyond what the lead time, safety stock and a minimum order call for. */
const SPARE_YEARS = 0.5
const SAFETY_DEVIATIONS = 2
/** A few units of a product that sells rarely may last for years, and are no cause for alarm. */
const LARGE_ORDER = { years: 2, units: 5 }

function stockOut(of: Case): Alert[] {
  const { plan, scenario, resolved, orders, asOf } = of
  const { chances, lost, quantity } = plan.outlook
  const [first, last] = plan.serves
  const tolerated = plan.target === null ? TOLERATED_LOSS : 1 - plan.target
  const limited = plan.largestOrder !== null && quantity >= plan.largestOrder
  const end = limited ? last + 1 : first
  const t = chances.findIndex((share, at) => at < end && share >= LIKELY && lost[at] > tolerated * plan.forecast[at])
  if (t < 0) return []
  const short = sum(lost.slice(0, end))
  const worst = Math.max(...chances.slice(t, end))
  const rising = worst >= chances[t] + 0.1 ? `, rising to ${chance(worst)} ${when(of, chances.indexOf(worst, t))}` : ''
  const cause = t < first ? `before a new order can arrive on ${day(plan.arrives)}` : 'even with the largest order'
  const later = orders
    .filter((_, i) => scenario.opening.orders[i].arrivesIn > t)
    .sort((a, b) => a.due.localeCompare(b.due))
  const by = t ? `by ${day(startOf(of, t))}` : 'now'
  const priced = !resolved.defaulted.includes('lostSaleCost')
  const other = `Ask the supplier for an express delivery ${by}, or move stock from another site.`
  return [
    {
      kind: 'stockOut',
      message: `${chance(chances[t])} chance of running out ${when(of, t)}${rising}, ${cause}. About ${figure(short)} units of demand would go unmet.`,
      action: later.length
        ? `Bring ${named(later[0])} forward, to arrive ${by}.`
        : t < first
          ? `No open order can be brought forward. ${other}`
          : 'Agree a larger order with the supplier, or find a second source.',
      atStake: of.unitCost !== null && priced ? short * scenario.costs.lostSale : worth(of, short),
      date: t ? startOf(of, t) : asOf,
    },
  ]
}

function overdue(of: Case): Alert[] {
  const { orders, uncounted, asOf, plan } = of
  const late = orders.filter(({ due }) => due < asOf).sort((a, b) => a.due.localeCompare(b.due))
  const listed = (some: OpenOrder[]): string =>
    some.length === 1
      ? `${named(some[0]).replace(/^./, (letter) => letter.toUpperCase())} is`
      : `${some.length} orders (${figure(unitsIn(some))} units, the first due ${day(some[0].due)}) are`
  const alerts: Alert[] = []
  if (late.length) {
    const out = asForecast(of, (order) => !late.includes(order)).lost.findIndex((units) => units > 0)
    const without = out >= 0 && out <= plan.serves[1] ? ` Otherwise stock runs out ${when(of, out)}.` : ''
    alerts.push({
      kind: 'overdue',
      message: `${listed(late)} overdue, and counted as arriving now.${without}`,
      action:
        'Ask the supplier for a new date. If it will not come, close it in the order file and run the review again.',
      atStake: worth(of, unitsIn(late)),
    })
  }
  const stale = uncounted.filter(({ due }) => due < asOf)
  const spoilt = uncounted.filter(({ due }) => due >= asOf)
  if (stale.length)
    alerts.push({
      kind: 'overdue',
      message: `${listed(stale)} too long overdue to be counted on, and left out.`,
      action: 'Close it in the order file, or give it a new date if it will still come.',
      atStake: worth(of, unitsIn(stale)),
    })
  if (spoilt.length)
    alerts.push({
      kind: 'expiry',
      message: `${listed(spoilt)} too old to sell on arrival, and left out.`,
      action: 'Ask the supplier for a fresher lot, or correct the expiry date.',
      atStake: worth(of, unitsIn(spoilt)),
    })
  return alerts
}

function expiry(of: Case): Alert[] {
  const { lots, expiring, firm, proposed } = of.plan.outlook
  const expected = (some: typeof lots): number => sum(some.map(({ expectedExpired }) => expectedExpired))
  const atRisk = lots
    .filter((lot) => lot.expiryChance >= LIKELY && lot.expectedExpired >= TOLERATED_EXPIRY.lot * lot.quantity)
    .sort((a, b) => b.expectedExpired - a.expectedExpired)
  const alerts: Alert[] = []
  if (atRisk.length) {
    const [{ lot, quantity, expires, expectedExpired, expiryChance }, ...others] = atRisk
    const more = others.length
      ? ` So are about ${figure(expected(others))} units of ${countOf(others.length, 'other lot')}.`
      : ''
    alerts.push({
      kind: 'expiry',
      message: `About ${figure(expectedExpired)} of the ${figure(quantity)} units ${lot ? `of lot ${lot}` : 'in stock'} are likely to expire unsold${expires ? ` (expiry ${day(expires)})` : ''}, with a ${chance(expiryChance)} chance that some do.${more}`,
      action: 'Issue it first, move it to a site that uses more, or ask the supplier for an exchange.',
      atStake: worth(of, expected(atRisk)),
    })
  }
  const delivered = expiring - expected(lots)
  if (delivered > TOLERATED_EXPIRY.deliveries * (sum(firm) + sum(proposed)) && delivered >= 1)
    alerts.push({
      kind: 'expiry',
      message: `About ${figure(delivered)} units of the coming deliveries are likely to expire unsold.`,
      action: 'Ask for longer-dated stock or smaller deliveries, or lower the fill-rate target.',
      atStake: worth(of, delivered),
    })
  if (of.unsaleable.length)
    alerts.push({
      kind: 'expiry',
      message: `${figure(unitsIn(of.unsaleable))} units in the stock file (${of.unsaleable.length === 1 && of.unsaleable[0].lot ? `lot ${of.unsaleable[0].lot}` : countOf(of.unsaleable.length, 'lot')}) are already too old to sell, and are not counted.`,
      action: 'Take them out of stock and write them off.',
      atStake: worth(of, unitsIn(of.unsaleable)),
    })
  return alerts
}

/** The first open order that is needed at least two periods after it is due, and when. */
function putBack(of: Case, safety: number): string | undefined {
  const { orders, scenario, model } = of
  const byDate = orders.toSorted((a, b) => a.due.localeCompare(b.due))
  for (const [at, order] of byDate.slice(0, 6).entries()) {
    const { closing, lost } = asForecast(of, (other) => byDate.indexOf(other) < at)
    const needed = closing.findIndex((units, t) => units < safety || lost[t] > 0)
    const { arrivesIn } = scenario.opening.orders[orders.indexOf(order)]
    const others = at + 1 < byDate.length ? ', and the orders after it likewise' : ''
    if (needed < 0 || needed >= model.periods + YEAR[scenario.demand.period])
      return `Cancel ${named(order)}${others}: the stock lasts without it.`
    if (needed >= arrivesIn + 2) return `Put ${named(order)} back, to arrive ${when(of, needed)}${others}.`
  }
  return undefined
}

function excess(of: Case): Alert[] {
  const { model, plan, scenario } = of
  const { period } = scenario.demand
  const span = plan.serves[1] + 1
  const reach = span + Math.ceil(SPARE_YEARS * YEAR[period])
  const safety = SAFETY_DEVIATIONS * uncertaintyOver(model, 0, span)
  const beyond = Math.max(0, reach - model.horizon) * model.forecast[model.horizon - 1]
  const needed = model.forecastOver(0, reach) + beyond + safety
  // Orders due later than that are a schedule, not stock.
  const position = plan.onHand + unitsIn(scenario.opening.orders.filter(({ arrivesIn }) => arrivesIn < span))
  if (plan.outlook.quantity > 0 || position - sum(plan.outlook.expired.slice(0, span)) <= needed + plan.minOrder)
    return []
  const cover = coverOf(position, plan.forecast)
  const lasting =
    cover === null ? 'more than all the demand that is forecast' : `${countOf(Math.round(cover), period)} of demand`
  return [
    {
      kind: 'excess',
      message: `Stock${position > plan.onHand ? ' and open orders' : ''} of ${figure(position)} units ${position > plan.onHand ? 'are' : 'is'} ${lasting}: about ${figure(position - needed)} more than the next ${countOf(reach, period)} need.`,
      action: putBack(of, safety) ?? 'Order nothing for now. Move stock to another site, or return some, if you can.',
      atStake: worth(of, position - needed),
    },
  ]
}

/** A minimum order, or a target on demand that is rare, can call for more than anyone would expect. */
function largeOrder(of: Case): Alert[] {
  const { plan, scenario } = of
  const { period } = scenario.demand
  const { quantity } = plan.outlook
  const [first, last] = plan.serves
  const cover = coverOf(quantity, plan.forecast, first) ?? Infinity
  const usual = last - first + 1 + LARGE_ORDER.years * YEAR[period]
  if (quantity <= LARGE_ORDER.units || cover <= usual) return []
  const forced = quantity === plan.minOrder
  return [
    {
      kind: 'excess',
      message: `The proposed order of ${figure(quantity)} units${forced ? ', the smallest allowed,' : ''} is more than ${LARGE_ORDER.years} years of the forecast.`,
      action: forced
        ? 'Ask the supplier for a smaller order, or decide on none.'
        : 'Try a smaller quantity to see what it risks, or lower the fill-rate target.',
      atStake: worth(of, quantity),
    },
  ]
}

export function supplyAlerts(of: Case): Alert[] {
  return [stockOut, overdue, expiry, excess, largeOrder].flatMap((find) => find(of))
}
