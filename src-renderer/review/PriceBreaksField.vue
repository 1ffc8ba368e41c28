<script setup lang="ts">
import { ref } from 'vue'
import type { ItemSettings } from '../../src-main/contract/settings'
import NumberField from '../controls/NumberField.vue'

type Breaks = NonNullable<ItemSettings['priceBreaks']>
type Line = Record<keyof Breaks[number], number | null>

/** A line for each break, and an empty one for the next. A line counts once both its figures are there. */
defineProps<{ label: string; help?: string; placeholder?: string }>()
const breaks = defineModel<Breaks>()

const lines = ref<Line[]>([...(breaks.value ?? []), { from: null, unitCost: null }])

function set(at: number, change: Partial<Line>): void {
  lines.value[at] = { ...lines.value[at], ...change }
  const whole = lines.value.filter(({ from, unitCost }) => from !== null && unitCost !== null) as Breaks
  if (whole.length === lines.value.length) lines.value.push({ from: null, unitCost: null })
  breaks.value = whole.length ? whole.map((line) => ({ ...line })) : undefined
}
</script>

<template>
  <div role="group" :aria-label="label">
    <span class="field-label">{{ label }}</span>
    <div v-for="(line, at) in lines" :key="at" class="line">
      <NumberField
        :label="`Break ${at + 1}: from`"
        hide-label
        optional
        placeholder="From, in units"
        :min="0"
        :max="1e12"
        :model-value="line.from"
        @update:model-value="set(at, { from: $event })"
      />
      <NumberField
        :label="`Break ${at + 1}: cost`"
        hide-label
        optional
        placeholder="Cost of a unit"
        :min="0"
        :max="1e12"
        :model-value="line.unitCost"
        @update:model-value="set(at, { unitCost: $event })"
      />
    </div>
    <p class="field-help">{{ help }} {{ placeholder && `Now: ${placeholder}.` }}</p>
  </div>
</template>

<style scoped>
.line {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 8px;
  margin-bottom: 4px;
}
</style>
