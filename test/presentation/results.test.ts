import { describe, expect, it } from 'vitest'
import { floorAt } from '../../src-main/presentation/comparison/cost-charts'
import { stepsTable } from '../../src-main/presentation/comparison/order-tables'
import { defaultSlice, gapIn, gridOf } from '../../src-main/presentation/sweep/views'
import { swingsOf } from '../../src-main/presentation/sweep/charts'
import { comparisonFinding } from '../../src-main/presentation/comparison/verdict'
import { portfolioFinding } from '../../src-main/presentation/experiments/findings'
import { combinations } from '../../src-main/services/sweep/sweep'

describe('the verdict', () => {
  const saving = (over, mean, tooCloseToCall = false) => ({
    over,
    mean,
    share: mean / 1000,
    ci95: [0, 0],
    tooCloseToCall,
  })
  function finding(savings, minFillRate?, missing = [], { supply = {}, split = undefined } = {}) {
    const policies = ['out', 'pil', 'bms', 'plan'].map((policy) => ({
      policy,
      label: policy.toUpperCase(),
      fillRate: 0.99,
      meetsFloor: !missing.includes(policy),
      split,
    }))
    const scenario = { minFillRate, supply, demand: { period: 'month' } }
    return comparisonFinding({ scenario, policies, verdict: { policy: 'out', savings } }, 'en')
  }

  it('does not call a portfolio cheapest with the baseline, which may lead only by meeting a floor', () => {
    const portfolio = {
      scenario: {},
      baseline: 'bms',
      policies: [{ policy: 'bms', label: 'BMS' }],
      products: [{ best: {} }, { best: {} }],
      totals: { cost: 10, saving: 0, savingShare: 0, failed: 0 },
    }
    expect(portfolioFinding(portfolio, 'en').sentence).toBe('Across 2 products, no policy does better than BMS.')
  })

  it("states the saving over today's practice, and a runner-up that is too close", () => {
    expect(finding([saving('pil', 1, true), saving('plan', 100), saving('bms', 250)])).toEqual({
      sentence: 'Use OUT: it saves 250 (25.0%) over BMS and 100 (10.0%) over PLAN.',
      details: ['Against PIL it is too close to call.'],
    })
    expect(finding([saving('bms', 2, true)]).sentence).toBe('Use OUT: it is too close to call against BMS.')
  })

  it('says why a dearer policy wins, and when none reaches the floor', () => {
    expect(finding([saving('bms', -50)], 0.998, ['bms'])).toEqual({
      sentence: 'Use OUT: it costs 50 (5.0%) more than BMS.',
      details: ['BMS misses the fill-rate target of 99.8%.'],
    })
    expect(finding([saving('bms', 50)], 0.998, ['out', 'bms']).sentence).toBe(
      'No policy reaches the fill-rate target of 99.8%; OUT comes closest, at 99.00%, and saves 50 (5.0%) over BMS.',
    )
  })

  it('says from when the target counts, which is later if the first order may be late', () => {
    const split = {
      firstArrival: 1,
      before: { demand: 100, lost: 100, cost: 1000 },
      after: { demand: 900, lost: 9, cost: 500 },
      meetsFloorAfter: true,
    }
    const reached = (lateBy) => finding([saving('bms', 50)], 0.98, [], { supply: { lateBy }, split }).details.at(-1)
    expect(reached([1, 0])).toBe('Every policy reaches the fill-rate target of 98% from then on.')
    expect(reached([0.8, 0.2])).toBe('Every policy reaches the fill-rate target of 98% once the first order has come.')
  })
})

it('shows enough decimals for the arithmetic of an order to add up', () => {
  const steps = [122, 38.0027, 160, 0.0027].map((value) => ({ label: '', value, unit: 'units' }))
  const { rows } = stepsTable({}, { label: '', orderNow: { steps } })
  expect(rows.map(([, amount]) => amount)).toEqual([122, 38.003, 160, 0.003])
})

it('sets a floor that the picked point meets', () => {
  expect([0.98768, 0.998, 0.999987, 1].map(floorAt)).toEqual([0.9876, 0.998, 0.99998, 1])
})

describe('a sweep over three settings', () => {
  const axes = [
    { path: 'supply.leadTime', values: [1, 2] },
    { path: 'costs.lostSale', values: [100, 300, 200] },
    { path: 'costs.expiry', values: [10, 40] },
  ]
  const cells = combinations(axes).map((settings) => {
    const mean = Object.values(settings).reduce((a, b) => a + b)
    return {
      settings,
      policies: [
        { policy: 'a', cost: { mean } },
        { policy: 'b', cost: { mean: 2 * mean } },
      ],
    }
  })
  const sweep = { axes, cells }
  const costs = (grid) =>
    grid.rows.map(({ label, cells }) => [label, ...cells.map(({ policies }) => policies[0].cost.mean)])

  it('lays any axis across, and nests or holds the others', () => {
    expect(costs(gridOf(sweep, defaultSlice(sweep, 1), 'en'))).toEqual([
      ['1 · 10', 111, 311, 211],
      ['1 · 40', 141, 341, 241],
      ['2 · 10', 112, 312, 212],
      ['2 · 40', 142, 342, 242],
    ])
    const held = gridOf(sweep, { across: 0, held: [null, 2, null] }, 'en')
    expect(held.heldText).toBe('Lost-sale cost: 200')
    expect(costs(held)).toEqual([
      ['10', 211, 212],
      ['40', 241, 242],
    ])
  })

  it('measures a gap against the reference', () => {
    expect([gapIn(cells[0], 'a', 'b'), gapIn(cells[0], 'b', 'a'), gapIn(cells[0], 'a', 'c')]).toEqual([-0.5, 1, null])
  })

  it('ranks the settings by their own effect, also when a cell has failed', () => {
    const broken = { axes, cells: cells.with(2, { ...cells[2], policies: [] }) }
    for (const each of [sweep, broken]) {
      expect(
        swingsOf(each, 'a', 'en').map(({ title, low, high }) => [title, low.value, high.value, high.cost - low.cost]),
      ).toEqual([
        ['Lost-sale cost', '100', '300', expect.closeTo(200)],
        ['Expiry cost', '10', '40', expect.closeTo(30)],
        ['Lead time', '1', '2', expect.closeTo(1)],
      ])
    }
  })
})
