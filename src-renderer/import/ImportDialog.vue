<script setup lang="ts">
import { ElNotification } from 'element-plus'
import { computed, h, onBeforeUnmount, watch } from 'vue'
import type { Grant } from '../../src-main/contract/grants'
import type { ImportKind } from '../../src-main/contract/import'
import type { Scenario } from '../../src-main/contract/scenario'
import ChartCard from '../charts/ChartCard.vue'
import { look } from '../charts/look'
import WarningList from '../results/WarningList.vue'
import { grantTransfer } from './choose'
import CorrectionFields from './CorrectionFields.vue'
import FileChoice from './FileChoice.vue'
import OpenQuestion from './OpenQuestion.vue'
import ProductList from './ProductList.vue'
import { useReading } from './reading'
import { readingChart } from './reading-chart'
import SheetExcerpt from './SheetExcerpt.vue'
import { TITLES, withoutFlags } from './wording'

const props = defineProps<{ base: Scenario; kind: ImportKind }>()
const open = defineModel<boolean>({ required: true })
const emit = defineEmits<{ imported: [scenarios: Scenario[]] }>()

const { file, options, preview, shown, picked, busy, ready, begin, apply } = useReading(props)
const chart = computed(() => preview.value && readingChart(preview.value, props.kind, props.base, look.value))
const refreshes = computed(() => {
  const { source } = props.base
  return props.kind === 'forecast' && source?.mapping ? `This forecast came from ${source.file}.` : undefined
})

async function finish(): Promise<string[]> {
  busy.value = true
  const { scenarios, warnings } = await apply().finally(() => (busy.value = false))
  open.value = false
  emit('imported', scenarios)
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
  if (!open.value || (pasted && event.target instanceof HTMLInputElement)) return
  const granted = await grantTransfer(pasted ? event.clipboardData : event.dataTransfer, pasted)
  if (granted) await begin(granted)
}

for (const type of ['drop', 'paste'] as const) {
  window.addEventListener(type, receive)
  onBeforeUnmount(() => window.removeEventListener(type, receive))
}
watch(open, (opened) => opened && begin(undefined))
</script>

<template>
  <el-dialog
    v-model="open"
    class="import-dialog"
    :title="file ? `${TITLES[kind]}: ${file.name}` : TITLES[kind]"
    :width="file ? 'min(1200px, 96vw)' : 680"
    align-center
    :close-on-click-modal="false"
  >
    <FileChoice
      v-if="!file"
      :refreshes="refreshes"
      :offers-example="kind !== 'plan'"
      @chosen="begin"
      @refresh="refresh"
    />
    <p v-else-if="!preview" role="status">Reading the file…</p>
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
        @answer="options = { ...options, [preview.question.option]: $event }"
      />
      <WarningList :warnings="preview.warnings.map(withoutFlags)" />
      <div class="halves">
        <SheetExcerpt v-if="preview.excerpt" :excerpt="preview.excerpt" :kind="kind" :class="{ whole: !chart }" />
        <ChartCard v-if="chart" :chart="chart" />
        <CorrectionFields
          v-model="options"
          :preview="preview"
          :kind="kind"
          :class="{ whole: preview.products.length < 2 }"
        />
        <ProductList
          v-if="preview.products.length > 1"
          v-model="picked"
          :products="preview.products"
          :several="kind === 'forecast'"
          @show="shown = $event"
        />
      </div>
    </div>
    <template v-if="file" #footer>
      <div class="row">
        <el-button @click="begin(undefined)">Another file</el-button>
        <span class="grow" />
        <el-button @click="open = false">Cancel</el-button>
        <el-button type="primary" :disabled="!ready" :loading="busy" @click="finish">{{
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
