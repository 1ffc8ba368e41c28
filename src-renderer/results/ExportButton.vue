<script setup lang="ts">
import { Download } from '@element-plus/icons-vue'
import { ElMessage } from 'element-plus'
import { ref } from 'vue'
import type { Result } from '../../src-main/contract/experiments'
import { attempt } from '../../src-main/contract/problem'
import type { ReportFormat, ReportOptions } from '../../src-main/contract/report'
import { decimalMarkOf } from '../../src-main/presentation/common/delimited'
import { fileNameFor } from '../../src-main/domain/format'
import { call, saveFile } from '../bridge'
import { look } from '../charts/look'
import ChoiceField from '../controls/ChoiceField.vue'

const FORMATS: Record<ReportFormat, { name: string; use: string }> = {
  pdf: { name: 'PDF', use: 'For a manager: the recommendation on page one, then charts and assumptions.' },
  xlsx: { name: 'Excel', use: 'For an analyst: every figure, as real numbers and dates.' },
  html: { name: 'HTML', use: 'One file that opens in any browser, and prints well.' },
  csv: { name: 'CSV', use: 'One tidy table, for other programs.' },
}
const CONTENTS = { comparison: 'The comparison of policies', recommendation: 'What to order now' }

const props = defineProps<{ result: Result; resultId: string; view?: 'recommendation' }>()

const { locale } = look.value
const open = ref(false)
const busy = ref(false)
const problem = ref('')
const format = ref<ReportFormat>('pdf')
const content = ref<keyof typeof CONTENTS>('comparison')
const paper = ref<ReportOptions['paper']>(/-(US|CA|MX)\b/.test(locale) ? 'Letter' : 'A4')
const decimal = ref(decimalMarkOf(locale))
const separator = ref<NonNullable<ReportOptions['separator']>>(decimal.value === ',' ? ';' : ',')

function begin(): void {
  content.value = props.view ?? 'comparison'
  problem.value = ''
  open.value = true
}

async function save(): Promise<void> {
  const { result, resultId } = props
  const view = content.value === 'recommendation' ? content.value : undefined
  const options = { paper: paper.value, separator: separator.value, decimal: decimal.value, locale }
  const name = fileNameFor(`${[...result.scenario.name].slice(0, 40).join('')} ${view ?? result.kind}`, format.value)
  const filters = [{ name: FORMATS[format.value].name, extensions: [format.value] }]
  busy.value = true
  const outcome = await attempt(() =>
    saveFile({ name, filters }, async (file) => {
      const written = await call('report.result', { file, resultId, format: format.value, view, options })
      for (const message of written?.warnings ?? [])
        ElMessage.warning({ message, duration: 0, showClose: true, plain: true })
    }),
  )
  busy.value = false
  problem.value = outcome.ok ? '' : outcome.problem.message
  if (!outcome.ok || !outcome.value) return
  open.value = false
  ElMessage.success({ message: `Saved ${outcome.value}.`, placement: 'bottom', plain: true })
}
</script>

<template>
  <el-button :icon="Download" @click="begin">Export</el-button>
  <el-dialog v-model="open" title="Export a report" width="520" align-center append-to-body destroy-on-close>
    <div class="stack">
      <div>
        <el-radio-group v-model="format" aria-label="Format">
          <el-radio-button v-for="({ name }, key) in FORMATS" :key="key" :value="key">{{ name }}</el-radio-button>
        </el-radio-group>
        <p class="field-help">{{ FORMATS[format].use }}</p>
      </div>
      <div class="fields">
        <ChoiceField v-if="result.kind === 'comparison'" v-model="content" label="Content" :choices="CONTENTS" />
        <ChoiceField
          v-if="format === 'pdf' || format === 'html'"
          v-model="paper"
          label="Paper"
          :choices="{ A4: 'A4', Letter: 'Letter' }"
        />
        <template v-if="format === 'csv'">
          <ChoiceField
            v-model="separator"
            label="Separator"
            :choices="{ ',': 'Comma', ';': 'Semicolon', '\t': 'Tab' }"
          />
          <ChoiceField v-model="decimal" label="Decimal mark" :choices="{ '.': 'Point (1.5)', ',': 'Comma (1,5)' }" />
        </template>
      </div>
      <p v-if="problem" class="field-error" role="alert">{{ problem }}</p>
    </div>
    <template #footer>
      <el-button @click="open = false">Cancel</el-button>
      <el-button type="primary" :loading="busy" @click="save">Save report</el-button>
    </template>
  </el-dialog>
</template>
