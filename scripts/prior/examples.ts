// The examples that the prior is fitted to: a product's traits at one origin, and the demand that then came.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import Papa from 'papaparse'
import type { Period } from '../../src-main/contract/scenario'
import { sum } from '../../src-main/domain/statistics'
import { Learner } from '../../src-main/engine/forecast/learner'
import { UNFITTED_PRIOR } from '../../src-main/engine/forecast/prior'
import type { Traits } from '../../src-main/engine/forecast/traits'
import { Random } from '../../src-main/engine/model/random'

/** The public sets, with their sources in docs/backtest.md. */
export const FITTED_SETS: Record<string, Period> = {
  hospital: 'month',
  pbs: 'month',
  danish: 'month',
  regions: 'month',
  carparts: 'month',
  'weekly-retail': 'week',
}
/** The numbers of periods over which demand is summed. */
export const SPANS = [1, 4, 7]
/** A set is read once as one portfolio, and once in small ones whose products start at random. */
const SMALL = { products: 8, first: 12 }
const WHOLE = { first: 21 }
/** About this many examples are kept of each set and way of reading it. */
const KEPT = 12_000

export interface Example {
  traits: Traits
  sparse: boolean
  whole: boolean
  /** For each of `SPANS`: the forecast from the smoothed level, and the demand. */
  forecasts: number[]
  demands: number[]
  /** The product's mean demand, in which its costs are counted. */
  mean: number
}

/** A row for each product, from a file with a column for each period. A blank is NaN. */
function readHistories(folder: string, name: string): Float64Array[] {
  const [header, ...rows] = Papa.parse<string[]>(readFileSync(join(folder, `${name}.csv`), 'utf8').trim()).data
  const first = header.findIndex((cell) => /^\d{4}-/.test(cell))
  return rows.map((row) => Float64Array.from(row.slice(first), (cell) => (cell === '' ? NaN : Number(cell))))
}

function examplesIn(all: Float64Array[], period: Period, span: number, first: number, keep: () => boolean): Example[] {
  const products = all.map((series) => ({ series, forecasts: [] }))
  const learner = new Learner(products, period, span, first, { prior: UNFITTED_PRIOR })
  const means = all.map((series) => series.filter((units) => units >= 0)).map((known) => sum(known) / known.length)
  const longest = SPANS.at(-1)!
  const examples: Example[] = []
  for (let origin = first; origin + longest <= all[0].length; origin++) {
    learner.at(origin).forEach(({ traits, forecast, errors, whole, lifeCycle, stoppedFor }, i) => {
      if (!keep() || !traits || stoppedFor || (lifeCycle?.weight ?? 0) > 0.5) return
      const ahead = Array.from({ length: longest }, (_, k) => forecast(k))
      const forecasts = SPANS.map((periods) => sum(ahead.slice(0, periods)))
      const demands = SPANS.map((periods) => sum(all[i].subarray(origin, origin + periods)))
      if (demands.at(-1)! >= 0 && forecasts[0] > 0)
        examples.push({ traits, sparse: errors.sparse, whole, forecasts, demands, mean: means[i] })
    })
  }
  return examples
}

export function examplesOf(folder: string, name: string): Example[] {
  const [histories, period, random] = [readHistories(folder, name), FITTED_SETS[name], new Random(1, 'training')]
  const { length } = histories[0]
  const keep = (): boolean => random.uniform() < KEPT / (histories.length * (length - WHOLE.first))
  const examples = examplesIn(histories, period, 7, WHOLE.first, keep)
  random.shuffle(histories)
  for (let i = 0; i < histories.length; i += SMALL.products) {
    const cut = Math.floor(random.uniform() * (length - 3 * SMALL.first))
    const late = histories
      .slice(i, i + SMALL.products)
      .map((series) => series.slice(cut, cut + 4 * SMALL.first).fill(NaN, 0, random.uniform() * SMALL.first))
    const keepSmall = (): boolean => random.uniform() < KEPT / (histories.length * 2 * SMALL.first)
    examples.push(...examplesIn(late, period, 4, SMALL.first, keepSmall))
  }
  return examples
}
