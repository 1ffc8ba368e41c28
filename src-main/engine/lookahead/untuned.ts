import type { PolicySettings } from '../../contract/policy'
import { MEAN_DAYS } from '../../domain/calendar'
import { inCycles, netCosts, shortagePrice, type Model } from '../model/model'
import type { State } from '../model/state'
import { DatedProjection } from '../projection/dated-projection'
import { LEAST_CHANCE } from './target'

/** Twice the usual number, as no tuning makes up for their error. */
const PATHS = 256
/** For the price of a target. Targets lie within about two deviations. */
const TARGET_PATHS = { count: 128, seed: 1, reach: 1.5 }
/** Orders aim at this share of the loss that a target allows, as a margin for errors that are larger than thought. */
const AIM = 0.75
const HALVINGS = 16

const allowedLoss = (target: number): number => AIM * Math.max(1e-4, 1 - target)

/** At the first order, with the forecast on its way and `spare` units beside it. */
function onPlan({ forecast, leadTime, orders, meanYield, shelfLife }: Model, spare: number): State {
  const period = orders.first
  const arrival = period + leadTime
  return {
    period,
    drift: 0,
    onHand: spare,
    position: spare,
    due: [],
    latestExpiry: 0,
    expiringBy: () => 0,
    eachLot(_, visit) {
      for (let t = period; t < arrival; t++) {
        const [quantity, due] = t > period ? [forecast[t] / meanYield, t] : [forecast[t], -1]
        visit({ quantity, due, expiry: t + shelfLife - 1, dated: false })
      }
      visit({ quantity: spare, due: -1, expiry: arrival + shelfLife - 1, dated: true })
    },
  }
}

/** The price of a lost sale at which the cheapest stock is the one that just serves `target` of an order's demand. */
function priceOfTarget(model: Model, target: number): number {
  const { holding, expiry } = netCosts(model)
  const allowed = allowedLoss(target)
  const demand = model.forecastOver(model.orders.first + model.leadTime, model.orders.every)
  if (!(demand > 0)) return (holding * target) / allowed
  const projection = new DatedProjection(model, TARGET_PATHS.count, TARGET_PATHS.seed, TARGET_PATHS.reach)
  const withSpare = (spare: number, more = 0): { lost: number; cost: number } => {
    projection.project(onPlan(model, Math.max(0, spare)))
    const quantity = (demand + Math.min(0, spare) + more) / model.meanYield
    const lost = projection.shortage(quantity)
    return { lost, cost: holding * projection.held() + expiry * projection.expiry(quantity) }
  }
  let [low, high] = [-demand, demand / 16]
  for (let i = 0; i < 40 && withSpare(high).lost > allowed * demand; i++) [low, high] = [high, 2 * high]
  for (let i = 0; i < HALVINGS; i++) {
    const middle = (low + high) / 2
    if (withSpare(middle).lost > allowed * demand) low = middle
    else high = middle
  }
  const step = allowed * demand
  const [less, more] = [withSpare(high, -step), withSpare(high, step)]
  // A hair more than the balance, so that a tie goes to the target.
  const prevented = Math.max(less.lost - more.lost, 2 * step * LEAST_CHANCE * allowed)
  return (1.01 * (more.cost - less.cost)) / prevented
}

/**
 * The longer an order's errors last, the longer a surplus stays, and the lower the best weight. This follows what tuning
 * finds on the model itself: 0.9, 0.64, 0.53 and 0.45 where lasting share × periods to cover is 0, 0.45, 1.1 and 2.
 */
function usualWeight({ view: { memory }, leadTime, orders, days, scenario }: Model): number {
  const daysToCover = days && days.timeline.arrivalOf(orders.first + orders.every) - days.timeline.reviews[orders.first]
  const periods = daysToCover ? daysToCover / MEAN_DAYS[scenario.demand.period] : leadTime + orders.every
  const lasting = memory?.proportional ? memory.share * periods : 0
  return 0.35 + 0.55 / (1 + 2 * lasting)
}

/** The settings of `lookahead` for a monthly review and for its replay, found without simulating each product. */
export function untunedSettings(given: Model): PolicySettings {
  const model = inCycles(given)
  const target = model.scenario.minFillRate
  // Each order is raised to meet the target. Under a largest order, stock must also be built ahead, which takes a price.
  const mayBind = model.orders.most < Infinity && model.orders.openings > 0
  const needed = target && mayBind ? priceOfTarget(model, target) / shortagePrice(model) : 0
  return {
    shortageWeight: Number(Math.max(usualWeight(model), needed).toPrecision(3)),
    paths: PATHS,
    ...(target ? { mostLost: Number(allowedLoss(target).toPrecision(6)) } : {}),
  }
}
