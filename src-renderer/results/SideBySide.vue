<script setup lang="ts">
import { computed } from 'vue'
import type { Comparison } from '../../src-main/contract/comparison'
import { differencesTable, pairedCharts, pairedTable } from '../../src-main/presentation/comparison/side-by-side'
import { comparisonFinding } from '../../src-main/presentation/comparison/verdict'
import ChartCard from '../charts/ChartCard.vue'
import { look } from '../charts/look'
import TableCard from '../charts/TableCard.vue'

const props = defineProps<{ left: Comparison; right: Comparison }>()

const paired = computed(() => pairedCharts([props.left, props.right], look.value))
const sides = computed(() =>
  [props.left, props.right].map((result, index) => {
    const letter = 'AB'[index]
    const charts = paired.value[index].map((chart) => ({ ...chart, title: `${letter}: ${chart.title}` }))
    return { letter, result, charts, finding: comparisonFinding(result, look.value.locale) }
  }),
)
</script>

<template>
  <div class="stack">
    <div class="pair">
      <div v-for="{ letter, result, finding } in sides" :key="letter" class="panel">
        <p class="muted">{{ letter }}: {{ result.scenario.name }}</p>
        <h2>{{ finding.sentence }}</h2>
        <p class="field-help">
          {{ finding.details.join(' ') }} {{ result.scenario.synthetic ? 'The forecast is synthetic.' : '' }}
        </p>
      </div>
    </div>
    <TableCard :table="differencesTable(left, right, look.locale)" />
    <TableCard :table="pairedTable(left, right)" />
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
