import { readdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { describe, expect, it } from 'vitest'
import { BUILT_WORKER, figuresOf, startApp, startProject } from '../../support/app'
import { comparisonOf, endless, smallScenario, temporaryFolder, until } from '../../support/workbench'

const scenario = smallScenario()
const starting = (request) => ({ request, scenarioId: null })

describe('the run queue', () => {
  it('takes runs in turn, and cancels one that runs or one that waits', async () => {
    const { app, call, ending } = await startProject(scenario)
    const jobs = []
    for (const request of [endless(), endless(), comparisonOf(scenario)])
      jobs.push(await call('run.start', starting(request)))
    expect(app.jobs().map(({ state }) => state)).toEqual(['running', 'queued', 'queued'])
    await expect(call('project.delete', { id: jobs[0].projectId })).rejects.toThrow('run in progress')
    await call('run.cancel', { id: jobs[1].id })
    await call('run.cancel', { id: jobs[0].id })
    await ending(jobs[2])
    expect(app.jobs().map(({ state }) => state)).toEqual(['cancelled', 'cancelled', 'done'])
    expect((await call('project.read')).results).toHaveLength(1)
  })

  it('fails only the job whose worker dies', async () => {
    const workerFile = join(temporaryFolder(), 'dying.mjs')
    writeFileSync(
      workerFile,
      `import work from '${pathToFileURL(BUILT_WORKER)}'
       export default (message) => (message.input.scenario?.name === 'Fatal' ? process.exit(1) : work(message))`,
    )
    const { call, ending } = await startProject(scenario, { workerFile })
    const fatal = await call('run.start', starting(comparisonOf(smallScenario({ name: 'Fatal' }))))
    const next = await call('run.start', starting(comparisonOf(scenario)))
    expect(await ending(fatal)).toMatchObject({
      state: 'failed',
      problem: { message: expect.stringContaining('worker thread stopped') },
    })
    expect((await ending(next)).state).toBe('done')
  })

  it('holds a result that cannot be written, and saves it in the project where it started', async () => {
    const { app, call, ending, folder } = await startProject(scenario)
    writeFileSync(join(folder, 'results'), 'A file is in the way of the folder.')
    const job = await ending(await call('run.start', starting(comparisonOf(scenario))))
    expect(job.state).toBe('unsaved')
    rmSync(join(folder, 'results'))
    await call('project.create', { name: 'Elsewhere' })
    await call('run.saveAgain', { id: job.id })
    expect(app.jobs()[0].state).toBe('done')
    expect(readdirSync(join(folder, 'results'))).toHaveLength(1)
  })

  const base = comparisonOf(scenario, { seed: 42 })
  it.each([
    base,
    { ...base, kind: 'sweep', axes: [{ path: 'costs.lostSale', values: [5, 50] }] },
    { ...base, kind: 'stress', stresses: [{ name: 'More demand', demandFactor: 1.3 }] },
    {
      ...base,
      kind: 'portfolio',
      notes: ['An error of 15% is assumed.'],
      products: [
        { name: 'A', scenario },
        { name: 'B', problem: 'No forecast.' },
      ],
    },
  ])('reruns a saved $kind to the same figures', async (request) => {
    const { resultOf } = await startProject(scenario)
    const first = await resultOf('run.start', starting(request))
    const second = await resultOf('run.repeat', { id: first.id })
    expect(second.id).not.toBe(first.id)
    expect(figuresOf(second.result)).toEqual(figuresOf(first.result))
    expect(second.result.warnings).toEqual(expect.arrayContaining(request.notes ?? []))
  })

  it('resumes an experiment after the app was closed', async () => {
    const { app, call, folder, library } = await startProject(scenario)
    const axes = [{ path: 'costs.lostSale', values: Array.from({ length: 40 }, (_, at) => at + 5) }]
    const { journalId } = await call('run.start', starting({ ...base, kind: 'sweep', axes }))
    await until(() => app.jobs()[0].fraction > 0.1)
    await app.close()
    expect(readdirSync(join(folder, 'journal', journalId)).length).toBeGreaterThan(0)

    const reopened = startApp({ library })
    expect((await reopened.call('project.read')).unfinished).toEqual([
      { id: journalId, kind: 'sweep', scenarioName: 'Small' },
    ])
    expect((await reopened.resultOf('run.resume', { id: journalId })).result.cells).toHaveLength(40)
    expect(readdirSync(join(folder, 'journal'))).toEqual([])
  })

  it('explains a saved result with the policy as it was tuned', async () => {
    const { call, resultOf } = await startProject(scenario)
    const { id: resultId, result } = await resultOf('run.start', starting(comparisonOf(scenario, { episodes: 1 })))
    const [{ policy, cost, orderNow }] = result.policies
    expect((await call('result.ledger', { resultId, policy, source: { episode: 0 } })).total).toBeCloseTo(cost.mean, 2)
    expect((await call('result.whatIf', { resultId, policy, quantity: orderNow.quantity })).extraCost.mean).toBe(0)
  })
})
