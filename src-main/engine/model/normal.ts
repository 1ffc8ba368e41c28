import erfc from '@stdlib/math-base-special-erfc'
import erfcinv from '@stdlib/math-base-special-erfcinv'

export function normalCdf(z: number): number {
  return erfc(-z / Math.SQRT2) / 2
}

export function normalQuantile(p: number): number {
  return -Math.SQRT2 * erfcinv(2 * p)
}

export function normalDensity(z: number): number {
  return Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI)
}

/** E(X − level)⁺ for X ~ N(0, sd²). */
export function normalLoss(level: number, sd: number): number {
  if (sd === 0) return Math.max(0, -level)
  const z = level / sd
  return Math.max(0, sd * normalDensity(z) - level * normalCdf(-z))
}
