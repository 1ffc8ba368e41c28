<script setup lang="ts">
import { EditPen } from '@element-plus/icons-vue'
import { blankScenario } from '../scenario/blank'
import { useProject } from '../stores/project'
import { useSession } from '../stores/session'
import { perform } from './commands'
import EmptyState from './EmptyState.vue'

const [session, project] = [useSession(), useProject()]
</script>

<template>
  <EmptyState
    :icon="EditPen"
    title="No scenario yet"
    text="A scenario is one product: its demand forecast, lead time, shelf life and costs."
  >
    <el-button type="primary" @click="perform('importForecast')">Import a forecast</el-button>
    <el-button @click="project.addScenarios([session.about.examples[0].scenario])">Use an example</el-button>
    <el-button @click="project.addScenarios([blankScenario()])">Start blank</el-button>
  </EmptyState>
</template>
