<script setup lang="ts">
import { computed, ref } from 'vue'
import type { PolicyResult } from '../../src-main/contract/comparison'
import type { Scenario } from '../../src-main/contract/scenario'
import type { Pointed } from '../../src-main/presentation/common/chart'
import { floorAt, frontierChart, frontierPoints } from '../../src-main/presentation/comparison/cost-charts'
import { formatMoney, formatShare } from '../../src-main/domain/format'
import ChartCard from '../charts/ChartCard.vue'
import { look } from '../charts/look'

const props = defineProps<{ scenario: Scenario; policies: PolicyResult[] }>()
const emit = defineEmits<{ 'set-floor': [fillRate: number] }>()

const chart = computed(() => ({ ...frontierChart(props.scenario, props.policies, look.value), height: 320 }))
/** The same points as a list, for the keyboard. */
const choices = computed(() =>
  props.policies.map((policy, seriesIndex) => ({
    label: policy.label,
    points: frontierPoints(policy).map(({ cost, fillRate }, dataIndex) => ({
      key: `${seriesIndex} ${dataIndex}`,
      floor: floorAt(fillRate),
      label: `${formatShare(floorAt(fillRate), look.value.locale)} for ${formatMoney(cost, look.value.locale, props.scenario.currency)}`,
    })),
  })),
)
const picked = ref<string>()

function choose(key: string): void {
  const point = choices.value.flatMap(({ points }) => points).find((candidate) => candidate.key === key)
  if (!point) return
  picked.value = key
  emit('set-floor', point.floor)
}

const pick = ({ seriesIndex, dataIndex }: Pointed): void => choose(`${seriesIndex} ${dataIndex}`)
</script>

<template>
  <ChartCard :chart="chart" @pick="pick">
    <div class="row">
      <span class="grow muted">Pick a point, on the chart or here, to make its fill rate the scenario's target.</span>
      <el-select
        :model-value="picked"
        class="points"
        placeholder="Choose a point"
        aria-label="Set the target from a point"
        @change="choose"
      >
        <el-option-group v-for="{ label, points } in choices" :key="label" :label="label">
          <el-option v-for="point in points" :key="point.key" :value="point.key" :label="point.label" />
        </el-option-group>
      </el-select>
    </div>
  </ChartCard>
</template>

<style scoped>
.points {
  width: 240px;
}
</style>
