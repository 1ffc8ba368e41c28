import { init } from 'echarts/core'
import { fitToWidth, type Chart } from '../../src-main/presentation/common/chart'
import { PALETTES, type Theme } from '../../src-main/presentation/common/palette'

export type ImageFormat = 'png' | 'svg'

const WIDTH = 900
const MARGIN = 16
const HEADING = 72

/** The chart with its title and note, at a size that suits a slide, as a file in base64. */
export function chartImage(chart: Chart, theme: Theme, format: ImageFormat): string {
  const { surface, text, mutedText } = PALETTES[theme]
  const option = fitToWidth(chart, WIDTH - 2 * MARGIN)
  const { top } = option.grid as { top: number }
  const size = { width: WIDTH, height: Math.max(340, chart.height) + HEADING + MARGIN }
  const image =
    format === 'svg'
      ? init(null, null, { ...size, renderer: 'svg', ssr: true })
      : init(document.createElement('canvas'), null, { ...size, renderer: 'canvas', devicePixelRatio: 2 })
  try {
    image.setOption({
      ...option,
      backgroundColor: surface,
      title: {
        text: chart.title,
        subtext: chart.note,
        left: MARGIN,
        top: 8,
        textStyle: { color: text, fontSize: 16 },
        subtextStyle: { color: mutedText, width: WIDTH - 3 * MARGIN, overflow: 'break' },
      },
      grid: { ...option.grid, top: top + HEADING, left: MARGIN, right: 2 * MARGIN, bottom: MARGIN },
      ...(option.legend && { legend: { ...option.legend, top: HEADING, left: MARGIN } }),
    })
    if (format === 'png') return image.getDataURL({ type: 'png', pixelRatio: 2 }).split(',')[1]
    const bytes = new TextEncoder().encode(image.renderToSVGString())
    return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
  } finally {
    image.dispose()
  }
}
