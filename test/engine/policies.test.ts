import { describe, expect, test } from 'vitest'
import { cautiousPlan } from '../../src-main/engine/policies/plan'
import { compileModel } from '../../src-main/engine/model/model'
import { ready, resultOf, setup } from '../support/engine'
import { fixedCostSetup, PUBLISHED, publishedSetup, TWENTY_YEAR_BASE } from '../validation/references'
import { otherShape } from '../validation/shapes'

const within = (value, reference, share) => expect(Math.abs(value / reference - 1)).toBeLessThan(share)

describe('the twenty-year scenario', () => {
  test.each(Object.entries(TWENTY_YEAR_BASE))('%s costs within 2% of the reference', async (policy, cost) => {
    within((await resultOf(policy, setup({}, {}, 'twenty-year'))).cost.mean, cost, 0.02)
  })

  test('a plan fixed for yield loss 0.1 costs as much as the reference says without it', async () => {
    const plan = cautiousPlan(compileModel(setup({}, {}, 'twenty-year').scenario))
    within(
      (await resultOf('plan', setup({ plan, 'supply.maxYieldLoss': 0 }, {}, 'twenty-year'))).cost.mean,
      95_990,
      0.02,
    )
  })

  test('256 paths cost the same as 2,000, within noise', async () => {
    const costWith = async (paths) =>
      (await resultOf('pil', setup({ 'pil.safetyStock': 51, 'pil.paths': paths }, { episodes: 400 }, 'twenty-year')))
        .cost.mean
    within(await costWith(256), await costWith(2000), 0.004)
  })

  test('lookahead costs 18% less than pil', async () => {
    const { cost } = await resultOf('lookahead', setup({}, { episodes: 500, tuningEpisodes: 150 }, 'twenty-year'))
    expect(cost.mean).toBeLessThan(0.82 * TWENTY_YEAR_BASE.pil)
  })

  test('a floor of 0.998 at a lost-sale cost of 10 is met, and not by much', async () => {
    const { fillRate } = await resultOf('out', setup({ minFillRate: 0.998, 'costs.lostSale': 10 }, {}, 'twenty-year'))
    expect(fillRate).toBeGreaterThan(0.9978)
    expect(fillRate).toBeLessThan(0.9988)
  })

  test.each([0.001, 1e6])('scaled by %d, the ranking stays and costs scale', async (factor) => {
    const options = { episodes: 100, tuningEpisodes: 40 }
    const plain = setup({}, options, 'twenty-year')
    const { demand, supply, costs } = plain.scenario
    const times = (values) => values.map((value) => value * factor)
    const scaled = setup(
      {
        'demand.forecast': times(demand.forecast),
        'supply.batchSize': supply.batchSize * factor,
        'costs.byBatches': times(costs.byBatches),
      },
      options,
      'twenty-year',
    )
    for (const policy of ['out', 'pil', 'bms', 'plan', 'lookahead']) {
      within((await resultOf(policy, scaled)).cost.mean, factor * (await resultOf(policy, plain)).cost.mean, 0.002)
    }
  })
})

test.each(PUBLISHED)('tuned out matches the published base stock: $name', async (instance) => {
  const { cost } = await resultOf('out', publishedSetup(instance, 10_000, { episodes: 60 }))
  within(cost.mean / (10_000 - instance.leadTime), instance.baseStock, 0.01)
})

describe('worked by hand', () => {
  const expiring = setup({
    'demand.error.value': 0,
    'supply.shelfLife': 12,
    opening: { stock: [{ quantity: 500, periodsLeft: 2 }], orders: [{ quantity: 1000, arrivesIn: 8 }] },
  })

  test.each(['pil', 'bms', 'lookahead'])(
    '%s sees past stock that will expire and an order due much later',
    async (policy) => {
      expect((await resultOf(policy, expiring)).orderNow.quantity).toBe(100)
    },
  )

  test('bms adds its safety stocks', async () => {
    // 300 + 2.326·15·√3 + 300·0.05 − 120 = 255.4, in batches of 20.
    const job = setup({ 'supply.maxYieldLoss': 0.1, 'supply.batchSize': 20, 'opening.stock': [{ quantity: 120 }] })
    expect((await resultOf('bms', job)).orderNow).toMatchObject({ batches: 13, quantity: 260 })
  })

  test('a plan is rounded up, capped and cut short, and says so', async () => {
    const { decide, warnings } = await ready(
      'plan',
      setup({ plan: [15, 99, 0.3 * 100, 0, 0, 0, 0, 0, 0, 0, 10], 'supply.batchSize': 10, 'supply.maxBatches': 4 }),
    )
    expect([0, 1, 2].map((period) => decide({ period }))).toEqual([2, 4, 3])
    expect(warnings.join()).toMatch(
      /period 1 is rounded up.*period 2 is cut to the largest order.*period 11 would arrive after/,
    )
  })

  test('lookahead finds the newsvendor quantity among millions of batches', async () => {
    // Left-overs cost 1 + 2 and shortages 20, so the order is the 20/23 quantile: 1.1243 σ above the mean.
    const job = setup(
      { 'demand.forecast': Array(6).fill(36e6), supply: { leadTime: 1, shelfLife: 1 }, 'lookahead.shortageWeight': 1 },
      { episodes: 10 },
    )
    within((await resultOf('lookahead', job)).orderNow.quantity, 36e6 * (1 + 0.15 * 1.1243), 0.005)
  })

  test('lookahead builds ahead of a cap that would bind', async () => {
    const job = setup(
      {
        demand: { forecast: [50, 50, 50, 200, 50], error: { value: 0 } },
        supply: { leadTime: 0, shelfLife: 5, batchSize: 10, maxBatches: 10 },
      },
      { episodes: 2 },
    )
    // 50 and then 100 units are carried towards the peak.
    expect(await resultOf('lookahead', job)).toMatchObject({ fillRate: 1, cost: { mean: 150 } })
  })
})

test.each([
  ['five years', setup({ 'costs.expiry': 4 }, { episodes: 3000, tuningEpisodes: 600 }, 'five-year')],
  ['a fixed order cost', fixedCostSetup({ episodes: 5000 })],
  ['free holding', publishedSetup(PUBLISHED[14], 40, { tuningEpisodes: 600 })],
  ...[6, 12, 38, 54].map((seed) => [`shape ${seed}`, otherShape(seed, { tuningEpisodes: 1000 })]),
])('lookahead is within 2% of the optimum with %s', async (_, job) => {
  within((await resultOf('lookahead', job)).cost.mean, (await resultOf('optimal', job)).cost.mean, 0.02)
})
