// How the charts of a history show the periods that were not read as they stand.
import type { EChartsOption } from 'echarts'
import type { Demand, HistoryCorrection } from '../../contract/scenario'
import { PALETTES } from './palette'
import type { Look } from './chart'

type Kind = HistoryCorrection['kind']

export const READ_AS: Record<Kind, string> = {
  beforeLaunch: 'Left out: before the launch',
  oneOff: 'Left out: a one-off',
  gap: 'Left out: a gap',
  excluded: 'Left out, as marked',
  step: 'A new level starts',
}

/** How the period `ago` periods before the forecast's first was read. Of a step, only the first period is marked. */
export function readingOf({ basis }: Demand, ago: number): Kind | undefined {
  const found = (basis?.corrections ?? []).filter((each) =>
    each.kind === 'step' ? each.ago === ago : ago <= each.ago && ago > each.ago - each.periods,
  )
  return (found.find(({ kind }) => kind !== 'step') ?? found[0])?.kind
}

export const isLeftOut = (kind: Kind | undefined): boolean => kind !== undefined && kind !== 'step'

type Marks = Extract<EChartsOption['series'], { type?: 'scatter' }> & { name: string }

/** The marks on `actuals`, whose place `origin` is the forecast's first period. Kinds without a mark are left off. */
export function markSeries(demand: Demand, actuals: (number | null)[], origin: number, look: Look): Marks[] {
  const { categories } = PALETTES[look.theme]
  const where = (is: (kind: Kind | undefined) => boolean): (number | null)[] =>
    actuals.map((units, t) => (is(readingOf(demand, origin - t)) ? units : null))
  const marks = [
    { name: 'Left out', data: where(isLeftOut), symbol: 'diamond', color: categories[3] },
    { name: 'New level', data: where((kind) => kind === 'step'), symbol: 'triangle', color: categories[1] },
  ]
  return marks
    .filter(({ data }) => data.some((units) => units !== null))
    .map((mark) => ({ ...mark, type: 'scatter', symbolSize: 10, z: 3, itemStyle: { opacity: 1 } }))
}
