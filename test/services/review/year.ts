// A year of reviews of the synthetic company, each held against the company's own ledger.
import { expect } from 'vitest'
import { readReview } from '../../../src-main/services/review/storage'
import { createCompany, dayOf, seeded } from './company'
import { kindsOf, startDesk } from './support'

/** July is skipped, and October is reviewed in its middle. */
const DATES = ['01-01', '02-01', '03-01', '04-01', '05-01', '06-01', '08-01', '09-01', '10-16', '11-01', '12-01']
  .map((day) => `2027-${day}`)
  .concat('2028-01-01')

/** Gives how often each status was given where the files were whole, and where they were not. */
export async function liveAYear(seed) {
  const { call, review, folder } = await startDesk()
  const [company, random] = [createCompany(seed), seeded(seed + 1000)]
  const [ids, counts] = [new Map(), { whole: {}, partial: {} }]
  let last
  for (const asOf of DATES) {
    company.liveUntil(asOf)
    if (asOf === '2027-04-01' || asOf === '2027-09-01') company.recall(company.products[2])
    const { items, ...files } = company.files(last?.asOf.slice(0, 7) ?? '2025-01')
    const omitted = last && random() < 0.3 ? (random() < 0.5 ? 'stock' : 'orders') : undefined
    if (omitted) delete files[omitted]
    if (last && files.stock && random() < 0.3) {
      // A wrong count first, and then the stock file alone.
      await review(asOf, { ...files, stock: files.stock.replace(/(L\d+),\d+/, '$1,7777') })
      await review(asOf, { stock: files.stock })
    } else await review(asOf, last ? files : { ...files, items })
    const { products: rows } = await call('review.read', { asOf })
    const stored = await readReview(folder, asOf)
    const place = (row, what) => `${what} of ${row.name} on ${asOf}, seed ${seed}`

    const selling = company.products.filter(({ sales }) => [...sales.keys()].some((month) => month < asOf.slice(0, 7)))
    expect(rows.map(company.find)).toHaveLength(selling.length)
    for (const row of rows) {
      const truth = company.find(row)
      expect([row.problem, row.unitCost], place(row, 'the terms')).toEqual([null, truth.cost])
      expect(dayOf(row.order.arrives) - dayOf(asOf), place(row, 'the lead time')).toBe(truth.lead)
      expect(row.id).toBe(ids.get(truth) ?? row.id)
      ids.set(truth, row.id)

      const { actuals, start } = stored.products.find(({ record }) => record.id === row.id).record
      const monthOf = (t) =>
        new Date(Date.UTC(+start.slice(0, 4), start.slice(5, 7) - 1 + t - actuals.length)).toISOString().slice(0, 7)
      const sold = actuals.map((units, t) =>
        units === null && !truth.sales.get(monthOf(t)) ? null : (truth.sales.get(monthOf(t)) ?? 0),
      )
      expect(actuals, place(row, 'the history')).toEqual(sold)
      expect(monthOf(0) <= [...truth.sales.keys()][0]).toBe(true)

      // A site that has sold out is as absent from the stock file as one that was left out of it.
      const isAbsent = omitted === 'stock' || (row.site === 'North' && !truth.lots.length && truth.hadStock)
      const uncounted = isAbsent || truth.wasAbsent
      Object.assign(truth, { hadStock: row.onHand > 0, wasAbsent: isAbsent })
      if (isAbsent) expect(kindsOf(row), place(row, 'the question')).toContain('question')
      else expect(row.onHand, place(row, 'the stock')).toBe(company.onHand(truth))
      if (omitted !== 'orders') expect(row.onOrder, place(row, 'the open orders')).toBe(company.onOrder(truth))
      else if (row.onOrder) expect(kindsOf(row), place(row, 'the question')).toContain('question')

      const whole = !omitted && !last?.omitted
      for (const { decidedOn, status } of row.followed) {
        const order = truth.orders.find((each) => each.decidedOn === decidedOn)
        const ledger = JSON.stringify(truth.orders)
        expect(['unknown', order.state], `${place(row, `the order of ${decidedOn}`)}: ${ledger}`).toContain(status)
        const tally = counts[whole ? 'whole' : 'partial']
        tally[status] = (tally[status] ?? 0) + 1
      }
      const decided = truth.orders.filter(({ decidedOn }) => decidedOn === last?.asOf)
      expect(row.followed.filter(({ decidedOn }) => decidedOn === last?.asOf)).toHaveLength(decided.length)

      if (!row.change) continue
      const months = [...truth.sales].filter(([month]) => month >= last.asOf.slice(0, 7) && month < asOf.slice(0, 7))
      expect(row.change.demand?.actual ?? 0, place(row, 'the demand')).toBe(
        months.reduce((sum, [, units]) => sum + units, 0),
      )
      if (uncounted) continue
      expect(row.change.expiry.actual, place(row, 'the expiry')).toBeCloseTo(
        company.between(truth.expired, last.asOf, asOf),
        6,
      )
      expect(row.change.recalled, place(row, 'the recall')).toBe(company.between(truth.recalled, last.asOf, asOf))
    }

    const ordered = rows.filter((row) => row.order.quantity && !kindsOf(row).includes('question'))
    await call('review.accept', { asOf, names: ordered.map(({ name }) => name) })
    for (const row of ordered) company.order(company.find(row), row.order.quantity)
    // Sometimes the review is run again with the order file that already lists today's orders.
    if (!omitted && random() < 0.3) await review(asOf, { orders: company.files('2025-01').orders })
    last = { asOf, omitted }
  }
  return counts
}
