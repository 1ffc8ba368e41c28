import type { LineSeriesOption, ScatterSeriesOption } from 'echarts'
import type { PolicyResult, PolicySummary, Trial, Tuning } from '../../contract/comparison'
import type { Scenario } from '../../contract/scenario'
import { buildChart, rowAxis, tooltipAt, tooltipHtml, valueAxis, type Chart, type Look } from '../common/chart'
import { CAUSES } from './tables'
import { continued, planningHorizon } from '../../domain/continuation'
import { costBasis, formatNumber, formatPercent, formatShare, unitsOf } from '../../domain/format'
import { mix, PALETTES, policyStyle } from '../common/palette'
import { policyLegend, policyLine } from './policy-series'

function rowsHeight(rows: number): number {
  return Math.max(170, 90 + 26 * rows)
}

function costAxis(scenario: Scenario, look: Look): { type: 'value' } {
  return valueAxis(look, `Cost ${costBasis(scenario)}`)
}

/** What the costs of tuning and training measure: where demand goes on, they run past the forecast. */
export function tuningBasis(scenario: Scenario): string {
  return costBasis({ ...scenario, demand: continued(scenario.demand, planningHorizon(scenario)) })
}

export function causeChart(scenario: Scenario, policies: PolicySummary[], look: Look): Chart {
  const { categories, surface } = PALETTES[look.theme]
  const causes = CAUSES.map((cause, index) => ({ ...cause, color: categories[index] })).filter(({ key }) =>
    policies.some(({ cost }) => cost[key] !== 0),
  )
  const heading = { title: 'Cost by cause', note: 'Mean cost over the simulated futures; shorter is better.' }
  const number = (value: number): string => formatNumber(value, look.locale)
  const names = policies.map(({ label }) => label)
  return buildChart({ ...heading, height: rowsHeight(policies.length) }, look, {
    legend: { data: causes.map(({ label }) => label) },
    xAxis: costAxis(scenario, look),
    yAxis: rowAxis(look, names),
    tooltip: tooltipAt('axis', ({ dataIndex }) => {
      const { label, cost } = policies[dataIndex]
      const lines = causes.map(({ key, label }): [string, string] => [label, number(cost[key])])
      return tooltipHtml(label, [...lines, ['Total', number(cost.mean)]])
    }),
    series: causes.map(({ key, label, color }) => ({
      type: 'bar',
      name: label,
      stack: 'cost',
      color,
      barMaxWidth: 20,
      itemStyle: { borderColor: surface, borderWidth: 0.5 },
      data: policies.map(({ cost }) => cost[key]),
    })),
  })
}

export function spreadChart(scenario: Scenario, policies: PolicySummary[], look: Look): Chart {
  const { text, surface } = PALETTES[look.theme]
  const note = 'Box: half of the simulated futures. Whiskers: nine in ten.'
  const number = (value: number): string => formatNumber(value, look.locale)
  const names = policies.map(({ label }) => label)
  const worst = 'Mean of the worst 5%'
  return buildChart({ title: 'Spread of cost', note, height: rowsHeight(policies.length) }, look, {
    legend: { data: [worst], itemWidth: 10 },
    xAxis: { ...costAxis(scenario, look), scale: true },
    yAxis: rowAxis(look, names),
    tooltip: tooltipAt('axis', ({ dataIndex }) => {
      const { label, risk } = policies[dataIndex]
      const { p5, p25, p50, p75, p95 } = risk.costPercentiles
      return tooltipHtml(label, [
        ['Median', number(p50)],
        ['Middle half', `${number(p25)} to ${number(p75)}`],
        ['Nine in ten', `${number(p5)} to ${number(p95)}`],
        [worst, number(risk.worstCaseMean)],
      ])
    }),
    series: [
      {
        type: 'boxplot',
        boxWidth: [8, 16],
        data: policies.map((policy) => {
          const { p5, p25, p50, p75, p95 } = policy.risk.costPercentiles
          const { colour } = policyStyle(policy, look.theme)
          const itemStyle = { color: mix(colour, surface, 0.65), borderColor: colour, borderWidth: 1.5 }
          return { value: [p5, p25, p50, p75, p95], itemStyle }
        }),
      },
      {
        type: 'scatter',
        name: worst,
        color: text,
        symbol: 'diamond',
        symbolSize: 8,
        data: policies.map(({ risk }, row) => [risk.worstCaseMean, row]),
      },
    ],
  })
}

export function tuningChart(scenario: Scenario, policy: PolicySummary, tuning: Tuning, look: Look): Chart {
  const { text, mutedText } = PALETTES[look.theme]
  const curve = tuning.curve.toSorted((a, b) => a.value - b.value)
  const number = (value: number): string => formatNumber(value, look.locale)
  const marks = [
    { name: 'Lower bound', value: tuning.lower, symbol: 'triangle', symbolRotate: -90, color: mutedText },
    { name: 'Upper bound', value: tuning.upper, symbol: 'triangle', symbolRotate: 90, color: mutedText },
    { name: 'Chosen', value: tuning.chosen, symbol: 'emptyCircle', color: text },
  ].flatMap(({ name, value, ...style }): ScatterSeriesOption[] => {
    if (value === undefined) return []
    const data = curve.filter((trial) => trial.value === value).map(({ cost }) => [value, cost])
    const lineStyle = { color: style.color, type: name === 'Chosen' ? 'solid' : 'dashed' } as const
    const markLine = { silent: true, symbol: 'none', label: { show: false }, lineStyle, data: [{ xAxis: value }] }
    return [{ type: 'scatter', name: `${name} ${number(value)}`, symbolSize: 12, z: 5, ...style, data, markLine }]
  })
  const bounded = tuning.lower !== undefined
  // A weight is searched by doubling, and would crowd against zero on an even scale.
  const doubling = !bounded && curve[0]?.value > 0 && curve[curve.length - 1].value / curve[0].value > 30
  const xAxis = valueAxis(look, bounded ? `${tuning.label} (${unitsOf(scenario)})` : tuning.label)
  const title = `Cost against ${tuning.label.toLowerCase()}: ${policy.label}`
  const note = `The search, on the futures kept for tuning.${bounded ? ' It may leave the bounds.' : ''}`
  return buildChart({ title, note }, look, {
    legend: { data: marks.map(({ name }) => String(name)), itemWidth: 10, selectedMode: false },
    xAxis: doubling ? { ...xAxis, type: 'log' } : { ...xAxis, scale: true },
    yAxis: { ...valueAxis(look, `Cost ${tuningBasis(scenario)}`), scale: true },
    tooltip: tooltipAt('axis', ({ dataIndex }) =>
      tooltipHtml(`${tuning.label} ${number(curve[dataIndex].value)}`, [
        ['Cost', number(curve[dataIndex].cost)],
        ['Fill rate', formatPercent(curve[dataIndex].fillRate, look.locale, 2)],
      ]),
    ),
    series: [
      { ...policyLine(policy, look), showSymbol: true, symbolSize: 5, data: curve.map((t) => [t.value, t.cost]) },
      ...marks,
    ],
  })
}

/** A fixed rule has no frontier, only the point where it stands. */
export function frontierPoints({ frontier, cost, fillRate }: PolicyResult): Pick<Trial, 'cost' | 'fillRate'>[] {
  return frontier.length ? frontier : [{ cost: cost.mean, fillRate }]
}

/** The floor that a point of the frontier stands for: rounded down, so that the point itself meets it. */
export function floorAt(fillRate: number): number {
  const steps = fillRate < 0.999 ? 1e4 : 1e5
  return Math.floor(fillRate * steps + 1e-7) / steps
}

const MOST_NINES = 5

/** Where frontiers run past the forecast, the point of a fixed rule, which does not, cannot stand beside them. */
export function frontierPolicies(scenario: Scenario, policies: PolicyResult[]): PolicyResult[] {
  const tuned = policies.filter(({ frontier }) => frontier.length)
  return tuned.length && scenario.demand.afterwards === 'continues' ? tuned : policies
}

/** Series `i` holds the `frontierPoints` of number `i` of the `frontierPolicies`. */
export function frontierChart(scenario: Scenario, all: PolicyResult[], look: Look): Chart {
  const policies = frontierPolicies(scenario, all)
  const basis = policies.some(({ frontier }) => frontier.length) ? tuningBasis(scenario) : costBasis(scenario)
  const points = policies.map(frontierPoints)
  const floor = scenario.minFillRate
  const rates = [...points.flat().map(({ fillRate }) => fillRate), ...(floor == null ? [] : [floor])]
  // Service is bought a nine at a time: where the points span several, each gets the same width.
  const nines = (rate: number): number => Math.min(MOST_NINES, -Math.log10(Math.max(0, 1 - rate)))
  const [fewest, most] = [Math.min(...rates), Math.max(...rates)].map(nines)
  const byNines = most - fewest > 1.2
  const place = (rate: number): number => (byNines ? nines(rate) : rate)
  const ninesLabel = (count: number): string =>
    `${count === MOST_NINES ? '≥' : ''}${formatShare(1 - 10 ** -count, look.locale)}`
  const xAxis = byNines
    ? { ...valueAxis(look, 'Fill rate', ninesLabel), min: Math.floor(fewest), max: Math.ceil(most), interval: 1 }
    : {
        ...valueAxis(look, 'Fill rate', (rate) => (rate > 1 ? '' : formatShare(rate, look.locale))),
        scale: true,
      }
  const color = PALETTES[look.theme].text
  const floorMark = (rate: number): LineSeriesOption => ({
    type: 'line',
    symbol: 'none',
    data: [[place(rate), points[0][0].cost]],
    silent: true,
    markLine: {
      symbol: 'none',
      lineStyle: { color },
      label: { formatter: `Target ${formatShare(rate, look.locale)}`, color, position: 'insideEndTop' },
      data: [{ xAxis: place(rate) }],
    },
  })
  const longer =
    basis === costBasis(scenario)
      ? ''
      : ` Its costs run past the forecast's end, ${basis}, so they are above the table's.`
  const note = `What more service costs with each policy; lower and further right is better.${longer}`
  return buildChart({ title: 'Cost against service', note }, look, {
    legend: { data: policyLegend(policies, look), itemWidth: 12 },
    xAxis,
    yAxis: { ...valueAxis(look, `Cost ${basis}`), scale: true },
    tooltip: tooltipAt('item', ({ seriesIndex, dataIndex }) => {
      const { cost, fillRate } = points[seriesIndex][dataIndex]
      return tooltipHtml(policies[seriesIndex].label, [
        ['Fill rate', formatPercent(fillRate, look.locale, 3)],
        ['Cost', formatNumber(cost, look.locale)],
      ])
    }),
    series: [
      ...policies.map((policy, index) => ({
        ...policyLine(policy, look),
        showSymbol: true,
        symbolSize: points[index].length > 1 ? 7 : 11,
        data: points[index].map(({ cost, fillRate }) => [place(fillRate), cost]),
      })),
      ...(floor == null ? [] : [floorMark(floor)]),
    ],
  })
}
