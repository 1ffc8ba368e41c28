<script setup lang="ts">
import { computed } from 'vue'
import type { ImportKind, ImportOptions, ImportPreview } from '../../src-main/contract/import'
import ChoiceField from '../controls/ChoiceField.vue'
import NumberField from '../controls/NumberField.vue'
import TextField from '../controls/TextField.vue'
import ColumnRoles from './ColumnRoles.vue'

const props = defineProps<{ preview: ImportPreview; kind: ImportKind; isNew?: boolean }>()
const options = defineModel<ImportOptions>({ required: true })

const AUTOMATIC = { '': 'As detected' }
const LONGER = { week: 'Weeks', month: 'Months', quarter: 'Quarters' }
const CODE_PAGES = {
  'utf-8': 'UTF-8',
  'windows-1252': 'Western',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  macintosh: 'Mac Roman',
  shift_jis: 'Japanese',
  gbk: 'Chinese, simplified',
  big5: 'Chinese, traditional',
  'euc-kr': 'Korean',
}
const CHOICES = [
  {
    option: 'dateOrder',
    label: 'Dates',
    choices: { ...AUTOMATIC, dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' },
  },
  {
    option: 'decimal',
    label: 'Decimal mark',
    choices: { ...AUTOMATIC, point: 'Point: 1,234.5', comma: 'Comma: 1.234,5' },
  },
  { option: 'encoding', label: 'Code page', choices: { ...AUTOMATIC, ...CODE_PAGES } },
  { option: 'period', label: 'Periods are', choices: { ...AUTOMATIC, day: 'Days', ...LONGER }, periodic: true },
  {
    option: 'duplicates',
    label: 'Duplicates',
    choices: { ...AUTOMATIC, add: 'Add up', first: 'Keep the first', last: 'Keep the last' },
  },
] as {
  option: 'dateOrder' | 'decimal' | 'encoding' | 'period' | 'duplicates'
  label: string
  choices: Record<string, string>
  periodic?: true
}[]

const periodic = computed(() => ['forecast', 'plan', 'history'].includes(props.kind))
const sheetChoices = computed(() => Object.fromEntries(props.preview.sheets.map((name) => [name, name])))
const tableChoices = computed(() => ({
  ...AUTOMATIC,
  ...Object.fromEntries(props.preview.tables.map((name, i) => [i + 1, name])),
}))

function set(option: keyof ImportOptions, value: unknown): void {
  // Tables, columns and roles belong to one sheet.
  const stale = option === 'sheet' || option === 'kind' ? { table: undefined, column: undefined, roles: undefined } : {}
  options.value = { ...options.value, ...stale, [option]: value || undefined }
}
</script>

<template>
  <div class="stack">
    <section v-if="preview.fields.length" aria-label="Columns">
      <h3>Columns</h3>
      <ColumnRoles v-model="options" :preview="preview" :kind="kind" />
    </section>
    <section aria-label="Reading">
      <h3>Reading</h3>
      <div class="fields">
        <ChoiceField
          v-if="isNew"
          label="The file holds"
          :choices="{ forecast: 'A forecast', history: 'Past demand' }"
          :model-value="kind === 'history' ? 'history' : 'forecast'"
          @update:model-value="set('kind', $event)"
        />
        <ChoiceField
          v-if="preview.sheets.length > 1"
          label="Sheet"
          :choices="sheetChoices"
          :model-value="preview.sheet ?? ''"
          @update:model-value="set('sheet', $event)"
        />
        <ChoiceField
          v-if="preview.tables.length > 1"
          label="Table"
          :choices="tableChoices as Record<string, string>"
          :model-value="String(options.table ?? '')"
          @update:model-value="set('table', Number($event))"
        />
        <template v-if="periodic">
          <TextField
            v-if="options.start || preview.series?.start === null"
            label="First period"
            type="date"
            :model-value="options.start ?? ''"
            @update:model-value="set('start', $event)"
          />
          <TextField
            label="From"
            type="date"
            :model-value="options.from ?? ''"
            @update:model-value="set('from', $event)"
          />
          <TextField label="To" type="date" :model-value="options.to ?? ''" @update:model-value="set('to', $event)" />
          <ChoiceField
            label="Add up to"
            :choices="{ '': 'Keep as it is', ...LONGER }"
            :model-value="options.aggregate ?? ''"
            @update:model-value="set('aggregate', $event)"
          />
        </template>
        <ChoiceField
          v-if="kind === 'history'"
          label="Periods without a row"
          :choices="{ ...AUTOMATIC, zero: 'No demand', unknown: 'Unknown' }"
          :model-value="options.missing ?? ''"
          @update:model-value="set('missing', $event)"
        />
        <ChoiceField
          v-if="preview.series?.past || kind === 'forecasts' || (kind === 'history' && !isNew)"
          label="Bias of the forecast"
          :choices="{ '': 'Show it only', correct: 'Correct it' }"
          :model-value="options.correctBias ? 'correct' : ''"
          @update:model-value="set('correctBias', Boolean($event))"
        />
        <ChoiceField
          v-if="preview.fields.some(({ role }) => role === 'packSize') && kind !== 'items' && kind !== 'forecast'"
          label="The quantity counts"
          :choices="{ ...AUTOMATIC, packs: 'Packs', units: 'Single units' }"
          :model-value="options.quantityIn ?? ''"
          @update:model-value="set('quantityIn', $event)"
        />
        <NumberField
          v-if="kind === 'stock' || kind === 'orders'"
          label="Life left at sale"
          unit="days"
          optional
          whole
          :min="0"
          :max="36500"
          placeholder="None needed"
          :model-value="options.minRemainingDays ?? null"
          @update:model-value="set('minRemainingDays', $event)"
        />
        <NumberField
          v-if="preview.warnings.some((warning) => warning.includes('--interval-level')) || options.intervalLevel"
          label="The interval covers"
          unit="%"
          optional
          :min="1"
          :max="99.99"
          :model-value="options.intervalLevel ?? null"
          @update:model-value="set('intervalLevel', $event)"
        />
        <template v-for="{ option, label, choices, periodic: needsPeriods } in CHOICES" :key="option">
          <ChoiceField
            v-if="(periodic || !needsPeriods) && (option !== 'encoding' || !preview.sheets.length)"
            :label="label"
            :choices="choices"
            :model-value="options[option] ?? ''"
            @update:model-value="set(option, $event)"
          />
        </template>
      </div>
    </section>
  </div>
</template>

<style scoped>
h3 {
  margin-bottom: 6px;
}
.fields {
  grid-template-columns: repeat(auto-fill, minmax(150px, 1fr));
  gap: 8px 12px;
  overflow-wrap: anywhere;
}
</style>
