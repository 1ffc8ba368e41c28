<script setup lang="ts">
// Adds an event, or changes one, with a preview of what it does.
import { computed, reactive, ref, shallowRef, watch } from 'vue'
import {
  EVENT_FIELDS,
  EVENT_KINDS,
  type EventField,
  type EventKind,
  type EventPreview,
  type PlannerEvent,
} from '../../src-main/contract/events'
import type { ReviewView } from '../../src-main/contract/review-view'
import { faultOf } from '../../src-main/domain/events'
import { countOf } from '../../src-main/domain/format'
import { previewTable } from '../../src-main/presentation/events/tables'
import { EVENT_LABELS, faultText, fieldLabel } from '../../src-main/presentation/events/words'
import { call } from '../bridge'
import TableCard from '../charts/TableCard.vue'
import ChoiceField from '../controls/ChoiceField.vue'
import { mistypedFields } from '../controls/mistyped'
import NumberField from '../controls/NumberField.vue'
import TextField from '../controls/TextField.vue'
import FormDialog from '../frame/FormDialog.vue'
import { locale } from '../locale'
import WarningList from '../results/WarningList.vue'
import { saveEvents } from './save'

/** `index` is the place of the event to change. Without it, a new one is about `products`, or about what is chosen here. */
const props = defineProps<{ view: ReviewView; products?: string[]; index?: number }>()
const emit = defineEmits<{ close: [] }>()

const SCOPES = { product: 'A product', group: 'A group', supplier: 'A supplier', site: 'A site' }
type Scope = keyof typeof SCOPES
const KINDS = Object.fromEntries(EVENT_KINDS.map((kind) => [kind, EVENT_LABELS[kind].label])) as Record<
  EventKind,
  string
>
const FIGURES = ['quantity', 'percent', 'chance'] as const

const known = props.view.settings.events ?? []
const old = props.index === undefined ? undefined : known[props.index]
const kind = ref<EventKind>(old?.kind ?? 'extra')
const scope = ref((Object.keys(SCOPES) as Scope[]).find((each) => old?.[each]) ?? 'product')
const subject = ref(old?.[scope.value] ?? props.products?.[0] ?? '')
const texts = reactive({
  from: old?.from ?? '',
  to: old?.to ?? '',
  award: old?.award ?? '',
  other: old?.other ?? '',
  note: old?.note ?? '',
})
const figures = reactive({
  quantity: old?.quantity ?? null,
  percent: old?.percent ?? null,
  chance: old?.chance ?? null,
})
const several = (props.products?.length ?? 0) > 1
const isFigure = (name: EventField): name is (typeof FIGURES)[number] => FIGURES.some((each) => each === name)

const fields = computed((): EventField[] => {
  const { needs, may } = EVENT_FIELDS[kind.value]
  const order: EventField[] = ['from', 'to', 'quantity', 'percent', 'other', 'chance', 'award']
  return order.filter(
    (name) => [...needs, ...may].includes(name) && (name !== 'award' || (figures.chance ?? 100) < 100),
  )
})

function choicesOf(key: Scope): { value: string; label: string }[] {
  const values = props.view.products.flatMap((row) => row[key === 'product' ? 'name' : key] ?? [])
  return [...new Set(values)].sort().map((value) => ({ value, label: value }))
}

const typed = computed((): PlannerEvent[] => {
  const values = fields.value.map((name) => [
    name,
    isFigure(name) ? (figures[name] ?? undefined) : texts[name] || undefined,
  ])
  const { knownSince = props.view.asOf, off, file, site, group, supplier } = old ?? {}
  const narrowed = old?.[scope.value] ? { site, group, supplier } : {}
  const common = {
    kind: kind.value,
    ...narrowed,
    ...Object.fromEntries(values),
    note: texts.note || undefined,
    knownSince,
    off,
    file,
  }
  return (several ? props.products! : [subject.value || undefined]).map((name) => ({ ...common, [scope.value]: name }))
})
const fault = computed(() => faultOf(typed.value[0]))
const events = computed(() => (old ? known.toSpliced(props.index!, 1, ...typed.value) : [...known, ...typed.value]))

const preview = shallowRef<EventPreview>()
const isBusy = ref(false)
/** One preview is worked out at a time, and then that of what has been typed meanwhile. */
async function refresh(): Promise<void> {
  preview.value = undefined
  if (fault.value || isBusy.value) return
  const wanted = events.value
  isBusy.value = true
  const answer = await call('events.preview', { asOf: props.view.asOf, events: wanted }).finally(
    () => (isBusy.value = false),
  )
  if (wanted === events.value) preview.value = answer
  else await refresh()
}
watch(events, refresh, { immediate: true })

async function save(): Promise<void> {
  const wanted = events.value
  emit('close')
  await saveEvents(wanted)
}
</script>

<template>
  <FormDialog
    :title="old ? 'Change the event' : 'Add event'"
    :width="820"
    action="Save"
    :disabled="Boolean(fault) || mistypedFields.size > 0"
    @submit="save"
    @close="emit('close')"
  >
    <div class="stack">
      <div class="fields">
        <ChoiceField v-model="kind" label="What happens" :choices="KINDS" />
        <p v-if="several" class="each">To each of the {{ countOf(products!.length, 'selected product', locale) }}.</p>
        <template v-else>
          <ChoiceField v-model="scope" label="For" :choices="SCOPES" @update:model-value="subject = ''" />
          <div class="field">
            <span class="field-label">Name</span>
            <el-select-v2
              v-model="subject"
              :options="choicesOf(scope)"
              aria-label="Name"
              filterable
              :allow-create="scope === 'product'"
              default-first-option
            />
          </div>
        </template>
      </div>
      <p class="muted">{{ EVENT_LABELS[kind].help }}</p>
      <div class="fields">
        <template v-for="name in fields" :key="name">
          <NumberField
            v-if="isFigure(name)"
            v-model="figures[name]"
            :label="fieldLabel(kind, name, view.period)"
            :unit="name === 'quantity' ? undefined : '%'"
            :min="name === 'percent' ? -100 : 0"
            optional
          />
          <div v-else-if="name === 'other'" class="field">
            <span class="field-label">{{ fieldLabel(kind, name, view.period) }}</span>
            <el-select-v2
              v-model="texts.other"
              :options="choicesOf('product')"
              :aria-label="fieldLabel(kind, name, view.period)"
              value-on-clear=""
              filterable
              clearable
              allow-create
              default-first-option
            />
          </div>
          <TextField v-else v-model="texts[name]" :label="fieldLabel(kind, name, view.period)" type="date" />
        </template>
        <TextField v-model="texts.note" label="Note" />
      </div>
      <p v-if="fault" role="status" :class="fault.kind === 'missing' ? 'muted' : 'field-error'">
        {{ fault.kind === 'missing' ? 'Fill in the fields to see what the event does.' : faultText(typed[0], fault) }}
      </p>
      <p v-else-if="!preview" role="status" class="muted">Working out what it does…</p>
      <template v-else>
        <WarningList :warnings="preview.warnings" />
        <TableCard v-if="preview.products.length" :table="previewTable(preview)" :page-size="5" />
      </template>
    </div>
  </FormDialog>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 10px 14px;
}
.each {
  grid-column: span 2;
  align-self: end;
  margin-bottom: 6px;
}
</style>
