import type { ProductDoubt } from '../import'
import type { Stop } from '../settings'

/** The causes of alerts that lie in the questions about a product's files, and in its terms. */
export interface TermsCauses {
  doubt: ProductDoubt
  /** `short`: it runs out before an order could have helped. */
  notOrdered: { stop: Stop; successor?: string; runsOut: string | null; onOrder: number; short: boolean }
  endAhead: { endOfLife?: string; successor?: string }
  /** `onHand` is today's. Where that is within the limit, `day` is when the stock leaves it. */
  belowLeast: { least: number; onHand: number; day?: string; ordered: boolean }
  aboveMost: { most: number; stock: number; day?: string }
  limitsClash: { least: number; most: number }
  orderCapped: { largest: number; demand: number }
  closureOpen: { from: string }
  priceBreakNear: { from: number; unitCost: number; saving: number }
}
