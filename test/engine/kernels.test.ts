import { expect, test } from 'vitest'
import { ArrivalProjection } from '../../src-main/engine/projection/arrival'
import { MeanStock } from '../../src-main/engine/projection/mean-stock'
import { BLOCK, pathIndex, stratifiedScores, writePaths } from '../../src-main/engine/projection/paths'
import { Projection } from '../../src-main/engine/projection/projection'
import { MeanPath } from '../../src-main/engine/model/mean-path'
import { compileModel } from '../../src-main/engine/model/model'
import { normalLoss } from '../../src-main/engine/model/normal'
import { Random } from '../../src-main/engine/model/random'
import { drawEpisodes } from '../../src-main/engine/simulation/episodes'
import { Simulator, stateToday } from '../../src-main/engine/simulation/simulator'
import { setup } from '../support/engine'
import { holds, randomCases, simulateByAge } from './plain-model'

/** Stock in t + L by the scalar simulator: the real past, then `future`, and no order from t on. */
function stockOnArrival({ scenario, orders }, past, t, future) {
  const periods = scenario.demand.forecast.map((_, k) => k)
  const episode = {
    demand: periods.map((k) => (k < t ? past.demand[k] : future.demand(k))),
    yields: periods.map((k) => (k <= t ? past.yields[k] : future.share(k))),
  }
  return simulateByAge(scenario, episode, (k) => (k < t ? orders[k] : 0))[t + scenario.supply.leadTime].stocked
}

function atEachDecision(each, check) {
  const model = compileModel(each.scenario)
  const past = drawEpisodes(model, each.seed, 'evaluation')(0)
  const inspect = check(model, past)
  new Simulator(model).run((state) => (inspect(state), each.orders[state.period]), past)
}

test('the SIMD projection equals the scalar simulator on every path', async () => {
  await holds(randomCases(), 60, (each) =>
    atEachDecision(each, (model, past) => {
      const projection = new Projection(model, 32, () => ({}))
      const { paths, history } = projection.arrays
      const random = new Random(each.seed, 'projection')
      writePaths(model, stratifiedScores(model, 32, random), random, paths)
      const read = (path, offset) => (k) => paths[pathIndex(model.horizon, path, k) + offset]
      return (state) => {
        projection.run(state)
        for (let path = 0; path < 32; path++) {
          const received = (Math.floor(path / BLOCK) * (model.leadTime + 2) + model.leadTime) * BLOCK + (path % BLOCK)
          const future = { demand: read(path, 0), share: read(path, BLOCK) }
          const expected = stockOnArrival(each, past, state.period, future)
          expect(history[received] - history[received + BLOCK]).toBeCloseTo(expected, 3)
        }
      }
    }),
  )
})

test('the SIMD mean stock equals the scalar simulator on the same paths', async () => {
  await holds(randomCases(), 60, (each) =>
    atEachDecision(each, (model, past) => {
      const stock = new MeanStock(model, 48, each.seed)
      const { paths } = stock.arrays
      return (state) => {
        const stocks = Array.from({ length: 48 }, (_, path) =>
          stockOnArrival(each, past, state.period, {
            demand: (k) => paths[stock.demandIndex(path, k)],
            share: (k) => paths[stock.shareIndex(path, k)],
          }),
        )
        expect(stock.onArrival(state)).toBeCloseTo(stocks.reduce((a, b) => a + b) / 48, 3)
      }
    }),
  )
})

test('the mean path equals the scalar simulator with demand at the forecast', async () => {
  await holds(randomCases({ 'demand.wholeUnits': false, 'demand.autocorrelation': 0 }), 100, (each) =>
    atEachDecision(each, (model, past) => (state) => {
      const expected = stockOnArrival(each, past, state.period, { demand: (k) => model.forecast[k], share: () => 1 })
      expect(new MeanPath(model).project(state).stock).toBeCloseTo(expected, 7)
    }),
  )
})

test.each([
  [0, 3, 0],
  [1, 1, 0],
  [2, 2, 0],
  [4, 3, 0],
  [3, 2, 0.6],
])(
  "an order's shortage and expiry match plain simulation (lead time %d, shelf life %d, ρ %d)",
  (leadTime, shelfLife, rho) => {
    const orders = Array.from({ length: leadTime }, (_, i) => ({ quantity: 110, arrivesIn: i + 1 })).slice(
      0,
      shelfLife === 3 ? undefined : -1,
    )
    const { scenario } = setup({
      demand: { forecast: Array(9).fill(100), error: { value: 0.3 }, autocorrelation: rho },
      supply: { leadTime, shelfLife, maxYieldLoss: 0.1 },
      opening: { stock: [{ quantity: 60, periodsLeft: 1 }, { quantity: 70 }], orders },
    })
    const model = compileModel(scenario)
    const outlook = new ArrivalProjection(model, 512, 1)
    outlook.project(stateToday(model))
    const source = drawEpisodes(model, 5, 'evaluation')
    for (const quantity of [60, 100 * shelfLife]) {
      let [lost, expired] = [0, 0]
      for (let i = 0; i < 5000; i++) {
        const [withOrder, without] = [quantity, 0].map((first) =>
          simulateByAge(scenario, source(i), (t) => (t ? 0 : first)),
        )
        lost += withOrder[leadTime].lost / 5000
        expired += (withOrder[leadTime + shelfLife - 1].expired - without[leadTime + shelfLife - 1].expired) / 5000
      }
      expect(Math.abs(outlook.shortage(quantity) - lost)).toBeLessThan(0.4 + 0.05 * lost)
      expect(Math.abs(outlook.expiry(quantity) - expired)).toBeLessThan(0.4 + 0.05 * expired)
    }
  },
)

test('128 paths price a stock-out that happens once in 10,000', () => {
  // With all stock on hand, the shortage is that of one normal: 13 periods of demand.
  const { scenario } = setup({
    'demand.forecast': Array(20).fill(100),
    supply: { leadTime: 12, shelfLife: null },
    'costs.lostSale': 10_000,
    'opening.stock': [{ quantity: 1500 }],
  })
  const model = compileModel(scenario)
  for (const seed of [1, 2, 3]) {
    const outlook = new ArrivalProjection(model, 128, seed)
    outlook.project(stateToday(model))
    expect(Math.abs(Math.log(outlook.shortage(0) / normalLoss(200, 15 * Math.sqrt(13))))).toBeLessThan(0.15)
  }
})
