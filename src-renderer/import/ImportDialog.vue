<script setup lang="ts">
import { ElNotification } from 'element-plus'
import { computed, h, onBeforeUnmount, ref, watch } from 'vue'
import type { Grant } from '../../src-main/contract/grants'
import type { Imported, ImportKind } from '../../src-main/contract/import'
import type { Scenario } from '../../src-main/contract/scenario'
import type { NewSettings } from '../../src-main/contract/settings'
import { mappingOf, withAnswer } from '../../src-main/domain/answers'
import { reconciliationTable } from '../../src-main/presentation/import/reconciliation'
import { replacedBy } from '../../src-main/presentation/import/replaced'
import { plainCopy } from '../bridge'
import ChartCard from '../charts/ChartCard.vue'
import { look } from '../charts/look'
import TableCard from '../charts/TableCard.vue'
import { mistypedFields } from '../controls/mistyped'
import { locale } from '../locale'
import { useAnswer, whenIdle } from '../results/answer'
import WarningList from '../results/WarningList.vue'
import { useImporting } from '../stores/importing'
import { grantTransfer } from './choose'
import CorrectionFields from './CorrectionFields.vue'
import FileChoice from './FileChoice.vue'
import GivenAnswers from './GivenAnswers.vue'
import { withLatenessOf } from './into-scenario'
import OpenQuestion from './OpenQuestion.vue'
import PastStart from './PastStart.vue'
import ProductList from './ProductList.vue'
import { useReading } from './reading'
import { readingChart } from './reading-chart'
import SettingsForm from './SettingsForm.vue'
import SheetExcerpt from './SheetExcerpt.vue'
import { TITLES, withoutFlags } from './wording'

const NO_DELIVERIES = 'The file has no past deliveries with a due date and a date received, so nothing changes.'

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
/** Whether a new import's supply and costs are being asked for. */
const asking = ref(false)
const given = ref<NewSettings>({ settings: {} })
let givenAbout = ''
const finishing = ref(false)
const title = computed(() =>
  importing.request?.latenessOnly ? 'Measure lateness from past orders' : TITLES[file.value ? held.value : props.kind],
)
const chart = computed(() => preview.value && readingChart(preview.value, held.value, props.base, look.value))
const refreshes = computed(() => {
  const { source } = props.base
  return props.kind === 'forecast' && source?.mapping && source.file && mappingOf(props.base).kind !== 'history'
    ? `This forecast came from ${source.file}.`
    : undefined
})

/** What the file makes of the scenarios. Nothing is changed until `finish`. */
async function read(): Promise<Imported> {
  const imported = await apply(asking.value ? plainCopy(given.value) : undefined)
  if (!importing.request?.latenessOnly) return imported
  const warnings = imported.warnings.filter((warning) => /deliver/i.test(warning))
  return {
    scenarios: [withLatenessOf(props.base, imported.scenarios[0])],
    warnings: warnings.length ? warnings : [NO_DELIVERIES],
  }
}

/** An import into the scenario is worked out beforehand, to show what it would replace. */
const {
  value: outcome,
  problem: obstacle,
  busy: foreseeing,
} = useAnswer(() => (open.value && !isNew.value && ready.value ? [preview.value, picked.value] : undefined), read)
const replaced = computed(() => (outcome.value ? replacedBy(props.base, outcome.value.scenarios[0], locale) : []))
const warnings = computed(() =>
  [...new Set([...(preview.value?.warnings ?? []), ...(outcome.value?.warnings ?? [])])].map(withoutFlags),
)

async function askSettings(): Promise<void> {
  const [only, ...others] = picked.value
  if (!others.length && preview.value!.shown !== only) await show(only)
  const details = others.length ? undefined : preview.value!.series?.details
  const fromFile = { settings: details?.settings ?? {}, onHand: details?.onHand }
  // After Back, the answers stay, unless they were for other products or the file now says something else.
  const about = JSON.stringify([file.value, picked.value, fromFile])
  if (about !== givenAbout) given.value = fromFile
  givenAbout = about
  asking.value = true
}

async function finish(): Promise<void> {
  if (finishing.value || !open.value) return
  finishing.value = true
  const { scenarios, assumed = [] } = await Promise.resolve(outcome.value ?? read()).finally(
    () => (finishing.value = false),
  )
  open.value = false
  emit('imported', scenarios, assumed)
}

/** One step, unless the new file raises a question, lacks the product or would replace more than the forecast. */
async function refresh(newer: Grant): Promise<void> {
  await begin(newer, true)
  if (!ready.value || preview.value?.question || preview.value?.shown !== props.base.source?.series) return
  await whenIdle(() => foreseeing.value)
  if (!outcome.value || replaced.value.length) return
  const said = outcome.value.warnings
  await finish()
  const message = h(
    'div',
    said.map((warning) => h('p', withoutFlags(warning))),
  )
  ElNotification({
    title: `Refreshed from ${newer.name}`,
    message,
    position: 'bottom-right',
    ...(said.length ? { type: 'warning', duration: 0 } : { type: 'success' }),
  })
}

async function receive(event: DragEvent | ClipboardEvent): Promise<void> {
  const pasted = 'clipboardData' in event
  if (!open.value || asking.value || (pasted && event.target instanceof HTMLInputElement)) return
  const granted = await grantTransfer(pasted ? event.clipboardData : event.dataTransfer, pasted)
  if (granted) await begin(granted)
}

for (const type of ['drop', 'paste'] as const) {
  window.addEventListener(type, receive)
  onBeforeUnmount(() => window.removeEventListener(type, receive))
}
watch(open, (opened) => {
  if (!opened) return
  asking.value = false
  void begin(undefined)
})
</script>

<template>
  <el-dialog
    v-model="open"
    class="import-dialog"
    :title="asking ? 'Supply and costs' : file ? `${title}: ${file.name}` : title"
    :width="file && !asking ? 'min(1200px, 96vw)' : 760"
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
    <SettingsForm v-else-if="asking" v-model="given" :period="preview.series!.period" :products="picked.length" />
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
      <el-alert v-if="obstacle" type="error" :title="withoutFlags(obstacle)" :closable="false" show-icon />
      <el-alert
        v-if="replaced.length"
        type="warning"
        :title="`What this import replaces in “${base.name}”`"
        :closable="false"
        show-icon
      >
        <p v-for="line in replaced" :key="line">{{ line }}</p>
      </el-alert>
      <PastStart
        v-if="held === 'forecast' && preview.series"
        v-model="options"
        :series="preview.series"
        :is-new="isNew"
      />
      <WarningList :warnings="warnings" />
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
        <el-button v-if="asking" @click="asking = false">Back</el-button>
        <el-button v-else @click="begin(undefined)">Another file</el-button>
        <span class="grow" />
        <el-button @click="open = false">Cancel</el-button>
        <el-button v-if="asking" type="primary" :disabled="mistypedFields.size > 0" :loading="finishing" @click="finish"
          >Finish</el-button
        >
        <el-button
          v-else
          type="primary"
          :disabled="!ready || Boolean(obstacle)"
          :loading="busy || foreseeing"
          @click="isNew ? askSettings() : finish()"
          >{{ picked.length > 1 ? `Import ${picked.length} products` : 'Import' }}</el-button
        >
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
