<script setup lang="ts">
import { Timer } from '@element-plus/icons-vue'
import { computed } from 'vue'
import { holdsWork, isActive } from '../../src-main/contract/project'
import { call } from '../bridge'
import { perform } from '../frame/commands'
import EmptyState from '../frame/EmptyState.vue'
import ScreenHeader from '../frame/ScreenHeader.vue'
import { RUN_VIEWS } from '../../src-main/presentation/run-kinds'
import { useProject } from '../stores/project'
import { useRuns } from '../stores/runs'
import JobCard from './JobCard.vue'

const [project, runs] = [useProject(), useRuns()]
const ended = computed(() => runs.jobs.filter((job) => !isActive(job)).toReversed())
const interrupted = computed(() =>
  (project.view?.unfinished ?? []).filter(({ id }) => !runs.jobs.some((job) => holdsWork(job) && job.journalId === id)),
)
</script>

<template>
  <div class="stack">
    <ScreenHeader title="Runs">
      <template #subtitle>Runs take turns, and you can keep working meanwhile.</template>
    </ScreenHeader>
    <JobCard v-for="job in runs.active" :key="job.id" :job="job">
      <el-button @click="runs.show(job)">Watch</el-button>
    </JobCard>
    <section v-for="{ id, kind, scenarioName } in interrupted" :key="id" class="panel row">
      <el-tag type="warning" disable-transitions>Unfinished</el-tag>
      <h2 class="grow one-line">{{ RUN_VIEWS[kind].label }} of {{ scenarioName }}</h2>
      <el-button type="primary" @click="runs.resume(id)">Resume</el-button>
      <el-button @click="call('run.abandon', { id })">Discard</el-button>
    </section>
    <JobCard v-for="job in ended" :key="job.id" :job="job">
      <el-button v-if="job.resultId" @click="runs.show(job)">Show result</el-button>
      <el-button @click="call('run.dismiss', { id: job.id })">
        {{ job.state === 'unsaved' ? 'Discard the result' : 'Clear' }}
      </el-button>
    </JobCard>
    <EmptyState
      v-if="!runs.jobs.length && !interrupted.length"
      :icon="Timer"
      title="Nothing is running"
      text="Comparisons and experiments queue here, each with its progress and the time left."
    >
      <el-button type="primary" @click="perform('scenario')">Go to the scenario</el-button>
    </EmptyState>
  </div>
</template>
