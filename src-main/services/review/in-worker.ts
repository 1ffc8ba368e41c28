// One product's order and what follows from it, by the same code and futures as a comparison of its scenario.
import type { RunOptions } from '../../contract/policy'
import { attempt, type Outcome } from '../../contract/problem'
import type { Plan, ReviewParameters, SupplyPlan } from '../../contract/review'
import { addPeriods } from '../../domain/calendar'
import { firstArrival } from '../../domain/opening'
import { unitsIn, worstChance } from '../../domain/review'
import { wholePeriods } from '../../domain/settings'
import { sum } from '../../domain/statistics'
import { withKernelMemory } from '../../engine/kernels/memory'
import { untunedSettings } from '../../engine/lookahead/untuned'
import { compileModel, largestOrderingCost, type Model } from '../../engine/model/model'
import type { Decide } from '../../engine/model/transition'
import { drawEpisodes } from '../../engine/simulation/episodes'
import { evaluate } from '../../engine/simulation/evaluate'
import { lotFates } from '../../engine/simulation/lots'
import { Simulator, stateToday } from '../../engine/simulation/simulator'
import { compact, TimelineRecorder } from '../../engine/simulation/timeline'
import { preparePolicy, type Setup } from '../comparison/in-worker'
import type { TaskContext } from '../jobs/task-context'
import { spanOf } from '../planning/demand'
import { compileProduct, unitCostOf, type CompiledProduct, type ProductJob } from './case'
import { supplyAlerts } from './supply-alerts'

/** Also adds up the arrivals, and saves itself the ages of stock. */
class GridRecorder extends TimelineRecorder {
  readonly arrived: number[] = []

  override watcher(): undefined {
    return undefined
  }

  override add(episode: number, simulator: Simulator): void {
    super.add(episode, simulator)
    for (let t = 0; t < simulator.model.periods; t++) this.arrived[t] = (this.arrived[t] ?? 0) + simulator.arrived[t]
  }
}

/** The share of each period's arrivals that is of open orders. Under lateness, it is the expected share. */
function firmShares({ scenario, openingDue, leadTime }: Model, ordered: number[]): number[] {
  const coming = (t: number, due: (period: number) => number | undefined): number =>
    sum((scenario.supply.lateBy ?? [1]).map((chance, late) => chance * (due(t - late) ?? 0)))
  return ordered.map((_, t) => {
    const firm = coming(t, (period) => openingDue[period])
    return firm && firm / (firm + coming(t, (period) => ordered[period - leadTime]))
  })
}

function simulate(model: Model, decide: Decide, { seed, episodes }: RunOptions, { lots }: CompiledProduct): SupplyPlan {
  const recorder = new GridRecorder(model, episodes)
  const source = drawEpisodes(model, seed, 'evaluation')
  // An order that arrives after the plan changes no figure of it, unless placing it costs something: it is credited
  // at what it cost. With a long lead time, that is half of the work.
  const telling = largestOrderingCost(model) > 0 ? model.periods : model.periods - model.leadTime
  const inPlan: Decide = (state) => (state.period < telling ? decide(state) : 0)
  const { cost, fillRate } = evaluate(model, inPlan, { source, episodes, recorder })
  const { stock, ordered, lost, expired, stockOutChance } = recorder.finish()
  const shares = firmShares(model, ordered.mean)
  const fates = lotFates(model, decide, seed, episodes)
  const afterPlan = fates.filter(({ periodsLeft }) => (periodsLeft ?? model.shelfLife) > model.periods)
  return {
    quantity: model.orders.isOpen(0) ? Number((decide(stateToday(model)) * model.batchSize).toPrecision(15)) : 0,
    firm: shares.map((share, t) => compact((share * recorder.arrived[t]) / episodes)),
    proposed: shares.map((share, t) => compact(((1 - share) * recorder.arrived[t]) / episodes)),
    ordered: ordered.mean.slice(0, telling),
    lost: lost.mean,
    expired: expired.mean,
    closing: stock.mean,
    low: stock.p5,
    high: stock.p95,
    chances: stockOutChance,
    fillRate,
    cost: cost.mean,
    expiring: compact(sum(expired.mean) + sum(afterPlan.map(({ expectedExpired }) => expectedExpired))),
    lots: lots.map(({ lot, quantity, expires }, i) => {
      return { lot, quantity, expires, expectedExpired: fates[i].expectedExpired, expiryChance: fates[i].expiryChance }
    }),
  }
}

/** The options with which a comparison runs a product as its review does. */
function optionsFor(model: Model, { options }: ReviewParameters): RunOptions {
  const lookahead = { ...untunedSettings(model), ...options.settings.lookahead }
  return { ...options, policies: ['lookahead'], settings: { lookahead } }
}

interface Prepared {
  compiled: CompiledProduct
  model: Model
  options: RunOptions
  decide: Decide
}

async function prepare(job: ProductJob, parameters: ReviewParameters, context: TaskContext): Promise<Prepared> {
  const compiled = compileProduct(job, parameters)
  const { scenario } = compiled
  const model = compileModel(scenario)
  const options = optionsFor(model, parameters)
  const quiet = { ...context, emit: (): void => undefined }
  const policy = await preparePolicy(model, { scenario, options, policy: 'lookahead' }, quiet)
  // Every future starts alike, unless a delivery due today is short or late.
  const alike = !model.openingDue[0] || (model.maxYieldLoss === 0 && model.lateness.most === 0)
  let today: number | undefined
  const decide: Decide = (state) =>
    state.period === 0 && alike ? (today ??= policy.decide(state)) : policy.decide(state)
  return { compiled, model, options, decide }
}

/** No later order arrives in the periods that the next one serves, so no policy is needed. */
function chanceWithout({ model, options: { seed, episodes } }: Prepared, serves: Plan['serves']): number {
  const source = drawEpisodes(model, seed, 'evaluation', serves[1] + 1)
  const simulator = new Simulator(model)
  const counts = Array<number>(serves[1] + 1).fill(0)
  for (let i = 0; i < episodes; i++) {
    simulator.run(() => 0, source(i))
    for (let t = serves[0]; t <= serves[1]; t++) if (simulator.lost[t] > 0) counts[t]++
  }
  return worstChance({ serves }, { chances: counts }) / episodes
}

async function planOf(job: ProductJob, parameters: ReviewParameters, context: TaskContext): Promise<Plan> {
  const prepared = await prepare(job, parameters, context)
  const { compiled, model, options, decide } = prepared
  const { scenario, notes } = compiled
  const { resolved } = job.planned
  const unitCost = unitCostOf(job.planned, parameters.settings)
  const { supply, demand } = scenario
  const serves: Plan['serves'] = [firstArrival(supply), spanOf(scenario) - 1]
  const placed = addPeriods(parameters.asOf, demand.period, model.orders.first)
  const plan = {
    forecast: demand.forecast.map(compact),
    onHand: unitsIn(compiled.lots),
    onOrder: unitsIn(compiled.orders),
    unitCost,
    placed,
    serves,
    notes,
    arrives: addPeriods(placed, demand.period, wholePeriods(resolved.settings.leadTime!, demand.period, 'up')),
    multiple: supply.batchSize,
    minOrder: model.orders.least * supply.batchSize,
    largestOrder: supply.maxBatches === null ? null : supply.maxBatches * supply.batchSize,
    target: scenario.minFillRate ?? null,
    chanceWithout: chanceWithout(prepared, serves),
    outlook: simulate(model, decide, options, compiled),
  }
  return { ...plan, alerts: supplyAlerts({ ...compiled, resolved, unitCost, model, plan, asOf: parameters.asOf }) }
}

/** A product that fails gives its problem, and the rest go on. */
export async function planProducts(
  { products, parameters }: { products: ProductJob[]; parameters: ReviewParameters },
  context: TaskContext,
): Promise<Outcome<Plan>[]> {
  const plans: Outcome<Plan>[] = []
  for (const job of products) plans.push(await attempt(() => withKernelMemory(() => planOf(job, parameters, context))))
  return plans
}

/** Today's order as typed, rounded up to one that may be placed, with the policy taking over afterwards. */
export async function tryOrder(
  { parameters, quantity, ...job }: ProductJob & { parameters: ReviewParameters; quantity: number },
  context: TaskContext,
): Promise<SupplyPlan> {
  const { compiled, model, options, decide } = await prepare(job, parameters, context)
  const batches = model.orders.batchesFor(quantity)
  return simulate(model, (state) => (state.period === 0 ? batches : decide(state)), options, compiled)
}

export function productSetup({ parameters, ...job }: ProductJob & { parameters: ReviewParameters }): Setup {
  const { scenario } = compileProduct(job, parameters)
  return { scenario, options: optionsFor(compileModel(scenario), parameters) }
}
