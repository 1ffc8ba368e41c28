import { inputError } from '../../contract/problem'
import type { Demand, Scenario } from '../../contract/scenario'
import { addPeriods, periodIndex } from '../../domain/calendar'
import { parseScenario } from '../../domain/formats'
import { mergeSettings, resolveSettings, type BaseSettings, type ResolvedSettings } from '../../domain/settings'
import type { ItemSettings } from '../../contract/settings'
import { demandFromSeries, sourceOf, type Applied, type SeriesSource } from '../../importer/apply'
import { latenessOf, placeLots, placeOrders } from '../../importer/position'
import { quoted, stemOf, UNNAMED } from '../../importer/wording'
import type { JoinedProduct } from './join'

/** The product's settings: `edits`, then its own, then `base`. Lateness is measured from its deliveries before `start`. */
export function resolveProduct(
  product: JoinedProduct,
  base: BaseSettings,
  edits: ItemSettings = {},
  start: string | null = product.start,
): ResolvedSettings {
  const resolved = resolveSettings(mergeSettings(product.settings, edits), base, product.period)
  const known = product.deliveries.filter(({ received }) => start !== null && received < start)
  const { lateBy, warnings } = latenessOf(known, product.period, start)
  return {
    ...resolved,
    supply: { ...resolved.supply, ...(lateBy && { lateBy }) },
    notes: [...resolved.notes, ...warnings],
  }
}

/** The product's lots and open orders as they stand in the period that starts on `start`. */
export function openingOf(
  product: JoinedProduct,
  { supply, settings }: ResolvedSettings,
  start: string | null = product.start,
): { opening: Scenario['opening']; notes: string[] } {
  const calendar = {
    period: product.period,
    start,
    shelfLife: supply.shelfLife,
    minRemaining: settings.minRemainingLife,
  }
  const { stock, warnings } = placeLots(calendar, product.lots)
  const { orders, warnings: more } = placeOrders(calendar, product.orders)
  return { opening: { stock, orders }, notes: [...warnings, ...more] }
}

/** The planners' forecast from the period that holds `from` on, with the file's own error. Undefined if it has none there. */
export function ownDemand(
  { series }: JoinedProduct,
  from?: string,
  like?: Demand,
): { demand: Demand; notes: string[] } | undefined {
  if (!series) return undefined
  const skipped = from && series.start ? Math.max(0, periodIndex(series.start, series.period, from)) : 0
  if (skipped >= series.forecast.length) return undefined
  const start = series.start && addPeriods(series.start, series.period, skipped)
  return demandFromSeries(
    { ...series, start, forecast: series.forecast.slice(skipped), errorSd: series.errorSd?.slice(skipped) ?? null },
    like,
  )
}

/** One product as a scenario. It throws the product's problem, if it has one. */
export function scenarioOf(
  product: JoinedProduct,
  resolved: ResolvedSettings,
  demand: Demand,
  origin: SeriesSource,
): Applied {
  const problem = product.problem ?? (resolved.problem && `${quoted(product.name)}: ${resolved.problem}`)
  if (problem) throw inputError(problem)
  const { supply, costs, minFillRate } = resolved
  const { opening, notes } = openingOf(product, resolved, demand.start ?? null)
  const name = (product.name === UNNAMED ? stemOf(origin.file) : product.name).slice(0, 500)
  const scenario = {
    name,
    synthetic: origin.synthetic || undefined,
    source: sourceOf(product, origin),
    demand,
    supply,
    costs,
    minFillRate,
    opening,
  }
  return {
    scenario: parseScenario(JSON.parse(JSON.stringify(scenario)), name),
    warnings: [...resolved.notes, ...notes],
  }
}
