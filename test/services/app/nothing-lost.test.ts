import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { countWork } from '../../../src-main/services/app/work'
import { startProject } from '../../support/app'
import { comparisonOf, endless, smallScenario } from '../../support/workbench'

const scenario = smallScenario()

it("gives no new scenario the id of a result's, even when its file was removed outside", async () => {
  const { call, resultOf, entry, file } = await startProject(scenario)
  await resultOf('run.start', { request: comparisonOf(scenario), scenarioId: entry.id })
  rmSync(file)
  expect((await call('scenario.add', { scenario })).id).toBe('Small 2')
})

it('gives no new project the id of a deleted one', async () => {
  const { call } = await startProject(scenario)
  const { id } = await call('project.read')
  await call('project.delete', { id })
  await call('project.create', { name: 'Test' })
  expect((await call('project.read')).id).not.toBe(id)
})

it('renames a result, and marks its export once the scenario has changed', async () => {
  const { call, resultOf, entry, save, folder } = await startProject(scenario)
  const { id, result } = await resultOf('run.start', { request: comparisonOf(scenario), scenarioId: entry.id })
  await call('result.rename', { id, name: 'For the board' })
  expect((await call('project.read')).results).toMatchObject([{ id, name: 'For the board', scenarioId: entry.id }])
  expect(await call('result.read', { id })).toEqual(result)
  expect(readFileSync(join(folder, 'results', `${id}.json`), 'utf8').match(/restBytes/g)).toHaveLength(1)
  async function exported() {
    const file = await call('file.chooseTarget', { name: 'a.csv', filters: [] })
    await call('report.result', { file, resultId: id, format: 'csv', options: {} })
    return atob((await call('file.collect', file)).base64)
  }
  expect(await exported()).not.toContain('Out of date')
  await save(smallScenario({ leadTime: 2 }))
  expect(await exported()).toContain('Out of date')
})

it('resumes a sweep that was cancelled while it waited, and only once', async () => {
  const { app, call, ending } = await startProject(scenario)
  const ahead = await call('run.start', { request: endless(), scenarioId: null })
  const request = { ...comparisonOf(scenario), kind: 'sweep', axes: [{ path: 'costs.lostSale', values: [5, 50] }] }
  const { id, journalId } = await call('run.start', { request, scenarioId: null })
  await call('run.cancel', { id })
  const [first, second] = await Promise.all([1, 2].map(() => call('run.resume', { id: journalId })))
  expect(second.id).toBe(first.id)
  expect(app.work()).toHaveLength(2)
  await call('run.cancel', { id: ahead.id })
  expect((await ending(first)).state).toBe('done')
})

it('counts a review as work while it runs', () => {
  const work = countWork()
  const event = { type: 'review', projectId: 'p', asOf: '2027-01-01', fraction: 0.5, activity: '', rows: [] }
  work.follow({ ...event, running: true })
  expect(work.list()).toEqual([{ projectId: 'p', fraction: 0.5 }])
  work.follow({ ...event, running: false })
  expect(work.list()).toEqual([])
})
