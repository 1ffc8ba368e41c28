// The benchmark's section on decisions across products.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { budgetFitter } from '../../src-main/domain/portfolio/budget'
import { sum } from '../../src-main/domain/statistics'
import { createPool } from '../../src-main/services/jobs/pool'
import { ordersBeforeBudget } from '../../src-main/services/review/portfolio/orders'
import { readReview } from '../../src-main/services/review/storage'
import { csv, flagsFor } from '../services/review/support'
import { built } from '../support/engine'
import { drawnRegions, filesOf, lanesOf, MONTHS, realRegions, withStock } from '../support/regions'

const NOW = MONTHS.indexOf('2023-05')

function times(name, a, b, most) {
  const measured = `${(a / b).toPrecision(3)} (${a.toPrecision(3)} s ÷ ${b.toPrecision(3)} s)`
  return { name, measured, target: `at most ${most}`, met: a / b <= most }
}

/** Half of the suppliers have a minimum that their orders do not reach. */
function minimumsOf({ products }) {
  const suppliers = [...new Set(products.map(({ supplier }) => supplier))].sort()
  const valueOf = (name) => sum(products.filter(({ supplier }) => supplier === name).map(({ order }) => order.value))
  return csv(
    ['Supplier', 'Minimum order value'],
    ...suppliers.map((name, i) => [name, Math.round(valueOf(name) * (i % 2 ? 0.5 : 1.1))]),
  )
}

/** The mean time to fit another amount, as the window does when the slider moves. */
async function previewSeconds(project) {
  const pool = createPool(built('worker.js'))
  const review = await readReview(project, `${MONTHS[NOW]}-01`)
  const orders = await ordersBeforeBudget(pool, review, new Map()).finally(pool.close)
  const fit = budgetFitter(orders, review.settings.portfolio.minimums)
  fit(review.budget.budget)
  const started = performance.now()
  for (let step = 10; step < 20; step++) fit((review.budget.needed * step) / 20)
  return (performance.now() - started) / 10_000
}

/** `dataFolder` holds regions.csv; without it, as many drawn series stand in. */
export async function benchAcross(timed, dataFolder?: string) {
  const folder = mkdtempSync(join(tmpdir(), 'shelfwise-across-'))
  const all = withStock(dataFolder ? realRegions(dataFolder) : drawnRegions(), NOW, true)
  async function both(series) {
    const review = (name, more, ...flags) =>
      timed(
        `review --as-of ${MONTHS[NOW]} --threads 2`,
        '--project',
        join(folder, name),
        ...flagsFor(folder, { ...filesOf(series, NOW), ...more }),
        ...flags,
      )
    const plain = await review(`plain ${series.length}`, {})
    const budget = String(Math.round(0.7 * plain.result.totals.orderValue))
    const terms = { lanes: lanesOf(series), suppliers: minimumsOf(plain.result) }
    const decided = await review(`decided ${series.length}`, terms, '--budget', budget)
    if (!decided.result.transfers.length || !decided.result.budget.cuts.length) throw new Error('Nothing was decided.')
    return { plain: plain.seconds, decided: decided.seconds }
  }
  try {
    const [tenth, whole] = [await both(all.slice(0, all.length / 10)), await both(all)]
    const preview = await previewSeconds(join(folder, `decided ${all.length}`))
    return [
      times(
        `Transfers, minimums and a budget ÷ the plain review, ${all.length} ${dataFolder ? 'regions' : 'drawn'} series`,
        whole.decided,
        whole.plain,
        2,
      ),
      times('Previewing another budget ÷ the plain review', preview, whole.plain, 0.02),
      times('Ten times the products, with all three', whole.decided, tenth.decided, 13),
    ]
  } finally {
    rmSync(folder, { recursive: true })
  }
}
