<script setup lang="ts">
import { computed } from 'vue'
import { countOf } from '../../src-main/domain/format'
import { call } from '../bridge'
import { useAnswer } from '../results/answer'
import { useSetup } from './setup'
import SetupFrame from './SetupFrame.vue'

const setup = useSetup()
const { value: presets } = useAnswer(
  () => true,
  () => call('experiment.presets'),
)
const chosen = computed(() => presets.value?.find(({ id }) => id === setup.preset) ?? presets.value?.[0])
const { value: request, problem } = useAnswer(
  () => chosen.value?.id,
  (id) => call('experiment.preset', { id }),
)
</script>

<template>
  <SetupFrame
    title="Repeat a published study"
    intro="The experiments of Stranieri, Kouki, van Jaarsveld and Stella. They run on synthetic forecasts that stand in for the paper's, not on your scenario."
    :request="request"
    :summary="chosen ? `${chosen.label}: ${countOf(chosen.cells, 'combination')}` : ''"
    action="Run the study"
    fixed
  >
    <el-radio-group
      :model-value="chosen?.id"
      class="presets"
      aria-label="Study"
      @update:model-value="setup.preset = String($event)"
    >
      <el-radio v-for="{ id, label, description } in presets" :key="id" :value="id" border>
        <strong>{{ label }}</strong>
        <span class="description muted">{{ description }}</span>
      </el-radio>
    </el-radio-group>
    <p v-if="problem" class="field-error" role="alert">{{ problem }}</p>
  </SetupFrame>
</template>

<style scoped>
.presets {
  display: grid;
  gap: 10px;
}
.presets .el-radio {
  height: auto;
  padding: 10px 14px;
  margin: 0;
  line-height: 1.45;
  white-space: normal;
}
.description {
  display: block;
  font-weight: 400;
}
</style>
