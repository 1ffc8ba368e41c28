import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import type { Stress } from '../../src-main/contract/experiments'
import { runOptionsSchema, type RunOptions } from '../../src-main/contract/policy'
import type { ChosenSpreadsheet } from '../results/SpreadsheetField.vue'
import type { AxisDraft } from './axis-values'

/** What the user has set up. A run leaves the screen, and they come back to change one thing and run again. */
export const useSetup = defineStore('experiment setup', () => {
  const defaults = runOptionsSchema.parse({})
  const tab = ref('sweep')
  /** None means the usual ones. */
  const policies = ref<string[]>([])
  const episodes = ref(defaults.episodes)
  const seed = ref(defaults.seed)
  const axes = ref<AxisDraft[]>([])
  const preset = ref('')
  const ownStresses = ref<Stress[]>([])
  const skippedStresses = ref<string[]>([])
  const workbook = shallowRef<ChosenSpreadsheet>()
  const fitBatches = ref(true)

  const options = computed((): RunOptions => ({
    ...defaults,
    policies: policies.value.length ? [...policies.value] : undefined,
    episodes: episodes.value,
    seed: seed.value,
  }))

  return { tab, policies, episodes, seed, options, axes, preset, ownStresses, skippedStresses, workbook, fitBatches }
})
