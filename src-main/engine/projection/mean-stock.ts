import type { State } from '../model/state'
import type { Model } from '../model/model'
import { Random } from '../model/random'
import binary from '../kernels/built/mean-stock'
import { allocate, instantiate } from '../kernels/memory'
import { BLOCK, needsRounding, stratifiedScores, stratifiedShares, writeDue } from './paths'

const LANES = 4
/** Numbers in one period of a block: 16 demands, then 4 usable shares. */
const PACKED = BLOCK + LANES

/**
 * The expected stock when today's order arrives, on stratified paths that all episodes share. Each path of yield
 * serves four paths of demand, which saves a third of the kernel's arithmetic and of its reading.
 */
export class MeanStock {
  readonly arrays: Record<'paths' | 'due' | 'limits', Float32Array>
  private readonly at: Record<'paths' | 'due' | 'limits', number>
  private readonly blocks: number
  /** A shelf life beyond the lead time makes no difference to what is on its way. */
  private readonly life: number
  private readonly rounds: number
  /** By period, and then periods ahead: the least demand until then on any path. Up to this, stock is sold in time. */
  private readonly leastDemand: Float32Array[] = []
  private readonly kernels: { sumOfStock(...addressesAndSizes: number[]): number }

  constructor(
    private readonly model: Model,
    paths: number,
    seed: number,
  ) {
    const { horizon, leadTime } = model
    this.blocks = Math.ceil(paths / BLOCK)
    this.life = Math.min(model.shelfLife, leadTime)
    this.rounds = Number(needsRounding(model))
    const { memory, arrays, at } = allocate({
      paths: this.blocks * horizon * PACKED,
      due: leadTime + 1,
      limits: (leadTime + this.life) * 2 * LANES,
    })
    this.arrays = arrays
    this.at = at
    this.kernels = instantiate(binary, memory)

    const count = this.blocks * BLOCK
    const random = new Random(seed, 'projection')
    const scores = stratifiedScores(model, count, random)
    const shares = stratifiedShares(model, this.blocks * LANES)
    for (let t = 0; t < horizon; t++) {
      random.shuffle(shares)
      for (let path = 0; path < count; path++) {
        arrays.paths[this.demandIndex(path, t)] = model.demand[t].at(scores[t * count + path])
        arrays.paths[this.shareIndex(path, t)] = shares[Math.floor(path / BLOCK) * LANES + (path % LANES)]
      }
    }
  }

  demandIndex(path: number, period: number): number {
    return (Math.floor(path / BLOCK) * this.model.horizon + period) * PACKED + (path % BLOCK)
  }

  shareIndex(path: number, period: number): number {
    return this.demandIndex(path - (path % BLOCK), period) + BLOCK + (path % LANES)
  }

  /** Mean stock in period t + L, with the orders already due then. */
  onArrival(state: State): number {
    const { at, blocks, life } = this
    const { horizon, leadTime } = this.model
    const { due, limits } = this.arrays
    writeDue(state, leadTime, due)
    const least = (this.leastDemand[state.period] ??= this.leastDemandFrom(state.period))
    let calm = 0
    while (calm < life && state.expiringBy(state.period + calm) <= least[calm]) calm++
    for (let k = calm; k < life; k++) {
      const expired = state.expiringBy(state.period + k)
      for (let i = 2 * LANES * k; i < 2 * LANES * (k + 1); i++) limits[i] = expired
    }
    const paths = at.paths + state.period * PACKED * 4
    const sum = this.kernels.sumOfStock(
      paths,
      horizon * PACKED * 4,
      blocks,
      leadTime,
      life,
      calm,
      at.due,
      at.limits,
      this.rounds,
    )
    return sum / (blocks * BLOCK)
  }

  private leastDemandFrom(period: number): Float32Array {
    const { paths } = this.arrays
    const least = new Float32Array(this.life).fill(Infinity)
    for (let path = 0; path < this.blocks * BLOCK; path++) {
      for (let k = 0, at = this.demandIndex(path, period), demand = 0; k < least.length; k++, at += PACKED) {
        demand += paths[at]
        if (demand < least[k]) least[k] = demand
      }
    }
    return least
  }
}
