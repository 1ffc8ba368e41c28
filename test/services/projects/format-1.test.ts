// The fixture is a project as version 1.0.0 saved it. Never regenerate it: a later format needs a reader for this one.
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { readScenario, readTrainedPolicy } from '../../../src-main/services/scenarios'
import { startApp } from '../../support/app'

it('opens a project of format 1: its scenario, every kind of result, and its trained policy', async () => {
  const { app, call, library, resultOf } = startApp()
  const folder = join(library, 'Old')
  cpSync('test/fixtures/format-1', folder, { recursive: true })
  await app.openPath(folder)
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
  expect(result.policies[0].cost).toEqual(old.policies.find(({ policy }) => policy === 'ppo').cost)
})
