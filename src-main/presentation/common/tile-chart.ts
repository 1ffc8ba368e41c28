import { buildChart, categoryAxis, rowAxis, tooltipAt, type Chart, type Look } from './chart'
import { PALETTES, textOn } from './palette'

export interface Tile {
  text: string
  /** Left out where there is no figure. */
  colour?: string
  tooltip: string
}

export interface Tiles {
  title: string
  note: string
  columnTitle?: string
  columns: string[]
  rowTitle?: string
  rows: { label: string; tiles: Tile[] }[]
  /** What the colours stand for, where they are not a scale. */
  key?: { name: string; colour: string }[]
}

/** Past these, a tile has no room for its text. */
const MOST_WORDED = { columns: 14, rows: 40 }

/** A heat map in which every tile also states its value. */
export function tileChart({ title, note, columnTitle, columns, rowTitle, rows, key }: Tiles, look: Look): Chart {
  const { surface, gridLine } = PALETTES[look.theme]
  const tiles = rows.flatMap(({ tiles }, y) => tiles.map((tile, x) => ({ ...tile, x, y })))
  const worded = columns.length <= MOST_WORDED.columns && rows.length <= MOST_WORDED.rows
  const height = 60 + (key ? 22 : 0) + Math.max(50, 24 * Math.min(rows.length, MOST_WORDED.rows))
  const bare = { axisLine: { show: false }, axisTick: { show: false } }
  const wrapped = worded ? { interval: 0, width: Math.floor(460 / columns.length), overflow: 'break' } : {}
  const labels = rows.map(({ label }) => label)
  return buildChart({ title, note: rowTitle ? `${note} Rows: ${rowTitle}.` : note, height }, look, {
    grid: { top: 4, right: 4 },
    ...(key && { legend: { data: key.map(({ name }) => name), icon: 'rect', itemWidth: 12, selectedMode: false } }),
    xAxis: { ...categoryAxis(look, columns, columnTitle, wrapped), ...bare, position: 'top' },
    yAxis: { ...rowAxis(look, labels), ...bare },
    tooltip: tooltipAt('item', ({ dataIndex }) => tiles[dataIndex].tooltip),
    // ECharts draws no heat map without a scale, though here each tile brings its own colour.
    visualMap: { show: false, seriesIndex: 0 },
    series: [
      {
        type: 'heatmap',
        progressive: 0,
        itemStyle: { borderColor: surface, borderWidth: worded ? 2 : 0 },
        label: { show: worded, fontSize: 11, formatter: ({ dataIndex }) => tiles[dataIndex].text },
        data: tiles.map(({ x, y, colour = gridLine }) => ({
          value: [x, y, 0],
          itemStyle: { color: colour },
          label: { color: textOn(colour) },
        })),
      },
      ...(key ?? []).map(({ name, colour }) => ({ type: 'bar' as const, name, color: colour, data: [] })),
    ],
  })
}
