import type { Scenario } from '../contract/scenario'
import { continued, planningHorizon } from './continuation'
import { countOf, formatNumber } from './format'
import { firstArrival, saleableLife, unreachableDemand } from './opening'

/** Something allowed but probably not meant, with the field that fixes it. */
export interface Advice {
  field: string
  message: string
}

const amount = (value: number): string => formatNumber(value, 'en')

function capacity({ supply }: Scenario): number {
  return ((supply.maxBatches ?? Infinity) * supply.batchSize * (1 - supply.maxYieldLoss / 2)) / (supply.orderEvery ?? 1)
}

/** The most that the forecast sells within one shelf life. */
function mostSellable(scenario: Scenario): number {
  const { supply } = scenario
  const { forecast } = continued(scenario.demand, planningHorizon(scenario))
  const life = supply.shelfLife === null ? forecast.length : saleableLife(supply)
  let [most, window] = [0, 0]
  forecast.forEach((mean, t) => {
    window += mean - (forecast[t - life] ?? 0)
    most = Math.max(most, window)
  })
  return most
}

function batchAdvice(scenario: Scenario): Advice[] {
  const { demand, supply } = scenario
  const advice: Advice[] = []
  const peak = Math.max(...demand.forecast)
  const over = demand.forecast.filter((mean, t) => t >= supply.leadTime && mean > capacity(scenario)).length
  if (over) {
    const message = `The largest order delivers about ${amount(capacity(scenario))} units a period, below the forecast in ${over} of ${demand.forecast.length} periods (peak ${amount(peak)}). Raise the largest order or the batch size, unless the limit is real.`
    advice.push({ field: 'supply.maxBatches', message })
  }
  const { minBatches = 1 } = supply
  if (peak > 0 && minBatches * supply.batchSize > mostSellable(scenario) * (1 + 1e-9)) {
    const span = supply.shelfLife === null ? 'the whole horizon' : 'its shelf life'
    const message = `${minBatches > 1 ? 'The minimum order' : 'One batch'} of ${amount(minBatches * supply.batchSize)} units is more than the forecast sells within ${span} (at most ${amount(mostSellable(scenario))}). Lower ${minBatches > 1 ? 'the minimum' : 'the batch size'}, or expect waste.`
    advice.push({ field: minBatches > 1 ? 'supply.minBatches' : 'supply.batchSize', message })
  }
  return advice
}

/** A batch size and cap that suit the volumes, where the scenario's own do not: about four batches at the peak. */
export function fittingBatches(scenario: Scenario): { batchSize: number; maxBatches: number } | undefined {
  if (!batchAdvice(scenario).length) return undefined
  const peak = Math.max(...scenario.demand.forecast)
  const batchSize = Math.max(Number((peak / 4).toPrecision(1)), scenario.demand.wholeUnits ? 1 : 0)
  return {
    batchSize,
    maxBatches: Math.ceil(
      (1.4 * peak * (scenario.supply.orderEvery ?? 1)) / (batchSize * (1 - scenario.supply.maxYieldLoss / 2)),
    ),
  }
}

export function adviseOn(scenario: Scenario): Advice[] {
  const { demand, supply, costs, opening } = scenario
  const horizon = demand.forecast.length
  const ends = demand.afterwards !== 'continues'
  const advice = batchAdvice(scenario)
  const add = (applies: boolean, field: string, message: string): unknown => applies && advice.push({ field, message })
  const unreachable = unreachableDemand(scenario)
  add(
    unreachable > 0,
    'opening.stock',
    `About ${amount(unreachable)} units of demand come before the first order can arrive (lead time ${supply.leadTime}), and are lost under every policy. Enter opening stock and orders, or set a warm-up of ${countOf(Math.min(firstArrival(supply), horizon - 1), 'period')}.`,
  )
  add(
    supply.leadTime >= horizon && ends,
    'supply.leadTime',
    `The lead time of ${supply.leadTime} periods is not shorter than the forecast's ${horizon}, so nothing can be ordered. Extend the forecast, shorten the lead time, or say that the product goes on selling.`,
  )
  add(!demand.forecast.some(Boolean), 'demand.forecast', 'The forecast is zero in every period.')
  add(
    demand.distribution !== 'poisson' &&
      demand.error.kind !== 'absolute' &&
      [demand.error.value].flat().every((value) => value > 2),
    'demand.error.value',
    'The forecast error is above 200%. In a scenario file it is a fraction: 0.15 stands for 15%.',
  )
  add(
    costs.lostSale <= costs.unit,
    'costs.lostSale',
    'A lost sale costs no more than buying a unit, so ordering nothing is cheapest. Include the lost revenue in the cost of a lost sale.',
  )
  add(
    ends && supply.leadTime < horizon && firstArrival(supply) >= horizon,
    'supply.nextOrderIn',
    `The next order would arrive after the forecast's ${horizon} periods, so nothing can be ordered. Extend the forecast, or order sooner.`,
  )
  add(
    (supply.orderEvery ?? 1) > saleableLife(supply),
    'supply.orderEvery',
    `Orders are ${supply.orderEvery} periods apart, but a delivery can be sold for only ${saleableLife(supply)}, so stock runs out between them under every policy.`,
  )
  add(
    Boolean(demand.lasting?.share) && demand.autocorrelation !== 0,
    'demand.autocorrelation',
    'Both an autocorrelation and lasting errors are set, and only the autocorrelation is used. Set it to 0 to use the lasting errors.',
  )
  add(
    ends && opening.orders.some(({ arrivesIn }) => arrivesIn >= horizon),
    'opening.orders',
    'Some open orders are due after the horizon, and are left out.',
  )
  return advice
}
