// A product's errors as its own history suggests them, before the portfolio has had its say.
import type { Period } from '../../contract/scenario'
import { YEAR } from '../../domain/continuation'
import { TYPICAL, typicalShare } from '../../domain/typical-errors'
import { lifeCycleErrors, type LifeCycle } from './life-cycle'
import type { PriorEstimate } from './prior'
import { shareOfErrors, sumError } from './span-demand'
import type { ErrorRecord } from './tally'

/** σ of one period ÷ its forecast, and the share of a surprise that lasts. */
export interface ErrorShape {
  error: number
  share: number
}

/** The prior was fitted to sums of up to this many periods. */
const FITTED_SPAN = 7
/** No lasting share is above this many times the typical one for the length of period. */
const MOST_TYPICAL = 3
/** The error of a slow mover that has not sold within the prior's window: its next sale, if any, is one lump. */
const IDLE_ERROR = 4
/** The most that a product's own record counts against the prior. */
const MOST_OWN = 0.3
/** σ ÷ mean absolute error, for Student's t with 4 degrees of freedom, and for a sum, which is nearer the normal. */
export const DEVIATION_OF_ABSOLUTE = { one: 1.41, span: 1.33 }
/** The planners' errors are held against ours as if this many had been alike. */
const ERRORS_ALIKE = 2
/** Added to recorded errors, so that a record without any gives no error of zero. */
const LEAST_ERROR = 0.005

/** Over many periods, much of what seemed to last for a few has passed again. */
function ofPrior({ deviation, level, share }: PriorEstimate, period: Period, span: number): ErrorShape {
  return {
    error: deviation / level,
    share: Math.min(MOST_TYPICAL * typicalShare(period), share * Math.min(1, Math.sqrt(FITTED_SPAN / span))),
  }
}

/** A weighted geometric mean of the prior's errors and the recorded ones, for one period and for the span. */
function withRecord({ error, share }: ErrorShape, record: ErrorRecord): ErrorShape {
  const weight = (MOST_OWN * record.span.count) / (record.span.count + record.periods)
  const mixed = (prior: number, key: 'one' | 'span'): number =>
    prior ** (1 - weight) * (DEVIATION_OF_ABSOLUTE[key] * record[key].relative + LEAST_ERROR) ** weight
  const [one, all] = [mixed(error, 'one'), mixed(sumError(error, share, record.periods), 'span')]
  const lasting = shareOfErrors(one, all, record.periods)
  return { error: all / sumError(1, lasting, record.periods), share: lasting }
}

/** The errors of the forecasts that were used ÷ those of our own, which are the ones that the prior knows. */
function usedAgainstOurs(record: ErrorRecord): number {
  const total = ({ one, span }: ErrorRecord['used']): number => one.relative + span.relative + 2 * LEAST_ERROR
  return (total(record.used) / total(record)) ** (record.one.count / (record.one.count + ERRORS_ALIKE))
}

interface Evidence {
  prior?: PriorEstimate
  lifeCycle?: LifeCycle
  record: ErrorRecord
  sparse: boolean
  period: Period
  /** The periods that an order has to cover. */
  span: number
}

export function ownErrors({ prior, lifeCycle, record, sparse, period, span }: Evidence): ErrorShape {
  let shape = prior
    ? ofPrior(prior, period, span)
    : { error: sparse ? IDLE_ERROR : TYPICAL.error, share: typicalShare(period) }
  // The absolute errors of sparse demand say little about its tail.
  if (prior && !sparse) shape = withRecord(shape, record)
  if (lifeCycle) {
    const moving = lifeCycleErrors(lifeCycle, YEAR[period])
    const between = (key: keyof ErrorShape): number => shape[key] + lifeCycle.weight * (moving[key] - shape[key])
    shape = { error: between('error'), share: between('share') }
  }
  return { error: shape.error * usedAgainstOurs(record), share: shape.share }
}
