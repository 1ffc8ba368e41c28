import type { Random } from '../model/random'

const CANDIDATES = 48
/** Periods back within which the spread is judged. */
const MEMORY = 5
/** How much each further period of a joint pattern counts. */
const EMPHASIS = 0.35

function unevenness(product: Float64Array, kernel: Float64Array, stride: number): number {
  const count = kernel.length
  let sum = 0
  for (let path = 0, place = 0; path < count; path++) {
    sum += product[path] * kernel[place]
    if ((place += stride) >= count) place -= count
  }
  return sum
}

/**
 * Gives, period after period, the stratum of each of `count` paths. With random strata, runs such as "high, then low"
 * are over- or under-sampled by chance. These are the columns of a randomly shifted rank-1 lattice, each chosen to fill
 * the space evenly with those just before it (Sloan and Reztsov's component-by-component construction).
 */
export function latticeStrata(count: number, random: Random): () => Int32Array {
  const greatestDivisor = (a: number, b: number): number => (b ? greatestDivisor(b, a % b) : a)
  const strides = Array.from({ length: count }, (_, stride) => stride).filter(
    (stride) => greatestDivisor(stride, count) === 1,
  )
  const kernel = Float64Array.from(
    { length: count },
    (_, i) => 2 * Math.PI ** 2 * ((i / count) ** 2 - i / count + 1 / 6),
  )
  const recent: number[] = []
  const chosen = new Map<string, number>()

  function evenest(): number {
    const product = new Float64Array(count).fill(1)
    recent.forEach((stride, i) => {
      const emphasis = EMPHASIS / (1 + i / 2)
      for (let path = 0; path < count; path++) product[path] *= 1 + emphasis * kernel[(path * stride) % count]
    })
    random.shuffle(strides)
    const scored = strides.slice(0, CANDIDATES).map((stride) => [unevenness(product, kernel, stride), stride])
    return scored.reduce((best, entry) => (entry[0] < best[0] ? entry : best))[1]
  }

  return () => {
    const key = recent.join()
    if (!chosen.has(key)) chosen.set(key, evenest())
    const stride = chosen.get(key)!
    recent.unshift(stride)
    recent.length = Math.min(recent.length, MEMORY)
    const strata = new Int32Array(count)
    strata[0] = Math.floor(random.uniform() * count)
    for (let path = 1; path < count; path++) strata[path] = (strata[path - 1] + stride) % count
    return strata
  }
}
