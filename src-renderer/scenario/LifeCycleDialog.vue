<script setup lang="ts">
import { computed, reactive } from 'vue'
import { LIMITS } from '../../src-main/contract/limits'
import type { Scenario } from '../../src-main/contract/scenario'
import { formatPeriod } from '../../src-main/domain/format'
import { plainCopy } from '../bridge'
import { mistypedFields } from '../controls/mistyped'
import NumberField from '../controls/NumberField.vue'
import { locale } from '../locale'
import { setHorizon } from './changes'
import ForecastChart from './ForecastChart.vue'
import { useScenarioForm } from './form'
import { lifeCycleForecast, type LifeCycle } from './life-cycle'

const emit = defineEmits<{ close: [] }>()
const { scenario, words, edit } = useScenarioForm()

const { forecast } = scenario.value.demand
const part = (share: number): number => Math.max(1, Math.round(forecast.length * share))
const shape = reactive<LifeCycle>({
  periods: forecast.length,
  launch: 1,
  peakAt: part(0.35),
  peak: Math.max(...forecast) || 100,
  declineAt: part(0.65) + 1,
  halfLife: part(0.05),
  tail: 0.1,
})

const peakError = computed(() => (shape.peakAt < shape.launch ? 'Cannot come before the launch.' : undefined))
const declineError = computed(() => (shape.declineAt <= shape.peakAt ? 'Must come after the peak.' : undefined))
const mistypedBefore = mistypedFields.size
const sound = computed(() => !peakError.value && !declineError.value && mistypedFields.size <= mistypedBefore)
const when = (period: number): string => formatPeriod(scenario.value, period - 1, locale)
const periodField = { whole: true, min: 1, max: 2 * LIMITS.horizon }

function reshape(target: Scenario): Scenario {
  setHorizon(target, shape.periods)
  target.demand.forecast = lifeCycleForecast(shape)
  delete target.source
  return target
}

const preview = computed<Scenario>((last) => (sound.value ? reshape(plainCopy(scenario.value)) : last!))

function apply(): void {
  edit(reshape)
  emit('close')
}
</script>

<template>
  <el-dialog model-value title="Build a life cycle" width="1000" align-center append-to-body @close="emit('close')">
    <div class="layout">
      <div class="shape">
        <NumberField
          v-model="shape.periods"
          label="Length"
          :unit="words.periods"
          whole
          :min="1"
          :max="LIMITS.horizon"
        />
        <NumberField v-model="shape.peak" label="Peak demand" :unit="words.units" :min="0" :max="LIMITS.magnitude" />
        <NumberField
          v-model="shape.launch"
          :label="`Launch in ${words.period}`"
          v-bind="periodField"
          :help="when(shape.launch)"
        />
        <NumberField
          v-model="shape.peakAt"
          :label="`Peak in ${words.period}`"
          v-bind="periodField"
          :help="when(shape.peakAt)"
          :error="peakError"
        />
        <NumberField
          v-model="shape.declineAt"
          class="wide"
          :label="`Loss of exclusivity in ${words.period}`"
          v-bind="periodField"
          :help="`${when(shape.declineAt)}: generics enter, and demand starts to fall.`"
          :error="declineError"
        />
        <NumberField v-model="shape.halfLife" label="Half of the fall takes" :unit="words.periods" :min="0.1" />
        <NumberField v-model="shape.tail" label="Share of peak that stays" percent :min="0" :max="1" />
      </div>
      <ForecastChart :scenario="preview" />
    </div>
    <template #footer>
      <el-button @click="emit('close')">Cancel</el-button>
      <el-button type="primary" :disabled="!sound" @click="apply">Replace the forecast</el-button>
    </template>
  </el-dialog>
</template>

<style scoped>
.layout {
  display: grid;
  grid-template-columns: 350px minmax(0, 1fr);
  gap: 24px;
}
.shape {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 14px;
  align-content: start;
}
.wide {
  grid-column: span 2;
}
</style>
