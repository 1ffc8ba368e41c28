<script setup lang="ts">
import { computed } from 'vue'
import type { RunRequest } from '../../src-main/contract/run'
import type { Scenario } from '../../src-main/contract/scenario'
import { productSettingsTable } from '../../src-main/presentation/experiment-tables'
import { countOf } from '../../src-main/domain/format'
import { call } from '../bridge'
import { look } from '../charts/look'
import TableCard from '../charts/TableCard.vue'
import { useAnswer } from '../results/answer'
import SpreadsheetField from '../results/SpreadsheetField.vue'
import WarningList from '../results/WarningList.vue'
import { useSetup } from './setup'
import SetupFrame from './SetupFrame.vue'

const props = defineProps<{ scenario: Scenario }>()
const setup = useSetup()

const {
  value: reading,
  problem,
  busy,
} = useAnswer(
  () =>
    setup.workbook && {
      file: setup.workbook.file,
      options: setup.workbook.options,
      scenario: props.scenario,
      fitBatches: setup.fitBatches,
    },
  (question) => call('experiment.products', question),
)
const products = computed(() => reading.value?.products ?? [])
const table = computed(() => productSettingsTable(products.value))
const request = computed((): RunRequest | undefined =>
  reading.value?.products.some(({ scenario }) => scenario)
    ? {
        kind: 'portfolio',
        scenario: reading.value.scenario,
        options: setup.options,
        products: products.value,
        notes: reading.value.warnings,
      }
    : undefined,
)
const summary = computed(() => {
  if (!reading.value) return busy.value ? 'Reading the workbook…' : 'Choose a workbook.'
  const failed = products.value.filter(({ scenario }) => !scenario).length
  return `${countOf(products.value.length, 'product', look.value.locale)}${failed ? `, of which ${failed} cannot run` : ''}`
})
</script>

<template>
  <SetupFrame
    title="The best policy for every product"
    :intro="`Each product of a workbook takes its lead time, shelf life and costs from its own columns, and otherwise from “${scenario.name}”.`"
    :request="request"
    :summary="summary"
    action="Run the portfolio"
  >
    <SpreadsheetField v-model="setup.workbook" action="Choose a workbook" />
    <el-checkbox v-model="setup.fitBatches"
      >Fit the batch size and cap to each product's volume where they do not suit it</el-checkbox
    >
    <p v-if="problem" class="field-error" role="alert">{{ problem }}</p>
    <template v-if="reading">
      <WarningList :warnings="reading.warnings" />
      <TableCard :table="table" :page-size="6" searchable />
    </template>
  </SetupFrame>
</template>
