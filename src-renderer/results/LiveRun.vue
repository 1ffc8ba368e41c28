<script setup lang="ts">
import { computed, onBeforeUnmount, shallowRef } from 'vue'
import type { LearningPoint, PolicyResult } from '../../src-main/contract/comparison'
import type { Scenario } from '../../src-main/contract/scenario'
import { rankingTable } from '../../src-main/presentation/comparison/tables'
import { causeChart } from '../../src-main/presentation/comparison/cost-charts'
import ChartCard from '../charts/ChartCard.vue'
import { look } from '../charts/look'
import TableCard from '../charts/TableCard.vue'
import LearningCurve from './LearningCurve.vue'

/** In milliseconds. Points can come many times a second, and drawing each would take a core from the training. */
const REDRAW = 700

const props = defineProps<{ policies: PolicyResult[]; learning: LearningPoint[]; scenario: Scenario }>()

const curve = shallowRef(props.learning)
const timer = setInterval(() => (curve.value = props.learning), REDRAW)
onBeforeUnmount(() => clearInterval(timer))

const missesFloor = ({ meetsFloor }: PolicyResult): number => Number(meetsFloor === false)
const ranked = computed(() =>
  props.policies.toSorted((a, b) => missesFloor(a) - missesFloor(b) || a.cost.mean - b.cost.mean),
)
const table = computed(() => ({
  ...rankingTable(props.scenario, ranked.value, look.value.locale),
  title: 'Finished so far',
}))
const causes = computed(() => causeChart(props.scenario, ranked.value, look.value))
</script>

<template>
  <div class="stack">
    <TableCard v-if="policies.length" :table="table" />
    <p v-else class="panel muted">Each policy appears here as it finishes.</p>
    <LearningCurve v-if="curve.length" :scenario="scenario" :curve="curve" />
    <ChartCard v-if="policies.length" :chart="causes" />
  </div>
</template>

<style scoped>
p {
  margin: 0;
}
</style>
