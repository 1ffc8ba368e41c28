// A product of a review as a planning case, and as the scenario that its plan comes from.
import type { ProductEvent } from '../../contract/events'
import type { Lot, OpenOrder, WithheldLot } from '../../contract/import'
import { EDIT_SCOPES, type ReviewParameters, type ReviewSettings } from '../../contract/review'
import type { Adjustment } from '../../contract/review-portfolio'
import type { ProductRecord } from '../../contract/review-record'
import type { Demand, History, Period } from '../../contract/scenario'
import type { ItemSettings } from '../../contract/settings'
import { addPeriods, periodIndex } from '../../domain/calendar'
import { withLength } from '../../domain/continuation'
import { heldLots } from '../../domain/lots'
import { applyOverrides } from '../../domain/overrides'
import type { Placed } from '../../domain/position'
import { mergeSettings } from '../../domain/settings'
import { planningCase, type CaseChoices, type KnownProduct, type PlanningCase } from '../planning/case'
import { compileCase } from '../planning/compile'
import { periodsToCover } from '../planning/demand'
import { markedPeriods } from './corrections'

const SHORTEST_PLAN: Record<Period, number> = { day: 56, week: 26, month: 12, quarter: 4 }

export const planLength = (period: Period, span: number): number => Math.max(SHORTEST_PLAN[period], span + 2)

/** What was typed for the product's group, site, supplier and itself. */
function editsOf(record: ProductRecord, { edits }: ReviewSettings): ItemSettings {
  return EDIT_SCOPES.flatMap((scope) =>
    edits.filter((edit) => edit.scope === scope && edit.name === record[scope === 'product' ? 'name' : scope]),
  ).reduce<ItemSettings>((merged, { settings }) => mergeSettings(merged, settings), {})
}

/** The files' settings, under those that were typed. */
export const termsOf = (record: ProductRecord, settings: ReviewSettings): ItemSettings =>
  mergeSettings(record.settings, editsOf(record, settings))

export function withTypedDescription(record: ProductRecord, { edits }: ReviewSettings): ProductRecord {
  const typedDescription = edits.find(({ scope, name }) => scope === 'product' && name === record.name)?.description
  return typedDescription === record.typedDescription ? record : { ...record, typedDescription }
}

export function historyOf(record: ProductRecord): History | undefined {
  const { actuals, issued, start, period } = record
  if (!actuals.length) return undefined
  const first = addPeriods(start, period, -actuals.length)
  const forecasts = issued.map(({ start, values }) => ({ madeIn: periodIndex(first, period, start), values }))
  return { start: first, actuals, ...(forecasts.length ? { forecasts } : {}), ...markedPeriods(record) }
}

/** The record, with the settings that were typed for it as its own. */
export function knownProduct(record: ProductRecord, settings: ReviewSettings): KnownProduct {
  return { ...record, forecast: record.own, history: historyOf(record), settings: termsOf(record, settings) }
}

export function choicesOf({ asOf, like, settings }: ReviewParameters): CaseChoices {
  const nextReview = settings.nextReview && settings.nextReview > asOf ? settings.nextReview : undefined
  return { today: asOf, nextReview, byTheDay: true, like, defaults: settings.defaults }
}

export interface ReviewCase extends PlanningCase {
  /** The held lots that have no day to count from. */
  held?: WithheldLot[]
  events?: ProductEvent[]
}

/** A held lot counts from its release date, like a delivery that is never late. One that is still held after that day does not. */
export function reviewCase(record: ProductRecord, parameters: ReviewParameters): ReviewCase {
  const planned = {
    ...planningCase(knownProduct(record, parameters.settings), choicesOf(parameters)),
    events: record.events,
  }
  const waiting = heldLots(record.withheld, parameters.asOf)
  if (!waiting.length) return planned
  const dated = waiting.filter(({ releasedOn }) => releasedOn !== undefined && releasedOn >= parameters.asOf)
  const releases = dated.map(({ item, site, lot, quantity, expires, releasedOn }): OpenOrder => {
    return { item, site, quantity, due: releasedOn!, expires: expires ?? undefined, heldLot: lot }
  })
  return { ...planned, orders: [...planned.orders, ...releases], held: waiting.filter((lot) => !dated.includes(lot)) }
}

/** Null where nothing gives one. */
export function unitCostOf({ resolved }: PlanningCase, { defaults }: ReviewSettings): number | null {
  const assumed = resolved.defaulted.includes('unitCost') && defaults.unitCost === undefined
  return assumed || resolved.costs.unit === 0 ? null : resolved.costs.unit
}

/** All that a worker needs to plan one product. `demand` is the case's own, with its uncertainty learned. */
export interface ProductJob {
  planned: ReviewCase
  /** It takes the place of the policy's own order today. */
  adjustment?: Adjustment
  demand: Demand
  /** Where the last periods are in doubt: the demand if they are read the other way. */
  otherwise?: Demand
}

export interface CompiledProduct extends Placed {
  unsaleable: Lot[]
  uncounted: OpenOrder[]
  held: WithheldLot[]
}

export function compileProduct(
  { planned, demand: learned }: ProductJob,
  parameters: ReviewParameters,
): CompiledProduct {
  const { asOf, options, overrides, synthetic, settings } = parameters
  const { period, start } = planned
  const length = Math.max(learned.forecast.length, planLength(period, periodsToCover(planned)))
  const demand: Demand = { ...withLength(learned, length), start, afterwards: 'continues' }
  const origin = { file: `Review of ${asOf}`, synthetic, currency: settings.currency || undefined }
  const placed = compileCase(planned, demand, origin)
  const { scenario } = Object.keys(overrides).length
    ? applyOverrides(placed.scenario, options, overrides, '--set')
    : placed
  return {
    ...placed,
    scenario,
    unsaleable: planned.lots.filter((lot) => lot.quantity > 0 && !placed.lots.includes(lot)),
    held: planned.held ?? [],
    uncounted: planned.orders.filter((order) => !placed.orders.includes(order)),
  }
}
