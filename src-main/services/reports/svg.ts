import { init } from 'echarts'
import { fitToWidth, type Chart } from '../../presentation/common/chart'

/** In the chart's own pixels; a page scales it to the width of its text. */
const CHART_WIDTH = 720

export function chartSvg(chart: Chart): string {
  const instance = init(null, null, { renderer: 'svg', ssr: true, width: CHART_WIDTH, height: chart.height })
  try {
    instance.setOption(fitToWidth(chart, CHART_WIDTH))
    // The style element holds only hover effects, and XML has no way to write a control character.
    return instance
      .renderToSVGString()
      .replace(/<style[^]*?<\/style>/g, '')
      .replace(/\p{Cc}/gu, ' ')
  } finally {
    instance.dispose()
  }
}
