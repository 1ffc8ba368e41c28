// The multiple-choice knapsack: one quantity for each product, at the least cost for the money that they come to.
// Minimum orders make the costs non-convex, so ranking units by their gain is not enough. This is dynamic programming
// over money instead, by halves: the choices of two groups of products are paired, and the cheapest pair is kept in each
// narrow band of money. Bands are finer in larger groups, which makes the work about proportional to the products.

/** A quantity for one product, or a pair of such choices. */
export type Choice = { value: number; cost: number } & (
  { product: number; batches: number } | { left: Choice; right: Choice } | Record<never, never>
)

/** The choices for some products, by rising value. The least and the most value are always among them. */
export interface Frontier {
  products: number
  choices: Choice[]
}

/** Adds to the cost of the choices of a given value. Infinity rules them out. */
export type Penalty = (value: number) => number

/** For a group of all the products, and for the smallest. */
const BANDS = { most: 2048, least: 64 }

const NOTHING: Frontier = { products: 0, choices: [{ value: 0, cost: 0 }] }

function paired(a: Frontier, b: Frontier, total: number, penalty?: Penalty, enough = Infinity): Frontier {
  const products = a.products + b.products
  const bands = Math.max(BANDS.least, Math.ceil(BANDS.most * Math.sqrt(products / Math.max(1, total))))
  const top = Math.min(enough, a.choices.at(-1)!.value + b.choices.at(-1)!.value)
  const costs = new Float64Array(bands + 2).fill(Infinity)
  const [lefts, rights] = [new Int32Array(bands + 2), new Int32Array(bands + 2)]
  const [values, ownCosts] = [b.choices.map(({ value }) => value), b.choices.map(({ cost }) => cost)]
  for (let i = 0; i < a.choices.length; i++) {
    const left = a.choices[i]
    for (let j = 0; j < values.length; j++) {
      const value = left.value + values[j]
      const cost = left.cost + ownCosts[j] + (penalty ? penalty(value) : 0)
      const band = value === 0 ? 0 : value >= top ? bands + 1 : 1 + Math.floor((bands * value) / top)
      if (cost >= costs[band]) continue
      costs[band] = cost
      lefts[band] = i
      rights[band] = j
    }
  }
  const choices: Choice[] = []
  costs.forEach((cost, band) => {
    const [left, right] = [a.choices[lefts[band]], b.choices[rights[band]]]
    if (cost < Infinity) choices.push({ value: left.value + right.value, cost, left, right })
  })
  return { products, choices }
}

function halves(parts: Frontier[], total: number, enough?: number): [Frontier, Frontier] {
  const middle = parts.length >> 1
  const half = (some: Frontier[]): Frontier =>
    some.length > 1 ? joined(some, total, { enough }) : (some[0] ?? NOTHING)
  return [half(parts.slice(0, middle)), half(parts.slice(middle))]
}

/** The parts as one, in a problem of `total` products. Values from `enough` on are not told apart. */
export function joined(
  parts: Frontier[],
  total: number,
  { penalty, enough }: { penalty?: Penalty; enough?: number },
): Frontier {
  return paired(...halves(parts, total, enough), total, penalty, enough)
}

/** Gives the cheapest choice whose value is at most a limit. It takes next to no time for each further limit. */
export function cheapestWithin(parts: Frontier[], total: number): (limit: number) => Choice {
  const [a, b] = halves(parts, total)
  const bestUpTo: Choice[] = []
  for (const choice of b.choices) {
    const before = bestUpTo.at(-1)
    bestUpTo.push(before && before.cost <= choice.cost ? before : choice)
  }
  return (limit) => {
    let best: Choice = { value: 0, cost: Infinity }
    let j = b.choices.length - 1
    for (const left of a.choices) {
      while (j >= 0 && left.value + b.choices[j].value > limit) j--
      if (j < 0) break
      const right = bestUpTo[j]
      if (left.cost + right.cost < best.cost)
        best = { value: left.value + right.value, cost: left.cost + right.cost, left, right }
    }
    return best
  }
}

/** Writes each product's batches into `batches`. */
export function spellOut(choice: Choice, batches: number[]): void {
  if ('product' in choice) batches[choice.product] = choice.batches
  if (!('left' in choice)) return
  spellOut(choice.left, batches)
  spellOut(choice.right, batches)
}
