import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, describe, expect, test } from 'vitest'
import { resultSchema } from '../../../src-main/contract/experiments'
import { assumptionsTable } from '../../../src-main/presentation/scenario/assumptions'
import { compileModel } from '../../../src-main/engine/model/model'
import { stressedEpisodes } from '../../../src-main/engine/simulation/stress'
import { compare } from '../../../src-main/services/comparison/compare'
import { estimateSeconds } from '../../../src-main/services/run'
import { portfolio } from '../../../src-main/services/portfolio/portfolio'
import { presetRequest, presets } from '../../../src-main/services/sweep/presets'
import { productsFrom } from '../../../src-main/services/planning/portfolio'
import { standardStresses, stressTest } from '../../../src-main/services/stress/stress'
import { sweep } from '../../../src-main/services/sweep/sweep'
import { scenarioSettingsOf } from '../../../src-main/domain/settings'
import { readSources } from '../../../src-main/services/products/sources'
import { createPool } from '../../../src-main/services/jobs/pool'
import { figuresOf } from '../../support/app'
import { built, cliJson, setup, startCli } from '../../support/engine'
import { temporaryFolder, until } from '../../support/workbench'

const pool = createPool(built('worker.js'), 2)
afterAll(pool.close)

const QUICK = { policies: ['out', 'bms', 'lookahead'], episodes: 100, tuningEpisodes: 50 }
const alone = async (job) => (await compare(pool, { kind: 'comparison', ...job })).result
const figures = ({ policy, cost, fillRate, risk }) => ({ policy, cost, fillRate, risk })

describe('a sweep', () => {
  const axes = [
    { path: 'costs.lostSale', values: [5, 50] },
    { path: 'supply.shelfLife', values: [2, null] },
  ]

  test('gives in each cell the figures of the same comparison run alone', async () => {
    const result = resultSchema.parse(await sweep(pool, { kind: 'sweep', axes, ...setup({}, QUICK) }))
    expect(result.cells.map(({ settings }) => Object.values(settings))).toEqual([
      [5, 2],
      [5, null],
      [50, 2],
      [50, null],
    ])
    for (const cell of result.cells)
      expect(cell.policies.map(figures)).toEqual((await alone(setup(cell.settings, QUICK))).policies.map(figures))
  })

  test('that is killed midway resumes without repeating cells, to the result of an unbroken run', async () => {
    const cache = temporaryFolder()
    const args = [
      'sweep',
      'resources/examples/twenty-year.json',
      '--policies',
      'out,pil',
      '--episodes',
      '300',
      '--tuning-episodes',
      '60',
      '--threads',
      '1',
      '--vary',
      'costs.expiry=1,2,3,4,5,6,7,8',
    ]
    const saved = () => readdirSync(cache, { recursive: true }).filter((name) => name.endsWith('.json'))
    const { child, done } = startCli(args, { XDG_CACHE_HOME: cache })
    await until(() => saved().length >= 3)
    child.kill('SIGKILL')
    await done
    const [damaged, ...kept] = saved()
    const before = kept.map((name) => readFileSync(join(cache, name), 'utf8'))
    expect(kept.length).toBeLessThan(7)
    writeFileSync(join(cache, damaged), '{"digest":')

    const resumed = JSON.parse((await startCli([...args, '--json'], { XDG_CACHE_HOME: cache }).done).stdout)
    // A cell that ran again would show another time.
    for (const text of before) expect(resumed.cells).toContainEqual(expect.objectContaining(JSON.parse(text).outcome))
    expect(figuresOf(resumed)).toEqual(figuresOf(await cliJson(...args, '--journal', temporaryFolder())))
    expect(saved()).toEqual([])
  })

  test('refuses a bad value or too many cells at once, and leaves out a policy that one cell cannot run', async () => {
    const run = (axes, options = QUICK) =>
      sweep(pool, { kind: 'sweep', axes, ...setup({ 'demand.forecast': [2, 2, 2, 2] }, options) })
    await expect(run([{ path: 'supply.leadTime', values: [1, -1] }])).rejects.toThrow(
      /supply.leadTime must be at least 0/,
    )
    await expect(
      run(['holding', 'expiry', 'lostSale'].map((key) => ({ path: `costs.${key}`, values: [...Array(30).keys()] }))),
    ).rejects.toThrow(/27,000 combinations/)
    const { cells } = await run([{ path: 'demand.wholeUnits', values: [true, false] }], {
      ...QUICK,
      policies: ['out', 'optimal'],
    })
    expect(cells.map(({ policies }) => policies.length)).toEqual([2, 1])
    expect(cells[1].warnings.join()).toMatch(/not in whole units/)
  })

  test("presets have the paper's sizes, the nine cases share one plan, and more cells are estimated to take longer", async () => {
    expect(presets().map(({ cells }) => cells)).toEqual([48, 9, 120])
    const [nine, grid] = await Promise.all(['twenty-year', 'twenty-year-grid'].map((id) => presetRequest(pool, id)))
    expect(nine.scenario.plan).toHaveLength(240)
    expect(await estimateSeconds(pool, grid)).toBeGreaterThan(3 * (await estimateSeconds(pool, nine)))
  })
})

describe('a stress test', () => {
  const stress = (job, ...stresses) =>
    stressTest(pool, { kind: 'stress', ...job, stresses: stresses.map((each) => ({ name: 'Test', ...each })) })
  const certain = (leadTime) =>
    setup(
      {
        'demand.error.value': 0,
        'supply.leadTime': leadTime,
        'opening.stock': [{ quantity: 100 * leadTime }],
        'out.safetyStock': 50,
      },
      { policies: ['out', 'plan'], episodes: 2 },
    )
  const unitsLost = ({ cases }) => cases.map(({ policies }) => policies.map(({ cost }) => cost.lostSales / 20))

  test.each(['normal', 'gamma', 'poisson'])(
    'that is empty equals the plain result, for %s demand',
    async (distribution) => {
      const job = setup(
        { 'demand.forecast': [3, 9, 5, 12, 4, 8, 2], 'demand.distribution': distribution, 'supply.maxYieldLoss': 0.1 },
        QUICK,
      )
      const plain = (await alone(job)).policies.map(figures)
      for (const { policies } of (await stress(job, {})).cases) expect(policies.map(figures)).toEqual(plain)
    },
  )

  test('of supply loses the sales worked out by hand', async () => {
    // Two deliveries of 100 fail. out has 50 in reserve, and its first reply arrives in period 7; the plan has nothing.
    expect(unitsLost(await stress(certain(2), { supplyStop: { from: 5, periods: 2 } }, { lostDelivery: 5 }))).toEqual([
      [0, 0],
      [150, 200],
      [50, 100],
    ])
    expect(unitsLost(await stress(certain(0), { lostDelivery: 5 }))[1]).toEqual([50, 100])
  })

  test('cannot be seen coming: with 20% more demand, a fixed plan loses exactly that', async () => {
    const { cases, leastRegret } = await stress(certain(2), { demandFactor: 1.2 })
    expect(unitsLost({ cases })[1][1]).toBeCloseTo(12 * 20, 6)
    expect(cases[1].policies[1].regret).toBeCloseTo(cases[1].policies[1].cost.mean - cases[1].policies[0].cost.mean, 6)
    expect(leastRegret).toBe('out')
  })

  test('moves the launch and the decline apart from each other', () => {
    const model = compileModel(setup({ demand: { forecast: [0, 1, 5, 9, 9, 9, 4, 2], error: { value: 0 } } }).scenario)
    const demandWith = (change) => [...stressedEpisodes(model, { name: '', ...change }, 1)(0).demand]
    expect(demandWith({ launchShift: 2 })).toEqual([0, 0, 0, 1, 5, 9, 4, 2])
    expect(demandWith({ launchShift: -1 })).toEqual([1, 5, 9, 9, 9, 9, 4, 2])
    expect(demandWith({ declineShift: -2 })).toEqual([0, 1, 5, 9, 4, 2, 2, 2])
    expect(demandWith({ declineShift: 1 })).toEqual([0, 1, 5, 9, 9, 9, 9, 4])
  })

  test('of each standard kind changes the cost', async () => {
    const job = setup({}, { policies: ['bms'], episodes: 50 }, 'twenty-year')
    const { cases } = await stress(job, ...standardStresses(job.scenario))
    expect(new Set(cases.map(({ policies }) => policies[0].cost.mean)).size).toBe(13)
  })
})

test('a portfolio takes settings from columns, lists bad products, and adds up the rest', async () => {
  const text = [
    'Product,Lead time (days),Shelf life,Unit cost,On hand,2027-01,2027-02,2027-03,2027-04,2027-05',
    'A,45,3,2,150,100,100,100,100,100',
    'B,,,,,10,20,30,20,10',
    'C,30,3,2,0,10,#REF!,10,10,10',
    'D,30,0,2,0,10,10,10,10,10',
  ].join('\n')
  const base = setup({}, QUICK)
  const sources = await readSources(pool, { forecast: { source: { name: 'p.csv', text } } })
  const { products, scenario } = await productsFrom(pool, sources, {
    like: scenarioSettingsOf(base.scenario),
    model: base.scenario,
  })
  const result = resultSchema.parse(
    await portfolio(pool, { kind: 'portfolio', scenario, options: base.options, products }),
  )
  const [a, b, c, d] = result.products
  expect(a.scenario).toMatchObject({
    supply: { leadTime: 2, shelfLife: 3 },
    costs: { unit: 2 },
    opening: { stock: [{ quantity: 150 }] },
  })
  expect(b.scenario.supply).toEqual(base.scenario.supply)
  expect([c.problem, d.problem]).toEqual([
    expect.stringContaining('#REF!'),
    expect.stringContaining('supply.shelfLife'),
  ])
  expect(result.totals).toMatchObject({
    products: 4,
    failed: 2,
    cost: a.best.cost + b.best.cost,
    saving: a.best.saving + b.best.saving,
  })
  expect(assumptionsTable(result, 'en').rows.map(([label]) => label)).not.toContain('Horizon')
  expect(assumptionsTable(result, 'en').rows.map(([label]) => label)).toContain('Lead time')
  const { verdict, policies } = await alone({ scenario: a.scenario, options: result.options })
  expect(a.best).toMatchObject({
    policy: verdict.policy,
    cost: policies.find(({ policy }) => policy === verdict.policy).cost.mean,
  })
})
