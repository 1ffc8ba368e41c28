import type { Imported, ImportOptions, Sources } from '../../contract/import'
import { inputError } from '../../contract/problem'
import type { Scenario } from '../../contract/scenario'
import type { NewSettings } from '../../contract/settings'
import { remembering } from '../../domain/answers'
import { scenarioSettingsOf } from '../../domain/settings'
import { applyPlan, keptFrom, type Applied } from '../../importer/apply'
import { warningsFor } from '../../importer/context'
import { gatheredNotes } from '../../presentation/notes'
import { assumptionsOf } from '../../presentation/notes/assumptions'
import type { Pool } from '../jobs/pool'
import { applySources } from '../planning/into-scenario'
import { assemble } from '../planning/portfolio'
import { joinProducts } from '../products/join'
import type { JoinedProduct } from '../products/product'
import { pickSeries, readSpreadsheet, seriesFor, type Source } from './spreadsheets'

/** Puts one product's lots, orders, plan, settings or history from a file into the scenario. */
export async function applySpreadsheet(
  pool: Pool,
  source: Source,
  options: ImportOptions,
  base: Scenario,
  product?: string,
): Promise<Applied> {
  const reading = await readSpreadsheet(pool, source, { ...options, lenient: true }, base.demand.period)
  if (options.kind !== 'plan' || !('series' in reading))
    return applySources(
      pool,
      remembering(base, options.kind!, options),
      { [options.kind!]: { file: source.name, reading } },
      { ...options, product },
    )
  const series = seriesFor(reading, base, product)
  const { scenario, warnings } = applyPlan(base, series)
  return { scenario, warnings: [...warningsFor(reading, [series.name]), ...warnings] }
}

/** A product that takes the place of the scenario's forecast: supply and costs stay, and so does a history of its own. */
function inPlaceOf(base: Scenario, product: JoinedProduct): JoinedProduct {
  const kept =
    base.source?.series === product.name && base.demand.period === product.period ? base.demand.history : undefined
  return { ...product, settings: {}, lots: [], history: product.history ?? kept }
}

/**
 * A scenario for each product picked from a forecast, or `base` with what a file of another kind says about one.
 * With `given`, the scenarios are new: they borrow nothing from `base`, and a history alone is enough.
 */
export async function importScenarios(
  pool: Pool,
  source: Source,
  options: ImportOptions,
  base: Scenario,
  picked: string[],
  given?: NewSettings,
): Promise<Imported> {
  const { kind = 'forecast' } = options
  if (kind !== 'forecast' && !(kind === 'history' && given)) {
    const { scenario, warnings } = await applySpreadsheet(pool, source, options, base, picked[0])
    return { scenarios: [scenario], warnings }
  }
  const reading = await readSpreadsheet(pool, source, { ...options, kind, lenient: true })
  const joined = joinProducts({ [kind]: { file: source.name, reading } } as Sources)
  const byName = new Map(joined.products.map((product) => [product.name, product]))
  let products = (picked.length ? picked : [undefined]).map((name) =>
    byName.get(byName.has(name!) ? name! : pickSeries(reading, name).name)!,
  )
  if (!given)
    products = products.map((product) => ({
      ...inPlaceOf(base, product),
      problem: product.series ? undefined : product.problem,
    }))
  else if (given.onHand !== undefined && products.length === 1)
    products = [{ ...products[0], lots: [{ item: products[0].item, lot: '', quantity: given.onHand, expires: null }] }]
  // What is typed for one product is its own; for several, it fills in for those whose columns are silent.
  const settings = !given
    ? { like: scenarioSettingsOf(base), model: base }
    : products.length === 1
      ? { edits: given.settings }
      : { defaults: given.settings }
  const all = await assemble(pool, { ...joined, products }, source.name, { ...settings, options })
  const applied = all.map(({ name, scenario, problem, notes }) => {
    if (!scenario) throw inputError(problem!)
    const kept = given ? { scenario, warnings: [] } : keptFrom(base, scenario)
    return { name, scenario: kept.scenario, notes: [...notes, ...kept.warnings] }
  })
  const resolved = all.map((product) => product.resolved)
  const assumed = given ? assumptionsOf(resolved, products[0].period, given.settings) : []
  return {
    scenarios: applied.map(({ scenario }) => scenario),
    warnings: [...assumed, ...joined.warnings, ...gatheredNotes(applied)],
    assumed,
  }
}
