import type { Demand, Scenario } from '../../contract/scenario'
import { periodIndex } from '../../domain/calendar'
import { YEAR } from '../../domain/continuation'
import { demandFan } from '../../domain/demand-fan'
import {
  bandSeries,
  buildChart,
  periodAxis,
  tooltipAt,
  tooltipHtml,
  valueAxis,
  type Chart,
  type Look,
} from '../common/chart'
import { capitalise, countOf, formatNumber, formatPeriod, unitsOf } from '../../domain/format'
import { markSeries } from '../common/history-marks'
import { PALETTES } from '../common/palette'

/** The period of the history's first actual, counted from the forecast's first. */
export function historyOffset({ history, start, period }: Demand): number {
  if (!history) return 0
  return start && history.start ? periodIndex(start, period, history.start) : -history.actuals.length
}

/** "Mar 2026", or without dates "3 months before". */
export function pastPeriodLabel(scenario: Scenario, t: number, locale: string): string {
  const { start, period } = scenario.demand
  return start || t >= 0 ? formatPeriod(scenario, t, locale) : `${countOf(-t, period, locale)} before`
}

/** For each period of the history, the last forecast that the planners made for it. */
function lastForecasts({ history }: Demand): (number | null)[] {
  const planned: (number | null)[] = history?.actuals.map(() => null) ?? []
  for (const { madeIn, values } of (history?.forecasts ?? []).toSorted((a, b) => a.madeIn - b.madeIn))
    values.forEach((value, ahead) => {
      if (value !== null && madeIn + ahead in planned) planned[madeIn + ahead] = value
    })
  return planned
}

/** The forecast with the fan of demand around it, after the last years of any history. */
export function forecastChart(scenario: Scenario, look: Look): Chart {
  const { demand } = scenario
  const { forecast, period } = demand
  const offset = historyOffset(demand)
  const first = Math.min(0, Math.max(offset, -Math.max(3 * YEAR[period], forecast.length)))
  const length = forecast.length - first
  const placed = (values: (number | null)[], from = 0): (number | null)[] =>
    Array.from({ length }, (_, at) => values[first + at - from] ?? null)
  const fan = demandFan(demand)
  const bands = [
    { name: '9 futures in 10', low: placed(fan.p5), high: placed(fan.p95) },
    { name: 'Half of them', low: placed(fan.p25), high: placed(fan.p75) },
  ]
  const { accent, text, diverging } = PALETTES[look.theme]
  const lines = [
    { name: 'Real demand', data: placed(demand.history?.actuals ?? [], offset), color: text },
    { name: 'Past forecasts', data: placed(lastForecasts(demand), offset), color: diverging[2], dashed: true },
    { name: 'Forecast', data: placed(forecast), color: accent },
  ].filter(({ data }) => data.some((value) => value !== null))
  const marks = markSeries(demand, placed(demand.history?.actuals ?? [], offset), -first, look)
  const number = (value: number | null): string => formatNumber(value!, look.locale)
  const title = scenario.synthetic ? 'Demand forecast (synthetic)' : 'Demand forecast'
  const note = `In any one ${period}, demand falls inside the outer band in nine futures out of ten.`
  const swatches = bands.map(({ name }, at) => ({ name, icon: 'rect', itemStyle: { opacity: 0.22 * (at + 1) } }))
  return buildChart({ title, note }, look, {
    legend: { data: [...[...lines, ...marks].map(({ name }) => name), ...swatches] },
    xAxis: periodAxis(look, scenario, length, first),
    yAxis: valueAxis(look, `${capitalise(unitsOf(scenario))} a ${period}`),
    tooltip: tooltipAt('axis', ({ dataIndex: at }) =>
      tooltipHtml(pastPeriodLabel(scenario, first + at, look.locale), [
        ...lines.flatMap(({ name, data }): [string, string][] => (data[at] === null ? [] : [[name, number(data[at])]])),
        ...bands.flatMap(({ name, low, high }): [string, string][] =>
          low[at] === null ? [] : [[name, `${number(low[at])} to ${number(high[at])}`]],
        ),
      ]),
    ),
    series: [
      ...bands.flatMap(({ name, low, high }) => bandSeries(name, low, high, accent)),
      ...lines.map(({ name, data, color, dashed }) => ({
        type: 'line' as const,
        name,
        data,
        color,
        lineStyle: { type: dashed ? ('dashed' as const) : ('solid' as const), width: name === 'Forecast' ? 2 : 1.5 },
        // A value between two unknown ones has no line to show it.
        symbol: 'circle',
        showAllSymbol: true,
        symbolSize: (_: unknown, { dataIndex: at }: { dataIndex: number }) =>
          (data[at - 1] ?? data[at + 1] ?? null) === null ? 5 : 0,
      })),
      ...marks,
    ],
  })
}
