import type { Scenario } from '../../src-main/contract/scenario'
import { countOf } from '../../src-main/domain/format'
import { locale } from '../locale'

const moments = new Intl.DateTimeFormat(locale, { dateStyle: 'medium', timeStyle: 'medium' })

export function formatMoment(iso: string): string {
  return Number.isNaN(Date.parse(iso)) ? iso : moments.format(new Date(iso))
}

export function outline({ demand, supply }: Scenario): string {
  const periods = (count: number): string => countOf(count, demand.period, locale)
  const life = supply.shelfLife === null ? 'no expiry' : `shelf life ${periods(supply.shelfLife)}`
  return `${periods(demand.forecast.length)} · lead time ${periods(supply.leadTime)} · ${life}`
}
