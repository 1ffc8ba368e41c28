import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { withAnswer } from '../../../src-main/domain/answers'
import { read } from '../../importer/support'
import { cliJson } from '../../support/engine'
import { temporaryFolder } from '../../support/workbench'
import { filesFor, flagsFor, flat, kindsOf, months, startDesk } from './support'

const [JANUARY, FEBRUARY] = ['2027-01-01', '2027-02-01']
const causesOf = ({ alerts }) => alerts.map(({ cause }) => cause?.kind)
const stock = 'Product,Quantity\nA,150\nB,150'

it('takes an answer in place, keeps it for next month, and lets it be taken back', async () => {
  const { call, review, read: view } = await startDesk()
  const items = 'Product,Unit cost,Xq\nA,4,600\nB,4,0'
  const asked = await review(JANUARY, { forecast: flat(['A', 'B']), stock, items })
  expect([kindsOf(asked.of.A), kindsOf(asked.of.B)]).toEqual([['question'], []])
  const doubt = asked.of.A.alerts[0].cause.values
  const answer = (options) =>
    call('review.run', { asOf: JANUARY, settings: {}, answered: { kind: doubt.kind, options } })
  await answer(withAnswer({}, doubt, 'safetyStock'))
  const answered = await view(JANUARY)
  // 600 must be left on 1 March, after two months of 100, and 150 are there.
  expect([answered.of.A.order.quantity, causesOf(answered.of.A)]).toEqual([650, ['belowLeast']])
  const { plan } = await call('review.product', { asOf: JANUARY, name: 'A' })
  expect([plan.limits.least[0], plan.leastStockAdds.quantity]).toEqual([600, 650 - asked.of.A.order.quantity])
  // About 570 more units are held for eleven months, at 20% of 4 a year.
  expect(plan.leastStockAdds.cost).toSatisfy((cost: number) => cost > 350 && cost < 480)

  const [{ file }] = await filesFor(call, { items })
  expect((await call('review.guess', { file, like: JANUARY }))[0].options.roles).toEqual({ Xq: 'safetyStock' })
  await answer({})
  expect(kindsOf((await view(JANUARY)).of.A)).toEqual(['question'])
})

it('lifts a block that a newer item list leaves blank, and does not carry backorders', async () => {
  const { review } = await startDesk()
  const edits = [{ scope: 'product', name: 'B', settings: { backorders: 500 } }]
  const files = (status) => ({
    forecast: flat(['A', 'B']),
    stock,
    items: `Product,Unit cost,Status\nA,4,${status}\nB,4,`,
  })
  const first = await review(JANUARY, files('Blocked'), { edits })
  expect([first.of.A.order.quantity, causesOf(first.of.A)]).toEqual([0, ['notOrdered']])
  // The 350 that the stock leaves owed, and February's 100.
  expect(first.of.B.order.quantity).toBeGreaterThan(450)
  const second = await review(FEBRUARY, files(''), first.settings)
  expect([second.of.A.order.quantity > 0, second.of.B.order.quantity < 200, second.settings.edits]).toEqual([
    true,
    true,
    [],
  ])
})

it("asks where the stock does not follow from last month's", async () => {
  const { review } = await startDesk()
  const history = (count) =>
    `Product,${months(-12, count)}\n${['A', 'B', 'C'].map((name) => `${name},${Array(count).fill(100)}`).join('\n')}`
  const orders = 'Product,Quantity,Due date\nA,10,2027-06-01'
  await review(JANUARY, { history: history(12), orders, stock: 'Product,Quantity\nA,900\nB,900\nC,900' })
  const { of } = await review(FEBRUARY, {
    history: history(13),
    orders,
    stock: 'Product,Quantity\nA,800\nB,80\nC,8000',
  })
  expect(['A', 'B', 'C'].map((name) => kindsOf(of[name]).includes('question'))).toEqual([false, true, true])
})

it('orders whole packs at their price break, in a list that shows both units and imports again', async () => {
  const { review, exported } = await startDesk()
  const items = `Product,Description,Unit,Purchase unit,Pack size,Supplier,Min qty (units),Unit cost
A,Heparin,vial,box,50,Oak,1,4
A,Heparin,vial,box,50,Oak,100,3
B,Insulin,pen,,,Oak,1,9`
  const { of, totals } = await review(JANUARY, {
    forecast: flat(['A', 'B']),
    stock: 'Product,Quantity\nA,110\nB,110',
    items,
  })
  expect([of.A.order, of.A.unitCost, kindsOf(of.A)]).toMatchObject([
    { quantity: 150, value: 450, packs: { count: 3, size: 50, unit: 'box' } },
    3,
    expect.not.arrayContaining(['question']),
  ])
  // The stock keeps its usual cost, whatever is ordered today.
  expect(totals.stockValue).toBe(110 * 4 + 110 * 9)
  const list = await exported(JANUARY, 'orders', 'csv')
  expect(list.toString()).toContain('A,Heparin,150,vial,3,box,50,2027-02-01,3,450')
  const { orders, doubts } = await read(list, { kind: 'orders' })
  expect([orders, doubts]).toMatchObject([
    [
      { quantity: 150, unit: 'vial' },
      { quantity: of.B.order.quantity, unit: 'pen' },
    ],
    undefined,
  ])
})

it('takes the exact lead time of a --like scenario, and not the two months that it rounds to', async () => {
  const folder = temporaryFolder()
  const like = join(folder, 'like.json')
  const days = { leadTime: { value: 40, unit: 'day' } }
  const costs = { holding: 1, lostSale: 20, expiry: 1 }
  writeFileSync(
    like,
    JSON.stringify({ demand: { start: JANUARY }, supply: { leadTime: 2, shelfLife: 24 }, costs, days }),
  )
  const flags = ['--as-of', JANUARY, '--like', like, '--threads', '1', ...flagsFor(folder, { forecast: flat(['A']) })]
  const arrival = async (...more) => (await cliJson('review', ...flags, ...more)).products[0].order.arrives
  expect([await arrival(), await arrival('--set', 'supply.leadTime=3')]).toEqual(['2027-02-10', '2027-04-01'])
})
