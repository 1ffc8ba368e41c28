<script setup lang="ts">
import { computed } from 'vue'
import type { LearningPoint } from '../../src-main/contract/comparison'
import type { Scenario } from '../../src-main/contract/scenario'
import { diagnosticCharts, learningChart } from '../../src-main/presentation/comparison/learning-charts'
import CardGrid from '../charts/CardGrid.vue'
import ChartCard from '../charts/ChartCard.vue'
import { look } from '../charts/look'

const props = defineProps<{ scenario: Scenario; curve: LearningPoint[] }>()
const cost = computed(() => learningChart(props.scenario, props.curve, look.value))
const diagnostics = computed(() => diagnosticCharts(props.curve, look.value))
</script>

<template>
  <ChartCard :chart="cost" />
  <CardGrid :least="250" :most="3">
    <ChartCard v-for="chart in diagnostics" :key="chart.title" :chart="chart" />
  </CardGrid>
</template>
