import { sum } from '../../domain/statistics'
import { DayRun } from '../days/day-run'
import { Shelf } from '../days/shelf'
import { DatedStock } from '../model/dated-stock'
import { Inventory } from '../model/inventory'
import { onCalendar, orderingCost, type Model } from '../model/model'
import type { State, Stock } from '../model/state'
import { transition, type Decide } from '../model/transition'
import { asForecast, type Episode } from './episodes'

/** Costs of a run of periods by cause, and the units behind them. Warm-up periods count for ordering and purchase only. */
export interface Totals {
  ordering: number
  purchase: number
  holding: number
  lostSales: number
  expiry: number
  demanded: number
  lost: number
}

export function totalCost({ ordering, purchase, holding, lostSales, expiry }: Totals): number {
  return ordering + purchase + holding + lostSales + expiry
}

/** A shortfall below this share of the period's demand is rounding error, not a stock-out. */
const ROUNDING = 1e-9

/** The stock at the end of the period before `period`. */
export type ClosingStock = Pick<State, 'period' | 'onHand' | 'expiringBy'>

function stockFor(model: Model): Stock {
  return model.dated ? new DatedStock(model) : new Inventory(model)
}

/** Runs episodes, and holds the flows of the last one by period. */
export class Simulator {
  readonly model: Model
  /** What placing each period's orders cost. */
  readonly ordering: Float64Array
  readonly ordered: Float64Array
  readonly arrived: Float64Array
  readonly sold: Float64Array
  readonly lost: Float64Array
  readonly expired: Float64Array
  readonly closing: Float64Array
  /** The stock that pays for holding: that after the period's demand, or where days count, the mean of its days. */
  readonly held: Float64Array
  /** Where days count, this plays the episodes. */
  readonly dayRun?: DayRun

  /** Of the last episode: what the opening stock and orders cost, and what was left at its end earned back. */
  readonly openingCost: number
  salvage = 0
  private usual?: Stock
  private dated?: DatedStock

  /** Holding, lost sales and expiry count from period `countFrom`. */
  constructor(
    given: Model,
    private readonly countFrom: number = given.warmup,
  ) {
    const model = (this.model = onCalendar(given))
    const column = (): Float64Array => new Float64Array(model.horizon)
    this.ordering = column()
    this.ordered = column()
    this.arrived = column()
    this.sold = column()
    this.lost = column()
    this.expired = column()
    this.closing = column()
    this.held = column()

    this.dayRun = model.days && new DayRun(model.days)
    this.openingCost = model.costs.unit * (model.openingStock + sum(model.openingDue))
  }

  /**
   * Purchase includes the opening position, and is net of salvage. `afterPeriod` sees the closing stock of the period
   * before `state.period`.
   */
  run(decide: Decide, episode: Episode, afterPeriod?: (state: ClosingStock) => void): Totals {
    const { model, dayRun } = this
    const { onHand, onOrder } = dayRun
      ? this.playDays(dayRun, decide, episode, afterPeriod)
      : this.playPeriods(decide, episode, afterPeriod)
    // Where the product goes on, what is on its way is as good as stock.
    this.salvage = model.costs.unit * (onHand + (model.horizon > model.periods ? onOrder : 0))
    const totals = this.totals(0, episode.demand.length)
    totals.purchase += this.openingCost - this.salvage
    return totals
  }

  private playDays(run: DayRun, decide: Decide, episode: Episode, afterPeriod?: (state: ClosingStock) => void): Shelf {
    const { model } = this
    const { shelf } = run
    const { edges } = shelf.timeline
    run.start(episode)
    run.onOrder = (_, batches) => {
      this.ordering[run.period] += orderingCost(model, batches) - orderingCost(model, 0)
      this.ordered[run.period] += batches * model.batchSize
    }
    for (let t = 0; t < episode.demand.length; t++) {
      this.ordering[t] = orderingCost(model, 0)
      this.ordered[t] = 0
      run.playPeriod(decide)
      this.arrived[t] = shelf.arrived

      this.sold[t] = shelf.sold
      this.lost[t] = shelf.lost
      this.expired[t] = shelf.expired
      this.closing[t] = shelf.onHand
      this.held[t] = shelf.unitDays / (edges[t + 1] - edges[t])
      shelf.clearFlows()
      afterPeriod?.({
        period: t + 1,
        onHand: shelf.onHand,
        expiringBy: (period) => shelf.endingBefore(edges[period + 1] ?? Infinity),
      })
    }
    return shelf
  }

  private playPeriods(decide: Decide, episode: Episode, afterPeriod?: (state: ClosingStock) => void): Stock {
    const { model } = this
    const { demand, yields, late, delay } = episode
    const stock =
      model.dated || !(late || delay) ? (this.usual ??= stockFor(model)) : (this.dated ??= new DatedStock(model))
    const periods = demand.length
    let lostFrom = episode.lostDeliveryFrom ?? Infinity
    let delayFrom = delay?.from ?? Infinity
    stock.reset()
    for (let t = 0; t < periods; t++) {
      const lateBy = (late ? late[t] : 0) + (t >= delayFrom ? delay!.periods : 0)
      const batches = transition(model, stock, decide, demand[t], t >= lostFrom ? 0 : yields[t], lateBy)
      if (t >= lostFrom && stock.delivered > 0) lostFrom = Infinity
      if (t >= delayFrom && stock.fellDue > 0) delayFrom = Infinity
      const lost = demand[t] - stock.sold
      this.ordering[t] = orderingCost(model, batches)
      this.ordered[t] = batches * model.batchSize
      this.arrived[t] = stock.arrived
      this.sold[t] = stock.sold
      this.lost[t] = lost > ROUNDING * demand[t] ? lost : 0
      this.expired[t] = stock.expired
      this.closing[t] = stock.onHand
      this.held[t] = stock.onHand + stock.expired
      afterPeriod?.(stock)
    }
    return stock
  }

  /** K(n) + c·q + h·(Y − D)⁺ + b·(D − Y)⁺ + w·O over periods `from` to `to` − 1; expiring units pay holding too. */
  totals(from: number, to: number): Totals {
    const { model } = this
    let ordering = 0,
      ordered = 0,
      held = 0,
      lost = 0,
      expired = 0,
      sold = 0
    for (let t = from; t < to; t++) {
      ordering += this.ordering[t]
      ordered += this.ordered[t]
      if (t < this.countFrom) continue
      held += this.held[t]
      lost += this.lost[t]
      expired += this.expired[t]
      sold += this.sold[t]
    }
    const { unit, holding, lostSale, expiry } = model.costs
    return {
      ordering,
      purchase: unit * ordered,
      holding: holding * held,
      lostSales: lostSale * lost,
      expiry: expiry * expired,
      demanded: sold + lost,
      lost,
    }
  }
}

/** The state in which today's order is placed. A delivery due today is taken to have come, at its mean yield. */
export function stateToday(model: Model): State {
  if (model.days) {
    const run = new DayRun(model.days)
    run.start(asForecast(model))
    run.shelf.receive(run)
    return run.state
  }
  const stock = stockFor(model)
  stock.receive(model.meanYield, 0)
  return stock
}
