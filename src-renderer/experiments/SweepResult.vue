<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import type { Sweep } from '../../src-main/contract/experiments'
import {
  boundedPolicies,
  boundsTable,
  gapTable,
  partWarningsTable,
  sweepDetailTable,
  sweepTable,
} from '../../src-main/presentation/experiments/tables'
import { axisLabels, defaultPair, defaultSlice, gridOf, policiesOf } from '../../src-main/presentation/sweep/views'
import { gapChart, groupedBarChart, tornadoChart, winnerChart } from '../../src-main/presentation/sweep/charts'
import CardGrid from '../charts/CardGrid.vue'
import ChartCard from '../charts/ChartCard.vue'
import { look } from '../charts/look'
import TableCard from '../charts/TableCard.vue'
import ChoiceField from '../controls/ChoiceField.vue'
import PolicyPicker from '../results/PolicyPicker.vue'
import SectionBar from '../results/SectionBar.vue'

const props = defineProps<{ result: Sweep }>()

const policies = computed(() => policiesOf(props.result))
const first = policies.value.at(0)?.policy ?? ''
const pair = ref(defaultPair(props.result) ?? { policy: first, reference: first })
const slice = ref(defaultSlice(props.result))
const labels = computed(() => axisLabels(props.result, look.value.locale))
const grid = computed(() => gridOf(props.result, slice.value, look.value.locale))
const row = ref('0')
watch(grid, () => (row.value = '0'), { flush: 'sync' })

const byPlace = (names: string[]): Record<string, string> => Object.fromEntries(names.entries())
const maps = computed(() =>
  policies.value.length > 1
    ? [gapChart(props.result, grid.value, pair.value, look.value), winnerChart(props.result, grid.value, look.value)]
    : [],
)
const bars = computed(() => groupedBarChart(props.result, grid.value, Number(row.value), look.value))
const tornado = computed(() =>
  tornadoChart(
    props.result,
    policies.value.find(({ policy }) => policy === pair.value.policy)!,
    look.value,
  ),
)
const tables = computed(() => {
  const sweep = props.result
  const { locale } = look.value
  return [
    sweepTable(sweep, locale),
    ...(policies.value.length > 1 ? [gapTable(sweep, pair.value.reference, locale)] : []),
    ...boundedPolicies(sweep).map((policy) => boundsTable(sweep, policy, locale)),
    sweepDetailTable(sweep, locale),
    partWarningsTable(sweep, locale),
  ].filter(({ rows }) => rows.length)
})
</script>

<template>
  <div class="stack">
    <template v-if="policies.length">
      <div class="panel fields">
        <PolicyPicker v-model="pair.policy" label="Policy" :policies="policies" />
        <PolicyPicker v-if="policies.length > 1" v-model="pair.reference" label="Against" :policies="policies" />
        <template v-if="labels.length > 1">
          <ChoiceField
            label="Across"
            :model-value="String(slice.across)"
            :choices="byPlace(labels.map(({ title }) => title))"
            @update:model-value="slice = defaultSlice(result, Number($event))"
          />
          <template v-for="({ title, values }, axis) in labels" :key="axis">
            <ChoiceField
              v-if="axis !== slice.across"
              :label="title"
              :model-value="String(slice.held[axis] ?? 'all')"
              :choices="{ all: 'Every value', ...Object.fromEntries(values.map((value, at) => [at, `Only ${value}`])) }"
              @update:model-value="slice.held[axis] = $event === 'all' ? null : Number($event)"
            />
          </template>
        </template>
      </div>
      <CardGrid v-if="maps.length" :least="grid.columns.length > 4 || labels.length > 2 ? 700 : 420">
        <ChartCard v-for="(chart, index) in maps" :key="index" :chart="chart" />
      </CardGrid>
      <ChartCard :chart="bars">
        <template v-if="grid.rows.length > 1" #controls>
          <ChoiceField
            v-model="row"
            class="row-choice"
            :label="`Bars for ${grid.rowTitle}`"
            :choices="byPlace(grid.rows.map(({ label }) => label))"
          />
        </template>
      </ChartCard>
      <ChartCard :chart="tornado" />
      <SectionBar title="Figures" />
    </template>
    <TableCard v-for="table in tables" :key="table.title" :table="table" :page-size="12" sortable />
  </div>
</template>

<style scoped>
.row-choice {
  align-self: flex-start;
  min-width: 260px;
}
.panel.fields {
  grid-template-columns: repeat(auto-fill, minmax(150px, 1fr));
  gap: 10px 12px;
  padding: 12px 16px;
}
</style>
