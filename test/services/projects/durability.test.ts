import * as fc from 'fast-check'
import { chmodSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { describe, expect, it } from 'vitest'
import { readProject } from '../../../src-main/services/projects/project'
import { startProject } from '../../support/app'
import { startHost } from '../../support/host'
import { comparisonOf, smallScenario, temporaryFolder, until } from '../../support/workbench'

const onWindows = process.platform === 'win32'

/** Runs `work` while `folder` may not be written. Root ignores permissions, so it steps down for that time. */
async function whileReadOnly(folder, work) {
  const isRoot = process.geteuid() === 0
  chmodSync(folder, 0o555)
  if (isRoot) process.seteuid(65_534)
  try {
    return await work()
  } finally {
    if (isRoot) process.seteuid(0)
    chmodSync(folder, 0o755)
  }
}

describe('saving', () => {
  it('never loses the last saved state when the process is killed at a random moment', async () => {
    const home = temporaryFolder()
    const versionOf = (count) => {
      const scenario = smallScenario({ periods: 10_000 })
      scenario.demand.forecast.fill(count + 0.123456789)
      return scenario
    }
    let confirmed = 0
    async function survivesKillAfter(delay) {
      const { call, stop } = await startHost(home)
      if (!confirmed)
        await call('project.create', { name: 'Kill' }).then(() => call('scenario.add', { scenario: versionOf(0) }))
      const { id: projectId, folder, scenarios } = await call('project.read')
      let { revision } = scenarios[0]
      async function saveNext() {
        ;({ revision } = await call('scenario.save', {
          projectId,
          id: 'Small',
          revision,
          scenario: versionOf(confirmed + 1),
        }))
        confirmed++
        await call('project.setRunOptions', { scenarioId: 'Small', options: { seed: confirmed } })
      }
      await saveNext()
      const saving = (async () => {
        for (;;) await saveNext()
      })().catch((error) => error)
      await setTimeout(delay)
      await stop('SIGKILL')
      expect(await saving).toBeInstanceOf(TypeError)

      const after = await readProject(folder)
      expect(after.faults).toEqual([])
      expect(readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.tmp'))).toEqual([])
      expect([versionOf(confirmed), versionOf(confirmed + 1)]).toContainEqual(after.scenarios[0].scenario)
      expect(after.runOptions.Small.seed).toBeGreaterThanOrEqual(confirmed - 1)
    }
    const milliseconds = fc.noBias(fc.integer({ min: 0, max: 120 }))
    await fc.assert(fc.property(milliseconds, survivesKillAfter), { seed: 7, numRuns: 12, endOnFailure: true })
  })

  it.skipIf(onWindows)('reports a write that runs out of room part-way, and keeps the old file', async () => {
    const { call } = await startHost(temporaryFolder(), { mostBlocks: 8 })
    await call('project.create', { name: 'Full' })
    const { id, revision } = await call('scenario.add', { scenario: smallScenario() })
    const { id: projectId, folder } = await call('project.read')
    const scenario = smallScenario({ periods: 10_000 })
    await expect(call('scenario.save', { projectId, id, revision, scenario })).rejects.toThrow(
      /Cannot write .*Small\.json/,
    )
    expect((await call('project.read')).scenarios).toMatchObject([{ revision }])
    expect(readdirSync(join(folder, 'scenarios'))).toEqual(['Small.json'])

    await call('run.start', { request: comparisonOf(smallScenario({ periods: 100 })), scenarioId: null })
    const job = await until(async () => (await call('run.list')).find(({ state }) => state !== 'running'))
    expect(job).toMatchObject({ state: 'unsaved', problem: { message: expect.stringContaining('Cannot write') } })
    expect(await call('project.read')).toMatchObject({ results: [], faults: [] })
  })

  it.skipIf(onWindows)('reports a folder without permission, and saves once it is given', async () => {
    const { save, file, library } = await startProject(smallScenario())
    chmodSync(library, 0o755)
    const before = readFileSync(file, 'utf8')
    const changed = smallScenario({ leadTime: 2 })
    await whileReadOnly(dirname(file), () =>
      expect(save(changed)).rejects.toThrow(/Cannot write .*permission is denied/),
    )
    expect(readFileSync(file, 'utf8')).toBe(before)
    expect((await save(changed)).scenario).toEqual(changed)
  })
})
