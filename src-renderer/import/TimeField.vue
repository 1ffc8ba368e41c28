<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Duration, TimeUnit } from '../../src-main/contract/settings'
import ChoiceField from '../controls/ChoiceField.vue'
import NumberField from '../controls/NumberField.vue'

/** A time in the unit that the planner thinks in. */
defineProps<{ label: string; placeholder?: string; help?: string; min?: number }>()
const time = defineModel<Duration>()

const chosen = ref<TimeUnit>('month')
const unit = computed(() => time.value?.unit ?? chosen.value)
const choices = computed((): Record<string, string> => ({
  day: 'days',
  week: 'weeks',
  month: 'months',
  year: 'years',
  ...(['period', 'quarter'].includes(unit.value) && { [unit.value]: `${unit.value}s` }),
}))

function set(value: number | null | undefined, next: TimeUnit): void {
  chosen.value = next
  time.value = typeof value === 'number' ? { value, unit: next } : undefined
}
</script>

<template>
  <div class="time">
    <NumberField
      :label="label"
      optional
      :min="min ?? 0"
      :max="36500"
      :placeholder="placeholder"
      :help="help"
      :model-value="time?.value ?? null"
      @update:model-value="set($event, unit)"
    />
    <ChoiceField
      :label="`${label} in`"
      :choices="choices"
      :model-value="unit as string"
      @update:model-value="set(time?.value, $event as TimeUnit)"
    />
  </div>
</template>

<style scoped>
.time {
  display: grid;
  grid-template-columns: 3fr 2fr;
  gap: 8px;
  align-items: start;
}
</style>
