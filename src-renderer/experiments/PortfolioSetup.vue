<script setup lang="ts">
import { computed } from 'vue'
import type { RunRequest } from '../../src-main/contract/run'
import type { Scenario } from '../../src-main/contract/scenario'
import { productSettingsTable } from '../../src-main/presentation/experiments/tables'
import { countOf } from '../../src-main/domain/format'
import { call } from '../bridge'
import { look } from '../charts/look'
import TableCard from '../charts/TableCard.vue'
import { withoutFlags } from '../import/wording'
import { useAnswer } from '../results/answer'
import SpreadsheetField, { type ChosenSpreadsheet } from '../results/SpreadsheetField.vue'
import WarningList from '../results/WarningList.vue'
import { useSetup } from './setup'
import SetupFrame from './SetupFrame.vue'

const OTHERS = {
  stock: { action: 'Lots', hint: 'Stock on hand, with expiry dates.' },
  orders: { action: 'Orders', hint: 'Open orders, and past ones to measure lateness by.' },
  items: { action: 'Items', hint: "Each product's lead time, shelf life and costs." },
  history: { action: 'History', hint: 'Past demand, to learn the uncertainty from.' },
}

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
      others: setup.others,
    },
  (question) => call('experiment.products', question),
)
function setOther(kind: keyof typeof OTHERS, chosen?: ChosenSpreadsheet): void {
  setup.others = Object.fromEntries(Object.entries({ ...setup.others, [kind]: chosen }).filter(([, each]) => each))
}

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
    :intro="`Each product of a workbook takes its lead time, shelf life, order rules, lateness and costs from the item list or its own columns, and otherwise from “${scenario.name}”.`"
    :request="request"
    :reading="busy"
    :summary="summary"
    action="Run the portfolio"
  >
    <SpreadsheetField v-model="setup.workbook" action="Choose a workbook" />
    <template v-if="setup.workbook">
      <SpreadsheetField
        v-for="({ action, hint }, kind) in OTHERS"
        :key="kind"
        :kind="kind"
        :action="action"
        :hint="hint"
        removable
        :model-value="setup.others[kind]"
        @update:model-value="setOther(kind, $event)"
      />
    </template>
    <el-checkbox v-model="setup.fitBatches"
      >Fit the batch size and largest order to each product's volume where they do not suit it</el-checkbox
    >
    <p v-if="problem" class="field-error" role="alert">{{ withoutFlags(problem) }}</p>
    <template v-if="reading">
      <WarningList :warnings="reading.warnings.map(withoutFlags)" />
      <TableCard :table="table" :page-size="6" searchable />
    </template>
  </SetupFrame>
</template>
