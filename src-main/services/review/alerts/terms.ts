// Where a product's plan meets its terms: a stop, the limits on stock and on an order, and price breaks.
import type { Alert } from '../../../contract/alerts/index'
import { dateOf } from '../../../domain/calendar'
import { endOfDemand } from '../../../domain/events'
import { costAtBreak, stopOf } from '../../../domain/terms'
import { alertOf } from '../../../presentation/review/alerts/index'
import { limitsOn } from '../plan/terms'
import type { Evidence } from './evidence'

/** A mean over simulated futures may miss a limit by this share without an alert. */
const TOLERANCE = 0.05

/** Undefined for a product that may be ordered. For another, it takes the place of the advice to order more. */
export function stopAlert({ product, grounds }: Evidence): Alert | undefined {
  const { settings } = product.resolved
  const stop = stopOf(settings, dateOf(product.days.timeline.today))
  if (!stop) return undefined
  const { runsOut, onOrder, covers } = grounds
  const short = stop === 'blocked' && runsOut !== null && runsOut < covers.until
  return alertOf(
    'notOrdered',
    { stop, successor: settings.replacedBy, runsOut, onOrder, short },
    short ? { date: runsOut } : {},
  )
}

export function stockLimitAlerts({ product, grounds, outlook }: Evidence): Alert[] {
  const { timeline } = product.days
  const { onHand, serves, covers } = grounds
  const now = limitsOn(product, timeline.today)
  const ends = outlook.closing.slice(0, serves[1] + 1).flatMap((stock, t) => {
    const end = timeline.edges[t + 1]
    return end <= product.nextArrives
      ? [{ stock, day: dateOf(end - 1), isServed: end > product.arrives, ...limitsOn(product, end) }]
      : []
  })
  const low = ends.filter(({ stock, least }) => stock < (1 - TOLERANCE) * least!)
  const high = ends.find(({ stock, most }) => stock > (1 + TOLERANCE) * most!)
  const ordered = outlook.quantity > 0 && !low.some(({ isServed }) => isServed)
  const alerts: Alert[] = []
  if (onHand < now.least!) alerts.push(alertOf('belowLeast', { least: now.least!, onHand, ordered }))
  else if (low.length) alerts.push(alertOf('belowLeast', { least: low[0].least!, onHand, day: low[0].day, ordered }))
  if (onHand > now.most!) alerts.push(alertOf('aboveMost', { most: now.most!, stock: onHand }))
  else if (high) alerts.push(alertOf('aboveMost', { most: high.most!, stock: high.stock, day: high.day }))
  const { most } = limitsOn(product, product.arrives)
  const needed = Math.max(grounds.minOrder, (limitsOn(product, product.nextArrives).least ?? 0) + covers.demand)
  if (needed > most!) alerts.push(alertOf('limitsClash', { least: needed, most: most! }))
  return alerts
}

export function orderTermAlerts({ product, grounds, outlook: { quantity } }: Evidence): Alert[] {
  const { settings } = product.resolved
  const { maxOrder, endOfLife, replacedBy, closedFrom, closedUntil, priceBreaks = [] } = settings
  const alerts: Alert[] = []
  if (closedFrom && closedFrom < grounds.covers.until && !(closedUntil! >= closedFrom))
    alerts.push(alertOf('closureOpen', { from: closedFrom }))
  if (!quantity) return alerts
  if (maxOrder && quantity === grounds.largestOrder)
    alerts.push(alertOf('orderCapped', { largest: quantity, demand: grounds.covers.demand }))
  // What an order leaves over is sold in about as long again as it serves.
  const reach = dateOf(2 * product.nextArrives - product.arrives)
  const demandGoesOn = endOfDemand(product.events) === undefined
  if (demandGoesOn && (endOfLife ? endOfLife < reach : replacedBy))
    alerts.push(alertOf('endAhead', { endOfLife, successor: replacedBy }))
  const value = quantity * (costAtBreak(settings, quantity) ?? product.unitCost ?? 0)
  for (const step of priceBreaks) {
    const from = Math.ceil(step.from / grounds.multiple) * grounds.multiple
    const saving = value - from * step.unitCost
    if (from > quantity && from <= (grounds.largestOrder ?? Infinity) && saving > 0)
      return [...alerts, alertOf('priceBreakNear', { from, unitCost: step.unitCost, saving })]
  }
  return alerts
}
