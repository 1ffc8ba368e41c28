<script setup lang="ts">
import { computed } from 'vue'
import type { ImportOptions, Role } from '../../src-main/contract/import'
import { withAnswer } from '../../src-main/domain/answers'
import { ROLE_NAMES } from '../../src-main/domain/roles'

/** `withRoles` where no list of columns shows them. */
const props = defineProps<{ withRoles?: boolean }>()
const options = defineModel<ImportOptions>({ required: true })

const WORDS: Record<string, string> = {
  count: 'counted',
  skip: 'left out',
  subtract: 'taken off',
  packs: 'The quantity counts packs',
  units: 'The quantity counts single units',
  latest: 'Only the latest date is on hand',
  lot: 'The latest count of each lot is on hand',
  add: 'Rows of every date are added up',
}

const answers = computed(() => {
  const { values = {}, factors = {}, timeUnits = {}, quantityIn, counts, lag, column } = options.value
  const listOf = <Option extends 'roles' | 'answers' | 'scales' | 'rates'>(
    option: Option,
    textOf: (key: string, value: string) => string,
  ): { option: Option; key: string; text: string }[] =>
    Object.entries(options.value[option] ?? {}).map(([key, value]) => ({
      option,
      key,
      text: textOf(key, String(value)),
    }))
  return [
    ...(props.withRoles ? listOf('roles', (key, role) => `${key}: ${ROLE_NAMES[role as Role].toLowerCase()}`) : []),
    ...listOf('answers', (key, answer) => `${key}: ${answer}`),
    ...listOf('scales', (key, scale) => `Quantities of ${key} are multiplied by ${scale}`),
    ...listOf('rates', (key, rate) => `One ${key} is worth ${rate}`),
    ...Object.entries(values).map(([key, rule]) => ({
      option: 'values' as const,
      key,
      text: `${key} is ${WORDS[rule]}`,
    })),
    ...Object.entries(factors).map(([key, factor]) => ({
      option: 'factors' as const,
      key,
      text: `${key} holds ${factor}`,
    })),
    ...Object.entries(timeUnits).map(([key, unit]) => ({
      option: 'timeUnits' as const,
      key,
      text: `${key} is in ${unit}s`,
    })),
    ...(column ? [{ option: 'column' as const, text: `${column} is the quantity` }] : []),
    ...(quantityIn ? [{ option: 'quantityIn' as const, text: WORDS[quantityIn] }] : []),
    ...(counts ? [{ option: 'counts' as const, text: WORDS[counts] }] : []),
    ...(lag === undefined ? [] : [{ option: 'lag' as const, text: `Forecasts were made ${lag} periods ahead` }]),
  ]
})
</script>

<template>
  <ul v-if="answers.length" aria-label="Your answers">
    <li v-for="answer in answers" :key="answer.text">
      {{ answer.text }}
      <el-button
        link
        type="primary"
        :aria-label="`Take back: ${answer.text}`"
        @click="options = withAnswer(options, answer)"
        >Take back</el-button
      >
    </li>
  </ul>
</template>

<style scoped>
ul {
  display: flex;
  flex-wrap: wrap;
  gap: 6px;
  padding: 0;
  margin: 0;
  list-style: none;
}
li {
  display: flex;
  gap: 8px;
  align-items: center;
  padding: 2px 10px;
  overflow-wrap: anywhere;
  border: 1px solid var(--el-border-color);
  border-radius: 6px;
}
</style>
