import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import * as disk from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { describe, expect, it, vi } from 'vitest'
import { saveResult } from '../../../src-main/services/projects/result-files'
import { example, readScenario } from '../../../src-main/services/scenarios'
import { startApp, startProject } from '../../support/app'
import { comparisonOf, smallScenario } from '../../support/workbench'

vi.mock('node:fs/promises', async (original) => {
  const real = await original()
  return { ...real, readFile: vi.fn(real.readFile) }
})

const names = async (call) => (await call('project.list')).map(({ name }) => name)

describe('projects', () => {
  it('are created, renamed, duplicated, and deleted with undo', async () => {
    const { call, library } = await startProject(smallScenario())
    const { id } = await call('project.read')
    await call('project.rename', { id, name: 'Oncology' })
    await call('project.duplicate', { id })
    expect(await names(call)).toEqual(['Oncology', 'Oncology copy'])
    const { undoId } = await call('project.delete', { id })
    expect([await names(call), await call('project.read')]).toEqual([['Oncology copy'], null])
    await call('app.undoDelete', { undoId })
    await call('project.open', { id: (await call('project.list'))[1].id })

    const reopened = startApp({ library })
    expect(await names(reopened.call)).toEqual(['Oncology copy', 'Oncology'])
    expect(await reopened.call('project.read')).toMatchObject({ name: 'Oncology copy', scenarios: [{ id: 'Small' }] })
  })

  it('keep any name as text, in a file of their own that the command line reads', async () => {
    const { call, library } = startApp()
    const awkward = ['../../up', 'CON', 'a/b\\c:*?"<>|', '...', '藥'.repeat(300), 'Same', 'same', '__proto__']
    await call('project.create', { name: awkward[0] })
    const { folder } = await call('project.read')
    expect(dirname(folder)).toBe(library)
    for (const name of awkward) {
      const { id, scenario } = await call('scenario.add', { scenario: smallScenario({ name }) })
      expect(await readScenario(join(folder, 'scenarios', `${id}.json`))).toEqual({ ...scenario, name })
    }
    expect((await call('project.read')).scenarios).toHaveLength(awkward.length)
  })

  it('restore a deleted scenario under its own id, which no new one has taken', async () => {
    const { call, entry } = await startProject(smallScenario())
    const deleted = await call('scenario.delete', { id: entry.id })
    await call('scenario.add', { scenario: smallScenario({ leadTime: 5 }) })
    await call('app.undoDelete', deleted)
    const { scenarios } = await call('project.read')
    expect(scenarios.map(({ id, scenario }) => [id, scenario.supply.leadTime])).toEqual([
      ['Small', 1],
      ['Small 2', 5],
    ])
  })

  it('do not overwrite a scenario that was changed or removed outside', async () => {
    const { save, file } = await startProject(smallScenario())
    const outside = JSON.stringify(smallScenario({ leadTime: 7 }))
    writeFileSync(file, outside)
    await expect(save(smallScenario({ leadTime: 2 }))).rejects.toMatchObject({ problem: { kind: 'conflict' } })
    expect(readFileSync(file, 'utf8')).toBe(outside)
    rmSync(file)
    await expect(save(smallScenario({ leadTime: 2 }))).rejects.toThrow('was removed outside')
    expect(existsSync(file)).toBe(false)
  })

  it('put a result out of date when figures would change, but not for a new name', async () => {
    const scenario = smallScenario()
    const { call, save, entry, resultOf } = await startProject(scenario)
    await resultOf('run.start', { request: comparisonOf(scenario), scenarioId: entry.id })
    const [{ digest, scenarioId }] = (await call('project.read')).results
    const renamed = await save({ ...scenario, name: 'Other', minFillRate: null })
    expect([scenarioId, renamed.digest]).toEqual([entry.id, digest])
    expect((await save({ ...scenario, warmup: 1 }, renamed.revision)).digest).not.toBe(digest)
  })

  it('name each damaged or newer file, leave it untouched, and open the rest', async () => {
    const { call, folder, resultOf } = await startProject(smallScenario())
    const { id } = await resultOf('run.start', { request: comparisonOf(smallScenario()), scenarioId: null })
    const saved = readFileSync(join(folder, 'results', `${id}.json`), 'utf8')
    const files = {
      'project.json': '{"formatVersion": 2}',
      'scenarios/Empty.json': '',
      'scenarios/Newer.json': '{"formatVersion": 2}',
      'results/cut.json': saved.slice(0, -100),
      'results/newer.json': saved.replace('"formatVersion":1', '"formatVersion":2'),
    }
    for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text)
    writeFileSync(join(folder, 'results/tidied.json'), JSON.stringify(JSON.parse(saved), null, 2))

    const view = await call('project.read')
    expect(view.faults.map(({ file }) => file)).toEqual(Object.keys(files))
    for (const { file, message } of view.faults) {
      expect(message).toContain(file)
      expect(message).toMatch(/newer|project/i.test(file) ? /newer Shelfwise/ : /not valid JSON/)
    }
    expect([view.scenarios.length, view.results.map((result) => result.id)]).toEqual([1, [id, 'tidied']])
    await expect(call('project.rename', { id: view.id, name: 'New' })).rejects.toThrow('newer Shelfwise')
    expect((await call('scenario.add', { scenario: smallScenario({ name: 'Empty' }) })).id).toBe('Empty 2')
    for (const [file, text] of Object.entries(files)) expect(readFileSync(join(folder, file), 'utf8')).toBe(text)
  })

  it('keep a result of 240 periods under 1 MB, and open with 200 results without reading one whole', async () => {
    const scenario = example('twenty-year')
    const { call, folder, resultOf } = await startProject(scenario)
    const policies = ['out', 'pil', 'bms', 'plan']
    const { id, result } = await resultOf('run.start', {
      request: comparisonOf(scenario, { policies }),
      scenarioId: null,
    })
    // Each policy adds the same series, so all of them together take at most this.
    const { policies: catalogue } = await call('app.start')
    expect((statSync(join(folder, 'results', `${id}.json`)).size * catalogue.length) / policies.length).toBeLessThan(
      1e6,
    )
    while (readdirSync(join(folder, 'results')).length < 200) await saveResult(folder, { result }, null)

    vi.mocked(disk.readFile).mockClear()
    expect((await call('project.read')).results).toHaveLength(200)
    const readWhole = vi.mocked(disk.readFile).mock.calls.map(([path]) => path)
    expect(readWhole).toEqual([join(folder, 'project.json'), join(folder, 'scenarios', `${scenario.name}.json`)])
  })
})
