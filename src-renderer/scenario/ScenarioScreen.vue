<script setup lang="ts">
import NoScenario from '../frame/NoScenario.vue'
import ScreenHeader from '../frame/ScreenHeader.vue'
import { useEditor } from '../stores/editor'
import ScenarioEditor from './ScenarioEditor.vue'

const editor = useEditor()
</script>

<template>
  <ScenarioEditor v-if="editor.draft" />
  <div v-else class="stack">
    <ScreenHeader title="Scenario" />
    <NoScenario />
  </div>
</template>
