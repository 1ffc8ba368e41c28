import { DenseRow } from '../kernels/dense'
import type { State } from '../model/state'
import type { Model } from '../model/model'
import { ActionChances } from './action'
import { Observer } from './observer'

/** The policy network with all that it needs to act. */
export class Actor {
  readonly observer: Observer
  readonly network: DenseRow
  private readonly chances = new ActionChances()

  constructor(model: Model, seed: number) {
    this.observer = new Observer(model, seed)
    this.network = new DenseRow(this.observer.inputs)
  }

  /** `offset` raises the aim by so many of the period's scale; it is how a fill-rate floor is met exactly. */
  consider(state: State, offset = 0): ActionChances {
    const { grid } = this.observer
    this.observer.observe(state, this.network.features)
    grid.need += offset * grid.scale
    return this.chances.set(this.network.run(), 0, grid)
  }

  decide(state: State, offset = 0): number {
    return this.observer.batches(state.period, this.consider(state, offset).greedy())
  }
}
