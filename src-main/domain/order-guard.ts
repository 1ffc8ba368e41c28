// The last guard against a wild order. It knows nothing of the model, only what a planner would check by eye: is this
// forecast anywhere near the history, and is this order anywhere near either?
import { sum } from './statistics'

export interface OrderToCheck {
  /** Past demand as it came, with null for unknown. */
  actuals: (number | null)[]
  /** Periods in a year. */
  year: number
  /** From today, for the periods that the stock and this order have to last. */
  forecast: number[]
  quantity: number
  /** In periods: until the order arrives at the latest, and from one order to the next. */
  leadTime: number
  interval: number
  /** Units that the order rules explain by themselves: a minimum, a rounding, a lot that spreads an order cost. */
  byRules: number
  /** The least share of a delivery that is usable. */
  usable: number
}

export type Excess =
  | { kind: 'forecastFarAbove' | 'forecastFarBelow'; forecast: number; past: number }
  | { kind: 'orderFarAbove'; quantity: number; busyPeriod: number }

/** A forecast is far from the history at this factor above its highest period, or below its lowest recent one. */
const FAR = 4
/** Whole units that never count as far, so that slow movers are left alone. */
const SLACK = 5
/** With fewer known periods since the first sale, a history says too little about a forecast. */
const FEWEST_KNOWN = 6
/** Safety stock may be this many busy periods, or this share of the lead time if that is more. */
const SAFETY = { periods: 3, ofLeadTime: 0.75 }

function recentDemand({ actuals, year }: OrderToCheck, years: number): number[] {
  const launch = actuals.findIndex((units) => Boolean(units))
  if (launch < 0) return []
  return actuals.slice(Math.max(launch, actuals.length - years * year)).filter((units) => units !== null)
}

function forecastExcess(order: OrderToCheck): Excess | undefined {
  const past = recentDemand(order, 3)
  if (past.length < FEWEST_KNOWN) return undefined
  const [peak, highest] = [Math.max(...order.forecast), Math.max(...past)]
  if (peak > FAR * highest + SLACK) return { kind: 'forecastFarAbove', forecast: peak, past: highest }
  // The whole last year, and a little more, holds any low season.
  const lowest = Math.min(...past.slice(-Math.ceil(1.25 * order.year)))
  const mean = sum(order.forecast) / order.forecast.length
  return FAR * mean + SLACK < lowest ? { kind: 'forecastFarBelow', forecast: mean, past: lowest } : undefined
}

function orderExcess(order: OrderToCheck): Excess | undefined {
  const { forecast, quantity, leadTime, interval, byRules, usable } = order
  const past = recentDemand(order, 2).sort((a, b) => b - a)
  // One large period explains no standing order, unless the product sells only now and then.
  const sellsMostly = past[past.length >> 1] > 0 && past.length >= FEWEST_KNOWN
  const busyPeriod = Math.max(past[sellsMostly ? 1 : 0] ?? 0, ...forecast)
  const periods = interval + Math.max(SAFETY.periods, SAFETY.ofLeadTime * leadTime)
  const explained = (periods * busyPeriod + SLACK) / usable + byRules
  return quantity > explained ? { kind: 'orderFarAbove', quantity, busyPeriod } : undefined
}

/** What lies far outside all that the product's history, its forecast and its order rules explain. */
export function excessesOf(order: OrderToCheck): Excess[] {
  return [forecastExcess(order), orderExcess(order)].filter((excess) => excess !== undefined)
}
