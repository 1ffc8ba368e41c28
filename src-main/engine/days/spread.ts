// How a period's demand falls on its days. A history by month cannot teach that, so the days are taken to be
// independent: the shares of the parts of a period then follow a Dirichlet distribution, as in a gamma process. A
// tenth of a period has a tenth of its variance, and so is about three times as uncertain for its size.
import { Random } from '../model/random'

/** Patterns to draw from, and the equal parts of a period in each. Between two parts, demand is even. */
export const PATTERNS = 1024
const PARTS = 32
const ROUNDING_ROW = PARTS + 1

/** (mean ÷ σ)² of a period. Below the least, all demand falls on one day; above the most, it is even. */
const CONCENTRATION = { least: 1 / 32, most: 2 ** 16 }

const tables = new Map<number, Float32Array>()

/** The logarithm of a gamma variate (Marsaglia and Tsang, 2000). With a small shape, the variate itself underflows. */
function logGamma(shape: number, random: Random): number {
  const d = shape + 2 / 3
  for (;;) {
    const z = random.normal()
    const cube = (1 + z / Math.sqrt(9 * d)) ** 3
    if (cube > 0 && Math.log(random.uniform()) < (z * z) / 2 + d * (1 - cube + Math.log(cube)))
      return Math.log(d * cube) + Math.log(random.uniform()) / shape
  }
}

/**
 * A column for each pattern: the share of demand before each part, 1, and then a uniform number for rounding to whole
 * units. All futures ask for the same part in turn, so each part's row lies together in memory.
 */
function tabulate(grade: number): Float32Array {
  const random = new Random(0, 'projection', 4, grade)
  const table = new Float32Array(PATTERNS * (ROUNDING_ROW + 1))
  const parts = new Float64Array(PARTS)
  for (let pattern = 0; pattern < PATTERNS; pattern++) {
    for (let i = 0; i < PARTS; i++) parts[i] = logGamma(Math.SQRT2 ** grade / PARTS, random)
    const largest = Math.max(...parts)
    let total = 0
    for (let i = 0; i < PARTS; i++) parts[i] = total += Math.exp(parts[i] - largest)
    for (let i = 0; i < PARTS; i++) table[(i + 1) * PATTERNS + pattern] = parts[i] / total
    table[ROUNDING_ROW * PATTERNS + pattern] = 0.999 * random.uniform()
  }
  return table
}

/** The patterns of one period. Periods whose concentration is within a factor of √2 share them. */
export class Spread {
  private readonly grade: number | null
  private table?: Float32Array

  constructor(
    mean: number,
    sd: number,
    private readonly wholeUnits: boolean,
  ) {
    const concentration = sd > 0 ? Math.max(CONCENTRATION.least, (mean / sd) ** 2) : Infinity
    this.grade = concentration > CONCENTRATION.most ? null : Math.round(2 * Math.log2(concentration))
  }

  /** The part of a period's `demand` that has come once `share` of the period has passed. */
  until(demand: number, share: number, pattern: number): number {
    const { grade, wholeUnits } = this
    if (share === 0) return 0
    if (share === 1 && !wholeUnits) return demand
    if (grade === null) return wholeUnits ? Math.round(demand * share) : demand * share
    const table = (this.table ??= tables.get(grade) ?? tables.set(grade, tabulate(grade)).get(grade)!)
    const part = Math.min(PARTS - 1, Math.floor(share * PARTS))
    const at = part * PATTERNS + pattern
    const units = demand * (table[at] + (share * PARTS - part) * (table[at + PATTERNS] - table[at]))
    return wholeUnits ? Math.floor(units + table[ROUNDING_ROW * PATTERNS + pattern]) : units
  }
}
