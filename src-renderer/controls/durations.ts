import type { Period } from '../../src-main/contract/scenario'
import { wholePeriods } from '../../src-main/domain/settings'
import type { NumberWriting } from './locale-number'

const UNITS = { d: 'day', w: 'week', m: 'month', q: 'quarter', y: 'year' } as const
const WITH_UNIT = /^(.+?)\s*(d|days?|w|wks?|weeks?|m|mos?|months?|q|quarters?|y|yrs?|years?)$/i

/** "90 days" or "6w" in whole periods, rounded to the safe `side`. A bare number counts periods. */
export function readPeriods(text: string, period: Period, side: 'up' | 'down', numbers: NumberWriting): number | null {
  const [, figure, name] = WITH_UNIT.exec(text.trim()) ?? []
  const value = numbers.parse(figure ?? text)
  if (value === null || !name || value < 0) return value
  return wholePeriods({ value, unit: UNITS[name[0].toLowerCase() as keyof typeof UNITS] }, period, side)
}
