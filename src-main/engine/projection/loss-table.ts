import { FAR, type Distribution } from '../model/distributions'

const KNOTS = 256
export const TABLE_LENGTH = 4 + 2 * (KNOTS + 1)

/** Tabulates E(D − stock)⁺ for the kernel. `spread` narrows demand to the part that the period before leaves open. */
export function writeLossTable(table: Float32Array, demand: Distribution, spread: number): void {
  const narrowed = (value: number): number => demand.mean + (value - demand.mean) * spread
  const first = demand.at(-FAR)
  const range = demand.at(FAR) - first
  // With whole units the kinks lie on knots, so the table is exact.
  const step = demand.masses ? Math.ceil(range / KNOTS) : range / KNOTS
  const last = step > 0 ? Math.min(KNOTS, Math.ceil(range / step)) : 0
  table.set([narrowed(first), step > 0 ? 1 / (step * spread) : 0, last, 2 ** 23])
  for (let knot = last - 1, next = 0; knot >= 0; knot--) {
    const loss = spread * demand.loss(first + knot * step)
    table[4 + 2 * knot] = loss
    table[5 + 2 * knot] = next - loss
    next = loss
  }
}
