/** Sizes past which a request is refused at once. Each is well above real use: ten years of days is 3,653 periods. */
export const LIMITS = {
  horizon: 10_000,
  leadTime: 1_000,
  shelfLife: 10_000,
  /** Periods by which a delivery can be late. */
  lateness: 250,
  daysLate: 730,
  episodes: 1_000_000,
  paths: 20_000,
  sweepCells: 10_000,
  /** Quantities and costs; beyond it sums would leave the range that single precision carries. */
  magnitude: 1e15,
} as const
