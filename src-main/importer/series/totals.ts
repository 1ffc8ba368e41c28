import type { Series } from '../../contract/import'
import { warn, type Context } from '../context'
import { wordsOf } from '../vocabulary/words'
import { quoted } from '../wording'
import { sum } from '../../domain/statistics'
import type { Product } from './collect'

/** Of a forecast, or else of a history. */
export const totalOf = ({ forecast, actuals }: Series): number =>
  sum(forecast.length ? forecast : (actuals ?? []).map((units) => units ?? 0))

/** Leaves out the series whose label suggests a total and whose figures are those of its neighbours added up. */
export function withoutTotals(context: Context, products: Product[], series: Series[]): Series[] {
  if (products.every(({ totalOf }) => totalOf === undefined)) return series
  const sums = series.map(totalOf)
  const labels = new Set(products.flatMap(({ totalOf, line }) => (totalOf === undefined ? line.cells : [])))
  const groups = new Set([...labels].map(wordsOf))
  const dropped = new Set<number>()

  function addsUp(index: number, step: 1 | -1): boolean {
    let total = 0
    for (let other = index + step, terms = 0; series[other] && total <= sums[index] * 1.002; other += step) {
      if (dropped.has(other) || (step === 1 && products[other].totalOf !== undefined)) continue
      total += sums[other]
      // Rounded rows need not add up exactly.
      if (++terms > (products[index].totalOf ? 1 : 0) && Math.abs(total - sums[index]) <= 0.002 * sums[index])
        return true
    }
    return false
  }

  products.forEach(({ name, totalOf, line }, index) => {
    if (totalOf === undefined || products.length === 1) return
    const namesGroup = totalOf !== '' && groups.has(totalOf) && !line.cells.slice(0, -1).every(Boolean)
    const isTotal = namesGroup || addsUp(index, -1) || addsUp(index, 1)
    if (isTotal) dropped.add(index)
    warn(
      context,
      isTotal
        ? 'Totals are left out'
        : 'These may be totals, but the other rows do not add up to them, so they are kept',
      quoted(name),
    )
  })
  return series.filter((_, index) => !dropped.has(index))
}
