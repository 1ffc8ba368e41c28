import { normalQuantile } from '../model/normal'
import { Random } from '../model/random'
import { latticeStrata } from '../projection/lattice'
import { pushOf, weightsFor } from '../projection/tail-paths'

const made = new Map<string, PathScores>()
/** Sets of scores, and pushed rows of each. */
const MOST_KEPT = 16
const MOST_PUSHED = 4000

/** The standard normal scores behind sample paths. They hold nothing of a product, so a review's products share them. */
export class PathScores {
  /** A random order of the paths, which the rows of lateness, yields and patterns each turn by their own amount. */
  readonly shuffled: Uint16Array
  private readonly rows: Float32Array[] = []
  private readonly pushed = new Map<string, Float32Array>()
  private readonly weightsOf = new Map<string, Float32Array>()
  private readonly strata: Float32Array
  private readonly nextStrata: () => Int32Array

  static shared(count: number, seed: number): PathScores {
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
  private plain(period: number): Float32Array {
    while (this.rows.length <= period) this.rows.push(Float32Array.from(this.nextStrata(), (i) => this.strata[i]))
    return this.rows[period]
  }

  /** Where `periods` is not 0, half of the paths are pushed up: so many such scores then lie up to `reach` deviations higher. */
  of(period: number, periods: number, reach: number): Float32Array {
    if (!periods) return this.plain(period)
    const key = `${period} ${periods} ${reach}`
    if (this.pushed.size > MOST_PUSHED) this.pushed.clear()
    if (!this.pushed.has(key))
      this.pushed.set(
        key,
        this.plain(period).map((score, path) => score + (pushOf(path, this.count) * reach) / Math.sqrt(periods)),
      )
    return this.pushed.get(key)!
  }

  /** The chance of each path, when the periods from `first` are pushed. */
  weights(first: number, periods: number, reach: number): Float32Array {
    const key = `${first} ${periods} ${reach}`
    if (!this.weightsOf.has(key)) {
      const sums = new Float64Array(this.count)
      for (let t = first; t < first + periods; t++)
        this.of(t, periods, reach).forEach((score, path) => (sums[path] += score / Math.sqrt(periods)))
      this.weightsOf.set(key, Float32Array.from(reach ? weightsFor(sums, reach) : sums.fill(1 / this.count)))
    }
    return this.weightsOf.get(key)!
  }
}
