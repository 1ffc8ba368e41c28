import { defineStore } from 'pinia'
import { computed, shallowReactive } from 'vue'
import { runOptionsSchema, type RunOptions } from '../../src-main/contract/policy'
import { inputError } from '../../src-main/contract/problem'
import { call, plainCopy } from '../bridge'
import { useEditor } from './editor'
import { useProject } from './project'
import { useRuns } from './runs'

/** How the scenario being edited is to be compared. */
export const useRunSettings = defineStore('runSettings', () => {
  const [project, editor, runs] = [useProject(), useEditor(), useRuns()]
  const changed = shallowReactive(new Map<string, RunOptions>())
  const chosenTrained = shallowReactive(new Map<string, string>())
  const key = computed(() => `${project.view?.id}/${editor.draft?.id}`)

  const options = computed(() => {
    const saved = new Map(Object.entries(project.view?.runOptions ?? {})).get(editor.draft?.id ?? '')
    return changed.get(key.value) ?? saved ?? runOptionsSchema.parse({})
  })

  /** A trained policy suits only the scenario that it learned. */
  const reusable = computed(() => {
    const digest = project.scenarios.find(({ id }) => id === editor.draft?.id)?.digest
    const { policies } = options.value
    const suits = (trained: { digest: string; policy: string }): boolean =>
      trained.digest === digest && (policies?.includes(trained.policy) ?? true)
    return project.view?.trained.filter(suits) ?? []
  })

  /** Empty to train afresh. */
  const trainedId = computed({
    get: () => reusable.value.find(({ id }) => id === chosenTrained.get(key.value))?.id ?? '',
    set: (id) => chosenTrained.set(key.value, id),
  })

  async function change(update: (options: RunOptions) => unknown): Promise<void> {
    const next = plainCopy(options.value)
    const scenarioId = editor.draft!.id
    update(next)
    changed.set(key.value, next)
    await project.inTurn(() => call('project.setRunOptions', { scenarioId, options: next }))
  }

  async function compare(): Promise<void> {
    if (!editor.scenario) throw inputError('There is no scenario to compare yet. Start one under Home.')
    if (editor.problems.length) throw inputError('The scenario has fields marked in red. Fix them, then compare.')
    const { policies, settings } = options.value
    const used = Object.entries(settings).filter(([policy]) => policies?.includes(policy) ?? true)
    const chosen = { ...options.value, settings: Object.fromEntries(used) }
    await runs.start({ kind: 'comparison', scenario: editor.scenario, options: chosen }, trainedId.value || undefined)
  }

  return { options, reusable, trainedId, change, compare }
})
