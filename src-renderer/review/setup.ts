import { computed, ref, shallowReactive, shallowRef, watch, type ComputedRef, type Ref } from 'vue'
import type { Grant } from '../../src-main/contract/grants'
import type { ImportPreview, SourceKind } from '../../src-main/contract/import'
import { attempt, toProblem } from '../../src-main/contract/problem'
import type { Match, ReviewFile } from '../../src-main/contract/review-calls'
import { addPeriods } from '../../src-main/domain/calendar'
import { call, grantFile } from '../bridge'
import { showProblem } from '../frame/notices'

export const KIND_LABELS: Record<SourceKind, string> = {
  forecast: 'Forecast',
  history: 'History',
  stock: 'Lots on hand',
  orders: 'Open orders',
  items: 'Item list',
  forecasts: 'Past forecasts',
}

/** A file or sheet on the start page. It has no preview while it is being read. */
export interface Entry {
  id: number
  file: ReviewFile
  preview?: ImportPreview
}

interface Setup {
  entries: Entry[]
  asOf: Ref<string>
  /** The user has set the date, so the files no longer suggest one. */
  dateFixed: Ref<boolean>
  match: Ref<Match | undefined>
  /** Why the review cannot start yet. */
  obstacle: ComputedRef<string | undefined>
  files: ComputedRef<ReviewFile[]>
  add(files: ReviewFile[]): void
  /** The review cannot start until all of them are read. */
  receive(dropped: (Grant | File)[]): Promise<void>
  change(entry: Entry, change: Partial<ReviewFile>): Promise<void>
}

const NOTHING: ImportPreview = { sheets: [], tables: [], fields: [], products: [], warnings: [] }
/** Files that lead up to today are reviewed as of today. Others are older, or made up, and bring their own date. */
const RECENT_DAYS = 45

function today(): string {
  const now = new Date()
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10)
}

/** The start page's state. Files are read as in the review of `like`; with `date`, that is the review's. */
export function useSetup(like: string | null, newProject: boolean, date?: string): Setup {
  const entries = shallowReactive<Entry[]>([])
  const [asOf, dateFixed] = [ref(date ?? today()), ref(date !== undefined)]
  const match = shallowRef<Match>()
  const refusal = ref('')
  const arriving = ref(0)
  let serial = 0

  const used = computed(() => entries.filter(({ file }) => file.kind))
  const files = computed(() => used.value.map(({ file }) => file))
  const waiting = computed((): string | undefined => {
    const kinds = files.value.map(({ kind }) => kind!)
    const twice = kinds.find((kind, at) => kinds.indexOf(kind) < at)
    if (arriving.value || used.value.some(({ preview }) => !preview)) return 'Reading the files…'
    if (used.value.some(({ preview }) => preview!.problem))
      return 'A file cannot be read as it is. Correct it, or leave it out.'
    if (used.value.some(({ preview }) => preview!.question && !preview!.products.length))
      return 'A question about a file needs your answer.'
    if (twice) return `Two files are read as “${KIND_LABELS[twice]}”. Change one, or leave it out.`
    if (like && !kinds.length) return 'Give the files that have changed.'
    if (!like && !kinds.includes('forecast') && !kinds.includes('history')) return 'A forecast or a history is needed.'
    return asOf.value ? undefined : 'Give the date of the review.'
  })
  const obstacle = computed(() => waiting.value ?? (refusal.value || (match.value ? undefined : 'Matching the files…')))

  async function change(entry: Entry, to: Partial<ReviewFile>): Promise<void> {
    const file = { ...entry.file, ...to }
    const place = (): number => entries.findIndex(({ id }) => id === entry.id)
    entries[place()] = { id: entry.id, file }
    if (!file.kind) return
    const preview = await call('review.preview', file).catch((error): ImportPreview => ({
      ...NOTHING,
      problem: toProblem(error).message,
    }))
    // A slow answer to an earlier correction must not replace a later one.
    if (entries[place()]?.file === file) entries[place()] = { id: entry.id, file, preview }
  }

  function add(added: ReviewFile[]): void {
    for (const file of added) {
      // A file that was corrected and dropped again takes the place of the first.
      const same = entries.findIndex(
        (old) => old.file.file.name === file.file.name && old.file.options.sheet === file.options.sheet,
      )
      const entry = { id: serial++, file }
      entries.splice(same < 0 ? entries.length : same, 1, entry)
      void change(entry, {})
    }
  }

  watch([files, waiting, asOf], async (_, __, onCleanup) => {
    let outdated = false
    onCleanup(() => (outdated = true))
    match.value = undefined
    refusal.value = ''
    if (waiting.value) return
    const outcome = await attempt(() => call('review.match', { asOf: asOf.value, files: files.value, newProject }))
    if (outdated) return
    if (!outcome.ok) return void (refusal.value = outcome.problem.message)
    const likely = outcome.value.likelyDate ?? today()
    // A history may end with a period that has only begun.
    const begun = addPeriods(
      likely,
      outcome.value.period,
      outcome.value.matched.some(({ kind }) => kind === 'history') ? -1 : 0,
    )
    const recent = begun <= today() && addPeriods(likely, 'day', RECENT_DAYS) >= today()
    const suggested = recent && !outcome.value.synthetic ? today() : likely
    if (!dateFixed.value && suggested !== asOf.value) asOf.value = suggested
    else match.value = outcome.value
  })

  async function receive(dropped: (Grant | File)[]): Promise<void> {
    arriving.value++
    for (const each of dropped)
      await (each instanceof File ? grantFile(each) : Promise.resolve(each))
        .then((file) => call('review.guess', { file, like }))
        .then(add, showProblem)
    arriving.value--
  }

  return { entries, asOf, dateFixed, match, obstacle, files, add, receive, change }
}
