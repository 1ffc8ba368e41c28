import type { Portfolio } from '../../contract/experiments'
import type { PolicyLook } from '../../contract/policy'
import { buildChart, rowAxis, tooltipAt, tooltipHtml, valueAxis, type Chart, type Look } from '../common/chart'
import { formatNumber, shorten } from '../../domain/format'
import { PALETTES, policyStyle } from '../common/palette'
import { labelOf } from '../../domain/verdict'

interface Bar {
  name: string
  value: number
  policy?: PolicyLook
}

function barChart(title: string, note: string, measure: string, bars: Bar[], look: Look): Chart {
  const { accent, text } = PALETTES[look.theme]
  const number = (index: number): string => formatNumber(bars[index].value, look.locale)
  const names = bars.map(({ name }) => shorten(name, 28))
  const whole = bars.every(({ value }) => Number.isInteger(value))
  return buildChart({ title, note, height: Math.max(140, 60 + 22 * bars.length) }, look, {
    xAxis: { ...valueAxis(look, measure), boundaryGap: [0, '10%'], minInterval: whole ? 1 : 0 },
    yAxis: rowAxis(look, names),
    tooltip: tooltipAt('item', ({ dataIndex }) => tooltipHtml(bars[dataIndex].name, [[measure, number(dataIndex)]])),
    series: {
      type: 'bar',
      barMaxWidth: 18,
      label: { show: true, position: 'right', color: text, formatter: ({ dataIndex }) => number(dataIndex) },
      data: bars.map(({ value, policy }) => ({
        value,
        itemStyle: { color: policy ? policyStyle(policy, look.theme).colour : accent },
      })),
    },
  })
}

export function portfolioCharts({ products, policies, baseline, scenario }: Portfolio, look: Look): Chart[] {
  const ran = products.flatMap(({ name, best }) => (best ? [{ name, ...best }] : []))
  if (!ran.length) return []
  const wins = policies
    .map((policy) => ({
      name: policy.label,
      policy,
      value: ran.filter((p) => !p.noGrounds && p.policy === policy.policy).length,
    }))
    .sort((a, b) => b.value - a.value)
  const bySaving = baseline !== null && ran.some(({ saving }) => saving)
  const largest = ran
    .map(({ name, saving, cost }) => ({ name, value: bySaving ? (saving ?? 0) : cost }))
    .sort((a, b) => b.value - a.value)
    .slice(0, 10)
  const measure = bySaving ? `Saving over ${labelOf(policies, baseline)}` : 'Mean cost'
  return [
    barChart(
      bySaving ? 'Largest savings' : 'Largest costs',
      'The products to look at first.',
      scenario.currency ? `${measure} (${scenario.currency})` : measure,
      largest,
      look,
    ),
    barChart('Best policy', 'The number of products for which each policy is best.', 'Products', wins, look),
  ]
}
