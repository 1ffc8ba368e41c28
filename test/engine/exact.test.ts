import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { sizeUp } from '../../src-main/engine/exact/size'
import { solve } from '../../src-main/engine/exact/solve'
import { compileModel } from '../../src-main/engine/model/model'
import { ready, resultOf, setup } from '../support/engine'
import { FIVE_YEAR_OPTIMA, fixedCostSetup, LOST_SALE_COSTS, PUBLISHED, publishedSetup } from '../validation/references'
import { holds } from './plain-model'

/** Tries every order up to `most` batches in every state, with stock as a sorted list of each unit's last period. */
function bruteForce(model, most) {
  const { supply, costs, opening, warmup } = model.scenario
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
      (sum, [units, chance]) => sum + chance * then([...stock, ...Array(units).fill(Math.min(t + life - 1, 50))]),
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
      return sum + chance * ((t < warmup ? 0 : cost) + from(t + 1, kept, due))
    }, 0)
  })

  const from = remembered('start', (t, stock, [arriving, ...due]) => {
    if (t === model.horizon) return -costs.unit * stock.length
    return afterDelivery(t, stock, arriving, (arrived) => {
      const sizes = t + supply.leadTime < model.horizon ? Math.min(most, supply.maxBatches ?? most) + 1 : 1
      const costOf = (_, n) => {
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
    .flatMap((lot) => Array(lot.quantity).fill(Math.min(lot.periodsLeft ?? 51, life, 51) - 1))
    .sort((a, b) => a - b)
  return from(0, stock, [...model.openingDue, 0, 0, 0])
}

test('the solver equals brute force on tiny random cases', async () => {
  const pick = fc.constantFrom
  const small = (min, max) => fc.integer({ min, max })
  const cases = fc
    .record({
      'demand.forecast': fc.array(pick(0, 0.6, 1, 1.4), { minLength: 3, maxLength: 4 }),
      'supply.leadTime': small(0, 2),
      'supply.shelfLife': pick(1, 2, 3, null),
      'supply.batchSize': pick(1, 2),
      'supply.maxBatches': pick(null, null, 1, 2),
      'supply.maxYieldLoss': pick(0, 0, 0.5),
      costs: fc.record({
        holding: pick(0, 1, 2),
        lostSale: pick(3, 9, 40),
        expiry: pick(0, 4),
        unit: pick(0, 2),
        byBatches: pick([0], [0], [0, 6], [1, 3, 4]),
      }),
      'opening.stock': fc.array(fc.record({ quantity: small(1, 3), periodsLeft: pick(1, 2, null) }), { maxLength: 2 }),
      'opening.orders': fc.array(fc.record({ quantity: small(1, 2), arrivesIn: small(0, 3) }), { maxLength: 1 }),
      warmup: small(0, 2),
    })
    // Yield needs a cap here, to keep brute force short and its slices exact.
    .map((set) => (set['supply.maxYieldLoss'] ? { ...set, 'supply.maxBatches': set['supply.maxBatches'] ?? 2 } : set))
  await holds(cases, 150, (set) => {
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

test.each([
  [{}, /not in whole units/],
  [{ 'demand.wholeUnits': true }, /too large.*states/],
  [{ 'demand.wholeUnits': true, 'demand.forecast': Array(20).fill(1e7) }, /too large/],
  [{ 'demand.wholeUnits': true, 'demand.autocorrelation': 0.5 }, /autocorrelation/],
])('what cannot be solved is refused with the reason: %#', (set, reason) => {
  expect(sizeUp(compileModel(setup(set, {}, 'twenty-year').scenario)).refusal).toMatch(reason)
})
