import { Inventory, type State } from '../model/inventory'
import { orderingCost, type Model } from '../model/model'
import { transition, type Decide } from '../model/transition'
import type { Episode } from './episodes'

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

/** Runs episodes, and holds the flows of the last one by period. */
export class Simulator {
  readonly batches: Float64Array
  readonly ordered: Float64Array
  readonly arrived: Float64Array
  readonly sold: Float64Array
  readonly lost: Float64Array
  readonly expired: Float64Array
  readonly closing: Float64Array
  private readonly inventory: Inventory

  constructor(readonly model: Model) {
    const column = (): Float64Array => new Float64Array(model.horizon)
    this.batches = column()
    this.ordered = column()
    this.arrived = column()
    this.sold = column()
    this.lost = column()
    this.expired = column()
    this.closing = column()
    this.inventory = new Inventory(model)
  }

  /** Purchase is net of salvage. `afterPeriod` sees the closing stock of the period before `state.period`. */
  run(
    decide: Decide,
    { demand, yields, lostDeliveryFrom = Infinity }: Episode,
    afterPeriod?: (state: State) => void,
  ): Totals {
    const { inventory, model } = this
    const periods = demand.length
    inventory.reset()
    for (let t = 0; t < periods; t++) {
      const share = t >= lostDeliveryFrom ? 0 : yields[t]
      const batches = transition(model, inventory, decide, demand[t], share)
      if (t >= lostDeliveryFrom && (inventory.due[t] > 0 || (model.leadTime === 0 && batches > 0)))
        lostDeliveryFrom = Infinity
      const lost = demand[t] - inventory.sold
      this.batches[t] = batches
      this.ordered[t] = batches * model.batchSize
      this.arrived[t] = inventory.arrived
      this.sold[t] = inventory.sold
      this.lost[t] = lost > ROUNDING * demand[t] ? lost : 0
      this.expired[t] = inventory.expired
      this.closing[t] = inventory.onHand
      afterPeriod?.(inventory)
    }
    const totals = this.totals(0, periods)
    totals.purchase -= model.costs.unit * inventory.onHand
    return totals
  }

  /** K(n) + c·q + h·(Y − D)⁺ + b·(D − Y)⁺ + w·O over periods `from` to `to` − 1; expiring units pay holding too. */
  totals(from: number, to: number): Totals {
    const { model } = this
    let [ordering, ordered, held, lost, expired, sold] = [0, 0, 0, 0, 0, 0]
    for (let t = from; t < to; t++) {
      ordering += orderingCost(model, this.batches[t])
      ordered += this.ordered[t]
      if (t < model.warmup) continue
      held += this.closing[t] + this.expired[t]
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

/** The state in which today's order is placed. A delivery due today is taken at its mean yield. */
export function stateToday(model: Model): State {
  const inventory = new Inventory(model)
  inventory.receive(model.meanYield)
  return inventory
}
