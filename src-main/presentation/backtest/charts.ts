import type { LineSeriesOption } from 'echarts'
import type { Backtest, ProductOutcome } from '../../contract/backtest'
import type { PolicyLook } from '../../contract/policy'
import { purchasesOf } from '../../domain/backtest-totals'
import { periodIndex } from '../../domain/calendar'
import {
  capitalise,
  countOf,
  formatNumber,
  formatPercent,
  formatPeriod,
  formatShare,
  unitsOf,
} from '../../domain/format'
import { ratio } from '../../domain/statistics'
import { labelOf } from '../../domain/verdict'
import { contestOf, purchasesNote, savingShown } from './finding'
import { cheapestFirst, pairings } from './tables'
import {
  buildChart,
  categoryAxis,
  periodAxis,
  rowAxis,
  tooltipAt,
  tooltipHtml,
  valueAxis,
  type Chart,
  type Look,
} from '../common/chart'
import { PALETTES, policyStyle } from '../common/palette'
import { policyLegend, policyLine } from '../comparison/policy-series'

const lookOf = ({ policies }: Backtest, id: string): PolicyLook => policies.find(({ policy }) => policy === id)!
const shareAxis = (look: Look, name: string): { type: 'value' } =>
  valueAxis(look, name, (share) => formatShare(share, look.locale))

/** Bars of what the policy on trial saves over each other one, with their intervals. */
export function replaySavingChart(result: Backtest, look: Look): Chart {
  const rows = cheapestFirst(result).flatMap(({ policy, saving }) =>
    saving && policy !== result.subject ? [{ ...lookOf(result, policy), ...savingShown(saving) }] : [],
  )
  const percent = (share: number): string => formatPercent(share, look.locale)
  const color = PALETTES[look.theme].text
  const intervals = rows.flatMap(({ shareCi95 }, at): LineSeriesOption[] =>
    shareCi95
      ? [
          {
            type: 'line',
            silent: true,
            color,
            symbol: 'rect',
            symbolSize: [2, 10],
            z: 5,
            data: shareCi95.map((end) => [end, at]),
          },
        ]
      : [],
  )
  const title = `Saving of ${labelOf(result.policies, result.subject)} over each policy`
  const note = `Left of zero, it cost more.${intervals.length ? ' Lines are 95% intervals.' : ''}${purchasesNote(result)}`
  return buildChart({ title, note }, look, {
    xAxis: shareAxis(look, "Share of the other policy's cost"),
    yAxis: rowAxis(
      look,
      rows.map(({ label }) => label),
    ),
    tooltip: tooltipAt('item', ({ dataIndex }) => {
      const { label, share, shareCi95 } = rows[dataIndex]
      return tooltipHtml(`Over ${label}`, [
        ['Saving', percent(share)],
        ['95% interval', shareCi95?.map(percent).join(' to ') ?? 'None'],
      ])
    }),
    series: [
      {
        type: 'bar',
        barMaxWidth: 22,
        data: rows.map((row) => ({ value: row.share, itemStyle: { color: policyStyle(row, look.theme).colour } })),
      },
      ...intervals,
    ],
  })
}

export function promiseChart(result: Backtest, look: Look): Chart {
  const totals = cheapestFirst(result)
  const { axis, accent } = PALETTES[look.theme]
  const bars = [
    { name: 'Promised', color: axis, data: totals.map(({ promised, demand }) => ratio(promised.lost, demand)) },
    { name: 'Real', color: accent, data: totals.map(({ lost, demand }) => ratio(lost, demand)) },
  ]
  const labels = totals.map(({ policy }) => labelOf(result.policies, policy))
  const heading = { title: 'Lost demand, promised and real', note: 'Bars of equal length are a promise kept.' }
  return buildChart({ ...heading, height: Math.max(260, 90 + 30 * totals.length) }, look, {
    legend: { data: bars.map(({ name }) => name) },
    xAxis: shareAxis(look, 'Share of demand lost'),
    yAxis: rowAxis(look, labels),
    tooltip: tooltipAt('axis', ({ dataIndex }) =>
      tooltipHtml(
        labels[dataIndex],
        bars.map(({ name, data }) => [name, formatPercent(data[dataIndex], look.locale, 2)]),
      ),
    ),
    series: bars.map((bar) => ({ type: 'bar', barMaxWidth: 12, barGap: '10%', ...bar })),
  })
}

export function tradeOffChart(result: Backtest, look: Look): Chart {
  const { tradeOff, scenario } = result
  const curves = tradeOff.curves.map(({ policy, points }) => ({
    policy: lookOf(result, policy),
    points: points.toSorted((a, b) => a.factor - b.factor),
  }))
  const stock = `${capitalise(scenario.demand.period)}s of stock`
  const note = `${countOf(tradeOff.products, 'product', look.locale)} replayed with less and more safety; large marks are the policies as they ran. Higher and further left is better.`
  return buildChart({ title: 'Service against stock', note, height: 300 }, look, {
    legend: {
      data: policyLegend(
        curves.map(({ policy }) => policy),
        look,
      ),
      itemWidth: 12,
    },
    xAxis: { ...valueAxis(look, stock), scale: true },
    yAxis: { ...valueAxis(look, 'Fill rate', (rate) => (rate > 1 ? '' : formatShare(rate, look.locale))), scale: true },
    tooltip: tooltipAt('item', ({ seriesIndex, dataIndex }) => {
      const { policy, points } = curves[seriesIndex]
      const { fillRate, periodsOfCover, cost } = points[dataIndex]
      return tooltipHtml(policy.label, [
        ['Fill rate', formatPercent(fillRate, look.locale, 2)],
        [stock, formatNumber(periodsOfCover, look.locale)],
        ['Cost', formatNumber(cost, look.locale)],
      ])
    }),
    series: curves.map(({ policy, points }) => ({
      ...policyLine(policy, look),
      showSymbol: true,
      data: points.map(({ periodsOfCover, fillRate, factor }) => ({
        value: [periodsOfCover, fillRate],
        symbolSize: factor === 1 ? 13 : 6,
      })),
    })),
  })
}

/** The upper ends of the bins of cost, as a change from the rival's. */
const CHANGES = [-0.5, -0.2, -0.05, 0.05, 0.2, 0.5, Infinity]

/** A count by bins, so that it reads the same with ten products and with ten thousand. */
export function productSpreadChart(result: Backtest, look: Look, rival = contestOf(result).rival!.policy): Chart {
  const counts = CHANGES.map(() => 0)
  for (const { product, saving = 0, rival: other } of pairings(result, rival)) {
    const change = saving ? -saving / Math.abs(other!.cost - purchasesOf(product)) : 0
    counts[CHANGES.findIndex((end) => change <= end)]++
  }
  const share = (value: number): string => formatShare(Math.abs(value), look.locale)
  const labels = CHANGES.map((end, at) => {
    const start = CHANGES[at - 1] ?? -Infinity
    if (start < 0 && end > 0) return `Within\n${share(end)}`
    const [near, far] = end < 0 ? [end, start] : [start, end]
    return `${Number.isFinite(far) ? `${formatNumber(100 * Math.abs(near), look.locale)}–${share(far)}` : `>${share(near)}`}\n${end < 0 ? 'less' : 'more'}`
  })
  const { diverging, axis, text } = PALETTES[look.theme]
  const colours = CHANGES.map((end, at) => (end < 0 ? diverging[0] : CHANGES[at - 1] < 0 ? axis : diverging[2]))
  const [own, other] = [result.subject, rival].map((id) => labelOf(result.policies, id))
  const note = `How much less or more ${own} cost than ${other}. One product alone is mostly luck.${purchasesNote(result)}`
  return buildChart({ title: 'Products by saving', note, height: 300 }, look, {
    xAxis: categoryAxis(look, labels, undefined, { interval: 0, fontSize: 11 }),
    yAxis: { ...valueAxis(look, 'Products'), minInterval: 1, boundaryGap: [0, '8%'] },
    tooltip: { show: false },
    series: {
      type: 'bar',
      label: {
        show: true,
        position: 'top',
        color: text,
        formatter: ({ dataIndex }) => formatNumber(counts[dataIndex], look.locale),
      },
      data: counts.map((value, at) => ({ value, itemStyle: { color: colours[at] } })),
    },
  })
}

/** One product's demand, beside what these policies ordered. */
export function productReplayChart(result: Backtest, product: ProductOutcome, shown: string[], look: Look): Chart {
  const { start, periods } = result
  const calendar = { ...result.scenario, demand: { ...result.scenario.demand, start } }
  const history = product.scenario?.demand.history
  const first = history?.start ? periodIndex(history.start, calendar.demand.period, start) : 0
  const demand = Array.from({ length: periods }, (_, t) => history?.actuals[first + t] ?? null)
  const runs = product.policies
    .filter(({ policy }) => shown.includes(policy))
    .map(({ policy, orders }) => ({ policy: lookOf(result, policy), orders }))
  const number = (value: number | null): string => (value === null ? 'Unknown' : formatNumber(value, look.locale))
  return buildChart(
    {
      title: `Demand and orders: ${product.name}`,
      note: 'Bars are real demand; lines are orders, when they were placed.',
    },
    look,
    {
      legend: {
        data: [
          { name: 'Demand', icon: 'rect' },
          ...policyLegend(
            runs.map(({ policy }) => policy),
            look,
          ),
        ],
        itemWidth: 12,
      },
      xAxis: periodAxis(look, calendar, periods),
      yAxis: valueAxis(look, capitalise(unitsOf(product.scenario ?? calendar))),
      tooltip: tooltipAt('axis', ({ dataIndex: t }) =>
        tooltipHtml(formatPeriod(calendar, t, look.locale), [
          ['Demand', number(demand[t])],
          ...runs.map(({ policy, orders }): [string, string] => [policy.label, number(orders[t])]),
        ]),
      ),
      series: [
        { type: 'bar', name: 'Demand', color: PALETTES[look.theme].categories[1], data: demand },
        ...runs.map(({ policy, orders }) => ({ ...policyLine(policy, look), data: orders })),
      ],
    },
  )
}
