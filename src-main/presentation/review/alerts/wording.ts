// The words that alerts share. They are stored with a review, and so do not follow the reader's locale.
import type { Alert } from '../../../contract/alerts'
import { formatDate, formatNumber, formatPercent } from '../../../domain/format'
import type { Wordings } from '../../notes/wording'

export type AlertWordings<Values> = Wordings<Values, Pick<Alert, 'kind' | 'message' | 'action'>>

export const figure = (units: number): string =>
  formatNumber(units >= 10 ? Math.round(units) : Number(units.toPrecision(2)), 'en')
export const day = (date: string): string => formatDate(date, 'day', 'en-GB')
export const chance = (share: number): string => formatPercent(share, 'en', 0)
