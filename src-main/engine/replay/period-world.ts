import type { Scenario } from '../../contract/scenario'
import { YEAR } from '../../domain/continuation'
import { DatedStock } from '../model/dated-stock'
import { compileModel, type Model } from '../model/model'
import type { State } from '../model/state'
import { transition } from '../model/transition'
import { ShiftedState } from './shifted-state'
import { reachOfOneOrder, World, type Belief, type Warehouse } from './world'

class PeriodWarehouse implements Warehouse {
  readonly batches: number[] = []
  private readonly stock: DatedStock
  private followers: { model: Model; state: ShiftedState }[] = []

  constructor(private readonly world: World) {
    this.stock = new DatedStock(world.model)
  }

  step(decide: () => number): void {
    const { model, episode } = this.world
    const t = this.stock.period
    this.batches.push(
      transition(model, this.stock, decide, episode.demand[t], episode.yields[t], episode.late?.[t] ?? 0),
    )
    this.followers = this.followers.filter(({ model, state }) => state.period < model.periods)
    for (const { model, state } of this.followers)
      state.drift = model.view.revise(state.period - 1, state.drift, episode.demand[t])
  }

  follow(model: Model): State {
    const state = new ShiftedState(this.stock, this.stock.period)
    this.followers.push({ model, state })
    return state
  }

  opening(): Scenario['opening'] {
    const { model, episode } = this.world
    const { demand, yields, late } = episode
    const t = this.stock.period
    // The stock itself takes this period's delivery only in its next step, so a twin is played up to there.
    const twin = new DatedStock(model)
    this.batches.forEach((batches, k) => transition(model, twin, () => batches, demand[k], yields[k], late?.[k] ?? 0))
    twin.receive(yields[t], late?.[t] ?? 0)
    const opening: Scenario['opening'] = { stock: [], orders: [] }
    twin.eachLot(Infinity, ({ quantity, due, expiry, dated }) => {
      const arrivesIn = Math.max(1, due - t)
      if (due < 0) opening.stock.push({ quantity, periodsLeft: expiry < Infinity ? expiry - t + 1 : null })
      else
        opening.orders.push({
          quantity,
          arrivesIn,
          periodsLeft: dated ? Math.max(1, expiry - t - arrivesIn + 1) : null,
        })
    })
    return opening
  }
}

/** A replay in which everything happens at the start or the end of a period. */
export class PeriodWorld extends World {
  private readonly reach: number

  constructor(scenario: Scenario, demand: Float64Array, beliefs: Belief[], seed: number, draw: number) {
    super(scenario, demand, beliefs, seed, draw, {
      forecast: Array.from(demand, () => 0),
      distribution: 'normal',
      error: { kind: 'relative', value: 0 },
      autocorrelation: 0,
      wholeUnits: scenario.demand.wholeUnits,
    })
    this.reach = reachOfOneOrder(scenario)
  }

  get reviews(): number {
    return this.model.periods
  }

  newWarehouse(): Warehouse {
    return new PeriodWarehouse(this)
  }

  modelForOrder(t: number): Model {
    const orders = this.scenario.opening.orders
      .map((order) => ({ ...order, arrivesIn: order.arrivesIn - t }))
      .filter(({ arrivesIn }) => arrivesIn >= this.model.leadTime)
    const model = compileModel(this.scenarioAt(t, this.reach, { stock: [], orders }), this.reach)
    return { ...model, dated: this.model.dated }
  }

  modelForYear(t: number, opening: Scenario['opening']): Model {
    const periods = YEAR[this.scenario.demand.period] + this.model.leadTime
    const model = compileModel({ ...this.scenarioAt(t, periods, opening), warmup: this.model.leadTime })
    return { ...model, dated: model.dated || this.model.dated }
  }

  scoredShare(t: number): number {
    const { leadTime, orders } = this.model
    let scored = 0
    for (let k = 0; k < orders.every; k++) scored += Number(this.isScored(t + leadTime + k))
    return scored / orders.every
  }
}
