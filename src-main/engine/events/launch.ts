import type { ProductEvent } from '../../contract/events'
import type { Period } from '../../contract/scenario'
import { MEAN_DAYS } from '../../domain/calendar'
import { daysOf } from '../../domain/events'
import { rampOf, type Curve } from './curves'
import { Past } from './past'

/**
 * These are assumed, as no public history says what was planned for a launch. The first months' surprises, with their
 * lasting share, leave the level uncertain by about half; after them the errors are those of a young product.
 */
export const LAUNCH_ERRORS = { byMonth: [0.55, 0.4, 0.3, 0.25, 0.2], lasting: 0.7 }
/** The plan counts as this many months of sales at the full level, and each month of sales as this much of the next. */
const PLAN_WEIGHT = 0.3
const MEMORY = 0.7
/** So long after the ramp, the product is forecast from its history like any other. */
const SETTLED_DAYS = 183

export const isSettled = (event: ProductEvent, day: number): boolean => day >= daysOf(event)[1] + SETTLED_DAYS

/** The ramp, from 0 to 1. With `like`, it rises as that product did from its first sale, and never falls back. */
export function launchShape(event: ProductEvent, like?: Past): Curve {
  const [from, until] = daysOf(event)
  const first = like?.actuals.findIndex(Boolean) ?? -1
  if (!like || first < 0) return rampOf(event)
  const periods = like.edges.slice(first + 1).filter((edge) => edge - like.edges[first] <= until - from + 3).length
  const levels: number[] = []
  for (const units of like.actuals.slice(first, first + periods)) levels.push(Math.max(units ?? 0, levels.at(-1) ?? 0))
  if (levels.length < 2) return rampOf(event)
  const placeOf = (day: number): number => Math.floor((levels.length * (day - from)) / (until - from))
  return (day) => (day < from ? 0 : day >= until ? 1 : levels[placeOf(day)] / levels.at(-1)!)
}

/** The units a day at the top of the ramp: the plan's, moved towards what the sales so far imply. */
export function launchLevel(event: ProductEvent, shape: Curve, sales: Past, period: Period): number {
  const months = MEAN_DAYS[period] / MEAN_DAYS.month
  let weight = PLAN_WEIGHT
  let units = (weight * event.quantity!) / MEAN_DAYS[period]
  sales.actuals.forEach((actual, t) => {
    const reached = sales.meanOf(shape, t)
    if (actual === null || reached === 0) return
    units = MEMORY ** months * units + (months * actual) / (sales.edges[t + 1] - sales.edges[t])
    weight = MEMORY ** months * weight + months * reached
  })
  return units / weight
}
