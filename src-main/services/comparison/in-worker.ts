import type { PolicyResult, PolicySummary, Step } from '../../contract/comparison'
import type { PolicySettings, RunOptions, TrainedPolicy } from '../../contract/policy'
import { inputError } from '../../contract/problem'
import type { Scenario } from '../../contract/scenario'
import { withinStockLimits } from '../../engine/days/stock-limits'
import { compileModel, inCycles, type Model } from '../../engine/model/model'
import { units, type Policy, type PolicyContext } from '../../engine/policies/policy'
import { checkSettings, POLICIES, policyNamed } from '../../engine/policies/registry'
import { drawEpisodes } from '../../engine/simulation/episodes'
import { evaluate, type Evaluation } from '../../engine/simulation/evaluate'
import { stateToday } from '../../engine/simulation/simulator'
import { TimelineRecorder } from '../../engine/simulation/timeline'
import { defaultTuningEpisodes, isOutOfReach } from '../../engine/tuning/trials'
import type { TaskContext } from '../jobs/task-context'
import { loadNativeBackend } from './native-backend'

export interface Setup {
  scenario: Scenario
  options: RunOptions
}

export interface PolicyJob extends Setup {
  policy: string
  trained?: TrainedPolicy
}

export interface PolicyRun<Result extends PolicySummary = PolicySummary> {
  result: Result
  costs: Float64Array
  warnings: string[]
  trained?: TrainedPolicy
}

/** Share of a policy's progress that tuning or training takes; evaluation has the rest. */
const PREPARING = 0.8

/** Passes progress on in steps of 1%, scaled to lie between `from` and `to`. */
export function progressBetween(context: TaskContext, from: number, to: number): (fraction: number) => void {
  let last = -1
  return (fraction) => {
    if (fraction - last < 0.01) return
    last = fraction
    context.emit({ type: 'progress', fraction: from + fraction * (to - from) })
  }
}

export function policyContext(
  model: Model,
  options: RunOptions,
  settings: PolicySettings,
  context: TaskContext,
): PolicyContext {
  return {
    model: inCycles(model),
    seed: options.seed,
    tuningEpisodes: options.tuningEpisodes ?? defaultTuningEpisodes(model),
    episodes: options.episodes,
    settings,
    detailed: false,
    progress: progressBetween(context, 0, PREPARING),
    learned: (point) => context.emit({ type: 'learning', point }),
    shouldFinish: context.shouldFinish,
    loadNativeBackend,
  }
}

export async function preparePolicy(
  model: Model,
  job: PolicyJob,
  context: TaskContext,
  detailed = false,
): Promise<Policy> {
  const { options, policy, trained } = job
  const definition = policyNamed(policy)
  checkSettings(options.settings)
  const refusal = definition.refusal?.(model)
  if (refusal) throw inputError(refusal)
  const settings = options.settings[policy] ?? {}
  const prepared = await definition.prepare({
    ...policyContext(model, options, settings, context),
    trained: trained?.policy === policy ? trained : undefined,
    detailed,
  })
  return { ...prepared, decide: withinStockLimits(model, prepared.decide) }
}

export function orderNow(model: Model, policy: Policy): PolicySummary['orderNow'] {
  if (!model.orders.isOpen(0)) {
    const reason = model.orders.openings
      ? 'No order may be placed in this period'
      : 'No order can arrive within the horizon'
    return { batches: 0, quantity: 0, steps: [units(reason, 0)] }
  }
  const today = stateToday(model)
  const batches = policy.decide(today)
  const quantity = batches * model.batchSize
  const { least, most } = model.orders
  const rounding: Step = {
    label: `In whole batches${batches === most ? ', at the largest order' : batches === least && least > 1 ? ', at the minimum order' : ''}`,
    value: batches,
    unit: 'batches',
  }
  return { batches, quantity, steps: [...policy.explain(today), rounding, units('Order', quantity)] }
}

export function againstTarget(
  floor: Scenario['minFillRate'],
  { fillRate, fillRateMargin, laterFillRate, split }: Evaluation,
): Pick<PolicySummary, 'meetsFloor' | 'borderline' | 'split'> {
  if (!floor) return {}
  if (fillRate >= floor) return { meetsFloor: true }
  if (fillRate + fillRateMargin >= floor) return { meetsFloor: false, borderline: true }
  if (!split || !isOutOfReach(floor, split.before.lost, split.before.demand + split.after.demand))
    return { meetsFloor: false }
  return { meetsFloor: false, split: { ...split, meetsFloorAfter: laterFillRate >= floor } }
}

/** Tunes or trains a policy, and evaluates it. The figures are the same with and without a recorder. */
export async function summarisePolicy(
  model: Model,
  job: PolicyJob,
  context: TaskContext,
  recorder?: TimelineRecorder,
): Promise<PolicyRun & Pick<PolicyResult, 'frontier' | 'episodes'>> {
  const started = performance.now()
  const policy = await preparePolicy(model, job, context, recorder !== undefined)
  const source = drawEpisodes(model, job.options.seed, 'evaluation')
  const progress = progressBetween(context, PREPARING, 1)
  const evaluation = evaluate(model, policy.decide, { source, episodes: job.options.episodes, recorder, progress })
  const { costs, episodes, cost, fillRate, risk, split } = evaluation
  const { label, explanation, colour } = policyNamed(job.policy)
  const { parameters, tuning, training, expectedCost, trained, warnings = [], frontier = [] } = policy
  const result: PolicySummary = {
    policy: job.policy,
    label,
    parameters,
    ...(split && { split }),
    cost,
    fillRate,
    risk,
    ...againstTarget(job.scenario.minFillRate, evaluation),
    expectedCost,
    tuning,
    training,
    explanation,
    colour,
    orderNow: orderNow(model, policy),
    seconds: (performance.now() - started) / 1000,
  }
  return { result, costs, warnings, trained, frontier, episodes }
}

export async function runPolicy(job: PolicyJob, context: TaskContext): Promise<PolicyRun<PolicyResult>> {
  const model = compileModel(job.scenario)
  const recorder = new TimelineRecorder(model, job.options.episodes)
  const { frontier, episodes, ...run } = await summarisePolicy(model, job, context, recorder)
  return { ...run, result: { ...run.result, frontier, episodes, timeline: recorder.finish() } }
}

export interface Lineup {
  /** `effort` is in rough seconds. */
  policies: { policy: string; effort: number }[]
  /** Why each policy that was asked for, but is not listed, cannot run. */
  refusals: string[]
}

export function lineupFor(model: Model, options: RunOptions): Lineup {
  checkSettings(options.settings)
  const asked = options.policies
    ? [...new Set(options.policies)].map(policyNamed)
    : POLICIES.filter((policy) => policy.byDefault?.(model) ?? true)
  const refusals = asked.map((definition) => definition.refusal?.(model))
  const evaluation = options.episodes * model.periods * 2e-7
  const policies = asked
    .filter((_, i) => !refusals[i])
    .map(({ policy, effort }) => ({ policy, effort: evaluation + effort(model, options.settings[policy] ?? {}) }))
  return { policies, refusals: refusals.filter((refusal) => refusal !== undefined) }
}

export function lineup({ scenario, options }: Setup): Lineup {
  return lineupFor(compileModel(scenario), options)
}
