// The words that alerts share. An alert is stored in British English, and worded again for each reader.
import type { Alert } from '../../../contract/alerts'
import { formatDate, formatExact, formatNumber, formatPercent } from '../../../domain/format'
import type { Wordings } from '../../notes/wording'

export type AlertWordings<Values> = Wordings<Values, Pick<Alert, 'kind' | 'message' | 'action'>>

let locale = 'en-GB'

/** While `word` runs, the functions below write figures and dates in the locale `wanted`. */
export function inLocale<Words>(wanted: string, word: () => Words): Words {
  const before = locale
  locale = wanted
  try {
    return word()
  } finally {
    locale = before
  }
}

export const readerLocale = (): string => locale
export const figure = (units: number): string =>
  formatNumber(units >= 10 ? Math.round(units) : Number(units.toPrecision(2)), locale)
export const exact = (units: number): string => formatExact(units, locale)
export const day = (date: string): string => formatDate(date, 'day', locale)
export const chance = (share: number): string => formatPercent(share, locale, 0)
