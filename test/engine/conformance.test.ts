import { describe, expect, test } from 'vitest'
import { POLICIES, policyNamed } from '../../src-main/engine/policies/registry'
import { compileModel } from '../../src-main/engine/model/model'
import { drawEpisodes } from '../../src-main/engine/simulation/episodes'
import { writeLedger } from '../../src-main/engine/simulation/ledger'
import { compare } from '../../src-main/services/comparison/compare'
import { jobOf, ledger } from '../../src-main/services/comparison/inspect'
import { createPool } from '../../src-main/services/jobs/pool'
import { figuresOf } from '../support/app'
import { built, ready, resultOf, setup } from '../support/engine'

const IDS = POLICIES.map(({ policy }) => policy)
const QUICK = { episodes: 60, tuningEpisodes: 40, settings: { ppo: { steps: 8000 } } }
const TIGHT = {
  demand: { forecast: [2, 3, 4, 9, 12, 9, 4, 3, 2, 2], error: { value: 0.3 }, wholeUnits: true },
  supply: { leadTime: 2, shelfLife: 3, batchSize: 3, maxBatches: 3, maxYieldLoss: 0.2 },
  'costs.byBatches': [0, 4, 6],
  opening: { stock: [{ quantity: 5, periodsLeft: 2 }], orders: [{ quantity: 4, arrivesIn: 4 }] },
}
const RULED = {
  demand: { forecast: Array(14).fill(5), distribution: 'poisson', lasting: { share: 0.3 }, afterwards: 'continues' },
  supply: {
    leadTime: 1,
    shelfLife: 5,
    batchSize: 3,
    minBatches: 2,
    maxBatches: 5,
    orderEvery: 2,
    nextOrderIn: 1,
    lateBy: [0.6, 0.2, 0, 0.2],
  },
  opening: { stock: [{ quantity: 9, periodsLeft: 8 }], orders: [{ quantity: 4, arrivesIn: 1, periodsLeft: 2 }] },
}
const EDGES = {
  'no lead time': { 'supply.leadTime': 0 },
  'a lead time past the horizon': { 'supply.leadTime': 12 },
  'one period': { 'demand.forecast': [5], 'supply.leadTime': 0 },
  'a shelf life of one': { 'supply.shelfLife': 1 },
  'no expiry': { 'supply.shelfLife': null },
  'no demand': { 'demand.forecast': [0, 0, 0, 0] },
  'no error': { 'demand.error.value': 0, 'supply.maxYieldLoss': 0 },
  'no costs': { costs: { holding: 0, lostSale: 0, expiry: 0 } },
  'free holding': { 'costs.holding': 0, 'supply.maxBatches': null, 'supply.maxYieldLoss': 0 },
  'a cap of none': { 'supply.maxBatches': 0 },
  'total yield loss': { 'supply.maxYieldLoss': 1 },
  'a floor of one': { minFillRate: 1 },
}

function numbersIn(value) {
  return typeof value === 'number'
    ? [value]
    : value && typeof value === 'object'
      ? Object.values(value).flatMap(numbersIn)
      : []
}

describe.each(IDS)('%s', (id) => {
  test('orders whole batches within the cap, none too late, and cannot see the future', async () => {
    const { model, decide } = await ready(id, setup(TIGHT, QUICK))
    const [source, other] = [1, 2].map((seed) => drawEpisodes(model, seed, 'evaluation'))
    for (let i = 0; i < 40; i++) {
      const episode = source(i)
      const orders = writeLedger(model, decide, episode).periods.map(({ ordered }) => ordered)
      for (const ordered of orders) expect([0, 3, 6, 9]).toContain(ordered)
      expect(orders.slice(-2)).toEqual([0, 0])
      // Up to its order, period t has shown its yield, but not its demand.
      const t = i % 8
      const changed = {
        demand: episode.demand.map((units, k) => (k < t ? units : 3 * other(i).demand[k])),
        yields: episode.yields.map((share, k) => (k <= t ? share : 0.8)),
      }
      expect(
        writeLedger(model, decide, changed)
          .periods.slice(0, t + 1)
          .map(({ ordered }) => ordered),
      ).toEqual(orders.slice(0, t + 1))
    }
  })

  test('obeys the minimum and the interval, and never sees when a late delivery will come', async () => {
    const rulesAlone = { ...TIGHT, supply: { ...RULED.supply, shelfLife: 3, lateBy: [1] } }
    const job = [RULED, rulesAlone]
      .map((set) => setup(set, QUICK))
      .find(({ scenario }) => !policyNamed(id).refusal?.(compileModel(scenario)))
    const { model, decide } = await ready(id, job)
    const source = drawEpisodes(model, 1, 'evaluation')
    for (let i = 0; i < 40; i++) {
      const episode = { ...source(i), late: source(i).late ?? new Float64Array(model.periods) }
      const ordersWith = (late) =>
        writeLedger(model, decide, { ...episode, late }).periods.map(({ ordered }) => ordered)
      const orders = ordersWith(episode.late)
      orders.forEach((ordered, t) => expect(t % 2 ? [0, 6, 9, 12, 15] : [0]).toContain(ordered))
      // All that has not come by period t comes later still.
      const t = i % 10
      const later = episode.late.map((late, due) => (due + late > t ? late + 2 : late))
      expect(ordersWith(later).slice(0, t + 1)).toEqual(orders.slice(0, t + 1))
      expect(Math.max(...orders)).toBeGreaterThan(0)
    }
  })

  test.each(Object.entries(EDGES))('gives finite figures with %s', async (_, set) => {
    const result = await resultOf(id, setup({ ...TIGHT, ...set }, { ...QUICK, settings: { ppo: { steps: 4000 } } }))
    expect(numbersIn(result).filter((value) => !Number.isFinite(value))).toEqual([])
    expect(Number.isInteger(result.orderNow.batches) && result.orderNow.batches >= 0).toBe(true)
  })
})

test('all policies give the same result on 1 and 2 threads, and their parameters rebuild the same orders', async () => {
  const pools = [1, 2].map((threads) => createPool(built('worker.js'), threads))
  try {
    const [one, two] = await Promise.all(
      pools.map((pool) => compare(pool, { kind: 'comparison', ...setup(TIGHT, QUICK) })),
    )
    expect(one.result.policies.map(({ policy }) => policy)).toEqual(IDS)
    expect(figuresOf(two)).toEqual(figuresOf(one))
    const job = setup(TIGHT, QUICK)
    for (const { policy, cost } of one.result.policies) {
      const { model, decide } = await ready(policy, job)
      const source = drawEpisodes(model, job.options.seed, 'evaluation')
      let total = 0
      for (let episode = 0; episode < QUICK.episodes; episode++) {
        const tuned = writeLedger(model, decide, source(episode))
        total += tuned.total
        if (episode % 6) continue
        const rebuilt = await ledger(pools[0], { ...jobOf(one.result, policy, one.trained), source: { episode } })
        expect(rebuilt.periods.map(({ ordered }) => ordered)).toEqual(tuned.periods.map(({ ordered }) => ordered))
      }
      expect(total / QUICK.episodes).toBeCloseTo(cost.mean, 8)
    }
  } finally {
    await Promise.all(pools.map((pool) => pool.close()))
  }
})
