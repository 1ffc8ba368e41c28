import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import type { CallOutput } from '../../src-main/contract/calls'
import { inputError } from '../../src-main/contract/problem'
import { isActive, type Job } from '../../src-main/contract/project'
import type { RunRequest } from '../../src-main/contract/run'
import { call, onEvent } from '../bridge'
import { mistypedFields } from '../controls/mistyped'
import { showOffer, showProblem } from '../frame/notices'
import { onceAtATime } from '../frame/once'
import { useEditor } from './editor'
import { useProject } from './project'
import { useSession } from './session'

/** The queue of runs, and the one that the Results screen follows. */
export const useRuns = defineStore('runs', () => {
  const session = useSession()
  const project = useProject()
  const editor = useEditor()
  const jobs = shallowRef<Job[]>([])
  const watchedId = ref<string | null>(null)
  const live = shallowRef<CallOutput<'run.live'>>(null)
  const active = computed(() => jobs.value.filter(isActive))
  const watched = computed(() =>
    jobs.value.find(({ id, projectId }) => id === watchedId.value && projectId === project.view?.id),
  )

  async function loadLive(): Promise<void> {
    const id = watchedId.value
    const state = id ? await call('run.live', { id }) : null
    if (id === watchedId.value && state) live.value = state
  }

  function showResult(resultId: string): void {
    watchedId.value = null
    const owner = project.results.find(({ id }) => id === resultId)?.scenarioId
    const scenarioId = project.scenarios.find(({ id }) => id === owner)?.id ?? session.place.scenarioId
    session.go({ screen: 'results', scenarioId, resultId })
  }

  /** Shows a job: as it runs, or by its result. */
  async function show({ id, projectId, resultId }: Job): Promise<void> {
    if (projectId !== project.view?.id) await project.open(projectId)
    if (resultId) {
      await project.refresh()
      if (!project.results.some((result) => result.id === resultId)) throw inputError('That result has been deleted.')
      return showResult(resultId)
    }
    watchedId.value = id
    live.value = null
    session.go({ screen: 'results' })
    await loadLive()
  }

  async function noteChange(job: Job): Promise<void> {
    const followed = job.id === watched.value?.id
    const inSight = session.place.screen === 'runs' || (followed && session.place.screen === 'results')
    if (job.state === 'running' && followed) await loadLive()
    if (job.problem && !inSight) showProblem(inputError(`${job.scenarioName}: ${job.problem.message}`))
    if (job.state !== 'done') return
    if (!inSight) showOffer(`The run of “${job.scenarioName}” has finished.`, 'Show result', () => show(job))
    if (!followed) return
    await project.refresh()
    if (watchedId.value !== job.id) return
    if (session.place.screen === 'results') return showResult(job.resultId!)
    watchedId.value = null
    session.go({ resultId: job.resultId })
  }

  onEvent('jobs', (event) => {
    const before = new Map(jobs.value.map(({ id, state }) => [id, state]))
    jobs.value = event.jobs
    for (const job of event.jobs) if (before.get(job.id) !== job.state) void noteChange(job)
  })

  onEvent('run', ({ jobId, event }) => {
    if (jobId !== watchedId.value || !live.value) return
    const { policies, learning } = live.value
    // An event can overtake, or repeat, what run.live answered.
    if (event.type === 'policy' && !policies.some(({ policy }) => policy === event.result.policy)) {
      live.value = { ...live.value, policies: [...policies, event.result] }
    } else if (event.type === 'learning' && event.point.steps > (learning.at(-1)?.steps ?? -1)) {
      live.value = { ...live.value, learning: [...learning, event.point] }
    }
  })

  async function load(): Promise<void> {
    jobs.value = await call('run.list')
    watchedId.value ??= active.value.at(0)?.id ?? null
    if (watched.value?.resultId) await noteChange(watched.value)
    await loadLive()
  }

  async function follow(starting: Promise<Job>): Promise<void> {
    const job = await starting
    // A short run can end before the call that started it is answered.
    await show(jobs.value.find(({ id }) => id === job.id) ?? job)
  }

  /** Queues any kind of run and follows it on the Results screen. Its result is saved in the open project. */
  async function start(request: RunRequest, trainedId?: string): Promise<void> {
    if (mistypedFields.size) throw inputError('A number on this screen is marked in red. Fix it, then run again.')
    const fromEditor = JSON.stringify(request.scenario) === JSON.stringify(editor.scenario)
    const scenarioId = fromEditor ? (editor.draft?.id ?? null) : null
    await follow(call('run.start', { request, scenarioId, trainedId }))
  }

  const repeat = (resultId: string): Promise<void> => follow(call('run.repeat', { id: resultId }))
  const resume = (journalId: string): Promise<void> => follow(call('run.resume', { id: journalId }))

  return {
    jobs,
    active,
    watchedId,
    watched,
    live,
    load,
    start: onceAtATime(start),
    repeat: onceAtATime(repeat),
    resume: onceAtATime(resume),
    show,
    showResult,
  }
})
