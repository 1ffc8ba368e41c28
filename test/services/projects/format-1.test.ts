// The fixtures are projects as version 1.0.0 saved them. Never regenerate them: a later format needs a reader for these.
import { cpSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { readScenario, readTrainedPolicy } from '../../../src-main/services/scenarios'
import { figuresOf, startApp } from '../../support/app'

/** Version 1 left the opening stock and open order out of the cost of purchase: 3 + 2 vials, at 2 each. */
const OPENING_CHARGE = 10

async function opened(fixture) {
  const started = startApp()
  const folder = join(started.library, 'Old')
  cpSync(`test/fixtures/${fixture}`, folder, { recursive: true })
  await started.app.openPath(folder)
  return { ...started, folder }
}

it('opens a project of format 1: its scenario, every kind of result, and its trained policy', async () => {
  const { call, folder, resultOf } = await opened('format-1')
  const { faults, scenarios, results, trained, runOptions } = await call('project.read')
  expect(faults).toEqual([])
  const [{ id: scenarioId, scenario, digest }] = scenarios
  expect(await readScenario(join(folder, 'scenarios', `${scenarioId}.json`))).toEqual(scenario)
  expect(results.map(({ kind }) => kind).sort()).toEqual(['comparison', 'portfolio', 'stress', 'sweep'])
  for (const listed of results) {
    expect(listed).toMatchObject({ scenarioId, digest })
    expect(await call('result.read', { id: listed.id })).toMatchObject({ kind: listed.kind, scenario })
  }

  expect((await readTrainedPolicy(join(folder, 'policies', `${trained[0].id}.json`))).policy).toBe('ppo')
  const old = await call('result.read', { id: results.find(({ kind }) => kind === 'comparison').id })
  const request = { kind: 'comparison', scenario, options: { ...runOptions[scenarioId], policies: ['ppo'] } }
  const { result } = await resultOf('run.start', { request, scenarioId, trainedId: trained[0].id })
  expect(result.policies[0].training.reused).toBe(true)
  const { mean, purchase, holding, expiry, lostSales, ordering } = old.policies.find(
    ({ policy }) => policy === 'ppo',
  ).cost
  const expected = {
    mean: mean + OPENING_CHARGE,
    purchase: purchase + OPENING_CHARGE,
    holding,
    expiry,
    lostSales,
    ordering,
  }
  for (const [part, cost] of Object.entries(expected)) expect(result.policies[0].cost[part]).toBeCloseTo(cost, 9)
})

it('shows every stored figure of a format 1 result, exports it, and reruns it to the same costs', async () => {
  const { call, folder, resultOf } = await opened('format-1')
  // A trained policy may learn differently in a later version; reusing one is tested above.
  const costsOf = (result, charge = 0) =>
    (result.cells ?? result.cases ?? [result])
      .flatMap(({ policies }) => policies)
      .filter(({ policy }) => ['out', 'bms', 'plan'].includes(policy))
      .map(({ policy, cost }) => [policy, cost && Number((cost.mean + charge).toPrecision(9))])
  for (const { id } of (await call('project.read')).results) {
    const stored = JSON.parse(readFileSync(join(folder, 'results', `${id}.json`), 'utf8'))
    const old = await call('result.read', { id })
    expect({ listing: stored.listing, restBytes: stored.restBytes, ...old }).toMatchObject(stored)
    const file = await call('file.chooseTarget', { name: 'old.xlsx', filters: [] })
    await call('report.result', { file, resultId: id, format: 'xlsx', options: {} })
    const { result } = await resultOf('run.repeat', { id })
    expect(result).toMatchObject({ kind: old.kind, scenario: old.scenario })
    expect(costsOf(result)).toEqual(costsOf(old, OPENING_CHARGE))
  }
})

it('resumes the unfinished experiments of format 1, and works their finished parts out again', async () => {
  const { call, folder, resultOf } = await opened('format-1-unfinished')
  const { faults, unfinished } = await call('project.read')
  expect([faults, unfinished.map(({ kind }) => kind).sort()]).toEqual([[], ['portfolio', 'stress', 'sweep']])
  for (const { id } of unfinished) {
    expect(readdirSync(join(folder, 'journal', id))).not.toEqual([])
    const { request } = JSON.parse(readFileSync(join(folder, 'journal', `${id}.json`), 'utf8'))
    const resumed = await resultOf('run.resume', { id })
    // The scenario has a lot that outlives the shelf life, which version 1 expired too early in the parts that it saved.
    const afresh = await resultOf('run.start', { request, scenarioId: null })
    expect(figuresOf(resumed.result)).toEqual(figuresOf(afresh.result))
  }
  expect(readdirSync(join(folder, 'journal'))).toEqual([])
})
