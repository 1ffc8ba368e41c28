<script setup lang="ts">
import type { AlertKind } from '../../src-main/contract/alerts'
import { ALERT_LABELS, PROBLEM_LABEL } from '../../src-main/presentation/review/words'

defineProps<{ kind: AlertKind | 'problem' }>()

const TONES: Partial<Record<AlertKind | 'problem', string>> = {
  stockOut: 'danger',
  problem: 'danger',
  question: 'danger',
  notPlaced: 'warning',
  overdue: 'warning',
  expiry: 'warning',
  withheld: 'warning',
  excess: 'primary',
  terms: 'primary',
}
</script>

<template>
  <span class="tag" :style="{ color: `var(--el-color-${TONES[kind] ?? 'info'})` }">
    {{ kind === 'problem' ? PROBLEM_LABEL : ALERT_LABELS[kind] }}
  </span>
</template>

<style scoped>
.tag {
  flex: none;
  padding: 0 7px;
  font-size: 12px;
  font-weight: 600;
  line-height: 18px;
  white-space: nowrap;
  background: color-mix(in srgb, currentColor 11%, var(--el-bg-color));
  border-radius: 9px;
}
</style>
