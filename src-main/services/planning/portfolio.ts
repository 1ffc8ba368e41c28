import type { Product } from '../../contract/experiments'
import type { ImportOptions, Sources, Unmatched } from '../../contract/import'
import { note, type Note } from '../../contract/notes'
import { inputError, toProblem } from '../../contract/problem'
import type { Scenario } from '../../contract/scenario'
import type { ItemSettings } from '../../contract/settings'
import { fittingBatches } from '../../domain/advice'
import { addPeriods } from '../../domain/calendar'
import { withoutFolder } from '../../domain/format'
import { parseScenario } from '../../domain/formats'
import type { Placed } from '../../domain/position'
import { resolveSettings, SETTING_LABELS, type BaseSettings, type ResolvedSettings } from '../../domain/settings'
import { counted, listed, quoted } from '../../importer/wording'
import { gatheredNotes } from '../../presentation/notes'
import { assumptionsOf } from '../../presentation/notes/assumptions'
import { learnDemand } from '../forecast/learn'
import type { Pool } from '../jobs/pool'
import { joinProducts, type Joined } from '../products/join'
import type { JoinedProduct } from '../products/product'
import { planningCase, type KnownProduct } from './case'
import { compileCase } from './compile'
import { demandInputOf, periodNotes, plannersForecast } from './demand'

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
  notes: Note[]
}

/** Periods with actuals are over, so the plan starts after them, unless the user gave a start or nothing would be left. */
function knownProduct(product: JoinedProduct, { model, options = {} }: Assembly): KnownProduct & { notes: Note[] } {
  const { period, series, history } = product
  const { past } = series ?? {}
  const after =
    past?.start && !options.from && !options.start ? addPeriods(past.start, period, past.actuals.length) : undefined
  const ahead = after && after > series!.start! ? plannersForecast(series, after, model?.demand) : undefined
  const own = ahead ?? plannersForecast(series, undefined, model?.demand)
  const start = own ? (own.demand.start ?? null) : product.start
  const isBeside = history?.actuals === past?.actuals
  // An error that the file states is the planners' word; and actuals of the periods to plan are no history of them.
  const learns = history && !(isBeside && (series?.errorSd || !start || history.start! >= start))
  const notes = [
    ...product.notes,
    ...(ahead ? [note('startsAfterActuals', { start: after! })] : []),
    ...(learns ? [] : (own?.notes ?? [])),
  ]
  return { ...product, start, forecast: own?.demand, history: learns ? history : undefined, notes }
}

/** A batch size and largest order that suit the volumes, for a product that has no order rules of its own. */
function withFittingBatches(
  { scenario, notes }: Placed,
  { multiple, maxBatches, minOrder }: ItemSettings,
): Pick<Placed, 'scenario' | 'notes'> {
  const fitting = (multiple ?? minOrder) === undefined && maxBatches === undefined && fittingBatches(scenario)
  if (!fitting) return { scenario, notes }
  return {
    scenario: { ...scenario, supply: { ...scenario.supply, ...fitting } },
    notes: [...notes, note('batchesFitted', {})],
  }
}

/** Each product as a scenario, or with its problem. The uncertainty is learned from all the files' products together. */
export async function assemble(
  pool: Pool,
  { products, synthetic, all: pooled = [] }: Joined,
  file: string,
  assembly: Assembly,
): Promise<Assembled[]> {
  const { model, options, fitBatches } = assembly
  const wanted = new Set(products.map(({ name }) => name))
  const all = [
    ...products,
    ...(products.some(({ history }) => history)
      ? pooled.filter(({ name, history }) => history && !wanted.has(name))
      : []),
  ]
  const known = all.map((product) => knownProduct(product, assembly))
  const cases = known.map((product) => planningCase(product, assembly))
  const learned = await learnDemand(pool, cases.map(demandInputOf), { correctBias: options?.correctBias })
  const origin = { file, options, synthetic, currency: model?.currency, unitName: model?.unitName }
  return products.map((product, i): Assembled => {
    const common = { name: product.name, product, resolved: cases[i].resolved }
    try {
      const { demand, problem } = learned[i]
      if (product.problem || !demand) throw inputError(product.problem ?? `${quoted(product.name)}: ${problem}`)
      const placed = compileCase(cases[i], demand, origin)
      const { scenario, notes } = fitBatches ? withFittingBatches(placed, product.settings) : placed
      return {
        ...common,
        scenario: { ...scenario, warmup: model && model.warmup < demand.forecast.length ? model.warmup : 0 },
        notes: [...known[i].notes, ...learned[i].notes, ...periodNotes(demand.period, model?.demand), ...notes],
      }
    } catch (error) {
      return { ...common, problem: toProblem(error).message, notes: [] }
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

/** Every product of the files as a scenario, for a portfolio. `scenario` is what they share. */
export async function productsFrom(
  pool: Pool,
  sources: Sources,
  assembly: Assembly,
): Promise<{ products: Product[]; scenario: Scenario; warnings: string[]; assumed: string[] }> {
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
  const name = withoutFolder(file)
  const own = [...new Set(joined.products.flatMap(({ settings }) => Object.keys(settings) as (keyof ItemSettings)[]))]
  const assumed = assumptionsOf(
    all.map((product) => product.resolved),
    period,
  )
  return {
    assumed,
    products: all.map(({ name, scenario, problem }) => (scenario ? { name, scenario } : { name, problem })),
    scenario: parseScenario(
      JSON.parse(JSON.stringify({ ...common, name, synthetic: joined.synthetic || undefined })),
      name,
    ),
    warnings: [
      ...assumed,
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
