import type { Demand } from '../../contract/scenario'

/** What a view needs of the state. */
export interface Moment {
  readonly period: number
  /** How far this period's demand is expected to lie from the forecast, in `Memory.units`, given all demand so far. */
  readonly drift: number
}

/**
 * How errors last. Demand is its mean + drift · unit + a surprise, and then drift ← decay · (drift + share · surprise ÷
 * unit). Lasting errors measure drift in means, so that 1 + drift is a level which also scales the surprise (Graves
 * 1999, in proportions). An autocorrelation ρ measures it in σ, with a share of 1 and a decay of ρ.
 */
export interface Memory {
  share: number
  decay: number
  proportional: boolean
  units: Float64Array
}

/** Bounds on the level, so that no run of surprises leaves it at zero or beyond single precision. */
const LEVELS = { least: 1e-3, most: 1e3 }
/** A demand that the model all but rules out moves the forecast no further than this many σ. */
const MOST_DEVIATIONS = 8

export function memoryOf({ autocorrelation, lasting }: Demand, means: Float64Array, sd: Float64Array): Memory | null {
  if (autocorrelation !== 0) return { share: 1, decay: autocorrelation, proportional: false, units: sd }
  return lasting?.share ? { share: lasting.share, decay: lasting.decay ?? 1, proportional: true, units: means } : null
}

/** The forecast as a policy sees it: revised by the demand so far. Periods are counted from now. */
export class ForecastView {
  /** Σ decayᵏ · unit[t + k]. */
  private readonly tails: Float64Array
  private readonly powers: Float64Array

  constructor(
    private readonly forecast: Float64Array,
    private readonly forecastOver: (from: number, count: number) => number,
    readonly means: Float64Array,
    readonly memory: Memory | null,
  ) {
    this.tails = new Float64Array(forecast.length + 1)
    this.powers = this.tails.map((_, k) => (memory?.decay ?? 0) ** k)
    for (let t = forecast.length - 1; memory && t >= 0; t--)
      this.tails[t] = memory.units[t] + memory.decay * this.tails[t + 1]
  }

  at({ period, drift }: Moment, ahead: number): number {
    const planned = this.forecast[period + ahead] ?? 0
    if (drift === 0 || !this.memory) return planned
    return Math.max(
      0,
      planned + drift * this.powers[Math.min(ahead, this.forecast.length)] * (this.memory.units[period + ahead] ?? 0),
    )
  }

  /** The sum over `count` whole periods from `ahead`, as far as the horizon goes. */
  over({ period, drift }: Moment, ahead: number, count: number): number {
    const planned = this.forecastOver(period + ahead, count)
    if (drift === 0 || !this.memory) return planned
    const { tails, powers } = this
    const room = this.forecast.length - period
    const from = Math.min(ahead, room)
    const to = Math.min(ahead + count, room)
    return Math.max(0, planned + drift * (powers[from] * tails[period + from] - powers[to] * tails[period + to]))
  }

  /** The revised forecast as a multiple of the first, over the same periods. */
  level(state: Moment, ahead: number, count: number): number {
    const planned = state.drift === 0 ? 0 : this.forecastOver(state.period + ahead, count)
    return planned > 0 ? Math.max(LEVELS.least, this.over(state, ahead, count) / planned) : 1
  }

  /** What surprises are multiplied by, as against those of the first forecast. */
  spread({ drift }: Moment): number {
    return this.memory?.proportional ? 1 + drift : 1
  }

  /** The drift of the next period, once this one's demand is known. */
  revise(period: number, drift: number, demand: number): number {
    const { memory } = this
    if (!memory) return 0
    const unit = memory.units[period]
    const surprise = unit > 0 ? (demand - this.means[period]) / unit - drift : 0
    const moved = drift + memory.share * surprise
    return memory.proportional
      ? memory.decay * Math.max(LEVELS.least - 1, Math.min(LEVELS.most - 1, moved))
      : memory.decay * Math.max(-MOST_DEVIATIONS, Math.min(MOST_DEVIATIONS, moved))
  }
}
