<script setup lang="ts">
import { Delete, Plus } from '@element-plus/icons-vue'
import { computed } from 'vue'
import { LIMITS } from '../../src-main/contract/limits'
import { formatPercent } from '../../src-main/domain/format'
import { delaysOf, lateByOf, type Delay } from '../../src-main/presentation/scenario/lateness'
import DurationField from '../controls/DurationField.vue'
import NumberField from '../controls/NumberField.vue'
import { locale } from '../locale'
import { useImporting } from '../stores/importing'
import { useScenarioForm } from './form'
import FormSection from './FormSection.vue'

const { scenario, edit, errorAt } = useScenarioForm()
const importing = useImporting()
const delays = computed(() => delaysOf(scenario.value.supply.lateBy))
const onTime = computed(() => scenario.value.supply.lateBy?.[0] ?? 1)
const note = computed(() =>
  delays.value.length
    ? `${formatPercent(onTime.value, locale, 0)} come on time. Shelf life counts from the day that a delivery comes.`
    : 'None: every delivery comes when it is due.',
)
const longest = computed(() => delays.value.at(-1)?.periods ?? 0)

const set = (all: Delay[]): void => edit(({ supply }) => (supply.lateBy = all.length ? lateByOf(all) : undefined))
const change = (at: number, part: Partial<Delay>): void => set(delays.value.with(at, { ...delays.value[at], ...part }))

function add(): void {
  const chance = Math.min(onTime.value, (delays.value.at(-1)?.chance ?? 0.4) / 2)
  set([...delays.value, { periods: longest.value + 1, chance }])
}

/** All delays together cannot be more than every delivery. */
const leastCount = (chance: number): number => Math.ceil(100 / (chance + onTime.value) - 1e-6) / 100
</script>

<template>
  <FormSection title="Late deliveries" :note="note">
    <template #actions>
      <el-button size="small" @click="importing.measureLateness">Measure from past orders…</el-button>
      <el-button size="small" :icon="Plus" :disabled="onTime <= 0 || longest >= LIMITS.lateness" @click="add"
        >Add a delay</el-button
      >
    </template>
    <div v-for="({ periods, chance }, at) in delays" :key="at" class="delay">
      <span>One delivery in</span>
      <NumberField
        :model-value="Number((1 / chance).toFixed(2))"
        :label="`Delay ${at + 1} hits one delivery in`"
        hide-label
        :min="leastCount(chance)"
        :max="1e6"
        @update:model-value="change(at, { chance: 1 / $event! })"
      />
      <span>is late by</span>
      <DurationField
        :model-value="periods"
        :label="`Length of delay ${at + 1}`"
        hide-label
        :period="scenario.demand.period"
        round="up"
        :min="1"
        :max="LIMITS.lateness"
        @update:model-value="change(at, { periods: $event! })"
      />
      <el-button text :icon="Delete" :aria-label="`Remove delay ${at + 1}`" @click="set(delays.toSpliced(at, 1))" />
    </div>
    <p v-if="errorAt('supply.lateBy')" class="field-error" role="alert">{{ errorAt('supply.lateBy') }}</p>
  </FormSection>
</template>

<style scoped>
.delay {
  display: grid;
  grid-template-columns: auto 130px auto 174px auto;
  gap: 10px;
  align-items: start;
  justify-content: start;
}
.delay > span {
  line-height: 32px;
}
</style>
