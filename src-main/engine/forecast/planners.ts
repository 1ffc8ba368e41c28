import type { Basis } from '../../contract/scenario'
import { estimate, sum } from '../../domain/statistics'
import type { Series } from './seasons'

/** A past forecast on the shared calendar: made knowing the demand before `madeIn`, and starting there. */
export interface PastForecast {
  madeIn: number
  values: (number | null)[]
}

/** A bias is worth saying from this size, over this many periods, and this many standard errors from none. */
const BIAS = { least: 0.1, periods: 4, errors: 2.5 }

/** What the planners last said of `period`, as known at `origin`. `forecasts` are by rising `madeIn`. */
export function plannedFor(forecasts: PastForecast[], origin: number, period: number): number | undefined {
  for (let i = forecasts.length - 1; i >= 0; i--) {
    const { madeIn, values } = forecasts[i]
    const value = madeIn <= origin ? values[period - madeIn] : null
    if (value != null) return value
  }
  return undefined
}

/** The planners' latest forecast of each of the `periods` before `origin`, against what came. */
export function plannersRecord(
  forecasts: PastForecast[],
  series: Series,
  origin: number,
  periods: number,
): Omit<NonNullable<Basis['record']>, 'corrected'> | undefined {
  const errors: number[] = []
  let demand = 0
  for (let t = Math.max(0, origin - periods); t < origin && forecasts.length; t++) {
    const error = (plannedFor(forecasts, t, t) ?? NaN) - series[t]
    if (Number.isNaN(error)) continue
    errors.push(error)
    demand += series[t]
  }
  if (demand === 0) return undefined
  const { mean, sd } = estimate(Float64Array.from(errors))
  const bias = sum(errors) / demand
  const certain = errors.length >= BIAS.periods && Math.abs(mean) * Math.sqrt(errors.length) > BIAS.errors * sd
  return {
    periods: errors.length,
    bias,
    wape: sum(errors.map(Math.abs)) / demand,
    biased: certain && Math.abs(bias) >= BIAS.least,
  }
}
