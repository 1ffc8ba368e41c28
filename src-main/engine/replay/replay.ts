import type { ReplayFigures } from '../../contract/backtest'
import type { PolicySettings } from '../../contract/policy'
import { YEAR } from '../../domain/continuation'
import { countsDays } from '../../domain/exact-dates'
import { ratio } from '../../domain/statistics'
import { withinStockLimits } from '../days/stock-limits'
import { withKernelMemory } from '../kernels/memory'
import { inCycles, type Model } from '../model/model'
import type { State } from '../model/state'
import type { Policy, PolicyDefinition } from '../policies/policy'
import { generalProjection } from '../projection/dated-projection'
import type { OrderProjection } from '../projection/order-projection'
import { Simulator, totalCost } from '../simulation/simulator'
import { DayWorld } from './day-world'
import { PeriodWorld } from './period-world'
import type { Warehouse, World } from './world'

/** A policy in a replay. With a `factor`, it keeps that many times its safety, to trace service against stock. */
export interface Entrant {
  definition: PolicyDefinition
  /** Those that the user fixed. */
  settings: PolicySettings
  factor?: number
}

export type Prepare = (definition: PolicyDefinition, model: Model, settings: PolicySettings) => Promise<Policy>
export type Replayed = ReplayFigures & { orders: number[]; purchase: number }

/** Paths behind a promise, and how far they are pushed into the tail. They are not those that chose the order. */
const PROMISE = { paths: 128, reach: 2 }

/** One policy's stock through the replay. */
class Run {
  readonly warehouse: Warehouse
  readonly promised = { cost: 0, lost: 0 }
  /** What was tuned or trained at the start of the replayed year, and the stock as its model sees it. */
  year?: { policy: Policy; state: State }

  constructor(
    private readonly world: World,
    readonly entrant: Entrant,
  ) {
    this.warehouse = world.newWarehouse()
  }

  /** Notes what an order is expected to meet in the scored part of the time that it has to serve. */
  promise(model: Model, projection: OrderProjection, state: State, quantity: number): void {
    const { every } = model.orders
    const scored = this.world.scoredShare(this.warehouse.batches.length)
    if (!scored) return
    projection.project(state)
    const lost = projection.shortage(quantity)
    const held = projection.held(quantity, lost)
    const expired = projection.olderExpiry + (model.shelfLife <= every ? projection.expiry(quantity) : 0)
    const used = model.forecastOver(model.leadTime, every) - lost + expired
    const { holding, lostSale, expiry, unit } = model.costs
    this.promised.cost += scored * (holding * held + lostSale * lost + expiry * expired + unit * used)
    this.promised.lost += scored * lost
  }

  /** The orders go through the simulator once more, so that a backtest counts its costs as every other result does. */
  finish(): Replayed {
    const { model, episode } = this.world
    const simulator = new Simulator(model, 0)
    const all = simulator.run(({ period }) => this.warehouse.batches[period], episode)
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
      orders: [...simulator.ordered.subarray(0, model.periods)],
      cost: bought + sums.cost,
      purchase: all.purchase,
      lost: sums.lost,
      fillRate: 1 - ratio(sums.lost, sums.demand),
      expired: sums.expired,
      averageStock: ratio(sums.stock, sums.periods),
      promised: { cost: bought - model.costs.unit * sums.used + this.promised.cost, lost: this.promised.lost },
    }
  }
}

/** Tunes or trains once a replayed year, on the position as it stands at that review. */
async function startYear(world: World, run: Run, prepare: Prepare): Promise<void> {
  const { warehouse, entrant } = run
  const model = world.modelForYear(warehouse.batches.length, warehouse.opening())
  run.year = { policy: await prepare(entrant.definition, model, entrant.settings), state: warehouse.follow(model) }
}

async function replayOrder(world: World, runs: Run[], prepare: Prepare, seed: number): Promise<void> {
  const model = inCycles(world.modelForOrder(runs[0].warehouse.batches.length))
  const projection = generalProjection(model, PROMISE.paths, seed + 1, PROMISE.reach)
  const untuned = new Map<PolicyDefinition, PolicySettings | undefined>()
  for (const run of runs) {
    const { definition, settings, factor } = run.entrant
    const { replay = {} } = definition
    const state = run.warehouse.follow(model)
    const tuned = runs.find((each) => each.entrant.definition === definition)!.year
    if (!untuned.has(definition)) untuned.set(definition, replay.settings?.(model))
    const usual = { ...(untuned.get(definition) ?? tuned?.policy.parameters), ...settings }
    const policy = replay.yearly
      ? tuned!.policy
      : await prepare(definition, model, factor === undefined ? usual : replay.withSafety!(usual, factor, model))
    run.warehouse.step(() => {
      const batches = withinStockLimits(model, () => policy.decide(replay.yearly ? tuned!.state : state))(state)
      if (factor === undefined) run.promise(model, projection, state, batches * model.batchSize)
      return batches
    })
  }
}

/** The world in which a scenario is replayed. The arguments are those of `World`. */
export function worldOf(...given: ConstructorParameters<typeof PeriodWorld>): World {
  return countsDays(given[0]) ? new DayWorld(...given) : new PeriodWorld(...given)
}

/**
 * Replays policies over what really happened, a review at a time. Each order comes from a model made of that day's
 * beliefs alone. An entrant with a factor must follow the same policy without one.
 */
export async function replay(world: World, entrants: Entrant[], prepare: Prepare, seed: number): Promise<Replayed[]> {
  const runs = entrants.map((entrant) => new Run(world, entrant))
  const { orders, scenario } = world.model
  const { reviews } = world
  const tuned = runs.filter(({ entrant }) => entrant.factor === undefined && !entrant.definition.replay?.settings)
  // A year starts with an order, and holds whole intervals between orders.
  const year = orders.every * Math.max(1, Math.floor(YEAR[scenario.demand.period] / orders.every))
  const wait = (): void => runs.forEach((run) => run.warehouse.step(() => 0))
  for (let t = 0; t < Math.min(reviews, orders.first); t++) wait()
  for (let start = orders.first; start < reviews; start += year) {
    await withKernelMemory(async () => {
      for (const run of tuned) await startYear(world, run, prepare)
      for (let t = start; t < Math.min(reviews, start + year); t++) {
        if (orders.isOpen(t)) await withKernelMemory(() => replayOrder(world, runs, prepare, seed))
        else wait()
      }
    })
  }
  return runs.map((run) => run.finish())
}
