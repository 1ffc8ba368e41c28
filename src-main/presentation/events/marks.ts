import type { LineSeriesOption } from 'echarts/charts'
import type { EventEffect } from '../../contract/events'
import type { Demand } from '../../contract/scenario'
import { periodIndex } from '../../domain/calendar'
import type { Look } from '../common/chart'
import { PALETTES } from '../common/palette'

const NAMES: Record<EventEffect['event']['kind'], string> = {
  extra: 'Extra',
  change: 'Change',
  'one-off': 'One-off',
  launch: 'Launch',
  replaced: 'Replaced',
  succeeds: 'Takes over',
  stop: 'Stop',
  'generic entry': 'Generic',
  'no supply': 'No supply',
}

/** An upright line in the period in which each event starts. The chart shows `past` periods before the forecast's first. */
export function eventMarks(
  effects: EventEffect[] = [],
  { start, period, forecast }: Demand,
  past: number,
  look: Look,
): LineSeriesOption[] {
  const color = PALETTES[look.theme].mutedText
  const data = effects
    .map(({ event }) => ({
      xAxis: past + periodIndex(start!, period, event.from),
      name: event.kind === 'extra' && (event.chance ?? 100) < 100 ? 'Tender' : NAMES[event.kind],
    }))
    .filter(({ xAxis }) => xAxis >= 0 && xAxis < past + forecast.length)
  const label = { formatter: '{b}', position: 'insideEndTop', color, fontSize: 11 } as const
  return data.length
    ? [{ type: 'line', data: [], markLine: { silent: true, symbol: 'none', lineStyle: { color }, label, data } }]
    : []
}
