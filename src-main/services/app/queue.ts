import { randomUUID } from 'node:crypto'
import type { AppEvent, CallOutput } from '../../contract/calls'
import { toProblem } from '../../contract/problem'
import { holdsWork, isActive, type Job } from '../../contract/project'
import type { RunEvent, RunRequest } from '../../contract/run'
import { journalId, openJournal, readJournal, removeJournal } from '../projects/journal'
import { projectId } from '../projects/project'
import { saveResult } from '../projects/result-files'
import { type FinishedRun } from '../jobs/run-kind'
import { resumes } from '../run'
import { createForecaster } from './time-left'
import type { Workspace } from './workspace'

const PROGRESS_MILLISECONDS = 100
const FORECAST_MILLISECONDS = 500

export type Runner = (
  request: RunRequest,
  control: { signal: AbortSignal; finishEarly: AbortSignal; onEvent(event: RunEvent): void; journal?: string },
) => Promise<FinishedRun>

type Live = NonNullable<CallOutput<'run.live'>>

interface Entry {
  job: Job
  request: RunRequest
  scenarioId: string | null
  /** The project that was open at the start; the result goes there whatever is open at the end. */
  folder: string
  cancel: AbortController
  finishEarly: AbortController
  live?: Live
  unsaved?: FinishedRun
}

export interface Queue {
  add(request: RunRequest, scenarioId: string | null): Job
  /** Goes on with an experiment of the open project. */
  resume(journalId: string): Promise<Job>
  jobs(): Job[]
  live(id: string): Live | null
  cancel(id: string): void
  stopTraining(id: string): void
  saveAgain(id: string): Promise<void>
  dismiss(id: string): void
  /** Cancels everything, and waits until nothing is being written. */
  close(): Promise<void>
}

/** Runs take turns, because each already uses every thread of the pool. */
export function createQueue(run: Runner, workspace: Workspace, emit: (event: AppEvent) => void): Queue {
  const entries = new Map<string, Entry>()
  let turn = Promise.resolve()
  let announcement: NodeJS.Timeout | undefined

  const jobs = (): Job[] => [...entries.values()].map(({ job }) => ({ ...job }))

  function announce(): void {
    clearTimeout(announcement)
    announcement = undefined
    emit({ type: 'jobs', jobs: jobs() })
  }

  function update({ job }: Entry, change: Partial<Job>): void {
    Object.assign(job, change)
    announce()
  }

  function follow({ job, live, finishEarly }: Entry, event: RunEvent): void {
    if (event.type === 'progress') {
      Object.assign(job, { fraction: event.fraction, activity: event.activity })
    } else {
      if (event.type === 'policy') live?.policies.push(event.result)
      else live?.learning.push(event.point)
      if (event.type === 'learning') job.training = !finishEarly.signal.aborted
      else if (event.result.training) job.training = false
      emit({ type: 'run', jobId: job.id, event })
    }
    announcement ??= setTimeout(announce, PROGRESS_MILLISECONDS)
  }

  async function save(entry: Entry, finished: FinishedRun): Promise<void> {
    const { folder, scenarioId, job } = entry
    entry.unsaved = undefined
    try {
      const resultId = await workspace.change(async () => {
        const id = await saveResult(folder, finished, scenarioId)
        // A journal that cannot be removed only offers to resume what is already done.
        if (job.journalId) await removeJournal(folder, job.journalId).catch(() => undefined)
        return id
      })
      update(entry, { state: 'done', resultId, problem: undefined })
    } catch (error) {
      entry.unsaved = finished
      update(entry, { state: 'unsaved', problem: toProblem(error) })
    }
  }

  async function execute(entry: Entry): Promise<void> {
    const { job, request, scenarioId, folder, cancel, finishEarly } = entry
    if (cancel.signal.aborted) return
    const [startedAt, forecast] = [performance.now(), createForecaster()]
    const clock = setInterval(
      () => update(entry, { secondsLeft: forecast((performance.now() - startedAt) / 1000, job.fraction) }),
      FORECAST_MILLISECONDS,
    )
    if (request.kind === 'comparison') entry.live = { scenario: request.scenario, policies: [], learning: [] }
    update(entry, { state: 'running', activity: 'Starting' })
    try {
      const finished = await run(request, {
        signal: cancel.signal,
        finishEarly: finishEarly.signal,
        onEvent: (event) => follow(entry, event),
        journal: job.journalId && (await openJournal(folder, job.journalId, { request, scenarioId })),
      })
      Object.assign(job, { fraction: 1, secondsLeft: null, training: false })
      await save(entry, finished)
    } catch (error) {
      const ending: Partial<Job> = cancel.signal.aborted
        ? { state: 'cancelled' }
        : { state: 'failed', problem: toProblem(error) }
      update(entry, { ...ending, secondsLeft: null, training: false })
      if (job.journalId) emit({ type: 'project' })
    }
    clearInterval(clock)
    entry.live = undefined
  }

  function cancel(id: string): void {
    const entry = entries.get(id)
    entry?.cancel.abort()
    if (entry?.job.state === 'queued') update(entry, { state: 'cancelled' })
  }

  const ofJournal = (id: string): Entry[] =>
    [...entries.values()].filter(({ job, folder }) => job.journalId === id && folder === workspace.folder())

  /** `resumed` is the journal to go on with, which an earlier version may have named differently. */
  function add(request: RunRequest, scenarioId: string | null, resumed?: string): Job {
    const folder = workspace.folder()
    const job: Job = {
      id: randomUUID(),
      kind: request.kind,
      projectId: projectId(folder),
      scenarioName: request.scenario.name,
      state: 'queued',
      fraction: 0,
      activity: 'Waiting',
      secondsLeft: null,
      training: false,
      journalId: resumes(request) ? (resumed ?? journalId(request)) : undefined,
    }
    // Two runs of one experiment would share a journal, and save the same result twice.
    const twin =
      job.journalId && ofJournal(job.journalId).find((entry) => isActive(entry.job) && !entry.cancel.signal.aborted)
    if (twin) return { ...twin.job }
    const entry = {
      job,
      request,
      scenarioId,
      folder,
      cancel: new AbortController(),
      finishEarly: new AbortController(),
    }
    entries.set(job.id, entry)
    announce()
    turn = turn.then(() => execute(entry))
    return { ...job }
  }

  return {
    jobs,
    cancel,
    live: (id) => structuredClone(entries.get(id)?.live ?? null),
    add,
    async resume(id) {
      // One that was cancelled while it waited has written no journal yet.
      const { request, scenarioId } = ofJournal(id).at(-1) ?? (await readJournal(workspace.folder(), id))
      return add(request, scenarioId, id)
    },
    stopTraining(id) {
      const entry = entries.get(id)
      if (!entry) return
      entry.finishEarly.abort()
      update(entry, { training: false })
    },
    async saveAgain(id) {
      const entry = entries.get(id)
      if (entry?.unsaved) await save(entry, entry.unsaved)
    },
    dismiss(id) {
      const entry = entries.get(id)
      if (entry && !isActive(entry.job)) entries.delete(id)
      announce()
    },
    async close() {
      for (const job of jobs().filter(holdsWork)) cancel(job.id)
      await turn
      clearTimeout(announcement)
    },
  }
}
