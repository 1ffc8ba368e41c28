import type { Ledger, LedgerSource, WhatIf } from '../../contract/comparison'
import { compileModel } from '../../engine/model/model'
import { drawEpisodes } from '../../engine/simulation/episodes'
import { evaluate } from '../../engine/simulation/evaluate'
import { givenEpisode, writeLedger } from '../../engine/simulation/ledger'
import type { Decide } from '../../engine/model/transition'
import { pairedDifference } from '../../domain/statistics'
import { TimelineRecorder } from '../../engine/simulation/timeline'
import { searchBounds } from '../../engine/tuning/bounds'
import type { TaskContext } from '../jobs/task-context'
import { preparePolicy, type PolicyJob, type Setup } from './in-worker'

export interface LedgerJob extends PolicyJob {
  source: LedgerSource
  /** What messages call a given path. */
  place?: string
}

export async function ledger(job: LedgerJob, context: TaskContext): Promise<Ledger> {
  const model = compileModel(job.scenario)
  const { source } = job
  const episode =
    'episode' in source
      ? drawEpisodes(model, job.options.seed, 'evaluation')(source.episode)
      : givenEpisode(model, source, job.place ?? 'The actuals')
  return writeLedger(model, (await preparePolicy(model, job, context)).decide, episode)
}

export async function whatIf(job: PolicyJob & { quantity: number }, context: TaskContext): Promise<WhatIf> {
  const model = compileModel(job.scenario)
  const { decide } = await preparePolicy(model, job, context)
  const batches = model.orders.isOpen(0) ? model.orders.batchesFor(job.quantity) : 0
  const typed: Decide = (state) => (state.period === 0 ? batches : decide(state))
  const plan = { source: drawEpisodes(model, job.options.seed, 'evaluation'), episodes: job.options.episodes }
  const recorder = new TimelineRecorder(model, plan.episodes)
  const changed = evaluate(model, typed, { ...plan, recorder })
  const { mean, ci95 } = pairedDifference(changed.costs, evaluate(model, decide, plan).costs)
  const { stockOutChance, ordered } = recorder.finish()
  return {
    batches,
    quantity: batches * model.batchSize,
    extraCost: { mean, ci95 },
    fillRate: changed.fillRate,
    expiredShare: changed.risk.expiredShare,
    stockOutChance,
    expectedOrders: ordered.mean,
  }
}

export function bounds({ scenario }: Pick<Setup, 'scenario'>): ReturnType<typeof searchBounds> {
  return searchBounds(compileModel(scenario))
}
