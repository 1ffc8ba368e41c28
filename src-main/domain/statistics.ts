export interface Estimate {
  mean: number
  sd: number
  ci95: [number, number]
}

/** The 97.5% point of Student's t: tabulated for the fewest degrees of freedom, then Fisher's expansion. */
function student(freedom: number): number {
  return (
    [0, 12.706, 4.303, 3.182, 2.776][freedom] ??
    1.959964 + 2.3723 / freedom + 2.8225 / freedom ** 2 + 2.556 / freedom ** 3
  )
}

export function estimate(values: Float64Array): Estimate {
  const count = values.length
  // Summing differences from the first value keeps equal values' mean exact, and their spread zero.
  const mean = values[0] + values.reduce((total, value) => total + (value - values[0]), 0) / count
  const sd = count > 1 ? Math.sqrt(values.reduce((total, value) => total + (value - mean) ** 2, 0) / (count - 1)) : 0
  const margin = (student(count - 1) * sd) / Math.sqrt(count)
  return { mean, sd, ci95: [mean - margin, mean + margin] }
}

/** `a` less `b`, episode by episode, which cancels the luck that they share. */
export function pairedDifference(a: Float64Array, b: Float64Array): Estimate {
  return estimate(a.map((value, i) => value - b[i]))
}

export function percentile(sorted: ArrayLike<number>, share: number): number {
  const place = share * (sorted.length - 1)
  const below = Math.floor(place)
  return sorted[below] + (place - below) * (sorted[Math.ceil(place)] - sorted[below])
}

/** `part` ÷ `whole`, and 0 where there is no whole. */
export function ratio(part: number, whole: number): number {
  return whole === 0 ? 0 : part / whole
}

export function sum(values: ArrayLike<number>): number {
  let total = 0
  for (let i = 0; i < values.length; i++) total += values[i]
  return total
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length
}
