import type { Period } from '../scenario'
import type { NamedOrder, ShortageRemedy, SurplusRemedy } from './remedies'

/** Several open orders: `first` is due first. */
export interface SomeOrders {
  count: number
  units: number
  first: NamedOrder
}

/** A quantity, the share of demand that it serves, and what its shortage and write-off cost. Null is without a unit cost. */
export interface Choice {
  quantity: number
  fillRate: number
  cost: number | null
}

/** What keeps the orders from reaching the target. */
export type Obstacle = 'largestOrder' | 'mostStock' | 'shelfLife' | 'rareDemand'

/** The causes of alerts that a product's plan shows. */
export interface SupplyCauses {
  /** By `from`, a quarter of the futures have run out. `runsOut` is that day at the forecast. */
  outBeforeArrival: {
    chance: number
    from: string
    runsOut: string | null
    arrives: string
    lost: number
    remedies: ShortageRemedy[]
  }
  outAfterArrival: {
    chance: number
    from: string
    until: string
    lost: number
    quantity: number
    limit: 'largestOrder' | 'noOrders' | 'decision'
    remedies: ShortageRemedy[]
  }
  targetOutOfReach: { target: number; obstacle: Obstacle; until: string; ordering: Choice; notOrdering: Choice }
  targetMissedLater: {
    target: number
    fillRate: number
    periods: number
    period: Period
    obstacle: Obstacle
    lost: number
    cost: number | null
  }
  targetCostsWriteOff: {
    target: number
    quantity: number
    expiring: number
    writeOff: number | null
    lostMargin: number | null
  }
  ordersOverdue: SomeOrders & { runsOutWithout: string | null }
  ordersStale: SomeOrders
  ordersTooOld: SomeOrders
  lotsWillExpire: {
    lot: string
    quantity: number
    expires: string | null
    expiring: number
    chance: number
    others: number
    othersExpiring: number
  }
  deliveriesWillExpire: { expiring: number; remedy?: SurplusRemedy }
  /** `spares` is by how much today's order could be smaller if they were released before it arrives. */
  lotsHeld: {
    lots: string[]
    units: number
    statuses: string[]
    overdueSince?: string
    saves: number
    left: number
    spares: number
  }
  lotsTooOld: { count: number; units: number; lot: string }
  excessStock: {
    units: number
    withOrders: boolean
    cover: number | null
    surplus: number
    periods: number
    period: Period
    remedy?: SurplusRemedy
  }
  largeOrder: { quantity: number; years: number; isSmallest: boolean; isProposed: boolean; remedy?: SurplusRemedy }
}
