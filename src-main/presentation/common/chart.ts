import type { EChartsOption, LineSeriesOption } from 'echarts'
import type { Scenario } from '../../contract/scenario'
import { capitalise, escapeMarkup, formatCompact, formatPeriod, shorten } from '../../domain/format'
import { PALETTES, type Theme } from './palette'

/** Who is looking: the theme, and the locale of numbers and dates. */
export interface Look {
  theme: Theme
  locale: string
}

export interface Chart {
  title: string
  /** How to read it. */
  note: string
  /** In pixels. */
  height: number
  option: EChartsOption
}

const CHART_FONT = 'sans-serif'
const LEGEND_ROW = 22

/** Completes an option with what all charts share. */
export function buildChart(
  { title, note, height = 260 }: { title: string; note: string; height?: number },
  look: Look,
  { legend, tooltip, grid, ...option }: EChartsOption,
): Chart {
  const { text, mutedText, surface, axis } = PALETTES[look.theme]
  const legendStyle = { top: 0, left: 0, itemGap: 10, itemWidth: 22, itemHeight: 10, inactiveColor: axis }
  return {
    title,
    note,
    height,
    option: {
      animation: false,
      textStyle: { fontFamily: CHART_FONT, color: mutedText },
      grid: { left: 4, right: 16, top: 12, bottom: 4, outerBoundsMode: 'same', outerBoundsContain: 'all', ...grid },
      ...(legend && { legend: { ...legendStyle, textStyle: { color: text }, ...legend } }),
      tooltip: { confine: true, backgroundColor: surface, borderColor: axis, textStyle: { color: text }, ...tooltip },
      ...option,
    },
  }
}

/** The option for a known width: ECharts wraps a long legend, but does not move the plot out of its way. */
export function fitToWidth({ option }: Chart, width: number): EChartsOption {
  const entries = (option.legend as { data?: (string | { name: string })[] } | undefined)?.data
  if (!entries?.length) return option
  let rows = 1
  let used = 0
  for (const entry of entries) {
    const length = 37 + 6.3 * (typeof entry === 'string' ? entry : entry.name).length
    if (used > 0 && used + length > width) [rows, used] = [rows + 1, 0]
    used += length
  }
  const grid = option.grid as { top: number }
  return { ...option, grid: { ...grid, top: grid.top + rows * LEGEND_ROW } }
}

/** Tooltips are HTML, so every piece is escaped here. */
export function tooltipHtml(title: string, lines: [label: string, value: string][]): string {
  const rows = lines.map(([label, value]) => `<br>${escapeMarkup(label)}: <b>${escapeMarkup(value)}</b>`)
  return `<b>${escapeMarkup(title)}</b>${rows.join('')}`
}

export interface Pointed {
  dataIndex: number
  seriesIndex: number
}

/** A tooltip for the place along the axis, or the item, under the pointer. */
export function tooltipAt(trigger: 'axis' | 'item', html: (pointed: Pointed) => string): EChartsOption['tooltip'] {
  return { trigger, formatter: (pointed) => html([pointed].flat()[0] as Pointed) }
}

function axisStyle(look: Look, name: string | undefined, nameGap: number): object {
  const { mutedText, axis, gridLine } = PALETTES[look.theme]
  return {
    name,
    nameLocation: 'middle',
    nameGap,
    nameTextStyle: { color: mutedText },
    axisLine: { onZero: false, lineStyle: { color: axis } },
    splitLine: { lineStyle: { color: gridLine } },
  }
}

export function valueAxis(
  look: Look,
  name: string,
  formatter: (value: number) => string = (value) => formatCompact(value, look.locale),
): { type: 'value'; axisLabel: object; splitNumber: number } {
  const axisLabel = { color: PALETTES[look.theme].mutedText, formatter, margin: 10, hideOverlap: true }
  return { type: 'value', ...axisStyle(look, name, 28), axisLabel, splitNumber: 4 }
}

export function categoryAxis(
  look: Look,
  labels: string[],
  name?: string,
  axisLabel = {},
): { type: 'category'; data: string[]; axisLabel: object } {
  const label = { color: PALETTES[look.theme].text, ...axisLabel }
  return { type: 'category', ...axisStyle(look, name, 28), data: labels, axisLabel: label }
}

/** Names down the side, the first on top. */
export function rowAxis(look: Look, labels: string[], name?: string): { type: 'category'; inverse: boolean } {
  const axis = categoryAxis(look, labels, name, { interval: 0, formatter: (label: string) => shorten(label, 40) })
  return { ...axis, inverse: true }
}

/** Ticks fall on whole years, quarters or weeks. */
const TICK_STEPS = { day: [1, 7, 14, 28], week: [1, 2, 4, 13, 26, 52], month: [1, 2, 3, 6, 12], quarter: [1, 2, 4] }

/** `first` is below 0 where the axis starts in the past. */
export function periodAxis(look: Look, scenario: Scenario, periods: number, first = 0): { type: 'category' } {
  const { start, period } = scenario.demand
  const steps = TICK_STEPS[period]
  const longest = steps[steps.length - 1]
  const step = steps.find((size) => periods / size <= 5) ?? longest * Math.ceil(periods / 5 / longest)
  const labels = Array.from({ length: periods }, (_, at) => first + at).map((t) =>
    start ? formatPeriod(scenario, t, look.locale) : String(t < 0 ? t : t + 1),
  )
  const label = { color: PALETTES[look.theme].mutedText, interval: step - 1, margin: 12, hideOverlap: true }
  return categoryAxis(look, labels, start ? undefined : capitalise(period), label)
}

/** A shaded range: an unseen base, and the range's height stacked on it. */
export function bandSeries(
  name: string,
  low: (number | null)[],
  high: (number | null)[],
  color: string,
): LineSeriesOption[] {
  const shared = { type: 'line', stack: name, symbol: 'none', silent: true, lineStyle: { opacity: 0 } } as const
  const height = high.map((value, t) => (value === null ? null : value - low[t]!))
  return [
    { ...shared, name, data: low, color, itemStyle: { opacity: 0.3 } },
    { ...shared, name, data: height, color, areaStyle: { opacity: 0.22 } },
  ]
}
