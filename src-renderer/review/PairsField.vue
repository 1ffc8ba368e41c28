<script setup lang="ts">
import { ref } from 'vue'
import NumberField from '../controls/NumberField.vue'
import TextField from '../controls/TextField.vue'

type Pair = Record<string, number | string | null>

/** A list of pairs, such as price breaks, with an empty line for the next. A line counts once both its parts are there. */
const props = defineProps<{
  label: string
  help?: string
  placeholder?: string
  /** What one line is called. */
  line: string
  parts: { key: string; label: string; placeholder?: string; isDate?: boolean }[]
}>()
const pairs = defineModel<Pair[]>()

const empty = (): Pair => Object.fromEntries(props.parts.map(({ key }) => [key, null]))
const lines = ref<Pair[]>([...(pairs.value ?? []), empty()])

function set(at: number, key: string, value?: Pair[string]): void {
  lines.value[at] = { ...lines.value[at], [key]: value ?? null }
  const whole = lines.value.filter((pair) => !Object.values(pair).includes(null))
  if (whole.length === lines.value.length) lines.value.push(empty())
  pairs.value = whole.length ? whole.map((pair) => ({ ...pair })) : undefined
}
</script>

<template>
  <div role="group" :aria-label="label">
    <span class="field-label">{{ label }}</span>
    <div v-for="(pair, at) in lines" :key="at" class="line">
      <template v-for="part in parts" :key="part.key">
        <TextField
          v-if="part.isDate"
          :label="`${line} ${at + 1}: ${part.label}`"
          hide-label
          type="date"
          :model-value="(pair[part.key] as string) ?? ''"
          @update:model-value="set(at, part.key, $event || null)"
        />
        <NumberField
          v-else
          :label="`${line} ${at + 1}: ${part.label}`"
          hide-label
          optional
          :placeholder="part.placeholder"
          :min="0"
          :max="1e12"
          :model-value="(pair[part.key] as number) ?? null"
          @update:model-value="set(at, part.key, $event)"
        />
      </template>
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
