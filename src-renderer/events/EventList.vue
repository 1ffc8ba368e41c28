<script setup lang="ts">
// All the events of the project, or those of one product.
import { computed, ref } from 'vue'
import type { PlannerEvent } from '../../src-main/contract/events'
import { SPREADSHEET_EXTENSIONS } from '../../src-main/contract/import'
import type { ReviewView, Row } from '../../src-main/contract/review-view'
import { withEventsOfFile } from '../../src-main/domain/events'
import { capitalise, countOf, fileNameFor } from '../../src-main/domain/format'
import { decimalMarkOf } from '../../src-main/presentation/common/delimited'
import { eventName, eventSubject } from '../../src-main/presentation/events/words'
import { call, pickFile, saveFile } from '../bridge'
import CardFrame from '../charts/CardFrame.vue'
import { showNotice } from '../frame/notices'
import { locale } from '../locale'
import { offerUndo } from '../review/undo-offer'
import { useReview } from '../stores/review'
import EventDialog from './EventDialog.vue'
import { saveEvents } from './save'

const props = defineProps<{ view: ReviewView; row?: Row }>()
const review = useReview()
const PAGE = 50
const page = ref(1)
/** The place of the event whose dialog is open; null for a new one. */
const editing = ref<number | null>()
const all = computed(() => props.view.settings.events ?? [])
const lines = computed(() => {
  const own = props.row && new Set(props.row.events?.map(({ event }) => event.index))
  const faults = new Map(props.view.eventFaults?.map(({ index, message }) => [index, message]))
  return all.value.flatMap((event, index) => {
    if (own && !own.has(index) && event.product !== props.row!.name) return []
    const { kind, from, chance = 100, award = from } = event
    const fault = faults.get(index)
    const text = fault ?? (kind && from ? capitalise(eventName({ ...event, kind, from, index }, locale)) : '')
    const awaits = !fault && !event.off && kind === 'extra' && chance > 0 && chance < 100 && award! <= props.view.asOf
    return { event, index, text, fault, awaits }
  })
})

const change = (index: number, values: Partial<PlannerEvent>): Promise<void> =>
  saveEvents(all.value.with(index, { ...all.value[index], ...values }))

async function replaceAll(events: PlannerEvent[], done: string): Promise<void> {
  const before = all.value
  await saveEvents(events)
  offerUndo(done, () => saveEvents(before))
}

async function importFile(): Promise<void> {
  const file = await pickFile([{ name: 'Spreadsheets', extensions: [...SPREADSHEET_EXTENSIONS] }])
  if (!file) return
  const { events, warnings } = await call('events.read', file)
  const replaced = all.value.filter((event) => event.file !== undefined).length
  if (warnings.length) showNotice(warnings.join(' '))
  const done = `Imported ${countOf(events.length, 'event', locale)}${replaced ? `, in place of the ${replaced} of the last file` : ''}.`
  await replaceAll(withEventsOfFile(all.value, events), done)
}

async function exportFile(): Promise<void> {
  const options = { locale, decimal: decimalMarkOf(locale) }
  const target = {
    name: fileNameFor(`Events ${props.view.asOf}`, 'xlsx'),
    filters: [{ name: 'Excel', extensions: ['xlsx'] }],
  }
  await saveFile(target, (file) => call('events.export', { events: all.value, file, format: 'xlsx', options }))
}
</script>

<template>
  <CardFrame
    title="Events"
    :note="
      lines.length
        ? 'They stay from month to month, until you switch them off.'
        : 'Tell Shelfwise what no history shows: a tender, a launch, a successor, a generic or a shutdown.'
    "
  >
    <template v-if="!row" #actions>
      <el-button size="small" @click="importFile">Import…</el-button>
      <el-button size="small" :disabled="!all.length" @click="exportFile">Export…</el-button>
      <el-button size="small" @click="editing = null">Add event…</el-button>
    </template>
    <ul v-if="lines.length" aria-label="Events">
      <li
        v-for="{ event, index, text, fault, awaits } in lines.slice((page - 1) * PAGE, page * PAGE)"
        :key="index"
        class="row"
      >
        <el-switch
          :model-value="!event.off"
          size="small"
          :aria-label="`Use: ${text}`"
          :disabled="Boolean(review.run)"
          @change="change(index, { off: event.off ? undefined : true })"
        />
        <span class="grow text" :class="{ muted: event.off, fault }">
          <strong v-if="!fault && !row">{{ eventSubject(event) }}: </strong>{{ text }}
          <span v-if="event.note" class="muted">· {{ event.note }}</span>
        </span>
        <template v-if="awaits">
          <el-button size="small" @click="change(index, { chance: 100 })">Won</el-button>
          <el-button size="small" @click="change(index, { chance: 0 })">Lost</el-button>
        </template>
        <el-button link type="primary" @click="editing = index">Change</el-button>
        <el-button link type="primary" @click="replaceAll(all.toSpliced(index, 1), 'Removed the event.')"
          >Remove</el-button
        >
      </li>
    </ul>
    <el-pagination
      v-model:current-page="page"
      :page-size="PAGE"
      :total="lines.length"
      layout="prev, pager, next"
      hide-on-single-page
    />
    <EventDialog v-if="editing !== undefined" :view="view" :index="editing ?? undefined" @close="editing = undefined" />
  </CardFrame>
</template>

<style scoped>
ul {
  padding: 0;
  margin: 0;
}
li {
  padding: 4px 0;
  border-top: 1px solid var(--el-border-color-lighter);
}
.text {
  overflow-wrap: anywhere;
}
.fault {
  color: var(--el-color-danger);
}
</style>
