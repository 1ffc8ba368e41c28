import type { GivenPath, Ledger } from '../../contract/comparison'
import { inputError } from '../../contract/problem'
import type { Model } from '../model/model'
import type { Decide } from '../model/transition'
import type { Episode } from './episodes'
import { Simulator, totalCost } from './simulator'

/** A path that really happened. It may end before the horizon does; missing yields are 1, and deliveries on time. */
export function givenEpisode(model: Model, path: GivenPath, place: string): Episode {
  const periods = path.demand.length
  if (periods > model.periods) {
    throw inputError(
      `${place}: demand has ${periods} periods, but the forecast has ${model.periods}. Shorten the path.`,
    )
  }
  for (const key of ['yield', 'late'] as const) {
    const length = path[key]?.length ?? periods
    if (length !== periods)
      throw inputError(`${place}: ${key} has ${length} periods, but demand has ${periods}. Give one for each period.`)
  }
  return {
    demand: Float64Array.from(path.demand),
    yields: Float64Array.from(path.demand, (_, t) => path.yield?.[t] ?? 1),
    late: path.late && Float64Array.from(path.late),
  }
}

export function writeLedger(model: Model, decide: Decide, episode: Episode): Ledger {
  const simulator = new Simulator(model)
  const total = totalCost(simulator.run(decide, episode))
  const periods = Array.from(episode.demand, (demand, t) => {
    const totals = simulator.totals(t, t + 1)
    const { ordering, purchase, holding, lostSales, expiry } = totals
    return {
      opening: t ? simulator.closing[t - 1] : model.openingStock,
      arrived: simulator.arrived[t],
      ordered: simulator.ordered[t],
      // Where days count, the first period may have begun before the count.
      demand: model.days ? simulator.sold[t] + simulator.lost[t] : demand,
      sold: simulator.sold[t],
      lost: simulator.lost[t],
      expired: simulator.expired[t],
      closing: simulator.closing[t],
      ordering,
      purchase,
      holding,
      lostSales,
      expiry,
      cost: totalCost(totals),
    }
  })
  return { periods, openingCost: simulator.openingCost, salvage: simulator.salvage, total }
}
