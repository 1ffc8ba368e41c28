<script setup lang="ts">
import { DataAnalysis } from '@element-plus/icons-vue'
import { computed } from 'vue'
import { perform } from '../frame/commands'
import EmptyState from '../frame/EmptyState.vue'
import NoScenario from '../frame/NoScenario.vue'
import ScreenHeader from '../frame/ScreenHeader.vue'
import { useEditor } from '../stores/editor'
import { useProject } from '../stores/project'
import { useRuns } from '../stores/runs'
import { useSession } from '../stores/session'
import ResultPicker from './ResultPicker.vue'
import SavedResult from './SavedResult.vue'
import WatchedRun from './WatchedRun.vue'

const [session, project, editor, runs] = [useSession(), useProject(), useEditor(), useRuns()]

/** The result last shown, unless it belongs to another scenario of the project; then this scenario's latest. */
const entry = computed(() => {
  const last = project.results.find(({ id }) => id === session.place.resultId)
  const isForeign = editor.listed.some(({ id }) => id === last?.scenarioId && id !== editor.draft?.id)
  return last && !isForeign ? last : project.results.find(({ scenarioId }) => scenarioId === editor.draft?.id)
})
</script>

<template>
  <WatchedRun v-if="runs.watched" :job="runs.watched" />
  <SavedResult v-else-if="entry" :key="entry.id" :entry="entry" />
  <div v-else class="stack">
    <ScreenHeader title="Results">
      <ResultPicker
        v-if="project.results.length"
        label="Other saved results"
        :results="project.results"
        @update:model-value="runs.showResult($event!)"
      />
    </ScreenHeader>
    <NoScenario v-if="!editor.scenario" />
    <EmptyState
      v-else
      :icon="DataAnalysis"
      title="No results yet"
      :text="`Compare ordering policies on “${editor.scenario.name}” to see which costs least, and what to order now.`"
    >
      <el-button type="primary" @click="perform('compare')">Compare policies</el-button>
    </EmptyState>
  </div>
</template>
