import { demandSd, type Scenario } from '../../contract/scenario'
import { demandDistributions, hasWholeUnits, type Distribution } from './distributions'
import { ForecastView } from './forecast-view'
import { OrderRules } from './order-rules'

/** A scenario in the form that the simulation reads. Periods count from 0. */
export interface Model {
  readonly scenario: Scenario
  /** T */
  readonly horizon: number
  /** L */
  readonly leadTime: number
  /** m; infinite when nothing expires. */
  readonly shelfLife: number
  /** Q */
  readonly batchSize: number
  readonly orders: OrderRules
  readonly maxYieldLoss: number
  readonly meanYield: number
  readonly wholeUnits: boolean
  readonly warmup: number
  readonly costs: Scenario['costs']
  readonly forecast: Float64Array
  /** Policies read the forecast through this. */
  readonly view: ForecastView
  readonly sd: Float64Array
  readonly demand: Distribution[]
  readonly openingStock: number
  /** Opening stock that expires by the end of each period; it runs one shelf life past the horizon. */
  readonly openingExpiredBy: Float64Array
  /** Opening orders due in each period. */
  readonly openingDue: Float64Array
  /** Sum of the forecast, and of σ², over `count` periods from `from`, as far as the horizon goes. */
  forecastOver(from: number, count: number): number
  varianceOver(from: number, count: number): number
}

function windowSums(values: ArrayLike<number>): (from: number, count: number) => number {
  const sums = new Float64Array(values.length + 1)
  for (let t = 0; t < values.length; t++) sums[t + 1] = sums[t] + values[t]
  const before = (t: number): number => sums[Math.max(0, Math.min(values.length, t))]
  return (from, count) => before(from + count) - before(from)
}

/** Periods for which an opening lot can be sold. None outlasts a fresh delivery, so the oldest stock expires first. */
export function lotLife(scenario: Scenario, periodsLeft: number | null): number {
  return Math.min(periodsLeft ?? Infinity, scenario.supply.shelfLife ?? Infinity)
}

export function compileModel(scenario: Scenario): Model {
  const { demand, supply, opening } = scenario
  const horizon = demand.forecast.length
  const sd = Float64Array.from(demandSd(demand))
  const dated = horizon + (supply.shelfLife ?? 0)
  const openingExpiredBy = new Float64Array(dated)
  const openingDue = new Float64Array(horizon)
  let undated = 0
  for (const { quantity, periodsLeft } of opening.stock) {
    const life = lotLife(scenario, periodsLeft)
    if (life <= dated) openingExpiredBy[life - 1] += quantity
    else undated += quantity
  }
  for (let t = 1; t < dated; t++) openingExpiredBy[t] += openingExpiredBy[t - 1]
  for (const { quantity, arrivesIn } of opening.orders) if (arrivesIn < horizon) openingDue[arrivesIn] += quantity
  return {
    scenario,
    horizon,
    leadTime: supply.leadTime,
    shelfLife: supply.shelfLife ?? Infinity,
    batchSize: supply.batchSize,
    orders: new OrderRules(supply, horizon),
    maxYieldLoss: supply.maxYieldLoss,
    meanYield: 1 - supply.maxYieldLoss / 2,
    wholeUnits: hasWholeUnits(demand),
    warmup: scenario.warmup,
    costs: scenario.costs,
    forecast: Float64Array.from(demand.forecast),
    view: new ForecastView(Float64Array.from(demand.forecast), windowSums(demand.forecast)),
    sd,
    demand: demandDistributions(demand),
    openingStock: openingExpiredBy[dated - 1] + undated,
    openingExpiredBy,
    openingDue,
    forecastOver: windowSums(demand.forecast),
    varianceOver: windowSums(sd.map((value) => value * value)),
  }
}

/** K(n); the last entry serves all larger orders. */
export function orderingCost({ costs: { byBatches } }: Model, batches: number): number {
  return byBatches[Math.min(batches, byBatches.length - 1)]
}

/** The most that placing an order adds to the cost of a period. */
export function largestOrderingCost({ costs: { byBatches } }: Model): number {
  return Math.max(...byBatches) - Math.min(...byBatches)
}

/** What is left of a delivery after yield. */
export function usable(model: Model, quantity: number, share: number): number {
  return model.wholeUnits ? Math.floor(quantity * share + 0.5) : quantity * share
}

/** Lemma 1 of the paper: with b − c and w + c in place of b and w, the unit cost drops out of the choice. */
export function netCosts({ costs }: Model): { holding: number; lostSale: number; expiry: number } {
  return {
    holding: costs.holding,
    lostSale: Math.max(0, costs.lostSale - costs.unit),
    expiry: costs.expiry + costs.unit,
  }
}

/** σ of the surprise in supply less demand over `count` periods from `from`, when deliveries follow the forecast. */
export function uncertaintyOver(model: Model, from: number, count: number): number {
  const periods = Math.min(from + count, model.horizon) - Math.max(0, from)
  if (periods <= 0) return 0
  const rho = model.scenario.demand.autocorrelation
  // Variance of a sum of AR(1) terms, as a multiple of that of independent ones.
  const persistence = (1 + rho) / (1 - rho) - (2 * rho * (1 - rho ** periods)) / (periods * (1 - rho) ** 2)
  const yieldVariance = (model.forecastOver(from, count) * model.maxYieldLoss) ** 2 / (12 * periods)
  return Math.sqrt(Math.max(0, model.varianceOver(from, count) * persistence) + yieldVariance)
}

/** The net cost of a lost sale as a policy starts to weigh it. To reach a floor it must be above 0, whatever the costs. */
export function shortagePrice(model: Model): number {
  const { holding, lostSale, expiry } = netCosts(model)
  return model.scenario.minFillRate ? lostSale || holding + expiry || 1 : lostSale
}
