import { readFileSync } from 'node:fs'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { demandCeilings } from '../../src-main/engine/exact/ceilings'
import { sizeUp } from '../../src-main/engine/exact/size'
import { solve } from '../../src-main/engine/exact/solve'
import { compileModel } from '../../src-main/engine/model/model'
import { drawEpisodes } from '../../src-main/engine/simulation/episodes'
import { Simulator, stateToday } from '../../src-main/engine/simulation/simulator'
import { ready, resultOf, setup } from '../support/engine'
import { FIVE_YEAR_OPTIMA, fixedCostSetup, LOST_SALE_COSTS, PUBLISHED, publishedSetup } from '../validation/references'
import { holds } from './plain-model'

/**
 * Tries every order up to `most` batches in every state, with stock as a sorted list of each unit's last period.
 * Gives the least cost with every period counted.
 */
function bruteForce(model, most) {
  const { supply, costs, opening } = model.scenario
  const { minBatches = 1, orderEvery = 1, nextOrderIn = 0 } = supply
  const life = supply.shelfLife ?? 99
  const known = new Map()
  const remembered =
    (name, work) =>
    (...args) => {
      const key = name + JSON.stringify(args)
      if (!known.has(key)) known.set(key, work(...args))
      return known.get(key)
    }
  // Every delivery here is of whole units, and 840 slices of the yield's range split each rounding step exactly.
  const deliveries = remembered('yield', (quantity) => {
    const chances = new Map()
    for (let i = 0; i < 840; i++) {
      const units = Math.floor(quantity * (1 - ((i + 0.5) / 840) * supply.maxYieldLoss) + 0.5)
      chances.set(units, (chances.get(units) ?? 0) + 1 / 840)
    }
    return [...chances]
  })
  const afterDelivery = (t, stock, quantity, then) =>
    deliveries(quantity).reduce(
      (sum, [units, chance]) =>
        sum + chance * then([...stock, ...Array(units).fill(Math.min(t + life - 1, 50))].sort((a, b) => a - b)),
      0,
    )

  const afterDemand = remembered('demand', (t, stock, due) => {
    const { first, chances } = model.demand[t].masses
    return chances.reduce((sum, chance, i) => {
      const left = stock.slice(first + i)
      const kept = left.filter((last) => last > t)
      const cost =
        costs.holding * left.length +
        costs.lostSale * Math.max(0, first + i - stock.length) +
        costs.expiry * (left.length - kept.length)
      return sum + chance * (cost + from(t + 1, kept, due))
    }, 0)
  })

  const from = remembered('start', (t, stock, [arriving, ...due]) => {
    if (t === model.horizon) return -costs.unit * stock.length
    return afterDelivery(t, stock, arriving, (arrived) => {
      const open = t + supply.leadTime < model.horizon && t >= nextOrderIn && (t - nextOrderIn) % orderEvery === 0
      const sizes = open ? Math.min(most, supply.maxBatches ?? most) + 1 : 1
      const costOf = (_, n) => {
        if (n > 0 && n < minBatches) return Infinity
        const quantity = n * supply.batchSize
        const later =
          supply.leadTime === 0
            ? afterDelivery(t, arrived, quantity, (stocked) => afterDemand(t, stocked, due))
            : afterDemand(t, arrived, due.with(supply.leadTime - 1, due[supply.leadTime - 1] + quantity))
        return costs.byBatches[Math.min(n, costs.byBatches.length - 1)] + costs.unit * quantity + later
      }
      return Math.min(...Array.from({ length: sizes }, costOf))
    })
  })

  const stock = opening.stock
    .flatMap((lot) => Array(lot.quantity).fill(Math.min(lot.periodsLeft ?? life, 51) - 1))
    .sort((a, b) => a - b)
  const bought = model.openingDue.reduce((sum, units) => sum + units, stock.length)
  return costs.unit * bought + from(0, stock, [...model.openingDue, 0, 0, 0])
}

test('the solver equals brute force on tiny random cases', async () => {
  const pick = fc.constantFrom
  const small = (min, max) => fc.integer({ min, max })
  const cases = fc
    .record({
      'demand.forecast': fc.array(pick(0, 0.6, 1, 1.4), { minLength: 3, maxLength: 5 }),
      'supply.leadTime': small(0, 2),
      'supply.shelfLife': pick(1, 2, 3, null),
      'supply.batchSize': pick(1, 2),
      'supply.maxBatches': pick(null, null, 1, 2),
      'supply.maxYieldLoss': pick(0, 0, 0.5),
      'supply.minBatches': pick(1, 1, 2, 3),
      'supply.orderEvery': pick(1, 1, 2, 3),
      'supply.nextOrderIn': pick(0, 0, 1),
      costs: fc.record({
        holding: pick(0, 1, 2),
        lostSale: pick(3, 9, 40),
        expiry: pick(0, 4),
        unit: pick(0, 2),
        byBatches: pick([0], [0], [0, 6], [1, 3, 4], [0, 7, 7, 1], [3, 0]),
      }),
      'opening.stock': fc.array(fc.record({ quantity: small(1, 3), periodsLeft: pick(1, 2, 3, 4, 9, null) }), {
        maxLength: 2,
      }),
      'opening.orders': fc.array(fc.record({ quantity: small(1, 2), arrivesIn: small(0, 3) }), { maxLength: 1 }),
    })
    // Yield needs a cap here, to keep brute force short and its slices exact.
    .map((set) => (set['supply.maxYieldLoss'] ? { ...set, 'supply.maxBatches': set['supply.maxBatches'] ?? 2 } : set))
    .map((set) => ({
      ...set,
      'supply.minBatches': Math.min(set['supply.minBatches'], set['supply.maxBatches'] ?? 3),
    }))
  await holds(cases, 600, (set) => {
    const model = compileModel(
      setup({ ...structuredClone(set), 'demand.wholeUnits': true, 'demand.error.value': 0.3 }).scenario,
    )
    expect(solve(model, sizeUp(model).stages, () => {}).expectedCost).toBeCloseTo(
      bruteForce(model, 10 / model.batchSize),
      4,
    )
  })
})

test.each(FIVE_YEAR_OPTIMA.filter(([, shelfLife]) => shelfLife < 4))(
  'the five-year optima with %s error and shelf life %d',
  async (kind, shelfLife, optima) => {
    for (const [i, lostSale] of LOST_SALE_COSTS.entries()) {
      const { expectedCost } = await ready(
        'optimal',
        setup(
          { 'demand.error.kind': kind, 'supply.shelfLife': shelfLife, 'costs.lostSale': lostSale },
          {},
          'five-year',
        ),
      )
      expect(Math.abs(expectedCost / optima[i] - 1)).toBeLessThan(0.001)
    }
  },
)

test.each(PUBLISHED.filter(({ leadTime }) => leadTime <= 2))('the published optimum: $name', async (instance) => {
  const [short, long] = await Promise.all(
    [40, 60].map((horizon) => ready('optimal', publishedSetup(instance, horizon))),
  )
  const allowed = Math.max(0.001 * instance.optimum, 0.5 * 10 ** -instance.digits)
  expect(Math.abs((long.expectedCost - short.expectedCost) / 20 - instance.optimum)).toBeLessThan(allowed)
})

test('with a fixed order cost, the optimum and its first order are the published ones, and simulation agrees', async () => {
  const { expectedCost, orderNow, cost } = await resultOf('optimal', fixedCostSetup({ episodes: 20_000 }))
  expect(expectedCost).toBeCloseTo(332.177, 2)
  expect(orderNow.quantity).toBe(67)
  expect(Math.abs(cost.mean - expectedCost)).toBeLessThan((4 * cost.sd) / Math.sqrt(20_000))
})

const LONG_WARMUP = JSON.parse(readFileSync('test/fixtures/wrong-answers/long-warmup.json', 'utf8'))

test('a warm-up changes no order, and takes only its own holding, lost sales and expiry off the cost', async () => {
  const [warm, cold] = await Promise.all(
    [6, 0].map((warmup) => ready('optimal', setup({ ...structuredClone(LONG_WARMUP), warmup }))),
  )
  const source = drawEpisodes(cold.model, 1, 'evaluation')
  const [warmRun, coldRun] = [warm, cold].map(({ model }) => new Simulator(model))
  let leftOut = 0
  for (let i = 0; i < 4000; i++) {
    warmRun.run(warm.decide, source(i))
    coldRun.run(cold.decide, source(i))
    if (i < 100) expect(warmRun.ordered).toEqual(coldRun.ordered)
    const { holding, lostSales, expiry } = coldRun.totals(0, 6)
    leftOut += (holding + lostSales + expiry) / 4000
  }
  expect(Math.abs((cold.expectedCost - warm.expectedCost) / leftOut - 1)).toBeLessThan(0.05)
  expect(warm.decide(stateToday(warm.model))).toBeGreaterThan(0)
})

const CONTINUES = { 'demand.afterwards': 'continues', warmup: 0 }
test.each([
  ['a long warm-up', {}],
  ['a long warm-up and no lead time', { 'supply.leadTime': 0, 'supply.maxYieldLoss': 0.3 }],
  ['a product that goes on', { ...CONTINUES, 'opening.orders': [{ quantity: 9, arrivesIn: 19 }] }],
  ['one that goes on, with no expiry', { ...CONTINUES, 'supply.leadTime': 2, 'supply.shelfLife': null }],
  [
    'a lot that outlasts deliveries',
    { 'opening.stock': [{ quantity: 20, periodsLeft: 9 }], 'costs.byBatches': [0, 30] },
  ],
  ['order rules', { ...CONTINUES, 'supply.minBatches': 9, 'supply.orderEvery': 2, 'supply.nextOrderIn': 1 }],
])('the expected cost is what simulation reports, with %s', async (_, set) => {
  const { expectedCost, cost } = await resultOf(
    'optimal',
    setup({ ...structuredClone(LONG_WARMUP), ...set }, { episodes: 20_000 }),
  )
  expect(Math.abs(cost.mean - expectedCost)).toBeLessThan((4 * cost.sd) / Math.sqrt(20_000))
})

test('where the product goes on, the first order is that of a long forecast', async () => {
  const firstOrder = async (periods, afterwards) => {
    const demand = { forecast: Array(periods).fill(5), distribution: 'poisson', afterwards }
    const { model, decide } = await ready(
      'optimal',
      setup({ ...structuredClone(LONG_WARMUP), demand, warmup: 0, 'costs.byBatches': [0, 30] }),
    )
    return decide(stateToday(model))
  }
  expect(await firstOrder(2, 'continues')).toBe(await firstOrder(30, 'ends'))
  expect(await firstOrder(2, 'ends')).toBeLessThan(await firstOrder(30, 'ends'))
})

test.each([
  [{}, /not in whole units/],
  [{ 'demand.wholeUnits': true }, /too large.*states/],
  [{ 'demand.wholeUnits': true, 'demand.forecast': Array(20).fill(1e7) }, /too large/],
  [{ 'demand.wholeUnits': true, 'demand.autocorrelation': 0.5 }, /autocorrelation/],
  [{ 'demand.wholeUnits': true, 'demand.lasting': { share: 0.2 } }, /demand.lasting.share to 0/],
  [{ 'demand.wholeUnits': true, 'supply.lateBy': [0.8, 0.2] }, /supply.lateBy to \[1\]/],
  [{ 'demand.wholeUnits': true, 'opening.orders': [{ quantity: 5, arrivesIn: 3, periodsLeft: 1 }] }, /periodsLeft/],
  [
    {
      'demand.wholeUnits': true,
      'demand.forecast': Array(10_000).fill(9),
      supply: { leadTime: 1000, shelfLife: 5000 },
    },
    /too large/,
  ],
])('what cannot be solved is refused with the reason: %#', (set, reason) => {
  expect(sizeUp(compileModel(setup(set, {}, 'twenty-year').scenario)).refusal).toMatch(reason)
})

test.each(['normal', 'gamma', 'negativeBinomial'])(
  'ceilings on wide %s demand hold, and half of them would not',
  (distribution) => {
    const demand = { forecast: [90, 200, 40], distribution, error: { value: 0.4 }, wholeUnits: true }
    const model = compileModel(setup({ demand }).scenario)
    const ceiling = demandCeilings(model)
    let total = [1]
    model.demand.forEach(({ masses: { first, chances } }, t) => {
      const sums = Array(total.length + first + chances.length).fill(0)
      total.forEach((before, units) => chances.forEach((chance, i) => (sums[units + first + i] += before * chance)))
      total = sums
      const above = (level) => total.slice(level + 1).reduce((sum, chance) => sum + chance, 0)
      for (const tail of [0.5, 0.05, 1e-5]) {
        expect(above(ceiling(0, t + 1, tail))).toBeLessThanOrEqual(tail)
        expect(above(ceiling(0, t + 1, tail) >> 1)).toBeGreaterThan(tail)
      }
    })
  },
)
