import type { DayModel } from '../model/model'
import { Random } from '../model/random'
import type { State } from '../model/state'
import type { DemandPaths } from './demand-paths'
import { unitsBefore, type Extra } from './extra-demand'

/** Whatever its chance, an extra comes on at least this share of the paths, and stays away on as many. */
const LEAST_SHARE = 0.25

/** What a review knows of each extra: the share of it that comes, or null while it may come or not. */
export function outcomesOn(day: number, extras: Extra[], won?: ArrayLike<number>): (number | null)[] {
  return extras.map(({ chance, knownOn, onAward }, i) =>
    chance === 1 ? 1 : won && day >= knownOn ? won[i] : onAward ? 0 : null,
  )
}

/** A fill-rate target does not stock for a tender that is less likely than this. The costs alone decide that. */
export const UNLIKELY = 0.5

/** The chance that any unlikely tender comes in the days that a review's order has to serve. */
export function chanceOfUnlikely(
  { demand: { extras }, timeline, inCycles }: DayModel,
  { period, shelf, won }: State,
): number {
  if (!extras.length) return 0
  const [from, until] = [timeline.arrivalOf(period), timeline.arrivalOf(period + inCycles.orders.every)]
  const outcomes = outcomesOn(shelf!.day, extras, won)
  const open = extras.filter(
    (extra, i) => outcomes[i] === null && extra.chance < UNLIKELY && extra.from < until && extra.until > from,
  )
  return 1 - open.reduce((none, { chance }) => none * (1 - chance), 1)
}

/** A review's sample paths with the extras on top. Each comes whole on some of the paths, and not at all on the others. */
export class ExtraPaths {
  readonly weights: Float32Array
  /** By extra, then by path: the share of it that comes. */
  private readonly comes: Float32Array[]
  private readonly usualRows = new Map<number, Float32Array>()

  constructor(
    private readonly usual: DemandPaths,
    private readonly day: number,
    private readonly extras: Extra[],
    outcomes: (number | null)[],
    seed: number,
  ) {
    const weights = (this.weights = usual.weights.slice())
    this.comes = extras.map(({ chance }, i) => {
      const comes = new Float32Array(weights.length).fill(outcomes[i] ?? 0)
      if (outcomes[i] !== null || chance === 0) return comes
      comes.fill(1, 0, Math.round(comes.length * Math.max(LEAST_SHARE, Math.min(1 - LEAST_SHARE, chance))))
      new Random(seed, 'projection', 6, i).shuffle(comes)
      return comes
    })
    // The paths on which an extra comes are then given its chance. One extra's turn disturbs the others' a little.
    for (let round = 0; round < 3; round++)
      extras.forEach(({ chance }, i) => {
        if (outcomes[i] !== null || chance === 0) return
        const sums = [0, 0]
        this.comes[i].forEach((comes, path) => (sums[comes] += weights[path]))
        const factors = [1 - chance, chance].map((share, comes) => (share * (sums[0] + sums[1])) / sums[comes])
        this.comes[i].forEach((comes, path) => (weights[path] *= factors[comes]))
      })
  }

  /** Whether any of them adds demand from the review to before `day`. */
  addsBefore(day: number): boolean {
    return this.extras.some(({ from, until }) => from < day && until > this.day)
  }

  /** Writes each path's demand from the review to before `day`. The level moves the usual demand alone. */
  write(day: number, level: number, into: Float32Array): void {
    let usual = this.usualRows.get(day)
    if (!usual) {
      this.usualRows.set(day, (usual = new Float32Array(into.length)))
      this.usual.write(day, usual)
    }
    for (let path = 0; path < into.length; path++) into[path] = level * usual[path]
    this.extras.forEach((extra, i) => {
      const [units, comes] = [unitsBefore(extra, day) - unitsBefore(extra, this.day), this.comes[i]]
      if (units > 0) for (let path = 0; path < into.length; path++) into[path] += units * comes[path]
    })
  }
}
