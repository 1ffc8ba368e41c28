<script setup lang="ts">
import { computed } from 'vue'
import type { ImportOptions, Series } from '../../src-main/contract/import'
import { periodIndex } from '../../src-main/domain/calendar'
import { formatDate } from '../../src-main/domain/format'
import { locale } from '../locale'

/** Says when a forecast starts before today, since the advice is for its first period. */
const props = defineProps<{ series: Series; isNew: boolean }>()
const options = defineModel<ImportOptions>({ required: true })

const now = new Date()
const today = new Date(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate())).toISOString().slice(0, 10)
const periodsOver = computed(() => {
  const { start, period, past } = props.series
  // Periods with actuals are left out anyway.
  const planned = past?.start ?? start
  return planned ? periodIndex(planned, period, today) - (past?.start ? past.actuals.length : 0) : 0
})
const reachesToday = computed(
  () => periodIndex(props.series.start!, props.series.period, today) < props.series.forecast.length,
)
</script>

<template>
  <el-alert v-if="series.start && periodsOver > 0" type="warning" show-icon :closable="false" class="with-actions">
    <template #title>
      <span class="grow">
        This file starts in {{ formatDate(series.start, series.period, locale) }}, so the advice would be for a
        {{ series.period }} that is over.
      </span>
      <el-button v-if="reachesToday" size="small" @click="options = { ...options, from: today }">Start today</el-button>
      <el-button v-else-if="isNew" size="small" @click="options = { ...options, kind: 'history' }"
        >Read it as past demand</el-button
      >
    </template>
  </el-alert>
</template>
