// The questions that keep an order out of Accept all: a doubt about the latest demand, and the last guard.
import type { Alert } from '../../contract/alerts'
import type { Basis, History } from '../../contract/scenario'
import { dayNumber } from '../../domain/calendar'
import { YEAR } from '../../domain/continuation'
import { DAYS } from '../../domain/durations'
import { excessesOf } from '../../domain/order-guard'
import { sum } from '../../domain/statistics'
import { unitsOfLimit } from '../../engine/days/stock-limits'
import { largestOrderingCost } from '../../engine/model/model'
import { alertOf } from '../../presentation/review/alerts'
import { worth, type ProductModel } from './plan/product-model'

/** Two orders that differ by no more than this share of the larger are not worth a question. */
const ALIKE = 0.1
/** An order cost explains this many economic order quantities. */
const ECONOMIC_LOTS = 2

/** `other` is today's order if the doubt is settled the other way. */
export function doubtQuestion(product: ProductModel, doubt: Basis['doubt'], proposed: number, other: number): Alert[] {
  if (!doubt || Math.abs(proposed - other) <= ALIKE * Math.max(proposed, other)) return []
  const { scenario } = product
  const orders =
    doubt.takenAs === 'passing' ? { passing: proposed, lasting: other } : { passing: other, lasting: proposed }
  const atStake = worth(product, Math.abs(proposed - other))
  return [alertOf('latestInDoubt', { ...doubt, period: scenario.demand.period, orders }, { atStake })]
}

/** The units that a minimum, a rounding, an order cost, backorders and a least stock can add to an order. */
function unitsByRules({ scenario, model, days, nextArrives }: ProductModel, peak: number): number {
  const { supply, costs } = scenario
  const { owed = 0, leastStock } = scenario.days ?? {}
  const orderCost = largestOrderingCost(model)
  // √(2 × order cost × demand ÷ holding cost) (Harris 1913). Where holding is free, any lot is explained.
  const economicLot = orderCost > 0 ? Math.sqrt((2 * orderCost * peak) / costs.holding) || 0 : 0
  const least = leastStock ? unitsOfLimit(days, leastStock, nextArrives, Math.max) : 0
  return model.orders.least * supply.batchSize + ECONOMIC_LOTS * economicLot + owed + least
}

export function guardQuestions(product: ProductModel, history: History | undefined, quantity: number): Alert[] {
  const { scenario, days, arrives, nextArrives, events } = product
  const { period, forecast: all, basis } = scenario.demand
  const { timeline } = days
  const inPeriods = (from: number, to: number): number => ((to - from) / DAYS.year) * YEAR[period]
  const forecast = all.slice(0, timeline.periodOf(Math.max(arrives, nextArrives - 1)) + 1)
  const closed = sum((scenario.days?.closed ?? []).map(({ from, to }) => dayNumber(to) - dayNumber(from)))
  const late = Math.max(0, ...(scenario.days?.late ?? []))
  const excesses = excessesOf({
    actuals: history?.actuals ?? [],
    year: YEAR[period],
    forecast,
    quantity,
    leadTime: inPeriods(timeline.today, arrives),
    interval: inPeriods(arrives, nextArrives + late + closed),
    byRules: unitsByRules(product, Math.max(...forecast)) + sum(days.demand.extras.map((extra) => extra.quantity)),
    usable: 1 - scenario.supply.maxYieldLoss,
  })
  const atStake = worth(product, quantity) || undefined
  // Where the planner has marked the last period, or is asked about it, a forecast that follows it is no surprise.
  const isMarked = [...(history?.kept ?? []), ...(history?.excluded ?? [])].includes((history?.actuals.length ?? 0) - 1)
  const isExplained =
    events.some(({ kind }) => kind !== 'extra' && kind !== 'no supply') ||
    (basis?.forecastFromHistory && (basis.doubt || isMarked))
  return excesses
    .filter(({ kind }) => kind === 'orderFarAbove' || !isExplained)
    .map(({ kind, ...values }) => alertOf(kind, { ...values, period }, { atStake }))
}
