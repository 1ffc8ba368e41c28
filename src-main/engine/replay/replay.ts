import type { ReplayFigures } from '../../contract/backtest'
import type { PolicySettings } from '../../contract/policy'
import { YEAR } from '../../domain/continuation'
import { ratio } from '../../domain/statistics'
import { withKernelMemory } from '../kernels/memory'
import { DatedStock } from '../model/dated-stock'
import type { Model } from '../model/model'
import { transition, type Decide } from '../model/transition'
import type { Policy, PolicyDefinition } from '../policies/policy'
import { DatedProjection } from '../projection/dated-projection'
import type { OrderProjection } from '../projection/order-projection'
import { Simulator, totalCost } from '../simulation/simulator'
import { ShiftedState } from './shifted-state'
import type { World } from './world'

/** A policy in a replay. With a `factor`, it keeps that many times its safety, to trace service against stock. */
export interface Entrant {
  definition: PolicyDefinition
  /** Those that the user fixed. */
  settings: PolicySettings
  factor?: number
}

export type Prepare = (definition: PolicyDefinition, model: Model, settings: PolicySettings) => Promise<Policy>
export type Replayed = ReplayFigures & { orders: number[] }

/** Paths behind a promise, and how far they are pushed into the tail. They are not those that chose the order. */
const PROMISE = { paths: 128, reach: 2 }

/** One policy's stock through the replay. */
class Run {
  readonly stock: DatedStock
  readonly batches: number[] = []
  readonly promised = { cost: 0, lost: 0 }
  /** What was tuned or trained at the start of the replayed year, and the stock as that model sees it. */
  year?: { policy: Policy; model: Model; state: ShiftedState }

  constructor(
    private readonly world: World,
    readonly entrant: Entrant,
  ) {
    this.stock = new DatedStock(world.model)
  }

  step(decide: Decide): void {
    const { model, episode } = this.world
    const t = this.stock.period
    this.batches.push(
      transition(model, this.stock, decide, episode.demand[t], episode.yields[t], episode.late?.[t] ?? 0),
    )
    const { year } = this
    if (year) year.state.drift = year.model.view.revise(year.state.period - 1, year.state.drift, episode.demand[t])
  }

  /** Notes what an order is expected to meet in the scored periods that it has to serve. */
  promise(model: Model, projection: OrderProjection, state: ShiftedState, quantity: number): void {
    const { world } = this
    const { every } = model.orders
    let scored = 0
    for (let k = 0; k < every; k++) scored += Number(world.isScored(this.stock.period + model.leadTime + k))
    if (!scored) return
    projection.project(state)
    const lost = projection.shortage(quantity)
    const held = projection.held(quantity, lost)
    const expired = projection.olderExpiry + (model.shelfLife <= every ? projection.expiry(quantity) : 0)
    const used = model.forecastOver(model.leadTime, every) - lost + expired
    const { holding, lostSale, expiry, unit } = model.costs
    this.promised.cost += (scored / every) * (holding * held + lostSale * lost + expiry * expired + unit * used)
    this.promised.lost += (scored / every) * lost
  }

  /** The orders go through the simulator once more, so that a backtest counts its costs as every other result does. */
  finish(): Replayed {
    const { model, episode } = this.world
    const simulator = new Simulator(model, 0)
    const all = simulator.run(({ period }) => this.batches[period], episode)
    const sums = { cost: 0, lost: 0, demand: 0, expired: 0, stock: 0, used: 0, periods: 0 }
    episode.demand.forEach((demand, t) => {
      if (!this.world.isScored(t)) return
      sums.cost += totalCost({ ...simulator.totals(t, t + 1), ordering: 0, purchase: 0 })
      sums.lost += simulator.lost[t]
      sums.demand += demand
      sums.expired += simulator.expired[t]
      sums.stock += simulator.closing[t]
      sums.used += simulator.sold[t] + simulator.expired[t]
      sums.periods++
    })
    // Placing orders, and buying what the scored periods did not use, is no part of the promise: it is taken as it came.
    const bought = all.ordering + all.purchase
    return {
      orders: this.batches.map((batches) => batches * model.batchSize),
      cost: bought + sums.cost,
      lost: sums.lost,
      fillRate: 1 - ratio(sums.lost, sums.demand),
      expired: sums.expired,
      averageStock: ratio(sums.stock, sums.periods),
      promised: { cost: bought - model.costs.unit * sums.used + this.promised.cost, lost: this.promised.lost },
    }
  }
}

/** Tunes or trains once a replayed year, on the position as it will be when this period's delivery has come. */
async function startYear(world: World, run: Run, prepare: Prepare): Promise<void> {
  const { definition, settings } = run.entrant
  const t = run.stock.period
  const seen = new DatedStock(world.model)
  const { demand, yields, late } = world.episode
  run.batches.forEach((batches, k) =>
    transition(world.model, seen, () => batches, demand[k], yields[k], late?.[k] ?? 0),
  )
  seen.receive(yields[t], late?.[t] ?? 0)
  const model = world.modelForYear(t, seen)
  run.year = { model, policy: await prepare(definition, model, settings), state: new ShiftedState(run.stock, t) }
}

async function replayOrder(world: World, runs: Run[], prepare: Prepare, seed: number): Promise<void> {
  const t = runs[0].stock.period
  const model = world.modelForOrder(t)
  const projection = new DatedProjection(model, PROMISE.paths, seed + 1, PROMISE.reach)
  for (const run of runs) {
    const { definition, settings, factor } = run.entrant
    const { replay = {} } = definition
    const state = new ShiftedState(run.stock, t)
    const tuned = runs.find((each) => each.entrant.definition === definition)!.year
    const usual = { ...(replay.settings?.(model) ?? tuned?.policy.parameters), ...settings }
    const policy = replay.yearly
      ? tuned!.policy
      : await prepare(definition, model, factor === undefined ? usual : replay.withSafety!(usual, factor, model))
    run.step(() => {
      const batches = policy.decide(replay.yearly ? tuned!.state : state)
      if (factor === undefined) run.promise(model, projection, state, batches * model.batchSize)
      return batches
    })
  }
}

/**
 * Replays policies over what really happened, a period at a time. Each order comes from a model made of that period's
 * beliefs alone. An entrant with a factor must follow the same policy without one.
 */
export async function replay(world: World, entrants: Entrant[], prepare: Prepare, seed: number): Promise<Replayed[]> {
  const runs = entrants.map((entrant) => new Run(world, entrant))
  const { orders, scenario, periods } = world.model
  const tuned = runs.filter(({ entrant }) => entrant.factor === undefined && !entrant.definition.replay?.settings)
  // A year starts with an order, and holds whole intervals between orders.
  const year = orders.every * Math.max(1, Math.floor(YEAR[scenario.demand.period] / orders.every))
  const wait = (): void => runs.forEach((run) => run.step(() => 0))
  for (let t = 0; t < Math.min(periods, orders.first); t++) wait()
  for (let start = orders.first; start < periods; start += year) {
    await withKernelMemory(async () => {
      for (const run of tuned) await startYear(world, run, prepare)
      for (let t = start; t < Math.min(periods, start + year); t++) {
        if (orders.isOpen(t)) await withKernelMemory(() => replayOrder(world, runs, prepare, seed))
        else wait()
      }
    })
  }
  return runs.map((run) => run.finish())
}
