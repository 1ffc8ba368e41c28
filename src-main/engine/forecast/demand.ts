import type { Demand } from '../../contract/scenario'
import { sum } from '../../domain/statistics'
import { TYPICAL } from '../../domain/typical-errors'
import { SKEWED_FROM, type Errors } from './errors'

/** Counts with a higher mean or dispersion take too many values to list, and are as well drawn from a gamma. */
const MOST_COUNTED = { mean: 50, dispersion: 100 }

const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits))

type Uncertainty = Pick<Demand, 'distribution' | 'error' | 'wholeUnits' | 'autocorrelation' | 'tails' | 'lasting'>

/** The scenario's fields for a forecast with these errors. `whole` says that all past demand was in whole units. */
export function uncertaintyFor(
  forecast: number[],
  { sparse, size, share, tails }: Errors,
  whole: boolean,
): Uncertainty {
  const selling = forecast.filter((mean) => mean > 0)
  const mean = sum(selling) / selling.length || 1
  const common = { wholeUnits: false, autocorrelation: 0, lasting: { share: rounded(share, 2), decay: TYPICAL.decay } }
  if (sparse && whole && mean <= MOST_COUNTED.mean && size <= MOST_COUNTED.dispersion) {
    // A negative binomial needs a variance above its mean.
    const value = forecast.map((units) => rounded(Math.sqrt(Math.max(1.05, size) * units), 3))
    return { ...common, distribution: 'negativeBinomial', error: { kind: 'absolute', value } }
  }
  const value = rounded(Math.min(10, sparse ? Math.sqrt(size / mean) : size), 2)
  const error = { kind: 'relative' as const, value }
  return sparse || value > SKEWED_FROM
    ? { ...common, distribution: 'gamma', error }
    : { ...common, distribution: 'student', error, tails }
}
