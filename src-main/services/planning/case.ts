// The planning case: one product on one day. Reviews, backtests, portfolios and imports all plan from it.
import type { ProductEvent } from '../../contract/events'
import type { Delivery, Lot, OpenOrder } from '../../contract/import'
import { note } from '../../contract/notes/index'
import { inputError } from '../../contract/problem'
import type { Demand, History, Period } from '../../contract/scenario'
import type { ItemSettings } from '../../contract/settings'
import { periodIndex } from '../../domain/calendar'
import { dateAfter } from '../../domain/durations'
import { closedDays } from '../../domain/events'
import { mergeSettings, resolveSettings, type BaseSettings, type ResolvedSettings } from '../../domain/settings'
import { quoted } from '../../importer/wording'
import { contentDigest } from '../projects/names'

/** What the files, or a project, know of a product. It holds no default. */
export interface KnownProduct {
  name: string
  site?: string
  period: Period
  /** The first day of the first period to plan. Null where the files give no dates. */
  start: string | null
  /** The planners' forecast, from `start`. */
  forecast?: Demand
  history?: History
  lots: Lot[]
  orders: OpenOrder[]
  deliveries: Delivery[]
  settings: ItemSettings
  events?: ProductEvent[]
  /** The first day of the period in which it was last ordered. */
  lastOrdered?: string
  problem?: string
}

/** Plain data that holds all that a plan depends on. Its dates are still dates. */
export interface PlanningCase extends Omit<KnownProduct, 'settings' | 'lastOrdered' | 'events'> {
  /** The days on which nothing can arrive. */
  closed?: { from: string; to: string }[]
  /** The day of the count and of the order, within the first period. */
  today: string | null
  /** Left out, a period after today. */
  nextReview?: string
  /** Days count even where every date falls on the edge of a period, so that moving one never changes the method. */
  byTheDay: boolean
  resolved: ResolvedSettings
}

export interface CaseChoices extends BaseSettings {
  nextReview?: string
  byTheDay?: boolean
  /** Settings over the product's own. */
  edits?: ItemSettings
}

export function planningCase(product: KnownProduct, choices: CaseChoices): PlanningCase {
  const { name, site, period, start, forecast, history, lastOrdered, problem } = product
  const today = choices.today ?? start
  const resolved = resolveSettings(mergeSettings(product.settings, choices.edits ?? {}), { ...choices, today }, period)
  const since = lastOrdered && start && periodIndex(lastOrdered, period, start)
  if (since) resolved.supply.nextOrderIn = Math.max(0, (resolved.supply.orderEvery ?? 1) - since) || undefined
  const { leadTime, shelfLife } = resolved.settings
  const orders = product.orders.map((order) =>
    order.estimatedFrom ? { ...order, due: dateAfter(order.estimatedFrom, leadTime!, period) } : order,
  )
  const isDatedByMaking = ({ expires, manufactured }: Lot): boolean => !expires && !!manufactured && !!shelfLife
  const lots = product.lots.map((lot) =>
    isDatedByMaking(lot) ? { ...lot, expires: dateAfter(lot.manufactured!, shelfLife!, period) } : lot,
  )
  const count = product.lots.filter(isDatedByMaking).length
  if (count) resolved.notes.push(note('expiryFromManufacture', { count }))
  const deliveries = product.deliveries.filter(({ received }) => today !== null && received < today)
  const { nextReview, byTheDay = today !== start } = choices
  return {
    name,
    site,
    period,
    start,
    today,
    nextReview,
    byTheDay,
    forecast,
    history,
    lots,
    orders,
    deliveries,
    closed: closedDays(product.events),
    resolved,
    problem,
  }
}

/** Throws where the product's files or settings allow no plan. */
export function checkCase({ name, problem, resolved }: PlanningCase): void {
  if (problem) throw inputError(problem)
  if (resolved.problem) throw inputError(`${quoted(name)}: ${resolved.problem}`)
}

/** A plan is worked out again when this changes. `others` are its inputs from outside the case, such as the seed. */
export const digestOfCase = (planned: PlanningCase, ...others: unknown[]): string => contentDigest([planned, ...others])
