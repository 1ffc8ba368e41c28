<script setup lang="ts">
import { computed } from 'vue'
import type { StressTest } from '../../src-main/contract/experiments'
import { regretTable, stressTable } from '../../src-main/presentation/experiments/tables'
import { stressesTable } from '../../src-main/presentation/stress/words'
import { stressCharts } from '../../src-main/presentation/stress/charts'
import ChartCard from '../charts/ChartCard.vue'
import { look } from '../charts/look'
import TableCard from '../charts/TableCard.vue'

const props = defineProps<{ result: StressTest }>()
const charts = computed(() => stressCharts(props.result, look.value))
</script>

<template>
  <div class="stack">
    <TableCard :table="regretTable(result)" />
    <ChartCard v-for="chart in charts" :key="chart.title" :chart="chart" />
    <TableCard :table="stressTable(result)" :page-size="4 * result.policies.length" sortable searchable />
    <TableCard :table="stressesTable(result, look.locale)" />
  </div>
</template>
