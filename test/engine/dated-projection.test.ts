import { expect, test } from 'vitest'
import { lateLosses } from '../../src-main/engine/lookahead/late-losses'
import { chancesOfBeingLast, latenessOf } from '../../src-main/engine/model/lateness'
import { expectedPath } from '../../src-main/engine/model/mean-path'
import { compileModel } from '../../src-main/engine/model/model'
import { DatedProjection } from '../../src-main/engine/projection/dated-projection'
import { drawEpisodes } from '../../src-main/engine/simulation/episodes'
import { Simulator, stateToday } from '../../src-main/engine/simulation/simulator'
import { resultOf, setup } from '../support/engine'
import { realSupply } from '../validation/supply'
import { holds, randomCases, REAL_SUPPLY, simulateByAge } from './plain-model'

const total = (rows, figure) => rows.reduce((sum, row) => sum + figure(row), 0)

test('without chance, the kernel and the mean path equal the plain ledger at every order', async () => {
  const certain = {
    'demand.error.value': 0,
    'demand.wholeUnits': false,
    'demand.afterwards': 'ends',
    'supply.maxYieldLoss': 0,
    'supply.lateBy': [1],
    'supply.minBatches': 1,
    'supply.maxBatches': null,
  }
  await holds(randomCases(certain, REAL_SUPPLY), 200, ({ scenario, orders }) => {
    const model = compileModel(scenario)
    const outlook = new DatedProjection(model, 16, 1, 0)
    const episode = drawEpisodes(model, 1, 'evaluation')(0)
    new Simulator(model).run((state) => {
      const [t, arrival] = [state.period, state.period + model.leadTime]
      const rows = simulateByAge(scenario, episode, (k) => (k < t ? orders[k] : 0))
      const served = rows.slice(arrival, arrival + model.orders.every)
      const stock = served[0].stocked + total(served.slice(1), (row) => row.arrived)
      outlook.project(state)
      expect(outlook.shortage(0)).toBeCloseTo(
        total(served, (row) => row.lost),
        2,
      )
      expect(outlook.held()).toBeCloseTo(
        total(served, (row) => row.closing + row.expired),
        2,
      )
      expect(outlook.stock).toBeCloseTo(stock, 2)
      expect(expectedPath(model).project(state).stock).toBeCloseTo(stock, 6)
      return orders[t]
    }, episode)
  })
})

test.each([
  ['lasting errors with heavy tails', { 'demand.lasting': { share: 0.5 }, 'demand.distribution': 'student' }],
  [
    'lasting errors in counts',
    {
      'demand.lasting': { share: 0.3 },
      'demand.distribution': 'negativeBinomial',
      'demand.forecast': Array(12).fill(50),
      'demand.error.value': 0.5,
    },
  ],
  ['an autocorrelation', { 'demand.autocorrelation': 0.8 }],
  ['orders three periods apart', { 'supply.orderEvery': 3, 'demand.lasting': { share: 0.3, decay: 0.8 } }],
  [
    'a short-dated order behind a long-lived lot',
    {
      opening: {
        stock: [{ quantity: 250, periodsLeft: 11 }],
        orders: [{ quantity: 400, arrivesIn: 1, periodsLeft: 1 }],
      },
    },
  ],
])("with %s, an order's shortage and expiry match plain simulation", (_, set) => {
  const { scenario } = setup({
    demand: { forecast: Array(12).fill(100), error: { value: 0.25 } },
    supply: { leadTime: 3, shelfLife: 3, maxYieldLoss: 0.1 },
    opening: { stock: [{ quantity: 130 }], orders: [1, 2].map((arrivesIn) => ({ quantity: 110, arrivesIn })) },
    ...set,
  })
  const model = compileModel(scenario)
  const outlook = new DatedProjection(model, 1024, 1, 1.5)
  outlook.project(stateToday(model))
  const source = drawEpisodes(model, 5, 'evaluation')
  for (const quantity of [90, 300]) {
    let [lost, expired] = [0, 0]
    for (let i = 0; i < 4000; i++) {
      const rows = simulateByAge(scenario, source(i), (t) => (t ? 0 : quantity))
      lost += total(rows.slice(3, 3 + model.orders.every), (row) => row.lost) / 4000
      expired += rows[5].expired / 4000
    }
    expect(Math.abs(outlook.shortage(quantity) - lost)).toBeLessThan(0.5 + 0.06 * lost)
    expect(Math.abs(outlook.expiry(quantity) - expired)).toBeLessThan(0.5 + 0.06 * expired)
  }
})

test('an order serves from its own arrival to that of the next, whichever is late', () => {
  const { scenario } = setup({
    'demand.error.value': 0,
    supply: { leadTime: 1, shelfLife: null, lateBy: [0.75, 0.25] },
  })
  const model = compileModel(scenario)
  const outlook = new DatedProjection(model, 1024, 1, 0)
  outlook.project(stateToday(model))
  // 100 units cover one period. In 3/4 · 1/4 of futures this order is on time and the next is late, so 100 are lost.
  expect(Math.abs(outlook.shortage(100) - 18.75)).toBeLessThan(2)
  expect(outlook.shortage(200)).toBeCloseTo(0, 3)
})

test('the chance that no later order has come, worked by hand', () => {
  const lateness = latenessOf([0.6, 0.3, 0.1])
  // The next is late; then it is two late, and the one after it is late too.
  expect(chancesOfBeingLast(lateness, 1).map((chance) => +chance.toFixed(9))).toEqual([1, 0.4, 0.04])
  expect(chancesOfBeingLast(lateness, 2).map((chance) => +chance.toFixed(9))).toEqual([1, 1, 0.4, 0.1])
})

test('later periods bear the sales lost while the next order is late, by the life of the stock', () => {
  const { scenario } = setup({
    demand: { forecast: Array(6).fill(100), error: { value: 0 } },
    supply: { leadTime: 1, shelfLife: 3, lateBy: [0.75, 0.25], maxYieldLoss: 0 },
  })
  const stocks = Float64Array.of(0, 100, 200)
  const onTime = { stocks, errors: new Float64Array(3), lost: Float64Array.of(100, 0, 0) }
  // Its own period counts 3/4, and the next 1/4. Stock in its last period cannot serve that one.
  expect(lateLosses(compileModel(scenario), 1, onTime).map((table) => [...table])).toEqual([
    [100, 25, 25],
    [100, 25, 0],
  ])
})

test.each([
  [113, 'pil'],
  [213, 'cover'],
])('with late deliveries and a large minimum order, lookahead beats the best rule (seed %d)', async (seed, rule) => {
  const job = realSupply(seed, { tuningEpisodes: 500, episodes: 1000 })
  expect((await resultOf('lookahead', job)).cost.mean).toBeLessThan((await resultOf(rule, job)).cost.mean)
})
