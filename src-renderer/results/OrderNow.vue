<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Comparison } from '../../src-main/contract/comparison'
import { LIMITS } from '../../src-main/contract/limits'
import { unitsOf } from '../../src-main/domain/format'
import { lotsTable, orderTable, outlookTable, stepsTable } from '../../src-main/presentation/comparison/order-tables'
import { outlookCharts } from '../../src-main/presentation/comparison/time-charts'
import { orderFinding } from '../../src-main/presentation/comparison/verdict'
import { rankedPolicies } from '../../src-main/domain/verdict'
import { whatIfFigures, whatIfFinding } from '../../src-main/presentation/comparison/what-if'
import { call } from '../bridge'
import CardGrid from '../charts/CardGrid.vue'
import ChartCard from '../charts/ChartCard.vue'
import { look } from '../charts/look'
import TableCard from '../charts/TableCard.vue'
import NumberField from '../controls/NumberField.vue'
import { useAnswer } from './answer'
import FindingCard from './FindingCard.vue'
import PolicyPicker from './PolicyPicker.vue'

const props = defineProps<{ result: Comparison; resultId: string }>()

const scenario = computed(() => props.result.scenario)
const policies = computed(() => rankedPolicies(props.result))
const chosen = ref(props.result.verdict.policy)
const policy = computed(() => policies.value.find(({ policy }) => policy === chosen.value)!)
const typed = ref<number | null>(null)

const {
  value: whatIf,
  problem,
  busy,
} = useAnswer(
  () => (typed.value === null ? null : { resultId: props.resultId, policy: chosen.value, quantity: typed.value }),
  (question) => call('result.whatIf', question),
)
const charts = computed(() => outlookCharts(scenario.value, policy.value, look.value, whatIf.value))
</script>

<template>
  <div class="stack">
    <FindingCard :finding="orderFinding(result, policy, look.locale)">
      <PolicyPicker v-model="chosen" class="control" label="Policy" :policies="policies" />
      <NumberField
        v-model="typed"
        class="control"
        label="Try another quantity"
        :unit="unitsOf(scenario)"
        :help="busy ? 'Simulating…' : 'Type it, and press Enter.'"
        :error="problem"
        :min="0"
        :max="LIMITS.magnitude"
        optional
      />
    </FindingCard>
    <div v-if="whatIf && typed !== null" role="status">
      <FindingCard
        :finding="whatIfFinding(scenario, policy, typed, whatIf, look.locale)"
        :figures="whatIfFigures(scenario, policy, whatIf, look.locale)"
      />
    </div>
    <CardGrid>
      <TableCard :table="orderTable(result)" />
      <TableCard :table="stepsTable(scenario, policy)" />
      <ChartCard v-for="chart in charts" :key="chart.title" :chart="chart" />
    </CardGrid>
    <TableCard v-if="result.lots.length" :table="lotsTable(result)" :page-size="10" sortable />
    <p v-else class="panel muted">
      The scenario has no opening stock. Enter or import today's lots to see which are likely to expire.
    </p>
    <TableCard :table="outlookTable(scenario, policy, whatIf)" />
  </div>
</template>

<style scoped>
.control {
  width: 210px;
}
p {
  margin: 0;
}
</style>
