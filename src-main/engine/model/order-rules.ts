import type { Scenario } from '../../contract/scenario'

/** What may be ordered in a period. Policies read it to choose well; the transition enforces it. */
export class OrderRules {
  /** The most batches of an order; infinite without a limit. */
  readonly most: number
  private readonly batchSize: number
  /** An order placed from this period on would arrive after the horizon. */
  private readonly end: number

  constructor(supply: Scenario['supply'], horizon: number) {
    this.most = supply.maxBatches ?? Infinity
    this.batchSize = supply.batchSize
    this.end = horizon - supply.leadTime
  }

  isOpen(period: number): boolean {
    return period < this.end
  }

  /** The nearest size above zero that may be ordered. */
  nearest(batches: number): number {
    return Math.min(this.most, Math.max(1, batches))
  }

  /** ⌈q⁺/Q⌉ within the rules. The allowance keeps the rounding error of a sum from adding a batch. */
  batchesFor(quantity: number): number {
    const exact = quantity / this.batchSize
    const batches = Math.ceil(exact - 1e-7 - exact * 1e-12)
    return batches > 0 ? this.nearest(batches) : 0
  }
}
