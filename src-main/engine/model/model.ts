import { demandSd, type Scenario } from '../../contract/scenario'
import { MEAN_DAYS } from '../../domain/calendar'
import { continued, planningHorizon } from '../../domain/continuation'
import { countsDays, withDatesInStep } from '../../domain/exact-dates'
import { saleableLife } from '../../domain/opening'
import { estimate } from '../../domain/statistics'
import { Cycles, CycleView } from '../days/cycles'
import { DailyDemand } from '../days/daily-demand'
import { Timeline } from '../days/timeline'
import { demandDistributions, hasWholeUnits, type Distribution } from './distributions'
import { ForecastView, memoryOf, type Memory } from './forecast-view'
import { latenessOf, type Lateness } from './lateness'
import { OrderRules } from './order-rules'

/** What a model gains where days count. Futures are played on `calendar`, and policies are prepared on `inCycles`. */
export interface DayModel {
  readonly timeline: Timeline
  readonly demand: DailyDemand
  readonly cycles: Cycles
  readonly calendar: Model
  readonly inCycles: Model
}

/** A scenario in the form that the simulation reads. Periods count from 0. */
export interface Model {
  readonly scenario: Scenario
  readonly days?: DayModel
  /** T: the periods that policies plan over. */
  readonly horizon: number
  /** The forecast's own periods, which figures cover. Fewer than the horizon's where the product goes on. */
  readonly periods: number
  /** L */
  readonly leadTime: number
  /** m, net of the life that a unit must have left when sold; infinite when nothing expires. */
  readonly shelfLife: number
  readonly lateness: Lateness
  /** Lots have to be followed one by one. */
  readonly dated: boolean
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
  readonly lastOpeningExpiry: number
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

/** Whether deliveries can be late, or stock can expire in another order than that in which it came. */
function needsDates({ opening }: Scenario, shelfLife: number, lateness: Lateness): boolean {
  return (
    lateness.most > 0 ||
    opening.stock.some(({ periodsLeft }) => (periodsLeft ?? shelfLife) > shelfLife) ||
    opening.orders.some(({ periodsLeft }) => (periodsLeft ?? shelfLife) !== shelfLife)
  )
}

function inWholePeriods(scenario: Scenario, horizon: number): Model {
  const { supply, opening } = scenario
  const demand = continued(scenario.demand, horizon)
  const shelfLife = saleableLife(supply)
  const lateness = latenessOf(supply.lateBy)
  const sd = Float64Array.from(demandSd(demand))
  const dated = horizon + (supply.shelfLife ?? 0)
  const openingExpiredBy = new Float64Array(dated)
  const openingDue = new Float64Array(horizon)
  let undated = 0
  let lastOpeningExpiry = -1
  for (const { quantity, periodsLeft } of opening.stock) {
    const life = periodsLeft ?? shelfLife
    if (life <= dated) {
      openingExpiredBy[life - 1] += quantity
      lastOpeningExpiry = Math.max(lastOpeningExpiry, life - 1)
    } else undated += quantity
  }
  for (let t = 1; t < dated; t++) openingExpiredBy[t] += openingExpiredBy[t - 1]
  for (const { quantity, arrivesIn } of opening.orders) if (arrivesIn < horizon) openingDue[arrivesIn] += quantity
  const forecast = Float64Array.from(demand.forecast)
  const forecastOver = windowSums(forecast)
  const distributions = demandDistributions(demand)
  const means = forecast.map((_, t) => distributions[t].mean)
  return {
    scenario,
    horizon,
    periods: scenario.demand.forecast.length,
    leadTime: supply.leadTime,
    shelfLife,
    lateness,
    dated: needsDates(scenario, shelfLife, lateness),
    batchSize: supply.batchSize,
    orders: new OrderRules(supply, horizon),
    maxYieldLoss: supply.maxYieldLoss,
    meanYield: 1 - supply.maxYieldLoss / 2,
    wholeUnits: hasWholeUnits(demand),
    warmup: scenario.warmup,
    costs: scenario.costs,
    forecast,
    view: new ForecastView(forecast, forecastOver, means, memoryOf(demand, means, sd)),
    sd,
    demand: distributions,
    openingStock: openingExpiredBy[dated - 1] + undated,
    openingExpiredBy,
    lastOpeningExpiry,
    openingDue,
    forecastOver,
    varianceOver: windowSums(sd.map((value) => value * value)),
  }
}

function byTheDay(scenario: Scenario, horizon: number): Model {
  const whole = inWholePeriods(scenario, horizon)
  const timeline = new Timeline(scenario, horizon)
  const demand = new DailyDemand(timeline, whole, scenario)
  const cycles = new Cycles(timeline, scenario.demand.period)
  const aligned = inWholePeriods(cycles.scenario(scenario, demand), cycles.edges.length - 1)
  const { orders, forecast, forecastOver, view, lateness } = aligned
  const passed = timeline.reviews.map((day, review) => demand.forecast(cycles.edges[review], day))
  const late = estimate(Float64Array.from(timeline.late, (days) => days / MEAN_DAYS[scenario.demand.period]))
  // The first period that orders reach from its first day. Figures and targets set the periods before it apart.
  const reached = timeline.edges.findIndex((edge) => Math.max(edge, timeline.today) >= timeline.arrivalOf(orders.first))
  const days = { timeline, demand, cycles } as { -readonly [Key in keyof DayModel]: DayModel[Key] }
  days.calendar = { ...whole, days, dated: true, orders, leadTime: reached - orders.first }
  days.inCycles = {
    ...aligned,
    days,
    dated: true,
    periods: Math.min(whole.periods, aligned.horizon),
    view: new CycleView(passed, forecast, forecastOver, view.means, view.memory),
    lateness: { ...lateness, variance: late.sd ** 2 },
  }
  return days.calendar
}

/** `horizon` may be cut to what a single order needs. */
export function compileModel(given: Scenario, horizon?: number): Model {
  const scenario = withDatesInStep(given)
  return (countsDays(scenario) ? byTheDay : inWholePeriods)(scenario, horizon ?? planningHorizon(scenario))
}

/** The model whose periods are the calendar's, and the one whose periods run from one arrival to the next. */
export const onCalendar = (model: Model): Model => model.days?.calendar ?? model
export const inCycles = (model: Model): Model => model.days?.inCycles ?? model

/** The model for a policy that does not revise the forecast, as none that was trained in release 1 does. */
export function withoutRevisions(model: Model): Model {
  return { ...model, view: new ForecastView(model.forecast, model.forecastOver, model.view.means, null) }
}

/** Whether the paper's faster projections hold: no memory, no dates, and an order in every period. */
export function isPlain({ view, dated, orders }: Model): boolean {
  return !view.memory && !dated && orders.every === 1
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

/** σ of a period's surprise as a share of σ of its demand. Under an autocorrelation, the past has told part of it. */
export function freshShare({ view: { memory } }: Model, period: number): number {
  return memory && !memory.proportional && period > 0 ? Math.sqrt(1 - memory.decay ** 2) : 1
}

/** Variance of demand from `from` to `to` − 1, given the demand before. Each surprise also moves all later periods. */
function revisedVariance(model: Model, { share, decay, units }: Memory, from: number, to: number): number {
  let [variance, later] = [0, 0]
  for (let t = to - 1; t >= from; t--) {
    const carried = units[t] > 0 ? (share * later) / units[t] : 0
    variance += (model.sd[t] * freshShare(model, t) * (1 + carried)) ** 2
    later = decay * (units[t] + later)
  }
  return variance
}

/** σ of the surprise in supply less demand over `count` periods from `from`, when deliveries follow the forecast. */
export function uncertaintyOver(model: Model, from: number, count: number, withLateness = true): number {
  const [first, end] = [Math.max(0, from), Math.min(from + count, model.horizon)]
  const periods = end - first
  if (periods <= 0) return 0
  const rho = model.scenario.demand.autocorrelation
  // Variance of a sum of AR(1) terms, as a multiple of that of independent ones.
  const persistence = (1 + rho) / (1 - rho) - (2 * rho * (1 - rho ** periods)) / (periods * (1 - rho) ** 2)
  const { memory } = model.view
  const ofDemand = memory ? revisedVariance(model, memory, first, end) : model.varianceOver(from, count) * persistence
  // A uniform share has a variance of its range squared over 12.
  const ofYield = (model.forecastOver(from, count) * model.maxYieldLoss) ** 2 / (12 * periods)
  const ofLateness = withLateness ? model.lateness.variance * model.forecast[end - 1] ** 2 : 0
  return Math.sqrt(Math.max(0, ofDemand) + ofYield + ofLateness)
}

/** The net cost of a lost sale as a policy starts to weigh it. To reach a floor it must be above 0, whatever the costs. */
export function shortagePrice(model: Model): number {
  const { holding, lostSale, expiry } = netCosts(model)
  return model.scenario.minFillRate ? lostSale || holding + expiry || 1 : lostSale
}
