import { expect, test } from 'vitest'
import { LotFuture } from '../../src-main/engine/lookahead/lot-future'
import { lotGrids } from '../../src-main/engine/lookahead/lot-grids'
import { compileModel } from '../../src-main/engine/model/model'
import { stateToday } from '../../src-main/engine/simulation/simulator'
import { resultOf, setup } from '../support/engine'

const PEAKS = Array.from({ length: 14 }, (_, t) => (t % 7 === 5 ? 12 : 3))
const SPIKY = {
  demand: { forecast: PEAKS, error: { value: 0.25 }, wholeUnits: true },
  supply: { leadTime: 2, shelfLife: 2 },
  costs: { holding: 1, lostSale: 200, expiry: 1, byBatches: [0, 10] },
  warmup: 2,
}
const OPTIONS = { episodes: 3000, tuningEpisodes: 1000 }
const spiky = (set = {}) => setup({ ...structuredClone(SPIKY), ...set }, OPTIONS)

test('later periods cost what a case worked by hand does', () => {
  // 2 a period for certain, sold for 2 periods; 3 on hand cover the first period and half of the second.
  const { scenario } = setup({
    demand: { forecast: [2, 2, 2], error: { value: 0 }, wholeUnits: true },
    supply: { leadTime: 1, shelfLife: 2 },
    'costs.byBatches': [0, 10],
    'opening.stock': [{ quantity: 3, periodsLeft: 2 }],
  })
  const [model, prices] = [compileModel(scenario), { holding: 1, shortage: 7, expiry: 2, scrap: 0 }]
  const later = new LotFuture(model, lotGrids(model, prices), prices)
  expect(later.enter(stateToday(model))).toBe(3)
  // The last period gets nothing (another order, 10), 1 (a lost sale, 7), 2, or 3 (held and expired, 1 + 2).
  expect([0, 1, 2, 3, 4].map((batches) => later.costOf(batches))).toEqual([10, 10, 7, 0, 3])
})

test.each([
  ['peaks and an order cost', {}],
  ['three periods of life', { supply: { leadTime: 1, shelfLife: 3 }, 'costs.byBatches': [0, 40], 'costs.expiry': 20 }],
  [
    'batches and yield loss',
    { supply: { leadTime: 2, shelfLife: 3, batchSize: 4, maxYieldLoss: 0.2 }, 'costs.unit': 2 },
  ],
  ['no lead time', { supply: { leadTime: 0, shelfLife: 3 }, warmup: 0 }],
  ['order rules', { supply: { leadTime: 1, shelfLife: 3, minBatches: 7, orderEvery: 2, nextOrderIn: 1 } }],
  ['an opening position', { opening: { stock: [{ quantity: 30 }], orders: [{ quantity: 9, arrivesIn: 4 }] } }],
])('lookahead is within 1.5% of the optimum with %s', async (_, set) => {
  const [lookahead, optimal] = await Promise.all(['lookahead', 'optimal'].map((id) => resultOf(id, spiky(set))))
  expect(lookahead.cost.mean / optimal.cost.mean).toBeLessThan(1.015)
})

test('at 1,000 times the volume, in continuous units, it costs no more than 1,000 small optima', async () => {
  const demand = { ...SPIKY.demand, forecast: PEAKS.map((units) => 3 * units) }
  const small = spiky({ demand, 'supply.leadTime': 1, 'costs.byBatches': [0, 30] })
  const large = spiky({
    demand: { forecast: PEAKS.map((units) => 3000 * units), error: { value: 0.25 } },
    'supply.leadTime': 1,
    'costs.byBatches': [0, 30_000],
  })
  const [optimal, lookahead] = [await resultOf('optimal', small), await resultOf('lookahead', large)]
  expect(Math.abs(lookahead.cost.mean / optimal.cost.mean / 1000 - 1)).toBeLessThan(0.015)
})

test('a fill-rate target is met, and not by far, where lost sales are too cheap to order for', async () => {
  const { fillRate, parameters } = await resultOf('lookahead', spiky({ minFillRate: 0.99, 'costs.lostSale': 1 }))
  expect(parameters.shortageWeight).toBeGreaterThan(8)
  expect(fillRate).toBeGreaterThan(0.99)
  expect(fillRate).toBeLessThan(0.996)
})
