import erfcinv from '@stdlib/math-base-special-erfcinv'
import type { Series } from '../../contract/import'
import { sum } from '../../domain/statistics'
import { ask, refuse, warn, type Context } from '../context'
import { isPercent, numberIn } from '../values/numbers'
import { isMeanAbsoluteError, isVariationCoefficient } from '../vocabulary/measures'
import { wordsOf } from '../vocabulary/words'
import { quoted } from '../wording'
import type { Collected, Product } from './collect'
import { addressOf, cellIn, figuresOf, whose, type Span } from './figures'
import type { Roles } from './roles'

/** What a plain number in the error column is multiplied by to give a share of the forecast; null if it is in units. */
export function errorScale(context: Context, { products, decimals }: Collected, { error }: Roles): number | null {
  if (!error) return null
  const { errorAs } = context.options
  let largest = 0
  let least = Infinity
  let percentages = false
  for (const { tracks } of products) {
    tracks.error?.cells.forEach((cell) => {
      const content = cellIn(context, cell)
      const value = numberIn(content, decimals.error!)
      if (isPercent(content)) percentages = true
      else if (value > 0) [least, largest] = [Math.min(least, value), Math.max(largest, value)]
    })
  }
  if (error.kind === 'errorSd' || (error.kind === 'error' && errorAs === 'sd')) return null
  // Beside quantities in the dozens, an error below 1 can only be a share.
  const isShare =
    largest < 1 &&
    products.some(({ tracks }) =>
      tracks.main?.cells.some((cell) => numberIn(cellIn(context, cell), decimals.main!) > 50),
    )
  if (error.kind === 'error' && !errorAs && !percentages && largest > 0 && !isShare) {
    const choices = { percent: 'a percentage of the forecast', sd: 'a standard deviation in units' }
    throw ask(context, `${quoted(error.label)} does not say its unit. What does it hold?`, 'errorAs', choices)
  }
  if (isMeanAbsoluteError(wordsOf(error.label)))
    warn(context, `${quoted(error.label)} is taken as the standard deviation's share of the forecast`)
  const isRatio = isVariationCoefficient(wordsOf(error.label)) && !error.label.includes('%')
  if (!(least < 1 && largest <= 1.5) && !(isRatio && largest < 5)) return 0.01
  if (!isRatio)
    warn(
      context,
      `${quoted(error.label)} holds fractions, so ${largest} is read as ${Number((largest * 100).toPrecision(12))}%. For less than that, write the % sign`,
    )
  return 1
}

/** The half-width, in σ, of the central interval of a normal distribution that covers `level` percent. */
const halfWidth = (level: number): number => Math.SQRT2 * erfcinv(1 - level / 100)

interface ErrorSource {
  collected: Collected
  product: Product
  roles: Roles
  scale: number | null
  span: Span
}

function statedSd(
  context: Context,
  { collected, product, roles, scale, span }: ErrorSource,
  forecast: number[],
): (number | null)[] {
  const cellOf = (part: 'error' | 'upper' | 'lower', t: number): number => product.tracks[part]!.cells[span.first + t]
  if (roles.error && product.tracks.error) {
    const figures = figuresOf(context, collected, product, 'error', span)
    const negative = figures.findIndex((value) => value !== null && value < 0)
    if (negative >= 0 && !roles.actual) {
      throw refuse(
        context,
        `the error in ${addressOf(context, cellOf('error', negative))} is negative. Give its size without a sign, or leave the column out with --role ${quoted(`${roles.error.label}=ignore`)}.`,
      )
    }
    if (negative >= 0) {
      warn(context, `${quoted(roles.error.label)} has negative values, so it is taken for past misses and not used`)
      return []
    }
    return figures.map((value, t) => {
      const factor = isPercent(cellIn(context, cellOf('error', t))) ? 0.01 : scale
      return value === null || factor === null ? value : value * factor * forecast[t]
    })
  }
  const level = (roles.upper ?? roles.lower)?.level
  if (!level) return []
  const [lower, upper] = (['lower', 'upper'] as const).map((part) => figuresOf(context, collected, product, part, span))
  return forecast.map((mean, t) => {
    const [low, high] = [lower[t], upper[t]]
    if (low === null && high === null) return null
    // A lower bound of zero was most likely cut off there.
    const width = high === null ? mean - low! : low === null || low === 0 ? high - mean : (high - low) / 2
    if (width >= 0) return width / halfWidth(level)
    const place = addressOf(context, cellOf(high === null ? 'lower' : 'upper', t))
    throw refuse(
      context,
      `the interval for ${whose(collected, product, span.first + t)} in ${place} ends below its start. Swap its bounds.`,
    )
  })
}

/** σ of each period in units, or null. A period without one gets the share that the others have together. */
export function errorSdOf(context: Context, source: ErrorSource, forecast: number[]): number[] | null {
  const stated = statedSd(context, source, forecast)
  const known = stated.flatMap((sd, t) => (sd === null ? [] : [t]))
  if (!known.length) return null
  const share = sum(known.map((t) => stated[t]!)) / sum(known.map((t) => forecast[t]))
  return stated.map((sd, t) => {
    if (sd === null && forecast[t] > 0) {
      warn(context, 'A blank error is read as the average share of the other periods', () =>
        whose(source.collected, source.product, source.span.first + t),
      )
    }
    return Number((sd ?? (Number.isFinite(share) ? share * forecast[t] : 0)).toPrecision(14))
  })
}

/** The root-mean-square miss over the root-mean-square forecast, which small forecasts cannot inflate. */
export function historyOf(forecast: (number | null)[], actuals: (number | null)[]): Series['history'] {
  const pairs = actuals.flatMap((actual, t) =>
    actual === null || forecast[t] === null ? [] : [{ actual, mean: forecast[t] }],
  )
  const total = sum(pairs.map(({ mean }) => mean))
  if (pairs.length < 2 || total <= 0) return undefined
  return {
    periods: pairs.length,
    error: Math.sqrt(
      sum(pairs.map(({ mean, actual }) => (mean - actual) ** 2)) / sum(pairs.map(({ mean }) => mean ** 2)),
    ),
    bias: sum(pairs.map(({ mean, actual }) => mean - actual)) / total,
  }
}
