<script setup lang="ts">
import { EditPen, Upload } from '@element-plus/icons-vue'
import type { Scenario } from '../../src-main/contract/scenario'
import { perform } from '../frame/commands'
import { outline } from '../frame/wording'
import { blankScenario } from '../scenario/blank'
import { useProject } from '../stores/project'
import { useSession } from '../stores/session'
import ProjectList from './ProjectList.vue'
import StartCard from './StartCard.vue'

const [session, project] = [useSession(), useProject()]

/** The forecast's shape, in a box of 100 by 100. */
function silhouette({ demand: { forecast } }: Scenario): string {
  const peak = Math.max(...forecast)
  const points = forecast.map((value, t) => `${(100 * t) / (forecast.length - 1)},${98 - (76 * value) / peak}`)
  return `-5,105 ${points.join(' ')} 105,105`
}
</script>

<template>
  <div class="stack home">
    <header>
      <h1>How much should you order?</h1>
      <p class="muted">
        Shelfwise plays your demand forecast through thousands of possible futures, and shows which ordering policy
        costs least, what it risks, and what to order now. Your data never leaves this computer.
      </p>
    </header>
    <section class="starts" aria-label="Start a project">
      <StartCard
        title="Import a forecast"
        text="From an Excel or CSV file, as it comes out of your planning system"
        @click="perform('importForecast')"
      >
        <el-icon :size="34"><Upload /></el-icon>
      </StartCard>
      <StartCard
        v-for="{ id, scenario } in session.about.examples"
        :key="id"
        :title="scenario.name"
        :text="`Example · ${outline(scenario)}`"
        @click="project.addScenarios([scenario], scenario.name)"
      >
        <svg viewBox="0 0 100 100" preserveAspectRatio="none"><polyline :points="silhouette(scenario)" /></svg>
      </StartCard>
      <StartCard
        title="Start blank"
        text="Type or paste a forecast, or shape one from launch, peak and decline"
        @click="project.addScenarios([blankScenario()], 'My project')"
      >
        <el-icon :size="34"><EditPen /></el-icon>
      </StartCard>
    </section>
    <ProjectList />
  </div>
</template>

<style scoped>
.home {
  gap: 20px;
}
header {
  padding-top: 36px;
}
h1 {
  font-size: 26px;
}
header p {
  max-width: 760px;
  margin: 6px 0 0;
  font-size: 15px;
}
.starts {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(210px, 1fr));
  gap: 14px;
}
svg[preserveAspectRatio] {
  width: 100%;
  height: 100%;
}
polyline {
  fill: var(--el-color-primary-light-7);
  stroke: currentColor;
  stroke-width: 2;
  vector-effect: non-scaling-stroke;
}
</style>
