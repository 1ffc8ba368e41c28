import type { Scenario } from '../contract/scenario'
import { formatNumber } from './format'

/** Something allowed but probably not meant, with the field that mends it. */
export interface Advice {
  field: string
  message: string
}

const amount = (value: number): string => formatNumber(value, 'en')

/** Forecast demand, after the warm-up, that comes before the first order can and that opening stock and orders miss. */
export function unreachableDemand({ demand, supply, opening, warmup }: Scenario): number {
  const life = supply.shelfLife ?? Infinity
  const lots = [
    ...opening.stock.map((lot) => ({ left: lot.quantity, from: 0, until: Math.min(lot.periodsLeft ?? life, life) })),
    ...opening.orders.map((order) => ({ left: order.quantity, from: order.arrivesIn, until: order.arrivesIn + life })),
  ].sort((a, b) => a.until - b.until || 0)
  let lost = 0
  demand.forecast.slice(0, supply.leadTime).forEach((mean, t) => {
    let unserved = mean
    for (const lot of lots) {
      const sold = lot.from <= t && t < lot.until ? Math.min(unserved, lot.left) : 0
      lot.left -= sold
      unserved -= sold
    }
    if (t >= warmup && unserved > 1e-9 * mean) lost += unserved
  })
  return lost
}

function capacity({ supply }: Scenario): number {
  return (supply.maxBatches ?? Infinity) * supply.batchSize * (1 - supply.maxYieldLoss / 2)
}

/** The most that the forecast sells within one shelf life. */
function mostSellable({ demand: { forecast }, supply }: Scenario): number {
  const life = supply.shelfLife ?? forecast.length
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
    const message = `The cap delivers about ${amount(capacity(scenario))} units a period, below the forecast in ${over} of ${demand.forecast.length} periods (peak ${amount(peak)}). Raise the cap or the batch size, unless the limit is real.`
    advice.push({ field: 'supply.maxBatches', message })
  }
  if (peak > 0 && supply.batchSize > mostSellable(scenario) * (1 + 1e-9)) {
    const span = supply.shelfLife === null ? 'the whole horizon' : 'its shelf life'
    const message = `One batch of ${amount(supply.batchSize)} units is more than the forecast sells within ${span} (at most ${amount(mostSellable(scenario))}). Lower the batch size, or expect waste.`
    advice.push({ field: 'supply.batchSize', message })
  }
  return advice
}

/** A batch size and cap that suit the volumes, where the scenario's own do not: about four batches at the peak. */
export function fittingBatches(scenario: Scenario): { batchSize: number; maxBatches: number } | undefined {
  if (!batchAdvice(scenario).length) return undefined
  const peak = Math.max(...scenario.demand.forecast)
  const batchSize = Math.max(Number((peak / 4).toPrecision(1)), scenario.demand.wholeUnits ? 1 : 0)
  return { batchSize, maxBatches: Math.ceil((1.4 * peak) / (batchSize * (1 - scenario.supply.maxYieldLoss / 2))) }
}

export function adviseOn(scenario: Scenario): Advice[] {
  const { demand, supply, costs, opening } = scenario
  const horizon = demand.forecast.length
  const advice = batchAdvice(scenario)
  const add = (applies: boolean, field: string, message: string): unknown => applies && advice.push({ field, message })
  const unreachable = unreachableDemand(scenario)
  add(
    unreachable > 0,
    'opening.stock',
    `About ${amount(unreachable)} units of demand come before the first order can arrive (lead time ${supply.leadTime}), and are lost under every policy. Enter opening stock and orders, or set a warm-up of ${Math.min(supply.leadTime, horizon - 1)} periods.`,
  )
  add(
    supply.leadTime >= horizon,
    'supply.leadTime',
    `The lead time of ${supply.leadTime} periods is not shorter than the forecast's ${horizon}, so nothing can be ordered. Extend the forecast, or shorten the lead time.`,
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
    opening.stock.some(({ periodsLeft }) => (periodsLeft ?? Infinity) > (supply.shelfLife ?? Infinity)),
    'opening.stock',
    `Some opening stock would outlast a fresh delivery; it is taken to expire after the shelf life of ${supply.shelfLife} periods.`,
  )
  add(
    opening.orders.some(({ arrivesIn }) => arrivesIn >= horizon),
    'opening.orders',
    'Some open orders are due after the horizon, and are left out.',
  )
  return advice
}
