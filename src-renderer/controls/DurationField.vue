<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Period } from '../../src-main/contract/scenario'
import { countOf } from '../../src-main/domain/format'
import { locale } from '../locale'
import { readPeriods } from './durations'
import { localNumbers } from './locale-number'
import NumberField from './NumberField.vue'

/** A NumberField of whole periods, which also takes "90 days" or "6 weeks", and then says what it made of that. */
const props = defineProps<{ label: string; period: Period; round: 'up' | 'down'; help?: string }>()
const value = defineModel<number | null>()
const typed = ref<{ text: string; periods: number | null }>()

function read(text: string): number | null {
  const periods = readPeriods(text, props.period, props.round, localNumbers)
  typed.value = localNumbers.parse(text) === null ? { text: text.trim(), periods } : undefined
  return periods
}

const note = computed(() =>
  typeof value.value === 'number' && typed.value?.periods === value.value
    ? `“${typed.value.text}” counts as ${countOf(value.value, props.period, locale)}.`
    : props.help,
)
</script>

<template>
  <NumberField
    v-model="value"
    :label="label"
    :unit="value === 1 ? period : `${period}s`"
    :help="note"
    :read="read"
    whole
  />
</template>
