import type { Comparison, PolicyResult } from '../../contract/comparison'
import { assumptions, fixedSettings, provenance, type Fact } from '../scenario/assumptions'
import type { Chart, Look } from '../common/chart'
import { MEASURES, type Measure } from './tables'
import { causeChart } from './cost-charts'
import { countOf } from '../../domain/format'
import { buildTable, field, policyField, type Table } from '../common/table'
import { timelineChart } from './time-charts'
import { rankedPolicies, recommendedPolicy } from '../../domain/verdict'

/** The settings in which results A and B differ. */
export function differencesTable(left: Comparison, right: Comparison, locale: string): Table {
  const facts = (result: Comparison): Fact[] => [
    ...assumptions(result.scenario, locale),
    fixedSettings(result, locale),
    ...provenance(result, locale),
  ]
  const others = facts(right)
  const rows = facts(left)
    .map(([label, value], index) => [label, value, others[index][1]])
    .filter(([, a, b]) => a !== b)
  const { forecast, period } = left.scenario.demand
  // Two forecasts can have the same total and peak.
  const changed = forecast.filter((mean, t) => mean !== (right.scenario.demand.forecast[t] ?? mean)).length
  if (changed) rows.push([`Forecast by ${period}`, '', `Differs in ${countOf(changed, period, locale)}`])
  const note = rows.length ? undefined : 'The settings are the same.'
  return buildTable({ title: 'What differs', note }, rows, [
    field('Setting', 'text', (row) => row[0]),
    field('A', 'text', (row) => row[1]),
    field('B', 'text', (row) => row[2]),
  ])
}

/** Each policy's figures in results A and B. */
export function pairedTable(left: Comparison, right: Comparison): Table {
  const policies = [...rankedPolicies(left), ...rankedPolicies(right)].filter(
    ({ policy }, index, all) => all.findIndex((other) => other.policy === policy) === index,
  )
  type Row = { label: string; a?: PolicyResult; b?: PolicyResult }
  const rows = policies.map(({ policy, label }): Row => {
    const [a, b] = [left, right].map((result) => result.policies.find((other) => other.policy === policy))
    return { label, a, b }
  })
  const sides = ['a', 'b'] as const
  const name = (measure: string, side: string): string => `${measure} ${side.toUpperCase()}`
  return buildTable({ title: 'Policy by policy', note: 'Change is from A to B.', policies }, rows, [
    policyField(({ label }) => label),
    ...sides.map((side) => field<Row>(name('Cost', side), 'money', (row) => row[side]?.cost.mean)),
    field('Change', 'percent', ({ a, b }) => a && b && b.cost.mean / a.cost.mean - 1),
    ...sides.map((side) =>
      field<Row>(name('Fill rate', side), 'percent', (row) => row[side]?.fillRate, { decimals: 2 }),
    ),
    ...sides.map((side) => field<Row>(name('Expired', side), 'percent', (row) => row[side]?.risk.expiredShare)),
    ...sides.map((side) => field<Row>(name('Order now', side), 'exact', (row) => row[side]?.orderNow.quantity)),
  ])
}

/** An unseen point stretches a chart's scale as far as its twin's. */
function reaching(chart: Chart, point: number[]): Chart {
  const series = [chart.option.series ?? []].flat()
  return {
    ...chart,
    option: { ...chart.option, series: [...series, { type: 'scatter', data: [point], symbolSize: 0, silent: true }] },
  }
}

/** For each of the two results, its costs and its recommended policy over time, on scales that both share. */
export function pairedCharts(results: Comparison[], look: Look): Chart[][] {
  const dearest = Math.max(...results.flatMap(({ policies }) => policies.map(({ cost }) => cost.mean)))
  const highest = ({ key }: Measure): number =>
    Math.max(...results.map(recommendedPolicy).flatMap(({ timeline }) => [...timeline[key].p95, ...timeline[key].mean]))
  return results.map((result) => [
    reaching(causeChart(result.scenario, rankedPolicies(result), look), [dearest, 0]),
    ...MEASURES.map((measure) =>
      reaching(timelineChart(result.scenario, [recommendedPolicy(result)], measure, look), [0, highest(measure)]),
    ),
  ])
}
