<script setup lang="ts">
import type { ResultEntry } from '../../src-main/contract/project'
import { formatMoment } from '../frame/wording'
import { RUN_VIEWS } from '../../src-main/presentation/run-kinds'
import { useProject } from '../stores/project'

defineProps<{ label: string; results: ResultEntry[]; clearable?: boolean }>()
const id = defineModel<string>()
const project = useProject()
</script>

<template>
  <el-select
    v-model="id"
    :aria-label="label"
    :placeholder="label"
    :clearable="clearable"
    :persistent="false"
    filterable
  >
    <template #label="{ value }">{{
      formatMoment(results.find((each) => each.id === value)?.createdAt ?? '')
    }}</template>
    <el-option
      v-for="result in results"
      :key="result.id"
      :value="result.id"
      :label="`${RUN_VIEWS[result.kind].label} of ${project.titleOf(result)} ${formatMoment(result.createdAt)}`"
      class="choice"
    >
      <div class="one-line">{{ RUN_VIEWS[result.kind].label }} of {{ project.titleOf(result) }}</div>
      <div class="one-line muted">
        {{ formatMoment(result.createdAt) }} · {{ result.headline }}
        <strong v-if="project.isOutOfDate(result)">· Out of date</strong>
      </div>
    </el-option>
  </el-select>
</template>

<style scoped>
.el-select {
  flex: none;
  width: 204px;
}
.choice {
  max-width: 520px;
  height: auto;
  padding-block: 7px;
  line-height: 1.4;
}
.muted {
  font-size: 12px;
  font-weight: 400;
}
</style>
