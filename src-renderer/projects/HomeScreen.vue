<script setup lang="ts">
import { EditPen, OfficeBuilding, Tickets, Upload } from '@element-plus/icons-vue'
import type { Scenario } from '../../src-main/contract/scenario'
import { perform } from '../frame/commands'
import { onceAtATime } from '../frame/once'
import { outline } from '../frame/wording'
import { blankScenario } from '../scenario/blank'
import { useProject } from '../stores/project'
import { useReview } from '../stores/review'
import { useSession } from '../stores/session'
import ProjectList from './ProjectList.vue'
import StartCard from './StartCard.vue'

const [session, project, review] = [useSession(), useProject(), useReview()]
const startExample = onceAtATime(review.startExample)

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
      <h1>What should you order this month?</h1>
      <p class="muted">
        Give Shelfwise your forecast or history, stock and open orders. It lists every product's order and the problems
        that need you first, with the chance of each and the money at stake. Your data never leaves this computer.
      </p>
    </header>
    <section class="reviews" aria-label="Monthly review">
      <StartCard
        title="Start a monthly review"
        text="From your own Excel or CSV files, as they come out of your systems"
        leading
        @click="review.begin('first')"
      >
        <el-icon :size="34"><Tickets /></el-icon>
      </StartCard>
      <StartCard
        title="Try the example company"
        text="40 synthetic products, three years of history, and one of each problem"
        leading
        @click="startExample()"
      >
        <el-icon :size="34"><OfficeBuilding /></el-icon>
      </StartCard>
    </section>
    <h2 id="study">Study one product: compare ordering policies, stress them, or repeat the paper's studies</h2>
    <section class="starts" aria-labelledby="study">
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
  padding-top: 28px;
}
h1 {
  font-size: 26px;
}
header p {
  max-width: 760px;
  margin: 6px 0 0;
  font-size: 15px;
}
.reviews {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 14px;
}
h2 {
  margin-bottom: -10px;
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
