import { defineStore } from 'pinia'
import { computed, reactive, ref, shallowRef, watch, watchEffect } from 'vue'
import type { CallOutput } from '../../src-main/contract/calls'
import type { WindowPreferences } from '../../src-main/contract/project'
import { call } from '../bridge'

/** What the app offers, how it looks, and where in it the user is. */
export const useSession = defineStore('session', () => {
  const about = shallowRef<Omit<CallOutput<'app.start'>, 'preferences'>>({ version: '', policies: [], examples: [] })
  const theme = ref<WindowPreferences['theme']>('system')
  const place = reactive<WindowPreferences['place']>({ screen: 'home', scenarioId: null, resultId: null })

  const manualOpen = ref(false)

  const systemScheme = matchMedia('(prefers-color-scheme: dark)')
  const systemDark = ref(systemScheme.matches)
  systemScheme.addEventListener('change', ({ matches }) => (systemDark.value = matches))
  const dark = computed(() => (theme.value === 'system' ? systemDark.value : theme.value === 'dark'))
  watchEffect(() => document.documentElement.classList.toggle('dark', dark.value))

  async function load(): Promise<void> {
    const { preferences, ...offer } = await call('app.start')
    about.value = offer
    theme.value = preferences.theme
    Object.assign(place, preferences.place)
    // Forgetting the place loses no work, and a stopped host is reported by the frame.
    watch([theme, place], () => call('app.remember', { theme: theme.value, place }).catch(() => undefined))
  }

  function go(to: Partial<WindowPreferences['place']>): void {
    Object.assign(place, to)
  }

  return { about, theme, place, manualOpen, load, go }
})
