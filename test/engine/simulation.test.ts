import { describe, expect, test } from 'vitest'
import { compileModel } from '../../src-main/engine/model/model'
import { drawEpisodes } from '../../src-main/engine/simulation/episodes'
import { evaluate } from '../../src-main/engine/simulation/evaluate'
import { writeLedger } from '../../src-main/engine/simulation/ledger'
import { lotFates } from '../../src-main/engine/simulation/lots'
import { estimate } from '../../src-main/domain/statistics'
import { TimelineRecorder } from '../../src-main/engine/simulation/timeline'
import { judge } from '../../src-main/domain/verdict'
import { setup } from '../support/engine'
import { holds, randomCases, REAL_SUPPLY, settlement, simulateByAge } from './plain-model'

const total = (rows, figure) => rows.reduce((sum, row, t) => sum + figure(row, t), 0)

function play({ scenario, orders, seed }) {
  const model = compileModel(scenario)
  const episode = drawEpisodes(model, seed, 'evaluation')(0)
  const positions = []
  const ledger = writeLedger(
    model,
    (state) => ((positions[state.period] = state.position), orders[state.period]),
    episode,
  )
  return { ...ledger, positions, episode, model }
}

describe('on random scenarios', () => {
  test.each([
    ["the paper's model", {}],
    ['own expiries, late deliveries and order rules', REAL_SUPPLY],
    [
      'order rules alone',
      { 'supply.orderEvery': REAL_SUPPLY['supply.orderEvery'], 'supply.minBatches': REAL_SUPPLY['supply.minBatches'] },
    ],
  ])('with %s, the engine equals a plain ledger of dated lots, period by period', async (_, more) => {
    await holds(randomCases({}, more), 400, (each) => {
      const { periods, positions, episode, total: cost } = play(each)
      const plain = simulateByAge(each.scenario, episode, (t) => each.orders[t])
      periods.forEach((period, t) => {
        for (const key of ['arrived', 'ordered', 'sold', 'lost', 'expired', 'closing', 'cost'])
          expect(period[key], `${key} in ${t}`).toBeCloseTo(plain[t][key], 5)
      })
      positions.forEach((position, t) => expect(position).toBeCloseTo(plain[t].position, 7))
      expect(cost).toBeCloseTo(total(plain, (row) => row.cost) + settlement(each.scenario, plain), 4)
    })
  })

  test('units are conserved', async () => {
    await holds(randomCases({}, REAL_SUPPLY), 200, (each) => {
      for (const { opening, arrived, sold, expired, closing, lost, demand } of play(each).periods) {
        expect(opening + arrived).toBeCloseTo(sold + expired + closing, 7)
        expect(sold + lost).toBeCloseTo(demand, 6)
        expect(Math.min(sold, expired, closing, lost)).toBeGreaterThanOrEqual(0)
      }
    })
  })

  test('Lemma 1 holds on every path without yield loss, from an empty start', async () => {
    const fixed = {
      'supply.maxYieldLoss': 0,
      'supply.batchSize': 2,
      'opening.stock': [],
      'opening.orders': [],
      warmup: 0,
    }
    await holds(randomCases(fixed), 200, (each) => {
      const { holding, lostSale, expiry, unit } = each.scenario.costs
      const { periods, total: cost } = play(each)
      const moved = (row) =>
        row.ordering +
        holding * (row.closing + row.expired) +
        (lostSale - unit) * row.lost +
        (expiry + unit) * row.expired
      expect(cost).toBeCloseTo(total(periods, moved) + unit * total(periods, (row) => row.demand), 5)
    })
  })

  test('figures over episodes equal those counted from the plain simulator', async () => {
    await holds(randomCases(), 40, ({ scenario, orders, seed }) => {
      const model = compileModel(scenario)
      const source = drawEpisodes(model, seed, 'evaluation')
      const recorder = new TimelineRecorder(model, 40)
      const { cost, fillRate, risk, episodes } = evaluate(model, (state) => orders[state.period], {
        source,
        episodes: 40,
        recorder,
      })
      const runs = Array.from({ length: 40 }, (_, i) => simulateByAge(scenario, source(i), (t) => orders[t]))
      const costs = runs.map((run) => total(run, (row) => row.cost) + settlement(scenario, run))
      const sorted = costs.toSorted((a, b) => a - b)
      const counted = runs.flatMap((run) => run.slice(scenario.warmup))
      const demanded = total(counted, (row) => row.sold + row.lost)
      expect(cost.mean).toBeCloseTo(total(costs, (value) => value) / 40, 4)
      expect(cost.ordering + cost.purchase + cost.holding + cost.lostSales + cost.expiry).toBeCloseTo(cost.mean, 6)
      expect(fillRate).toBeCloseTo(demanded ? total(counted, (row) => row.sold) / demanded : 1, 7)
      expect(risk.worstCaseMean).toBeCloseTo((sorted[38] + sorted[39]) / 2, 4)
      expect(risk.costPercentiles.p50).toBeCloseTo((sorted[19] + sorted[20]) / 2, 4)
      expect(risk.averageStock).toBeCloseTo(total(counted, (row) => row.closing) / counted.length, 6)
      const isShort = (row) => row.lost > 1e-9 * (row.sold + row.lost)
      expect(risk.stockOutPeriodShare).toBeCloseTo(counted.filter(isShort).length / counted.length, 2)
      expect(risk.anyStockOutChance).toBe(runs.filter((run) => run.slice(scenario.warmup).some(isShort)).length / 40)
      expect(costs[episodes.worst]).toBeCloseTo(sorted[39], 4)
      const { stock, stockByLife } = recorder.finish()
      stock.mean.forEach((mean, t) => {
        expect(mean).toBeCloseTo(total(runs, (run) => run[t].closing) / 40, 2)
        expect(total(stockByLife, (band) => band.mean[t])).toBeCloseTo(mean, 1)
      })
    })
  })
})

test('opening lots are sold oldest first, and the rest of each expires', () => {
  const stock = [
    { quantity: 500, periodsLeft: 4 },
    { quantity: 250, periodsLeft: 2 },
  ]
  const model = compileModel(setup({ 'demand.error.value': 0, 'opening.stock': stock }).scenario)
  const lots = lotFates(model, () => 0, 1, 3)
  expect(lots.map((lot) => [lot.expectedExpired, lot.expiryChance])).toEqual([
    [300, 1],
    [50, 1],
  ])
})

test("an interval uses Student's t", () => {
  // Mean 3.5, sd 1.8708, and t(5) = 2.5706.
  const { ci95 } = estimate(Float64Array.of(1, 2, 3, 4, 5, 6))
  expect(ci95[1] - 3.5).toBeCloseTo((2.5706 * 1.8708) / Math.sqrt(6), 2)
})

describe('the verdict', () => {
  const contender = (policy, costs, more = {}) => {
    const values = Float64Array.from(costs)
    return { costs: values, result: { policy, label: policy, cost: estimate(values), fillRate: 0.99, ...more } }
  }

  test('pairs the episodes, so a small steady saving is certain despite a wide spread', () => {
    const { verdict } = judge(setup().scenario, [
      contender('bms', [101, 501, 901]),
      contender('out', [100, 500, 900]),
      contender('plan', [90, 560, 880]),
    ])
    expect(verdict.policy).toBe('out')
    expect(verdict.savings).toMatchObject([
      { over: 'bms', mean: 1, ci95: [1, 1], tooCloseToCall: false },
      { over: 'plan', mean: 10, tooCloseToCall: true },
    ])
  })

  test('puts a policy that meets the floor before a cheaper one that does not', () => {
    const { ranking } = judge(setup().scenario, [
      contender('out', [1, 1], { meetsFloor: false }),
      contender('pil', [5, 5], { meetsFloor: true }),
    ])
    expect(ranking).toEqual(['pil', 'out'])
  })
})

test('the simulator cuts an order to the rules, whatever the policy asks for', () => {
  const model = compileModel(setup({ 'supply.batchSize': 10, 'supply.maxBatches': 3 }).scenario)
  const asked = [9, -1, 1.2, NaN, 2, 2, 2, 2, 2, 2, 2, 2]
  const { periods } = writeLedger(model, ({ period }) => asked[period], drawEpisodes(model, 1, 'evaluation')(0))
  expect(periods.map(({ ordered }) => ordered)).toEqual([30, 0, 20, 0, 20, 20, 20, 20, 20, 20, 0, 0])
})
