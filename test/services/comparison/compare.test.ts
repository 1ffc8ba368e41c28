import { afterAll, expect, test } from 'vitest'
import { comparisonSchema } from '../../../src-main/contract/comparison'
import { compare } from '../../../src-main/services/comparison/compare'
import { jobOf, whatIf } from '../../../src-main/services/comparison/inspect'
import { createPool } from '../../../src-main/services/jobs/pool'
import { built, setup } from '../../support/engine'

const pool = createPool(built('worker.js'), 2)
afterAll(pool.close)

const run = async (job, control = {}) => (await compare(pool, { kind: 'comparison', ...job }, control)).result
const QUICK = { episodes: 200, tuningEpisodes: 50, settings: { ppo: { steps: 8000 } } }

test('the default policies arrive one by one, with progress that rises to 1, in a result under 1 MB', async () => {
  const events = []
  const result = await run(setup({}, QUICK, 'twenty-year'), { onEvent: (event) => events.push(event) })
  const of = (type) => events.filter((event) => event.type === type)
  expect(result.policies.map(({ policy }) => policy)).toEqual([
    'out',
    'pil',
    'bms',
    'plan',
    'lookahead',
    'ppo',
    'safety',
    'cover',
  ])
  expect(of('policy')).toHaveLength(8)
  expect(of('learning').map(({ point }) => point)).toEqual(result.policies[5].training.curve)
  const fractions = of('progress').map(({ fraction }) => fraction)
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b))
  expect(fractions.at(-1)).toBeCloseTo(1, 9)
  expect(JSON.stringify(comparisonSchema.parse(result)).length).toBeLessThan(1e6)
  for (const { frontier } of result.policies.slice(0, 2)) {
    expect(frontier.length).toBeGreaterThan(2)
    frontier
      .slice(1)
      .forEach((point, i) =>
        expect([point.cost > frontier[i].cost, point.fillRate > frontier[i].fillRate]).toEqual([true, true]),
      )
  }
})

test('optimal joins where it is quick, and the others show their gap to it', async () => {
  const { policies } = await run(setup({}, QUICK, 'five-year'))
  const optimal = policies.at(-1)
  expect(optimal.expectedCost).toBeCloseTo(392.16, 2)
  for (const { cost, gapToOptimal } of policies.slice(0, -1))
    expect(gapToOptimal).toBeCloseTo(cost.mean / optimal.cost.mean - 1, 9)
})

test('a floor that no policy can reach, and the reason, are in the warnings', async () => {
  const { warnings, verdict, policies } = await run(
    setup({ minFillRate: 0.99 }, { ...QUICK, policies: ['out', 'lookahead'] }),
  )
  expect(warnings).toEqual([
    expect.stringMatching(/About 200 units .* before the first order/),
    expect.stringMatching(/No policy .* target of 99%/),
  ])
  expect(verdict.sentence).toMatch(/^No policy reaches/)
  // The search stops where more stock buys nothing.
  for (const { risk } of policies) expect(risk.periodsOfCover).toBeLessThan(1.5)
})

test('a typed order costs what was worked out by hand', async () => {
  const result = await run(setup({ 'demand.error.value': 0, warmup: 2 }, { episodes: 5, policies: ['pil'] }))
  const change = await whatIf(pool, { ...jobOf(result, 'pil'), quantity: 70 })
  // 30 of the 100 units needed in period 3 are lost, at 20 each.
  expect(change).toMatchObject({ quantity: 70, extraCost: { mean: 600 }, fillRate: 0.97 })
  expect(change.stockOutChance.slice(2, 4)).toEqual([1, 0])
})

test('cancelling ends a run that would take hours, and the pool goes on', async () => {
  const stop = new AbortController()
  const endless = setup({ 'pil.paths': 20_000 }, { policies: ['pil'], episodes: 1_000_000 }, 'twenty-year')
  await expect(run(endless, { signal: stop.signal, onEvent: () => stop.abort() })).rejects.toMatchObject({
    name: 'AbortError',
  })
  expect((await run(setup({}, { policies: ['bms'] }))).verdict.policy).toBe('bms')
})
