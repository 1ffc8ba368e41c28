<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Comparison } from '../../src-main/contract/comparison'
import {
  comparisonTable,
  costRiskTable,
  explanationTable,
  MEASURES,
  savingsTable,
  serviceRiskTable,
  splitTables,
} from '../../src-main/presentation/comparison/tables'
import {
  causeChart,
  frontierPolicies,
  spreadChart,
  tuningChart,
} from '../../src-main/presentation/comparison/cost-charts'
import { stockByAgeChart, stockOutChart, timelineChart } from '../../src-main/presentation/comparison/time-charts'
import { rankedPolicies } from '../../src-main/domain/verdict'
import CardGrid from '../charts/CardGrid.vue'
import ChartCard from '../charts/ChartCard.vue'
import { look } from '../charts/look'
import TableCard from '../charts/TableCard.vue'
import FrontierCard from './FrontierCard.vue'
import LearningCurve from './LearningCurve.vue'
import PolicyPicker from './PolicyPicker.vue'
import SectionBar from './SectionBar.vue'

const props = defineProps<{ result: Comparison }>()
const emit = defineEmits<{ 'set-floor': [fillRate: number] }>()

const policies = computed(() => rankedPolicies(props.result))
const focus = ref(props.result.verdict.policy)
const other = ref('')

const costCharts = computed(() =>
  [causeChart, spreadChart].map((chart) => chart(props.result.scenario, policies.value, look.value)),
)
const timeCharts = computed(() => {
  const { scenario } = props.result
  const shown = [...new Set([focus.value, other.value])].flatMap((id) =>
    policies.value.filter(({ policy }) => policy === id),
  )
  return [
    ...MEASURES.map((measure) => timelineChart(scenario, shown, measure, look.value)),
    stockByAgeChart(scenario, shown[0], look.value),
    stockOutChart(scenario, shown, look.value),
  ]
})
const tuningCharts = computed(() =>
  policies.value.flatMap((policy) =>
    policy.tuning?.curve.length ? [tuningChart(props.result.scenario, policy, policy.tuning, look.value)] : [],
  ),
)
const trained = computed(() => policies.value.filter(({ training }) => training?.curve.length))
</script>

<template>
  <div class="stack">
    <TableCard :table="comparisonTable(result, look.locale)" />
    <TableCard v-for="table in splitTables(result, look.locale)" :key="table.title" :table="table" />
    <CardGrid>
      <ChartCard v-for="chart in costCharts" :key="chart.title" :chart="chart" />
    </CardGrid>

    <SectionBar title="Over time">
      <PolicyPicker v-model="focus" label="Policy" :policies="policies" />
      <PolicyPicker v-model="other" label="Beside" :policies="policies" none="No other" />
    </SectionBar>
    <CardGrid>
      <ChartCard v-for="(chart, index) in timeCharts" :key="index" :chart="chart" />
    </CardGrid>

    <SectionBar title="Service and risk" />
    <FrontierCard
      :scenario="result.scenario"
      :policies="frontierPolicies(result.scenario, policies)"
      @set-floor="emit('set-floor', $event)"
    />
    <TableCard :table="serviceRiskTable(result)" />
    <TableCard :table="costRiskTable(result)" />
    <TableCard v-if="result.verdict.savings.length" :table="savingsTable(result)" />

    <SectionBar title="The policies" />
    <TableCard :table="explanationTable(policies)" />
    <CardGrid v-if="tuningCharts.length">
      <ChartCard v-for="chart in tuningCharts" :key="chart.title" :chart="chart" />
    </CardGrid>
    <template v-for="{ policy, label, training } in trained" :key="policy">
      <SectionBar :title="`Training of ${label}`" />
      <LearningCurve :scenario="result.scenario" :curve="training!.curve" />
    </template>
  </div>
</template>
