// What happens by the day if demand is exactly as forecast, and deliveries come when due.
import type { DayModel } from '../model/model'
import type { Decide } from '../model/transition'
import { asForecast } from '../simulation/episodes'
import { DayRun } from './day-run'
import type { DayLot } from './timeline'

function startedAsForecast(days: DayModel, won?: Uint8Array): DayRun {
  const run = new DayRun(days)
  run.start({ ...asForecast(days.calendar), won })
  return run
}

/**
 * The first day on which the stock and those open orders that `come` fall short, or under `reserve` units. Null if they
 * last to the end of the timeline.
 */
export function dayOfRunningOut(
  days: DayModel,
  come: (order: DayLot) => boolean = () => true,
  reserve = 0,
): number | null {
  const { edges, today } = days.timeline
  const run = startedAsForecast(days)
  const { shelf } = run
  let first: number | null = null
  shelf.coming = shelf.coming.filter(come)
  shelf.owed += reserve
  shelf.receive(run)
  if (shelf.owed > 0) return today
  run.onShortage = (day) => (first ??= day)
  while (first === null && run.period + 1 < edges.length) run.playTo(edges[run.period + 1])
  return first
}

/** The batches that a policy orders at each review of the plan. */
export function ordersAsForecast(days: DayModel, decide: Decide): number[] {
  const run = startedAsForecast(days)
  const orders: number[] = []
  run.onOrder = (review, batches) => {
    if (review < days.timeline.reviews.length) orders[review] = batches
  }
  // Revising the forecast would take the mean of a skewed demand for a surprise.
  const unrevised: Decide = (state) => decide(Object.assign(state, { drift: 0 }))
  while (run.period < days.calendar.periods) run.playPeriod(unrevised)
  return orders
}
