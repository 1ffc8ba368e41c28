import { addPeriods } from './calendar'
import type { Period, Scenario } from '../contract/scenario'

/** Stands where there is no figure. */
export const NO_FIGURE = '–'

// Building a formatter costs about as much as using it a hundred times.
const formatters = new Map<string, Intl.NumberFormat | Intl.DateTimeFormat>()

function cached<T extends Intl.NumberFormat | Intl.DateTimeFormat>(key: unknown[], build: () => T): T {
  const name = JSON.stringify(key)
  if (!formatters.has(name)) formatters.set(name, build())
  return formatters.get(name) as T
}

function inLocale(value: number, locale: string, options: Intl.NumberFormatOptions): string {
  if (!Number.isFinite(value)) return NO_FIGURE
  const build = (): Intl.NumberFormat => new Intl.NumberFormat(locale, { signDisplay: 'negative', ...options })
  return cached([locale, options], build).format(value)
}

/** The decimals that show about three digits of a number this large. */
export function decimalsFor(magnitude: number): number {
  if (magnitude === 0 || !Number.isFinite(magnitude)) return 0
  return Math.min(8, Math.max(0, 2 - Math.floor(Math.log10(Math.abs(magnitude)))))
}

/** With exactly `decimals`, or else as many as the number's size calls for. */
export function formatNumber(value: number, locale: string, decimals?: number): string {
  return inLocale(value, locale, {
    minimumFractionDigits: decimals ?? 0,
    maximumFractionDigits: decimals ?? decimalsFor(value),
  })
}

/** For what the user typed or must type: nothing is rounded away. */
export function formatExact(value: number, locale: string): string {
  return inLocale(value, locale, { maximumSignificantDigits: 12 })
}

/** For axes: 1.25M. */
export function formatCompact(value: number, locale: string): string {
  return inLocale(value, locale, { notation: 'compact', maximumSignificantDigits: 5 })
}

/** A rare loss is never rounded to none, nor near-perfect service to perfect. */
export function formatPercent(share: number, locale: string, decimals = 1): string {
  const options = { style: 'percent', minimumFractionDigits: decimals, maximumFractionDigits: decimals } as const
  const step = 10 ** -(decimals + 2)
  const noise = 1e-9
  if (share > noise && share < step / 2) return `<${inLocale(step, locale, options)}`
  if (share < 1 - noise && share >= 1 - step / 2) return `>${inLocale(1 - step, locale, options)}`
  return inLocale(share, locale, options)
}

/** A share that was set rather than measured, without padding: 99.8%. */
export function formatShare(share: number, locale: string): string {
  return inLocale(share, locale, { style: 'percent', maximumFractionDigits: 4 })
}

/** In a currency, a sum under 100 that is not whole shows its cents: €76.70, and never €76.7. */
export function formatMoney(value: number, locale: string, currency?: string): string {
  if (!currency) return formatNumber(value, locale)
  const decimals = decimalsFor(value) === 0 ? 0 : Math.max(2, decimalsFor(value))
  const isWhole = Number.isInteger(Number(value.toFixed(decimals)))
  const digits = { minimumFractionDigits: isWhole ? 0 : 2, maximumFractionDigits: decimals }
  if (!/^\p{Sc}$/u.test(currency)) return `${inLocale(value, locale, digits)} ${currency}`
  const options = { style: 'currency', currency: 'USD', currencyDisplay: 'narrowSymbol' } as const
  // The locale says on which side a symbol stands.
  const text = inLocale(value, locale, { ...options, ...digits })
  return text.replace(/(US)?\$(US)?/, () => currency)
}

/** The period that starts on the ISO `date`. */
export function formatDate(date: string, period: Period, locale: string): string {
  const day = new Date(`${date}T00:00:00Z`)
  if (Number.isNaN(day.getTime())) return NO_FIGURE
  if (period === 'quarter') return `Q${Math.floor(day.getUTCMonth() / 3) + 1} ${day.getUTCFullYear()}`
  const parts = { year: 'numeric', month: 'short', day: period === 'month' ? undefined : 'numeric' } as const
  return cached([locale, period], () => new Intl.DateTimeFormat(locale, { ...parts, timeZone: 'UTC' })).format(day)
}

/** Period `index`, counted from 0: "Mar 2027", or "Month 3" without a start date. */
export function formatPeriod({ demand }: Scenario, index: number, locale: string): string {
  if (!demand.start) return `${capitalise(demand.period)} ${index + 1}`
  return formatDate(addPeriods(demand.start, demand.period, index), demand.period, locale)
}

/** "1 month", "12 months". */
export function countOf(count: number, noun: string, locale = 'en'): string {
  const plural = noun.endsWith('ch') || noun.endsWith('ss') ? `${noun}es` : `${noun}s`
  return `${formatNumber(count, locale)} ${count === 1 ? noun : plural}`
}

export function formatDuration(seconds: number, locale: string): string {
  if (seconds < 90) return countOf(Math.max(1, Math.round(seconds)), 'second', locale)
  if (seconds < 5400) return countOf(Math.round(seconds / 60), 'minute', locale)
  return countOf(Math.round(seconds / 360) / 10, 'hour', locale)
}

export function unitsOf(scenario: Scenario, count?: number): string {
  return scenario.unitName || (count === 1 ? 'unit' : 'units')
}

/** What every cost in a result measures: "over 240 months (EUR)". */
export function costBasis({ demand, currency }: Scenario): string {
  return `over ${countOf(demand.forecast.length, demand.period)}${currency ? ` (${currency})` : ''}`
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1)
}

export function shorten(text: string, length: number): string {
  const letters = [...text]
  return letters.length > length ? `${letters.slice(0, length - 1).join('')}…` : text
}

/** "A, B and C". Sentences are English, whatever the locale of their figures. */
export const joinWithAnd = (items: string[]): string => new Intl.ListFormat('en-GB').format(items)

/** The last part of a path, of any system. */
export const withoutFolder = (path: string): string => path.replace(/^.*[\\/]/, '')

export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
}

/** A name for a saved file that every system accepts, whatever `text` holds. */
export function fileNameFor(text: string, extension: string): string {
  const words = text.replace(/[^\p{L}\p{M}\p{N}()_-]+/gu, ' ').replace(/^[\s-]+/, '')
  const name = [...words].slice(0, 60).join('').trim() || 'Shelfwise'
  return `${/^(con|prn|aux|nul|com\d|lpt\d)$/i.test(name) ? `${name}_` : name}.${extension}`
}
