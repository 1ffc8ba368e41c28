import type { SupplyPlan } from '../../contract/review-plan'
import type { ProductPage, ReviewView } from '../../contract/review-view'
import type { Demand } from '../../contract/scenario'
import { addPeriods } from '../../domain/calendar'
import { YEAR } from '../../domain/continuation'
import { withExtras } from '../../domain/events'
import { formatDate, formatPeriod } from '../../domain/format'
import {
  bandSeries,
  buildChart,
  categoryAxis,
  periodAxis,
  tooltipAt,
  tooltipHtml,
  valueAxis,
  type Chart,
  type Look,
} from '../common/chart'
import { markSeries, READ_AS, readingOf } from '../common/history-marks'
import { PALETTES } from '../common/palette'
import { eventMarks } from '../events/marks'
import { moneyLabel } from './tables'
import { chanceText, moneyText, unitsText } from './words'

const HEIGHT = 220
const BAND = '90% band'
type Line = [label: string, value: string]

/** The part of the history that the chart shows. */
export const shownActuals = ({ history, period }: Demand): (number | null)[] =>
  history?.actuals.slice(-Math.min(3 * YEAR[period], 156)) ?? []

export function demandChart({ demand, scenario, row }: ProductPage, look: Look): Chart {
  const { accent, text, categories } = PALETTES[look.theme]
  const { actuals: all = [], forecasts = [] } = demand.history ?? {}
  const actuals = shownActuals(demand)
  const past = actuals.length
  const shifted = { ...scenario, demand: { ...demand, start: addPeriods(demand.start!, demand.period, -past) } }
  const ahead = (values: number[]): number[] => [...Array<number>(past).fill(NaN), ...values]
  const issued = actuals.map(
    (_, t) => forecasts.find(({ madeIn }) => madeIn === all.length - past + t)?.values[0] ?? null,
  )
  const { forecast, p5, p95 } = withExtras(demand, row.events)
  const series = [
    { name: 'History', data: actuals, color: text, lineStyle: { width: 1.5 } },
    { name: 'Past forecasts', data: issued, color: categories[2], lineStyle: { width: 1.5, type: [4, 3] } },
    { name: 'Forecast', data: ahead(forecast), color: accent },
  ].filter(({ data }) => data.some(Number.isFinite))
  const units = (value: number): string => unitsText(value, look.locale)
  const note = `Demand should fall inside the band in nine ${demand.period}s out of ten.${past ? ` Click a past ${demand.period} to leave it out, or to restore it.` : ''}`
  const marks = markSeries(demand, actuals, past, look)
  const reading = (t: number): Line[] => {
    const kind = readingOf(demand, past - t)
    return kind ? [[READ_AS[kind], '']] : []
  }
  return buildChart({ title: past ? 'History and forecast' : 'Forecast', note, height: HEIGHT }, look, {
    legend: { data: [...[...series, ...marks].map(({ name }) => name), { name: BAND, icon: 'rect' }] },
    xAxis: periodAxis(look, shifted, past + demand.forecast.length),
    yAxis: valueAxis(look, `Units a ${demand.period}`),
    tooltip: tooltipAt('axis', ({ dataIndex: t }) =>
      tooltipHtml(formatPeriod(shifted, t, look.locale), [
        ...series.flatMap(({ name, data }): Line[] => (Number.isFinite(data[t]) ? [[name, units(data[t]!)]] : [])),
        ...(t < past ? reading(t) : [[BAND, `${units(p5[t - past])} to ${units(p95[t - past])}`] as Line]),
      ]),
    ),
    series: [
      ...bandSeries(BAND, ahead(p5), ahead(p95), accent),
      ...series.map((each) => ({ ...each, type: 'line' as const, symbol: 'none' })),
      ...marks,
      ...eventMarks(row.events, demand, past, look),

      // Unseen until pointed at, these take the clicks.
      {
        type: 'scatter',
        data: actuals,
        symbolSize: 14,
        z: 4,
        itemStyle: { color: 'transparent' },
        emphasis: { itemStyle: { color: 'transparent', borderColor: text, borderWidth: 1.5 } },
      },
    ],
  })
}

export function stockChart({ scenario }: ProductPage, outlook: SupplyPlan, look: Look): Chart {
  const { accent, categories } = PALETTES[look.theme]
  const { closing, low, high, chances } = outlook
  const units = (value: number): string => unitsText(value, look.locale)
  const bars = [
    { name: 'Unmet demand', data: outlook.lost, color: categories[3] },
    { name: 'Expiry', data: outlook.expired, color: categories[4] },
  ]
  const note = 'With the proposed orders. The band holds nine futures in ten.'
  return buildChart({ title: 'Projected stock', note, height: HEIGHT }, look, {
    legend: { data: ['Closing stock', { name: BAND, icon: 'rect' }, ...bars.map(({ name }) => name)] },
    xAxis: periodAxis(look, scenario, closing.length),
    yAxis: valueAxis(look, 'Units'),
    tooltip: tooltipAt('axis', ({ dataIndex: t }) =>
      tooltipHtml(formatPeriod(scenario, t, look.locale), [
        ['Closing stock', units(closing[t])],
        [BAND, `${units(low[t])} to ${units(high[t])}`],
        ...bars.map(({ name, data }): Line => [name, units(data[t])]),
        ['Stock-out chance', chanceText(chances[t], look.locale)],
      ]),
    ),
    series: [
      ...bandSeries(BAND, low, high, accent),
      { type: 'line', name: 'Closing stock', data: closing, color: accent, symbol: 'none' },
      ...bars.map((bar) => ({ ...bar, type: 'bar' as const, stack: 'waste', barMaxWidth: 18 })),
    ],
  })
}

export function spendChart(view: ReviewView, look: Look): Chart {
  const { months } = view.totals
  const { accent, categories, text } = PALETTES[look.theme]
  const labels = months.map(({ month }) => formatDate(month, 'month', look.locale))
  const bar = { type: 'bar', stack: 'deliveries', barMaxWidth: 32 } as const
  const series = [
    { ...bar, name: 'Open orders', color: accent, data: months.map(({ firm }) => firm) },
    { ...bar, name: 'New orders', color: categories[1], data: months.map(({ proposed }) => proposed) },
    {
      type: 'line' as const,
      name: 'Closing stock',
      color: text,
      symbol: 'circle',
      data: months.map(({ stock }) => stock),
    },
  ]
  return buildChart(
    { title: 'Deliveries and stock by month', note: 'At cost, in the month of delivery.', height: HEIGHT },
    look,
    {
      legend: { data: series.map(({ name }) => name) },
      xAxis: categoryAxis(look, labels),
      yAxis: valueAxis(look, moneyLabel('Value', view)),
      tooltip: tooltipAt('axis', ({ dataIndex: t }) =>
        tooltipHtml(
          labels[t],
          series.map(({ name, data }) => [name, moneyText(data[t], look.locale, view.settings.currency)]),
        ),
      ),
      series,
    },
  )
}
