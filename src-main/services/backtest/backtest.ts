import type { Backtest, ProductOutcome } from '../../contract/backtest'
import { policyLookSchema } from '../../contract/policy'
import { inputError } from '../../contract/problem'
import type { RequestOf } from '../../contract/run'
import { totalsOf } from '../../domain/backtest-totals'
import { YEAR } from '../../domain/continuation'
import { countsDays } from '../../domain/exact-dates'
import { countOf } from '../../domain/format'
import { ratio, sum } from '../../domain/statistics'
import { Random } from '../../engine/model/random'
import { policyNamed } from '../../engine/policies/registry'
import { resultHeader } from '../comparison/conclude'
import { checkOptions } from '../experiments/cells'
import { paceOf } from '../experiments/estimate'
import { digest, Journal } from '../experiments/journal'
import type { Pool } from '../jobs/pool'
import { inParallel, progressOfParts, type RunControl } from '../jobs/progress'
import type { RunDefinition } from '../jobs/run-kind'
import type { ReplayJob, ReplayOutcome } from './in-worker'
import { replayedPeriods } from './periods'

const USUAL_POLICIES = ['lookahead', 'bms', 'safety', 'cover']
/** Times the usual safety, and the most products on which they are tried. */
const TRADE_OFF = { factors: [0.4, 0.7, 1.4, 2], products: 60 }
/** Products in a part that is saved. Few, so that threads end together and a kill loses little. */
const PART = 8
/** Rough seconds for one order of the usual policies, and for a year's training. */
const SECONDS = { order: 0.003, training: 8 }

function optionsOf({ options }: RequestOf<'backtest'>): ReplayJob['options'] {
  const policies = [...new Set(options.policies ?? USUAL_POLICIES)]
  checkOptions({ options })
  if (policies.includes('optimal'))
    throw inputError(
      'The exact optimum (optimal) cannot be replayed: it needs errors that do not last. Leave it out of --policies.',
    )
  return { ...options, policies }
}

function tradeOffOf(outcomes: ReplayOutcome[], policies: string[]): Backtest['tradeOff'] {
  const traced = outcomes.filter(({ tradeOff, periods }) => tradeOff.length && periods)
  const demand = sum(traced.map((outcome) => outcome.demand))
  const points = (traced[0]?.tradeOff ?? []).map(({ policy, factor }, k) => {
    const total = (figure: (point: ReplayOutcome['tradeOff'][number], periods: number) => number): number =>
      sum(traced.map(({ tradeOff, periods }) => figure(tradeOff[k], periods)))
    const periodsOfCover = ratio(
      total(({ averageStock }, periods) => averageStock * periods),
      demand,
    )
    return {
      policy,
      point: {
        factor,
        cost: total(({ cost }) => cost),
        fillRate:
          1 -
          ratio(
            total(({ lost }) => lost),
            demand,
          ),
        periodsOfCover,
      },
    }
  })
  const curveOf = (id: string): Backtest['tradeOff']['curves'][number]['points'] =>
    points.flatMap(({ policy, point }) => (policy === id ? [point] : [])).sort((a, b) => a.factor - b.factor)
  return { products: traced.length, curves: policies.map((policy) => ({ policy, points: curveOf(policy) })) }
}

function warningsOf(products: ProductOutcome[], { steadyStart }: RequestOf<'backtest'>): string[] {
  const note = (count: number, what: string): string[] =>
    count ? [`${count} of ${countOf(products.length, 'product')} ${what}.`] : []
  const drawn = products.some(
    ({ scenario }) => scenario?.supply.maxYieldLoss || (scenario?.supply.lateBy?.[0] ?? 1) < 1,
  )
  return [
    ...note(products.filter(({ problem }) => problem).length, 'could not run, and are left out of the totals'),
    ...note(products.filter(({ warnings }) => warnings.length).length, 'have warnings of their own'),
    ...(steadyStart
      ? [
          "Each product starts in a steady position: one period of the last year's mean demand is on hand, fresh, and as much is due in each period before the first order can arrive.",
        ]
      : []),
    ...(products.some(({ scenario }) => scenario && countsDays(scenario))
      ? [
          'Orders, deliveries and expiries count on their real days. The history does not say how demand fell within a period, so that is drawn at random, alike for every policy.',
        ]
      : []),
    ...note(
      products.filter(({ events }) => events).length,
      'have events. Every policy is told of each from its "Known since", or else from its first day',
    ),
    ...(drawn
      ? [
          'The history holds demand alone, so yield loss and late deliveries are drawn at random, alike for every policy.',
        ]
      : []),
  ]
}

export async function backtest(
  pool: Pool,
  request: RequestOf<'backtest'>,
  control: RunControl = {},
): Promise<Backtest> {
  const options = optionsOf(request)
  const { from, to, steadyStart, correctBias } = request
  const runnable = request.products.flatMap(({ scenario }, draw) => (scenario ? [{ scenario, draw }] : []))
  if (!runnable.length) throw inputError(request.products[0].problem ?? 'No product has a history.')
  const scenarios = runnable.map(({ scenario }) => scenario)
  const { start, periods } = replayedPeriods(
    scenarios.map(({ demand }) => demand),
    from,
    to,
  )
  const told = runnable.map(({ draw }) => request.products[draw]).map(({ name, events }) => ({ name, events }))
  const parts = Array.from({ length: Math.ceil(runnable.length / PART) }, (_, i) => i * PART)
  const report = progressOfParts([parts.length / 12, ...parts.map(() => 1)], control)
  const beliefs = await pool.run(
    'believe',
    { scenarios, start, periods, correctBias, told: told.some(({ events }) => events) ? told : undefined },
    {
      signal: control.signal,
      onEvent: (event) => event.type === 'progress' && report(0, event.fraction, 'Learning from the history'),
    },
  )

  const journal = new Journal(control.journal)
  const key = digest(request)
  const stride = Math.ceil(runnable.length / TRADE_OFF.products)
  let done = 0
  const outcomes = (
    await inParallel(parts, pool.threads + 1, control.signal, async (first, part, signal) => {
      const products = runnable.slice(first, first + PART).map((product, k) => {
        return { ...product, beliefs: beliefs[first + k], factors: (first + k) % stride ? [] : TRADE_OFF.factors }
      })
      const progress = (fraction: number): void =>
        report(part + 1, fraction, `${done} of ${runnable.length} products done`)
      const replayed = await journal.once([key, first], () =>
        pool.run(
          'replay',
          { products, options },
          { signal, onEvent: (event) => event.type === 'progress' && progress(event.fraction) },
        ),
      )
      done += products.length
      progress(1)
      return replayed
    })
  ).flat()

  let next = 0
  const products = request.products.map((product): ProductOutcome => {
    if (!product.scenario) return { ...product, warnings: [], periods: 0, demand: 0, policies: [] }
    const { periods: scored, demand, policies, warnings, problem } = outcomes[next++]
    return { ...product, periods: scored, demand, policies, problem, warnings: [...(product.notes ?? []), ...warnings] }
  })
  const random = new Random(options.seed, 'evaluation')
  const learned = beliefs.filter((each) => each.learned).length
  return {
    kind: 'backtest',
    from,
    to,
    steadyStart,
    correctBias,
    start,
    periods,
    products,
    policies: options.policies.map((id) => policyLookSchema.parse(policyNamed(id))),
    ...totalsOf(products, options.policies, () => random.uniform()),
    tradeOff: tradeOffOf(outcomes, options.policies),
    ...resultHeader({ scenario: request.scenario, options }, [...warningsOf(products, request), ...journal.warnings]),
    uncertainty: learned === beliefs.length ? 'learned' : learned ? 'mixed' : 'assumed',
  }
}

export const backtestRun: RunDefinition<'backtest'> = {
  run: async (pool, request, control) => ({ result: await backtest(pool, request, control) }),
  requestOf: ({ kind, scenario, options, from, to, steadyStart, correctBias, products }) => ({
    kind,
    scenario,
    options,
    from,
    to,
    steadyStart,
    correctBias,
    products: products.map(({ name, scenario, problem, notes, events }) =>
      scenario ? { name, scenario, notes, ...(events && { events }) } : { name, problem },
    ),
  }),
  async seconds(pool, request) {
    const demands = request.products.flatMap(({ scenario }) => scenario?.demand ?? [])
    if (!demands.length) return 0
    const { periods } = replayedPeriods(demands, request.from, request.to)
    const traced = Math.min(demands.length, TRADE_OFF.products) * TRADE_OFF.factors.length
    const training = optionsOf(request).policies.includes('ppo')
      ? Math.ceil(periods / YEAR[demands[0].period]) * SECONDS.training
      : 0
    const seconds = (demands.length + traced / 2) * periods * SECONDS.order + demands.length * training
    return (seconds * (await paceOf(pool))) / Math.min(pool.threads, Math.ceil(demands.length / PART))
  },
  resumes: true,
}
