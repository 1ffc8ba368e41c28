import type { PolicyResult } from '../../contract/comparison'
import { estimate, percentile, ratio } from '../../domain/statistics'
import type { Model } from '../model/model'
import type { Decide } from '../model/transition'
import type { EpisodeSource } from './episodes'
import { firstSureArrival, Service } from './service'
import { Simulator, totalCost } from './simulator'
import type { TimelineRecorder } from './timeline'

export interface Evaluation extends Pick<PolicyResult, 'cost' | 'fillRate' | 'risk' | 'episodes' | 'split'> {
  /** Half the width of the fill rate's 95% interval. */
  fillRateMargin: number
  /** From `firstSureArrival` on. */
  laterFillRate: number
  /** By episode, for paired differences. This is all that grows with the number of episodes: 8 bytes each. */
  costs: Float64Array
}

export interface EvaluationPlan {
  source: EpisodeSource
  episodes: number
  recorder?: TimelineRecorder
  /** Left out, a new one. */
  simulator?: Simulator
  progress?: (fraction: number) => void
}

export function evaluate(
  model: Model,
  decide: Decide,
  { source, episodes, recorder, progress, simulator = new Simulator(model) }: EvaluationPlan,
): Evaluation {
  const { periods: horizon, warmup } = model
  const firstArrival = Math.min(horizon, model.orders.first + model.leadTime)
  const early = { cost: 0, demand: 0, lost: 0 }
  const [service, later] = [new Service(), new Service()]
  const sure = Math.min(horizon, firstSureArrival(model))
  const costs = new Float64Array(episodes)
  const sums = { ordering: 0, purchase: 0, holding: 0, lostSales: 0, expiry: 0, demanded: 0, lost: 0 }
  const keys = Object.keys(sums) as (keyof typeof sums)[]
  let stockOuts = 0
  let shortEpisodes = 0
  let stock = 0
  let expired = 0
  let supplied = 0
  for (let i = 0; i < episodes; i++) {
    const totals = simulator.run(decide, source(i), recorder?.watcher(i))
    recorder?.add(i, simulator)
    costs[i] = totalCost(totals)
    for (const key of keys) sums[key] += totals[key]
    service.add(totals.demanded, totals.lost)
    const before = simulator.totals(0, firstArrival)
    const unsure = sure > firstArrival ? simulator.totals(0, sure) : before
    later.add(totals.demanded - unsure.demanded, totals.lost - unsure.lost)
    early.cost += (before.holding + before.lostSales + before.expiry) / episodes
    early.demand += before.demanded / episodes
    early.lost += before.lost / episodes
    if (totals.lost > 0) shortEpisodes++
    supplied += warmup > 0 ? simulator.closing[warmup - 1] : model.openingStock
    for (let t = warmup; t < horizon; t++) {
      if (simulator.lost[t] > 0) stockOuts++
      stock += simulator.closing[t]
      expired += simulator.expired[t]
      supplied += simulator.arrived[t]
    }
    progress?.((i + 1) / episodes)
  }

  const sorted = costs.toSorted()
  const at = (share: number): number => percentile(sorted, share)
  const periods = episodes * (horizon - warmup)
  const cost = estimate(costs)
  const after = {
    cost: cost.mean - early.cost,
    demand: Math.max(0, sums.demanded / episodes - early.demand),
    lost: Math.max(0, sums.lost / episodes - early.lost),
  }
  return {
    costs,
    fillRateMargin: 1.96 * service.standardError(episodes),
    laterFillRate: later.fillRate,
    ...(early.lost > 0 ? { split: { firstArrival, before: early, after } } : {}),
    cost: {
      ...cost,
      ordering: sums.ordering / episodes,
      purchase: sums.purchase / episodes,
      holding: sums.holding / episodes,
      lostSales: sums.lostSales / episodes,
      expiry: sums.expiry / episodes,
    },
    fillRate: 1 - ratio(sums.lost, sums.demanded),
    risk: {
      costPercentiles: { p5: at(0.05), p25: at(0.25), p50: at(0.5), p75: at(0.75), p95: at(0.95), p99: at(0.99) },
      worstCaseMean: estimate(sorted.subarray(-Math.ceil(episodes / 20))).mean,
      stockOutPeriodShare: stockOuts / periods,
      anyStockOutChance: shortEpisodes / episodes,
      expiredShare: ratio(expired, supplied),
      averageStock: stock / periods,
      periodsOfCover: ratio(stock, sums.demanded),
    },
    episodes: { typical: costs.indexOf(sorted[episodes >> 1]), worst: costs.indexOf(sorted[episodes - 1]) },
  }
}
