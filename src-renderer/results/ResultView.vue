<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import type { Result } from '../../src-main/contract/experiments'
import type { Scenario } from '../../src-main/contract/scenario'
import { noticesOf, uncertaintyNote } from '../../src-main/presentation/scenario/assumptions'
import { viewOf } from '../../src-main/presentation/run-kinds'
import { look } from '../charts/look'
import AssumptionsView from './AssumptionsView.vue'
import { DASHBOARDS } from './dashboards'
import ExportButton from './ExportButton.vue'
import FindingCard from './FindingCard.vue'
import LedgerView from './LedgerView.vue'
import OrderNow from './OrderNow.vue'
import WarningList from './WarningList.vue'

const props = defineProps<{ result: Result; resultId: string }>()
const emit = defineEmits<{ 'set-floor': [fillRate: number]; 'open-scenario': [scenario: Scenario] }>()

const tab = ref('dashboard')
watch(
  () => props.result.kind,
  () => (tab.value = 'dashboard'),
)
const view = computed(() => viewOf(props.result))
const finding = computed(() => {
  const { sentence, details } = view.value.finding(props.result, look.value.locale)
  return { sentence, details: [...details, uncertaintyNote(props.result, look.value.locale)] }
})
const dashboardEvents = {
  setFloor: (fillRate: number): void => emit('set-floor', fillRate),
  open: (scenario: Scenario): void => emit('open-scenario', scenario),
}
</script>

<template>
  <div :key="`${resultId} ${result.createdAt}`" class="stack result">
    <FindingCard :finding="finding" :figures="view.figures?.(result, look.locale) ?? []">
      <ExportButton :result="result" :result-id="resultId" :view="tab === 'order' ? 'recommendation' : undefined" />
    </FindingCard>
    <WarningList :warnings="noticesOf(result)" />
    <el-tabs v-model="tab">
      <el-tab-pane name="dashboard" label="Dashboard" lazy>
        <component :is="DASHBOARDS[result.kind]" :result="result" v-on="dashboardEvents" />
      </el-tab-pane>
      <el-tab-pane v-if="result.kind === 'comparison'" name="order" label="What to order now" lazy>
        <OrderNow :result="result" :result-id="resultId" />
      </el-tab-pane>
      <el-tab-pane v-if="result.kind === 'comparison'" name="ledger" label="Ledger" lazy>
        <LedgerView :result="result" :result-id="resultId" />
      </el-tab-pane>
      <el-tab-pane name="assumptions" label="Assumptions" lazy>
        <AssumptionsView :result="result" />
      </el-tab-pane>
    </el-tabs>
  </div>
</template>

<style scoped>
.result {
  gap: 10px;
}
.result > .el-tabs {
  margin-top: -6px;
}
</style>
