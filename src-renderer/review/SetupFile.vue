<script setup lang="ts">
import { Close } from '@element-plus/icons-vue'
import { computed, ref, shallowRef, watchEffect } from 'vue'
import type { ImportPreview, SourceKind } from '../../src-main/contract/import'
import type { Match, ReviewFile } from '../../src-main/contract/review-calls'
import { withAnswer } from '../../src-main/domain/answers'
import { countOf, formatNumber } from '../../src-main/domain/format'
import { reconciliationTable } from '../../src-main/presentation/import/reconciliation'
import TableCard from '../charts/TableCard.vue'
import ColumnRoles from '../import/ColumnRoles.vue'
import CorrectionFields from '../import/CorrectionFields.vue'
import GivenAnswers from '../import/GivenAnswers.vue'
import OpenQuestion from '../import/OpenQuestion.vue'
import SheetExcerpt from '../import/SheetExcerpt.vue'
import { withoutFlags } from '../import/wording'
import { locale } from '../locale'
import WarningList from '../results/WarningList.vue'
import QuestionList from './QuestionList.vue'
import { KIND_LABELS, type Entry } from './setup'

const props = defineProps<{ entry: Entry; match?: Match }>()
const emit = defineEmits<{ change: [change: Partial<ReviewFile>]; remove: [] }>()

const open = ref(false)
const file = computed(() => props.entry.file)
const name = computed(() => [file.value.file.name, file.value.options.sheet].filter(Boolean).join(', '))
/** The last reading stays on show while a correction is read. */
const preview = shallowRef<ImportPreview>()
watchEffect(() => (preview.value = file.value.kind ? (props.entry.preview ?? preview.value) : undefined))

const status = computed(() => {
  const { kind, remembered } = file.value
  const read = props.entry.preview
  if (!kind) return 'Not used. Say what it holds, if it is needed.'
  if (!read) return 'Reading…'
  if (read.problem || (read.question && !read.products.length)) return ''
  const matched = props.match?.matched.find((each) => each.kind === kind)?.products
  const products =
    matched === undefined
      ? countOf(read.products.length, 'product', locale)
      : `${formatNumber(matched, locale)} of ${countOf(props.match!.products, 'product', locale)}`
  const left = read.reconciliation?.leftOut.reduce((rows, each) => rows + each.rows, 0)
  return [products, left && `${countOf(left, 'row', locale)} left out`, remembered && 'read as last time']
    .filter(Boolean)
    .join(' · ')
})

function setKind(kind: SourceKind | 'none'): void {
  emit('change', {
    kind: kind === 'none' ? null : kind,
    options: { sheet: file.value.options.sheet },
    remembered: false,
  })
}

const options = computed({ get: () => file.value.options, set: (options) => emit('change', { options }) })

/** Each column is shown until the analyst has confirmed it, and then never again. */
const unconfirmed = computed(
  () =>
    preview.value?.fields
      .map(({ label }) => label)
      .filter((label) => !options.value.confirmed?.includes(label.slice(0, 500))) ?? [],
)
const questions = computed(() => props.match?.questions.filter(({ kind }) => kind === file.value.kind) ?? [])

function confirm(): void {
  const confirmed = [...(options.value.confirmed ?? []), ...unconfirmed.value.map((label) => label.slice(0, 500))]
  options.value = { ...options.value, confirmed: confirmed.slice(-1000) }
}
</script>

<template>
  <li class="stack" :aria-label="name">
    <div class="row">
      <strong class="one-line name" :title="name">{{ name }}</strong>
      <el-select :model-value="file.kind ?? 'none'" :aria-label="`What ${name} holds`" @update:model-value="setKind">
        <el-option v-for="(label, kind) in KIND_LABELS" :key="kind" :value="kind" :label="label" />
        <el-option value="none" label="Leave out" />
      </el-select>
      <span class="grow muted one-line">{{ status }}</span>
      <el-button v-if="preview" link type="primary" :aria-expanded="open" @click="open = !open">
        {{
          open
            ? 'Hide'
            : preview.warnings.length
              ? `Check (${countOf(preview.warnings.length, 'note', locale)})`
              : 'Check'
        }}
      </el-button>
      <el-button :icon="Close" text size="small" :aria-label="`Remove ${name}`" @click="emit('remove')" />
    </div>
    <template v-if="preview && file.kind">
      <el-alert
        v-if="preview.problem"
        type="error"
        :title="withoutFlags(preview.problem)"
        :closable="false"
        show-icon
      />
      <OpenQuestion
        v-if="preview.question && entry.preview && !questions.length"
        :question="preview.question"
        @answer="options = withAnswer(options, preview.question, $event)"
      />
      <QuestionList
        :questions="questions"
        @answer="(question, value) => (options = withAnswer(options, question, value))"
      />
      <section v-if="unconfirmed.length && !open" class="stack" :aria-label="`New columns of ${name}`">
        <ColumnRoles v-model="options" :preview="preview" :kind="file.kind" :only="unconfirmed" />
        <div class="row">
          <el-button size="small" @click="confirm"
            >Confirm {{ countOf(unconfirmed.length, options.confirmed ? 'new column' : 'column', locale) }}</el-button
          >
          <span class="muted">Next time, only new columns are shown.</span>
        </div>
      </section>
      <GivenAnswers v-model="options" />
      <template v-if="open">
        <WarningList :warnings="preview.warnings.map(withoutFlags)" />
        <SheetExcerpt v-if="preview.excerpt" :excerpt="preview.excerpt" :kind="file.kind" />
        <CorrectionFields v-model="options" :preview="preview" :kind="file.kind" />
        <TableCard v-if="preview.reconciliation" :table="reconciliationTable(preview.reconciliation)" />
      </template>
    </template>
  </li>
</template>

<style scoped>
li {
  gap: 8px;
  padding: 5px 0;
  font-size: 13px;
  border-top: 1px solid var(--el-border-color-lighter);
}
li > .row {
  gap: 12px;
}
.name {
  width: 30%;
  font-weight: 600;
}
li > .row .el-select {
  width: 150px;
}
</style>
