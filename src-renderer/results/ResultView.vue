<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import type { Result } from '../../src-main/contract/experiments'
import type { Scenario } from '../../src-main/contract/scenario'
import { noticesOf } from '../../src-main/presentation/assumptions'
import { findingOf, keyFigures, portfolioFigures } from '../../src-main/presentation/verdict'
import { look } from '../charts/look'
import PortfolioResult from '../experiments/PortfolioResult.vue'
import StressResult from '../experiments/StressResult.vue'
import SweepResult from '../experiments/SweepResult.vue'
import AssumptionsView from './AssumptionsView.vue'
import ComparisonDashboard from './ComparisonDashboard.vue'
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
const figures = computed(() => {
  if (props.result.kind === 'comparison') return keyFigures(props.result, look.value.locale)
  return props.result.kind === 'portfolio' ? portfolioFigures(props.result, look.value.locale) : []
})
</script>

<template>
  <div :key="`${resultId} ${result.createdAt}`" class="stack result">
    <FindingCard :finding="findingOf(result, look.locale)" :figures="figures">
      <ExportButton :result="result" :result-id="resultId" :view="tab === 'order' ? 'recommendation' : undefined" />
    </FindingCard>
    <WarningList :warnings="noticesOf(result)" />
    <el-tabs v-model="tab">
      <el-tab-pane name="dashboard" label="Dashboard" lazy>
        <ComparisonDashboard
          v-if="result.kind === 'comparison'"
          :result="result"
          @set-floor="emit('set-floor', $event)"
        />
        <SweepResult v-else-if="result.kind === 'sweep'" :sweep="result" />
        <StressResult v-else-if="result.kind === 'stress'" :result="result" />
        <PortfolioResult v-else :portfolio="result" @open="emit('open-scenario', $event)" />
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
