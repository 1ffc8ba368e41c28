import type { Scenario } from '../../src-main/contract/scenario'
import type { Duration } from '../../src-main/contract/settings'
import { countOf } from '../../src-main/domain/format'
import { locale } from '../locale'

const moments = new Intl.DateTimeFormat(locale, { dateStyle: 'medium', timeStyle: 'medium' })

export function formatMoment(iso: string): string {
  return Number.isNaN(Date.parse(iso)) ? iso : moments.format(new Date(iso))
}

export function outline({ demand, supply, days = {} }: Scenario): string {
  const periods = (count: number): string => countOf(count, demand.period, locale)
  const time = (exact: Duration | undefined, rounded: number): string =>
    exact ? countOf(exact.value, exact.unit === 'period' ? demand.period : exact.unit, locale) : periods(rounded)
  const life = supply.shelfLife === null ? 'no expiry' : `shelf life ${time(days.shelfLife, supply.shelfLife)}`
  return `${periods(demand.forecast.length)} · lead time ${time(days.leadTime, supply.leadTime)} · ${life}`
}
