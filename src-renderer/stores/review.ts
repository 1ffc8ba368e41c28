import { defineStore } from 'pinia'
import { computed, reactive, ref, shallowRef, watch } from 'vue'
import type { CallOutput, EventOf } from '../../src-main/contract/calls'
import type { ImportOptions, ProductDoubt, SourceKind } from '../../src-main/contract/import'
import { reviewSettingsSchema, type ReviewSettings } from '../../src-main/contract/review'
import type { ReviewFile, Seen } from '../../src-main/contract/review-calls'
import type { Amendment, Correction } from '../../src-main/contract/review-cycle'
import type { ReviewView, Row } from '../../src-main/contract/review-view'
import { withAnswer } from '../../src-main/domain/answers'
import { byUrgency } from '../../src-main/domain/review'
import { takeTurns } from '../../src-main/domain/turns'
import { rowInLocale, viewInLocale } from '../../src-main/presentation/review/in-locale'
import { call, onEvent, plainCopy } from '../bridge'
import { showDeleted } from '../frame/notices'
import { locale } from '../locale'
import { ranksBy, type Sorting } from '../review/columns'
import { noFilter, passing } from '../review/filter'
import { useProject } from './project'
import { useSession } from './session'

/** `first` starts a project; `next` follows the open review; `again` replaces it from newer files. */
export type SetupMode = 'first' | 'next' | 'again'

export interface DecisionNotes {
  note: string
  supplierNote?: string
}

/** What is typed on a product's page and not yet saved. */
export interface Draft extends DecisionNotes {
  /** Left out where only a note was typed, so that the quantity goes on following the proposal. */
  text?: string
}

/** The open project's monthly reviews, and where in one the user is. */
export const useReview = defineStore('review', () => {
  const [session, project] = [useSession(), useProject()]
  const list = shallowRef<CallOutput<'review.list'>>()
  const view = shallowRef<ReviewView | null>(null)
  const run = shallowRef<EventOf<'review'> | null>(null)
  const setup = ref<SetupMode | null>(null)
  /** The product that the keyboard is on, and whether its page is showing. */
  const current = ref<string | null>(null)
  const onPage = ref(false)
  const filter = reactive(noFilter())
  /** Left out, the most urgent come first. */
  const sorting = ref<Sorting>()
  /** Of the review that is showing, by the products' ids. */
  const selected = reactive(new Set<string>())
  const draftsByDate = reactive(new Map<string, Map<string, Draft>>())
  const inTurn = takeTurns()

  const rows = computed(() => run.value?.rows ?? view.value?.products ?? [])
  // Places are given when the list is sorted or run, so that deciding never moves a row from under the hand.
  const ranks = shallowRef<Map<string, number>>()
  watch(
    [sorting, () => view.value?.createdAt],
    () => (ranks.value = sorting.value && ranksBy(view.value?.products ?? [], sorting.value)),
    { flush: 'sync' },
  )
  const shown = computed(() => {
    const [some, rank] = [passing(rows.value, filter), ranks.value]
    return rank ? some.sort((a, b) => (rank.get(a.id) ?? 0) - (rank.get(b.id) ?? 0)) : some
  })
  /** A selected product that the filters hide is never acted on. */
  const picked = computed(() => (selected.size ? shown.value.filter(({ id }) => selected.has(id)) : []))
  const drafts = computed(() => draftsByDate.get(view.value?.asOf ?? '') ?? new Map<string, Draft>())

  /** Shows the review of `asOf`, or else the one that was showing, or the latest. */
  function load(asOf?: string): Promise<void> {
    return inTurn(async () => {
      const found = await call('review.list')
      const dates = found.reviews.map((review) => review.asOf)
      const wanted = [asOf, view.value?.asOf, dates[0]].find((date) => date && dates.includes(date))
      try {
        if (wanted !== view.value?.asOf) selected.clear()
        if (wanted && !draftsByDate.has(wanted)) draftsByDate.set(wanted, new Map())
        view.value = wanted ? viewInLocale(await call('review.read', { asOf: wanted }), locale) : null
      } finally {
        list.value = found
      }
    })
  }

  function showList(): void {
    setup.value = null
    onPage.value = false
  }

  watch(
    () => project.view?.id,
    () => {
      view.value = run.value = current.value = null
      list.value = sorting.value = undefined
      draftsByDate.clear()
      Object.assign(filter, noFilter())
      showList()
    },
    { flush: 'sync' },
  )

  onEvent('project', () => void (session.place.screen === 'review' && list.value && !run.value && load()))
  onEvent('review', async (event) => {
    if (event.projectId !== project.view?.id) return
    if (event.running)
      return void (run.value = { ...event, rows: [...(run.value?.rows ?? []), ...event.rows].sort(byUrgency) })
    await load(event.asOf).finally(() => (run.value = null))
  })

  function begin(mode: SetupMode): void {
    setup.value = mode
    session.go({ screen: 'review' })
  }

  /** Without files, the saved review is run again. The list follows through the run's events. */
  async function start(
    asOf: string,
    settings: ReviewSettings,
    files?: ReviewFile[],
    newProject?: string,
  ): Promise<void> {
    if (newProject) await call('project.create', { name: newProject }).then(project.refresh)
    if (files) Object.assign(filter, noFilter())
    if (files) showList()
    session.go({ screen: 'review' })
    const basedOn = !newProject && view.value?.asOf === asOf ? view.value.createdAt : undefined
    await call('review.run', { asOf, files, settings, basedOn })
  }

  /** Runs the review again with changes to single products. */
  async function amend(amendments: Amendment[]): Promise<void> {
    const { asOf, settings, createdAt } = view.value!
    await call('review.run', { asOf, settings, amendments, basedOn: createdAt })
  }

  /** Reads one of the review's files again with other answers, and runs the review again. */
  async function reread(
    kind: SourceKind,
    options: ImportOptions,
    settings: ReviewSettings = view.value!.settings,
  ): Promise<void> {
    const { asOf, createdAt } = view.value!
    await call('review.run', { asOf, settings, answered: { kind, options: plainCopy(options) }, basedOn: createdAt })
  }

  function answer(question: ProductDoubt, value: string | number): Promise<void> {
    const { options = {} } = view.value!.mappings.find(({ kind }) => kind === question.kind) ?? {}
    return reread(question.kind, withAnswer(options, question, value))
  }

  function correct({ name, corrections }: Row, removed: Correction[], added: Correction[]): Promise<void> {
    const gone = new Set(removed.map((each) => JSON.stringify(each)))
    return amend([{ name, corrections: [...corrections.filter((each) => !gone.has(JSON.stringify(each))), ...added] }])
  }

  async function startExample(): Promise<void> {
    const { asOf, files, portfolio, events } = await call('review.example', { month: 0 })
    await start(
      asOf,
      reviewSettingsSchema.parse({ currency: '€', portfolio, events }),
      files,
      'Example company (synthetic)',
    )
  }

  /** Gives the rows as they now are. After a refusal, the review is read again: another window may have changed it. */
  async function change(asOf: string, work: () => Promise<CallOutput<'review.decide'>>): Promise<Row[]> {
    try {
      return await inTurn(async () => {
        const { rows, totals } = await work()
        const changed = new Map(rows.map((row) => [row.id, rowInLocale(row, locale)]))
        if (view.value?.asOf === asOf)
          view.value = { ...view.value, totals, products: view.value.products.map((row) => changed.get(row.id) ?? row) }
        return rows
      })
    } catch (error) {
      await load()
      throw error
    }
  }

  /** The products with what this window shows of them, as it is when the call is made. */
  function selectionOf(some: Row[]): { names: string[]; seen: Seen[] } {
    const latest = new Map(view.value?.products.map((row) => [row.id, row]))
    const seen = some.map(({ id, name, order }) => ({
      name,
      proposed: order?.proposed ?? 0,
      decidedAt: latest.get(id)?.decision?.at ?? null,
    }))
    return { names: some.map(({ name }) => name), seen }
  }

  function accept(some: Row[], decided?: 'takeProposal' | 'confirm'): Promise<Row[]> {
    const { asOf } = view.value!
    return change(asOf, () => call('review.accept', { asOf, ...selectionOf(some), decided }))
  }

  function withdraw(some: Row[]): Promise<Row[]> {
    const { asOf } = view.value!
    return change(asOf, () => call('review.withdraw', { asOf, ...selectionOf(some) }))
  }

  const undo = (asOf: string, at: string): Promise<Row[]> => change(asOf, () => call('review.undo', { asOf, at }))

  async function decide(row: Row, quantity: number, { note, supplierNote }: DecisionNotes): Promise<Row> {
    const { asOf } = view.value!
    const [decided] = await change(asOf, async () => {
      const { seen } = selectionOf([row])
      const answer = await call('review.decide', { asOf, name: row.name, quantity, note, supplierNote, seen })
      draftsByDate.get(asOf)?.delete(row.id)
      return answer
    })
    return decided
  }

  function openProduct(name: string): void {
    current.value = name
    onPage.value = !run.value
  }

  async function remove(): Promise<void> {
    const { asOf } = view.value!
    showDeleted(`the review of ${asOf}`, await call('review.delete', { asOf }))
  }

  return {
    list,
    view,
    run,
    setup,
    current,
    onPage,
    filter,
    rows,
    shown,
    sorting,
    selected,
    picked,
    drafts,
    load,
    showList,
    begin,
    start,
    startExample,
    accept,
    withdraw,
    undo,
    amend,
    reread,
    answer,
    correct,
    decide,
    openProduct,
    remove,
  }
})
