import { afterAll, expect, test } from 'vitest'
import { compare } from '../../../src-main/services/comparison/compare'
import { createPool } from '../../../src-main/services/jobs/pool'
import { readScenario } from '../../../src-main/services/scenarios'
import { standardStresses, stressTest } from '../../../src-main/services/stress/stress'
import { built, setup } from '../../support/engine'

const pool = createPool(built('worker.js'))
afterAll(pool.close)

const CONTINUES = { 'demand.afterwards': 'continues' }
const load = async (name, set = {}, options = {}) =>
  setup(
    set,
    { policies: ['lookahead'], tuningEpisodes: 1000, ...options },
    await readScenario(`test/fixtures/wrong-answers/${name}.json`),
  )
const run = async (...how) => (await compare(pool, { kind: 'comparison', ...(await load(...how)) })).result

test('a lot that outlives the shelf life sells out, and nothing is ordered to replace it', async () => {
  const { lots, policies } = await run('long-lived-lot')
  expect(lots[0].expectedExpired).toBeLessThan(1)
  expect(Math.max(...policies[0].timeline.ordered.p95.slice(0, 7))).toBe(0)
})

test('a lot that outlasts the forecast expires if the product goes on, and is left over if it ends', async () => {
  const goesOn = await run('expiry-after-horizon', CONTINUES)
  expect(Math.abs(goesOn.lots[0].expectedExpired - 2100)).toBeLessThan(10)
  expect(goesOn.policies[0].timeline.stock.mean).toHaveLength(18)
  expect(goesOn.warnings.join()).toMatch(/2,\d{3} units .* will expire after.*taken to continue/)
  const ends = await run('expiry-after-horizon')
  expect(Math.abs(ends.lots[0].expectedLeftOver - 2200)).toBeLessThan(10)
  expect(ends.warnings.join()).toMatch(/2,\d{3} units .* left over/)
})

test("where the product goes on, today's order does not depend on the length of the forecast", async () => {
  const long = { ...CONTINUES, 'demand.forecast': Array(48).fill(100) }
  const [year, years] = [await run('short-forecast', CONTINUES), await run('short-forecast', long)]
  expect(year.policies[0].orderNow.quantity).toBe(years.policies[0].orderNow.quantity)
  // The economic order quantity is √(2 · 400 · 100 ÷ 0.1) = 894, and a little safety stock is missing.
  expect(Math.abs(year.policies[0].orderNow.quantity - 950)).toBeLessThanOrEqual(100)
  expect((await run('short-forecast')).warnings.join()).toMatch(/shrinks today's order/)
})

test.each([{}, CONTINUES])('where no order can arrive within the forecast, there is no verdict (%j)', async (set) => {
  const { verdict, policies } = await run(
    'short-forecast',
    { ...set, 'supply.leadTime': 12 },
    { policies: ['out', 'lookahead'] },
  )
  expect(verdict).toMatchObject({ noGrounds: true, savings: [], sentence: expect.stringMatching(/^No verdict/) })
  expect(policies[1].orderNow.quantity > 0).toBe(set === CONTINUES)
})

test('loss before the first arrival is said first, and kept apart', async () => {
  const { verdict, policies } = await run('short-forecast', { 'opening.stock': [], 'demand.error.value': 0 })
  expect(verdict.sentence).toMatch(/^Whatever is ordered, about 900 units \(75.0% of demand\) are lost .* Oct 2027/)
  expect(policies[0].split.before.cost).toBeCloseTo(900 * 40, 4)
  expect(policies[0].split.after.lost).toBe(0)
})

test('opening stock is paid for', async () => {
  const { policies, verdict } = await run('negative-cost', {}, { policies: ['out', 'bms', 'lookahead'] })
  // About 1,200 units are sold, at 50 each.
  for (const { cost } of policies) expect(Math.abs(cost.purchase / 60_000 - 1)).toBeLessThan(0.01)
  for (const { share } of verdict.savings) expect(share).toBeGreaterThanOrEqual(0)
})

test('a tuned policy keeps the verdict under a target, on every seed', async () => {
  for (let seed = 1; seed <= 14; seed++) {
    const { verdict } = await run('borderline-floor', {}, { policies: ['out', 'bms'], seed, tuningEpisodes: undefined })
    expect(verdict.policy, `seed ${seed}`).toBe('out')
  }
})

test("a miss within the simulation's error is borderline, and does not flip the verdict", async () => {
  const options = { policies: ['out', 'bms'], settings: { out: { safetyStock: 100 } } }
  const { fillRate } = (await run('borderline-floor', {}, options)).policies[0]
  const near = await run('borderline-floor', { minFillRate: fillRate + 4e-5 }, options)
  expect(near.policies[0]).toMatchObject({ meetsFloor: false, borderline: true })
  expect(near.verdict.policy).toBe('out')
  expect((await run('borderline-floor', { minFillRate: fillRate + 3e-3 }, options)).verdict.policy).toBe('bms')
})

test("with errors that persist, policies beat a rule that corrects the forecast by last month's sales", async () => {
  expect((await run('persistent-error')).policies[0].cost.mean).toBeLessThan(2725)
})

test('a stress test never names a policy that misses the target, and includes a late delivery', async () => {
  const job = await load(
    'borderline-floor',
    {},
    { policies: ['out', 'pil'], episodes: 500, settings: { out: { safetyStock: 0 } } },
  )
  const { leastRegret, cases, warnings } = await stressTest(pool, {
    kind: 'stress',
    ...job,
    stresses: standardStresses(job.scenario),
  })
  expect(cases[0].policies[0].cost.mean).toBeLessThan(cases[0].policies[1].cost.mean)
  expect(leastRegret).toBe('pil')
  expect(warnings.join()).toMatch(/Order-up-to misses the fill-rate target/)
  expect(cases.find(({ stress }) => stress.lateDelivery).policies[1].fillRate).toBeLessThan(
    cases[0].policies[1].fillRate - 0.02,
  )
})
