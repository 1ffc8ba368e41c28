<script setup lang="ts">
import { computed } from 'vue'
import type { Result } from '../../src-main/contract/experiments'
import { assumptionsTable, factTable, provenance } from '../../src-main/presentation/assumptions'
import { explanationTable } from '../../src-main/presentation/comparison-tables'
import { forecastChart } from '../../src-main/presentation/forecast-chart'
import { policiesOf } from '../../src-main/presentation/sweep'
import CardGrid from '../charts/CardGrid.vue'
import ChartCard from '../charts/ChartCard.vue'
import { look } from '../charts/look'
import TableCard from '../charts/TableCard.vue'

const props = defineProps<{ result: Result }>()
const policies = computed(() => (props.result.kind === 'sweep' ? policiesOf(props.result) : props.result.policies))
</script>

<template>
  <div class="stack">
    <CardGrid>
      <TableCard :table="assumptionsTable(result, look.locale)" />
      <div class="stack">
        <ChartCard v-if="result.kind !== 'portfolio'" :chart="forecastChart(result.scenario, look)" />
        <TableCard class="grow" :table="factTable('This run', provenance(result, look.locale))" />
      </div>
    </CardGrid>
    <TableCard :table="explanationTable(policies)" />
  </div>
</template>
