import type { Random } from '../model/random'

const CANDIDATES = 48
/** Periods back within which the spread is judged. */
const MEMORY = 5
/** How much each further period of a joint pattern counts. */
const EMPHASIS = 0.35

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
    const product = kernel.map((_, path) =>
      recent.reduce((value, stride, i) => value * (1 + (EMPHASIS / (1 + i / 2)) * kernel[(path * stride) % count]), 1),
    )
    const unevenness = (stride: number): number => {
      let sum = 0
      for (let path = 0, place = 0; path < count; path++, place += place + stride < count ? stride : stride - count)
        sum += product[path] * kernel[place]
      return sum
    }
    random.shuffle(strides)
    const scored = strides.slice(0, CANDIDATES).map((stride) => [unevenness(stride), stride])
    return scored.reduce((best, entry) => (entry[0] < best[0] ? entry : best))[1]
  }

  return () => {
    const key = recent.join()
    if (!chosen.has(key)) chosen.set(key, evenest())
    const stride = chosen.get(key)!
    recent.unshift(stride)
    recent.length = Math.min(recent.length, MEMORY)
    const shift = Math.floor(random.uniform() * count)
    return Int32Array.from({ length: count }, (_, path) => (path * stride + shift) % count)
  }
}
