// From a planning case to the scenario that the engine runs.
import type { ImportOptions } from '../../contract/import'
import { note } from '../../contract/notes/index'
import type { Demand, Scenario, StockLimit } from '../../contract/scenario'
import type { Duration, ItemSettings, SettingName } from '../../contract/settings'
import { MEAN_DAYS } from '../../domain/calendar'
import { inPeriods } from '../../domain/durations'
import { EXACT_TIMES, withExactTimes } from '../../domain/exact-dates'
import { parseScenario } from '../../domain/formats'
import { placePosition, type Placed } from '../../domain/position'
import { STATED_DEFAULTS, type ResolvedSettings } from '../../domain/settings'
import { stemOf, UNNAMED } from '../../importer/wording'
import { checkCase, type PlanningCase } from './case'

/** Where a case came from. `options` are remembered for next month's file. */
export interface Origin extends Pick<Scenario, 'synthetic' | 'currency' | 'unitName'> {
  file: string
  options?: ImportOptions
}

/** Next month's file starts elsewhere, so a start given by hand is not remembered. The site is, for lots and orders. */
function sourceOf({ name, site }: PlanningCase, { file, options }: Origin): Scenario['source'] {
  const mapping = Object.entries({ ...options, site: site ?? options?.site }).filter(
    ([key, value]) => value !== undefined && key !== 'start' && key !== 'lenient' && key !== 'confirmed',
  )
  return { file, series: name, mapping: JSON.parse(JSON.stringify(Object.fromEntries(mapping))) }
}

/** A time that is only assumed is no reason to count days. */
function givenTimes({ settings, defaulted }: ResolvedSettings): ItemSettings {
  const isStated = (name: SettingName): boolean =>
    !defaulted.includes(name) || settings[name] !== (STATED_DEFAULTS as ItemSettings)[name]
  return Object.fromEntries(EXACT_TIMES.filter(isStated).map((name) => [name, settings[name]]))
}

/** The limits on stock, what is owed, and the days without deliveries beside those of its events. Undefined where the product has none. */
function limitsOf(
  settings: ItemSettings,
  { period, start }: Demand,
  closed: PlanningCase['closed'] = [],
): Scenario['days'] {
  const { safetyStock, minCover, maxStock, maxCover, backorders, closedFrom, closedUntil } = settings
  const limit = (units?: number, cover?: Duration): StockLimit | undefined =>
    units || cover?.value
      ? {
          units: units || undefined,
          days: cover?.value ? Math.min(36_500, inPeriods(cover, period) * MEAN_DAYS[period]) : undefined,
        }
      : undefined
  const from = closedFrom ?? start
  const allClosed = closedUntil && from && from <= closedUntil ? [...closed, { from, to: closedUntil }] : closed
  const limits = {
    leastStock: limit(safetyStock, minCover),
    mostStock: limit(maxStock, maxCover),
    owed: backorders || undefined,
    closed: allClosed.length ? allClosed : undefined,
  }
  return Object.values(limits).some(Boolean) ? limits : undefined
}

/** `demand` is the case's own, with its uncertainty learned. It throws the case's problem, if it has one. */
export function compileCase(planned: PlanningCase, demand: Demand, origin: Origin): Placed {
  checkCase(planned)
  const { today, nextReview, byTheDay, closed, lots, orders, deliveries, resolved } = planned
  const { supply, costs, minFillRate, settings } = resolved
  const name = (planned.name === UNNAMED ? stemOf(origin.file) : planned.name).slice(0, 500)
  const limits = limitsOf(settings, demand, closed)
  const fields = {
    name,
    synthetic: origin.synthetic || undefined,
    currency: origin.currency,
    unitName: origin.unitName,
    source: sourceOf(planned, origin),
    demand,
    supply,
    costs,
    minFillRate,
    days: byTheDay ? { today, nextReview, ...limits } : demand.start ? limits : undefined,
  }
  // JSON leaves out what is undefined, as a stored scenario does.
  const unplaced = parseScenario(JSON.parse(JSON.stringify(fields)), name)
  const timed = withExactTimes(unplaced, byTheDay ? settings : givenTimes(resolved))
  const placed = placePosition(timed, { lots, orders, deliveries, lifeNeeded: settings.minRemainingLife })
  return {
    ...placed,
    notes: [...resolved.notes, ...(limits && !demand.start ? [note('limitsNeedDates', {})] : []), ...placed.notes],
  }
}
