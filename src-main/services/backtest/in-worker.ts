import type { ProductOutcome, ReplayFigures } from '../../contract/backtest'
import type { RunOptions } from '../../contract/policy'
import { toProblem } from '../../contract/problem'
import type { Demand, Period, Scenario } from '../../contract/scenario'
import { YEAR } from '../../domain/continuation'
import { countOf } from '../../domain/format'
import { sum } from '../../domain/statistics'
import type { ErosionConstants } from '../../engine/events/erosion'
import { uncertaintyFor } from '../../engine/forecast/demand'
import { Learner, type LearningOptions } from '../../engine/forecast/learner'
import { policyNamed } from '../../engine/policies/registry'
import { replay, worldOf, type Entrant, type Prepare } from '../../engine/replay/replay'
import { reachOfOneOrder, type Belief } from '../../engine/replay/world'
import { noteTexts } from '../../presentation/notes'
import { policyContext } from '../comparison/in-worker'
import { historyNotes, unknownAtEnd } from '../forecast/history-notes'
import { aligned, originIn, usualSpan } from '../forecast/in-worker'
import type { TaskContext } from '../jobs/task-context'
import { ToldSoFar, type ToldProduct } from './told'

/** One product's demand in the replayed periods, and what was believed at the start of each. */
export interface Beliefs {
  /** NaN is unknown. */
  demand: Float64Array
  /** By period, then by periods ahead. */
  forecasts: Float32Array
  errors: Omit<Belief, 'forecast'>[]
  notes: string[]
  learned: boolean
}

const STOPPED_IN_REPLAY =
  'Demand fell to nothing during the replay, and the product was taken to have stopped until it sold again.'

/** The periods that each order of a replay has to last. Unlike a plan's span, they hold no wait for the first order. */
const periodsOfOrder = ({ supply }: Scenario): number => supply.leadTime + (supply.orderEvery ?? 1)

/** Beyond a year past the order's arrival, or for days two weeks, the forecast only repeats itself. */
function forecastLength(scenario: Scenario, period: Period): number {
  if (period === 'day') return periodsOfOrder(scenario) + 14
  return Math.min(
    Math.max(reachOfOneOrder(scenario), periodsOfOrder(scenario) + YEAR[period]),
    periodsOfOrder(scenario) + 2 * YEAR[period],
  )
}

export interface BelieveJob extends LearningOptions {
  scenarios: Scenario[]
  start: string
  periods: number
  /** For each scenario, where any has events. */
  told?: ToldProduct[]
  /** In place of the constants that ship, to judge some on brands that they were not fitted to. */
  erosion?: ErosionConstants
}

export function believe(
  { scenarios, start, periods, correctBias, prior, told, erosion }: BelieveJob,
  context: TaskContext,
): Beliefs[] {
  const { period } = scenarios[0].demand
  const histories = scenarios.map(({ demand: { history } }) => ({
    history: history!,
    origin: originIn(history!, period, start),
  }))
  const { products, first } = aligned(histories, period, periods)

  const all = products.map(({ series }, i): Beliefs => {
    const forecasts = new Float32Array(periods * forecastLength(scenarios[i], period))
    return { demand: series.slice(first), forecasts, errors: [], notes: [], learned: false }
  })
  const known = told && new ToldSoFar(told, scenarios)
  const unreported = products.map(({ series }) => unknownAtEnd(series.subarray(0, first)))
  const stopped = new Set<number>()
  let learner: Learner | undefined
  for (let t = 0; t < periods; t++) {
    known?.advanceTo(t)
    known?.takeOutOf(
      products.map(({ series }) => series),
      first + t,
    )
    learner ??= new Learner(products, period, usualSpan(scenarios.map(periodsOfOrder)), first, { correctBias, prior })
    const outlooks = learner.at(first + t)
    outlooks.forEach((outlook, i) => {
      const { forecasts, errors, notes } = all[i]
      const length = forecasts.length / periods
      for (let ahead = 0; ahead < length; ahead++)
        forecasts[t * length + ahead] = outlook.planned(ahead) ?? outlook.forecast(ahead)
      errors.push({ errors: outlook.errors, whole: outlook.whole })
      const past = products[i].series.subarray(0, first + t)
      if (t === 0) {
        const demand = { past, period, start, unreported: unreported[i] }
        const atStart = historyNotes(outlook, demand, outlook.planned(0) === undefined)
        notes.push(...noteTexts(atStart).map((text) => `At the start: ${text}`))
      } else if (outlook.stoppedFor && !stopped.has(i)) notes.push(STOPPED_IN_REPLAY)
      if (outlook.stoppedFor) stopped.add(i)
      all[i].learned ||= outlook.isLearned
    })
    const baseOf = (i: number, from: string): { demand: Demand; isPlanners: boolean } => {
      const { forecasts } = all[i]
      const length = forecasts.length / periods
      const forecast = Array.from(forecasts.subarray(t * length, (t + 1) * length))
      const uncertainty = uncertaintyFor(forecast, outlooks[i].errors, outlooks[i].whole)
      return {
        demand: { forecast, period, start: from, afterwards: 'continues', ...uncertainty },
        isPlanners: outlooks[i].planned(0) !== undefined,
      }
    }
    known?.beliefs(baseOf, erosion).forEach((belief, i) => (all[i].errors[t].told = belief))
    context.emit({ type: 'progress', fraction: (t + 1) / periods })
  }
  return all
}

export interface ReplayJob {
  options: RunOptions & { policies: string[] }
  /** `factors` are those of the trade-off, for the products that trace it. */
  products: { scenario: Scenario; beliefs: Beliefs; draw: number; factors: number[] }[]
}

export interface ReplayOutcome extends Pick<
  ProductOutcome,
  'periods' | 'demand' | 'policies' | 'warnings' | 'problem'
> {
  tradeOff: (Pick<ReplayFigures, 'cost' | 'lost' | 'averageStock'> & { policy: string; factor: number })[]
}

/** About this many simulated periods stand behind each trial of a rule's setting, once a replayed year. */
const TUNING_PERIODS = 6000

async function replayProduct(
  { scenario, beliefs, draw, factors }: ReplayJob['products'][number],
  options: ReplayJob['options'],
  context: TaskContext,
): Promise<ReplayOutcome> {
  const { demand, forecasts, errors, notes } = beliefs
  const length = forecasts.length / demand.length
  const byPeriod = errors.map((each, t) => ({ ...each, forecast: forecasts.subarray(t * length, (t + 1) * length) }))
  const world = worldOf(scenario, demand, byPeriod, options.seed, draw)
  const prepare: Prepare = (definition, model, settings) => {
    const tuningEpisodes = options.tuningEpisodes ?? Math.max(20, Math.round(TUNING_PERIODS / model.horizon))
    return Promise.resolve(definition.prepare(policyContext(model, { ...options, tuningEpisodes }, settings, context)))
  }
  const usual = options.policies.map((id): Entrant => ({
    definition: policyNamed(id),
    settings: options.settings[id] ?? {},
  }))
  const varied = usual.flatMap((entrant) =>
    entrant.definition.replay?.withSafety ? factors.map((factor) => ({ ...entrant, factor })) : [],
  )
  const entrants = [...usual, ...varied]
  const runs = await replay(world, entrants, prepare, options.seed)
  const scored = demand.filter((_, t) => world.isScored(t))
  const unknown = demand.filter(Number.isNaN).length
  const { period } = scenario.demand
  return {
    periods: scored.length,
    demand: sum(scored),
    policies: usual.map(({ definition }, i) => ({ policy: definition.policy, ...runs[i] })),
    tradeOff: (factors.length ? entrants : []).map(({ definition, factor = 1 }, i) => {
      const { cost, lost, averageStock } = runs[i]
      return { policy: definition.policy, factor, cost, lost, averageStock }
    }),
    warnings: [
      ...notes,
      ...(unknown
        ? [`Demand is unknown in some replayed ${period}s. They sell the forecast, and are not scored.`]
        : []),
      ...(world.firstArrival >= demand.length
        ? [`No order can arrive within the ${countOf(demand.length, period)} replayed, so nothing is scored.`]
        : []),
    ],
  }
}

/** A product that fails holds the reason, and stops no other. */
export async function replayProducts({ products, options }: ReplayJob, context: TaskContext): Promise<ReplayOutcome[]> {
  const quiet = { emit: (): void => undefined, shouldFinish: () => false }
  const outcomes: ReplayOutcome[] = []
  for (const product of products) {
    const failed = (error: unknown): ReplayOutcome => ({
      periods: 0,
      demand: 0,
      policies: [],
      tradeOff: [],
      warnings: [],
      problem: toProblem(error).message,
    })
    outcomes.push(await replayProduct(product, options, quiet).catch(failed))
    context.emit({ type: 'progress', fraction: outcomes.length / products.length })
  }
  return outcomes
}
