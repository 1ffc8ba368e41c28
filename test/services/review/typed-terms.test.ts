import { expect, it } from 'vitest'
import { withAnswer } from '../../../src-main/domain/answers'
import { csv, flat, kindsOf, months, startDesk } from './support'

const [JANUARY, FEBRUARY] = ['2027-01-01', '2027-02-01']
const questionsOf = ({ alerts }) => alerts.filter(({ kind }) => kind === 'question')
const pageOf = (call, name) => call('review.product', { asOf: JANUARY, name })
const answer = (call, kind, options) => call('review.run', { asOf: JANUARY, settings: {}, answered: { kind, options } })

it('takes another supplier than the preferred one, and an exchange rate, without having asked', async () => {
  const { call, review, read } = await startDesk()
  const items = `Product,Supplier,Preferred,Unit cost,Currency,Exchange rate
A,Oak,yes,4,EUR,1
A,Ash,no,10,USD,0.9
B,Oak,yes,2,EUR,1`
  const { of } = await review(JANUARY, { forecast: flat(['A', 'B']), items })
  expect([of.A.supplier, of.A.unitCost, of.A.suppliers, questionsOf(of.A)]).toEqual(['Oak', 4, ['Oak', 'Ash'], []])
  await answer(call, 'items', { answers: { 'Supplier of A': 'Ash' }, rates: { USD: 0.8 } })
  expect((await read(JANUARY)).of.A).toMatchObject({ supplier: 'Ash', unitCost: 8, currency: 'USD' })
  expect((await pageOf(call, 'A')).notes.join(' ')).toMatch(/those of "Ash".*"Oak" too.*from USD at 0.8/)
})

it("shows a typed description in later reviews, and the file's once it is taken back", async () => {
  const { review } = await startDesk()
  const files = { forecast: flat(['A']), items: 'Product,Description\nA,HEP INJ' }
  await review(JANUARY, files)
  const typed = await review(JANUARY, undefined, {
    edits: [{ scope: 'product', name: 'A', settings: {}, description: 'Heparin' }],
  })
  expect((await review(FEBRUARY, files, typed.settings)).of.A.description).toBe('Heparin')
  expect((await review(FEBRUARY, undefined, {})).of.A.description).toBe('HEP INJ')
})

it('counts typed booked orders where they exceed the forecast, and not once they are past', async () => {
  const { call, review } = await startDesk()
  const bookedOrders = [
    ['2026-12-20', 900],
    ['2027-02-03', 250],
    ['2027-02-20', 150],
    ['2027-03-10', 60],
  ].map(([due, quantity]) => ({ due, quantity }))
  await review(
    JANUARY,
    { forecast: flat(['A']) },
    { edits: [{ scope: 'product', name: 'A', settings: { bookedOrders } }] },
  )
  expect((await pageOf(call, 'A')).plan.forecast.slice(0, 4)).toEqual([100, 400, 100, 100])
})

const REPLACED = { stock: 'Product,Quantity\nOLD,100', items: 'Product,Replaced by,Unit cost\nOLD,NEW,2\nNEW,,2' }

it('moves the demand of a replaced product once its stock is sold, to a successor that only the item list has', async () => {
  const { call, review } = await startDesk()
  const history = csv(['Product', ...months(-12, 12)], ['OLD', ...Array(12).fill(100)])
  const { of } = await review(JANUARY, { ...REPLACED, history })
  expect([of.OLD.order.quantity, questionsOf(of.NEW)]).toEqual([0, []])
  expect((await pageOf(call, 'NEW')).plan.forecast.slice(0, 3).map(Math.round)).toEqual([0, 100, 100])
  expect(of.NEW.order.quantity).toBeGreaterThanOrEqual(100)
})

it("asks whether a successor's forecast holds the demand already, unless an event says", async () => {
  const { call, review, read } = await startDesk()
  const march = async () => Math.round((await pageOf(call, 'NEW')).plan.forecast[2])
  const { of } = await review(JANUARY, { ...REPLACED, forecast: flat(['OLD', 'NEW']) })
  expect([questionsOf(of.OLD).length, questionsOf(of.NEW).length, await march()]).toEqual([0, 1, 200])
  await answer(call, 'items', withAnswer({}, questionsOf(of.NEW)[0].cause.values, 'no'))
  expect([questionsOf((await read(JANUARY)).of.NEW), await march()]).toEqual([[], 100])
  await answer(call, 'items', {})
  const events = [{ kind: 'replaced', product: 'OLD', other: 'NEW', from: FEBRUARY, percent: 50 }]
  expect([questionsOf((await review(JANUARY, undefined, { events })).of.NEW), await march()]).toEqual([[], 150])
})

it('plans without the stock in a unit that nothing converts, and counts it once the factor is given', async () => {
  const { call, review, read } = await startDesk()
  const stock = 'Product,Lot,Quantity,Unit\nA,1,40,vial\nA,2,3,box\nB,1,40,vial\nB,2,3,box'
  const items = 'Product,Unit,Pack size\nA,vial,\nB,vial,20'
  const { of } = await review(JANUARY, { forecast: flat(['A', 'B']), stock, items })
  expect([of.A.onHand, of.A.problem, of.B.onHand, questionsOf(of.B)]).toEqual([40, null, 100, []])
  const [question] = questionsOf(of.A)
  expect(question.message).toContain('the 3 in "box" are not counted')
  await answer(call, 'stock', withAnswer({}, question.cause.values, 10))
  expect((await read(JANUARY)).of.A).toSatisfy((row) => row.onHand === 70 && !kindsOf(row).includes('question'))
})

it('leaves a discontinued product out of the overall fill rate, but not a blocked one', async () => {
  const { review } = await startDesk()
  const stock = 'Product,Quantity\nA,300'
  const fillRate = async (status) =>
    (await review(JANUARY, { forecast: flat(['A', 'B']), stock, items: `Product,Status\nA,Active\nB,${status}` }))
      .totals.fillRate
  expect(await fillRate('Discontinued')).toBeGreaterThan(0.97)
  expect(await fillRate('Blocked')).toBeCloseTo(0.5, 1)
})

it("releases a held lot on its day, whatever the supplier's lateness", async () => {
  const { review } = await startDesk()
  const stock = 'Product,Lot,Quantity,Status,Release date\nA,1,30,Released,\nA,2,900,Quarantine,2027-01-05'
  const late = months(-8, 6).map((month) => `A,10,10,${month}-01,${month}-28`)
  const orders = ['Product,Quantity,Received,Due date,Received on', ...late].join('\n')
  expect((await review(JANUARY, { forecast: flat(['A']), stock, orders })).of.A.stockOutChance).toBe(0)
})

it('widens the error of a history of two-month periods', async () => {
  const { call, review } = await startDesk()
  const totals = Array.from({ length: 18 }, (_, t) => 600 + 80 * Math.sin(t * t))
  const starts = months(-36, 36).filter((_, t) => t % 2 === 0)
  await review(JANUARY, {
    history: csv(['Product', ...months(-36, 36)], ['A', ...totals.flatMap((units) => [units / 2, units / 2])]),
  })
  const even = (await pageOf(call, 'A')).demand.error.value
  await review(JANUARY, { history: csv(['Product', ...starts], ['A', ...totals]) })
  const { demand, notes } = await pageOf(call, 'A')
  // Every other window of two months cuts two periods in half, and keeps half of its variance: 3/4 is left on average.
  expect(demand.error.value / even).toBeCloseTo(Math.sqrt(4 / 3), 1)
  expect(notes.join(' ')).toContain('widened by 15')
})
