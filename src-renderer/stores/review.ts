import { defineStore } from 'pinia'
import { computed, reactive, ref, shallowRef, watch } from 'vue'
import type { CallOutput, EventOf } from '../../src-main/contract/calls'
import { reviewSettingsSchema, type ReviewSettings } from '../../src-main/contract/review'
import type { ReviewFile } from '../../src-main/contract/review-calls'
import type { ReviewView, Row } from '../../src-main/contract/review-view'
import { byUrgency } from '../../src-main/domain/review'
import { takeTurns } from '../../src-main/domain/turns'
import { call, onEvent } from '../bridge'
import { showDeleted } from '../frame/notices'
import { noFilter, passing } from '../review/filter'
import { useProject } from './project'
import { useSession } from './session'

/** `first` starts a project; `next` follows the open review; `again` replaces it from newer files. */
export type SetupMode = 'first' | 'next' | 'again'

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
  const inTurn = takeTurns()

  const rows = computed(() => run.value?.rows ?? view.value?.products ?? [])
  const shown = computed(() => passing(rows.value, filter))

  /** Shows the review of `asOf`, or else the one that was showing, or the latest. */
  function load(asOf?: string): Promise<void> {
    return inTurn(async () => {
      const found = await call('review.list')
      const dates = found.reviews.map((review) => review.asOf)
      const wanted = [asOf, view.value?.asOf, dates[0]].find((date) => date && dates.includes(date))
      try {
        view.value = wanted ? await call('review.read', { asOf: wanted }) : null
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
      list.value = undefined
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
    await call('review.run', { asOf, files, settings })
  }

  async function startExample(): Promise<void> {
    const { asOf, files } = await call('review.example', { month: 0 })
    await start(asOf, reviewSettingsSchema.parse({ currency: '€' }), files, 'Example company (synthetic)')
  }

  function change(work: (asOf: string) => Promise<CallOutput<'review.decide'>>): Promise<void> {
    const { asOf } = view.value!
    return inTurn(async () => {
      const { rows, totals } = await work(asOf)
      const changed = new Map(rows.map((row) => [row.name, row]))
      if (view.value?.asOf !== asOf) return
      view.value = { ...view.value, totals, products: view.value.products.map((row) => changed.get(row.name) ?? row) }
    })
  }

  const namesOf = (some: Row[]): string[] => some.map(({ name }) => name)
  const accept = (some: Row[]): Promise<void> => change((asOf) => call('review.accept', { asOf, names: namesOf(some) }))
  const withdraw = (some: Row[]): Promise<void> =>
    change((asOf) => call('review.withdraw', { asOf, names: namesOf(some) }))
  const decide = (name: string, quantity: number, note: string): Promise<void> =>
    change((asOf) => call('review.decide', { asOf, name, quantity, note }))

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
    load,
    showList,
    begin,
    start,
    startExample,
    accept,
    withdraw,
    decide,
    openProduct,
    remove,
  }
})
