import type { Product } from '../../contract/experiments'
import type { ImportOptions, Sources, Unmatched } from '../../contract/import'
import { inputError, toProblem } from '../../contract/problem'
import type { Scenario } from '../../contract/scenario'
import type { ItemSettings } from '../../contract/settings'
import { fittingBatches } from '../../domain/advice'
import { addPeriods } from '../../domain/calendar'
import { parseScenario } from '../../domain/formats'
import { resolveSettings, SETTING_LABELS, type BaseSettings, type ResolvedSettings } from '../../domain/settings'
import { periodWarning } from '../../importer/apply'
import { amount, counted, listed, quoted } from '../../importer/wording'
import type { Pool } from '../jobs/pool'
import { assumptionsOf } from './assumptions'
import { joinProducts, type Joined, type JoinedProduct } from './join'
import { ownDemand, resolveProduct, scenarioOf } from './scenario'
import { withUncertainty, type DemandSource } from './uncertainty'

export interface Assembly extends BaseSettings {
  /** The scenario behind `like`: it lends its currency, and the size and shape of its error. */
  model?: Scenario
  /** Settings over each product's own. */
  edits?: ItemSettings
  /** How the main file was read. */
  options?: ImportOptions
  /** Give a product a batch size and largest order that suit its volumes, where `like`'s do not and it has none of its own. */
  fitBatches?: boolean
}

export interface Assembled extends Product {
  product: JoinedProduct
  resolved: ResolvedSettings
  notes: string[]
}

/** Periods with actuals are over, so the plan starts after them, unless the user gave a start or nothing would be left. */
function demandSourceOf(
  product: JoinedProduct,
  { supply }: ResolvedSettings,
  { model, options = {} }: Assembly,
): DemandSource & { notes: string[] } {
  const { period, series, history } = product
  const { past } = series ?? {}
  const after =
    past?.start && !options.from && !options.start ? addPeriods(past.start, period, past.actuals.length) : undefined
  const ahead = after && after > series!.start! ? ownDemand(product, after, model?.demand) : undefined
  const own = ahead ?? ownDemand(product, undefined, model?.demand)
  const start = own ? (own.demand.start ?? null) : product.start
  const isBeside = history?.actuals === past?.actuals
  // An error that the file states is the planners' word; and actuals of the periods to plan are no history of them.
  const learns = history && !(isBeside && (series?.errorSd || !start || history.start! >= start))
  const notes = [
    ...(ahead ? [`The periods with actuals are over, so the plan starts on ${after} (--from).`] : []),
    ...(learns ? [] : (own?.notes ?? [])),
  ]
  return { period, start, own: own?.demand, history: learns ? history : undefined, supply, notes }
}

/** Each product as a scenario, or with its problem. The uncertainty is learned from all the files' products together. */
export async function assemble(
  pool: Pool,
  { products, synthetic, all: pooled = [] }: Joined,
  file: string,
  assembly: Assembly,
): Promise<Assembled[]> {
  const { model, options, edits, fitBatches } = assembly
  const wanted = new Set(products.map(({ name }) => name))
  const all = [
    ...products,
    ...(products.some(({ history }) => history)
      ? pooled.filter(({ name, history }) => history && !wanted.has(name))
      : []),
  ]
  const resolved = all.map((product) => resolveProduct(product, assembly, edits))
  const sources = all.map((product, i) => demandSourceOf(product, resolved[i], assembly))
  const demands = await withUncertainty(pool, sources, options?.correctBias)
  return products.map((product, i): Assembled => {
    const known = { name: product.name, product, resolved: resolved[i] }
    try {
      const { demand, notes, problem } = demands[i]
      if (product.problem || !demand) throw inputError(product.problem ?? `${quoted(product.name)}: ${problem}`)
      const { scenario, warnings } = scenarioOf(product, resolved[i], demand, { file, options, synthetic })
      const { multiple, maxBatches, minOrder } = product.settings
      const fitting =
        fitBatches &&
        multiple === undefined &&
        maxBatches === undefined &&
        minOrder === undefined &&
        fittingBatches(scenario)
      if (fitting)
        warnings.push(
          'The assumed batch size and largest order did not fit the volumes, and were replaced by about four batches at the peak.',
        )
      const lent =
        model &&
        JSON.parse(
          JSON.stringify({
            currency: model.currency,
            unitName: model.unitName,
            warmup: model.warmup < demand.forecast.length ? model.warmup : 0,
          }),
        )
      return {
        ...known,
        scenario: { ...scenario, ...lent, supply: { ...scenario.supply, ...fitting } },
        notes: [
          ...new Set([
            ...product.notes,
            ...sources[i].notes,
            ...notes,
            ...(model ? periodWarning(demand.period, model.demand.period) : []),
            ...warnings,
          ]),
        ],
      }
    } catch (error) {
      return { ...known, problem: toProblem(error).message, notes: [] }
    }
  })
}

/** Rows that belong to no product, a sentence for each file. */
export function unmatchedWarnings(unmatched: Unmatched[]): string[] {
  return [...new Set(unmatched.map(({ file }) => file))].map((file) => {
    const own = unmatched.filter((each) => each.file === file)
    return `${file}: these match no product, and are not counted: ${listed(own.map(({ name, rows }) => `${quoted(name)} (${counted(rows, 'row')})`))}.`
  })
}

/** Each note once, with the products that it concerns. Notes that differ only in their figures are gathered past the first few. */
export function gatheredNotes(all: Pick<Assembled, 'name' | 'notes'>[]): string[] {
  const kinds = new Map<string, Map<string, string[]>>()
  for (const { name, notes } of all) {
    for (const note of notes) {
      const kind = note.replace(/"[^"]*"|[\d.,%-]+|s\b/g, '').slice(0, 48)
      const texts = kinds.get(kind) ?? kinds.set(kind, new Map()).get(kind)!
      ;(texts.get(note) ?? texts.set(note, []).get(note)!).push(name)
    }
  }
  const whose = (names: string[]): string =>
    names.length <= 3 && names.length < all.length
      ? names.map(quoted).join(', ')
      : `${amount(names.length)} of ${amount(all.length)} products`
  return [...kinds.values()].flatMap((texts) => {
    if (all.length === 1) return [...texts.keys()]
    if (texts.size <= 5) return [...texts].map(([text, names]) => `For ${whose(names)}: ${text}`)
    const [[text, [name]]] = texts
    return [`For ${whose([...new Set([...texts.values()].flat())])}, such as ${quoted(name)}: ${text}`]
  })
}

/** Every product of the files as a scenario, for a portfolio. `scenario` is what they share. */
export async function productsFrom(
  pool: Pool,
  sources: Sources,
  assembly: Assembly,
): Promise<{ products: Product[]; scenario: Scenario; warnings: string[] }> {
  const joined = joinProducts(sources)
  const { file } = (sources.forecast ?? sources.history)!
  const all = await assemble(pool, joined, file, assembly)
  const { period } = joined.products[0]
  const { supply, costs, minFillRate } = resolveSettings({}, assembly, period)
  const demand = assembly.model?.demand ??
    all.find(({ scenario }) => scenario)?.scenario!.demand ?? { forecast: [0], period }
  const common = {
    ...assembly.model,
    demand,
    supply,
    costs,
    minFillRate,
    opening: undefined,
    plan: undefined,
    source: { file },
  }
  const name = file.split(/[\\/]/).pop()!
  const own = [...new Set(joined.products.flatMap(({ settings }) => Object.keys(settings) as (keyof ItemSettings)[]))]
  const resolved = all.map((product) => product.resolved)
  return {
    products: all.map(({ name, scenario, problem }) => (scenario ? { name, scenario } : { name, problem })),
    scenario: parseScenario(
      JSON.parse(JSON.stringify({ ...common, name, synthetic: joined.synthetic || undefined })),
      name,
    ),
    warnings: [
      ...assumptionsOf(resolved, period),
      ...joined.warnings,
      ...(own.length
        ? [
            `Read from the products' own columns: ${own.map((setting) => SETTING_LABELS[setting]).join(', ')}.${assembly.model ? ` All other settings come from ${assembly.model.name}.` : ''}`,
          ]
        : []),
      ...unmatchedWarnings(joined.unmatched),
      ...gatheredNotes(all),
    ],
  }
}
