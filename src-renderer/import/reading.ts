import { computed, ref, shallowRef, watch, type ComputedRef, type Ref } from 'vue'
import type { Grant } from '../../src-main/contract/grants'
import type { ImportKind, Imported, ImportOptions, ImportPreview } from '../../src-main/contract/import'
import { toProblem } from '../../src-main/contract/problem'
import type { Scenario } from '../../src-main/contract/scenario'
import type { NewSettings } from '../../src-main/contract/settings'
import { mappingOf, rememberedFor } from '../../src-main/domain/answers'
import { call } from '../bridge'

interface Reading {
  file: Ref<Grant | undefined>
  options: Ref<ImportOptions>
  /** The dialog's, unless the user says that a new file holds a history. */
  kind: ComputedRef<ImportKind>
  preview: Ref<ImportPreview | undefined>
  /** The product in the chart. */
  shown: Ref<string | undefined>
  picked: Ref<string[]>
  busy: Ref<boolean>
  ready: ComputedRef<boolean>
  /** Starts on a file; with `remembered`, as the scenario's last one was read. */
  begin(file: Grant | undefined, remembered?: boolean): Promise<void>
  show(product: string): Promise<void>
  apply(given?: NewSettings): Promise<Imported>
}

const NOTHING: ImportPreview = { sheets: [], tables: [], fields: [], products: [], warnings: [] }

/** The dialog's state: a file, the user's corrections, and how the file reads with them. */
export function useReading(props: { base: Scenario; kind: ImportKind }, isNew: () => boolean): Reading {
  const file = shallowRef<Grant>()
  const options = shallowRef<ImportOptions>({})
  const preview = shallowRef<ImportPreview>()
  const shown = ref<string>()
  const picked = ref<string[]>([])
  const busy = ref(false)
  const kind = computed(() => (isNew() && options.value.kind) || props.kind)
  let latest: Promise<void> | undefined

  const request = (): { file: Grant; options: ImportOptions; scenario: Scenario } => ({
    file: file.value!,
    options: { ...options.value, kind: kind.value },
    scenario: props.base,
  })

  function reread(): void {
    if (!file.value) return
    busy.value = true
    const reading = call('import.preview', { ...request(), product: shown.value })
      .catch((error): ImportPreview => ({ ...NOTHING, problem: toProblem(error).message }))
      .then((answer) => {
        // A slow answer to an earlier correction must not replace a later one.
        if (latest !== reading) return
        preview.value = answer
        busy.value = false
        const sound = new Set(answer.products.filter(({ problem }) => !problem).map(({ name }) => name))
        const kept = picked.value.filter((name) => sound.has(name))
        picked.value = kept.length ? kept : sound.has(answer.shown!) ? [answer.shown!] : []
      })
    latest = reading
  }
  watch([options, shown], reread, { flush: 'sync' })

  async function begin(next: Grant | undefined, remembered = false): Promise<void> {
    const { source } = props.base
    file.value = preview.value = latest = undefined
    busy.value = false
    picked.value = []
    options.value = remembered ? mappingOf(props.base) : rememberedFor(props.base, props.kind)
    shown.value = source?.series
    file.value = next
    reread()
    await latest
  }

  async function show(product: string): Promise<void> {
    shown.value = product
    await latest
  }

  const ready = computed(() => !busy.value && !preview.value?.problem && picked.value.length > 0)
  const apply = (given?: NewSettings): Promise<Imported> =>
    call('import.apply', { ...request(), products: picked.value, given })
  return { file, options, kind, preview, shown, picked, busy, ready, begin, show, apply }
}
