<script setup lang="ts">
import type { Scenario } from '../../src-main/contract/scenario'
import PortfolioSetup from './PortfolioSetup.vue'
import PresetSetup from './PresetSetup.vue'
import { useSetup } from './setup'
import StressSetup from './StressSetup.vue'
import SweepSetup from './SweepSetup.vue'

defineProps<{ scenario: Scenario }>()
const setup = useSetup()
</script>

<template>
  <!-- A hidden tab would go on asking for estimates, so only the open one exists. -->
  <el-tabs v-model="setup.tab">
    <el-tab-pane name="sweep" label="Sweep"
      ><SweepSetup v-if="setup.tab === 'sweep'" :scenario="scenario"
    /></el-tab-pane>
    <el-tab-pane name="stress" label="Stress test"
      ><StressSetup v-if="setup.tab === 'stress'" :scenario="scenario"
    /></el-tab-pane>
    <el-tab-pane name="portfolio" label="Portfolio"
      ><PortfolioSetup v-if="setup.tab === 'portfolio'" :scenario="scenario"
    /></el-tab-pane>
    <el-tab-pane name="presets" label="The paper's studies"><PresetSetup v-if="setup.tab === 'presets'" /></el-tab-pane>
  </el-tabs>
</template>
