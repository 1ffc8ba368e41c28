<script setup lang="ts">
import { Plus } from '@element-plus/icons-vue'
import { computed, ref } from 'vue'
import type { Stress } from '../../src-main/contract/experiments'
import type { RunRequest } from '../../src-main/contract/run'
import type { Scenario } from '../../src-main/contract/scenario'
import { countOf } from '../../src-main/domain/format'
import { describeStress } from '../../src-main/presentation/stress/words'
import { call } from '../bridge'
import { look } from '../charts/look'
import { useAnswer } from '../results/answer'
import { useSetup } from './setup'
import SetupFrame from './SetupFrame.vue'
import StressDialog from './StressDialog.vue'

const props = defineProps<{ scenario: Scenario }>()
const setup = useSetup()
const adding = ref(false)

const { value: standard, problem } = useAnswer(
  () => props.scenario,
  (scenario) => call('experiment.stresses', scenario),
)
const offered = computed(() => [...(standard.value ?? []), ...setup.ownStresses])
const names = computed(() => offered.value.map(({ name }) => name))
const ticked = computed({
  get: () => names.value.filter((name) => !setup.skippedStresses.includes(name)),
  set: (chosen) => (setup.skippedStresses = names.value.filter((name) => !chosen.includes(name))),
})
const request = computed((): RunRequest | undefined => {
  const stresses = offered.value.filter(({ name }) => ticked.value.includes(name))
  return stresses.length ? { kind: 'stress', scenario: props.scenario, options: setup.options, stresses } : undefined
})

function add(stress: Stress): void {
  setup.ownStresses.push(stress)
  adding.value = false
}
</script>

<template>
  <SetupFrame
    title="Which policy holds up when the forecast is wrong?"
    intro="Each policy stays as tuned for the forecast, and meets each of these worlds without warning."
    :request="request"
    :summary="ticked.length ? countOf(ticked.length, 'stress') : 'Tick at least one stress.'"
    action="Run the stress test"
  >
    <el-checkbox-group v-model="ticked" class="stresses" aria-label="Stresses">
      <el-checkbox
        v-for="stress in offered"
        :key="stress.name"
        :value="stress.name"
        :title="describeStress(stress, scenario, look.locale)"
      >
        {{ stress.name }}
      </el-checkbox>
    </el-checkbox-group>
    <p v-if="problem" class="field-error" role="alert">{{ problem }}</p>
    <div class="row">
      <el-button :icon="Plus" @click="adding = true">Add your own stress</el-button>
      <el-button text @click="ticked = ticked.length ? [] : names">{{
        ticked.length ? 'Untick all' : 'Tick all'
      }}</el-button>
    </div>
    <StressDialog v-if="adding" :scenario="scenario" :taken="names" @add="add" @close="adding = false" />
  </SetupFrame>
</template>

<style scoped>
.stresses {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(280px, 1fr));
  gap: 10px 16px;
}
.stresses .el-checkbox {
  height: auto;
  margin: 0;
  white-space: normal;
}
.stresses :deep(.el-checkbox__label) {
  line-height: 1.4;
}
</style>
