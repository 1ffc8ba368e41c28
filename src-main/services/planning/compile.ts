// From a planning case to the scenario that the engine runs.
import type { ImportOptions } from '../../contract/import'
import type { Demand, Scenario } from '../../contract/scenario'
import { parseScenario } from '../../domain/formats'
import { placePosition, type Placed } from '../../domain/position'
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
    ([key, value]) => value !== undefined && key !== 'start' && key !== 'lenient',
  )
  return { file, series: name, mapping: JSON.parse(JSON.stringify(Object.fromEntries(mapping))) }
}

/** `demand` is the case's own, with its uncertainty learned. It throws the case's problem, if it has one. */
export function compileCase(planned: PlanningCase, demand: Demand, origin: Origin): Placed {
  checkCase(planned)
  const { today, lots, orders, deliveries, resolved } = planned
  const { supply, costs, minFillRate, settings } = resolved
  const name = (planned.name === UNNAMED ? stemOf(origin.file) : planned.name).slice(0, 500)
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
  }
  // JSON leaves out what is undefined, as a stored scenario does.
  const unplaced = parseScenario(JSON.parse(JSON.stringify(fields)), name)
  const placed = placePosition(unplaced, { today, lots, orders, deliveries, lifeNeeded: settings.minRemainingLife })
  return { ...placed, notes: [...resolved.notes, ...placed.notes] }
}
