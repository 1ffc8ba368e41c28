<script setup lang="ts">
import { computed } from 'vue'
import type { PolicyLook } from '../../src-main/contract/policy'
import ChoiceField from '../controls/ChoiceField.vue'

/** With `none`, that is the name of a further choice, whose value is empty. */
const props = defineProps<{ label: string; policies: PolicyLook[]; none?: string }>()
const policy = defineModel<string>({ required: true })
const choices = computed((): Record<string, string> => ({
  ...(props.none && { '': props.none }),
  ...Object.fromEntries(props.policies.map(({ policy, label }) => [policy, label])),
}))
</script>

<template>
  <ChoiceField v-model="policy" :label="label" :choices="choices" />
</template>
