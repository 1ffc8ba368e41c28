<script setup lang="ts">
import { computed } from 'vue'
import type { PolicyLook } from '../../src-main/contract/policy'
import { policyStyle } from '../../src-main/presentation/common/palette'
import { look } from './look'

const props = defineProps<{ policy: Pick<PolicyLook, 'colour'> }>()
const style = computed(() => policyStyle(props.policy, look.value.theme))
</script>

<template>
  <svg viewBox="0 0 10 10" width="11" height="11" aria-hidden="true">
    <path :d="style.shape" :fill="style.colour" />
  </svg>
</template>

<style scoped>
svg {
  flex: none;
  margin-right: 7px;
  vertical-align: -1px;
}
</style>
