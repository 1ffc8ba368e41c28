import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { resultSchema } from '../../../src-main/contract/experiments'
import { settlement, simulateByAge } from '../../engine/plain-model'
import { cli, cliJson } from '../../support/engine'
import { drawnHistories, historyCsv } from '../../support/histories'

const folder = mkdtempSync(join(tmpdir(), 'shelfwise-backtest-'))
afterAll(() => rmSync(folder, { recursive: true }))

function file(name, content) {
  writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content))
  return join(folder, name)
}

const like = file('like.json', {
  supply: { leadTime: 3, shelfLife: 12 },
  costs: { holding: 1, lostSale: 19, expiry: 3 },
})
const histories = drawnHistories(24, 54)
const argumentsFor = (demand, from = '2023-01') => [
  'backtest',
  file('history.csv', historyCsv(demand)),
  '--like',
  like,
  '--from',
  from,
]
const ordersOf = ({ products }, periods) =>
  products.map(({ policies }) => policies.map(({ orders }) => orders.slice(0, periods)))

let result
beforeAll(async () => (result = await cliJson(...argumentsFor(histories), '--policies', 'lookahead,bms')))

test('on demand from the model, promises hold, and lookahead beats the usual rule', () => {
  expect(resultSchema.parse(result)).toMatchObject({ periods: 18, uncertainty: 'learned', subject: 'lookahead' })
  const [lookahead, bms] = result.totals
  expect(Math.abs(Math.log(lookahead.cost / lookahead.promised.cost))).toBeLessThan(Math.log(1.5))
  expect(lookahead.score).toBeLessThan(bms.score)
  expect(lookahead.costCi95[0]).toBeLessThan(lookahead.cost)
  const stocks = result.tradeOff.curves[0].points.map(({ periodsOfCover }) => periodsOfCover)
  expect(stocks).toHaveLength(5)
  expect(stocks).toEqual(stocks.toSorted((a, b) => a - b))
})

test('each product starts from a month of its last year, on hand and due in each month of the lead time', () => {
  const usual = Math.round(histories[0].slice(24, 36).reduce((a, b) => a + b) / 12)
  expect(result.products[0].scenario.opening).toEqual({
    stock: [{ quantity: usual, periodsLeft: null }],
    orders: [0, 1, 2].map((arrivesIn) => ({ quantity: usual, arrivesIn })),
  })
})

test('changing later demand, of any product, leaves earlier orders as they were', async () => {
  const few = histories.slice(0, 5)
  const flags = ['--policies', 'lookahead,safety,cover,out,bms', '--tuning-episodes', '10']
  const before = await cliJson(...argumentsFor(few), ...flags)
  const changed = few.map((history, product) =>
    history.map((units, t) => (t < 44 ? units : [0, 7 * units, '', units + 0.5, 3][product])),
  )
  const after = await cliJson(...argumentsFor(changed), ...flags)
  // The order of the ninth period is placed before its demand is known.
  expect(ordersOf(after, 9)).toEqual(ordersOf(before, 9))
  expect(ordersOf(after, 10)).not.toEqual(ordersOf(before, 10))
})

test('without the purchases, a cost is holding, lost margin and write-off, whatever the first lead time sold', async () => {
  const flags = ['--policies', 'lookahead,bms', '--set', 'costs.unit=10']
  const { products, totals } = await cliJson(...argumentsFor(histories.slice(0, 3)), ...flags)
  const { saving, lost, expired, averageStock } = totals[1]
  // Units that expire pay holding too.
  const rest = (averageStock * products[0].periods + expired) * 1 + lost * (19 - 10) + expired * (3 + 10)
  expect(saving.cost / saving.withoutPurchases.share / rest).toBeCloseTo(1, 3)
})

test("a backtest's cost is that of its orders in the plain simulator", async () => {
  const set = [
    'supply.shelfLife=3',
    'supply.batchSize=10',
    'supply.minBatches=3',
    'supply.orderEvery=2',
    'costs.unit=2',
    'costs.byBatches=[0,30]',
  ]
  const ruled = await cliJson(
    ...argumentsFor(histories.slice(0, 2)),
    '--policies',
    'lookahead,pil,plan,ppo',
    '--tuning-episodes',
    '10',
    ...[...set, 'ppo.steps=3000'].flatMap((pair) => ['--set', pair]),
  )
  for (const [i, { scenario, policies }] of [...result.products.entries(), ...ruled.products.entries()]) {
    const demand = histories[i].slice(36)
    const replayed = { ...scenario, warmup: 3, demand: { ...scenario.demand, afterwards: 'continues' } }
    expect(policies.length).toBeGreaterThan(1)
    for (const { orders, cost, lost } of policies) {
      const rows = simulateByAge(
        replayed,
        { demand, yields: demand.map(() => 1) },
        (t) => orders[t] / scenario.supply.batchSize,
      )
      expect(rows.map(({ ordered }) => ordered)).toEqual(orders)
      expect(cost).toBeCloseTo(rows.reduce((total, row) => total + row.cost, 0) + settlement(replayed, rows), 5)
      expect(lost).toBeCloseTo(
        rows.slice(3).reduce((total, row) => total + row.lost, 0),
        6,
      )
    }
  }
})

test('awkward histories get a note, and the rest go on', async () => {
  const [sound] = histories
  const awkward = [
    sound,
    sound.map(() => 0),
    sound.map((units, t) => (t < 34 ? '' : units)),
    sound.map((units, t) => (t < 40 ? units : 0)),
    sound.map((units, t) => (t < 45 ? '' : units)),
  ]
  const { products, totals } = await cliJson(...argumentsFor(awkward), '--tuning-episodes', '10')
  expect(products.map(({ problem }) => problem)).toEqual(Array(5).fill(undefined))
  expect(products.map(({ warnings }) => warnings.join())).toEqual([
    '',
    ...[/no demand at all/, /Only 2 months/, /stopped/, /No earlier demand/].map((note) => expect.stringMatching(note)),
  ])
  expect(products[1].policies.flatMap(({ orders }) => orders).filter(Boolean)).toEqual([])
  expect(products[3].policies[0].orders.slice(8).filter(Boolean)).toEqual([])
  expect(totals.map(({ policy }) => policy)).toEqual(['lookahead', 'bms', 'safety', 'cover'])
})

test("given stock, a product that the files do not name has none; and the planners' forecasts are used as they stood", async () => {
  const stock = file('stock.csv', 'Product,Quantity,Expiry\nP0,77,2025-06-30')
  const forecasts = file(
    'forecasts.csv',
    'Product,Made in,Month,Forecast\n' +
      [1, 2, 3, 4].map((month) => `P1,2023-01,2023-0${month},1000`).join('\n') +
      '\nP1,2023-02,2023-02,9000',
  )
  const { products } = await cliJson(
    ...argumentsFor(histories.slice(0, 2)),
    '--to',
    '2023-06',
    '--stock',
    stock,
    '--forecasts',
    forecasts,
    '--policies',
    'cover',
    '--set',
    'cover.periods=4',
  )
  expect(products.map(({ scenario }) => scenario.opening.stock)).toEqual([
    [{ quantity: 77, periodsLeft: 30, sellBy: '2025-06-30' }],
    [],
  ])
  expect(products[1].policies[0].orders).toHaveLength(6)
  expect(products[1].policies[0].orders[0]).toBe(4000)
})

test('it resumes from its journal, with the same figures', async () => {
  const journal = join(folder, 'journal')
  const run = () => cliJson(...argumentsFor(histories), '--policies', 'bms', '--journal', journal)
  const whole = await run()
  const parts = readdirSync(journal)
  expect(parts).toHaveLength(3)
  rmSync(join(journal, parts[0]))
  expect((await run()).products).toEqual(whole.products)
})

test.each([
  [['--from', '2031-01'], /cannot start on 2031-01-01.*--from/],
  [['--to', '2022-01'], /before it starts.*--to/],
  [['--policies', 'optimal'], /cannot be replayed/],
  [['--set', 'demand.error.value=0.2'], /learns demand from the history/],
])('%j is refused with a remedy', async (flags, message) => {
  expect(await cli(...argumentsFor(histories.slice(0, 1)), ...flags)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  })
})
