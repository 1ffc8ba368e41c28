import { expect, test } from 'vitest'
import { compileModel } from '../../src-main/engine/model/model'
import { mayShorten } from '../../src-main/engine/ppo/recipe'
import { Schedule } from '../../src-main/engine/ppo/schedule'
import { createScorer } from '../../src-main/engine/tuning/trials'
import { resultOf, setup } from '../support/engine'

/** The learning rate of each iteration, when validation after so many gives `costAt`. */
function ratesOf(mayShorten, costAt) {
  const schedule = new Schedule(100, mayShorten)
  const rates = []
  while (!schedule.isOver) {
    rates.push(schedule.rate)
    schedule.done++
    if (schedule.isCheckpoint) schedule.note(costAt(schedule.done))
  }
  return rates
}

test('training cools down and ends once validation is level', () => {
  // Level from 20; seen at the validations after 25 and 30; 9 more iterations take the rate from 0.7 to 0.
  const rates = ratesOf(true, (done) => 100 + Math.max(0, 20 - done))
  expect(rates).toHaveLength(39)
  expect(rates[30]).toBeCloseTo(0.7, 12)
  expect(rates[38]).toBeCloseTo(0.7 / 9, 12)
})

test('training runs in full where its length is fixed, or the cost still falls', () => {
  expect(ratesOf(false, () => 100)).toHaveLength(100)
  expect(ratesOf(true, (done) => 200 - done)).toHaveLength(100)
})

test.each([
  [{}, true],
  [{ 'ppo.steps': 600_000 }, false],
  [{ minFillRate: 0.99 }, false],
  [{ 'costs.byBatches': [0, 500] }, false],
])('with %j, training may be shortened: %s', (set, may) => {
  const { scenario, options } = setup(set, {}, 'twenty-year')
  expect(mayShorten(compileModel(scenario), options.settings.ppo ?? {})).toBe(may)
})

test.each([
  [null, 0.2],
  [0.9, 0.2],
  [0.9999, 1],
])('under a target of %s, a poor trial runs %d of its episodes, and scores as if it ran all', (minFillRate, share) => {
  const model = compileModel(setup({ minFillRate, warmup: 2 }).scenario)
  let decisions = 0
  const upTo = (level) => (state) => {
    decisions++
    return model.orders.batchesFor(level - state.position)
  }
  const alone = createScorer(model, 1, 2000, 2000)(upTo(290))
  const inFull = decisions
  const score = createScorer(model, 1, 2000, 2000)
  score(upTo(320))
  const second = score(upTo(290))
  expect(decisions).toBe((2 + share) * inFull)
  expect(Math.abs(second.cost / alone.cost - 1)).toBeLessThan(0.03)
  expect(Math.abs((1 - second.fillRate) / (1 - alone.fillRate) - 1)).toBeLessThan(0.15)
})

test('a target is not chased through the periods in which the first order may be late', async () => {
  // Without stock, one future in five loses a month of the nine that orders reach: 2.2%, whatever is ordered.
  const job = setup({
    demand: { forecast: Array(12).fill(100), error: { value: 0.15 } },
    supply: { leadTime: 3, shelfLife: 24, lateBy: [0.8, 0.2] },
    costs: { holding: 1, lostSale: 2, expiry: 0 },
    opening: { stock: [], orders: [] },
    minFillRate: 0.98,
  })
  const { split, parameters } = await resultOf('out', job)
  expect(split.after.lost / split.after.demand).toBeGreaterThan(0.02)
  expect(split.meetsFloorAfter).toBe(true)
  expect(parameters.safetyStock).toBeLessThan(150)
})
