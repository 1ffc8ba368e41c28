import { runOptionsSchema } from '../../contract/policy'
import { inputError } from '../../contract/problem'
import type { Review } from '../../contract/review'
import type { RequestOf } from '../../contract/run'
import { addPeriods } from '../../domain/calendar'
import { YEAR } from '../../domain/continuation'
import { replayRequest } from '../backtest/request'
import { spanOf } from '../planning/demand'
import { choicesOf, knownProduct, reviewCase } from './case'

/** Replays a review's products, with their settings, over what follows the first two years of their history. */
export function backtestOf(review: Review): RequestOf<'backtest'> {
  const { period, settings, synthetic, asOf, options } = review
  const year = YEAR[period]
  const known = review.products.map(({ record }) => record).filter(({ actuals, problem }) => actuals.length && !problem)
  const longest = known.reduce((most, { actuals }) => Math.max(most, actuals.length), 0)
  if (longest < year)
    throw inputError('A backtest needs at least a year of history. Run the review again with a history of demand.')
  const periods = Math.min(Math.floor(longest / 2), 3 * year, Math.max(year, longest - 2 * year))
  const products = known.map((record) => {
    const product = knownProduct(record, settings)
    // A forecast of one period says nothing of those that an order has to cover.
    const span = spanOf(reviewCase(record, review).resolved)
    const forecasts = product.history!.forecasts?.filter(({ values }) => values.length >= span)
    const history = { ...product.history!, forecasts }
    return { ...record, ...product, lots: [], orders: [], notes: [], lastOrdered: undefined, history }
  })
  const warnings = known.some(({ own }) => own)
    ? ['Wherever no full forecast of the planners was kept, the replay makes its own from the history.']
    : []
  return replayRequest(
    { products, warnings, synthetic },
    { file: `History up to ${asOf}`, steadyStart: true, currency: settings.currency || undefined },
    choicesOf(review),
    runOptionsSchema.parse({ seed: options.seed, settings: options.settings }),
    { from: addPeriods(known[0].start, period, -periods), correctBias: settings.correctBias, events: settings.events },
  )
}
