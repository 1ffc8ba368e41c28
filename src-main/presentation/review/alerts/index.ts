import type { Alert, Cause, CauseKind, CauseValues } from '../../../contract/alerts'
import { DATA_ALERTS } from './data'
import type { AlertWordings } from './wording'

const WORDINGS: AlertWordings<CauseValues> = { ...DATA_ALERTS }

/** The alert for a cause, with its sentences. */
export function alertOf<Kind extends CauseKind>(
  kind: Kind,
  values: CauseValues[Kind],
  stakes: Pick<Alert, 'atStake' | 'date'> = {},
): Alert {
  return { ...WORDINGS[kind](values), cause: { kind, values } as Cause, ...stakes }
}
