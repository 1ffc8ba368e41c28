<script setup lang="ts">
import { computed } from 'vue'
import type { Result } from '../../src-main/contract/experiments'
import { SYNTHETIC_NOTICE } from '../../src-main/contract/views/assumptions'
import type { Chart } from '../../src-main/contract/views/chart'
import { MEASURES } from '../../src-main/contract/views/comparisonTables'
import { causeChart } from '../../src-main/contract/views/costCharts'
import { portfolioCharts } from '../../src-main/contract/views/portfolioCharts'
import { differencesTable, pairedTable } from '../../src-main/contract/views/sideBySide'
import { stressCharts } from '../../src-main/contract/views/stressCharts'
import { defaultSlice, gridOf } from '../../src-main/contract/views/sweep'
import { winnerChart } from '../../src-main/contract/views/sweepCharts'
import { timelineChart } from '../../src-main/contract/views/timeCharts'
import { findingOf, isSynthetic, rankedPolicies } from '../../src-main/contract/views/verdict'
import ChartCard from '../charts/ChartCard.vue'
import { look } from '../charts/look'
import TableCard from '../charts/TableCard.vue'

const props = defineProps<{ left: Result; right: Result }>()

function chartsOf(result: Result): Chart[] {
  switch (result.kind) {
    case 'comparison': {
      const policies = rankedPolicies(result)
      const overTime = MEASURES.map((measure) => timelineChart(result.scenario, [policies[0]], measure, look.value))
      return [causeChart(result.scenario, policies, look.value), ...overTime]
    }
    case 'sweep':
      return [winnerChart(result, gridOf(result, defaultSlice(result), look.value.locale), look.value)]
    case 'stress':
      return stressCharts(result, look.value)
    case 'portfolio':
      return portfolioCharts(result, look.value)
  }
}

const sides = computed(() =>
  [props.left, props.right].map((result, index) => {
    const letter = 'AB'[index]
    const charts = chartsOf(result).map((chart) => ({ ...chart, title: `${letter}: ${chart.title}` }))
    return { letter, result, charts, finding: findingOf(result, look.value.locale) }
  }),
)
</script>

<template>
  <div class="stack">
    <div class="pair">
      <div v-for="{ letter, result, finding } in sides" :key="letter" class="panel">
        <p class="muted">{{ letter }}: {{ result.scenario.name }}</p>
        <h2>{{ finding.sentence }}</h2>
        <p class="field-help">{{ finding.details.join(' ') }} {{ isSynthetic(result) ? SYNTHETIC_NOTICE : '' }}</p>
      </div>
    </div>
    <TableCard :table="differencesTable(left, right, look.locale)" />
    <TableCard v-if="left.kind === 'comparison' && right.kind === 'comparison'" :table="pairedTable(left, right)" />
    <p class="muted">Each chart has its own scale.</p>
    <div class="pair">
      <template v-for="({ letter, charts }, column) in sides" :key="letter">
        <ChartCard
          v-for="(chart, row) in charts"
          :key="row"
          :chart="chart"
          :style="{ gridArea: `${row + 1} / ${column + 1}` }"
        />
      </template>
    </div>
  </div>
</template>

<style scoped>
.pair {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 14px;
  overflow-wrap: anywhere;
}
.muted {
  margin: 0;
}
</style>
