import type { ImportKind, ImportPreview, Series } from '../../src-main/contract/import'
import type { Scenario } from '../../src-main/contract/scenario'
import {
  bandSeries,
  buildChart,
  categoryAxis,
  periodAxis,
  valueAxis,
  type Chart,
  type Look,
} from '../../src-main/presentation/common/chart'
import { formatNumber, formatPeriod } from '../../src-main/domain/format'
import { demandFan } from '../../src-main/domain/demand-fan'
import { PALETTES } from '../../src-main/presentation/common/palette'

const HEIGHT = 190

function seriesChart(
  { name, period, start, forecast: planned, errorSd, actuals }: Series,
  kind: ImportKind,
  base: Scenario,
  look: Look,
): Chart {
  const isHistory = !planned.length
  const forecast = isHistory ? actuals!.map((units) => units ?? 0) : planned
  const demand = {
    ...base.demand,
    period,
    start,
    forecast,
    distribution: 'normal' as const,
    error: { kind: 'absolute' as const, value: errorSd ?? 0 },
  }
  const scenario = { ...base, demand }
  const { accent: color, text } = PALETTES[look.theme]
  const { p5: low, p95: high } = demandFan({ ...demand, lasting: null })
  const [first, last] = [0, forecast.length - 1].map((t) => formatPeriod(scenario, t, look.locale))
  const total = formatNumber(
    forecast.reduce((sum, value) => sum + value, 0),
    look.locale,
  )
  const main = kind === 'plan' ? 'Orders' : isHistory ? 'Demand' : 'Forecast'
  const dots = isHistory ? null : actuals
  return buildChart(
    {
      title: isHistory && name === 'Forecast' ? 'Past demand' : name,
      note: `By ${period}, ${first} to ${last}; ${total} in all.`,
      height: HEIGHT,
    },
    look,
    {
      legend: {
        data: [main, ...(errorSd ? [{ name: '9 futures in 10', icon: 'rect' }] : []), ...(dots ? ['Actual'] : [])],
      },
      xAxis: periodAxis(look, scenario, forecast.length),
      yAxis: valueAxis(look, `Units a ${period}`),
      series: [
        ...(errorSd ? bandSeries('9 futures in 10', low, high, color) : []),
        {
          type: kind === 'plan' ? 'bar' : 'line',
          name: main,
          data: isHistory ? actuals! : forecast,
          color,
          showSymbol: forecast.length < 20,
        },
        ...(dots ? [{ type: 'scatter' as const, name: 'Actual', data: dots, color: text, symbolSize: 6 }] : []),
      ],
    },
  )
}

/** The product on show: its series, or its lots or orders by date. */
export function readingChart(
  { series, dated, shown }: ImportPreview,
  kind: ImportKind,
  base: Scenario,
  look: Look,
): Chart | undefined {
  if (series) return series.problem ? undefined : seriesChart(series, kind, base, look)
  if (!dated?.length) return undefined
  const byDate = new Map<string, number>()
  for (const { date, quantity } of dated) byDate.set(date ?? 'No date', (byDate.get(date ?? 'No date') ?? 0) + quantity)
  const dates = [...byDate.keys()].sort()
  const note = kind === 'stock' ? 'Units on hand, by their last usable day.' : 'Units still to come, by their due date.'
  return buildChart({ title: shown || 'All rows', note, height: HEIGHT }, look, {
    xAxis: categoryAxis(look, dates),
    yAxis: valueAxis(look, 'Units'),
    series: [
      { type: 'bar', data: dates.map((date) => byDate.get(date)), color: PALETTES[look.theme].accent, barMaxWidth: 40 },
    ],
  })
}
