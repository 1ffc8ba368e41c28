import { fittingBatches } from '../../src-main/domain/advice'
import { firstArrival, saleableLife, unreachableDemand } from '../../src-main/domain/opening'
import { demandSd, type Scenario } from '../../src-main/contract/scenario'

export interface Remedy {
  label: string
  /** Changes its argument. */
  apply(scenario: Scenario): void
}

/**
 * Covers the demand that comes before the first order can, with two standard deviations to spare: by one lot, and by
 * open orders where the lead time outlasts the shelf life.
 */
function coverLeadTime(scenario: Scenario): void {
  const { demand, supply, opening } = scenario
  const reach = Math.min(firstArrival(supply), demand.forecast.length)
  const life = Math.min(saleableLife(supply), reach)
  const sd = demandSd(demand)
  for (let from = 0; from < reach; from += life) {
    const until = Math.min(reach, from + life)
    const missing = unreachableDemand({ ...scenario, supply: { ...supply, leadTime: until, nextOrderIn: 0 } })
    if (missing === 0) continue
    const wanted = (missing + 2 * Math.hypot(...sd.slice(from, until))) / (from ? 1 - supply.maxYieldLoss / 2 : 1)
    const step = wanted >= 10 || demand.wholeUnits ? 1 : 10 ** (Math.floor(Math.log10(wanted)) - 2)
    const quantity = Number((Math.ceil(wanted / step) * step).toPrecision(15))
    if (from === 0)
      opening.stock.push({ quantity, periodsLeft: supply.shelfLife && saleableLife(supply), lot: 'Assumed' })
    else opening.orders.push({ quantity, arrivesIn: from })
  }
}

/** What one click can do about the advice on `field`. */
export function remediesFor(scenario: Scenario, field: string): Remedy[] {
  const arrival = firstArrival(scenario.supply)
  if (field === 'opening.stock' && unreachableDemand(scenario) > 0) {
    const stock = { label: 'Assume opening stock', apply: coverLeadTime }
    const warmup = { label: 'Set a warm-up', apply: (next: Scenario) => void (next.warmup = arrival) }
    return arrival < scenario.demand.forecast.length ? [stock, warmup] : [stock]
  }
  const batches = ['supply.maxBatches', 'supply.batchSize'].includes(field) && fittingBatches(scenario)
  return batches
    ? [{ label: 'Fit batches to the forecast', apply: ({ supply }) => void Object.assign(supply, batches) }]
    : []
}
