import type { Score } from './trials'

export interface Point extends Score {
  at: number
}

export interface Line {
  /** Where the search opens. */
  lower: number
  upper: number
  /** A move that changes service clearly: about one standard deviation of demand. */
  unit: number
  /** The search ends at steps this small. */
  resolution: number
  whole?: boolean
}

const MOST_WIDENINGS = 24
/** Lengths that are equal but for rounding must compare alike at any scale of units. */
const CLEARLY = 1 + 1e-6
/** Where a floor is out of reach, fill rates this close to the best are not worth more stock. */
const SAME_SERVICE = 2e-4

/** A search along one setting whose rise buys service. Every point is scored once. */
export class LineSearch {
  private readonly scored = new Map<number, Point>()

  constructor(
    private readonly line: Line,
    private readonly score: (at: number) => Score,
  ) {}

  get points(): Point[] {
    return [...this.scored.values()].sort((a, b) => a.at - b.at)
  }

  /** The cheapest point, or with a floor the cheapest that reaches it. */
  find(floor?: number | null): Point {
    const cheapest = this.cheapest()
    return floor && cheapest.safeFillRate < floor ? this.reach(floor, cheapest) : cheapest
  }

  /** Points where more service costs more, after trying a spread of values around `chosen`. */
  frontier(chosen: Point): Point[] {
    const { unit } = this.line
    for (const distance of [0.4, 0.8, 1.2, 1.7]) {
      const at = chosen.at + distance * unit
      if (this.points.every((point) => Math.abs(point.at - at) > 0.2 * unit)) this.try(at)
    }
    const { points } = this
    return points
      .filter((point, i) =>
        points.every((other, j) => (j < i ? !matches(other, point) : j === i || !beats(other, point))),
      )
      .sort((a, b) => a.fillRate - b.fillRate)
  }

  /** Scores the nearest round value, so that the figure a user reads and types back is the one that was tried. */
  try(at: number): Point {
    const { lower, upper, resolution, whole } = this.line
    const digits = whole ? 0 : Math.ceil(-Math.log10(resolution / 8) - 1e-6)
    const round = Number(`${BigInt(Math.round(at * 10 ** digits + 1e-6))}e${-digits}`)
    const place = at === lower || at === upper ? at : round
    if (!this.scored.has(place)) this.scored.set(place, { at: place, ...this.score(place) })
    return this.scored.get(place)!
  }

  /** Of equal costs the one tried first wins, so a flat cost does not draw the search outward. */
  private best(among = [...this.scored.values()]): Point {
    return among.reduce((best, point) => (point.cost < best.cost - 1e-9 * Math.abs(best.cost) ? point : best))
  }

  private cheapest(): Point {
    const { lower, upper, unit, resolution } = this.line
    for (const at of [lower, upper, (lower + upper) / 2]) this.try(at)
    for (let i = 0, step = Math.max(unit / 2, resolution); i < MOST_WIDENINGS; i++, step *= 1.6) {
      const { points } = this
      const [best, last] = [this.best(), points[points.length - 1]]
      // Where nothing is ordered yet the cost is flat, and the cheapest point may lie further up.
      const idle = last.cost === best.cost && last.fillRate < 1 && i < 6
      if (best === last || idle) this.try(last.at + step)
      if (best === points[0]) this.try(best.at - step)
      else if (best !== last && !idle) break
    }
    // Halve the wider gap beside the best point until both are small.
    for (;;) {
      const { points } = this
      const best = this.best()
      const i = points.indexOf(best)
      const gaps = [points[i - 1], points[i + 1]].map((point) => (point ? point.at - best.at : 0))
      const gap = -gaps[0] > gaps[1] * CLEARLY ? gaps[0] : gaps[1]
      if (!this.divisible(best.at, gap, resolution)) return best
      this.try(best.at + gap / 2)
    }
  }

  private reach(floor: number, start: Point): Point {
    const meets = (point: Point): boolean => point.safeFillRate >= floor
    let high = this.points.find((point) => point.at > start.at && meets(point)) ?? this.points.at(-1)!
    for (let i = 0, flat = 0, step = this.line.unit; !meets(high) && i < MOST_WIDENINGS && flat < 3; i++, step *= 1.6) {
      const next = this.try(high.at + Math.max(step, this.line.resolution))
      // Three moves that close hardly any of the gap show that the floor is out of reach.
      flat = next.fillRate > 0 && next.fillRate - high.fillRate <= 0.01 * Math.abs(floor - high.fillRate) ? flat + 1 : 0
      high = next
    }
    if (meets(high)) return this.lowest(meets, high)
    const top = this.points.reduce((best, point) => (point.fillRate > best.fillRate ? point : best))
    const enough = top.fillRate >= floor ? floor : top.fillRate - SAME_SERVICE
    return this.lowest((point) => point.fillRate >= enough, top)
  }

  /** The cheapest point that passes, after bisecting down from `high`, which does. */
  private lowest(passes: (point: Point) => boolean, high: Point): Point {
    let low = this.points.findLast((point) => point.at < high.at && !passes(point))
    while (low && this.divisible(low.at, high.at - low.at, this.line.resolution / 3)) {
      const middle = this.try((low.at + high.at) / 2)
      if (passes(middle)) high = middle
      else low = middle
    }
    return this.best(this.points.filter(passes))
  }

  private divisible(at: number, gap: number, resolution: number): boolean {
    return Math.abs(gap) > CLEARLY * Math.max(resolution, this.line.whole ? 1 : 0, 1e-12 * Math.abs(at))
  }
}

function matches(a: Score, b: Score): boolean {
  return a.cost <= b.cost && a.fillRate >= b.fillRate
}

function beats(a: Score, b: Score): boolean {
  return matches(a, b) && !matches(b, a)
}
