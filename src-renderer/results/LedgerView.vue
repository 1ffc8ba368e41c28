<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue'
import type { Comparison, LedgerSource } from '../../src-main/contract/comparison'
import { ledgerTable } from '../../src-main/presentation/comparison/order-tables'
import { ledgerChart } from '../../src-main/presentation/comparison/time-charts'
import { rankedPolicies } from '../../src-main/domain/verdict'
import { call } from '../bridge'
import ChartCard from '../charts/ChartCard.vue'
import { look } from '../charts/look'
import TableCard from '../charts/TableCard.vue'
import ChoiceField from '../controls/ChoiceField.vue'
import NumberField from '../controls/NumberField.vue'
import { useAnswer } from './answer'
import PolicyPicker from './PolicyPicker.vue'
import SpreadsheetField, { type ChosenSpreadsheet } from './SpreadsheetField.vue'

const EPISODES = {
  typical: 'Typical (median cost)',
  worst: 'Worst (highest cost)',
  numbered: 'By number',
  actuals: 'Imported actuals',
}

const props = defineProps<{ result: Comparison; resultId: string }>()

const policies = computed(() => rankedPolicies(props.result))
const chosen = ref(props.result.verdict.policy)
const policy = computed(() => policies.value.find(({ policy }) => policy === chosen.value)!)
const which = ref<keyof typeof EPISODES>('typical')
/** The user counts episodes from 1. */
const number = ref(1)
const spreadsheet = shallowRef<ChosenSpreadsheet>()

const actuals = useAnswer(
  () => spreadsheet.value,
  (file) => call('experiment.actuals', { ...file, scenario: props.result.scenario }),
)
const source = computed((): LedgerSource | undefined => {
  if (which.value === 'actuals') return actuals.value.value
  return { episode: which.value === 'numbered' ? number.value - 1 : policy.value.episodes[which.value] }
})
const {
  value: ledger,
  problem,
  busy,
} = useAnswer(
  () => source.value && { resultId: props.resultId, policy: chosen.value, source: source.value },
  (question) => call('result.ledger', question),
)
const fault = computed(() => (which.value === 'actuals' && actuals.problem.value) || problem.value)
const table = computed(() => {
  const episode = source.value && 'episode' in source.value ? `future ${source.value.episode + 1}` : 'actual demand'
  return (
    ledger.value &&
    ledgerTable(props.result.scenario, ledger.value, look.value.locale, `${policy.value.label}, ${episode}`)
  )
})
const chart = computed(() => ledger.value && ledgerChart(props.result.scenario, ledger.value, look.value))
</script>

<template>
  <div class="stack">
    <div class="panel stack">
      <div class="fields">
        <PolicyPicker v-model="chosen" label="Policy" :policies="policies" />
        <ChoiceField v-model="which" label="Simulated future" :choices="EPISODES" />
        <NumberField
          v-if="which === 'numbered'"
          v-model="number"
          label="Number of the future"
          :min="1"
          :max="result.options.episodes"
          whole
        />
      </div>
      <template v-if="which === 'actuals'">
        <SpreadsheetField v-model="spreadsheet" action="Choose a file of actuals" one-product />
        <span v-if="!spreadsheet" class="muted"
          >See what the policy would have done with the demand that really came.</span
        >
      </template>
      <p v-if="fault" class="field-error" role="alert">{{ fault }}</p>
    </div>
    <div v-if="busy || actuals.busy.value" class="panel muted waiting" role="status">Replaying…</div>
    <template v-else-if="table && chart">
      <ChartCard :chart="chart" />
      <TableCard :table="table" :page-size="24" />
    </template>
  </div>
</template>

<style scoped>
.waiting {
  min-height: 280px;
}
</style>
