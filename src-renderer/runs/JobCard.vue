<script setup lang="ts">
import { computed } from 'vue'
import { isActive, type Job } from '../../src-main/contract/project'
import { formatDuration } from '../../src-main/domain/format'
import { call } from '../bridge'
import { RUN_VIEWS } from '../../src-main/presentation/run-kinds'
import { locale } from '../locale'

const props = defineProps<{ job: Job }>()

const STATES = {
  queued: { label: 'Waiting', type: 'info' },
  running: { label: 'Running', type: 'primary' },
  done: { label: 'Finished', type: 'success' },
  unsaved: { label: 'Not saved', type: 'danger' },
  failed: { label: 'Failed', type: 'danger' },
  cancelled: { label: 'Cancelled', type: 'info' },
} as const

const title = computed(() => `${RUN_VIEWS[props.job.kind].label} of ${props.job.scenarioName}`)
const timeLeft = computed(() => {
  const { state, secondsLeft } = props.job
  if (state === 'queued') return 'Starts when the runs before it end'
  return secondsLeft === null ? 'Estimating the time left' : `About ${formatDuration(secondsLeft, locale)} left`
})
</script>

<template>
  <section class="panel stack job" :aria-label="title">
    <div class="row">
      <el-tag :type="STATES[job.state].type" role="status" disable-transitions>{{ STATES[job.state].label }}</el-tag>
      <h2 class="grow one-line">{{ title }}</h2>
      <el-button v-if="job.training" @click="call('run.stopTraining', { id: job.id })">
        Stop training and keep the best
      </el-button>
      <el-button v-if="job.state === 'unsaved'" type="primary" @click="call('run.saveAgain', { id: job.id })">
        Save again
      </el-button>
      <slot />
      <el-button v-if="isActive(job)" @click="call('run.cancel', { id: job.id })">Cancel run</el-button>
    </div>
    <template v-if="isActive(job)">
      <el-progress :percentage="Math.floor(100 * Math.min(1, job.fraction))" :stroke-width="8" aria-label="Progress" />
      <div class="row muted">
        <span class="grow one-line">{{ job.activity }}</span>
        <span>{{ timeLeft }}</span>
      </div>
    </template>
    <p v-if="job.problem" role="alert">
      {{ job.problem.message }}
      <template v-if="job.state === 'unsaved'">The result is kept until you close Shelfwise.</template>
    </p>
  </section>
</template>

<style scoped>
.job {
  gap: 8px;
}
.job > .row:first-child {
  min-height: 32px;
}
p {
  margin: 0;
  color: var(--el-color-danger);
  overflow-wrap: anywhere;
}
</style>
