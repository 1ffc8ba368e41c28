import { normalQuantile } from '../model/normal'
import { Random } from '../model/random'
import { latticeStrata } from '../projection/lattice'
import { pushOf, weightsFor } from '../projection/tail-paths'

const made = new Map<string, PathScores>()
const MOST_KEPT = 16

/** The standard normal scores behind sample paths. They hold nothing of a product, so a review's products share them. */
export class PathScores {
  /** A random order of the paths, which the rows of lateness, yields and patterns each turn by their own amount. */
  readonly shuffled: Uint16Array
  private readonly rows: Float32Array[] = []
  private readonly weightsOf = new Map<string, Float32Array>()
  private readonly strata: Float32Array
  private readonly nextStrata: () => Int32Array

  static of(count: number, seed: number): PathScores {
    const key = `${count} ${seed}`
    if (!made.has(key) && made.size >= MOST_KEPT) made.clear()
    return made.get(key) ?? made.set(key, new PathScores(count, seed)).get(key)!
  }

  private constructor(
    readonly count: number,
    seed: number,
  ) {
    this.strata = Float32Array.from({ length: count }, (_, i) => normalQuantile((i + 0.5) / count))
    this.nextStrata = latticeStrata(count, new Random(seed, 'projection'))
    this.shuffled = Uint16Array.from({ length: count }, (_, i) => i)
    new Random(seed, 'projection', 5).shuffle(this.shuffled)
  }

  /** One from each of `count` equal strata. */
  plain(period: number): Float32Array {
    while (this.rows.length <= period) this.rows.push(Float32Array.from(this.nextStrata(), (i) => this.strata[i]))
    return this.rows[period]
  }

  /** With half of the paths pushed up, so that `periods` such scores together lie up to `reach` deviations higher. */
  pushed(period: number, periods: number, reach: number): Float32Array {
    return this.plain(period).map((score, path) => score + (pushOf(path, this.count) * reach) / Math.sqrt(periods))
  }

  /** The chance of each path, when the periods from `first` are pushed. */
  weights(first: number, periods: number, reach: number): Float32Array {
    const key = `${first} ${periods} ${reach}`
    if (!this.weightsOf.has(key)) {
      const sums = new Float64Array(this.count)
      for (let t = first; t < first + periods; t++)
        this.pushed(t, periods, reach).forEach((score, path) => (sums[path] += score / Math.sqrt(periods)))
      this.weightsOf.set(key, Float32Array.from(reach ? weightsFor(sums, reach) : sums.fill(1 / this.count)))
    }
    return this.weightsOf.get(key)!
  }
}
