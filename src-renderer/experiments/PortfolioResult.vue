<script setup lang="ts">
import { computed } from 'vue'
import type { Portfolio } from '../../src-main/contract/experiments'
import type { Scenario } from '../../src-main/contract/scenario'
import {
  failuresTable,
  partWarningsTable,
  portfolioTable,
  withoutFailures,
} from '../../src-main/presentation/experiments/tables'
import { portfolioCharts } from '../../src-main/presentation/portfolio/charts'
import CardGrid from '../charts/CardGrid.vue'
import ChartCard from '../charts/ChartCard.vue'
import { look } from '../charts/look'
import TableCard from '../charts/TableCard.vue'

const props = defineProps<{ result: Portfolio }>()
const emit = defineEmits<{ open: [scenario: Scenario] }>()

const ran = computed(() => withoutFailures(props.result))
const table = computed(() => {
  const products = portfolioTable(ran.value)
  return { ...products, note: `${products.note} Pick a product to open it as a scenario.` }
})
const charts = computed(() => portfolioCharts(props.result, look.value))
const remarks = computed(() =>
  [failuresTable(props.result.products), partWarningsTable(props.result)].filter(({ rows }) => rows.length),
)
</script>

<template>
  <div class="stack">
    <TableCard
      v-if="ran.products.length"
      :table="table"
      :opens="(row) => ran.products[row].scenario !== undefined"
      :page-size="15"
      sortable
      searchable
      @open="emit('open', ran.products[$event].scenario!)"
    />
    <TableCard v-for="remark in remarks" :key="remark.title" :table="remark" :page-size="6" />
    <CardGrid>
      <ChartCard v-for="chart in charts" :key="chart.title" :chart="chart" />
    </CardGrid>
  </div>
</template>
