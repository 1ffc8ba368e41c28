// What the stock shows of a transfer that was decided.
import type { Alert } from '../../../contract/alerts'
import type { Review } from '../../../contract/review'
import type { FollowedTransfer, Move, Transfer } from '../../../contract/review-portfolio'
import type { ProductRecord } from '../../../contract/review-record'
import { dayNumber } from '../../../domain/calendar'
import { moveKey } from '../../../domain/portfolio/decisions'
import { unitsIn } from '../../../domain/review'
import { alertOf } from '../../../presentation/review/alerts'

/** An open order of the transfer's size that is due within so many days of it is the transfer itself. */
const SAME_DAYS = 7

export type Records = ReadonlyMap<string, ProductRecord>

/** Free or held. */
export function unitsOfLot({ lots, withheld }: ProductRecord, { lot, expires }: Pick<Move, 'lot' | 'expires'>): number {
  return unitsIn([...lots, ...withheld].filter((each) => each.lot === lot && each.expires === expires))
}

export function outcomeOf(transfer: Transfer, records: Records, asOf: string): FollowedTransfer['outcome'] {
  const { quantity, held, heldByTaker, arrives, expires } = transfer
  const [giver, taker] = [records.get(transfer.giver), records.get(transfer.taker)]
  if (giver?.stockOn !== asOf || taker?.stockOn !== asOf) return 'unknown'
  if (unitsOfLot(taker, transfer) > heldByTaker) return 'arrived'
  // Sales only make a lot smaller, so more than the transfer would have left proves that it was not made in full. Stock
  // without lots may have been replenished.
  if (unitsOfLot(giver, transfer) > held - quantity) return expires || transfer.lot ? 'notMoved' : 'unknown'
  return arrives >= asOf ? 'inTransit' : 'unknown'
}

/** Whether it is on its way, and the order file does not count it already. */
export function isUnlisted(transfer: Transfer, records: Records, asOf: string): boolean {
  const { taker, quantity, arrives } = transfer
  return (
    outcomeOf(transfer, records, asOf) === 'inTransit' &&
    !records
      .get(taker)!
      .orders.some(
        (order) => order.quantity === quantity && Math.abs(dayNumber(order.due) - dayNumber(arrives)) <= SAME_DAYS,
      )
  )
}

/** Those that the review before decided on, or found still on their way. */
export function followTransfers(previous: Review | undefined, records: Records, asOf: string): FollowedTransfer[] {
  if (!previous) return []
  const decided = previous.transfers.filter(({ status, quantity }) => status !== 'proposed' && quantity > 0)
  const keys = new Set(decided.map(moveKey))
  return [
    ...previous.followedTransfers.filter((each) => each.outcome === 'inTransit' && !keys.has(moveKey(each))),
    ...decided.map((transfer) => ({ ...transfer, decidedOn: previous.asOf })),
  ].map((transfer) => ({ ...transfer, outcome: outcomeOf(transfer, records, asOf) }))
}

/** Each with its product's id. A lot that was due and is in neither stock has most likely come and been sold. */
export function followUpAlerts(followed: FollowedTransfer[], asOf: string): [string, Alert][] {
  return followed.flatMap(
    ({ outcome, giver, taker, quantity, lot, from, to, arrives, decidedOn }): [string, Alert][] => {
      if (outcome === 'notMoved') return [[giver, alertOf('transferNotMade', { quantity, lot, to, decidedOn })]]
      if (outcome !== 'unknown' || arrives < asOf) return []
      return [[taker, alertOf('transferUntraced', { quantity, lot, from, arrives })]]
    },
  )
}
