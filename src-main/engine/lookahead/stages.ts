import { buildAhead, extraCover } from '../model/cover'
import { freshShare, uncertaintyOver, type Model } from '../model/model'
import { normalCdf, normalDensity, normalLoss } from '../model/normal'
import { lateLosses, type OnTime } from './late-losses'

/** Deviations above the demand to cover at which the grid ends: past the 4.75 of a one-in-a-million stock-out. */
const TOP_DEVIATIONS = 5
/**
 * Intervals of the grid on which stock is valued. With an error of 15%, two periods of demand and the deviations above
 * span about 20 σ, so a step is a fifth of σ, and reading a loss function between points errs by under 0.2% of σ.
 */
export const GRID = 96
/** The economic cycle holds one order cost's worth; holding grows with its square, so 4 reaches twice that cycle. */
const WIDEST_CYCLE = 4
/** Deviations of each later period to leave room for ahead of a binding limit. It sizes the grid, and decides no order. */
const BUILD_MARGIN = 0.5
/** An error of 1.5 σ is that of more than two periods, whose sum has lost a third of one period's skew. */
const NORMAL_FROM = 1.5

/** One period of arrival in the simplified problem, whose state is the projected stock. Arrays run over the grid. */
export interface Stage {
  /** Units between grid points. */
  step: number
  /** σ of the stock that is really left, when the order is placed. */
  spread: number
  /** By stock after arrival: expected units lost. With late deliveries, that depends on its life too (`lateLosses`). */
  lost: Float64Array[]
  /** Likewise: expected units left over, and unsold at the end of a fresh shelf life. */
  left: Float64Array
  unsold: Float64Array
  /** The news of one period: how the next projection differs from its mean, at each of `NEWS_CHANCES`. */
  news: Float64Array
  /** By expected leftover: the centre that gives it, once the news is added and stock is cut at zero. */
  centres: Float64Array
  /** Orders worth trying, in rising batches. */
  orders: number[]
}

/** ±3.5 σ holds all but 0.05% of a normal, and the trapezoid rule in steps of σ/2 keeps its variance within 0.4%. */
const NEWS_SCORES = Float64Array.from({ length: 15 }, (_, i) => (i - 7) / 2)
const NEWS_TOTAL = NEWS_SCORES.reduce((sum, z) => sum + normalDensity(z), 0)
export const NEWS_CHANCES = NEWS_SCORES.map((z) => normalDensity(z) / NEWS_TOTAL)

/** Reads a table of the grid at a fractional point. Past its end, more stock is never taken to lower it. */
export function read(table: Float64Array, offset: number, place: number): number {
  if (place >= GRID)
    return table[offset + GRID] + (place - GRID) * Math.max(0, table[offset + GRID] - table[offset + GRID - 1])
  const i = place | 0
  return table[offset + i] + (place - i) * (table[offset + i + 1] - table[offset + i])
}

function overGrid(step: number, at: (stock: number) => number): Float64Array {
  const values = new Float64Array(GRID + 1)
  for (let i = 0; i <= GRID; i++) values[i] = at(i * step)
  return values
}

/** σ of a projected stock: stock is never negative, so its mean lies at least two deviations above zero. */
function errorOf(stock: number, stockSd: number): number {
  return Math.min(stockSd, stock / 2)
}

/** Expected lost sales by projected stock. An error of a few periods has the skew of demand; a longer one is normal. */
function lostSales(model: Model, arrival: number, stockSd: number, step: number): (stock: number) => number {
  const [demand, ownSd] = [model.demand[arrival], model.sd[arrival]]
  if (stockSd <= 1e-6 * ownSd || stockSd === 0) return demand.loss
  if (stockSd > NORMAL_FROM * ownSd) {
    return (stock) => Math.min(demand.mean, normalLoss(stock - demand.mean, Math.hypot(errorOf(stock, stockSd), ownSd)))
  }
  const exact = overGrid(step, demand.loss)
  const news = newsOf(model, arrival, arrival)
  const newsSd = Math.sqrt(news.reduce((sum, value, k) => sum + NEWS_CHANCES[k] * value * value, 0)) || 1
  return (stock) => {
    const scale = errorOf(stock, stockSd) / newsSd
    return news.reduce(
      (sum, value, k) => sum + NEWS_CHANCES[k] * read(exact, 0, Math.max(0, stock + scale * value) / step),
      0,
    )
  }
}

/**
 * The expected rest of `stock` after a demand with this mean and σ. A level that wanders without return, as a launch's
 * does, spreads so wide that a normal would give much demand below zero, so that demand is taken to be lognormal.
 */
function unsoldOf({ view: { memory } }: Model, stock: number, mean: number, sd: number): number {
  if (!memory?.proportional || memory.decay < 1 || sd <= mean / 3 || mean <= 0) return normalLoss(mean - stock, sd)
  const spread = Math.sqrt(Math.log(1 + (sd / mean) ** 2))
  const score = Math.log(stock / mean) / spread + spread / 2
  return stock > 0 ? stock * normalCdf(score) - mean * normalCdf(score - spread) : 0
}

function onTime(model: Model, arrival: number, memory: number, step: number): OnTime {
  const spread = uncertaintyOver(model, arrival - memory, memory + 1, false)
  const stockSd = Math.sqrt(Math.max(0, spread ** 2 - model.sd[arrival] ** 2))
  return {
    stocks: overGrid(step, (stock) => stock),
    errors: overGrid(step, (stock) => errorOf(stock, stockSd)),
    lost: overGrid(step, lostSales(model, arrival, stockSd, step)),
  }
}

/** What a surprise in `period` adds to the demand from then through `last`, as a multiple of itself. */
function carriedShare({ view: { memory }, horizon }: Model, period: number, last: number): number {
  if (!memory || memory.units[period] === 0) return 0
  let later = 0
  for (let t = Math.min(last, horizon - 1); t > period; t--) later = memory.decay * (memory.units[t] + later)
  return (memory.share * later) / memory.units[period]
}

function newsOf(model: Model, period: number, arrival: number): Float64Array {
  const demand = model.demand[period]
  const values = NEWS_SCORES.map((z) => demand.at(z))
  const mean = values.reduce((sum, value, k) => sum + NEWS_CHANCES[k] * value, 0)
  // A uniform share has a deviation of its range over √12.
  const yieldSd = (model.forecast[arrival] * model.maxYieldLoss) / Math.sqrt(12)
  const forYield = Math.hypot(model.sd[period], yieldSd) - model.sd[period]
  const reach = freshShare(model, period) * (1 + carriedShare(model, period, arrival + 1))
  return values.map((value, k) => (mean - value) * reach - forYield * NEWS_SCORES[k])
}

/** Solves E(centre + news)⁺ = leftover. The left side is convex, so Newton's steps from above reach it. */
function centreFor(leftover: number, news: Float64Array): number {
  let centre = leftover
  for (let round = 0; round < news.length; round++) {
    let mean = 0
    let slope = 0
    for (let k = 0; k < news.length; k++) {
      if (centre + news[k] <= 0) continue
      mean += NEWS_CHANCES[k] * (centre + news[k])
      slope += NEWS_CHANCES[k]
    }
    if (mean - leftover <= 1e-9 * mean) break
    centre -= (mean - leftover) / slope
  }
  return centre
}

function ordersUpTo(model: Model, top: number, step: number): number[] {
  const delivered = model.batchSize * model.meanYield
  const { least } = model.orders
  const most = Math.min(model.orders.most, Math.ceil(top / delivered))
  const stride = Math.max(1, Math.round(step / delivered))
  const { byBatches } = model.costs
  const tierEnds = byBatches.flatMap((cost, n) =>
    n + 1 < byBatches.length && byBatches[n + 1] !== cost ? [n, n + 1] : [],
  )
  const sizes = least <= most ? [least] : []
  for (let n = stride * (Math.floor(least / stride) + 1); n < most; n += stride) sizes.push(n)
  if (most > least) sizes.push(most)
  const missing = tierEnds.filter((n) => n > least && n < most && n % stride !== 0)
  return missing.length ? [...new Set([...sizes, ...missing])].sort((a, b) => a - b) : sizes
}

export function buildStages(model: Model): Stage[] {
  const { horizon, leadTime, shelfLife, orders } = model
  const cover = extraCover(model, WIDEST_CYCLE)
  const ahead = buildAhead(model, BUILD_MARGIN)
  // Errors in stock that has expired by the time of arrival no longer matter.
  const memory = Math.min(leadTime, shelfLife)
  const stages: Stage[] = []
  for (let arrival = leadTime; arrival < horizon; arrival++) {
    const demand = model.demand[arrival]
    const spread = uncertaintyOver(model, arrival - memory, memory + 1)
    // The period of arrival, those that the order may also serve, and one more for stock that is left over.
    const span = Math.min(shelfLife, Math.max(cover[arrival], orders.every - 1) + 2)
    const top =
      model.forecastOver(arrival, span) +
      ahead[arrival] +
      TOP_DEVIATIONS * uncertaintyOver(model, arrival - memory, memory + span) +
      orders.least * model.batchSize
    const step = model.wholeUnits ? Math.ceil(top / GRID) : top / GRID
    const stockSd = Math.sqrt(Math.max(0, spread ** 2 - model.sd[arrival] ** 2))
    const lost = overGrid(step, lostSales(model, arrival, stockSd, step))
    const [lifeMean, lifeSd] = [model.forecastOver(arrival, shelfLife), uncertaintyOver(model, arrival, shelfLife)]
    const news = newsOf(model, arrival - leadTime, arrival)
    stages[arrival] = {
      step,
      spread,
      lost: model.lateness.most ? lateLosses(model, arrival, onTime(model, arrival, memory, step)) : [lost],
      left: lost.map((units, i) => Math.max(0, i * step - demand.mean + units)),
      unsold: overGrid(step, (stock) =>
        arrival + shelfLife > horizon
          ? 0
          : unsoldOf(model, stock, lifeMean, Math.hypot(errorOf(stock, stockSd), lifeSd)),
      ),
      news,
      centres: overGrid(step, (leftover) => centreFor(leftover, news)),
      orders: orders.isOpen(arrival - leadTime) ? ordersUpTo(model, top, step) : [],
    }
  }
  return stages
}
