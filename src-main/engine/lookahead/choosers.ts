import { sum } from '../../domain/statistics'
import { netCosts, shortagePrice, type Model } from '../model/model'
import type { OrderProjection } from '../projection/order-projection'
import { drawEpisodes } from '../simulation/episodes'
import { Simulator, totalCost } from '../simulation/simulator'
import { Chooser } from './chooser'
import { Future } from './future'
import type { LaterPeriods, Prices } from './later-periods'
import { LotFuture } from './lot-future'
import { blurOf, hasFewLots, lotGrids, type LotGrid } from './lot-grids'
import { buildStages } from './stages'

/** Lots are solved for shortage weights this factor apart, up to the largest, and each serves the weights nearest it. */
const WEIGHTS = { factor: 4, most: 4 ** 8 }
const MOST_KEPT = 2
/** The grid's blur, in σ of demand. Up to `fine` lots price an order better than projected stock; past `coarse`, worse. */
const BLUR = { fine: 0.2, coarse: 2.5 }
/** Between the two, a simulation of about so many periods decides. */
const TRIAL_PERIODS = 60_000

function blurInDeviations(model: Model, grids: LotGrid[]): number {
  const arrivals = Array.from(model.sd.keys()).filter((t) => model.orders.isOpen(t - model.leadTime))
  const blur = sum(arrivals.map((t) => Math.sqrt(blurOf(model, grids[t + model.shelfLife - 1]))))
  return blur && blur / sum(arrivals.map((t) => model.sd[t]))
}

/** The total cost of the tuning futures, with lost sales at the chooser's own price. */
function trialCost(model: Model, chooser: Chooser, seed: number): number {
  const simulator = new Simulator(model, Math.min(model.horizon, model.orders.first + model.leadTime))
  const source = drawEpisodes(model, seed, 'tuning')
  const premium = chooser.prices.shortage - (model.costs.lostSale - model.costs.unit)
  let cost = 0
  for (let i = 0; i * model.horizon < TRIAL_PERIODS; i++) {
    const totals = simulator.run((state) => chooser.choose(state), source(i))
    cost += totalCost(totals) + premium * totals.lost
  }
  return cost
}

/** Gives the chooser for a shortage weight, with the better model of later periods. It depends on no other weight tried. */
export function choosers(model: Model, projection: OrderProjection, seed: number): (weight: number) => Chooser {
  const stages = buildStages(model)
  const { holding, expiry } = netCosts(model)
  const scrap = model.costs.unit * (1 - model.meanYield)
  const pricesAt = (weight: number): Prices => ({ holding, expiry, scrap, shortage: weight * shortagePrice(model) })
  const chooser = (prices: Prices, later?: LaterPeriods): Chooser =>
    new Chooser(model, projection, stages, prices, later ?? new Future(model, projection, stages, prices))
  if (!hasFewLots(model)) return (weight) => chooser(pricesAt(weight))

  const useful = new Map<number, boolean>()
  const kept = new Map<number, LotFuture>()

  function solveLots(weight: number): LotFuture | undefined {
    const prices = pricesAt(weight)
    const grids = useful.get(weight) === false ? undefined : lotGrids(model, prices)
    const blur = grids ? blurInDeviations(model, grids) : Infinity
    const lots = grids && blur <= BLUR.coarse ? new LotFuture(model, grids, prices) : undefined
    const wins = (): boolean => trialCost(model, chooser(prices, lots), seed) <= trialCost(model, chooser(prices), seed)
    if (!useful.has(weight)) useful.set(weight, lots !== undefined && (blur <= BLUR.fine || wins()))
    return useful.get(weight) ? lots : undefined
  }

  return (weight) => {
    const nearest = Math.min(WEIGHTS.most, WEIGHTS.factor ** Math.round(Math.log(weight) / Math.log(WEIGHTS.factor)))
    const lots = kept.get(nearest) ?? solveLots(nearest)
    kept.delete(nearest)
    if (lots) kept.set(nearest, lots)
    if (kept.size > MOST_KEPT) kept.delete(kept.keys().next().value!)
    return chooser(pricesAt(weight), lots)
  }
}
