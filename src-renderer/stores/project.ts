import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import type { RunOptions } from '../../src-main/contract/policy'
import type { ProjectCard, ProjectView, ResultEntry, ScenarioEntry } from '../../src-main/contract/project'
import type { Scenario } from '../../src-main/contract/scenario'
import { takeTurns } from '../../src-main/domain/turns'
import { call, onEvent } from '../bridge'
import { onceAtATime } from '../frame/once'
import { useSession } from './session'

/** The open project as it is on disk, and the other projects. */
export const useProject = defineStore('project', () => {
  const session = useSession()
  const view = shallowRef<ProjectView | null>(null)
  const cards = shallowRef<ProjectCard[]>([])
  const scenarios = computed(() => view.value?.scenarios ?? [])
  const results = computed(() => view.value?.results ?? [])

  /** Reads and saves take turns, so that an older reading never replaces a newer save. */
  const inTurn = takeTurns()

  function refresh(): Promise<void> {
    return inTurn(async () => {
      view.value = await call('project.read')
      cards.value = await call('project.list')
    })
  }
  onEvent('project', refresh)

  function noteSaved(projectId: string, entry: ScenarioEntry): void {
    if (view.value?.id !== projectId) return
    view.value = { ...view.value, scenarios: scenarios.value.map((old) => (old.id === entry.id ? entry : old)) }
  }

  /** Shows the project that was just opened: its latest review or result, or else its first scenario. */
  async function enter(): Promise<void> {
    await refresh()
    const latest = results.value.at(0)
    const scenarioId = latest?.scenarioId ?? null
    const { reviews } = await call('review.list')
    session.go({
      screen: reviews.length ? 'review' : latest ? 'results' : 'scenario',
      scenarioId,
      resultId: latest?.id ?? null,
    })
  }

  async function create(name: string): Promise<void> {
    await call('project.create', { name })
    await enter()
  }

  async function open(id: string): Promise<void> {
    await call('project.open', { id })
    await enter()
  }

  /** Adds them to the open project, or to a new one named `newProject`, and shows the first. */
  async function addScenarios(added: Scenario[], newProject?: string, options?: RunOptions): Promise<void> {
    if (newProject || !view.value) await call('project.create', { name: newProject?.trim() || 'My project' })
    const ids: string[] = []
    for (const scenario of added) ids.push((await call('scenario.add', { scenario })).id)
    if (options) for (const scenarioId of ids) await call('project.setRunOptions', { scenarioId, options })
    await refresh()
    session.go({ screen: 'scenario', scenarioId: ids[0] ?? null, resultId: null })
  }

  function isOutOfDate({ scenarioId, digest }: ResultEntry): boolean {
    const entry = scenarios.value.find(({ id }) => id === scenarioId)
    return entry !== undefined && entry.digest !== digest
  }

  /** The name that the user gave a result, or else its scenario's, as it is now. */
  function titleOf({ name, scenarioId, scenarioName }: ResultEntry): string {
    return name ?? scenarios.value.find(({ id }) => id === scenarioId)?.scenario.name ?? scenarioName
  }

  return {
    view,
    cards,
    scenarios,
    results,
    inTurn,
    refresh,
    noteSaved,
    enter,
    create: onceAtATime(create),
    open,
    addScenarios: onceAtATime(addScenarios),
    isOutOfDate,
    titleOf,
  }
})
