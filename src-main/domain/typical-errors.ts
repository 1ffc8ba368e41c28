import type { Demand, Period } from '../contract/scenario'
import { sum } from './statistics'

/** Over a lead time, these lie between what is learned on two public monthly sets: see docs/forecasts.md. */
export const TYPICAL = { error: 0.15, share: 0.3, decay: 1, tails: 4 }

const MONTHS: Record<Period, number> = { day: 12 / 365.25, week: 84 / 365.25, month: 1, quarter: 3 }

/** The level of demand wanders as far in a month whatever the period, while a shorter period is noisier. */
export function typicalShare(period: Period): number {
  return Number(Math.min(0.9, TYPICAL.share * MONTHS[period] ** 0.5).toPrecision(2))
}

/** For a new import without a history: errors that last, with heavy tails. The size of the error is left as it is. */
export function withTypicalErrors(demand: Demand): Demand {
  const heavy = demand.distribution === 'normal' && sum(demand.forecast) > 0
  return {
    ...demand,
    ...(heavy ? { distribution: 'student', tails: TYPICAL.tails } : {}),
    lasting: { share: typicalShare(demand.period), decay: TYPICAL.decay },
    basis: { from: 'typical' },
  }
}
