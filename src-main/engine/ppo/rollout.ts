import type { State } from '../model/state'
import { netCosts, orderingCost, type Model } from '../model/model'
import type { Random } from '../model/random'
import type { EpisodeSource } from '../simulation/episodes'
import { Simulator } from '../simulation/simulator'
import type { ActionGrid } from './action'
import type { Actor } from './actor'

/** Expected figures of an episode: its cost apart from lost sales, and the units lost. */
export interface Tally {
  cost: number
  lost: number
}

/** The steps of one iteration, episode after episode. */
export class Experience {
  readonly features: Float32Array
  readonly actions: Uint8Array
  readonly logChances: Float64Array
  readonly costs: Float64Array
  readonly lost: Float64Array
  /** Three numbers a step. Steps are read in random order, where objects would each miss the cache several times. */
  private readonly grids: Float64Array

  constructor(
    readonly steps: number,
    readonly inputs: number,
  ) {
    this.features = new Float32Array(steps * inputs)
    this.grids = new Float64Array(3 * steps)
    this.actions = new Uint8Array(steps)
    this.logChances = new Float64Array(steps)
    this.costs = new Float64Array(steps)
    this.lost = new Float64Array(steps)
  }

  keepGrid(step: number, { need, scale, actions }: ActionGrid): void {
    this.grids[3 * step] = need
    this.grids[3 * step + 1] = scale
    this.grids[3 * step + 2] = actions
  }

  readGrid(step: number, into: ActionGrid): ActionGrid {
    into.need = this.grids[3 * step]
    into.scale = this.grids[3 * step + 1]
    into.actions = this.grids[3 * step + 2] | 0
    return into
  }
}

/**
 * Plays episodes with the actor. An order is credited with the first costs that it can affect, those of t + L, and with
 * the expiry of its own units, each as an expectation over the sample paths. Episode totals keep their mean, but the
 * delay of the lead time and most of the noise of rare stock-outs are gone.
 */
export class Rollouts {
  private readonly simulator: Simulator
  private readonly prices: ReturnType<typeof netCosts>
  private readonly step: Tally = { cost: 0, lost: 0 }

  constructor(
    private readonly model: Model,
    private readonly actor: Actor,
  ) {
    this.simulator = new Simulator(model)
    this.prices = netCosts(model)
  }

  /** Fills `experience` with sampled actions, from episode `first` on. */
  explore(source: EpisodeSource, first: number, episodes: number, random: Random, experience: Experience): Tally {
    const { observer, network } = this.actor
    let i = 0
    return this.play(source, first, episodes, (state) => {
      const chances = this.actor.consider(state)
      const action = chances.sample(random.uniform())
      const batches = this.credit(observer.batches(state.period, action))
      experience.keepGrid(i, observer.grid)
      experience.features.set(network.features, i * experience.inputs)
      experience.actions[i] = action
      experience.logChances[i] = chances.logChance(action)
      experience.costs[i] = this.step.cost
      experience.lost[i++] = this.step.lost
      return batches
    })
  }

  validate(source: EpisodeSource, episodes: number): Tally {
    return this.play(source, 0, episodes, (state) => this.credit(this.actor.decide(state)))
  }

  private play(source: EpisodeSource, first: number, episodes: number, act: (state: State) => number): Tally {
    const sums = { cost: 0, lost: 0 }
    const decide = (state: State): number => {
      const batches = act(state)
      sums.cost += this.step.cost
      sums.lost += this.step.lost
      return batches
    }
    for (let episode = first; episode < first + episodes; episode++) this.simulator.run(decide, source(episode))
    return { cost: sums.cost / episodes, lost: sums.lost / episodes }
  }

  private credit(batches: number): number {
    const { model, prices, step } = this
    const { projection } = this.actor.observer
    const quantity = batches * model.batchSize
    step.lost = projection.shortage(quantity)
    step.cost =
      orderingCost(model, batches) +
      model.costs.unit * (1 - model.meanYield) * quantity +
      prices.holding * projection.held(quantity, step.lost) +
      prices.expiry * projection.expiry(quantity)
    return batches
  }
}
