import type { RunKind } from '../../src-main/contract/project'
import type { Scenario } from '../../src-main/contract/scenario'
import { countOf } from '../../src-main/presentation/format'
import { locale } from '../locale'

export const RUN_KINDS: Record<RunKind, string> = {
  comparison: 'Comparison',
  sweep: 'Sweep',
  stress: 'Stress test',
  portfolio: 'Portfolio',
}

const moments = new Intl.DateTimeFormat(locale, { dateStyle: 'medium', timeStyle: 'medium' })

export function formatMoment(iso: string): string {
  return Number.isNaN(Date.parse(iso)) ? iso : moments.format(new Date(iso))
}

export function outline({ demand, supply }: Scenario): string {
  const periods = (count: number): string => countOf(count, demand.period, locale)
  const life = supply.shelfLife === null ? 'no expiry' : `shelf life ${periods(supply.shelfLife)}`
  return `${periods(demand.forecast.length)} · lead time ${periods(supply.leadTime)} · ${life}`
}
