import { LIMITS } from '../contract/limits'
import { demandSd, type Demand, type Period, type Scenario } from '../contract/scenario'
import { periodIndex } from './calendar'
import { countsDays } from './exact-dates'
import { mean, ratio, sum } from './statistics'

/** Periods after which the seasons repeat. 364 days keep the days of the week in step. */
export const YEAR: Record<Period, number> = { day: 364, week: 52, month: 12, quarter: 4 }

/** One year alone cannot show that its shape repeats. It is taken as a rise or fall if it ends far from its start. */
function isTrend(year: number[]): boolean {
  const steps = year.slice(1).map((value, t) => Math.abs(value - year[t]))
  const gap = Math.abs(year[year.length - 1] - year[0])
  const edge = Math.ceil(year.length / 6)
  const oneWay = sum(steps) <= 1.25 * gap && sum(steps.slice(edge, -edge)) > gap / 2
  return oneWay || gap > 2 * Math.max(...steps)
}

/** What repeats after the forecast: for each period of the cycle, the period that it copies and a factor on it. */
function cycleOf({ forecast, period }: Demand): { from: number; factor: number }[] {
  const { length } = forecast
  const year = YEAR[period]
  const last = (count: number): number[] => Array.from({ length: count }, (_, i) => length - count + i)
  const quarter = Math.ceil(year / 4)
  const compared = Math.min(length - year, quarter)
  const growth = compared > 0 ? mean(forecast.slice(-compared)) / mean(forecast.slice(-year - compared, -year)) : 1
  const seasonal =
    length >= year && (compared >= quarter ? growth > 0.5 && growth < 2 : !isTrend(forecast.slice(-year)))
  // The last year's own growth is taken out of its shape, which leaves its seasons at its closing level.
  if (seasonal)
    return last(year).map((from) => ({
      from,
      factor: compared >= quarter ? growth ** ((length - 1 - from) / year) : 1,
    }))
  if (period === 'day' && length >= 7) return last(7).map((from) => ({ from, factor: 1 }))
  const recent = last(Math.min(length, quarter))
  const values = recent.map((t) => forecast[t])
  const steady = values.every(
    (value, i) => !i || (value - values[i - 1]) * (values[values.length - 1] - values[0]) >= 0,
  )
  const from = steady ? length - 1 : recent[values.indexOf(Math.max(...values))]
  return [{ from, factor: steady ? 1 : mean(values) / forecast[from] }]
}

export function keepsSeasons(demand: Demand): boolean {
  return new Set(cycleOf(demand).map(({ from }) => demand.forecast[from])).size > 1
}

/** The demand over `horizon` periods: the forecast, and then what it says lies beyond, or its closing level with its seasons. */
export function continued(demand: Demand, horizon: number): Demand {
  const { length } = demand.forecast
  if (horizon <= length) return demand
  const [cycle, sd, forecast] = [cycleOf(demand), demandSd(demand), [...demand.forecast]]
  const counts = demand.distribution === 'negativeBinomial'
  const beyond = demand.beyond?.length ? demand.beyond : undefined
  const lastSold = Math.max(0, forecast.findLastIndex(Boolean))
  for (let t = length; t < horizon; t++) {
    const { from, factor } = cycle[(t - length) % cycle.length]
    const units = beyond ? beyond[Math.min(t - length, beyond.length - 1)] : forecast[from] * factor
    const [like, times] = beyond ? [lastSold, ratio(units, forecast[lastSold])] : [from, factor]
    forecast.push(units)
    sd.push(sd[like] * (counts ? Math.sqrt(times) : times))
  }
  const rest = beyond?.slice(Math.min(horizon - length, beyond.length - 1))
  return { ...demand, forecast, error: { kind: 'absolute', value: sd }, ...(rest && { beyond: rest }) }
}

/** Cut short, or continued. */
export function withLength(demand: Demand, length: number): Demand {
  const { forecast, error, beyond } = continued(demand, length)
  const value = Array.isArray(error.value) ? error.value.slice(0, length) : error.value
  return {
    ...demand,
    forecast: forecast.slice(0, length),
    error: { ...error, value },
    ...(beyond && { beyond: [...forecast.slice(length), ...beyond] }),
  }
}

/** Where days count: until the order after today's has come, and every lot and open order has lived its life. */
function horizonOfDays(scenario: Scenario): number {
  if (!countsDays(scenario)) return 0
  const { demand, supply, opening, days } = scenario
  const { leadTime, orderEvery = 1, nextOrderIn = 0, lateBy = [1], shelfLife } = supply
  const dates = [days?.nextReview ?? [], days?.closed?.map(({ to }) => to) ?? []].flat()
  const waits = Math.max(0, ...dates.map((date) => periodIndex(demand.start!, demand.period, date)))
  const ends = [
    ...opening.stock.map(({ periodsLeft }) => periodsLeft ?? shelfLife ?? 0),
    ...opening.orders.map(({ arrivesIn, periodsLeft }) => arrivesIn + (periodsLeft ?? shelfLife ?? 0)),
    nextOrderIn + leadTime + (shelfLife ?? 0),
  ]
  const lived = ends.reduce((most, end) => Math.max(most, Math.min(end, 10 * YEAR[demand.period])), 0)
  // A review inside a period, and a life that was rounded down, can each reach one period further.
  return Math.max(lived, waits + nextOrderIn + leadTime + orderEvery) + lateBy.length + 2
}

/**
 * The periods that policies plan over. Where the product goes on, that is until the last order of the forecast has
 * arrived and could be sold (two years at most), and until every dated lot has expired (ten years at most).
 */
export function planningHorizon(scenario: Scenario): number {
  const { demand, supply, costs, opening } = scenario
  const { length } = demand.forecast
  if (demand.afterwards !== 'continues') return length
  const year = YEAR[demand.period]
  const { leadTime, orderEvery = 1, nextOrderIn = 0, lateBy = [1], shelfLife } = supply
  const arrived = Math.max(length - 1, nextOrderIn) + leadTime + orderEvery + lateBy.length - 1
  const lives = opening.stock.map(({ periodsLeft }) => periodsLeft ?? shelfLife ?? 0)
  const lots = lives.reduce((most, life) => Math.max(most, Math.min(life, 10 * year)), 0)
  const life = Math.min(shelfLife ?? Infinity, 2 * year)
  // With an order cost, cycles are laid out back from the end, so the end must not move with the forecast's length.
  const cycles = new Set(costs.byBatches).size > 1 ? nextOrderIn + leadTime + Math.min(4 * life, 1000) : 0
  return Math.min(length + LIMITS.horizon, Math.max(arrived + life, lots, cycles, horizonOfDays(scenario)))
}
