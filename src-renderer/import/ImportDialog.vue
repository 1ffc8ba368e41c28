<script setup lang="ts">
import { ElNotification } from 'element-plus'
import { computed, h, onBeforeUnmount, ref, watch } from 'vue'
import type { Grant } from '../../src-main/contract/grants'
import type { ImportKind } from '../../src-main/contract/import'
import type { Scenario } from '../../src-main/contract/scenario'
import type { NewSettings } from '../../src-main/contract/settings'
import { mappingOf, withAnswer } from '../../src-main/domain/answers'
import { reconciliationTable } from '../../src-main/presentation/import/reconciliation'
import ChartCard from '../charts/ChartCard.vue'
import { look } from '../charts/look'
import TableCard from '../charts/TableCard.vue'
import { mistypedFields } from '../controls/mistyped'
import WarningList from '../results/WarningList.vue'
import { useImporting } from '../stores/importing'
import { grantTransfer } from './choose'
import CorrectionFields from './CorrectionFields.vue'
import FileChoice from './FileChoice.vue'
import GivenAnswers from './GivenAnswers.vue'
import OpenQuestion from './OpenQuestion.vue'
import ProductList from './ProductList.vue'
import { useReading } from './reading'
import { readingChart } from './reading-chart'
import SettingsForm from './SettingsForm.vue'
import SheetExcerpt from './SheetExcerpt.vue'
import { TITLES, withoutFlags } from './wording'

const props = defineProps<{ base: Scenario; kind: ImportKind }>()
const open = defineModel<boolean>({ required: true })
const emit = defineEmits<{ imported: [scenarios: Scenario[], assumed: string[]] }>()

const importing = useImporting()
const isNew = computed(() => importing.request?.destination !== 'scenario')
const {
  file,
  options,
  kind: held,
  preview,
  shown,
  picked,
  busy,
  ready,
  begin,
  show,
  apply,
} = useReading(props, () => isNew.value)
/** Set while a new import's supply and costs are asked for. */
const given = ref<NewSettings>()
const chart = computed(() => preview.value && readingChart(preview.value, held.value, props.base, look.value))
const refreshes = computed(() => {
  const { source } = props.base
  return props.kind === 'forecast' && source?.mapping && source.file && mappingOf(props.base).kind !== 'history'
    ? `This forecast came from ${source.file}.`
    : undefined
})

async function askSettings(): Promise<void> {
  const [only, ...others] = picked.value
  if (!others.length && preview.value!.shown !== only) await show(only)
  const details = others.length ? undefined : preview.value!.series?.details
  given.value = { settings: details?.settings ?? {}, onHand: details?.onHand }
}

async function finish(): Promise<string[]> {
  busy.value = true
  const {
    scenarios,
    warnings,
    assumed = [],
  } = await apply(given.value && JSON.parse(JSON.stringify(given.value))).finally(() => (busy.value = false))
  open.value = false
  emit('imported', scenarios, assumed)
  return warnings
}

/** One step, unless the new file raises a question or lacks the product: then the dialog stays, to settle it. */
async function refresh(newer: Grant): Promise<void> {
  await begin(newer, true)
  if (!ready.value || preview.value?.question || preview.value?.shown !== props.base.source?.series) return
  const warnings = await finish()
  const message = h(
    'div',
    warnings.map((warning) => h('p', withoutFlags(warning))),
  )
  ElNotification({
    title: `Refreshed from ${newer.name}`,
    message,
    position: 'bottom-right',
    ...(warnings.length ? { type: 'warning', duration: 0 } : { type: 'success' }),
  })
}

async function receive(event: DragEvent | ClipboardEvent): Promise<void> {
  const pasted = 'clipboardData' in event
  if (!open.value || given.value || (pasted && event.target instanceof HTMLInputElement)) return
  const granted = await grantTransfer(pasted ? event.clipboardData : event.dataTransfer, pasted)
  if (granted) await begin(granted)
}

for (const type of ['drop', 'paste'] as const) {
  window.addEventListener(type, receive)
  onBeforeUnmount(() => window.removeEventListener(type, receive))
}
watch(open, (opened) => {
  if (!opened) return
  given.value = undefined
  void begin(undefined)
})
</script>

<template>
  <el-dialog
    v-model="open"
    class="import-dialog"
    :title="given ? 'Supply and costs' : file ? `${TITLES[held]}: ${file.name}` : TITLES[kind]"
    :width="file && !given ? 'min(1200px, 96vw)' : 760"
    align-center
    :close-on-click-modal="false"
  >
    <FileChoice
      v-if="!file"
      :refreshes="refreshes"
      :offers-example="['forecast', 'stock', 'orders'].includes(kind)"
      @chosen="begin"
      @refresh="refresh"
    />
    <p v-else-if="!preview" role="status">Reading the file…</p>
    <SettingsForm v-else-if="given" v-model="given" :period="preview.series!.period" :products="picked.length" />
    <div v-else class="stack" :aria-busy="busy">
      <el-alert
        v-if="preview.problem"
        type="error"
        :title="withoutFlags(preview.problem)"
        :closable="false"
        show-icon
      />
      <OpenQuestion
        v-if="preview.question"
        :question="preview.question"
        @answer="options = withAnswer(options, preview.question, $event)"
      />
      <GivenAnswers v-model="options" />
      <WarningList :warnings="preview.warnings.map(withoutFlags)" />
      <div class="halves">
        <SheetExcerpt v-if="preview.excerpt" :excerpt="preview.excerpt" :kind="held" :class="{ whole: !chart }" />
        <ChartCard v-if="chart" :chart="chart" />
        <CorrectionFields v-model="options" :preview="preview" :kind="held" :is-new="isNew" />
        <div class="stack">
          <ProductList
            v-if="preview.products.length > 1 || (preview.products.length && !picked.length)"
            v-model="picked"
            :products="preview.products"
            :several="isNew || kind === 'forecast'"
            @show="shown = $event"
          />
          <TableCard v-if="preview.reconciliation" :table="reconciliationTable(preview.reconciliation)" />
        </div>
      </div>
    </div>
    <template v-if="file" #footer>
      <div class="row">
        <el-button v-if="given" @click="given = undefined">Back</el-button>
        <el-button v-else @click="begin(undefined)">Another file</el-button>
        <span class="grow" />
        <el-button @click="open = false">Cancel</el-button>
        <el-button v-if="given" type="primary" :disabled="mistypedFields.size > 0" :loading="busy" @click="finish"
          >Finish</el-button
        >
        <el-button v-else type="primary" :disabled="!ready" :loading="busy" @click="isNew ? askSettings() : finish()">{{
          picked.length > 1 ? `Import ${picked.length} products` : 'Import'
        }}</el-button>
      </div>
    </template>
  </el-dialog>
</template>

<style scoped>
.halves {
  display: grid;
  grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
  gap: 14px 20px;
  align-items: start;
}
.whole {
  grid-column: 1 / -1;
}
</style>

<style>
.import-dialog .el-dialog__body {
  max-height: calc(100vh - 150px);
  padding: 2px;
  overflow: auto;
}
.import-dialog .el-dialog__title {
  overflow-wrap: anywhere;
}
</style>
