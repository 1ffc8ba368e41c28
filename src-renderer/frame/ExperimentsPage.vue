<script setup lang="ts">
import { Warning } from '@element-plus/icons-vue'
import ExperimentsScreen from '../experiments/ExperimentsScreen.vue'
import { useEditor } from '../stores/editor'
import { perform } from './commands'
import EmptyState from './EmptyState.vue'
import NoScenario from './NoScenario.vue'
import ScreenHeader from './ScreenHeader.vue'

const editor = useEditor()
</script>

<template>
  <div class="stack">
    <ScreenHeader title="Experiments">
      <template v-if="editor.scenario" #subtitle>
        <span class="one-line">Starting from “{{ editor.scenario.name }}”</span>
      </template>
    </ScreenHeader>
    <ExperimentsScreen :key="editor.draft?.id" :scenario="editor.problems.length ? undefined : editor.scenario">
      <NoScenario v-if="!editor.scenario" />
      <EmptyState
        v-else
        :icon="Warning"
        title="The scenario has errors"
        text="Fix the fields marked in red, and experiments can start from it."
      >
        <el-button type="primary" @click="perform('scenario')">Go to the scenario</el-button>
      </EmptyState>
    </ExperimentsScreen>
  </div>
</template>
