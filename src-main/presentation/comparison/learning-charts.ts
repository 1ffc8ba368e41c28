import type { XAXisComponentOption } from 'echarts'
import type { LearningPoint } from '../../contract/comparison'
import type { Scenario } from '../../contract/scenario'
import { buildChart, tooltipAt, tooltipHtml, valueAxis, type Chart, type Look } from '../common/chart'
import { formatNumber } from '../../domain/format'
import { tuningBasis } from './cost-charts'
import { PALETTES } from '../common/palette'

const DIAGNOSTICS = [
  { key: 'entropy', title: 'Entropy', unit: 'Nats', note: 'How much it still explores; falls as it settles.' },
  { key: 'kl', title: 'KL divergence', unit: 'Nats', note: 'How far each update moves the policy.' },
  {
    key: 'explainedVariance',
    title: 'Explained variance',
    unit: 'Share of variance',
    note: 'How well it foresees cost; 1 is perfectly.',
  },
] as const

function stepsAxis(look: Look, splitNumber: number): XAXisComponentOption {
  const axis = valueAxis(look, 'Training steps')
  return { ...axis, splitNumber, max: 'dataMax', axisLabel: { ...axis.axisLabel, showMaxLabel: false } }
}

export function learningChart(scenario: Scenario, curve: LearningPoint[], look: Look): Chart {
  const { accent, axis } = PALETTES[look.theme]
  const checkpoints = curve.flatMap(({ steps, validationCost }) =>
    validationCost === undefined ? [] : [[steps, validationCost]],
  )
  const costs = curve.flatMap(({ cost, validationCost = cost }) => [cost, validationCost])
  // An untrained policy costs many times what a trained one does, and would flatten the rest of the curve.
  const ceiling = Number((2.5 * Math.min(...costs)).toPrecision(2))
  const steep = ceiling > 0 && Math.max(...costs) > ceiling
  const yAxis = valueAxis(look, `Cost ${tuningBasis(scenario)}`)
  const number = (value: number): string => formatNumber(value, look.locale)
  const note = `The checkpoint with the lowest validation cost is kept.${steep ? ' The highest costs are off the scale.' : ''}`
  return buildChart({ title: 'Learning curve', note, height: 240 }, look, {
    legend: { data: ['While exploring', 'Validation'] },
    xAxis: stepsAxis(look, 6),
    yAxis: { ...yAxis, scale: true, max: steep ? ceiling : undefined },
    tooltip: tooltipAt('axis', ({ seriesIndex, dataIndex }) => {
      const { steps, cost, validationCost } = curve.filter((p) => !seriesIndex || p.validationCost !== undefined)[
        dataIndex
      ]
      const lines: [string, string][] = [['While exploring', number(cost)]]
      if (validationCost !== undefined) lines.push(['Validation', number(validationCost)])
      return tooltipHtml(`${number(steps)} steps`, lines)
    }),
    series: [
      { type: 'line', name: 'While exploring', color: axis, symbol: 'none', data: curve.map((p) => [p.steps, p.cost]) },
      { type: 'line', name: 'Validation', color: accent, symbol: 'circle', symbolSize: 5, data: checkpoints },
    ],
  })
}

export function diagnosticCharts(curve: LearningPoint[], look: Look): Chart[] {
  return DIAGNOSTICS.map(({ key, title, unit, note }) =>
    buildChart({ title, note, height: 160 }, look, {
      xAxis: stepsAxis(look, 3),
      yAxis: { ...valueAxis(look, unit), splitNumber: 3 },
      tooltip: tooltipAt('axis', ({ dataIndex }) =>
        tooltipHtml(`${formatNumber(curve[dataIndex].steps, look.locale)} steps`, [
          [title, formatNumber(curve[dataIndex][key], look.locale)],
        ]),
      ),
      series: [
        {
          type: 'line',
          color: PALETTES[look.theme].accent,
          symbol: 'none',
          lineStyle: { width: 1.5 },
          data: curve.map((point) => [point.steps, point[key]]),
        },
      ],
    }),
  )
}
