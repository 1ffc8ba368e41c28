import type { Lot, State } from '../model/state'

/** The real stock, as a policy sees it whose model starts in period `offset` of the replay. */
export class ShiftedState implements State {
  drift = 0
  readonly due: Float64Array

  constructor(
    private readonly stock: State & { due: Float64Array },
    private readonly offset: number,
  ) {
    this.due = stock.due.subarray(offset)
  }

  get period(): number {
    return this.stock.period - this.offset
  }

  get onHand(): number {
    return this.stock.onHand
  }

  get position(): number {
    return this.stock.position
  }

  get latestExpiry(): number {
    return this.stock.latestExpiry - this.offset
  }

  expiringBy(period: number): number {
    return this.stock.expiringBy(period + this.offset)
  }

  eachLot(until: number, visit: (lot: Lot) => void): void {
    const { offset } = this
    this.stock.eachLot(until + offset, (lot) => {
      // What has been overdue since before the model starts is taken as due in its first period.
      const due = lot.due < 0 ? -1 : Math.max(0, lot.due - offset)
      visit({ ...lot, due, expiry: lot.expiry - offset + (lot.dated || due < 0 ? 0 : due - lot.due + offset) })
    })
  }
}
