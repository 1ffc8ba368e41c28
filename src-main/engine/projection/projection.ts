import type { State } from '../model/state'
import type { Model } from '../model/model'
import binary from '../kernels/built/projection'
import { allocate, instantiate } from '../kernels/memory'
import { BLOCK, needsRounding, writeDue } from './paths'

type Kernel = (...addressesAndSizes: number[]) => number
/** See assembly/projection.ts for the arguments. */
type ProjectionKernels = Record<'project' | 'stockUpTo' | 'shortage' | 'stockAtExpiry', Kernel>
type OwnArray = 'paths' | 'due' | 'expiring' | 'history'

/** Stock projected over the lead time on sample paths of demand and yield, which all episodes share. */
export class Projection<Extra extends string> {
  /** The paths asked for, rounded up to whole blocks. */
  readonly count: number
  readonly blocks: number
  readonly pathStride: number
  readonly arrays: Record<OwnArray | Extra, Float32Array>
  readonly at: Record<OwnArray | Extra, number>
  readonly kernels: ProjectionKernels
  /** The shelf life as the kernel takes it: one that outlasts the horizon stands for none. */
  readonly life: number
  /** Whether deliveries need rounding to whole units. */
  readonly rounds: number

  /** `extra` gives the lengths of further arrays in the same memory, for a number of paths. */
  constructor(
    private readonly model: Model,
    paths: number,
    extra: (count: number) => Record<Extra, number>,
  ) {
    const { horizon, leadTime } = model
    this.blocks = Math.ceil(paths / BLOCK)
    this.count = this.blocks * BLOCK
    this.pathStride = horizon * 2 * BLOCK * 4
    this.life = Math.min(model.shelfLife, horizon + 1)
    this.rounds = Number(needsRounding(model))
    const { memory, arrays, at } = allocate({
      paths: 2 * horizon * this.count,
      due: leadTime + 1,
      expiring: leadTime + this.life,
      history: (leadTime + 2) * this.count,
      ...extra(this.count),
    })
    this.arrays = arrays as typeof this.arrays
    this.at = at as typeof this.at
    this.kernels = instantiate(binary, memory)
  }

  /** Address of `period` in the first block of `paths`. */
  address(paths: number, period: number): number {
    return paths + period * 2 * BLOCK * 4
  }

  /** Tells the kernel how much of today's stock expires `from` to `to` − 1 periods ahead. */
  writeExpiring(state: State, from: number, to: number): void {
    const { expiring } = this.arrays
    // Stock is mostly young, so from the far end it soon comes to nothing.
    for (let k = Math.min(to, this.life) - 1, units = 1; k >= from; k--)
      expiring[k] = units = units > 0 ? state.expiringBy(state.period + k) : 0
  }

  /** Writes each path's history up to period t + L, with the orders already due then. */
  run(state: State): void {
    const { leadTime } = this.model
    const { at } = this
    writeDue(state, leadTime, this.arrays.due)
    this.writeExpiring(state, 0, leadTime)
    this.kernels.project(
      this.address(at.paths, state.period),
      this.pathStride,
      this.blocks,
      leadTime,
      this.life,
      at.due,
      at.expiring,
      this.rounds,
      at.history,
    )
  }
}
