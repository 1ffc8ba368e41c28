import { nextTick, ref, shallowRef, watch, type Ref, type ShallowRef } from 'vue'
import { attempt } from '../../src-main/contract/problem'

export interface Answer<T> {
  value: ShallowRef<T | undefined>
  /** Why there is no value, in the user's words. */
  problem: Ref<string>
  busy: Ref<boolean>
}

/**
 * The answer to whatever `question` is now; none while that is null or undefined. An answer to an earlier question is never
 * shown. `pause` waits, in milliseconds, for the user to stop changing it.
 */
export function useAnswer<Question, T>(
  question: () => Question | null | undefined,
  ask: (question: Question) => Promise<T>,
  pause = 0,
): Answer<T> {
  const answer = { value: shallowRef<T>(), problem: ref(''), busy: ref(false) }
  watch(
    question,
    (asked, _, onCleanup) => {
      answer.value.value = undefined
      answer.problem.value = ''
      answer.busy.value = asked != null
      if (asked == null) return
      let current = true
      const timer = setTimeout(async () => {
        const outcome = await attempt(() => ask(asked))
        if (!current) return
        answer.busy.value = false
        if (outcome.ok) answer.value.value = outcome.value
        else answer.problem.value = outcome.problem.message
      }, pause)
      onCleanup(() => {
        current = false
        clearTimeout(timer)
      })
    },
    { immediate: true },
  )
  return answer
}

/** Waits for an answer that is on its way, or that a change just made is about to ask for. */
export async function whenIdle(isBusy: () => boolean): Promise<void> {
  await nextTick()
  if (isBusy()) await new Promise((resolve) => watch(isBusy, resolve, { once: true }))
  await nextTick()
}
