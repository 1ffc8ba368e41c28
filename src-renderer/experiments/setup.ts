import { defineStore } from 'pinia'
import { computed, reactive, ref, shallowRef, watch } from 'vue'
import type { Stress } from '../../src-main/contract/experiments'
import type { ReplayFile } from '../../src-main/contract/history-calls'
import type { NewSettings } from '../../src-main/contract/settings'
import type { SourceKind } from '../../src-main/contract/import'
import { runOptionsSchema, type RunOptions } from '../../src-main/contract/policy'
import type { ChosenSpreadsheet } from '../results/SpreadsheetField.vue'
import { useProject } from '../stores/project'
import type { AxisDraft } from './axis-values'

interface Replay {
  files: Partial<Record<ReplayFile, ChosenSpreadsheet>>
  from: string
  to: string
  settingsFrom: 'scenario' | 'typed'
  given: NewSettings
  correctBias: boolean
}

function blankReplay(): Replay {
  return { files: {}, from: '', to: '', settingsFrom: 'typed', given: { settings: {} }, correctBias: false }
}

/** What the user has set up. A run leaves the screen, and they come back to change one thing and run again. */
export const useSetup = defineStore('experiment setup', () => {
  const defaults = runOptionsSchema.parse({})
  const tab = ref('')
  /** None means the usual ones. */
  const policies = ref<string[]>([])
  const episodes = ref(defaults.episodes)
  const seed = ref(defaults.seed)
  const axes = ref<AxisDraft[]>([])
  const preset = ref('')
  const ownStresses = ref<Stress[]>([])
  const skippedStresses = ref<string[]>([])
  const workbook = shallowRef<ChosenSpreadsheet>()
  /** The lots, orders, items and history that go with the workbook. */
  const others = shallowRef<Partial<Record<SourceKind, ChosenSpreadsheet>>>({})
  const fitBatches = ref(true)
  const replay = reactive(blankReplay())

  // Values and files belong to one project. A backtest that was set up without any goes on into the one that it makes.
  const project = useProject()
  watch(
    () => project.view?.id,
    (_, left) => {
      if (left === undefined) return
      axes.value = []
      ownStresses.value = []
      skippedStresses.value = []
      workbook.value = undefined
      others.value = {}
      Object.assign(replay, blankReplay())
    },
    { flush: 'sync' },
  )

  const options = computed((): RunOptions => ({
    ...defaults,
    policies: policies.value.length ? [...policies.value] : undefined,
    episodes: episodes.value,
    seed: seed.value,
  }))

  return {
    tab,
    policies,
    episodes,
    seed,
    options,
    axes,
    preset,
    ownStresses,
    skippedStresses,
    workbook,
    others,
    fitBatches,
    replay,
  }
})
