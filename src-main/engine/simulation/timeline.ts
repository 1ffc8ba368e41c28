import type { Band, Timeline } from '../../contract/comparison'
import { percentile } from '../../domain/statistics'
import type { Model } from '../model/model'
import type { ClosingStock, Simulator } from './simulator'

/** Percentile bands and ages come from the first episodes only, so that memory is fixed; means come from all. */
const SAMPLED_EPISODES = 500
const FLOWS = ['closing', 'ordered', 'lost', 'expired'] as const
type Flow = (typeof FLOWS)[number]

/** Six digits keep a stored result small; whole units are never rounded away. */
export function compact(value: number): number {
  return value >= 1e5 ? Math.round(value) : Number(value.toPrecision(6))
}

const means = (sums: Float64Array, count: number): number[] => Array.from(sums, (sum) => compact(sum / count))

/** Upper ends of up to five classes of remaining life. */
function lifeClasses(model: Model): number[] {
  const { stock, orders } = model.scenario.opening
  const lives = [...stock, ...orders].reduce((most, lot) => Math.max(most, lot.periodsLeft ?? 0), model.shelfLife)
  const longest = Number.isFinite(lives) ? lives - 1 : 0
  const count = Math.min(4, longest)
  const ends = Array.from({ length: count }, (_, i) => Math.round((longest * (i + 1)) / count))
  return longest > 4 && ends[0] > 1 ? [1, ...ends] : count ? ends : [Infinity]
}

/** Gathers the figures by period while a policy is evaluated. */
export class TimelineRecorder {
  private episodes = 0
  private readonly sampled: number
  private readonly sums: Float64Array[]
  private readonly samples: Float32Array[]
  private readonly stockOuts: Float64Array
  private readonly classes: number[]
  private readonly byLife: Float64Array[]

  constructor(
    private readonly model: Model,
    episodes: number,
  ) {
    const column = (): Float64Array => new Float64Array(model.periods)
    this.sampled = Math.min(episodes, SAMPLED_EPISODES)
    this.sums = FLOWS.map(column)
    this.samples = FLOWS.map(() => new Float32Array(model.periods * this.sampled))
    this.stockOuts = column()
    this.classes = lifeClasses(model)
    this.byLife = this.classes.map(column)
  }

  watcher(episode: number): ((state: ClosingStock) => void) | undefined {
    return episode < this.sampled ? this.noteAges : undefined
  }

  add(episode: number, simulator: Simulator): void {
    const { periods } = this.model
    this.episodes++
    FLOWS.forEach((flow, f) => {
      const [values, sums, samples] = [simulator[flow], this.sums[f], this.samples[f]]
      for (let t = 0; t < periods; t++) sums[t] += values[t]
      if (episode < this.sampled) for (let t = 0; t < periods; t++) samples[t * this.sampled + episode] = values[t]
    })
    for (let t = 0; t < periods; t++) if (simulator.lost[t] > 0) this.stockOuts[t]++
  }

  meanOf(flow: Flow): number[] {
    return means(this.sums[FLOWS.indexOf(flow)], this.episodes)
  }

  bandOf(flow: Flow): Band {
    const samples = this.samples[FLOWS.indexOf(flow)]
    const mean = this.meanOf(flow)
    const sorted = mean.map((_, t) => samples.subarray(t * this.sampled, (t + 1) * this.sampled).sort())
    const at = (share: number): number[] => sorted.map((values) => compact(percentile(values, share)))
    return { mean, p5: at(0.05), p50: at(0.5), p95: at(0.95) }
  }

  get stockOutChance(): number[] {
    return means(this.stockOuts, this.episodes)
  }

  finish(): Timeline {
    const [stock, ordered, lost, expired] = FLOWS.map((flow) => this.bandOf(flow))
    const stockByLife = this.classes.map((to, c) => ({
      from: c ? this.classes[c - 1] + 1 : 1,
      to: Number.isFinite(to) ? to : null,
      mean: means(this.byLife[c], this.sampled),
    }))
    return { stock, ordered, lost, expired, stockOutChance: this.stockOutChance, stockByLife }
  }

  private readonly noteAges = (state: ClosingStock): void => {
    const closed = state.period - 1
    let older = 0
    for (let c = 0; c < this.classes.length; c++) {
      const within = c === this.classes.length - 1 ? state.onHand : state.expiringBy(closed + this.classes[c])
      this.byLife[c][closed] += within - older
      older = within
    }
  }
}
