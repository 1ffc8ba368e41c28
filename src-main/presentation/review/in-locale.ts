import type { ReviewView, Row } from '../../contract/review-view'
import { doubtSentence } from '../../domain/decision-words'
import { reworded } from './alerts'

/** The row with its sentences written as the reader writes figures and dates, so that no line mixes two ways. */
export function rowInLocale(row: Row, locale: string): Row {
  const { alerts, decision } = row
  return {
    ...row,
    alerts: alerts.map((alert) => reworded(alert, locale)),
    decision: decision?.doubt ? { ...decision, outdated: doubtSentence(decision.doubt, locale) } : decision,
  }
}

export function viewInLocale(view: ReviewView, locale: string): ReviewView {
  return { ...view, products: view.products.map((row) => rowInLocale(row, locale)) }
}
