<script setup lang="ts">
import type { Scenario } from '../../src-main/contract/scenario'
import BacktestSetup from './BacktestSetup.vue'
import PortfolioSetup from './PortfolioSetup.vue'
import PresetSetup from './PresetSetup.vue'
import { useSetup } from './setup'
import StressSetup from './StressSetup.vue'
import SweepSetup from './SweepSetup.vue'

const TABS = [
  { name: 'sweep', label: 'Sweep', view: SweepSetup, needsScenario: true },
  { name: 'stress', label: 'Stress test', view: StressSetup, needsScenario: true },
  { name: 'portfolio', label: 'Portfolio', view: PortfolioSetup, needsScenario: true },
  { name: 'backtest', label: 'Backtest', view: BacktestSetup, needsScenario: false },
]

/** Without a sound scenario, the slot stands in for the experiments that start from one. */
const props = defineProps<{ scenario?: Scenario }>()
const setup = useSetup()
setup.tab ||= props.scenario ? 'sweep' : 'backtest'
</script>

<template>
  <!-- A hidden tab would go on asking for estimates, so only the open one exists. -->
  <el-tabs v-model="setup.tab">
    <el-tab-pane v-for="{ name, label, view, needsScenario } in TABS" :key="name" :name="name" :label="label">
      <template v-if="setup.tab === name">
        <component :is="view" v-if="scenario || !needsScenario" :scenario="scenario!" />
        <slot v-else />
      </template>
    </el-tab-pane>
    <el-tab-pane name="presets" label="The paper's studies"><PresetSetup v-if="setup.tab === 'presets'" /></el-tab-pane>
  </el-tabs>
</template>

<style scoped>
/* Otherwise the panel that starts a run could not stay in sight. */
.el-tabs :deep(.el-tabs__content) {
  overflow: visible;
}
</style>
