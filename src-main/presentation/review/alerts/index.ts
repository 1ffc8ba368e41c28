import type { Alert, Cause, CauseKind, CauseValues } from '../../../contract/alerts'
import { CYCLE_ALERTS } from './cycle'
import { DATA_ALERTS } from './data'
import { EVENT_ALERTS } from './events'
import { HISTORY_ALERTS } from './history'
import { PORTFOLIO_ALERTS } from './portfolio'
import { SUPPLY_ALERTS } from './supply'
import { TERMS_ALERTS } from './terms'
import { inLocale, type AlertWordings } from './wording'

const WORDINGS: AlertWordings<CauseValues> = {
  ...CYCLE_ALERTS,
  ...DATA_ALERTS,
  ...EVENT_ALERTS,
  ...HISTORY_ALERTS,
  ...PORTFOLIO_ALERTS,
  ...SUPPLY_ALERTS,
  ...TERMS_ALERTS,
}

/** The alert for a cause, with its sentences. */
export function alertOf<Kind extends CauseKind>(
  kind: Kind,
  values: CauseValues[Kind],
  stakes: Pick<Alert, 'atStake' | 'date'> = {},
): Alert {
  return { ...WORDINGS[kind](values), cause: { kind, values } as Cause, ...stakes }
}

/** The alert with its figures and dates as the reader writes them. One that release 2 stored stays as it is. */
export function reworded(alert: Alert, locale: string): Alert {
  const { cause } = alert
  if (!cause || !(cause.kind in WORDINGS)) return alert
  const { message, action } = inLocale(locale, () => WORDINGS[cause.kind](cause.values as never))
  return { ...alert, message, action }
}
