import { defineStore } from 'pinia'
import { computed, ref, shallowReactive, watch } from 'vue'
import { toProblem, type Problem } from '../../src-main/contract/problem'
import type { ScenarioEntry } from '../../src-main/contract/project'
import { scenarioSchema, type Scenario } from '../../src-main/contract/scenario'
import { withDatesInStep } from '../../src-main/domain/exact-dates'
import { check } from '../../src-main/domain/validation'
import { call, plainCopy } from '../bridge'
import { useProject } from './project'
import { useSession } from './session'

const UNDO_STEPS = 200

/** A scenario being edited. Its versions are never changed in place, so they are compared by identity. */
interface Draft {
  projectId: string
  id: string
  scenario: Scenario
  saved: Scenario
  revision: string
  past: Scenario[]
  future: Scenario[]
  /** Why the last save failed. */
  problem: Problem | null
}

const isUnsaved = (draft: Draft): boolean => draft.scenario !== draft.saved

/** The scenarios being edited, with undo. Each valid change is saved at once; others are kept until they are mended. */
export const useEditor = defineStore('editor', () => {
  const session = useSession()
  const project = useProject()
  const drafts = shallowReactive(new Map<string, Draft>())
  const keyOf = (id: string): string => `${project.view?.id}/${id}`

  const listed = computed(() =>
    [...drafts.values()]
      .filter(({ projectId }) => projectId === project.view?.id)
      .sort((a, b) => a.scenario.name.localeCompare(b.scenario.name, undefined, { numeric: true })),
  )
  const draft = computed(() => listed.value.find(({ id }) => id === session.place.scenarioId) ?? listed.value.at(0))
  const scenario = computed(() => draft.value?.scenario)
  const problems = computed(() => (scenario.value ? check(scenarioSchema, scenario.value).problems : []))
  const unsaved = computed(() => [...drafts.values()].filter(isUnsaved))
  /** Asks the editor to turn to this field's tab. */
  const fieldToShow = ref('')

  // The first scenario stands in for one that is gone, and must stay chosen when a new name moves it down the list.
  watch(draft, (shown) => shown && session.go({ scenarioId: shown.id }))

  function adopt(target: Draft, { scenario, revision }: ScenarioEntry): void {
    const past = [...target.past, target.scenario]
    Object.assign(target, { scenario, saved: scenario, revision, past, future: [], problem: null })
  }

  /** Follows the disk, except where that would drop edits; saving those then meets the conflict. */
  function followProject(): void {
    if (!project.view) return
    const { id: projectId, scenarios } = project.view
    for (const entry of scenarios) {
      const { id, scenario, revision } = entry
      const known = drafts.get(keyOf(id))
      const fresh: Draft = { projectId, id, scenario, saved: scenario, revision, past: [], future: [], problem: null }
      if (!known) drafts.set(keyOf(id), shallowReactive(fresh))
      else if (known.revision !== revision && !isUnsaved(known)) adopt(known, entry)
    }
    for (const known of listed.value) {
      if (!isUnsaved(known) && !scenarios.some(({ id }) => id === known.id)) drafts.delete(keyOf(known.id))
    }
  }
  watch(() => project.view, followProject, { immediate: true, flush: 'sync' })

  function save(target: Draft): Promise<void> {
    return project.inTurn(async () => {
      const { projectId, id, scenario, revision } = target
      if (!isUnsaved(target)) target.problem = null
      if (!isUnsaved(target) || check(scenarioSchema, scenario).problems.length) return
      try {
        const entry = await call('scenario.save', { projectId, id, scenario, revision })
        Object.assign(target, { saved: scenario, revision: entry.revision, problem: null })
        project.noteSaved(projectId, entry)
      } catch (error) {
        target.problem = toProblem(error)
      }
    })
  }

  function move(change: (current: Draft) => Partial<Draft> | false): void {
    const changed = draft.value && change(draft.value)
    if (changed) void save(Object.assign(draft.value, changed))
  }

  /** One step of undo. */
  function replace(next: Scenario): void {
    move(({ scenario, past }) => {
      const differs = JSON.stringify(next) !== JSON.stringify(scenario)
      return differs && { scenario: plainCopy(next), past: [...past, scenario].slice(-UNDO_STEPS), future: [] }
    })
  }

  /** `change` works on a copy. */
  function edit(change: (scenario: Scenario) => unknown): void {
    const next = plainCopy(scenario.value!)
    change(next)
    // A field may hold anything while it is typed, and then the dates wait until the scenario is sound again.
    replace(scenarioSchema.safeParse(next).success ? withDatesInStep(next) : next)
  }

  const undo = (): void =>
    move(
      ({ scenario, past, future }) =>
        past.length > 0 && { scenario: past.at(-1), past: past.slice(0, -1), future: [scenario, ...future] },
    )

  const redo = (): void =>
    move(
      ({ scenario, past, future }) =>
        future.length > 0 && { scenario: future[0], past: [...past, scenario], future: future.slice(1) },
    )

  /** Gives up the unsaved edits for what is on disk. While the file is there, Undo brings them back. */
  async function takeFromDisk(target: Draft): Promise<void> {
    await project.refresh()
    const entry = target.projectId === project.view?.id && project.scenarios.find(({ id }) => id === target.id)
    if (entry) adopt(target, entry)
    else drafts.delete(`${target.projectId}/${target.id}`)
  }

  async function keepBoth(target: Draft): Promise<void> {
    await project.addScenarios([{ ...target.scenario, name: `${target.scenario.name.slice(0, 480)} (my edits)` }])
    await takeFromDisk(target)
  }

  return {
    listed,
    draft,
    scenario,
    problems,
    unsaved,
    fieldToShow,
    replace,
    edit,
    undo,
    redo,
    save,
    takeFromDisk,
    keepBoth,
  }
})
