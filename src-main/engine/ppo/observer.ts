import { projectionFor } from '../projection/dated-projection'
import type { OrderProjection } from '../projection/order-projection'
import { buildAhead, extraCover } from '../model/cover'
import type { State } from '../model/state'
import { expectedPath, type ExpectedPath } from '../model/mean-path'
import { netCosts, uncertaintyOver, type Model } from '../model/model'
import { criticalScore } from '../tuning/bounds'
import { MOST_ACTIONS, type ActionGrid } from './action'

const PATHS = 128
/** Longer shelf lives and lead times are pooled into this many classes. */
const MOST_AGES = 11
const MOST_FORECASTS = 13
const STOCK_FEATURES = 2
const LARGEST_FEATURE = 5

/** What depends on the period alone. Quantities are in units. */
interface PeriodView {
  scale: number
  /** Stock to build because the cap binds later. */
  ahead: number
  /** Batches a grid step, and the most batches of an order. */
  stride: number
  most: number
  features: number[]
}

function classEnds(span: number, most: number): number[] {
  const count = Math.min(span, most)
  return Array.from({ length: count }, (_, i) => Math.round((span * (i + 1)) / count))
}

function clipped(feature: number): number {
  return Math.max(-LARGEST_FEATURE, Math.min(LARGEST_FEATURE, feature))
}

function viewPeriods(model: Model): PeriodView[] {
  const { horizon, leadTime, shelfLife, forecast, orders } = model
  const peak = Math.max(...forecast) || 1
  const delivered = model.batchSize * model.meanYield
  const [cover, widestCover, ahead] = [extraCover(model, 1), extraCover(model, 4), buildAhead(model, 0.5)]
  const { holding, lostSale } = netCosts(model)
  const score = Math.max(criticalScore(lostSale, holding) + 1, model.scenario.minFillRate ? 5 : 2)
  const forecastEnds = classEnds(leadTime + 1, MOST_FORECASTS)
  const memory = Math.min(leadTime, shelfLife)
  const sized = Array.from({ length: Math.max(0, horizon - leadTime) }, (_, t) => {
    const arrival = t + leadTime
    const spread = uncertaintyOver(model, arrival - memory, memory + orders.every)
    const span = widestCover[arrival] + orders.every
    const top =
      model.forecastOver(arrival, span) +
      ahead[arrival] +
      score * uncertaintyOver(model, arrival - memory, memory + span)
    const most = orders.nearest(Math.ceil(top / delivered - 1e-9))
    const stride = Math.max(1, Math.ceil(most / MOST_ACTIONS))
    const cycle = model.forecastOver(arrival + 1, cover[arrival])
    return {
      most,
      stride,
      cycle,
      scale: Math.max(Math.hypot(spread, cycle / 2, ahead[arrival] / 3), (stride * delivered) / 2),
    }
  })
  const largestScale = Math.max(...sized.map(({ scale }) => scale))
  return sized.map(({ most, stride, cycle, scale }, t) => {
    const arrival = t + leadTime
    const forecasts = forecastEnds.map((end, i) => {
      const start = forecastEnds[i - 1] ?? 0
      return model.forecastOver(t + start, end - start) / (end - start) / peak
    })
    const features = [
      ...forecasts,
      t / horizon,
      1 / (horizon - arrival),
      scale / largestScale,
      forecast[arrival] / (2 * scale),
      ((forecast[arrival + 1] ?? 0) - forecast[arrival]) / scale,
      (cycle + ahead[arrival]) / (2 * scale),
    ]
    return { most, stride, scale, ahead: ahead[arrival], features: features.map(clipped) }
  })
}

/**
 * Turns a state into what the networks see. The paper's features are the stock by age in t + L, projected with demand
 * equal to forecast; the forecast of t..t + L; and t. The rest restate them in the period's own scale.
 */
export class Observer {
  readonly inputs: number
  readonly projection: OrderProjection
  readonly grid: ActionGrid = { need: 0, scale: 1, actions: 1 }
  /** The most batches between two actions, in any period. */
  readonly coarsest: number
  private level = 1
  private readonly periods: PeriodView[]
  private readonly ages: number[]
  private readonly path: ExpectedPath

  constructor(
    private readonly model: Model,
    seed: number,
  ) {
    this.projection = projectionFor(model, PATHS, seed)
    this.path = expectedPath(model)
    this.periods = viewPeriods(model)
    this.ages = Number.isFinite(model.shelfLife) ? classEnds(Math.max(1, model.shelfLife - 1), MOST_AGES) : [Infinity]
    this.inputs = 4 * Math.ceil((STOCK_FEATURES + this.ages.length + (this.periods[0]?.features.length ?? 0)) / 4)
    this.coarsest = Math.max(1, ...this.periods.map(({ stride }) => stride))
  }

  /** Fills `features` and `grid`, and leaves `projection` on this state. */
  observe(state: State, features: Float32Array): void {
    const { model, projection, ages, path, grid } = this
    const { scale: plainScale, ahead, stride, most, features: fixed } = this.periods[state.period]
    // Where errors last, all is seen and ordered in proportion to the level of demand.
    this.level = model.view.spread(state)
    const scale = plainScale * this.level
    const { every } = model.orders
    const demand = every > 1 ? model.view.over(state, model.leadTime, every) : model.view.at(state, model.leadTime)
    projection.project(state)
    path.project(state)
    const step = this.level * stride * model.batchSize * model.meanYield
    const need = demand + ahead - projection.stock
    grid.need = need / step
    grid.scale = scale / step
    grid.actions = Math.ceil(most / stride)

    features[0] = clipped(need / (2 * scale))
    features[1] = clipped(projection.stock / (2 * scale))
    for (let i = 0, older = 0; i < ages.length; i++) {
      const within = i === ages.length - 1 ? path.stock : path.stockWithin(state, ages[i])
      features[STOCK_FEATURES + i] = clipped((within - older) / (demand + 2 * scale))
      older = within
    }
    for (let i = 0, at = STOCK_FEATURES + ages.length; i < fixed.length; i++) features[at + i] = fixed[i]
  }

  /** Follows `observe`. */
  batches(period: number, action: number): number {
    const { stride, most } = this.periods[period]
    return action > 0 ? this.model.orders.nearest(Math.round(this.level * Math.min(most, action * stride))) : 0
  }
}
