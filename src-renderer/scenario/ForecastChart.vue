<script setup lang="ts">
import { computed } from 'vue'
import { scenarioSchema, type Scenario } from '../../src-main/contract/scenario'
import { forecastChart } from '../../src-main/presentation/scenario/forecast-chart'
import ChartCard from '../charts/ChartCard.vue'
import { look } from '../charts/look'

const props = defineProps<{ scenario: Scenario }>()
/** While the scenario has an error, the chart keeps its last sound state. */
const sound = computed<Scenario | undefined>((last) => scenarioSchema.safeParse(props.scenario).data ?? last)
const chart = computed(() => sound.value && forecastChart(sound.value, look.value))
</script>

<template>
  <ChartCard v-if="chart" :chart="chart" />
  <p v-else class="panel muted">The chart appears when the fields marked in red are fixed.</p>
</template>
