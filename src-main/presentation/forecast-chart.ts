import { demandSd, type Demand, type Scenario } from '../contract/scenario'
import { bandSeries, buildChart, periodAxis, tooltipAt, tooltipHtml, valueAxis, type Chart, type Look } from './chart'
import { capitalise, formatNumber, formatPeriod, unitsOf } from '../domain/format'
import { PALETTES } from './palette'

/** The 97.5% point of the standard normal distribution. */
const Z = 1.959964
/** Up to here, the chances of whole counts are added up one by one. */
const SMALL_COUNT = 600

/** Poisson where the variance equals the mean, and negative binomial where it is larger. */
function countRange(mean: number, variance: number): [number, number] {
  const failure = 1 - mean / variance
  const size = (mean * (1 - failure)) / failure
  const poisson = failure < 1e-9
  let chance = poisson ? Math.exp(-mean) : (1 - failure) ** size
  let below = chance
  let [low, count] = [0, 0]
  while (below < 0.975) {
    if (below < 0.025) low = count + 1
    chance *= (poisson ? mean : (count + size) * failure) / ++count
    below += chance
  }
  return [low, count]
}

/** The range that holds 95% of each period's demand. */
export function demandRanges(demand: Demand): [low: number, high: number][] {
  const { forecast, distribution } = demand
  return demandSd(demand).map((sd, t) => {
    const mean = forecast[t]
    if (distribution === 'normal') return [Math.max(0, mean - Z * sd), mean + Z * sd]
    if (!(mean > 0 && sd > 0)) return [mean, mean]
    if (distribution !== 'gamma' && mean + 3 * sd < SMALL_COUNT) return countRange(mean, sd * sd)
    // Wilson and Hilferty: the cube root of a gamma variable is close to normal.
    const spread = sd / mean / 3
    const at = (z: number): number => mean * Math.max(0, 1 - spread * spread + z * spread) ** 3
    return [at(-Z), at(Z)]
  })
}

export function forecastChart(scenario: Scenario, look: Look): Chart {
  const { forecast, period } = scenario.demand
  const ranges = demandRanges(scenario.demand)
  const [low, high] = [0, 1].map((end) => ranges.map((range) => range[end]))
  const color = PALETTES[look.theme].accent
  const number = (value: number): string => formatNumber(value, look.locale)
  const title = scenario.synthetic ? 'Demand forecast (synthetic)' : 'Demand forecast'
  return buildChart({ title, note: `Demand falls inside the band in 19 ${period}s out of 20.` }, look, {
    legend: { data: ['Forecast', { name: '95% band', icon: 'rect' }] },
    xAxis: periodAxis(look, scenario, forecast.length),
    yAxis: valueAxis(look, `${capitalise(unitsOf(scenario))} a ${period}`),
    tooltip: tooltipAt('axis', ({ dataIndex: t }) =>
      tooltipHtml(formatPeriod(scenario, t, look.locale), [
        ['Forecast', number(forecast[t])],
        ['95% band', `${number(low[t])} to ${number(high[t])}`],
      ]),
    ),
    series: [
      ...bandSeries('95% band', low, high, color),
      { type: 'line', name: 'Forecast', data: forecast, color, symbol: forecast.length > 1 ? 'none' : 'circle' },
    ],
  })
}
