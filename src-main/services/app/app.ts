import { stat } from 'node:fs/promises'
import { basename, dirname, extname, resolve } from 'node:path'
import type { z } from 'zod'
import { calls, type AppEvent, type CallName } from '../../contract/calls'
import { attempt, inputError, type Outcome } from '../../contract/problem'
import { PROJECT_FILE, type Job, type ProjectCard } from '../../contract/project'
import { check, parseOrRefuse } from '../../domain/validation'
import { fileError, readBytes } from '../files'
import { createPool } from '../jobs/pool'
import { createProject, isProject } from '../projects/project'
import { addScenario, scenarioFrom } from '../projects/scenario-files'
import { run } from '../run'
import type { AppContext, Dialogs } from './context'
import { createGrants } from './grants'
import { handlers } from './handlers'
import { keepPreferences, type PreferenceStorage } from './preferences'
import { createQueue } from './queue'
import { createReviewDesk } from './review-desk'
import { countWork, type Work } from './work'
import { createWorkspace, type Workspace } from './workspace'

export interface AppHost {
  /** The built worker, out/main/worker.js. */
  workerFile: string
  threads?: number
  /** The folder in which new projects are made. */
  library: string
  /** Further folders whose projects are listed. */
  otherLibraries?: string[]
  storage: PreferenceStorage
  dialogs?: Dialogs
  log(line: string): void
}

/** The application without a window: what the browser host and Electron both serve. */
export interface App {
  /** `name` and `input` come from outside and are checked here. It never rejects. */
  call(name: unknown, input: unknown): Promise<Outcome<unknown>>
  /** Gives the function that ends the subscription. */
  subscribe(listener: (event: AppEvent) => void): () => void
  /** Opens a project folder, its project.json or a scenario file that the user named outside the window. */
  openPath(path: string): Promise<void>
  projects(): Promise<ProjectCard[]>
  jobs(): Job[]
  work(): Work[]
  /** Waits for the saves that are under way. */
  saved(): Promise<void>
  close(): Promise<void>
}

async function answer(name: unknown, input: unknown, context: AppContext): Promise<unknown> {
  if (typeof name !== 'string' || !Object.hasOwn(calls, name)) throw inputError('Shelfwise has no such call.')
  const schemas: { input: z.ZodType; output: z.ZodType } = calls[name as CallName]
  const handler = handlers[name as CallName] as (input: unknown, context: AppContext) => unknown
  const output = await handler(parseOrRefuse(schemas.input, input, name), context)
  const [fault] = check(schemas.output, output).problems
  if (fault) throw new Error(`Shelfwise gave a faulty answer to ${name}: ${fault.field} ${fault.message}.`)
  return output
}

/** Gives the id of the scenario to show, if the path was one. A scenario outside any project is copied in. */
async function openPath(workspace: Workspace, path: string): Promise<string | null> {
  const info = await stat(path).catch((error) => Promise.reject(fileError('read', path, error)))
  if (info.isDirectory() || basename(path) === PROJECT_FILE) {
    workspace.open(info.isDirectory() ? path : dirname(path))
    return null
  }
  const stem = basename(path, extname(path))
  const scenario = scenarioFrom(await readBytes(path), path, stem)
  if (basename(dirname(path)) === 'scenarios' && isProject(dirname(dirname(path)))) {
    workspace.open(dirname(dirname(path)))
    return stem
  }
  return workspace.change(async () => {
    if (!workspace.current()) workspace.open(await createProject(workspace.library, scenario.name.trim() || stem))
    return (await addScenario(workspace.folder(), scenario)).id
  })
}

export function createApp(host: AppHost): App {
  const { workerFile, threads, library, otherLibraries = [], storage, dialogs, log } = host
  const listeners = new Set<(event: AppEvent) => void>()
  const work = countWork()
  function emit(event: AppEvent): void {
    work.follow(event)
    listeners.forEach((listener) => listener(event))
  }
  const preferences = keepPreferences(storage, log)
  const workspace = createWorkspace(resolve(library), preferences, () => emit({ type: 'project' }), otherLibraries)
  // Runs have a pool of their own, so that an import or a ledger never waits for one to end.
  const [pool, runPool] = [createPool(workerFile, threads), createPool(workerFile, threads)]
  const queue = createQueue((request, control) => run(runPool, request, control), workspace, emit)
  const reviews = createReviewDesk(runPool, emit)
  const context: AppContext = { pool, files: createGrants(), workspace, queue, reviews, work, preferences, dialogs }

  return {
    async call(name, input) {
      const outcome = await attempt(() => answer(name, input, context))
      if (!outcome.ok && outcome.problem.kind === 'failure') log(`${name}: ${outcome.problem.message}`)
      return outcome
    },
    subscribe(listener) {
      listeners.add(listener)
      return () => void listeners.delete(listener)
    },
    async openPath(path) {
      const scenarioId = await openPath(workspace, resolve(path))
      const place = { screen: 'scenario' as const, scenarioId, resultId: null }
      // A window that is still loading misses the event, and finds the place in its preferences.
      preferences.set({ window: { ...preferences.get().window, place } })
      emit({ type: 'opened', scenarioId })
    },
    projects: workspace.list,
    jobs: queue.jobs,
    work: work.list,
    saved: () => workspace.inTurn(async () => undefined),
    async close() {
      await Promise.all([queue.close(), reviews.cancel()])
      await workspace.inTurn(() => Promise.all([pool.close(), runPool.close()]))
    },
  }
}
