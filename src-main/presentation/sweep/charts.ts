import type { BarSeriesOption, CustomSeriesOption } from 'echarts'
import type { Sweep } from '../../contract/experiments'
import type { PolicyLook } from '../../contract/policy'
import {
  buildChart,
  categoryAxis,
  rowAxis,
  tooltipAt,
  tooltipHtml,
  valueAxis,
  type Chart,
  type Look,
} from '../common/chart'
import { costBasis, formatNumber, formatPercent, NO_FIGURE, shorten } from '../../domain/format'
import { mix, PALETTES, policyStyle } from '../common/palette'
import { policyLegend } from '../comparison/policy-series'
import { axisLabels, gapIn, meanCostsAlong, policiesOf, summaryIn, winnerOf, type Grid, type SweepCell } from './views'
import { tileChart, type Tile, type Tiles } from '../common/tile-chart'
import { labelOf } from '../../domain/verdict'

function tilesOf(
  grid: Grid,
  note: string,
  tile: (cell: SweepCell) => Omit<Tile, 'tooltip'>,
  look: Look,
): Omit<Tiles, 'title'> {
  const tooltip = ({ policies, problem }: SweepCell, row: string, column: number): string =>
    tooltipHtml(
      [row, `${grid.columnTitle}: ${grid.columns[column]}`].filter(Boolean).join('; '),
      problem
        ? [['Could not run', shorten(problem, 90)]]
        : policies.map(({ label, cost }) => [label, formatNumber(cost.mean, look.locale)]),
    )
  return {
    ...grid,
    note: grid.heldText ? `${note} ${grid.heldText}.` : note,
    rows: grid.rows.map(({ label, description, cells }) => ({
      label,
      tiles: cells.map((cell, column) => ({ ...tile(cell), tooltip: tooltip(cell, description, column) })),
    })),
  }
}

export function gapChart(sweep: Sweep, grid: Grid, pair: { policy: string; reference: string }, look: Look): Chart {
  const [name, reference] = [pair.policy, pair.reference].map((id) => labelOf(policiesOf(sweep), id))
  const gap = (cell: SweepCell): number | null => gapIn(cell, pair.policy, pair.reference)
  const widest = grid.rows
    .flatMap(({ cells }) => cells)
    .reduce((most, cell) => Math.max(most, Math.abs(gap(cell) ?? 0)), 0.05)
  const [below, zero, above] = PALETTES[look.theme].diverging
  const tile = (cell: SweepCell): Omit<Tile, 'tooltip'> => {
    const value = gap(cell)
    if (value === null) return { text: NO_FIGURE }
    const text = formatPercent(value, look.locale).replace(/^(?=\d)/, value > 0 ? '+' : '')
    return { text, colour: mix(zero, value < 0 ? below : above, Math.sqrt(Math.abs(value) / widest)) }
  }
  const note = `Below zero (purple), ${name} is cheaper; above zero (brown), ${reference} is.`
  return tileChart({ ...tilesOf(grid, note, tile, look), title: `Cost of ${name} against ${reference}` }, look)
}

export function winnerChart(sweep: Sweep, grid: Grid, look: Look): Chart {
  const key = policiesOf(sweep)
    .filter(({ policy }) => sweep.cells.some((cell) => winnerOf(cell) === policy))
    .map((policy) => ({
      id: policy.policy,
      name: policy.label,
      colour: mix(policyStyle(policy, look.theme).colour, PALETTES[look.theme].surface, 0.25),
    }))
  const tile = ({ verdict }: SweepCell): Omit<Tile, 'tooltip'> => {
    const winner = key.find(({ id }) => id === winnerOf({ verdict }))
    if (!winner) return { text: verdict ? 'No verdict' : NO_FIGURE }
    const name = shorten(winner.name, Math.max(4, Math.floor(70 / grid.columns.length)))
    return { text: verdict?.savings[0]?.tooCloseToCall ? `${name} *` : name, colour: winner.colour }
  }
  const note = 'A star marks a lead that is too close to call.'
  return tileChart({ ...tilesOf(grid, note, tile, look), title: 'Which policy wins', key }, look)
}

/** One row of the grid, as a bar for each policy with its 95% interval. */
export function groupedBarChart(sweep: Sweep, grid: Grid, row: number, look: Look): Chart {
  const { description, cells } = grid.rows[row]
  const policies = policiesOf(sweep)
  const number = (value: number): string => formatNumber(value, look.locale)
  const layout = { barGap: '10%', barCategoryGap: '25%', barMaxWidth: 36 }
  const bars = policies.map((policy): BarSeriesOption => ({
    type: 'bar',
    name: policy.label,
    color: policyStyle(policy, look.theme).colour,
    ...layout,
    data: cells.map((cell) => summaryIn(cell, policy.policy)?.cost.mean ?? null),
  }))
  // The interval, and above it the policy's shape.
  const intervals = policies.map((policy, index): CustomSeriesOption => ({
    type: 'custom',
    silent: true,
    z: 5,
    encode: { x: 0, y: [1, 2] },
    data: cells.flatMap((cell, x) =>
      cell.policies.filter((p) => p.policy === policy.policy).map((p) => [x, ...p.cost.ci95]),
    ),
    renderItem: (_, api) => {
      const { offsetCenter, width } = api.barLayout({ ...layout, count: policies.length })?.[index] ?? {
        offsetCenter: 0,
        width: 0,
      }
      const [[centre, low], [, high]] = [1, 2].map((end) => api.coord([api.value(0), api.value(end)]))
      const [x, cap, size] = [centre + offsetCenter, Math.min(4, width / 2), Math.min(8, width)]
      const { colour, shape } = policyStyle(policy, look.theme)
      const pathData = `M${x - cap} ${low}H${x + cap}M${x} ${low}V${high}M${x - cap} ${high}H${x + cap}`
      const box = { x: x - size / 2, y: high - size - 4, width: size, height: size }
      return {
        type: 'group',
        children: [
          {
            type: 'path',
            shape: { pathData },
            style: { stroke: PALETTES[look.theme].text, fill: 'none', lineWidth: 1 },
          },
          { type: 'path', shape: { pathData: shape, ...box }, style: { fill: colour } },
        ],
      }
    },
  }))
  const where = [description, grid.heldText].filter(Boolean).join('; ')
  const note = `Whiskers show the 95% interval of the mean.${where ? ` ${where}.` : ''}`
  return buildChart({ title: `Cost by ${grid.columnTitle.toLowerCase()}`, note, height: 280 }, look, {
    grid: { top: 20 },
    legend: { data: policyLegend(policies, look), itemWidth: 12, selectedMode: false },
    xAxis: categoryAxis(look, grid.columns, grid.columnTitle),
    yAxis: valueAxis(look, `Cost ${costBasis(sweep.scenario)}`),
    tooltip: tooltipAt('axis', ({ dataIndex }) =>
      tooltipHtml(
        `${grid.columnTitle} ${grid.columns[dataIndex]}`,
        cells[dataIndex].policies.map(({ label, cost }) => [
          label,
          `${number(cost.mean)} ± ${number(cost.ci95[1] - cost.mean)}`,
        ]),
      ),
    ),
    series: [...bars, ...intervals],
  })
}

export interface Swing {
  title: string
  /** The mean over all of the axis's values. */
  centre: number
  low: { value: string; cost: number }
  high: { value: string; cost: number }
}

/** For each axis, the values at which the policy is cheapest and dearest; the widest swing first. */
export function swingsOf(sweep: Sweep, policy: string, locale: string): Swing[] {
  const swings = axisLabels(sweep, locale).flatMap(({ title, values }, axis) => {
    const points = meanCostsAlong(sweep, axis, policy)
      .flatMap((cost, at) => (cost === null ? [] : [{ value: values[at], cost }]))
      .sort((a, b) => a.cost - b.cost)
    const centre = points.reduce((sum, { cost }) => sum + cost, 0) / points.length
    return points.length ? [{ title, centre, low: points[0], high: points[points.length - 1] }] : []
  })
  return swings.sort((a, b) => b.high.cost - b.low.cost - (a.high.cost - a.low.cost))
}

export function tornadoChart(sweep: Sweep, policy: PolicyLook, look: Look): Chart {
  const swings = swingsOf(sweep, policy.policy, look.locale)
  const { diverging, text } = PALETTES[look.theme]
  const note = 'Each setting at the values that cost least and most, averaged over the other settings.'
  const height = Math.max(150, 70 + 36 * swings.length)
  const titles = swings.map(({ title }) => title)
  return buildChart({ title: `What moves the cost of ${policy.label} most`, note, height }, look, {
    xAxis: {
      ...valueAxis(look, `Change from the mean cost ${costBasis(sweep.scenario)}`),
      boundaryGap: ['15%', '15%'],
    },
    yAxis: rowAxis(look, titles),
    tooltip: tooltipAt('axis', ({ dataIndex }) => {
      const { title, low, high } = swings[dataIndex]
      return tooltipHtml(
        title,
        [low, high].map(({ value, cost }) => [`Cost at ${value}`, formatNumber(cost, look.locale)]),
      )
    }),
    series: (['low', 'high'] as const).map((end) => ({
      type: 'bar',
      barGap: '-100%',
      barMaxWidth: 22,
      color: diverging[end === 'low' ? 0 : 2],
      label: {
        show: true,
        color: text,
        position: end === 'low' ? 'left' : 'right',
        formatter: ({ dataIndex }) => shorten(swings[dataIndex][end].value, 18),
      },
      data: swings.map((swing) => swing[end].cost - swing.centre),
    })),
  })
}
