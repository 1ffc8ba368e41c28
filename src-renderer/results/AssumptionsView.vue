<script setup lang="ts">
import { computed } from 'vue'
import type { Result } from '../../src-main/contract/experiments'
import { assumptionsTable, factTable, provenance } from '../../src-main/presentation/scenario/assumptions'
import { explanationTable } from '../../src-main/presentation/comparison/tables'
import { forecastChart } from '../../src-main/presentation/scenario/forecast-chart'
import { viewOf } from '../../src-main/presentation/run-kinds'
import CardGrid from '../charts/CardGrid.vue'
import ChartCard from '../charts/ChartCard.vue'
import { look } from '../charts/look'
import TableCard from '../charts/TableCard.vue'

const props = defineProps<{ result: Result }>()
const policies = computed(() => viewOf(props.result).policies(props.result))
</script>

<template>
  <div class="stack">
    <CardGrid>
      <TableCard :table="assumptionsTable(result, look.locale)" />
      <div class="stack">
        <ChartCard v-if="!viewOf(result).productCount" :chart="forecastChart(result.scenario, look)" />
        <TableCard class="grow" :table="factTable('This run', provenance(result, look.locale))" />
      </div>
    </CardGrid>
    <TableCard :table="explanationTable(policies)" />
  </div>
</template>
