import type { BarSeriesOption, LineSeriesOption } from 'echarts'
import type { Ledger, PolicyResult, Timeline, WhatIf } from '../../contract/comparison'
import type { Scenario } from '../../contract/scenario'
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
import type { Measure } from './tables'
import {
  capitalise,
  countOf,
  formatNumber,
  formatPercent,
  formatPeriod,
  formatShare,
  unitsOf,
} from '../../domain/format'
import { comingPeriods } from './order-tables'
import { mix, PALETTES, policyStyle } from '../common/palette'
import { policyLine } from './policy-series'

type Series = (LineSeriesOption | BarSeriesOption) & { data: number[] }

interface OverTime {
  title: string
  note: string
  series: Series[]
  band?: { name: string; low: number[]; high: number[]; colour: string }
  /** The series are chances rather than quantities. */
  chances?: boolean
}

function chartOverTime(scenario: Scenario, look: Look, { title, note, series, band, chances }: OverTime): Chart {
  const text = (value: number): string => (chances ? formatPercent : formatNumber)(value, look.locale)
  const periods = series[0]?.data.length ?? 0
  const names = series.map(({ name }) => String(name))
  const nothing = !band?.high.some(Boolean) && series.every(({ data }) => !data.some(Boolean))
  const nearCertain = nothing || series.some(({ data }) => Math.max(...data) > 0.8)
  const yAxis = chances
    ? { ...valueAxis(look, 'Chance', (chance) => formatShare(chance, look.locale)), max: nearCertain ? 1 : undefined }
    : valueAxis(look, capitalise(unitsOf(scenario)))
  return buildChart({ title, note: nothing ? 'None, in any period shown.' : note, height: 230 }, look, {
    legend: { data: band ? [...names, { name: band.name, icon: 'rect' }] : names },
    xAxis: periodAxis(look, scenario, periods),
    yAxis,
    tooltip: tooltipAt('axis', ({ dataIndex: t }) => {
      const lines = series.map(({ data }, index): [string, string] => [names[index], text(data[t])])
      if (band) lines.splice(1, 0, [band.name, `${text(band.low[t])} to ${text(band.high[t])}`])
      return tooltipHtml(formatPeriod(scenario, t, look.locale), lines)
    }),
    series: [
      ...(band ? bandSeries(band.name, band.low, band.high, band.colour) : []),
      ...series.map((one) => (periods === 1 ? { ...one, showSymbol: true } : one)),
    ],
  })
}

/** The first policy has its percentile band; the others only their mean. */
export function timelineChart(scenario: Scenario, policies: PolicyResult[], measure: Measure, look: Look): Chart {
  const [first] = policies
  const uncounted = scenario.warmup && measure.key !== 'ordered' ? ' The warm-up is shown, but costs nothing.' : ''
  const reading =
    policies.length > 1
      ? `Lines are means; the band is that of ${first.label}.`
      : 'The mean, and the band of nine futures in ten.'
  const { p5, p95 } = first.timeline[measure.key]
  return chartOverTime(scenario, look, {
    title: `${measure.label} over time`,
    note: reading + uncounted,
    series: policies.map((policy) => ({ ...policyLine(policy, look), data: policy.timeline[measure.key].mean })),
    band: { name: '5th to 95th percentile', low: p5, high: p95, colour: policyStyle(first, look.theme).colour },
  })
}

function lifeLabel({ from, to }: Timeline['stockByLife'][number], { demand: { period } }: Scenario): string {
  if (to === null) return from <= 1 ? 'No expiry' : `${from} or more ${period}s`
  return from === to ? countOf(to, period) : `${from} to ${to} ${period}s`
}

export function stockByAgeChart(scenario: Scenario, { label, timeline }: PolicyResult, look: Look): Chart {
  const [faint, strong] = PALETTES[look.theme].ramp
  const groups = timeline.stockByLife
  return chartOverTime(scenario, look, {
    title: `Stock by age: ${label}`,
    note: 'Mean closing stock, by the shelf life that it has left.',
    series: groups.map((group, index) => ({
      type: 'line',
      name: lifeLabel(group, scenario),
      stack: 'stock',
      symbol: 'rect',
      showSymbol: false,
      color: mix(strong, faint, index / Math.max(1, groups.length - 1)),
      lineStyle: { width: 0 },
      areaStyle: { opacity: 1 },
      data: group.mean,
    })),
  })
}

export function stockOutChart(scenario: Scenario, policies: PolicyResult[], look: Look): Chart {
  return chartOverTime(scenario, look, {
    title: 'Chance of a stock-out',
    note: `Share of the simulated futures that lose a sale in each ${scenario.demand.period}.`,
    series: policies.map((policy) => ({ ...policyLine(policy, look), data: policy.timeline.stockOutChance })),
    chances: true,
  })
}

/** The expected orders and the chance of a stock-out in the coming periods, beside those with a typed order. */
export function outlookCharts(scenario: Scenario, policy: PolicyResult, look: Look, whatIf?: WhatIf): Chart[] {
  const { period } = scenario.demand
  const bars = (own: number[], typed?: number[]): Series[] =>
    [
      { name: policy.label, color: policyStyle(policy, look.theme).colour, data: own },
      ...(typed ? [{ name: 'With your order', color: PALETTES[look.theme].text, data: typed }] : []),
    ].map((bar) => ({ ...bar, type: 'bar', barMaxWidth: 24, data: bar.data.slice(0, comingPeriods(scenario)) }))
  return [
    chartOverTime(scenario, look, {
      title: 'Expected orders',
      note: 'Later orders will depend on the demand seen by then.',
      series: bars(policy.timeline.ordered.mean, whatIf?.expectedOrders),
    }),
    chartOverTime(scenario, look, {
      title: `Chance of a stock-out by ${period}`,
      note: `An order placed now first helps in ${formatPeriod(scenario, scenario.supply.leadTime, look.locale)}.`,
      series: bars(policy.timeline.stockOutChance, whatIf?.stockOutChance),
      chances: true,
    }),
  ]
}

export function ledgerChart(scenario: Scenario, { periods }: Ledger, look: Look): Chart {
  const { categories, accent, text } = PALETTES[look.theme]
  const line = { type: 'line', showSymbol: false, symbol: 'circle' } as const
  const column = (key: keyof Ledger['periods'][number]): number[] => periods.map((period) => period[key])
  return chartOverTime(scenario, look, {
    title: 'This future',
    note: 'The same figures as the ledger.',
    series: [
      { ...line, name: 'Closing stock', color: accent, areaStyle: { opacity: 0.12 }, data: column('closing') },
      { ...line, name: 'Demand', color: text, lineStyle: { width: 1, type: [3, 2] }, data: column('demand') },
      { type: 'bar', name: 'Lost', stack: 'waste', color: categories[3], barMaxWidth: 24, data: column('lost') },
      { type: 'bar', name: 'Expired', stack: 'waste', color: categories[4], barMaxWidth: 24, data: column('expired') },
    ],
  })
}
