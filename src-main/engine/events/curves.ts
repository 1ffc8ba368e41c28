// The shapes of events, by the day.
import type { ProductEvent } from '../../contract/events'
import { daysOf } from '../../domain/events'

export type Curve = (day: number) => number

/** From 0 before the event to 1 after it, in a straight line. Without an end, it is a step. */
export function rampOf(event: ProductEvent): Curve {
  const [from, until] = daysOf(event, 0)
  return (day) => (day < from ? 0 : day >= until ? 1 : (day + 0.5 - from) / (until - from))
}

/** What the event multiplies the product's demand by. Those of other kinds leave it as it is. */
export function factorOf(event: ProductEvent): Curve | undefined {
  const [from, until] = daysOf(event, Infinity)
  if (event.kind === 'change') return (day) => (day >= from && day < until ? 1 + event.percent! / 100 : 1)
  if (event.kind === 'stop') return (day) => Number(day < from)
  if (event.kind !== 'replaced') return undefined
  const moved = rampOf(event)
  return (day) => 1 - moved(day)
}

/** The units of an `extra` on each day, if it comes. */
export function extraOf(event: ProductEvent): Curve {
  const [from, until] = daysOf(event)
  return (day) => (day >= from && day < until ? event.quantity! / (until - from) : 0)
}

/** The successor's units for each of its predecessor's. */
export const successionRate = ({ percent = 100 }: ProductEvent): number => percent / 100
