import { join, resolve } from 'node:path'
import { onTestFinished } from 'vitest'
import { unwrap } from '../../src-main/contract/problem'
import { isActive } from '../../src-main/contract/project'
import { createApp } from '../../src-main/services/app/app'
import { fileStorage } from '../../src-main/services/app/preferences'
import { temporaryFolder, until } from './workbench'

export const BUILT_WORKER = resolve('out/main/worker.js')

/** The app's services in this process, on the built worker. They are closed when the test ends. */
export function startApp({ library = temporaryFolder(), workerFile = BUILT_WORKER } = {}) {
  const storage = fileStorage(join(library, 'preferences.json'))
  const app = createApp({ workerFile, threads: 1, library, storage, log: () => undefined })
  onTestFinished(app.close)
  const call = async (name, input?) => unwrap(await app.call(name, input))
  const ending = ({ id }) => until(() => app.jobs().find((job) => job.id === id && !isActive(job)))

  /** Waits for the job that a call starts, and reads what it saved. */
  async function resultOf(name, input) {
    const job = await ending(await call(name, input))
    if (job.state !== 'done') throw new Error(`The run ended as ${job.state}: ${job.problem?.message}`)
    return { id: job.resultId, result: await call('result.read', { id: job.resultId }) }
  }

  return { app, library, call, ending, resultOf }
}

/** With a project open that holds `scenario`. */
export async function startProject(scenario, options = {}) {
  const started = startApp(options)
  await started.call('project.create', { name: 'Test' })
  const entry = await started.call('scenario.add', { scenario })
  const { id: projectId, folder } = await started.call('project.read')
  const save = (changed, revision = entry.revision) =>
    started.call('scenario.save', { projectId, id: entry.id, scenario: changed, revision })
  return { ...started, entry, folder, save, file: join(folder, 'scenarios', `${entry.id}.json`) }
}

/** A result without what differs from run to run: its clock readings. */
export function figuresOf(result) {
  return JSON.parse(
    JSON.stringify(result, (key, value) => (key === 'seconds' || key === 'createdAt' ? undefined : value)),
  )
}
