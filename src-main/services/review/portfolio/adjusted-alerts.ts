import type { Alert } from '../../../contract/alerts'
import type { Adjustment } from '../../../contract/review-portfolio'
import { alertOf } from '../../../presentation/review/alerts'

/** A shortage that follows from an order which the budget has cut is put down to the budget. */
export function blamingBudget(alerts: Alert[], adjustment?: Adjustment): Alert[] {
  if (adjustment?.reason !== 'budget') return alerts
  return alerts.map((alert) => {
    const { cause, atStake, date } = alert
    if (cause?.kind !== 'outAfterArrival') return alert
    const { chance, lost, from, until, quantity } = cause.values
    return alertOf('budgetShortage', { own: adjustment.own, quantity, chance, lost, from, until }, { atStake, date })
  })
}
