import type { Scenario } from '../../contract/scenario'

/** What may be ordered in a period. Policies read it to choose well; the transition enforces it. */
export class OrderRules {
  /** The fewest and the most batches of an order. Without a limit, the most is infinite. */
  readonly least: number
  readonly most: number
  /** Periods from one order to the next, which is also how many periods each has to serve. */
  readonly every: number
  /** The first period in which an order may be placed. */
  readonly first: number
  private readonly batchSize: number
  /** An order placed from this period on would arrive after the horizon. */
  private readonly end: number

  constructor(supply: Scenario['supply'], horizon: number) {
    this.least = supply.minBatches ?? 1
    this.most = supply.maxBatches ?? Infinity
    this.every = supply.orderEvery ?? 1
    this.first = supply.nextOrderIn ?? 0
    this.batchSize = supply.batchSize
    this.end = horizon - supply.leadTime
  }

  /** The number of periods in which an order may be placed. */
  get openings(): number {
    return Math.max(0, Math.ceil((this.end - this.first) / this.every))
  }

  isOpen(period: number): boolean {
    return period < this.end && period >= this.first && (this.every === 1 || (period - this.first) % this.every === 0)
  }

  /** The nearest size above zero that may be ordered. */
  nearest(batches: number): number {
    return Math.min(this.most, Math.max(this.least, batches))
  }

  /** ⌈q⁺/Q⌉ within the rules. The allowance keeps the rounding error of a sum from adding a batch. */
  batchesFor(quantity: number): number {
    const exact = quantity / this.batchSize
    const batches = Math.ceil(exact - 1e-7 - exact * 1e-12)
    return batches > 0 ? this.nearest(batches) : 0
  }
}
