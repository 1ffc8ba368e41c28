import type { Demand, Scenario } from '../../contract/scenario'
import { planningHorizon, withLength } from '../../domain/continuation'
import { closedDaysOf } from '../days/timeline'
import { uncertaintyFor } from '../forecast/demand'
import type { Errors } from '../forecast/errors'
import { compileModel, type Model } from '../model/model'
import type { State } from '../model/state'
import { drawEpisodes, type Episode } from '../simulation/episodes'

export type Closed = NonNullable<Scenario['days']>['closed']

/** What was known of demand at the start of one replayed period. A review inside that period knows no more. */
export interface Belief {
  forecast: Float32Array
  errors: Errors
  whole: boolean
  /** Where the planners have told of events: the demand with those, and the days on which nothing can arrive. */
  told?: { demand: Demand; closed?: Closed }
}

/** One policy's stock as it goes through a replay, a review at a time. */
export interface Warehouse {
  /** The batches of each review so far. */
  readonly batches: number[]
  /** Goes through the next review. `decide` is asked once that day's deliveries have come. */
  step(decide: () => number): void
  /** The stock as a policy sees it whose model starts with the next review. It follows the stock from then on. */
  follow(model: Model): State
  /** The lots and orders as they will stand at the next review, for a scenario that starts with it. */
  opening(): Scenario['opening']
}

/** The periods that one order's policy looks at. */
export function reachOfOneOrder(scenario: Scenario): number {
  const demand = { ...scenario.demand, forecast: [0], afterwards: 'continues' as const }
  return planningHorizon({ ...scenario, demand, opening: { stock: [], orders: [] } })
}

/** One product's replay: what really happened, and the models that could be made on the way. */
export abstract class World {
  /** It holds the supply, the costs and the opening position. No policy sees its forecast. */
  readonly model: Model
  /** Yields and lateness are drawn. A period of unknown demand sells its forecast. */
  readonly episode: Episode
  readonly firstArrival: number

  /** `demand` is NaN where unknown. `draw` numbers the product's stream of chance. */
  protected constructor(
    protected readonly scenario: Scenario,
    readonly demand: Float64Array,
    private readonly beliefs: Belief[],
    seed: number,
    draw: number,
    unseen: Pick<Demand, 'forecast' | 'distribution' | 'error' | 'autocorrelation' | 'wholeUnits'>,
  ) {
    const { period, start } = scenario.demand
    // The days without supply are left to the episode, since the due days of orders would give them away.
    const { closed, ...days } = scenario.days ?? {}
    this.model = compileModel({
      ...scenario,
      days: scenario.days && days,
      warmup: 0,
      demand: { ...unseen, period, start, afterwards: 'continues' },
    })
    const usual = ({ forecast, whole }: Belief): number => (whole ? Math.round(forecast[0]) : forecast[0])
    this.episode = {
      ...drawEpisodes(this.model, seed, 'evaluation')(draw),
      closed: closed && closedDaysOf(closed),
      demand: demand.map((units, t) => (Number.isNaN(units) ? usual(beliefs[t]) : units)),
    }
    this.firstArrival = this.model.orders.first + this.model.leadTime
  }

  /** How many reviews the replay has. */
  abstract get reviews(): number
  abstract newWarehouse(): Warehouse
  /** For the one order of a review. Policies share it, so it holds only the opening orders that lie beyond that order. */
  abstract modelForOrder(review: number): Model
  /** For tuning or training at a review, over the year from then. */
  abstract modelForYear(review: number, opening: Scenario['opening']): Model
  /** The share of the time that a review's order has to serve that is scored. */
  abstract scoredShare(review: number): number

  isScored(period: number): boolean {
    return period >= this.firstArrival && this.demand[period] >= 0
  }

  /** The scenario that starts with period `t`, on what was believed then. */
  protected scenarioAt(t: number, periods: number, opening: Scenario['opening']): Scenario {
    const { scenario } = this
    const { errors, whole, told } = this.beliefs[t]
    const forecast = Array.from(this.beliefs[t].forecast.subarray(0, periods))
    return {
      ...scenario,
      opening,
      warmup: 0,
      plan: undefined,
      datedFrom: undefined,
      supply: { ...scenario.supply, nextOrderIn: 0 },
      days: scenario.days && { ...scenario.days, closed: told?.closed },
      demand: told
        ? {
            ...withLength(told.demand, forecast.length),
            start: undefined,
            shapes: this.model.days && told.demand.shapes,
          }
        : {
            forecast,
            period: scenario.demand.period,
            afterwards: 'continues',
            ...uncertaintyFor(forecast, errors, whole),
          },
    }
  }
}
