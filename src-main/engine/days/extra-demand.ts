import type { Scenario } from '../../contract/scenario'
import { dayNumber } from '../../domain/calendar'
import { percentile } from '../../domain/statistics'
import type { Timeline } from './timeline'

/** Demand on top of the forecast, such as a tender. It comes whole or not at all, evenly over its days. */
export interface Extra {
  from: number
  until: number
  quantity: number
  chance: number
  /** The first day on which a review knows whether it comes. Today's never does. */
  knownOn: number
  /**
   * Where the award leaves time to order, but no review does: the order that is placed on the day of the award if it
   * is won. It holds the units of the days before the next review's order is due, and no review before allows for those.
   */
  onAward?: { due: number; quantity: number }
}

/** Waiting for an award counts as safe if this share of the deliveries would still come in time. */
const IN_TIME = 0.9

/** Its units before the day, if it comes. */
export function unitsBefore({ from, until, quantity }: Extra, day: number): number {
  return quantity * Math.max(0, Math.min(1, (day - from) / (until - from)))
}

/** The last day on which an order is in time for demand that starts on `day`. It may have passed. */
export function lastDayToOrder(timeline: Timeline, day: number): number {
  const needed = day - Math.ceil(percentile(timeline.late, IN_TIME))
  let last = needed
  while (timeline.dueIfOrdered(last) > needed) last--
  return last
}

function orderOnAward(extra: Extra, { supply }: Scenario, timeline: Timeline): Extra['onAward'] {
  const { maxBatches, batchSize, orderEvery = 1, nextOrderIn = 0 } = supply
  const last = lastDayToOrder(timeline, extra.from)
  const next = timeline.reviews.findIndex((day) => day >= extra.knownOn)
  if (extra.knownOn > last || (next >= 0 && timeline.reviews[next] <= last)) return undefined
  const quantity = unitsBefore(extra, next < 0 ? timeline.end : timeline.arrivalOf(next))
  const isAllowed = orderEvery === 1 && nextOrderIn === 0 && quantity <= (maxBatches ?? Infinity) * batchSize
  return isAllowed ? { due: timeline.dueIfOrdered(extra.knownOn), quantity } : undefined
}

export function extrasOf(scenario: Scenario, timeline: Timeline): Extra[] {
  return (scenario.demand.extra ?? []).map(({ from, to, quantity, chance = 1, award }) => {
    const extra: Extra = {
      from: dayNumber(from),
      until: dayNumber(to) + 1,
      quantity,
      chance,
      knownOn: Math.max(timeline.today + 1, dayNumber(award ?? from)),
    }
    const isAwaited = award !== undefined && chance < 1 && dayNumber(award) > timeline.today
    return { ...extra, onAward: isAwaited ? orderOnAward(extra, scenario, timeline) : undefined }
  })
}

/** The units of all extras between two days, each times its weight: 1 if it comes, 0 if not, or its chance. */
export function extraBetween(extras: Extra[], weights: ArrayLike<number>, from: number, to: number): number {
  let units = 0
  for (let i = 0; i < extras.length; i++)
    units += weights[i] * (unitsBefore(extras[i], to) - unitsBefore(extras[i], from))
  return units
}
