import type { Scenario } from '../../contract/scenario'
import { planningHorizon, YEAR } from '../../domain/continuation'
import { uncertaintyFor } from '../forecast/demand'
import type { Errors } from '../forecast/errors'
import { compileModel, type Model } from '../model/model'
import type { State } from '../model/state'
import { drawEpisodes, type Episode } from '../simulation/episodes'

/** What was known of demand at the start of one replayed period. */
export interface Belief {
  forecast: Float32Array
  errors: Errors
  whole: boolean
}

/** The periods that one order's policy looks at. */
export function reachOfOneOrder(scenario: Scenario): number {
  const demand = { ...scenario.demand, forecast: [0], afterwards: 'continues' as const }
  return planningHorizon({ ...scenario, demand, opening: { stock: [], orders: [] } })
}

/** One product's replay: what really happened, and the models that could be made on the way. */
export class World {
  /** It holds the supply, the costs and the opening position. Its forecast is of no use. */
  readonly model: Model
  /** Yields and lateness are drawn. A period of unknown demand sells its forecast. */
  readonly episode: Episode
  readonly firstArrival: number
  private readonly reach: number

  /** `demand` is NaN where unknown. `draw` numbers the product's stream of yields and lateness. */
  constructor(
    private readonly scenario: Scenario,
    readonly demand: Float64Array,
    private readonly beliefs: Belief[],
    seed: number,
    draw: number,
  ) {
    const { period } = scenario.demand
    const flat = { forecast: Array.from(demand, () => 0), period, afterwards: 'continues' as const }
    const certain = {
      distribution: 'normal' as const,
      error: { kind: 'relative' as const, value: 0 },
      autocorrelation: 0,
    }
    this.model = compileModel({
      ...scenario,
      warmup: 0,
      demand: { ...flat, ...certain, wholeUnits: scenario.demand.wholeUnits },
    })
    const usual = ({ forecast, whole }: Belief): number => (whole ? Math.round(forecast[0]) : forecast[0])
    this.episode = {
      ...drawEpisodes(this.model, seed, 'evaluation')(draw),
      demand: demand.map((units, t) => (Number.isNaN(units) ? usual(beliefs[t]) : units)),
    }
    this.firstArrival = this.model.orders.first + this.model.leadTime
    this.reach = reachOfOneOrder(scenario)
  }

  isScored(period: number): boolean {
    return period >= this.firstArrival && this.demand[period] >= 0
  }

  /** For the one order of period `t`. Policies share it, so it holds only the opening orders that lie beyond that order. */
  modelForOrder(t: number): Model {
    const orders = this.scenario.opening.orders
      .map((order) => ({ ...order, arrivesIn: order.arrivesIn - t }))
      .filter(({ arrivesIn }) => arrivesIn >= this.model.leadTime)
    const model = compileModel(this.scenarioAt(t, this.reach, { stock: [], orders }), this.reach)
    return { ...model, dated: this.model.dated }
  }

  /** For tuning or training in period `t`, over the year from then. `state` is as that period's order sees it. */
  modelForYear(t: number, state: State): Model {
    const opening: Scenario['opening'] = { stock: [], orders: [] }
    state.eachLot(Infinity, ({ quantity, due, expiry, dated }) => {
      const arrivesIn = Math.max(1, due - t)
      if (due < 0) opening.stock.push({ quantity, periodsLeft: expiry < Infinity ? expiry - t + 1 : null })
      else
        opening.orders.push({
          quantity,
          arrivesIn,
          periodsLeft: dated ? Math.max(1, expiry - t - arrivesIn + 1) : null,
        })
    })
    const periods = YEAR[this.scenario.demand.period] + this.model.leadTime
    const model = compileModel({ ...this.scenarioAt(t, periods, opening), warmup: this.model.leadTime })
    return { ...model, dated: model.dated || this.model.dated }
  }

  private scenarioAt(t: number, periods: number, opening: Scenario['opening']): Scenario {
    const { scenario } = this
    const { errors, whole } = this.beliefs[t]
    const forecast = Array.from(this.beliefs[t].forecast.subarray(0, periods))
    return {
      ...scenario,
      opening,
      warmup: 0,
      plan: undefined,
      supply: { ...scenario.supply, nextOrderIn: 0 },
      demand: {
        forecast,
        period: scenario.demand.period,
        afterwards: 'continues',
        ...uncertaintyFor(forecast, errors, whole),
      },
    }
  }
}
