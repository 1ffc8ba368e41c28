import type { Stress } from '../../contract/experiments'
import type { Demand } from '../../contract/scenario'
import { compileModel, type Model } from '../model/model'
import { drawEpisodes, type EpisodeSource } from './episodes'

/** For each period, the period of the forecast whose demand comes then, once the rise and the fall have moved. */
function shiftedPeriods({ forecast }: Demand, { launchShift = 0, declineShift = 0 }: Stress): number[] {
  const peak = forecast.indexOf(Math.max(...forecast))
  return Array.from(forecast, (_, t) => {
    const rising = Math.max(0, Math.min(peak, t - launchShift))
    const falling = Math.min(forecast.length - 1, Math.max(peak, t - declineShift))
    return forecast[falling] < forecast[rising] || rising === peak ? falling : rising
  })
}

function stressedDemand(model: Model, stress: Stress): Demand {
  const { demand } = model.scenario
  const { demandFactor = 1, errorFactor = 1, autocorrelation = demand.autocorrelation } = stress
  const periods = shiftedPeriods(demand, stress)
  const poisson = demand.distribution === 'poisson'
  const sdFactor = errorFactor * (poisson ? Math.sqrt(demandFactor) : demandFactor)
  // Poisson has no error of its own to change, so a neighbouring distribution stands in.
  const standIn = errorFactor > 1 ? 'negativeBinomial' : 'normal'
  return {
    ...demand,
    forecast: periods.map((t) => model.forecast[t] * demandFactor),
    error: { kind: 'absolute', value: periods.map((t) => model.sd[t] * sdFactor) },
    distribution: poisson && errorFactor !== 1 ? standIn : demand.distribution,
    wholeUnits: model.wholeUnits,
    autocorrelation,
  }
}

/** The reported episodes, in a world that differs. Policies keep the plain model, so they cannot see it coming. */
export function stressedEpisodes(model: Model, stress: Stress, seed: number): EpisodeSource {
  const { scenario } = model
  const supply = { ...scenario.supply, maxYieldLoss: stress.maxYieldLoss ?? model.maxYieldLoss }
  const stressed = compileModel({ ...scenario, supply, demand: stressedDemand(model, stress) })
  const source = drawEpisodes(stressed, seed, 'evaluation')
  const { supplyStop, lostDelivery, lateDelivery } = stress
  const lostDeliveryFrom = lostDelivery === undefined ? undefined : lostDelivery - 1
  const delay = lateDelivery && { from: lateDelivery.from - 1, periods: lateDelivery.periods }
  return (index) => {
    const episode = source(index)
    if (supplyStop) episode.yields.fill(0, supplyStop.from - 1, supplyStop.from - 1 + supplyStop.periods)
    return { ...episode, lostDeliveryFrom, delay }
  }
}
