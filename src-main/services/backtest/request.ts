import type { ReplayedProduct } from '../../contract/backtest'
import type { Sources } from '../../contract/import'
import type { RunOptions } from '../../contract/policy'
import { inputError, toProblem } from '../../contract/problem'
import type { RequestOf } from '../../contract/run'
import { scenarioSchema, type History, type Scenario } from '../../contract/scenario'
import { periodIndex } from '../../domain/calendar'
import { YEAR } from '../../domain/continuation'
import { parseScenario } from '../../domain/formats'
import { firstArrival } from '../../domain/opening'
import { resolveSettings, type ResolvedSettings } from '../../domain/settings'
import { ratio, sum } from '../../domain/statistics'
import { periodWarning } from '../../importer/apply'
import { assumptionsOf } from '../products/assumptions'
import { joinProducts, type Joined } from '../products/join'
import { unmatchedWarnings, type Assembly } from '../products/products'
import { resolveProduct, scenarioOf } from '../products/scenario'
import { replayedPeriods } from './periods'

export interface ReplayChoices {
  from: string
  to?: string
  correctBias?: boolean
  /** The one product to replay. */
  only?: string
}

/** A period's usual demand on hand, and as much due in each period before the first order can arrive. */
function steadyPosition({ demand, supply }: Scenario, history: History): Scenario['opening'] {
  const origin = Math.max(0, periodIndex(history.start!, demand.period, demand.start!))
  const known = history.actuals
    .slice(Math.max(0, origin - YEAR[demand.period]), origin)
    .filter((units) => units !== null)
  const mean = ratio(sum(known), known.length)
  const quantity = known.every(Number.isInteger) ? Math.round(mean) : mean
  return {
    stock: [{ quantity, periodsLeft: null }],
    orders: Array.from({ length: firstArrival(supply) }, (_, arrivesIn) => ({ quantity, arrivesIn })),
  }
}

/** From the files of a backtest to its request. Settings come from the items, then `assembly`. */
export function backtestRequest(
  sources: Sources,
  assembly: Assembly,
  options: RunOptions,
  { only, ...plan }: ReplayChoices,
): RequestOf<'backtest'> {
  if (!sources.history) throw inputError('A backtest needs a history of demand. Give one.')
  const origin = { file: sources.history.file, steadyStart: !sources.stock && !sources.orders }
  return replayRequest(joinProducts(sources, { only }), origin, assembly, options, plan)
}

/** The same from products that are already joined, as those of a monthly review are. */
export function replayRequest(
  joined: Joined,
  { file, steadyStart, currency }: { file: string; steadyStart: boolean; currency?: string },
  assembly: Assembly,
  options: RunOptions,
  plan: Omit<ReplayChoices, 'only'>,
): RequestOf<'backtest'> {
  const sound = joined.products.filter(({ history, problem }) => history && !problem)
  if (!sound.length) throw inputError(joined.products[0]?.problem ?? `${file} holds no demand. Give a history.`)
  const { start } = replayedPeriods(sound, plan.from, plan.to)
  const { period } = sound[0]
  const { model, edits } = assembly
  const blank = scenarioSchema.shape.demand.parse({
    forecast: [0],
    period,
    start,
    wholeUnits: model?.demand.wholeUnits,
  })
  const words = { currency: currency ?? model?.currency, unitName: model?.unitName }
  const replayed: ResolvedSettings[] = []
  const products = joined.products.map((product): ReplayedProduct => {
    const { name, history } = product
    try {
      const resolved = resolveProduct(product, assembly, edits, start)
      const { scenario, warnings } = scenarioOf(
        product,
        resolved,
        { ...blank, history },
        { file, synthetic: joined.synthetic },
      )
      replayed.push(resolved)
      const opening = steadyStart ? steadyPosition(scenario, history!) : scenario.opening
      return { name, scenario: { ...scenario, ...words, opening }, notes: [...product.notes, ...warnings] }
    } catch (error) {
      return { name, problem: toProblem(error).message }
    }
  })
  const { supply, costs, minFillRate } = resolveSettings({}, assembly, period)
  const name = file.split(/[\\/]/).pop()!
  const common = {
    name,
    synthetic: joined.synthetic || undefined,
    source: { file },
    ...words,
    demand: blank,
    supply,
    costs,
    minFillRate,
  }
  const notes = [
    ...assumptionsOf(replayed, period),
    // A scenario without a forecast has no period of its own.
    ...(model?.demand.forecast.some(Boolean) ? periodWarning(period, model.demand.period) : []),
    ...joined.warnings,
    ...unmatchedWarnings(joined.unmatched),
  ]
  const request = {
    kind: 'backtest',
    scenario: parseScenario(common, name),
    options,
    ...plan,
    steadyStart,
    products,
    notes,
  }
  // As it will be stored, so that a resumed run finds its parts.
  return JSON.parse(JSON.stringify(request))
}
