import { shallowRef, watch, type ShallowRef } from 'vue'
import type { Result } from '../../src-main/contract/experiments'
import { attempt, type Outcome } from '../../src-main/contract/problem'
import { call } from '../bridge'

/** The result that `id` names, read when it changes; undefined while there is none, or it is on its way. */
export function useSavedResult(id: () => string | undefined): ShallowRef<Outcome<Result> | undefined> {
  const outcome = shallowRef<Outcome<Result>>()
  watch(
    id,
    async (wanted) => {
      outcome.value = undefined
      const read = wanted ? await attempt(() => call('result.read', { id: wanted })) : undefined
      if (id() === wanted) outcome.value = read
    },
    { immediate: true },
  )
  return outcome
}
