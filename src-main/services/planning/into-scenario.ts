// Puts what files say about one product into a scenario that already exists.
import type { ImportOptions, Sources } from '../../contract/import'
import { inputError } from '../../contract/problem'
import type { Scenario } from '../../contract/scenario'
import type { SettingName } from '../../contract/settings'
import { withExactTimes } from '../../domain/exact-dates'
import { parseScenario } from '../../domain/formats'
import { placePosition, withLifeNeeded } from '../../domain/position'
import { scenarioSettingsOf, settingsText } from '../../domain/settings'
import type { Applied } from '../../importer/apply'
import { listed, quoted, UNNAMED } from '../../importer/wording'
import { noteTexts } from '../../presentation/notes'
import { learnDemand } from '../forecast/learn'
import type { Pool } from '../jobs/pool'
import { bareProduct, generalWarnings, joinProducts, joinTo } from '../products/join'
import { Matcher, type Identity } from '../products/match'
import type { JoinedProduct } from '../products/product'
import { planningCase } from './case'
import { demandInputOfScenario } from './demand'

type Others = Omit<Sources, 'forecast'>

function rowsIn({ stock, orders, items, history, forecasts }: Others): Identity[] {
  return [
    ...(stock?.reading.lots ?? []),
    ...(orders?.reading.orders ?? []),
    ...(orders?.reading.deliveries ?? []),
    ...(items?.reading.items ?? []),
    ...(forecasts?.reading.forecasts ?? []),
    ...[stock, orders].flatMap((source) => source?.reading.problems ?? []),
    ...(history?.reading.series ?? []).map(({ name, item = name, site }) => ({
      item: name === UNNAMED ? '' : item,
      site,
    })),
  ]
}

/** The product asked for; else the one that the scenario came from or is named after; else whichever one the files hold. */
function productOf(scenario: Scenario, sources: Others, wanted?: string): JoinedProduct {
  const { demand, source } = scenario
  const rows = rowsIn(sources).filter(({ item }) => item)
  const items = new Set(rows.map(({ item }) => item))
  const own = source?.series === UNNAMED ? undefined : source?.series
  const remembered = (source?.mapping as ImportOptions | undefined)?.site
  function named(name: string): JoinedProduct {
    const [item, ...parts] = items.has(name) ? [name] : name.split(' / ')
    const site = (name === own && typeof remembered === 'string' ? remembered : undefined) ?? parts.at(-1)
    return { ...bareProduct(name, demand.period, demand.start ?? null, site), item: name === UNNAMED ? '' : item }
  }
  function isListed(name: string): boolean {
    const matcher = new Matcher([named(name)])
    return [...items].some((item) => matcher.match({ item }, true).owners.length)
  }
  if (wanted !== undefined && wanted !== own && items.size && !isListed(wanted))
    throw inputError(
      `The file has no product ${quoted(wanted)}. Give --series one of ${listed([...items].map(quoted))}.`,
    )
  const product = named(wanted ?? own ?? (isListed(scenario.name) ? scenario.name : UNNAMED))
  product.history = demand.history
  joinTo([product], sources, 0)
  if (product.problem) throw inputError(product.problem)
  return product
}

/** Replaces the scenario's stock and open orders by the product's, where a file gave them, and measures lateness. */
export function withPosition(
  base: Scenario,
  product: JoinedProduct,
  sources: Others,
  minRemainingDays?: number,
): Applied {
  const needing = withLifeNeeded(base, minRemainingDays)
  const { scenario, notes } = placePosition(needing.scenario, {
    lots: sources.stock || product.lots.length ? product.lots : undefined,
    orders: sources.orders && product.orders,
    deliveries: product.deliveries,
    lifeNeeded:
      minRemainingDays === undefined ? product.settings.minRemainingLife : { value: minRemainingDays, unit: 'day' },
  })
  return { scenario, warnings: noteTexts([...needing.notes, ...notes]) }
}

/** The scenario with the product's own settings in place of its own. */
function withSettings(base: Scenario, product: JoinedProduct): Applied {
  const names = Object.keys(product.settings) as SettingName[]
  if (!names.length) return { scenario: base, warnings: [] }
  const { supply, costs, minFillRate, notes, problem } = planningCase(product, {
    like: scenarioSettingsOf(base),
  }).resolved
  if (problem) throw inputError(problem)
  const set = parseScenario(JSON.parse(JSON.stringify({ ...base, supply, costs, minFillRate })), 'The item list')
  const scenario = withExactTimes(set, product.settings)
  const read = `From the item list: ${settingsText(product.settings, names, base.demand.period)}.`
  return { scenario, warnings: [read, ...noteTexts(notes)] }
}

/** Learns the scenario's uncertainty anew from the product's history, pooled with the file's other products. Its forecast stays. */
async function withHistory(
  pool: Pool,
  base: Scenario,
  product: JoinedProduct,
  sources: Others,
  correctBias?: boolean,
): Promise<Applied> {
  const { demand } = base
  if (!product.history || product.history === demand.history) return { scenario: base, warnings: [] }
  const others = sources.history
    ? joinProducts({ history: sources.history, ...(sources.forecasts && { forecasts: sources.forecasts }) }).products
    : []
  const pooled = others.filter(
    ({ history, period }) => history && period === demand.period && history.actuals !== product.history!.actuals,
  )
  const own = { ...demandInputOfScenario(base), history: product.history }
  const inputs = [own, ...pooled.map(({ history }) => ({ ...own, own: undefined, history }))]
  const [learned] = await learnDemand(pool, inputs, { correctBias })
  if (!learned.demand) throw inputError(`${quoted(product.name)}: ${learned.problem}`)
  return {
    scenario: parseScenario(JSON.parse(JSON.stringify({ ...base, demand: learned.demand })), 'The history'),
    warnings: noteTexts(learned.notes),
  }
}

/** Puts one product's settings, history, lots and orders from the files into a scenario. `adjust` comes before the lots are placed. */
export async function applySources(
  pool: Pool,
  base: Scenario,
  sources: Others,
  {
    product: wanted,
    minRemainingDays,
    correctBias,
  }: Pick<ImportOptions, 'minRemainingDays' | 'correctBias'> & { product?: string },
  adjust: (scenario: Scenario) => Scenario = (scenario) => scenario,
): Promise<Applied> {
  const product = productOf(base, sources, wanted)
  const set = withSettings(base, product)
  const learned =
    sources.history || sources.forecasts
      ? await withHistory(pool, adjust(set.scenario), product, sources, correctBias)
      : { ...set, warnings: [] }
  const placed = withPosition(adjust(learned.scenario), product, sources, minRemainingDays)
  return {
    scenario: placed.scenario,
    warnings: [
      ...new Set([
        ...generalWarnings(sources),
        ...noteTexts(product.notes),
        ...set.warnings,
        ...learned.warnings,
        ...placed.warnings,
      ]),
    ],
  }
}
